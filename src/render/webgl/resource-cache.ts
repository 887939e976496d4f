import type { Buffer, Elements, Resource, Texture2D, Texture2DOptions } from 'regl';
import { timeToLive } from '../../view/cache/time-to-live.js';
import type { Device } from './device.js';

/** The GPU resources of one key, which are created and freed together. */
interface Entry {
  readonly resources: Resource[];
  bytes: number;
  lastUsedFrame: number;
  /** The number of frames that have used the entry. It stays 0 for a transient one. */
  uses: number;
  value?: unknown;
}

/** The buffers and textures of one renderer. An entry stays until it is freed or has gone unused for too long. */
export class GPUResourceCache {
  readonly counts = { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 };
  readonly #entries = new Map<unknown, Entry>();
  /** The entry whose `create` callback is running. New resources are added to it. */
  #entryInProgress!: Entry;
  #frame = 0;

  constructor(readonly device: Device) {}

  /**
   * Returns the value for a key, and calls `create` if there is none. The resources that `create` makes through this
   * cache belong to the key. A transient entry is evicted at the first frame that does not use it.
   */
  getOrCreate<Key, Value>(key: Key, create: (key: Key) => Value, isTransient = false): Value {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = { resources: [], bytes: 0, lastUsedFrame: -1, uses: 0 };
      this.#entryInProgress = entry;
      entry.value = create(key);
      this.#entries.set(key, entry);
    }
    if (entry.lastUsedFrame < this.#frame && !isTransient) entry.uses++;
    entry.lastUsedFrame = this.#frame;
    return entry.value as Value;
  }

  /** Frees the resources of a key, if it has any. */
  free(key: unknown): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    this.#entries.delete(key);
    for (const resource of entry.resources) resource.destroy();
    this.counts.buffers -= entry.resources.length;
    this.counts.bufferBytes -= entry.bytes;
  }

  freeAll(): void {
    for (const key of this.#entries.keys()) this.free(key);
  }

  /** Evicts the entries whose time to live has run out, and advances the frame count. */
  endFrame(): void {
    this.#entries.forEach(({ lastUsedFrame, uses }, key) => {
      if (this.#frame - lastUsedFrame > timeToLive(uses)) this.free(key);
    });
    this.#frame++;
  }

  /** Moves an entry to another key, and returns its value. It returns `undefined` if there is no such entry. */
  rekey<Value>(oldKey: unknown, newKey: unknown): Value | undefined {
    const entry = this.#entries.get(oldKey);
    if (!entry) return undefined;
    this.#entries.delete(oldKey);
    this.#entries.set(newKey, entry);
    return entry.value as Value;
  }

  /**
   * Creates a vertex buffer. This and the methods below may be called only from a `create` callback.
   * `countsAsUpload` is false for what `RendererCounts.uploadedBytes` leaves out, such as instances.
   */
  createBuffer(data: Float32Array | Uint16Array, { countsAsUpload = true } = {}): Buffer {
    return this.track(this.device.regl.buffer(data), data.byteLength, countsAsUpload);
  }

  /** Creates an index buffer. */
  createElements(data: Uint32Array | Uint16Array, { countsAsUpload = true } = {}): Elements {
    return this.track(this.device.regl.elements(data), data.byteLength, countsAsUpload);
  }

  /** Creates a texture whose levels take `bytes` in all. */
  createTexture(options: Texture2DOptions, bytes: number, { countsAsUpload = true } = {}): Texture2D {
    return this.track(this.device.regl.texture(options), bytes, countsAsUpload);
  }

  /** Adds any other resource to the entry that is being created. */
  track<Type extends Resource>(resource: Type, bytes: number, countsAsUpload = false): Type {
    this.#entryInProgress.resources.push(resource);
    this.#entryInProgress.bytes += bytes;
    this.counts.buffers++;
    this.counts.bufferBytes += bytes;
    if (countsAsUpload) this.counts.uploadedBytes += bytes;
    return resource;
  }
}
