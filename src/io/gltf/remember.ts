/** What a map holds for a key, which is made and stored if it is missing. */
export function remember<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

/** Numbers objects as they are first seen, so that they can be part of a key. */
export class Numbering {
  readonly #numbers = new Map<unknown, number>();

  of(object: unknown): number {
    return remember(this.#numbers, object, () => this.#numbers.size);
  }
}
