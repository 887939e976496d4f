/** Puts what is translucent in order, far to near. */
import { gather } from '../../scene/geometry/parts/indices.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import { merge } from './merge.js';
import { drawOf, indicesPerElement, isStroked, sum, type Draw, type DrawMesh } from './draw-mesh.js';
import { Poses } from './poses.js';

/** Past either of these, whole instances are sorted in place of their triangles and strokes. */
const MAX_MERGED_ELEMENTS = 100_000;
const MAX_MERGED_DRAWS = 4000;

/** Sorts translucent batches, and gives the same draws again for as long as their instances stay the same. */
export class Sorter {
  #poses: Poses | null = null;
  #merged: Draw[] | null = null;
  #draws: Draw[] = [];

  sort(batches: readonly Batch[]): readonly Draw[] {
    const change = this.#poses?.follow(batches) ?? 'changed';
    if (change === 'nothing') return this.#draws;
    const draws = batches.map(drawOf);
    const elements = sum(draws, ({ batch }) => batch.count * batch.primitive.count);
    if (change === 'changed') {
      const isOneSurface = draws.length === 1 && batches[0].count === 1 && !isStroked(draws[0]);
      this.#poses = new Poses(batches);
      this.#merged = elements > MAX_MERGED_ELEMENTS || isOneSurface ? null : merge(draws, this.#poses.motion);
    }
    return (this.#draws = (this.#merged && sortElements(this.#merged, elements)) ?? sortInstances(draws));
  }
}

/** The indices of the depths, least first and ties in order. Each is packed under its depth, for the native sort. */
function orderByDepth(depths: Float64Array): Uint32Array {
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
  for (let i = 0; i < depths.length; i++) halves[i] = halves[2 * i];
  return halves.subarray(0, depths.length);
}

/** Writes the z in view space of the middle of each triangle or stroke of a draw's first instance. */
function measure({ batch, mesh, start, end }: Draw, out: Float64Array, to: number): void {
  const { positions, indices, origin } = mesh;
  const [x, y, z, w] = batch.instances.subarray(8);
  const offset = w - x * origin.x - y * origin.y - z * origin.z;
  const size = indicesPerElement(mesh);
  const skipped = size - 3;
  for (let i = start; i < end; i += size) {
    let depth = 0;
    for (let k = skipped; k < 3; k++) {
      const at = 3 * indices[i + k];
      depth += x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
    }
    out[to++] = offset + depth / (3 - skipped);
  }
}

/** Sorts all the triangles and strokes of merged draws. */
function sortElements(draws: Draw[], count: number): Draw[] | null {
  const depths = new Float64Array(count);
  /** For each element: its draw, and where its indices start. */
  const sources = new Uint32Array(2 * count);
  let element = 0;
  draws.forEach((draw, index) => {
    measure(draw, depths, element);
    for (let at = draw.start; at < draw.end; at += indicesPerElement(draw.mesh), element++) {
      sources[2 * element] = index;
      sources[2 * element + 1] = at;
    }
  });
  const outputs: { mesh: DrawMesh; indices: Uint32Array; filled: number }[] = [];
  const sorted: Draw[] = [];
  const order = orderByDepth(depths);
  for (let i = 0; i < count; i++) {
    const { batch, mesh } = draws[sources[2 * order[i]]];
    const size = indicesPerElement(mesh);
    let out = outputs[size];
    if (!out) {
      const indices = new Uint32Array(mesh.indices.length);
      // WebGL lays the vertices of strokes out in the order of their mesh's indices.
      out = outputs[size] = { mesh: size === 3 ? mesh : { ...mesh, indices }, indices, filled: 0 };
    }
    if (sorted.at(-1)?.batch !== batch) {
      const draw = { batch, mesh: out.mesh, indices: out.indices, start: out.filled, end: 0 };
      if (sorted.push(draw) > MAX_MERGED_DRAWS) return null;
    }
    for (let k = 0; k < size; k++) out.indices[out.filled++] = mesh.indices[sources[2 * order[i] + 1] + k];
    sorted[sorted.length - 1].end = out.filled;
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
    if (!isStroked(draw)) {
      const triangles = new Float64Array(draw.end / 3);
      measure(draw, triangles, 0);
      draw = { ...draw, indices: gather(mesh.indices, 3, orderByDepth(triangles)) };
    }
    const { positions, origin } = mesh;
    const middle = [-origin.x, -origin.y, -origin.z, 1];
    for (let i = 0; i < positions.length; i++) middle[i % 3] += (3 * positions[i]) / positions.length;
    instances.set(batch.instances.subarray(0, INSTANCE_SIZE * batch.count), INSTANCE_SIZE * owners.length);
    for (let i = 0; i < batch.count; i++) {
      for (let k = 0; k < 4; k++) depths[owners.length] += middle[k] * batch.instances[INSTANCE_SIZE * i + 8 + k];
      owners.push(draw);
    }
  }
  const order = orderByDepth(depths);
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
