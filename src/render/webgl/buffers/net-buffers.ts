/** The GPU resources of streamed shapes: a float texture of their control points, and the quads that they all share. */
import type { AttributeConfig, Buffer, Elements, Texture2D } from 'regl';
import { INSTANCE_SIZE, type NetBatch } from '../../../view/draw-list.js';
import type { DrawCall } from '../command.js';
import type { GPUResourceCache } from '../resource-cache.js';
import { NET_TEXTURE_WIDTH, type NetUniforms } from '../shaders/nets.js';

const ROW_LENGTH = 4 * NET_TEXTURE_WIDTH;

/** The two counter-clockwise triangles of a quad. */
const QUAD_INDICES = [0, 1, 2, 2, 1, 3];

/** The texture is reallocated when it is this many times as tall as a pass needs. More reallocates less, for memory. */
const SHRINK_FACTOR = 8;

/** The cache keys. */
const TEXTURE = 'net texture';
const QUADS = 'net quads';

interface Quads {
  /** The numbers from 0 up, which serve both as vertex indices and as shape indices. */
  readonly numbers: Buffer;
  readonly elements: Elements;
}

const powerOfTwoAbove = (value: number): number => 2 ** Math.ceil(Math.log2(value));

/** Uploads the streamed shapes of each pass, and makes their draw calls. */
export class NetBuffers {
  readonly #cache: GPUResourceCache;
  #texture!: Texture2D;
  #height = 0;
  #quads!: Quads;
  #quadCount = 0;
  /** A copy of what the texture holds, if more passes of this frame are to come. They usually have the same shapes. */
  #uploaded: Float32Array | null = null;

  constructor(cache: GPUResourceCache) {
    this.#cache = cache;
  }

  /** Uploads the data that these batches share. */
  upload(batches: readonly NetBatch[], endsFrame: boolean): void {
    this.#reserveQuads(batches.reduce((max, nets) => Math.max(max, nets.maxElements, nets.count / 4), 0));
    const { array, length } = batches[0].data;
    this.#reserveTexture(Math.ceil(length / ROW_LENGTH));
    const uploaded = this.#uploaded;
    const isUploaded = uploaded?.length === length && uploaded.every((value, i) => value === array[i]);
    if (!isUploaded) {
      const wholeRows = Math.floor(length / ROW_LENGTH);
      if (wholeRows > 0) this.#uploadRows(array.subarray(0, wholeRows * ROW_LENGTH), 0, wholeRows);
      this.#uploadRows(array.subarray(wholeRows * ROW_LENGTH, length), wholeRows, 1);
    }
    if (endsFrame) this.#uploaded = null;
    else if (!isUploaded) this.#uploaded = array.slice(0, length);
  }

  /** Returns the call that draws a batch. The batch's one instance is at `byteOffset` in `instances`. */
  callOf({ count, maxElements, listOffset }: NetBatch, instances: Buffer, byteOffset: number): DrawCall {
    const { numbers, elements } = this.#quads;
    const vectorAt = (index: number): AttributeConfig => ({
      buffer: instances,
      offset: byteOffset + 16 * index,
      stride: 4 * INSTANCE_SIZE,
      divisor: count,
    });
    const uniforms: NetUniforms = { netTexture: this.#texture, netTextureHeight: this.#height, shapeList: listOffset };
    return {
      attributes: { aVertexIndex: numbers },
      instanceAttributes: {
        aRowX: vectorAt(0),
        aRowY: vectorAt(1),
        aRowZ: vectorAt(2),
        aInstanceColor: vectorAt(3),
        aShapeIndex: { buffer: numbers, divisor: 1 },
      },
      elements,
      offset: 0,
      count: QUAD_INDICES.length * maxElements,
      instanceCount: count,
      uniforms,
    };
  }

  #reserveTexture(rows: number): void {
    const cache = this.#cache;
    if (rows > this.#height || SHRINK_FACTOR * rows <= this.#height) cache.free(TEXTURE);
    this.#texture = cache.getOrCreate(TEXTURE, () => {
      const height = (this.#height = powerOfTwoAbove(rows));
      this.#uploaded = null;
      const options = { width: NET_TEXTURE_WIDTH, height, type: 'float' } as const;
      return cache.createTexture(options, 4 * ROW_LENGTH * height, { countsAsUpload: false });
    });
  }

  #uploadRows(data: Float32Array, firstRow: number, height: number): void {
    if (data.length === 0) return;
    this.#texture.subimage({ data, width: data.length / 4 / height, height }, 0, firstRow);
    this.#cache.counts.uploadedBytes += data.byteLength;
  }

  /** Makes at least twice as many quads as are needed, so that a shape can grow without another upload. */
  #reserveQuads(needed: number): void {
    const cache = this.#cache;
    if (needed > this.#quadCount) cache.free(QUADS);
    this.#quads = cache.getOrCreate(QUADS, () => {
      const count = (this.#quadCount = 2 * powerOfTwoAbove(needed));
      const indices = new Uint32Array(6 * count).map((_, i) => 4 * Math.floor(i / 6) + QUAD_INDICES[i % 6]);
      const numbers = cache.createBuffer(new Float32Array(4 * count).map((_, i) => i));
      return { numbers, elements: cache.createElements(indices) };
    });
  }
}
