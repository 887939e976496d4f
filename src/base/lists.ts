/** Shortens a list to at most `length` items. Assigning the length is slow in V8 even if that changes nothing. */
export function truncate(list: unknown[], length: number): void {
  if (list.length > length) list.length = length;
}

/** Whether two lists have the same items. */
export function isSameList(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
