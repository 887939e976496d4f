import { SharedObject } from '../../../scene/object.js';
import type { LeafType } from '../../../scene/leaf-type.js';

/** Bytes in memory, for a file or an image. */
export class MemoryStorage extends SharedObject {
  readonly #users = new Map<WeakRef<object>, (user: never) => void>();
  readonly #known = new WeakSet<object>();

  /** Call `edited` after a change of any of these, or of the bytes. */
  constructor(
    public buffer: Uint8Array,
    public validSize = buffer.length,
    /** Whether the buffer is the program's own. */
    public isBorrowed = false,
  ) {
    super();
  }

  override get leafType(): LeafType {
    return 'MemoryStorage';
  }

  /** The valid bytes, without a copy. It is never one of Node's Buffers, whose `slice` does not copy. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.buffer.buffer, this.buffer.byteOffset, this.validSize);
  }

  /** Has `refresh` called after each edit, for as long as `user` exists. It must not capture `user`. */
  watch<T extends object>(user: T, refresh: (user: T) => void): void {
    if (!this.#known.has(user)) this.#users.set(new WeakRef(user), refresh);
    this.#known.add(user);
  }

  override edited(): void {
    super.edited();
    for (const [weak, refresh] of this.#users) {
      const user = weak.deref();
      if (user) refresh(user as never);
      else this.#users.delete(weak);
    }
  }

  copy(): SharedObject {
    return new MemoryStorage(this.bytes.slice());
  }
}
