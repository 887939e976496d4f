/** Joins the instances of many batches into two meshes, so that only a change of material takes another draw. */
import { vector } from '../../math/vector.js';
import type { Batch } from '../../view/draw-list.js';
import { allocateVertices, placeInstance } from './instance.js';
import { drawOf, isStroked, sum, type Draw, type DrawMesh } from './draw-mesh.js';
import { Poses } from './poses.js';

/** A batch with no more vertices than this is quicker to copy than to draw, if there are enough such batches. */
const MAX_SMALL_VERTICES = 32;
const MIN_SMALL_BATCHES = 32;

/**
 * For each draw, a range of a mesh of all the triangles or of one of all the strokes. Those are in view space, and
 * `motion` is their one instance. Draws of the same kind share a batch.
 */
export function merge(draws: readonly Draw[], motion: Float32Array): Draw[] {
  const vertexCount = sum(draws, ({ batch, mesh }) => (batch.count * mesh.positions.length) / 3);
  const vertices = allocateVertices(vertexCount);
  const uvs = draws.some(({ batch }) => batch.material.texture) ? new Float32Array(2 * vertexCount) : undefined;
  const centers = draws.some(({ mesh }) => mesh.centers) ? vertices.centers : undefined;
  const meshes = (['triangles', 'lines'] as const).map((topology, kind): DrawMesh => {
    const indices = new Uint32Array(
      sum(draws, (draw) => (+isStroked(draw) === kind ? draw.batch.count * draw.end : 0)),
    );
    return { ...vertices, centers, uvs, topology, indices, origin: vector(0, 0, 0), isFleeting: true };
  });
  const filled = [0, 0];
  const batches = new Map<Batch | number, Batch>();
  let vertex = 0;
  return draws.map((draw) => {
    const { batch, mesh, end } = draw;
    const kind = +isStroked(draw);
    const { indices } = meshes[kind];
    const start = filled[kind];
    const isReversed = !kind && batch.isClockwise;
    for (let instance = 0; instance < batch.count; instance++, vertex += mesh.positions.length / 3) {
      placeInstance(batch, mesh, instance, vertices, vertex);
      if (mesh.uvs) uvs?.set(mesh.uvs, 2 * vertex);
      for (let i = 0; i < end; i++)
        indices[filled[kind]++] = vertex + mesh.indices[isReversed ? i + 2 - 2 * (i % 3) : i];
    }
    const texture = mesh.uvs ? batch.material.texture : null;
    const key = batch.primitive.marker
      ? batch
      : 4 * batch.material.id + (mesh.topology === 'points' ? 3 : texture ? 2 : kind);
    let shared = batches.get(key);
    if (!shared) {
      const { primitive } = batch;
      const material = { ...batch.material, texture, vertexColors: true };
      shared = { primitive, material, isClockwise: false, normalSign: 1, count: 1, instances: motion, revision: 0 };
      batches.set(key, shared);
    }
    return { batch: shared, mesh: meshes[kind], indices, start, end: filled[kind] };
  });
}

const isSmall = ({ count, primitive }: Batch): boolean =>
  count * primitive.positions.length <= 3 * MAX_SMALL_VERTICES && !primitive.marker;

/** Draws thousands of separate points, lines or polygons in a few calls. */
export class Merger {
  #poses: Poses | null = null;
  #merged: Draw[] = [];

  /** Draws that have the effect of opaque batches, in the same order. */
  draws(batches: readonly Batch[]): Draw[] {
    const small = batches.filter(isSmall);
    if (small.length < MIN_SMALL_BATCHES) small.length = 0;
    if (!this.#poses || this.#poses.follow(small) === 'changed') {
      this.#poses = new Poses(small);
      this.#merged = merge(small.map(drawOf), this.#poses.motion);
    }
    const draws: Draw[] = [];
    let next = 0;
    for (const batch of batches) {
      const part = batch === small[next] ? this.#merged[next++] : null;
      const last = draws.at(-1);
      if (part && part.batch === last?.batch) last.end = part.end;
      else draws.push(part ? { ...part } : drawOf(batch));
    }
    return draws;
  }
}
