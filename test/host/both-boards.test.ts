import { test } from "node:test"
import { appliancesOn, failuresOn, partsOn } from "./support/both-boards"

for (const suite of [partsOn, failuresOn, appliancesOn]) suite("sim", test)
