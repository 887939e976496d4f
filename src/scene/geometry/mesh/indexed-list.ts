/** A member of an {@link IndexedList}. The list maintains `slot`, and sets it to −1 when the member is removed. */
interface ListMember {
  slot: number;
}

/**
 * An ordered list in which appending, removing, and converting between a member and its index take logarithmic time. A
 * removal leaves an empty slot, and a binary indexed tree counts the members before any slot. See Fenwick, "A new data
 * structure for cumulative frequency tables", 1994.
 */
export class IndexedList<T extends ListMember> {
  size = 0;
  #slots: (T | null)[] = [];
  /** The binary indexed tree. Entry n counts the members in the `n & -n` slots just before slot n. */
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
    if (2 * this.size < this.#slots.length) this.#compact();
  }

  /** Returns a member's index, which is the number of members in the slots before its own. */
  indexOf({ slot }: T): number {
    if (this.size === this.#slots.length) return slot;
    let index = 0;
    for (let n = slot; n > 0; n -= n & -n) index += this.#counts[n];
    return index;
  }

  /** Returns the member at an index, by descending the tree from its largest power of two. */
  at(index: number): T {
    let slot = 0;
    for (let step = 2 ** (31 - Math.clz32(this.#slots.length)); step > 0; step >>= 1) {
      const next = slot + step;
      if (next < this.#counts.length && this.#counts[next] <= index) {
        index -= this.#counts[next];
        slot = next;
      }
    }
    return this.#slots[slot] as T;
  }

  /** Returns the members as a frozen array, which later changes do not affect. */
  toArray(): readonly T[] {
    return (this.#array ??= Object.freeze(this.#slots.filter((member) => member !== null)));
  }

  /** Rebuilds the list without empty slots. It runs when over half are empty, so its cost is amortised. */
  #compact(): void {
    const vertexSet = this.toArray();
    this.size = 0;
    this.#slots = [];
    this.#counts = [0];
    for (const member of vertexSet) this.add(member);
  }
}
