/** A member of a {@link IndexedList}. Its `slot` is the roster's own, and is −1 once it has been removed. */
interface Enrolled {
  slot: number;
}

/**
 * A list that keeps its order, in which adding, removing and finding an index each take logarithmic time. A removal
 * leaves a gap, and a binary indexed tree (Fenwick, 1994) counts the members before any slot.
 */
export class IndexedList<T extends Enrolled> {
  size = 0;
  #slots: (T | null)[] = [];
  /** Entry n counts the members in the `n & -n` slots that come before slot n. */
  #counts = [0];
  #array: readonly T[] | null = null;

  add(member: T): T {
    const end = this.#slots.push(member);
    let count = 1;
    for (let step = 1; step < (end & -end); step *= 2) count += this.#counts[end - step];
    this.#counts.push(count);
    member.slot = end - 1;
    this.size++;
    this.#array = null;
    return member;
  }

  remove(member: T): void {
    this.#slots[member.slot] = null;
    for (let n = member.slot + 1; n < this.#counts.length; n += n & -n) this.#counts[n]--;
    member.slot = -1;
    this.size--;
    this.#array = null;
    if (2 * this.size < this.#slots.length) this.#closeGaps();
  }

  indexOf({ slot }: T): number {
    if (this.size === this.#slots.length) return slot;
    let index = 0;
    for (let n = slot; n > 0; n -= n & -n) index += this.#counts[n];
    return index;
  }

  at(index: number): T {
    let slot = 0;
    for (let step = 2 ** (31 - Math.clz32(this.#slots.length)); step > 0; step >>= 1) {
      if (slot + step < this.#counts.length && this.#counts[slot + step] <= index)
        index -= this.#counts[(slot += step)];
    }
    return this.#slots[slot] as T;
  }

  /** The members as they are now. Later changes do not show in the array. */
  toArray(): readonly T[] {
    return (this.#array ??= Object.freeze(this.#slots.filter((member) => member !== null)));
  }

  #closeGaps(): void {
    const members = this.toArray();
    this.size = 0;
    this.#slots = [];
    this.#counts = [0];
    for (const member of members) this.add(member);
  }
}
