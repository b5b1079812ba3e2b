/** A seeded generator of whole numbers from 0 up to, but not including, `limit`. */
export function seeded(seed: number) {
    return (limit: number) => {
        seed ^= seed << 13
        seed ^= seed >>> 17
        seed ^= seed << 5
        return (seed >>> 8) % limit
    }
}
