import { microwaveOn } from "../host/support/microwave"
import { boardTest } from "./images"

microwaveOn("pico", boardTest)
