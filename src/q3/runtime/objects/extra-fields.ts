/**
 * Stores the fields that an object has in C but not in the object API, such as a pick's detail mask. They are copied
 * when the object is duplicated.
 */

const extraFields = /* @__PURE__ */ new WeakMap<object, object>();

export function extraFieldsOf<T extends object>(object: object): Readonly<Partial<T>> {
  return (extraFields.get(object) ?? {}) as Partial<T>;
}

export function setExtraFields<T extends object>(object: object, changes: Partial<T>): void {
  extraFields.set(object, { ...extraFields.get(object), ...changes });
}

export function copyExtraFields(from: object, to: object): void {
  if (extraFields.has(from)) setExtraFields(to, extraFieldsOf(from));
}
