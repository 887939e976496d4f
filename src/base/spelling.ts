/** Finds the field that a misspelt name was meant to be. */

/** Whether two names differ only in letter case, in one slip of up to two letters, or by an ending that was left off. */
function isMisspelling(given: string, name: string): boolean {
  const [a, b] = [given.toLowerCase(), name.toLowerCase()];
  const shorter = Math.min(a.length, b.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && a[prefix] === b[prefix]) prefix++;
  while (prefix + suffix < shorter && a.at(-1 - suffix) === b.at(-1 - suffix)) suffix++;
  const common = prefix + suffix;
  const differing = Math.max(a.length, b.length) - common;
  return (differing <= 2 && common > differing) || (prefix >= 4 && a.slice(prefix).replace(/s$/, '') === '');
}

/** Returns the one of the `known` fields that `key` resembles and that the record does not set, if there is one. */
export function intendedField(key: string, record: object, known: readonly string[]): string | undefined {
  return known.find((name) => (record as Record<string, unknown>)[name] === undefined && isMisspelling(key, name));
}
