/** Gives each draw of a pass its GPU buffers, and keeps the instances of all the draws in one buffer. */
import type { AttributeConfig, Buffer } from 'regl';
import { truncate } from '../../../base/lists.js';
import { INSTANCE_SIZE, type NetBatch } from '../../../view/draw-list.js';
import { sumOver, type Draw, type DrawMesh } from '../../shared/draw-mesh.js';
import type { DrawCall } from '../command.js';
import { FLOAT_BYTES, spriteBuffers, updateSurface, uploadSurface, type MeshBuffers } from './mesh-buffers.js';
import { NetBuffers } from './net-buffers.js';
import type { GPUResourceCache } from '../resource-cache.js';
import type { INSTANCING } from '../shaders/instancing.js';
import { bindStrokes } from './stroke-buffers.js';

const VEC4_BYTES = 16;

/** A sprite is at most this many pixels wider than its point. */
const SPRITE_MARGIN = 3;

/**
 * The instance buffer is reallocated when it is this many times as large as a frame needs. A higher factor
 * reallocates less often as the number of instances varies, but wastes more memory.
 */
const SHRINK_FACTOR = 4;

/**
 * Changed instances are uploaded in one call if at most this many unchanged floats lie between them. A larger gap makes
 * fewer calls but sends more bytes.
 */
const MAX_UPLOAD_GAP = 4096;

interface InstancedDrawCall extends DrawCall {
  instanceAttributes: Record<keyof typeof INSTANCING.instanceAttributes, AttributeConfig>;
}

function createDrawCall(): InstancedDrawCall {
  const create = (): AttributeConfig => ({ buffer: null, offset: 0, stride: FLOAT_BYTES * INSTANCE_SIZE, divisor: 1 });
  const instanceAttributes = { aRowX: create(), aRowY: create(), aRowZ: create(), aInstanceColor: create() };
  return { attributes: {}, instanceAttributes, elements: null, offset: 0, count: 0, instanceCount: 0 };
}

/** Points a call's instance attributes at the instances that start at `byteOffset`. */
function bindInstances(call: InstancedDrawCall, buffer: Buffer, byteOffset: number): void {
  const { aRowX, aRowY, aRowZ, aInstanceColor } = call.instanceAttributes;
  aRowX.buffer = aRowY.buffer = aRowZ.buffer = aInstanceColor.buffer = buffer;
  aRowX.offset = byteOffset;
  aRowY.offset = byteOffset + VEC4_BYTES;
  aRowZ.offset = byteOffset + 2 * VEC4_BYTES;
  aInstanceColor.offset = byteOffset + 3 * VEC4_BYTES;
}

/** The vertex, index and instance buffers of one renderer. */
export class DrawBuffers {
  readonly #nets: NetBuffers;
  readonly #cache: GPUResourceCache;
  /** A copy of the instance buffer's contents, in which neighbouring changes are gathered for one upload. */
  #uploadedInstances = new Float32Array(0);
  /** For each draw of the last pass, the revision of its batch and the offset of its instances, in floats. */
  readonly #revisions: number[] = [];
  readonly #offsets: number[] = [];
  /** These objects are reused from pass to pass, so that a frame allocates none. */
  readonly #meshCalls: InstancedDrawCall[] = [];
  readonly #calls: DrawCall[] = [];

  constructor(cache: GPUResourceCache) {
    this.#cache = cache;
    this.#nets = new NetBuffers(cache);
  }

  /** Uploads whatever the draws need, and returns a draw call for each. The result is valid until the next call. */
  prepare(draws: readonly Draw[], endsFrame: boolean, scale: number): readonly DrawCall[] {
    const calls = this.#calls;
    const meshCalls = this.#meshCalls;
    const instanceBuffer = this.#reserveInstanceBuffer(draws);
    this.#uploadInstances(draws, instanceBuffer);
    const streamed = draws.filter(({ batch }) => batch.nets).map(({ batch }) => batch.nets as NetBatch);
    if (streamed.length > 0) this.#nets.upload(streamed, endsFrame);
    for (let i = 0; i < draws.length; i++) {
      const { batch } = draws[i];
      if (batch.nets) {
        calls[i] = this.#nets.callOf(batch.nets, instanceBuffer, FLOAT_BYTES * this.#offsets[i]);
        continue;
      }
      const call = (calls[i] = meshCalls[i] ??= createDrawCall());
      this.#bindMesh(draws[i], call, scale);
      bindInstances(call, instanceBuffer, FLOAT_BYTES * this.#offsets[i]);
      call.instanceCount = batch.count;
    }
    truncate(calls, draws.length);
    truncate(meshCalls, draws.length);
    return calls;
  }

  /** Passes a triangle mesh's buffers on to the mesh that replaces it, and uploads the changed ranges of vertices. */
  replace(previous: DrawMesh, next: DrawMesh, changed: readonly (readonly [first: number, end: number])[]): void {
    const buffers = this.#cache.rekey<MeshBuffers>(previous, next);
    if (!buffers) return;
    for (const [first, end] of changed) this.#cache.counts.uploadedBytes += updateSurface(buffers, next, first, end);
  }

  /** Whether a draw's points are drawn as sprites, which is so unless they are larger than the device allows. */
  usesSprites({ batch, mesh }: Draw, scale: number): boolean {
    if (mesh.topology !== 'points' || batch.primitive.marker) return false;
    return batch.material.pointSize * scale + SPRITE_MARGIN <= this.#cache.device.regl.limits.pointSizeDims[1];
  }

  #bindMesh(draw: Draw, call: DrawCall, scale: number): void {
    const cache = this.#cache;
    const { batch, mesh, start, end } = draw;
    const isSurface = mesh.topology === 'triangles';
    if (!isSurface && !this.usesSprites(draw, scale)) {
      // The same points may be drawn as sprites too, and those are cached under the mesh.
      const mayBeSprites = mesh.topology === 'points' && !batch.primitive.marker;
      return bindStrokes(cache, mayBeSprites ? mesh.indices : mesh, draw, call);
    }
    const buffers = isSurface
      ? cache.getOrCreate(mesh, this.#uploadSurface, mesh.isTransient)
      : spriteBuffers(cache, mesh);
    call.attributes = buffers.attributes;
    call.elements = buffers.elements;
    call.offset = start;
    call.count = end - start;
  }

  readonly #uploadSurface = (mesh: DrawMesh): MeshBuffers => uploadSurface(this.#cache, mesh);

  /** Returns an instance buffer that is large enough for the draws. Its size is a power of two, and never 0. */
  #reserveInstanceBuffer(draws: readonly Draw[]): Buffer {
    const length = INSTANCE_SIZE * (1 + sumOver(draws, ({ batch }) => batch.count));
    const capacity = this.#uploadedInstances.length;
    if (length > capacity || SHRINK_FACTOR * length < capacity) this.#cache.free(this);
    return this.#cache.getOrCreate(this, () => {
      this.#revisions.length = 0;
      this.#uploadedInstances = new Float32Array(2 ** Math.ceil(Math.log2(length)));
      return this.#cache.createBuffer(this.#uploadedInstances, { countsAsUpload: false });
    });
  }

  /** Lays out the instances of the draws in order, and uploads those that have changed or moved in the buffer. */
  #uploadInstances(draws: readonly Draw[], buffer: Buffer): void {
    const uploaded = this.#uploadedInstances;
    const revisions = this.#revisions;
    const offsets = this.#offsets;
    let offset = 0;
    let dirtyStart = 0;
    let dirtyEnd = 0;
    const flush = (): void => {
      if (dirtyStart < dirtyEnd) buffer.subdata(uploaded.subarray(dirtyStart, dirtyEnd), FLOAT_BYTES * dirtyStart);
    };
    for (let i = 0; i < draws.length; i++) {
      const { count, instances, revision, changed } = draws[i].batch;
      const isInPlace = offsets[i] === offset;
      if (!isInPlace || revisions[i] !== revision) {
        const isPartial = isInPlace && changed !== undefined && changed.since === revisions[i];
        const start = isPartial ? INSTANCE_SIZE * changed.start : 0;
        const end = INSTANCE_SIZE * (isPartial ? changed.end : count);
        if (dirtyEnd === 0 || offset + start - dirtyEnd > MAX_UPLOAD_GAP) {
          flush();
          dirtyStart = offset + start;
        }
        uploaded.set(instances.subarray(start, end), offset + start);
        dirtyEnd = offset + end;
      }
      revisions[i] = revision;
      offsets[i] = offset;
      offset += INSTANCE_SIZE * count;
    }
    truncate(revisions, draws.length);
    flush();
  }
}
