import { programIn, Settings, settingsOf, storeOf } from "../devs/store"
import { createVm, Vm } from "../devs/vm"
import { Probe, serve } from "./probe"

const ignore = (): undefined => undefined

/** A runtime on no board, whose clock stands. It takes a deploy in place of a simulator. */
export class Loader {
    private flash: Uint8Array
    private readonly vm: Vm

    constructor(settings: Settings, probe: Probe) {
        this.flash = storeOf(settings)
        this.vm = createVm({
            now: () => 1000,
            log: ignore,
            panic: ignore,
            message: ignore,
            frame: frame => hear(frame),
            loadFlash: () => this.flash,
            saveFlash: contents => (this.flash = contents),
        })
        const hear = probe.attach(this.vm)
    }

    /** Undefined until one has been deployed. */
    get program(): Uint8Array | undefined {
        return programIn(this.flash)
    }

    get settings(): Settings {
        return settingsOf(this.flash)
    }

    serve(frame: Uint8Array): void {
        serve(this.vm, frame, () => this.vm._jd_em_process())
    }
}
