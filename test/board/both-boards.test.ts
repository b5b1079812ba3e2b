import { appliancesOn, failuresOn, partsOn } from "../host/support/both-boards"
import { boardTest } from "./images"

for (const suite of [partsOn, failuresOn, appliancesOn]) suite("pico", boardTest)
