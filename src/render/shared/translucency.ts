/**
 * Sorts translucent triangles and strokes from back to front by the depth of their centroids, which is the painter's
 * algorithm without splitting. In view space z is negative ahead of the eye, so back to front is increasing z.
 */
import type { Matrix4 } from '../../base/types.js';
import { gather } from '../../scene/geometry/parts/indices.js';
import { INSTANCE_SIZE, type DrawList } from '../../view/draw-list.js';
import { nextRevision } from '../../view/passes/draw/instance.js';
import {
  drawOf,
  hasRevisions,
  indicesPerElement,
  isStroked,
  revisionsOf,
  sumOver,
  type Draw,
  type DrawMesh,
} from './draw-mesh.js';
import { viewRow } from './instance.js';
import { merge } from './merge.js';

/**
 * Beyond this many triangles and strokes, or this many draws after sorting them, whole instances are sorted instead.
 * Higher limits blend larger scenes in the right order, but cost more time in every frame in which something moves.
 */
const MAX_SORTED_ELEMENTS = 100_000;
const MAX_SORTED_DRAWS = 4000;

const ROW_Z = 2;

/** Sorts translucent batches. It returns the same draws again for as long as they and the camera stay still. */
export class DepthSorter {
  #revisions: readonly number[] = [];
  #worldToView: Matrix4 | null = null;
  /** The batches as ranges of merged meshes, or `null` if they are sorted by instance. */
  #merged: Draw[] | null = null;
  #sorted: Draw[] = [];

  sort({ translucent: batches, worldToView }: DrawList): readonly Draw[] {
    const isChanged = !hasRevisions(batches, this.#revisions);
    if (!isChanged && this.#worldToView?.every((value, i) => value === worldToView[i])) return this.#sorted;
    this.#worldToView = worldToView;
    const draws = batches.map(drawOf);
    const elementCount = sumOver(draws, ({ batch }) => batch.count * batch.primitive.count);
    if (isChanged) {
      // A single surface needs no merging, because `sortInstances` puts its triangles in order too.
      const isSingleSurface = draws.length === 1 && batches[0].count === 1 && !isStroked(draws[0]);
      this.#revisions = revisionsOf(batches);
      this.#merged = elementCount > MAX_SORTED_ELEMENTS || isSingleSurface ? null : merge(draws);
    }
    const byElement = this.#merged && sortElements(this.#merged, elementCount, worldToView);
    this.#sorted = byElement ?? sortInstances(draws, worldToView);
    return this.#sorted;
  }
}

/**
 * Returns the indices of `depths` in order of increasing depth, keeping the order of ties. Each depth is quantized
 * into the high word of a little-endian 64-bit key, above its index, so that the sort needs no comparison function.
 */
function backToFrontOrder(depths: Float64Array): Uint32Array {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < depths.length; i++) {
    min = Math.min(min, depths[i]);
    max = Math.max(max, depths[i]);
  }
  const keys = new BigUint64Array(depths.length);
  const words = new Uint32Array(keys.buffer);
  for (let i = 0; i < depths.length; i++) {
    words[2 * i] = i;
    words[2 * i + 1] = ((depths[i] - min) / (max - min)) * 0xffffffff;
  }
  keys.sort();
  for (let i = 0; i < depths.length; i++) words[i] = words[2 * i];
  return words.subarray(0, depths.length);
}

/** Writes the view-space z of the centroid of each element of a draw's first instance to `out`, from `offset` on. */
function writeElementDepths(
  { batch, mesh, start, end }: Draw,
  worldToView: Matrix4,
  out: Float64Array,
  offset: number,
): void {
  const { positions, indices, origin } = mesh;
  const [x, y, z, translation] = viewRow(batch, 0, worldToView, ROW_Z);
  const constant = translation - x * origin.x - y * origin.y - z * origin.z;
  const stride = indicesPerElement(mesh);
  // A stroke's own vertices are the middle two of its four indices.
  const firstCorner = mesh.topology === 'triangles' ? 0 : 1;
  for (let i = start; i < end; i += stride) {
    let sum = 0;
    for (let corner = firstCorner; corner < 3; corner++) {
      const at = 3 * indices[i + corner];
      sum += x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
    }
    out[offset++] = constant + sum / (3 - firstCorner);
  }
}

/** The indices of a merged mesh in sorted order, and the number that have been written. */
interface SortedIndices {
  readonly mesh: DrawMesh;
  readonly indices: Uint32Array;
  length: number;
}

function allocateSortedIndices(mesh: DrawMesh): SortedIndices {
  const indices = new Uint32Array(mesh.indices.length);
  // WebGL expands strokes into quads in the order of their mesh's indices, so sorted strokes need a new mesh.
  return { mesh: mesh.topology === 'triangles' ? mesh : { ...mesh, indices }, indices, length: 0 };
}

/** Sorts all the triangles and strokes of merged draws. It returns `null` if the result would take too many draws. */
function sortElements(draws: Draw[], elementCount: number, worldToView: Matrix4): Draw[] | null {
  const depths = new Float64Array(elementCount);
  const drawIndices = new Uint32Array(elementCount);
  const firstIndices = new Uint32Array(elementCount);
  let next = 0;
  draws.forEach((draw, drawIndex) => {
    writeElementDepths(draw, worldToView, depths, next);
    for (let index = draw.start; index < draw.end; index += indicesPerElement(draw.mesh), next++) {
      drawIndices[next] = drawIndex;
      firstIndices[next] = index;
    }
  });

  let triangles: SortedIndices | undefined;
  let strokes: SortedIndices | undefined;
  const sorted: Draw[] = [];
  const order = backToFrontOrder(depths);
  for (let i = 0; i < elementCount; i++) {
    const element = order[i];
    const { batch, mesh } = draws[drawIndices[element]];
    let out: SortedIndices;
    if (mesh.topology === 'triangles') out = triangles ??= allocateSortedIndices(mesh);
    else out = strokes ??= allocateSortedIndices(mesh);
    if (sorted.at(-1)?.batch !== batch) {
      if (sorted.length === MAX_SORTED_DRAWS) return null;
      sorted.push({ batch, mesh: out.mesh, indices: out.indices, start: out.length, end: 0 });
    }
    const stride = indicesPerElement(mesh);
    for (let k = 0; k < stride; k++) out.indices[out.length++] = mesh.indices[firstIndices[element] + k];
    sorted[sorted.length - 1].end = out.length;
  }
  return sorted;
}

/** Returns a draw with its triangles in the order that is right for its first instance. */
function sortTriangles(draw: Draw, worldToView: Matrix4): Draw {
  const depths = new Float64Array(draw.end / 3);
  writeElementDepths(draw, worldToView, depths, 0);
  return { ...draw, indices: gather(draw.mesh.indices, 3, backToFrontOrder(depths)) };
}

/** The mean of a mesh's vertices relative to its origin, in homogeneous coordinates. */
function centroidOf({ positions, origin }: DrawMesh): number[] {
  const centroid = [-origin.x, -origin.y, -origin.z, 1];
  for (let i = 0; i < positions.length; i++) centroid[i % 3] += (3 * positions[i]) / positions.length;
  return centroid;
}

/** Sorts whole instances by their centroids. Consecutive instances of one batch stay in one draw. */
function sortInstances(draws: Draw[], worldToView: Matrix4): Draw[] {
  const depths = new Float64Array(sumOver(draws, ({ batch }) => batch.count));
  const instances = new Float32Array(INSTANCE_SIZE * depths.length);
  const drawOfInstance: Draw[] = [];
  for (const unsorted of draws) {
    const draw = isStroked(unsorted) ? unsorted : sortTriangles(unsorted, worldToView);
    const { batch } = draw;
    const centroid = centroidOf(draw.mesh);
    instances.set(batch.instances.subarray(0, INSTANCE_SIZE * batch.count), INSTANCE_SIZE * drawOfInstance.length);
    for (let i = 0; i < batch.count; i++) {
      const rowZ = viewRow(batch, i, worldToView, ROW_Z);
      for (let k = 0; k < 4; k++) depths[drawOfInstance.length] += centroid[k] * rowZ[k];
      drawOfInstance.push(draw);
    }
  }

  const order = backToFrontOrder(depths);
  const sortedInstances = gather(instances, INSTANCE_SIZE, order);
  const sorted: Draw[] = [];
  for (let first = 0; first < order.length;) {
    const draw = drawOfInstance[order[first]];
    let end = first + 1;
    while (end < order.length && drawOfInstance[order[end]] === draw) end++;
    const run = {
      instances: sortedInstances.subarray(INSTANCE_SIZE * first),
      count: end - first,
      revision: nextRevision(),
    };
    sorted.push({ ...draw, batch: { ...draw.batch, ...run, orders: undefined } });
    first = end;
  }
  return sorted;
}
