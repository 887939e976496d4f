/**
 * Finds the instances whose faces overlap in one plane, by sweep and prune over their boxes. Each is put in a
 * layer above the instances that were submitted before it and that it overlaps.
 */
import { boxOfPoints } from '../../math/box.js';
import { identity } from '../../math/matrix.js';
import { dot, vector } from '../../math/vector.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import { Extent } from '../../view/extent.js';
import { faceOf, flatFacesOf, overlapInPlane, PLANE_EPSILON, type FlatFace } from './flat-faces.js';
import { INSTANCE_OPACITY } from './instance.js';

/** The highest layer. More layers order deeper stacks, but their offsets add up. */
const MAX_LAYER = 16;

/** The search ends after comparing this many pairs of boxes. More covers denser scenes, in a longer pause. */
const MAX_COMPARISONS = 1_500_000;

/** Comparing the faces of two instances counts as this many comparisons of boxes. */
const FACE_COST = 500;

/** The number of floats of an instance's matrix. Its colour follows. */
const MATRIX_SIZE = 12;

/** Scratch storage for an instance's matrix. */
const matrix = /* @__PURE__ */ identity();

/** One instance of a batch, in world space. */
export class Candidate {
  layer = 0;
  readonly order: number;
  readonly box: Extent;
  /** The least x of the box. */
  readonly left: number;
  /** The rounding allowance at the instance's distance from the origin. */
  readonly epsilon: number;
  #faces: FlatFace[] | undefined;

  /** `localBox` encloses the flat faces of the batch's primitive. */
  constructor(
    readonly batch: Batch,
    readonly index: number,
    localBox: Extent,
  ) {
    this.order = batch.orders?.[index] ?? 0;
    for (let k = 0; k < MATRIX_SIZE; k++) matrix[4 * (k & 3) + (k >> 2)] = this.#at(k);
    const { x, y, z, halfX, halfY, halfZ } = (this.box = localBox.transform(matrix, new Extent()));
    this.epsilon = PLANE_EPSILON * Math.max(Math.abs(x) + halfX, Math.abs(y) + halfY, Math.abs(z) + halfZ);
    this.left = x - halfX;
  }

  get opacity(): number {
    return this.#at(INSTANCE_OPACITY);
  }

  get faces(): readonly FlatFace[] {
    return (this.#faces ??= flatFacesOf(this.batch.primitive).faces.map(({ corners }) =>
      faceOf(corners.map(({ x, y, z }) => vector(this.#row(0, x, y, z), this.#row(1, x, y, z), this.#row(2, x, y, z)))),
    ));
  }

  /** Whether another instance has the same floats from `start` up to `end`. */
  equalsIn(other: Candidate, start: number, end: number): boolean {
    for (let k = start; k < end; k++) if (this.#at(k) !== other.#at(k)) return false;
    return true;
  }

  #at(offset: number): number {
    return this.batch.instances[INSTANCE_SIZE * this.index + offset];
  }

  #row(row: number, x: number, y: number, z: number): number {
    return this.#at(4 * row) * x + this.#at(4 * row + 1) * y + this.#at(4 * row + 2) * z + this.#at(4 * row + 3);
  }
}

/** Whether the picture could show which of two coplanar instances is in front. */
function needsLayers(a: Candidate, b: Candidate): boolean {
  const { material } = a.batch;
  const isPlain = !material.texture && !a.batch.primitive.colors && !b.batch.primitive.colors;
  return !(isPlain && material === b.batch.material && a.equalsIn(b, MATRIX_SIZE, INSTANCE_SIZE));
}

/** Whether two boxes overlap along at least two axes, and at least touch along the third. */
function mayShareArea(a: Extent, b: Extent, epsilon: number): boolean {
  const y = a.halfY + b.halfY - Math.abs(a.y - b.y);
  const z = a.halfZ + b.halfZ - Math.abs(a.z - b.z);
  if (y < -epsilon || z < -epsilon) return false;
  const x = a.halfX + b.halfX - Math.abs(a.x - b.x);
  return Number(x > epsilon) + Number(y > epsilon) + Number(z > epsilon) >= 2;
}

function isTied(earlier: Candidate, later: Candidate, epsilon: number): boolean {
  // The face on which a solid rests points the other way, and cannot be seen unless the solid is translucent.
  const isSolid = later.faces.length > 1 && later.opacity === 1;
  const sign = earlier.batch.isClockwise === later.batch.isClockwise ? 1 : -1;
  return later.faces.some((face) =>
    earlier.faces.some((other) => {
      const cosine = sign * dot(face.normal, other.normal);
      return (isSolid ? cosine : Math.abs(cosine)) > 0.999 && overlapInPlane(face, other, epsilon);
    }),
  );
}

function candidatesOf(batch: Batch): Candidate[] {
  const corners = flatFacesOf(batch.primitive).faces.flatMap((face) => face.corners);
  const box = new Extent(boxOfPoints(corners));
  return Array.from({ length: corners.length > 0 ? batch.count : 0 }, (_, index) => new Candidate(batch, index, box));
}

/** Returns the instances of triangle batches that belong in a layer above 0, in order of submission. */
export function findLayers(batches: readonly Batch[]): Candidate[] {
  const candidates = batches.flatMap(candidatesOf).sort((a, b) => a.left - b.left);
  const ties: { earlier: Candidate; later: Candidate }[] = [];
  let comparisons = 0;
  for (let i = 0; i < candidates.length && comparisons < MAX_COMPARISONS; i++) {
    const a = candidates[i];
    for (let j = i + 1; j < candidates.length; j++, comparisons++) {
      const b = candidates[j];
      const epsilon = a.epsilon + b.epsilon;
      if (b.left > a.box.x + a.box.halfX + epsilon) break;
      if (!mayShareArea(a.box, b.box, epsilon) || !needsLayers(a, b)) continue;
      comparisons += FACE_COST;
      const [earlier, later] = a.order < b.order ? [a, b] : [b, a];
      if (isTied(earlier, later, epsilon)) ties.push({ earlier, later });
    }
  }
  ties.sort((a, b) => a.later.order - b.later.order);
  for (const { earlier, later } of ties) later.layer = Math.min(Math.max(later.layer, earlier.layer + 1), MAX_LAYER);
  return [...new Set(ties.map(({ later }) => later))];
}
