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
 * A search compares at most so many pairs of instances, the simplest first, and reads at most so many of their
 * triangles. More covers denser scenes, in a longer pause.
 */
const MAX_PAIRS = 4096;
const MAX_TRIANGLES = 2 ** 21;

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

/** The triangles that the current search may still read. */
let budget = 0;

/** The rounding allowance at a box's distance from the origin. */
const epsilonOf = ({ x, y, z, halfX, halfY, halfZ }: Extent): number =>
  PLANE_EPSILON * Math.max(Math.abs(x) + halfX, Math.abs(y) + halfY, Math.abs(z) + halfZ);

/** One instance of a batch, in world space. */
class Instance {
  layer = 0;
  #planes: Triangle[] | undefined;

  constructor(
    readonly batch: Batch,
    readonly index: number,
    readonly flatness: Flatness,
  ) {}

  get order(): number {
    return this.batch.orders?.[this.index] ?? 0;
  }

  /** A triangle in each plane. */
  get planes(): readonly Triangle[] {
    return (this.#planes ??= this.flatness.planes.map((face) => this.#triangle(face)));
  }

  at(offset: number): number {
    return this.batch.instances[INSTANCE_SIZE * this.index + offset];
  }

  /** Returns the box of the faces. */
  box(out = new Extent()): Extent {
    for (let k = 0; k < INSTANCE_COLOR; k++) matrix[4 * (k & 3) + (k >> 2)] = this.at(k);
    return this.flatness.box.transform(matrix, out);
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

function isTied(earlier: Instance, later: Instance): boolean {
  // The face on which a solid rests points the other way, and cannot be seen unless the solid is translucent.
  const isSolid = !later.flatness.isPlanar && later.at(INSTANCE_OPACITY) === 1;
  const sign = earlier.batch.isClockwise === later.batch.isClockwise ? 1 : -1;
  const areParallel = (a: Triangle, b: Triangle): boolean => {
    const cosine = sign * dot(a.normal, b.normal);
    return (isSolid ? cosine : Math.abs(cosine)) > 0.999;
  };
  const [earlierBox, laterBox] = [earlier.box(), later.box()];
  const epsilon = epsilonOf(earlierBox) + epsilonOf(laterBox);
  const mayBeCoplanar = (a: Triangle, b: Triangle): boolean =>
    areParallel(a, b) && heightOver(a, b.corners[0]) <= epsilon + PLANE_ANGLE * distance(a.corners[0], b.corners[0]);
  const hasFewPlanes = earlier.flatness.planes.length * later.flatness.planes.length <= MAX_PLANE_PAIRS;
  if (hasFewPlanes && !earlier.planes.some((a) => later.planes.some((b) => mayBeCoplanar(a, b)))) return false;

  const below = earlier.trianglesNear(laterBox, epsilon);
  const triangles = below.concat(later.trianglesNear(earlierBox, epsilon));
  const sweep = new BoxSweep();
  for (const { corners } of triangles) sweep.add(new Extent(boxOfPoints(corners)), epsilon / 2);
  return sweep.somePair((i, j) => {
    const [a, b] = [triangles[i], triangles[j]];
    return i < below.length !== j < below.length && areParallel(a, b) && overlapInPlane(a, b, epsilon);
  });
}

/** Returns the instances of triangle batches that belong in a layer above 0. */
export function findLayers(batches: readonly Batch[]): Instance[] {
  const instances: Instance[] = [];
  const sweep = new BoxSweep();
  const box = new Extent();
  for (const batch of batches) {
    const flatness = flatnessOf(batch.primitive);
    for (let index = 0; index < batch.count; index++) {
      const instance = new Instance(batch, index, flatness);
      instances.push(instance);
      sweep.add(instance.box(box), epsilonOf(box));
    }
  }
  const pairs: { earlier: Instance; later: Instance; size: number }[] = [];
  sweep.somePair((i, j) => {
    const [a, b] = [instances[i], instances[j]];
    const size = a.flatness.faces.length + b.flatness.faces.length;
    if (differ(a, b)) pairs.push({ earlier: a.order < b.order ? a : b, later: a.order < b.order ? b : a, size });
    return pairs.length === MAX_PAIRS;
  });
  budget = MAX_TRIANGLES;
  const ties = pairs.sort((a, b) => a.size - b.size).filter(({ earlier, later }) => isTied(earlier, later));
  ties.sort((a, b) => a.later.order - b.later.order);
  for (const { earlier, later } of ties) later.layer = Math.min(Math.max(later.layer, earlier.layer + 1), MAX_LAYER);
  return instances.filter(({ layer }) => layer > 0);
}
