/** Helpers for the caches that deduplicate the content of an export. */

/** Returns a map's value for a key, creating and storing it first if it is missing. */
export function getOrCreate<Key, Value>(map: Map<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as Value;
}

/** Assigns consecutive integers to objects, so that their identity can be part of a string key. */
export class ObjectIds {
  readonly #ids = new Map<unknown, number>();

  of(object: unknown): number {
    return getOrCreate(this.#ids, object, () => this.#ids.size);
  }
}
