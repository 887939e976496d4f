/**
 * Dynamic batching: the instances of many batches are transformed on the CPU and copied into one mesh of triangles
 * and one of strokes, so that only a change of material needs another draw call.
 */
import { vector } from '../../math/vector.js';
import { IDENTITY_INSTANCE, type Batch } from '../../view/draw-list.js';
import { drawOf, hasRevisions, isStroked, revisionsOf, sumOver, type Draw, type DrawMesh } from './draw-mesh.js';
import { allocateVertices, transformInstance } from './instance.js';

/** A batch of at most this many vertices counts as small. A higher limit saves draw calls, but copies more vertices. */
const MAX_SMALL_VERTICES = 32;
/** Fewer small batches than this are drawn separately, since their draw calls cost less than a merged mesh does. */
const MIN_SMALL_BATCHES = 32;

/** The revision of the only instance of a merged mesh. No batch of a view has it. */
const MERGED_REVISION = -1;

/** A merged mesh, and the number of indices that have been written to it. */
interface MergeTarget {
  readonly mesh: DrawMesh;
  length: number;
}

/**
 * Merges draws, and returns for each one its range of a merged mesh. The merged meshes are in world space, so they
 * stay valid while the camera moves. Returned draws that can share a draw call have the same batch.
 */
function merge(draws: readonly Draw[]): Draw[] {
  const vertexCount = sumOver(draws, ({ batch, mesh }) => (batch.count * mesh.positions.length) / 3);
  const vertices = allocateVertices(vertexCount);
  const uvs = draws.some(({ batch }) => batch.material.texture) ? new Float32Array(2 * vertexCount) : undefined;
  const centroids = draws.some(({ mesh }) => mesh.centroids) ? vertices.centroids : undefined;
  const createTarget = (topology: DrawMesh['topology'], members: readonly Draw[]): MergeTarget => {
    const indices = new Uint32Array(sumOver(members, (draw) => draw.batch.count * draw.end * repeatsOf(draw)));
    const origin = vector(0, 0, 0);
    return { mesh: { ...vertices, centroids, uvs, topology, indices, origin, isTransient: true }, length: 0 };
  };
  const surfaceDraws = draws.filter((draw) => !isStroked(draw));
  const triangles = createTarget('triangles', surfaceDraws);
  const strokes = createTarget('lines', draws.filter(isStroked));

  const mergedBatches = new Map<Batch | number, Batch>();
  let firstVertex = 0;
  return draws.map((draw) => {
    const { batch, mesh } = draw;
    const target = isStroked(draw) ? strokes : triangles;
    const start = target.length;
    for (let instance = 0; instance < batch.count; instance++) {
      transformInstance(batch, mesh, instance, vertices, firstVertex);
      if (mesh.uvs) uvs?.set(mesh.uvs, 2 * firstVertex);
      appendIndices(target, draw, firstVertex);
      firstVertex += mesh.positions.length / 3;
    }
    const key = batchKey(draw);
    let mergedBatch = mergedBatches.get(key);
    if (!mergedBatch) {
      mergedBatch = createMergedBatch(draw);
      mergedBatches.set(key, mergedBatch);
    }
    return { batch: mergedBatch, mesh: target.mesh, start, end: target.length };
  });
}

/** The number of times that each index is written. A point becomes a segment of zero length with no neighbours. */
const repeatsOf = ({ mesh }: Draw): number => (mesh.topology === 'points' ? 4 : 1);

/** Appends the indices of one instance. Clockwise triangles are reversed, so that a merged mesh has one winding. */
function appendIndices(target: MergeTarget, draw: Draw, firstVertex: number): void {
  const source = draw.mesh.indices;
  const { indices } = target.mesh;
  let { length } = target;
  if (draw.batch.isClockwise && !isStroked(draw)) {
    for (let i = 0; i < draw.end; i += 3) {
      for (let k = 2; k >= 0; k--) indices[length++] = firstVertex + source[i + k];
    }
  } else {
    const repeats = repeatsOf(draw);
    for (let i = 0; i < draw.end; i++) {
      for (let k = 0; k < repeats; k++) indices[length++] = firstVertex + source[i];
    }
  }
  target.length = length;
}

/** Draws have the same key if they have the same material, topology and use of a texture. A marker shares with none. */
function batchKey({ batch, mesh }: Draw): Batch | number {
  if (batch.primitive.marker) return batch;
  const base = 4 * batch.material.id;
  if (mesh.topology === 'points') return base + 3;
  if (mesh.uvs && batch.material.texture) return base + 2;
  return mesh.topology === 'lines' ? base + 1 : base;
}

function createMergedBatch({ batch, mesh }: Draw): Batch {
  const material = { ...batch.material, texture: mesh.uvs ? batch.material.texture : null, vertexColors: true };
  const { primitive } = batch;
  return {
    primitive,
    material,
    isClockwise: false,
    normalSign: 1,
    count: 1,
    instances: IDENTITY_INSTANCE,
    revision: MERGED_REVISION,
  };
}

const isSmall = ({ count, primitive, nets }: Batch): boolean =>
  count * primitive.positions.length <= 3 * MAX_SMALL_VERTICES && !primitive.marker && !nets;

/** Merges small batches, so that thousands of separate points, lines or polygons take only a few draw calls. */
export class SmallBatchMerger {
  #revisions: readonly number[] = [];
  /** The merged draw of each small batch. They are kept for as long as the batches have `#revisions`. */
  #merged: Draw[] = [];

  /** Returns draws that give the same picture as the batches, in the same order. */
  draws(batches: readonly Batch[]): Draw[] {
    let small = batches.filter(isSmall);
    if (small.length < MIN_SMALL_BATCHES) small = [];
    if (!hasRevisions(small, this.#revisions)) {
      this.#revisions = revisionsOf(small);
      this.#merged = merge(small.map(drawOf));
    }
    const draws: Draw[] = [];
    let nextSmall = 0;
    for (const batch of batches) {
      if (batch !== small[nextSmall]) {
        draws.push(drawOf(batch));
        continue;
      }
      const merged = this.#merged[nextSmall++];
      const previous = draws.at(-1);
      if (merged.batch === previous?.batch) previous.end = merged.end;
      else draws.push({ ...merged });
    }
    return draws;
  }
}
