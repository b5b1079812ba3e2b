import { Chip } from "../chip/family"
import { Bias } from "../chip/start"

/** Where a segment is wired: `[SEG, COM]`. */
export type Wire = [number, number]

/**
 * One character cell. The segments that it names make it a 7, 14 or 16-segment digit.
 *
 * ```txt
 *    7: a b c d e f g          14: g is g1 g2, plus the inner six          16: a and d split too
 *      --a--                     ----a----                                   -a1- -a2-
 *     f     b                   f ul uc ur b                                f ul uc ur b
 *      --g--                     -g1- -g2-                                   -g1- -g2-
 *     e     c                   e ll lc lr c                                e ll lc lr c
 *      --d--                     ----d----                                   -d1- -d2-
 * ```
 */
export interface Digit {
    a?: Wire
    a1?: Wire
    a2?: Wire
    b: Wire
    c: Wire
    d?: Wire
    d1?: Wire
    d2?: Wire
    e: Wire
    f: Wire
    g?: Wire
    g1?: Wire
    g2?: Wire
    ul?: Wire
    uc?: Wire
    ur?: Wire
    ll?: Wire
    lc?: Wire
    lr?: Wire
    /** The point after this digit. */
    dp?: Wire
    /** The colon after this digit, or its upper dot. A string names an icon that serves as it. */
    colon?: Wire | string
    /** The colon's lower dot, if it is wired apart. `"dp"` when the point serves as it. */
    colonLower?: Wire | string
    /** The degree sign after this digit. A string names an icon that serves as it. */
    degree?: Wire | string
}

/** A run of digits that is printed as one. */
export interface Field {
    first: number
    length: number
}

/** An LCD as data: what it shows, and which SEG and COM light each part. */
export interface Glass {
    /** `chip`, `commons` and `bias` are the defaults for `startDisplay`. */
    chip: Chip
    commons?: number
    bias?: Bias
    /** Left to right, then top to bottom. */
    digits: Digit[]
    /** How many digits each row has, if there are several rows. Used only for drawing. */
    rows?: number[]
    icons?: Record<string, Wire>
    /** Calls that name no field use the first one, or every digit if there are none. */
    fields?: Record<string, Field>
    /** For each bar graph, its icons from the lowest step up. */
    bars?: Record<string, string[]>
}

/** The names that a glass has, as types. */
export interface GlassNames {
    icon: string
    field: string
    bar: string
}

/** Any `string`, but of literals only those in `Names`, so that a misspelt name does not compile. */
export type Known<Given extends string, Names extends string> = string extends Given
    ? Given
    : Given extends Names
      ? Given
      : Names
