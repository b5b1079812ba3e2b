import * as ds from "@devicescript/core"
import { startDotMatrix } from "@devicescript/drivers/src/dotmatrix"
import { Image, Palette } from "@devicescript/graphics"
import { ServerOptions } from "@devicescript/server"
import { Controller } from "../chip/controller"

/**
 * Serves the raw RAM as a standard DotMatrix: a column for each SEG and a row for each COM.
 *
 * @devsServices dotMatrix
 */
export async function startDotMatrixService(
    controller: Controller,
    options?: ServerOptions
): Promise<ds.DotMatrix> {
    const { chip, segs, commons } = controller
    // The stock server draws on an image, with a blank pixel between dots.
    const image = Image.alloc(segs * 2 - 1, commons * 2 - 1, 1)
    const show = async (): Promise<void> => {
        // Its drawing has used much of the instruction limit.
        await ds.sleep(1)
        const nibbles = Buffer.alloc(controller.ram.wanted.length)
        for (let seg = 0; seg < segs; seg++) {
            const first = (seg * chip.coms) >> 2
            for (let com = 0; com < commons; com++)
                if (image.get(seg * 2, com * 2)) nibbles[first + (com >> 2)] |= 1 << (com & 3)
        }
        await ds.sleep(1)
        await controller.writeRam(0, nibbles)
    }
    const surface = { image, palette: Palette.monochrome(), init: show, show }
    return await startDotMatrix(surface, {
        roleName: options?.roleName,
        columns: segs,
        rows: commons,
        cellWidth: 1,
    })
}
