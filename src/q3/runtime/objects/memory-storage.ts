import type { LeafType } from '../../../scene/leaf-type.js';
import { SharedObject } from '../../../scene/object.js';
import { liveObjects } from './reference-counts.js';

/** Observers are pruned when they have doubled and grown by this many. More means fewer prunings but more dead ones. */
const PRUNE_MARGIN = 16;

/** A storage object: a byte buffer that backs a file or an image. */
export class MemoryStorage extends SharedObject {
  readonly #observers = new Map<object, (observer: never) => void>();
  #pruneThreshold = PRUNE_MARGIN;

  /** Call `edited` after changing any of these fields or the contents of the buffer. */
  constructor(
    public buffer: Uint8Array,
    public validSize = buffer.length,
    /** Whether the buffer belongs to the program, in which case it cannot grow. */
    public isBorrowed = false,
  ) {
    super();
  }

  override get leafType(): LeafType {
    return 'MemoryStorage';
  }

  /** Returns a view of the valid bytes. It is never a Node `Buffer`, whose `slice` does not copy. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.buffer.buffer, this.buffer.byteOffset, this.validSize);
  }

  /** Is called before a file reads the bytes, so that a subclass can bring them up to date or fail the call. */
  prepareToRead(): void {}

  /**
   * Calls `notify` after each edit, until `observer` has been disposed of. A `WeakRef` would not do: it keeps its target
   * until the current task ends, and a compiled program may run for hours in one task.
   */
  observe<T extends object>(observer: T, notify: (observer: T) => void): void {
    if (this.#observers.size >= this.#pruneThreshold) {
      const live = new Set(liveObjects());
      for (const other of this.#observers.keys()) if (!live.has(other)) this.#observers.delete(other);
      this.#pruneThreshold = 2 * this.#observers.size + PRUNE_MARGIN;
    }
    this.#observers.set(observer, notify);
  }

  override edited(): void {
    super.edited();
    for (const [observer, notify] of this.#observers) notify(observer as never);
  }

  copy(): SharedObject {
    return new MemoryStorage(this.bytes.slice());
  }
}
