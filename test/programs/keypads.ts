// A keypad of the size that the setting `size` gives, whose keys are named by row and column.
import { readSetting } from "@devicescript/settings"
import { cs1621, Keypad, startController, startKeypad } from "devicescript-cs162x"

await startController({ chip: cs1621(), pins: { cs: 17, wr: 18, data: 19 } })
const size = await readSetting<number>("size", 4)
const keypad: Keypad = { rows: [], columns: [], keys: [] }
for (let row = 0; row < size; row++) {
    keypad.rows.push(row)
    keypad.columns.push(await readSetting<number>("column" + row, 8 + row))
    keypad.keys.push([])
    for (let column = 0; column < size; column++) keypad.keys[row].push(`${row}${column}`)
}
keypad.keys[2][0] = { name: "20", repeat: true }
keypad.keys[2][1] = { name: "21", longPress: 500 }
keypad.keys[2][2] = ""
startKeypad(keypad, (name, repeats) => console.log(repeats ? `${name}+${repeats}` : name), {
    onLongPress: name => console.log("long " + name),
    chords: [
        { name: "lock", keys: ["30", "33"], hold: 700 },
        { name: "both", keys: ["20", "23"], hold: 0 },
    ],
})
