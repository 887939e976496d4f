/** What C keeps in an object and the object API has no place for. A duplicate starts with the same. */

const kept = /* @__PURE__ */ new WeakMap<object, object>();

export function extrasOf<T extends object>(object: object): Readonly<Partial<T>> {
  return (kept.get(object) ?? {}) as Partial<T>;
}

export function setExtras<T extends object>(object: object, changes: Partial<T>): void {
  kept.set(object, { ...kept.get(object), ...changes });
}

export function copyExtras(from: object, to: object): void {
  if (kept.has(from)) setExtras(to, extrasOf(from));
}
