/** Puts what is translucent in order, far to near. */
import { vector } from '../math/vector.js';
import { INSTANCE_SIZE, type Batch } from '../view/draw-list.js';
import { allocateVertices, placeInstance } from './instance.js';
import { drawOf, gather, indicesPerElement, type Draw, type Mesh } from './mesh.js';

/** Past either of these, whole instances are sorted in place of their triangles and strokes. */
const MAX_MERGED_ELEMENTS = 100_000;
const MAX_MERGED_DRAWS = 4000;

/** Sorts translucent batches, and gives the same draws again for as long as their instances stay the same. */
export class Sorter {
  #inputs: { batch: Batch; revision: number; instances: Float32Array }[] = [];
  #draws: Draw[] = [];

  sort(batches: readonly Batch[]): readonly Draw[] {
    const isSame = (batch: Batch, i: number): boolean => {
      const { batch: last, revision, instances } = this.#inputs[i];
      if (batch !== last || instances.length !== INSTANCE_SIZE * batch.count) return false;
      return revision === batch.revision || instances.every((value, k) => value === batch.instances[k]);
    };
    if (batches.length === this.#inputs.length && batches.every(isSame)) return this.#draws;
    this.#inputs = batches.map((batch) => ({
      batch,
      revision: batch.revision,
      instances: batch.instances.slice(0, INSTANCE_SIZE * batch.count),
    }));
    const draws = batches.map(drawOf);
    const elements = sum(draws, ({ batch }) => batch.count * batch.primitive.count);
    const isOneSurface = sum(draws, ({ batch, mesh }) => batch.count * (mesh.normals ? 1 : 2)) === 1;
    const merged = elements <= MAX_MERGED_ELEMENTS && !isOneSurface ? sortElements(draws, elements) : null;
    return (this.#draws = merged ?? sortInstances(draws));
  }
}

const sum = (draws: Draw[], size: (draw: Draw) => number): number =>
  draws.reduce((total, draw) => total + size(draw), 0);

/** The indices of the depths, least first and ties in order. Each is packed under its depth, for the native sort. */
function ascending(depths: Float64Array): Uint32Array {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < depths.length; i++) {
    min = Math.min(min, depths[i]);
    max = Math.max(max, depths[i]);
  }
  const packed = new BigUint64Array(depths.length);
  const halves = new Uint32Array(packed.buffer);
  for (let i = 0; i < depths.length; i++) {
    halves[2 * i] = i;
    halves[2 * i + 1] = ((depths[i] - min) / (max - min)) * 0xffffffff;
  }
  packed.sort();
  return new Uint32Array(depths.length).map((_, i) => halves[2 * i]);
}

/** Writes the z in view space of the middle of each triangle or stroke of an instance. */
function measure({ batch, mesh }: Draw, instance: number, out: Float64Array, to: number): void {
  const { positions, indices, origin } = mesh;
  const [x, y, z, w] = batch.instances.subarray(INSTANCE_SIZE * instance + 8);
  const offset = w - x * origin.x - y * origin.y - z * origin.z;
  const size = indicesPerElement(mesh);
  const skipped = size - 3;
  for (let i = 0; i < indices.length; i += size) {
    let depth = 0;
    for (let k = skipped; k < 3; k++) {
      const at = 3 * indices[i + k];
      depth += x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
    }
    out[to++] = offset + depth / (3 - skipped);
  }
}

/**
 * Merges every instance into one mesh of triangles and one of strokes, in view space, so that the order of their
 * elements is free, and only a change of material takes another draw.
 */
function sortElements(draws: Draw[], count: number): Draw[] | null {
  const vertexCount = sum(draws, ({ batch, mesh }) => (batch.count * mesh.positions.length) / 3);
  const placed = allocateVertices(vertexCount);
  const vertices = { ...placed, placed, origin: vector(0, 0, 0) };
  const uvs = new Float32Array(2 * vertexCount);
  const depths = new Float64Array(count);
  /** For each element: its draw, where its indices start, and the first vertex of its instance. */
  const sources = new Uint32Array(3 * count);
  const lengths = [0, 0];
  const kinds = new Map<unknown, Batch>();
  let [vertex, element] = [0, 0];
  const merged = draws.map((draw, index) => {
    const { batch, mesh, end } = draw;
    const size = indicesPerElement(mesh);
    for (let instance = 0; instance < batch.count; instance++, vertex += mesh.positions.length / 3) {
      placeInstance(batch, mesh, instance, vertices, vertex);
      if (mesh.uvs) uvs.set(mesh.uvs, 2 * vertex);
      measure(draw, instance, depths, element);
      for (let at = 0; at < end; at += size, element++) {
        sources[3 * element] = index;
        sources[3 * element + 1] = at;
        sources[3 * element + 2] = vertex;
      }
      lengths[size - 3] += end;
    }
    const texture = mesh.uvs ? batch.material.texture : null;
    const key = batch.primitive.marker ? batch : [batch.material.id, mesh.topology, !texture].join();
    if (!kinds.has(key)) {
      const instances = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1);
      const material = { ...batch.material, texture, vertexColors: true };
      kinds.set(key, { ...batch, material, instances, count: 1, revision: 0, isClockwise: false, normalSign: 1 });
    }
    return kinds.get(key) as Batch;
  });

  const meshes: Mesh[] = [
    { ...vertices, uvs, topology: 'triangles', indices: new Uint32Array(lengths[0]) },
    { ...vertices, topology: 'lines', indices: new Uint32Array(lengths[1]) },
  ];
  const filled = [0, 0];
  const sorted: Draw[] = [];
  for (const next of ascending(depths)) {
    const source = draws[sources[3 * next]];
    const batch = merged[sources[3 * next]];
    const size = indicesPerElement(source.mesh);
    const mesh = meshes[size - 3];
    const start = filled[size - 3];
    const isReversed = size === 3 && source.batch.isClockwise;
    for (let k = 0; k < size; k++) {
      mesh.indices[start + k] =
        sources[3 * next + 2] + source.indices[sources[3 * next + 1] + (isReversed ? 2 - k : k)];
    }
    if (sorted.at(-1)?.batch !== batch) sorted.push({ batch, mesh, indices: mesh.indices, start, end: start });
    sorted[sorted.length - 1].end = filled[size - 3] += size;
    if (sorted.length > MAX_MERGED_DRAWS) return null;
  }
  return sorted;
}

/** Sorts instances by their middles. The triangles of a batch are put in the order that suits its first instance. */
function sortInstances(draws: Draw[]): Draw[] {
  const depths = new Float64Array(sum(draws, ({ batch }) => batch.count));
  const owners: Draw[] = [];
  const instances = new Float32Array(INSTANCE_SIZE * depths.length);
  for (let draw of draws) {
    const { batch, mesh } = draw;
    if (mesh.normals) {
      const triangles = new Float64Array(draw.end / 3);
      measure(draw, 0, triangles, 0);
      draw = { ...draw, indices: gather(mesh.indices, 3, ascending(triangles)) };
    }
    const middle = [-mesh.origin.x, -mesh.origin.y, -mesh.origin.z, 1];
    mesh.positions.forEach((value, i) => (middle[i % 3] += (3 * value) / mesh.positions.length));
    instances.set(batch.instances.subarray(0, INSTANCE_SIZE * batch.count), INSTANCE_SIZE * owners.length);
    for (let i = 0; i < batch.count; i++) {
      for (let k = 0; k < 4; k++) depths[owners.length] += middle[k] * batch.instances[INSTANCE_SIZE * i + 8 + k];
      owners.push(draw);
    }
  }
  const order = ascending(depths);
  const inOrder = gather(instances, INSTANCE_SIZE, order);
  const sorted: Draw[] = [];
  for (let first = 0, end = 1; first < order.length; end++) {
    const draw = owners[order[first]];
    if (owners[order[end]] === draw) continue;
    const run = { instances: inOrder.subarray(INSTANCE_SIZE * first), count: end - first, revision: 0 };
    sorted.push({ ...draw, batch: { ...draw.batch, ...run } });
    first = end;
  }
  return sorted;
}
