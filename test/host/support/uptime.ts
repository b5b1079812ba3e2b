export const DAY_MS = 86_400_000
/** When the runtime's clock wraps, and when the guard reboots whatever is going on. */
export const FREEZE_MS = 2 ** 32
export const LAST_CALL_MS = FREEZE_MS - 60_000
