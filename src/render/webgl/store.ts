/** What one renderer holds on the device. */
import type { Buffer, Elements, Texture2D, Texture2DOptions } from 'regl';
import { fail } from '../../math/errors.js';
import type { FloatArray, Point3D } from '../../math/types.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { Image } from '../../scene/image.js';
import type { TextureBinding } from '../../scene/shaders.js';
import { INSTANCE_SIZE } from '../../view/draw-list.js';
import { clamp } from '../frame.js';
import { gather, type Draw, type Mesh } from '../mesh.js';
import { mipmapsOf, resample } from '../mipmaps.js';
import type { Device, Values } from './device.js';

/** Buffers or a texture that live and die together. */
interface Entry {
  readonly objects: (Buffer | Elements | Texture2D)[];
  bytes: number;
  usedAt: number;
  /** For how many frames it may go unused. What has been used for long is likely to be wanted again. */
  patience: number;
  value?: unknown;
}

const INHERITED = { constant: [-1, -1, -1, -1] };

/** Points less an origin, in single precision. */
function relative(points: FloatArray, { x, y, z }: Point3D): Float32Array {
  const out = new Float32Array(points.length);
  for (let i = 0; i < out.length; i += 3) {
    out[i] = points[i] - x;
    out[i + 1] = points[i + 1] - y;
    out[i + 2] = points[i + 2] - z;
  }
  return out;
}

/** The attributes of a range of a surface's vertices. */
function surfaceArrays(mesh: Mesh, first = 0, end = Infinity): Record<string, Float32Array | undefined> {
  const [position, center] = [mesh.positions, mesh.centers].map(
    (points) => points && relative(points.subarray(3 * first, 3 * end), mesh.origin),
  );
  const uv = mesh.uvs && new Float32Array(mesh.uvs.subarray(2 * first, 2 * end));
  const normal = mesh.normals?.subarray(3 * first, 3 * end);
  return { position, center, uv, normal, color: mesh.colors?.subarray(4 * first, 4 * end) };
}

/** Uploads things when they are first drawn, and frees them when they are released or have gone unused. */
export class Store {
  readonly counts = { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 };
  readonly #device: Device;
  readonly #entries = new Map<unknown, Entry>();
  /** The entry that is being made. */
  #entry!: Entry;
  #frame = 0;
  /** A copy of the buffer that holds the instances of every draw, and the revision that is at each offset in it. */
  #instances = new Float32Array(0);
  #revisions = new Map<number, number>();

  constructor(device: Device) {
    this.#device = device;
  }

  /** What `make` gave for this key, unless that has been freed. A fleeting one lasts only while every frame uses it. */
  keep<T>(key: unknown, make: () => T, isFleeting = false): T {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = this.#entry = { objects: [], bytes: 0, usedAt: -1, patience: 0 };
      entry.value = make();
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
    for (const [key, { usedAt, patience }] of this.#entries) if (all || this.#frame - usedAt > patience) this.free(key);
    this.#frame++;
  }

  /** These three make an object for the entry that is being made. */
  buffer(data: Float32Array, isCounted = true): Buffer {
    return this.#own(this.#device.regl.buffer(data), data.byteLength, isCounted);
  }

  elements(data: Uint32Array): Elements {
    return this.#own(this.#device.regl.elements(data), data.byteLength, true);
  }

  texture(options: Texture2DOptions, bytes: number, isCounted = true): Texture2D {
    return this.#own(this.#device.regl.texture(options), bytes, isCounted);
  }

  /** A mesh's attributes and elements. */
  mesh(mesh: Mesh): Values {
    const upload = (): Values => (mesh.topology === 'triangles' ? this.#surface(mesh) : this.#strokes(mesh));
    return this.keep(mesh, upload, mesh.placed !== undefined);
  }

  /** Hands a surface's buffers on to the one that takes its place, and brings some ranges of vertices up to date. */
  replace(previous: Primitive, next: Primitive, changed: readonly (readonly [number, number])[]): void {
    const entry = this.#entries.get(previous);
    if (!entry) return;
    this.#entries.delete(previous);
    this.#entries.set(next, entry);
    for (const [first, end] of changed) {
      for (const [name, data] of Object.entries(surfaceArrays(next, first, end))) {
        if (!data?.length) continue;
        (entry.value as Record<string, Buffer>)[name].subdata(data, (data.byteLength / (end - first)) * first);
        this.counts.uploadedBytes += data.byteLength;
      }
    }
  }

  /** One buffer with the instances of all the draws, in order. Only the stretch that has changed is uploaded. */
  instances(draws: readonly Draw[]): Buffer {
    const length = INSTANCE_SIZE * draws.reduce((total, { batch }) => total + batch.count, 1);
    const room = this.#instances.length;
    if (length > room || 4 * length < room) this.free(this);
    const buffer = this.keep(this, () => {
      this.#revisions.clear();
      return this.buffer((this.#instances = new Float32Array(2 ** Math.ceil(Math.log2(length)))), false);
    });
    const copy = this.#instances;
    const held = this.#revisions;
    this.#revisions = new Map();
    let at = 0;
    let first = length;
    let end = 0;
    for (const { batch } of draws) {
      const { count, instances, revision } = batch;
      const isHeld = revision > 0 && held.get(at) === revision;
      for (let i = 0; !isHeld && i < INSTANCE_SIZE * count; i++) {
        if (copy[at + i] === instances[i]) continue;
        copy[at + i] = instances[i];
        first = Math.min(first, at + i);
        end = at + i + 1;
      }
      this.#revisions.set(at, revision);
      at += INSTANCE_SIZE * count;
    }
    if (first < end) buffer.subdata(copy.subarray(first, end), 4 * first);
    return buffer;
  }

  /** An image that is shown pixel for pixel. */
  image(key: unknown, decode: () => Image): Texture2D {
    return this.keep(key, () => {
      const { width, height, rgba } = decode();
      const { maxSide } = this.#device;
      if (Math.max(width, height) > maxSide) {
        fail(
          'limit-exceeded',
          'CanvasDrawContext',
          `a marker or mask is ${width} × ${height}; the limit is ${maxSide}`,
        );
      }
      return this.texture({ width, height, data: rgba }, rgba.length);
    });
  }

  /**
   * WebGL 1 wraps and mipmaps only powers of two, so other sizes are resampled to one. Small images are enlarged
   * further, so that they are magnified much as they would have been.
   */
  surfaceTexture(binding: TextureBinding): Texture2D {
    const { images, uBoundary, vBoundary } = binding;
    const variants = textureKeys.get(images) ?? {};
    textureKeys.set(images, variants);
    return this.keep((variants[uBoundary + vBoundary] ??= {}), () => {
      const sources = mipmapsOf(images);
      const sides = [sources[0].width, sources[0].height];
      const powers = sides.map((side) => 2 ** Math.ceil(Math.log2(side)));
      const zoom = `${sides}` === `${powers}` ? 1 : clamp(256 / Math.max(...powers), 1, 8);
      const mipmap = [];
      let [width, height] = powers.map((side) => Math.min(side * zoom, this.#device.maxSide));
      for (let isLast = false; !isLast; width = width >> 1 || 1, height = height >> 1 || 1) {
        const level = Math.round(Math.log2(Math.max(sides[0] / width, sides[1] / height)));
        const { rgba } = resample(sources[clamp(level, 0, sources.length - 1)], width, height, binding);
        mipmap.push({ width, height, data: rgba });
        isLast = !images.useMipmapping || width * height === 1;
      }
      const [wrapS, wrapT] = [uBoundary, vBoundary].map((boundary) => (boundary === 'wrap' ? 'repeat' : 'clamp'));
      const levels = images.useMipmapping ? { ...mipmap[0], mipmap, min: 'mipmap' } : { ...mipmap[0], min: 'linear' };
      const bytes = mipmap.reduce((total, { data }) => total + data.length, 0);
      return this.texture({ ...levels, wrapS, wrapT, mag: 'linear' } as Texture2DOptions, bytes);
    });
  }

  #surface(mesh: Mesh): Values {
    const values: Values = { elements: this.elements(mesh.indices), color: INHERITED, uv: INHERITED };
    for (const [name, data] of Object.entries(surfaceArrays(mesh))) if (data) values[name] = this.buffer(data);
    values.center ??= values.position;
    return values;
  }

  /** Instancing is spent on the batch, so each stroke needs four vertices that all know the whole of it. */
  #strokes({ positions, origin, colors, indices }: Mesh): Values {
    const strokeOf = indices.map((_, vertex) => vertex >> 2);
    const points = this.buffer(gather(gather(relative(positions, origin), 3, indices), 12, strokeOf));
    const ends = indices.filter((_, i) => (i + 1) & 2);
    const paints = colors && this.buffer(gather(gather(colors, 4, ends), 8, strokeOf));
    const [before, from, to, after] = [0, 12, 24, 36].map((offset) => ({ buffer: points, offset, stride: 48 }));
    const [fromColor, toColor] = [0, 16].map((offset) => (paints ? { buffer: paints, offset, stride: 32 } : INHERITED));
    const corner = this.buffer(new Float32Array(indices.length).map((_, vertex) => vertex & 3));
    const quads = new Uint32Array(1.5 * indices.length).map(
      (_, i) => 4 * Math.floor(i / 6) + (i % 6) - (i % 6 > 2 ? 2 : 0),
    );
    return { before, from, to, after, fromColor, toColor, corner, elements: this.elements(quads) };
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

/** A key for each pair of boundaries of a texture, so that a new UV transform uploads nothing. */
const textureKeys = /* @__PURE__ */ new WeakMap<object, Record<string, object>>();
