/** Puts translucent instances roughly in order from far to near, for the layers that depth peeling does not reach. */
import type { Matrix4, Point3D } from '../../base/types.js';
import { addScaled, subtract, vector, vectorAt } from '../../math/vector.js';
import { gather } from '../../scene/geometry/parts/indices.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import { nextRevision } from '../../view/passes/draw/instance.js';
import { hasRevisions, revisionsOf } from '../shared/draw-mesh.js';
import { viewRow } from '../shared/instance.js';

/** A mesh's centre is estimated from at most this many of its vertices. More are slower, and rarely change the order. */
const CENTER_SAMPLES = 16;

const ROW_Z = 2;

/** Returns the centre relative to the primitive's origin. */
function centerOf({ positions, origin }: Primitive): Point3D {
  const count = Math.min(positions.length / 3, CENTER_SAMPLES);
  let center = vector(0, 0, 0);
  for (let i = 0; i < count; i++) {
    const point = vectorAt(positions, 3 * Math.floor((i * positions.length) / (3 * count)));
    center = addScaled(center, subtract(point, origin), 1 / count);
  }
  return center;
}

/** Returns a batch with its instances in order, and their mean z in view space, which is negative ahead of the eye. */
function sortInstances(batch: Batch, worldToView: Matrix4): { batch: Batch; z: number } {
  const { primitive, material, isClockwise, normalSign, count } = batch;
  const center = centerOf(primitive);
  const depths = new Float64Array(count).map((_, i) => {
    const row = viewRow(batch, i, worldToView, ROW_Z);
    return row[0] * center.x + row[1] * center.y + row[2] * center.z + row[3];
  });
  const z = depths.reduce((sum, depth) => sum + depth, 0) / count;
  if (count === 1) return { batch, z };
  const order = Array.from(depths, (_, i) => i).sort((a, b) => depths[a] - depths[b]);
  const instances = gather(batch.instances, INSTANCE_SIZE, order);
  return { batch: { primitive, material, isClockwise, normalSign, count, instances, revision: nextRevision() }, z };
}

/** Sorts the instances within each batch, and then the batches. So the order costs no draw calls. */
export class DepthSorter {
  #revisions: readonly number[] = [];
  #worldToView: Matrix4 | null = null;
  #sorted: Batch[] = [];

  sort(batches: readonly Batch[], worldToView: Matrix4): readonly Batch[] {
    const isStill = hasRevisions(batches, this.#revisions) && this.#worldToView?.every((v, i) => v === worldToView[i]);
    if (isStill) return this.#sorted;
    this.#revisions = revisionsOf(batches);
    this.#worldToView = worldToView;
    const sorted = batches.map((batch) => sortInstances(batch, worldToView)).sort((a, b) => a.z - b.z);
    return (this.#sorted = sorted.map(({ batch }) => batch));
  }
}
