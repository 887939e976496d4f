/** Hashes of numbers, and a table of them that is cheap enough to fill again in every frame. */

const number = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ new Int32Array(number.buffer);

/** Returns a positive 30-bit hash, which V8 stores without boxing. */
export function hashOf(value: number): number {
  number[0] = value;
  return combineHashes(words[1], words[0] ^ (words[0] >>> 16));
}

/** Returns a hash of the same kind for two 32-bit integers. */
export function combineHashes(first: number, second: number): number {
  const mixed = Math.imul(first, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15) ^ second, 0x85ebca6b) >>> 2 || 1;
}

/** Maps results of {@link hashOf} to integers, by open addressing with linear probing. */
export class HashTable {
  size = 0;
  /** Pairs of a hash and its value. A hash of 0 marks a free pair. At most half of the pairs are in use. */
  #pairs = new Int32Array(64);

  /** Returns the value for a hash, or `fallback` if there is none. */
  get(hash: number, fallback: number): number {
    const at = this.#find(hash);
    return this.#pairs[at] === 0 ? fallback : this.#pairs[at + 1];
  }

  /** Stores a value unless the hash has one already, and returns the value that the hash then has. */
  add(hash: number, value: number): number {
    const at = this.#find(hash);
    const pairs = this.#pairs;
    if (pairs[at] !== 0) return pairs[at + 1];
    pairs[at] = hash;
    pairs[at + 1] = value;
    if (4 * ++this.size > pairs.length) this.#grow();
    return value;
  }

  /** Empties the table, and halves its storage if little of that was in use. */
  clear(): void {
    const { length } = this.#pairs;
    if (length > 64 && 32 * this.size < length) this.#pairs = new Int32Array(length / 2);
    else if (this.size > 0) this.#pairs.fill(0);
    this.size = 0;
  }

  #find(hash: number): number {
    const pairs = this.#pairs;
    const mask = pairs.length - 2;
    let at = (hash >> 6) & mask;
    while (pairs[at] !== 0 && pairs[at] !== hash) at = (at + 2) & mask;
    return at;
  }

  #grow(): void {
    const old = this.#pairs;
    this.#pairs = new Int32Array(2 * old.length);
    this.size = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at] !== 0) this.add(old[at], old[at + 1]);
  }
}
