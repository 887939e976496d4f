/**
 * Finds the instances that have overlapping triangles in one plane. Each is put in a layer above the instances that were
 * submitted before it and that it overlaps. Sweep and prune first pairs the instances, and then the triangles of a pair
 * that has a plane in common.
 */
import type { Point3D, Vector3D } from '../../base/types.js';
import { boxOfPoints } from '../../math/box.js';
import { identity } from '../../math/matrix.js';
import { cross, distance, dot, normalize, subtract, vector } from '../../math/vector.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import { Extent } from '../../view/extent.js';
import { BoxSweep } from './box-sweep.js';
import { flatnessOf, type Flatness } from './flatness.js';
import { INSTANCE_COLOR, INSTANCE_OPACITY } from './instance.js';

/** The highest layer. More layers order deeper stacks, but their offsets add up. */
const MAX_LAYER = 16;

/**
 * A search compares at most so many planes, to find at most so many pairs of instances that may have one in common. It
 * reads at most so many triangles of those, the simplest pairs first. More covers denser scenes, in a longer pause.
 */
const MAX_PLANE_COMPARISONS = 2 ** 21;
const MAX_PAIRS = 2 ** 14;
const MAX_TRIANGLES = 2 ** 21;

/** Fetching the planes of a pair counts as this many comparisons. */
const PAIR_COST = 8;

/** Two instances whose faces make at most this many pairs have them all compared, which is quicker than sorting them. */
const MAX_UNSORTED_PAIRS = 16;

/** A triangle that is near the other instance counts as this many, since it is stored and sorted too. */
const NEAR_TRIANGLE_COST = 48;

/**
 * The planes of two instances are compared before their triangles, unless that takes more comparisons than this. One
 * triangle stands for each plane, so the two may be out of line by the angle, in radians.
 */
const MAX_PLANE_PAIRS = 1024;
const PLANE_ANGLE = 1e-3;

/** Distances below this fraction of the size of the coordinates are taken to be the rounding of single precision. */
const PLANE_EPSILON = 1e-6;

/** A triangle in world space, with its unit normal. */
interface Triangle {
  readonly corners: readonly Point3D[];
  readonly normal: Vector3D;
}

const matrix = /* @__PURE__ */ identity();

/** The planes that the current search may still compare, and then the triangles that it may still read. */
let budget = 0;

/** The rounding allowance at a box's distance from the origin. */
const epsilonOf = ({ x, y, z, halfX, halfY, halfZ }: Extent): number =>
  PLANE_EPSILON * Math.max(Math.abs(x) + halfX, Math.abs(y) + halfY, Math.abs(z) + halfZ);

/** One instance of a batch, in world space. */
class Instance {
  readonly order: number;
  /** The box of the faces, and the rounding allowance at its distance from the origin. */
  readonly box: Extent;
  readonly epsilon: number;
  #planes: Triangle[] | undefined;
  #triangles: Triangle[] | undefined;

  constructor(
    readonly batch: Batch,
    readonly index: number,
    readonly flatness: Flatness,
  ) {
    for (let k = 0; k < INSTANCE_COLOR; k++) matrix[4 * (k & 3) + (k >> 2)] = this.at(k);
    this.order = batch.orders?.[index] ?? 0;
    this.box = flatness.box.transform(matrix, new Extent());
    this.epsilon = epsilonOf(this.box);
  }

  /** A triangle in each plane. */
  get planes(): readonly Triangle[] {
    return (this.#planes ??= this.flatness.planes.map((face) => this.#triangle(face)));
  }

  get triangles(): readonly Triangle[] {
    return (this.#triangles ??= this.flatness.faces.map((face) => this.#triangle(face)));
  }

  at(offset: number): number {
    return this.batch.instances[INSTANCE_SIZE * this.index + offset];
  }

  /** Returns the faces that reach into a box. It leaves half of the budget for the other instance. */
  trianglesNear({ x, y, z, halfX, halfY, halfZ }: Extent, epsilon: number): Triangle[] {
    const reaches = (face: number, axis: number, center: number, half: number): boolean => {
      const a = this.#coordinate(face, axis) - center;
      const b = this.#coordinate(face + 1, axis) - center;
      const c = this.#coordinate(face + 2, axis) - center;
      return Math.max(Math.min(a, b, c), -Math.max(a, b, c)) <= half + epsilon;
    };
    const triangles: Triangle[] = [];
    const reserve = budget / 2;
    for (const face of this.flatness.faces) {
      if (--budget < reserve) break;
      if (!(reaches(face, 0, x, halfX) && reaches(face, 1, y, halfY) && reaches(face, 2, z, halfZ))) continue;
      triangles.push(this.#triangle(face));
      budget -= NEAR_TRIANGLE_COST;
    }
    return triangles;
  }

  #triangle(face: number): Triangle {
    const pointAt = (i: number): Point3D =>
      vector(this.#coordinate(i, 0), this.#coordinate(i, 1), this.#coordinate(i, 2));
    const [a, b, c] = [pointAt(face), pointAt(face + 1), pointAt(face + 2)];
    return { corners: [a, b, c], normal: normalize(cross(subtract(b, a), subtract(c, a))) };
  }

  #coordinate(corner: number, axis: number): number {
    const { positions, indices, origin } = this.batch.primitive;
    const at = 3 * indices[corner];
    const [x, y, z] = [positions[at] - origin.x, positions[at + 1] - origin.y, positions[at + 2] - origin.z];
    return this.at(4 * axis) * x + this.at(4 * axis + 1) * y + this.at(4 * axis + 2) * z + this.at(4 * axis + 3);
  }
}

/** Whether the picture could show which of two coplanar instances is in front. */
function differ(a: Instance, b: Instance): boolean {
  const { material, primitive } = a.batch;
  if (material !== b.batch.material || material.texture || primitive.colors || b.batch.primitive.colors) return true;
  for (let k = INSTANCE_COLOR; k < INSTANCE_SIZE; k++) if (a.at(k) !== b.at(k)) return true;
  return false;
}

const heightOver = ({ corners, normal }: Triangle, point: Point3D): number =>
  Math.abs(dot(subtract(point, corners[0]), normal));

const liesIn = (triangle: Triangle, plane: Triangle, epsilon: number): boolean =>
  triangle.corners.every((corner) => heightOver(plane, corner) <= epsilon);

/** Whether, seen along a triangle's normal, another is wholly outside one of its sides. */
const hasSeparatingSide = ({ corners, normal }: Triangle, other: Triangle, epsilon: number): boolean =>
  corners.some((corner, i) => {
    const inward = normalize(cross(normal, subtract(corners[(i + 1) % 3], corner)));
    return other.corners.every((point) => dot(subtract(point, corner), inward) <= epsilon);
  });

const overlapInPlane = (a: Triangle, b: Triangle, epsilon: number): boolean =>
  (liesIn(a, b, epsilon) || liesIn(b, a, epsilon)) &&
  !hasSeparatingSide(a, b, epsilon) &&
  !hasSeparatingSide(b, a, epsilon);

/** Whether triangles of two instances are parallel, and face in such a way that the picture could show their order. */
function areParallel(earlier: Instance, later: Instance, a: Triangle, b: Triangle): boolean {
  const cosine = dot(a.normal, b.normal);
  if (!(Math.abs(cosine) > 0.999)) return false;
  // The face on which a solid rests points the other way, and cannot be seen unless the solid is translucent.
  const isSolid = !later.flatness.isPlanar && later.at(INSTANCE_OPACITY) === 1;
  return !isSolid || cosine > 0 === (earlier.batch.isClockwise === later.batch.isClockwise);
}

function mayHaveCommonPlane(earlier: Instance, later: Instance): boolean {
  const count = earlier.flatness.planes.length * later.flatness.planes.length;
  budget -= PAIR_COST + (count > MAX_PLANE_PAIRS ? 0 : count);
  if (count > MAX_PLANE_PAIRS) return true;
  const epsilon = earlier.epsilon + later.epsilon;
  for (const a of earlier.planes) {
    for (const b of later.planes) {
      if (!areParallel(earlier, later, a, b)) continue;
      if (heightOver(a, b.corners[0]) <= epsilon + PLANE_ANGLE * distance(a.corners[0], b.corners[0])) return true;
    }
  }
  return false;
}

function isTied(earlier: Instance, later: Instance): boolean {
  const epsilon = earlier.epsilon + later.epsilon;
  const overlap = (a: Triangle, b: Triangle): boolean =>
    areParallel(earlier, later, a, b) && overlapInPlane(a, b, epsilon);
  if (earlier.flatness.faces.length * later.flatness.faces.length <= MAX_UNSORTED_PAIRS) {
    return earlier.triangles.some((a) => later.triangles.some((b) => overlap(a, b)));
  }
  const below = earlier.trianglesNear(later.box, epsilon);
  const triangles = below.concat(later.trianglesNear(earlier.box, epsilon));
  const sweep = new BoxSweep();
  for (const { corners } of triangles) sweep.add(new Extent(boxOfPoints(corners)), epsilon / 2);
  return sweep.somePair((i, j) => i < below.length !== j < below.length && overlap(triangles[i], triangles[j]));
}

/** Returns the instances of triangle batches that belong in a layer above 0. Those of one rank get the same layer. */
export function findLayers(batches: readonly Batch[]): { batch: Batch; index: number; layer: number }[] {
  const instances: Instance[] = [];
  const sweep = new BoxSweep();
  for (const batch of batches) {
    const flatness = flatnessOf(batch.primitive);
    for (let index = 0; index < batch.count; index++) {
      const instance = new Instance(batch, index, flatness);
      instances.push(instance);
      sweep.add(instance.box, instance.epsilon);
    }
  }
  const pairs: { earlier: Instance; later: Instance; size: number }[] = [];
  budget = MAX_PLANE_COMPARISONS;
  sweep.somePair((i, j) => {
    const earlier = instances[instances[i].order < instances[j].order ? i : j];
    const later = instances[earlier === instances[i] ? j : i];
    if (earlier.order !== later.order && differ(earlier, later) && mayHaveCommonPlane(earlier, later)) {
      pairs.push({ earlier, later, size: earlier.flatness.faces.length + later.flatness.faces.length });
    }
    return pairs.length === MAX_PAIRS || budget < 0;
  });
  budget = MAX_TRIANGLES;
  const ties = pairs.sort((a, b) => a.size - b.size).filter(({ earlier, later }) => isTied(earlier, later));
  ties.sort((a, b) => a.later.order - b.later.order);
  const layers = new Map<number, number>();
  const layerOf = ({ order }: Instance): number => layers.get(order) ?? 0;
  for (const { earlier, later } of ties) {
    layers.set(later.order, Math.min(Math.max(layerOf(later), layerOf(earlier) + 1), MAX_LAYER));
  }
  return instances
    .filter(({ order }) => layers.has(order))
    .map((instance) => ({ batch: instance.batch, index: instance.index, layer: layerOf(instance) }));
}
