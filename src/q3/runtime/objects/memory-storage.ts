import type { LeafType } from '../../../scene/leaf-type.js';
import { SharedObject } from '../../../scene/object.js';

/** A storage object: a byte buffer that backs a file or an image. */
export class MemoryStorage extends SharedObject {
  readonly #observers = new Map<WeakRef<object>, (observer: never) => void>();
  readonly #registered = new WeakSet<object>();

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

  /** Calls `notify` after each edit, until `observer` is garbage collected. `notify` must not capture `observer`. */
  observe<T extends object>(observer: T, notify: (observer: T) => void): void {
    if (!this.#registered.has(observer)) this.#observers.set(new WeakRef(observer), notify);
    this.#registered.add(observer);
  }

  override edited(): void {
    super.edited();
    for (const [weak, notify] of this.#observers) {
      const observer = weak.deref();
      if (observer) notify(observer as never);
      else this.#observers.delete(weak);
    }
  }

  copy(): SharedObject {
    return new MemoryStorage(this.bytes.slice());
  }
}
