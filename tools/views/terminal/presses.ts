export { runWithCues as runWithPresses } from "../cues"
export type { Cue as Press } from "../cues"
