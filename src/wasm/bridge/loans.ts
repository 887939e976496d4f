/**
 * Pixmap draw contexts and storage objects can keep using bytes in the program's memory after a call has returned.
 * Growth detaches every view of that memory, so each such object is then given a new one.
 */
import { MemoryStorage } from '../../q3/runtime/objects/memory-storage.js';
import { PixmapDrawContext } from '../../render/software/pixmap-draw-context.js';
import type { Memory } from './memory.js';

type Borrower = MemoryStorage | PixmapDrawContext;

/** A view that a borrower has, and where it lies, since a detached view no longer says. */
interface Loan {
  readonly view: ArrayBufferView;
  readonly address: number;
  readonly size: number;
}

const viewOf = (borrower: Borrower): ArrayBufferView =>
  borrower instanceof MemoryStorage ? borrower.buffer : borrower.pixmap.image;

export class Loans {
  readonly #loans = new Map<Borrower, Loan>();
  /** The block that holds the bytes of each storage object whose own buffer the program has asked for. */
  readonly #mirrors = new Map<object, number>();

  constructor(private readonly memory: Memory) {}

  /** Is called after an object may have been given a view of the program's memory. */
  record(borrower: unknown): void {
    if (!(borrower instanceof MemoryStorage || borrower instanceof PixmapDrawContext)) return;
    const view = viewOf(borrower);
    const address = this.memory.addressOf(view);
    if (address !== 0) this.#loans.set(borrower, { view, address, size: view.byteLength });
  }

  /** Returns the address of a storage object's buffer, after moving the buffer into the program's memory if need be. */
  expose(storage: MemoryStorage): number {
    const { memory } = this;
    const { buffer } = storage;
    if (memory.addressOf(buffer) !== 0 || buffer.length === 0) return memory.addressOf(buffer);
    const address = memory.allocateCopy(buffer);
    memory.free(this.#mirrors.get(storage) ?? 0);
    this.#mirrors.set(storage, address);
    storage.buffer = memory.view(address, buffer.length, 'the buffer');
    this.record(storage);
    return address;
  }

  renewViews(): void {
    for (const [borrower, { view, address, size }] of this.#loans) {
      if (viewOf(borrower) !== view) continue;
      const image = this.memory.bytes.subarray(address, address + size);
      if (borrower instanceof MemoryStorage) borrower.buffer = image;
      else borrower.pixmap = { ...borrower.pixmap, image };
      this.record(borrower);
    }
  }

  /** Is called for an object that has died. */
  forget(object: object): void {
    if (!this.#loans.delete(object as Borrower)) return;
    this.memory.free(this.#mirrors.get(object) ?? 0);
    this.#mirrors.delete(object);
  }
}
