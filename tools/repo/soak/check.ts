import { UserError } from "../../support/user-error"

export function check(holds: boolean, failure: string): void {
    if (!holds) throw new UserError(failure)
}
