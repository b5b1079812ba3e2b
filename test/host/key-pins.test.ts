import assert from "node:assert/strict"
import { test } from "node:test"
import { startPanel } from "../../tools/views/testing"

const IMPORT = 'import { cs1621, startController, startKeys } from "devicescript-cs162x"'
const CHIP = "await startController({ chip: cs1621(), pins: { cs: [17, 16], wr: 18, data: 19 } })"
const KEY = 'startKeys([{ name: "ok", pin: 16 }], () => {})'

for (const [first, lines] of Object.entries({ LCD: [CHIP, KEY], key: [KEY, CHIP] }))
    test(`keys: a key on one of the LCD's pins is refused, when the ${first} starts first`, () =>
        assert.rejects(
            startPanel("src/clash.ts", { source: [IMPORT, ...lines].join("\n") }),
            /key ok and the LCD's pin cs are both on GPIO 16\n +at src\/clash\.ts:3:/
        ))
