import { cs1621, Glass } from "devicescript-cs162x"

/** Imported by `cs162x glass`. Digits run left to right, and each wire is [SEG, COM]. */
export function thermostatGlass(): Glass {
    // prettier-ignore
    return {
        chip: cs1621(),
        digits: [
            {
                a: [1, 0], b: [1, 1], c: [1, 2], d: [0, 3], e: [0, 2], f: [0, 0], g: [0, 1],
            },
            {
                a: [3, 0], b: [3, 1], c: [3, 2], d: [2, 3], e: [2, 2], f: [2, 0], g: [2, 1],
                dp: [3, 3],
            },
            {
                a: [5, 0], b: [5, 1], c: [5, 2], d: [4, 3], e: [4, 2], f: [4, 0], g: [4, 1],
            },
            {
                a: [7, 0], b: [7, 1], c: [7, 2], d: [6, 3], e: [6, 2], f: [6, 0], g: [6, 1],
            },
            {
                a: [9, 0], b: [9, 1], c: [9, 2], d: [8, 3], e: [8, 2], f: [8, 0], g: [8, 1],
                dp: [9, 3],
            },
            {
                a: [11, 0], b: [11, 1], c: [11, 2], d: [10, 3], e: [10, 2], f: [10, 0], g: [10, 1],
            },
            {
                a: [13, 0], b: [13, 1], c: [13, 2], d: [12, 3], e: [12, 2], f: [12, 0], g: [12, 1],
            },
            {
                a: [15, 0], b: [15, 1], c: [15, 2], d: [14, 3], e: [14, 2], f: [14, 0], g: [14, 1],
            },
        ],
        rows: [3, 5],
        icons: {
            ROOM: [1, 3],
            "°C": [5, 3],
            SET: [7, 3],
            "°F": [11, 3],
            drop: [13, 3],
            "%": [15, 3],
            flame: [16, 0],
            snow: [16, 1],
            warning: [16, 2],
            MENU: [16, 3],
        },
        fields: {
            room: { first: 0, length: 3 },
            target: { first: 3, length: 3 },
            humidity: { first: 6, length: 2 },
        },
    }
}
