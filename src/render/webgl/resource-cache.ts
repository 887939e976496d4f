import type { Buffer, Elements, Texture2D, Texture2DOptions } from 'regl';
import type { Device } from './device.js';

/** Buffers or a texture that live and die together. */
interface Entry {
  readonly objects: (Buffer | Elements | Texture2D)[];
  bytes: number;
  usedAt: number;
  /** For how many frames it may go unused. What has been used for long is likely to be wanted again. */
  patience: number;
  value?: unknown;
}

/** What one renderer holds on the device. Things are freed when they are released, or have gone unused. */
export class Store {
  readonly counts = { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 };
  readonly #entries = new Map<unknown, Entry>();
  /** The entry that is being made. */
  #entry!: Entry;
  #frame = 0;

  constructor(readonly device: Device) {}

  /** What `make` gave for this key, unless that has been freed. A fleeting one lasts only while every frame uses it. */
  keep<Key, T>(key: Key, make: (key: Key) => T, isFleeting = false): T {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = this.#entry = { objects: [], bytes: 0, usedAt: -1, patience: 0 };
      entry.value = make(key);
      this.#entries.set(key, entry);
    }
    if (entry.usedAt < this.#frame && !isFleeting) entry.patience = Math.min(entry.patience + 4, 600);
    entry.usedAt = this.#frame;
    return entry.value as T;
  }

  free(key: unknown): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    this.#entries.delete(key);
    for (const object of entry.objects) object.destroy();
    this.counts.buffers -= entry.objects.length;
    this.counts.bufferBytes -= entry.bytes;
  }

  /** Ends a frame, and frees what has gone unused for too long; or, with `all`, everything. */
  sweep(all = false): void {
    this.#entries.forEach(({ usedAt, patience }, key) => (all || this.#frame - usedAt > patience) && this.free(key));
    this.#frame++;
  }

  /** Hands what is kept for one key on to another, and returns it. */
  move(from: unknown, to: unknown): unknown {
    const entry = this.#entries.get(from);
    this.#entries.delete(from);
    if (entry) this.#entries.set(to, entry);
    return entry?.value;
  }

  /** These three make an object for the entry that is being made. */
  buffer(data: Float32Array, isCounted = true): Buffer {
    return this.#own(this.device.regl.buffer(data), data.byteLength, isCounted);
  }

  elements(data: Uint32Array): Elements {
    return this.#own(this.device.regl.elements(data), data.byteLength, true);
  }

  texture(options: Texture2DOptions, bytes: number, isCounted = true): Texture2D {
    return this.#own(this.device.regl.texture(options), bytes, isCounted);
  }

  #own<T extends Entry['objects'][number]>(object: T, bytes: number, isCounted: boolean): T {
    this.#entry.objects.push(object);
    this.#entry.bytes += bytes;
    this.counts.buffers++;
    this.counts.bufferBytes += bytes;
    if (isCounted) this.counts.uploadedBytes += bytes;
    return object;
  }
}
