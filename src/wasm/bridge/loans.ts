/**
 * Pixmap draw contexts and storage objects can keep using bytes in the program's memory after a call has returned.
 * Growth detaches every view of that memory, so each such object is then given a new one.
 */
import { MemoryStorage } from '../../q3/runtime/objects/memory-storage.js';
import { PixmapDrawContext } from '../../render/software/pixmap-draw-context.js';
import type { HandleObserver } from './handles.js';
import type { Memory } from './memory.js';

export class Loans implements HandleObserver {
  /** Where each lent view lies, since a detached view no longer says. */
  readonly #regions = new WeakMap<object, { readonly address: number; readonly size: number }>();
  readonly #borrowers = new Set<MemoryStorage | PixmapDrawContext>();
  /** The block that holds the bytes of each storage object whose own buffer the program has asked for. */
  readonly #mirrors = new Map<object, number>();

  constructor(private readonly memory: Memory) {}

  /** Returns a view that the library may keep. */
  lend(address: number, size: number, name: string): Uint8Array {
    const view = this.memory.view(address, size, name);
    this.#regions.set(view, { address, size });
    return view;
  }

  /** Returns the address of a lent view, or 0 for any other bytes. */
  addressOf(view: object): number {
    return this.#regions.get(view)?.address ?? 0;
  }

  /** Returns the address of a storage object's buffer, after moving the buffer into the program's memory if need be. */
  expose(storage: MemoryStorage): number {
    const { buffer } = storage;
    if (this.#regions.has(buffer) || buffer.length === 0) return this.addressOf(buffer);
    const address = this.memory.allocateCopy(buffer);
    this.memory.free(this.#mirrors.get(storage) ?? 0);
    this.#mirrors.set(storage, address);
    storage.buffer = this.lend(address, buffer.length, 'the buffer');
    return address;
  }

  renewViews(): void {
    for (const borrower of this.#borrowers) {
      const region = this.#regions.get(borrower instanceof MemoryStorage ? borrower.buffer : borrower.pixmap.image);
      if (!region) continue;
      const view = this.lend(region.address, region.size, 'the buffer');
      if (borrower instanceof MemoryStorage) borrower.buffer = view;
      else borrower.pixmap = { ...borrower.pixmap, image: view };
    }
  }

  added(object: object): void {
    if (object instanceof MemoryStorage || object instanceof PixmapDrawContext) this.#borrowers.add(object);
  }

  removed(object: object): void {
    if (!this.#borrowers.delete(object as MemoryStorage)) return;
    this.memory.free(this.#mirrors.get(object) ?? 0);
    this.#mirrors.delete(object);
  }
}
