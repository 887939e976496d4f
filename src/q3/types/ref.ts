/** Stands for a pointer to a number, an enum, a string or a handle. */
export interface Ref<T> {
  value: T;
}

/** Stands for a pointer to a struct that a call fills in; `{}` is enough. Nested structs and arrays are replaced. */
export type Out<T> = Partial<T>;

/**
 * Makes a {@link Ref}, which holds `null` unless a value is given.
 *
 * @example
 * const count = ref(0);
 * Q3Group_CountObjects(group, count);
 */
export function ref<T = never>(value?: T): Ref<T> {
  return { value: (value ?? null) as T };
}
