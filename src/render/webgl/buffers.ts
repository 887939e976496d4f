/** Uploads meshes and instances, and tells regl where each draw finds its own. */
import type { Buffer } from 'regl';
import type { FloatArray, Point3D } from '../../base/types.js';
import { INSTANCE_SIZE } from '../../view/draw-list.js';
import { sum, type Draw, type DrawMesh } from '../shared/draw-mesh.js';
import type { Values } from './device.js';
import type { Store } from './resource-cache.js';

const INHERITED = { constant: [-1, -1, -1, -1] };

const COLUMNS = ['rowX', 'rowY', 'rowZ', 'tint'];

/** With every key there from the start all props have one hidden class, which regl's code is much quicker on. */
function blankProps(): Values {
  const keys = 'own position normal center color uv before from to after fromColor toColor corner elements';
  const column = (): Values => ({ buffer: null, offset: 0, stride: 4 * INSTANCE_SIZE, divisor: 1 });
  return Object.fromEntries([...keys.split(' ').map((key) => [key, null]), ...COLUMNS.map((key) => [key, column()])]);
}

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
function surfaceArrays(mesh: DrawMesh, first = 0, end = Infinity): Record<string, Float32Array | undefined> {
  const [position, center] = [mesh.positions, mesh.centers].map(
    (points) => points && relative(points.subarray(3 * first, 3 * end), mesh.origin),
  );
  const uv = mesh.uvs && new Float32Array(mesh.uvs.subarray(2 * first, 2 * end));
  const normal = mesh.normals?.subarray(3 * first, 3 * end);
  return { position, center, uv, normal, color: mesh.colors?.subarray(4 * first, 4 * end) };
}

function uploadSurface(store: Store, mesh: DrawMesh): Values {
  const values: Values = { elements: store.elements(mesh.indices), color: INHERITED, uv: INHERITED };
  for (const [name, data] of Object.entries(surfaceArrays(mesh))) if (data) values[name] = store.buffer(data);
  values.center ??= values.position;
  return values;
}

/** Instancing is spent on the batch, so each stroke needs four vertices that all know the whole of it. */
function uploadStrokes(store: Store, { positions, origin, colors, indices }: DrawMesh): Values {
  const count = indices.length;
  const points = new Float32Array(13 * count);
  const paints = colors && new Float32Array(8 * count);
  const quads = new Uint32Array(1.5 * count);
  const near = relative(positions, origin);
  for (let vertex = 0; vertex < count; vertex++) {
    const first = vertex & ~3;
    for (let k = 0; k < 12; k++) points[13 * vertex + k] = near[3 * indices[first + ((k / 3) | 0)] + (k % 3)];
    points[13 * vertex + 12] = vertex & 3;
    for (let k = 0; paints && k < 8; k++) paints[8 * vertex + k] = colors[4 * indices[first + 1 + (k >> 2)] + (k & 3)];
  }
  for (let i = 0; i < quads.length; i++) quads[i] = 4 * ((i / 6) | 0) + (i % 6) - (i % 6 > 2 ? 2 : 0);
  const buffer = store.buffer(points);
  const tints = paints && store.buffer(paints);
  const [before, from, to, after, corner] = [0, 12, 24, 36, 48].map((offset) => ({ buffer, offset, stride: 52 }));
  const [fromColor, toColor] = [0, 16].map((offset) => (tints ? { buffer: tints, offset, stride: 32 } : INHERITED));
  return { before, from, to, after, fromColor, toColor, corner, elements: store.elements(quads) };
}

/** The vertex, index and instance buffers of one renderer. */
export class Buffers {
  readonly #store: Store;
  /** A copy of the buffer that holds the instances of every draw, and each draw's revision and offset in it. */
  #instances = new Float32Array(0);
  readonly #held: number[] = [];
  readonly #props: Values[] = [];

  constructor(store: Store) {
    this.#store = store;
  }

  /** For each draw, its attributes and elements. They are good until the next call. */
  props(draws: readonly Draw[]): readonly Values[] {
    const buffer = this.#instanceBuffer(draws);
    const all = this.#props;
    for (let i = 0; i < draws.length; i++) {
      const { batch, mesh, indices, start, end } = draws[i];
      const own = this.#store.keep(mesh, this.#upload, mesh.isFleeting);
      const props = (all[i] ??= blankProps());
      // A draw mostly has the mesh that the one in its place had in the last frame.
      if (props.own !== own) Object.assign(props, (props.own = own));
      for (let k = 0; k < 4; k++) {
        const column = props[COLUMNS[k]] as Values;
        column.buffer = buffer;
        column.offset = 4 * this.#held[2 * i + 1] + 16 * k;
      }
      const scale = mesh.topology === 'triangles' ? 1 : 1.5;
      props.elements = indices === mesh.indices ? own.elements : this.#store.keep(indices, this.#uploadOrder, true);
      props.offset = scale * start;
      props.count = scale * (end - start);
      props.instances = batch.count;
    }
    all.length = draws.length;
    return all;
  }

  /** Hands a surface's buffers on to the one that takes its place, and brings some ranges of vertices up to date. */
  replace(previous: DrawMesh, next: DrawMesh, changed: readonly (readonly [number, number])[]): void {
    const buffers = this.#store.move(previous, next) as Record<string, Buffer> | undefined;
    if (!buffers) return;
    for (const [first, end] of changed) {
      for (const [name, data] of Object.entries(surfaceArrays(next, first, end))) {
        if (!data?.length) continue;
        buffers[name].subdata(data, (data.byteLength / (end - first)) * first);
        this.#store.counts.uploadedBytes += data.byteLength;
      }
    }
  }

  readonly #upload = (mesh: DrawMesh): Values =>
    (mesh.topology === 'triangles' ? uploadSurface : uploadStrokes)(this.#store, mesh);

  readonly #uploadOrder = (indices: Uint32Array): unknown => this.#store.elements(indices);

  /** One buffer with the instances of all the draws, in order. Only the stretch that has changed is uploaded. */
  #instanceBuffer(draws: readonly Draw[]): Buffer {
    const length = INSTANCE_SIZE * (1 + sum(draws, ({ batch }) => batch.count));
    const room = this.#instances.length;
    if (length > room || 4 * length < room) this.#store.free(this);
    const buffer = this.#store.keep(this, () => {
      this.#held.length = 0;
      return this.#store.buffer((this.#instances = new Float32Array(2 ** Math.ceil(Math.log2(length)))), false);
    });
    const copy = this.#instances;
    const held = this.#held;
    let at = 0;
    let first = length;
    let end = 0;
    for (let i = 0; i < draws.length; i++) {
      const { count, instances, revision } = draws[i].batch;
      const size = INSTANCE_SIZE * count;
      if (revision === 0 || held[2 * i] !== revision || held[2 * i + 1] !== at) {
        let same = 0;
        while (same < size && copy[at + same] === instances[same]) same++;
        if (same < size) {
          copy.set(instances.subarray(same, size), at + same);
          first = Math.min(first, at + same);
          end = at + size;
        }
      }
      held[2 * i] = revision;
      held[2 * i + 1] = at;
      at += size;
    }
    held.length = 2 * draws.length;
    if (first < end) buffer.subdata(copy.subarray(first, end), 4 * first);
    return buffer;
  }
}
