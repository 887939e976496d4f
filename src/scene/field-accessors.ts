/** Lets a JavaScript program read and assign the fields of an object's data as properties, as in `spin.radians = 1`. */
import { isPlainRecord } from '../base/extra-fields.js';

/** An object whose data is a record. */
interface Editable {
  readonly fieldNames: readonly string[];
  getData(): unknown;
  set(changes: never): unknown;
}

const prototypesWithAccessors = /* @__PURE__ */ new WeakSet<object>();

/** Freezes the records and arrays in a copy, so that editing one throws instead of silently changing nothing. */
function freezeDeeply<T>(value: T): T {
  if (Array.isArray(value) || isPlainRecord(value)) Object.values(Object.freeze(value)).forEach(freezeDeeply);
  return value;
}

/**
 * Gives the class of `object` a property for each field that is not already a member. It does so once for a class.
 *
 * @internal
 */
export function defineFieldAccessors(object: Editable): void {
  const prototype = Object.getPrototypeOf(object) as object;
  if (prototypesWithAccessors.has(prototype)) return;
  prototypesWithAccessors.add(prototype);
  for (const field of object.fieldNames) {
    if (field in prototype) continue;
    Object.defineProperty(prototype, field, {
      configurable: true,
      get(this: Editable): unknown {
        return freezeDeeply((this.getData() as Record<string, unknown>)[field]);
      },
      set(this: Editable, value: unknown): void {
        this.set({ [field]: value } as never);
      },
    });
  }
}
