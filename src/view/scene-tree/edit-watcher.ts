import { editJournal } from '../../scene/edit-journal.js';
import type { SharedObject } from '../../scene/object.js';

/** Cached data that must be told when an object that it was computed from is edited. */
export interface Dependent {
  onEdit(object: SharedObject): void;
}

/** The dependents of one object. Most objects have only one, so the set for the others is allocated on demand. */
interface Watch {
  readonly object: SharedObject;
  editIndex: number;
  first: Dependent | null;
  others: Set<Dependent> | null;
}

/** Reads the edit journal on behalf of one view, and notifies the dependents of each edited object. */
export class EditWatcher {
  /** The number of notifications so far. */
  notifications = 0;
  /**
   * The watches by the ids of their objects. V8 stores dense integer keys as an array, so objects that are edited in
   * about the order of their creation are found without the cache misses of a `Map`.
   */
  readonly #watches: Record<number, Watch> = {};
  /** The index of the first edit in the journal that has not been read. */
  #next = editJournal.count;

  watch(object: SharedObject, dependent: Dependent): void {
    const watch = this.#watches[object.id];
    if (!watch) this.#watches[object.id] = { object, editIndex: object.editIndex, first: dependent, others: null };
    else if (watch.first !== dependent) (watch.others ??= new Set()).add(dependent);
  }

  unwatch(object: SharedObject, dependent: Dependent): void {
    const watch = this.#watches[object.id];
    if (!watch) return;
    if (watch.first === dependent) watch.first = null;
    else watch.others?.delete(dependent);
    if (watch.first === null && !watch.others?.size) delete this.#watches[object.id];
  }

  /** Notifies the dependents of every object that has been edited since the last call. */
  poll(): void {
    const { count } = editJournal;
    if (editJournal.reachesBackTo(this.#next)) {
      for (let index = this.#next; index < count; index++) {
        const watch = this.#watches[editJournal.idAt(index)];
        if (watch) this.#notify(watch);
      }
    } else {
      for (const watch of Object.values(this.#watches)) this.#notify(watch);
    }
    this.#next = count;
  }

  #notify(watch: Watch): void {
    const { object, first, others } = watch;
    const { editIndex } = object;
    if (editIndex === watch.editIndex) return;
    watch.editIndex = editIndex;
    first?.onEdit(object);
    if (others) for (const dependent of others) dependent.onEdit(object);
    this.notifications += 1 + (others?.size ?? 0);
  }
}
