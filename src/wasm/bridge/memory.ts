/** Checked access to a program's linear memory, and the blocks that the bridge allocates in it. */
import { kQ3ErrorInvalidParameter, kQ3ErrorOutOfMemory } from '../../q3/constants/index.js';
import { failCall } from '../../q3/runtime/errors/failure.js';
import { TextCodec } from './text.js';

/** No variable lies below this address, so a pointer there is NULL plus an offset, or a small integer. */
const LOWEST_ADDRESS = 1024;

/** The exports of a module that the bridge needs. */
export interface ProgramExports {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
  malloc(size: number): number;
  free(address: number): void;
}

export class Memory {
  /** Growth detaches these views, so they must not be kept across a call into the program, `allocate` among them. */
  bytes = new Uint8Array(0);
  data = new DataView(this.bytes.buffer);
  /** The number of bytes that have been checked so far, which measures how much data has crossed the bridge. */
  traffic = 0;
  readonly text = new TextCodec();
  readonly #allocations = new Set<number>();
  #exports!: ProgramExports;

  /** `onGrowth` is called after the views have been replaced. */
  constructor(private readonly onGrowth: () => void) {}

  attach(exports: ProgramExports): void {
    this.#exports = exports;
    this.refresh();
  }

  /** Replaces the views if the memory has grown. It must be called whenever the program has run. */
  refresh(): void {
    if (this.bytes.length > 0) return;
    this.bytes = new Uint8Array(this.#exports.memory.buffer);
    this.data = new DataView(this.bytes.buffer);
    this.onGrowth();
  }

  /** Fails the call unless `size` bytes at `address` are in the program's memory. */
  check(address: number, size: number, name: string): void {
    if (address >= LOWEST_ADDRESS && size >= 0 && address + size <= this.bytes.length) {
      this.traffic += size;
      return;
    }
    const isPointerBad = address < LOWEST_ADDRESS || address >= this.bytes.length;
    const pointer = `0x${(address >>> 0).toString(16)}`;
    failCall(
      kQ3ErrorInvalidParameter,
      isPointerBad
        ? `${name} is ${pointer}, which is not an address in the program's memory`
        : `${name} needs ${size} bytes at ${pointer}, which is past the end of the program's memory; check its count`,
    );
  }

  /** Returns a view of some of the program's bytes, not a copy. */
  view(address: number, size: number, name: string): Uint8Array<ArrayBuffer> {
    this.check(address, size, name);
    return this.bytes.subarray(address, address + size);
  }

  /** Inverts `view`. It returns 0 for bytes that are not in the program's memory. */
  addressOf(view: ArrayBufferView): number {
    return view.buffer === this.bytes.buffer ? view.byteOffset : 0;
  }

  readPointer(address: number): number {
    return this.data.getInt32(address, true);
  }

  writePointer(address: number, pointer: number): void {
    this.data.setInt32(address, pointer, true);
  }

  readString(address: number, name: string): string {
    this.check(address, 1, name);
    const end = this.bytes.indexOf(0, address);
    return this.text.decode(this.view(address, end < 0 ? Infinity : end - address, name));
  }

  /** Reads a string that starts with its length. */
  readPascalString(address: number, name: string): string {
    return this.text.decode(this.view(address + 1, this.view(address, 1, name)[0], name));
  }

  /** Allocates a block with the program's `malloc`. */
  allocate(size: number): number {
    const address = size < 2 ** 31 ? this.#exports.malloc(Math.max(size, 1)) : 0;
    this.refresh();
    if (address === 0) failCall(kQ3ErrorOutOfMemory, `the program's memory has no room for ${size} more bytes`);
    this.#allocations.add(address);
    return address;
  }

  /** Allocates a block that holds a copy of `bytes` and a terminating zero. */
  allocateCopy(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length + 1);
    this.bytes.set(bytes, address);
    this.bytes[address + bytes.length] = 0;
    return address;
  }

  /** Returns whether `allocate` gave an address, and it has not been freed. */
  owns(address: number): boolean {
    return this.#allocations.has(address);
  }

  /** Frees a block that `allocate` gave. Any other pointer is the program's own or is stale, and is left alone. */
  free(address: number): void {
    if (this.#allocations.delete(address)) this.#exports.free(address);
  }
}
