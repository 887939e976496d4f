/**
 * The number of edits that the journal remembers, a power of two. A reader that falls further behind has to check all
 * of its objects. A larger journal makes that rarer, and takes 8 bytes an entry.
 */
const CAPACITY = 2 ** 15;

/**
 * A ring buffer with the ids of the most recently edited drawable objects. Views read it to learn what has changed, so
 * an object needs no links to its owners: an edit takes constant time, and a shared object keeps nothing alive.
 */
class EditJournal {
  /** The number of edits so far. */
  count = 0;
  readonly #ids = new Float64Array(CAPACITY);

  record(id: number): void {
    this.#ids[this.count++ & (CAPACITY - 1)] = id;
  }

  /** Whether the journal still has every edit from the given index on. */
  reachesBackTo(index: number): boolean {
    return this.count - index <= CAPACITY;
  }

  /** Returns the id of the object that the edit with this index changed. */
  idAt(index: number): number {
    return this.#ids[index & (CAPACITY - 1)];
  }
}

export const editJournal = /* @__PURE__ */ new EditJournal();
