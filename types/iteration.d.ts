// DeviceScript's iterators have no `next`, so TypeScript 5 refuses every `for…of` without these.
interface Array<T> {
    [Symbol.iterator](): { next(): { value: T } }
}

interface String {
    [Symbol.iterator](): { next(): { value: string } }
}
