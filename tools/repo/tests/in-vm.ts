// Reports the device suites that run.ts names as Node's tests. They share one warm compiler.
import assert from "node:assert/strict"
import { test } from "node:test"
import { runDeviceSuite } from "./device-suite"

for (const file of process.env.DEVICE_SUITES?.split("\n") ?? [])
    void test(file, async suite => {
        for (const { name, failure } of await runDeviceSuite(file))
            await suite.test(name, () => assert.ok(!failure, failure))
    })
