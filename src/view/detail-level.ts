import { boxDiagonal } from '../math/box.js';
import type { Matrix4 } from '../math/types.js';
import { clamp } from '../math/vector.js';
import type { Detail } from '../mesh/detail.js';
import { DEFAULT_SETTINGS, type Subdivision } from '../scene/settings.js';
import type { CachedShape } from './cache/cached-shape.js';
import { Extent } from './extent.js';
import type { Look } from './look.js';
import type { Projection } from './projection.js';

/** Levels are 2·log₂ of a scale, so detail moves in steps of √2. A key holds its level in its low bits. */
const MAX_LEVEL = 1000;
const LEVEL_KEYS = 2048;
/** The most halvings of an axis in a stretch, and the most levels by which a boundary is coarser than its surface. */
const MAX_OFFSET = 31;

/** A surface that reaches the camera has no size on screen, and is divided as if it were this many pixels across. */
const PIXELS_AT_CAMERA = 5000;

/** Without a camera, as in a bounds loop, a shape is divided as if it were this many pixels across. */
const PIXELS_UNSEEN = 1000;

/**
 * Turns a subdivision style into a {@link Detail} in a shape's own units, by bounding how much the transform and
 * the camera can enlarge any part of it. One object serves a whole pass: `choose` overwrites the last choice.
 */
export class DetailLevel {
  /** Together, what the cache knows the choice by. */
  family = '';
  key = 0;
  #subdivision: Subdivision = DEFAULT_SETTINGS.subdivision;
  #level = 0;
  /** Whether `#halvings` and `#coarser` are in use. */
  #isStretched = false;
  #hasBoundaries = false;
  readonly #halvings = [0, 0, 0];
  readonly #coarser = [0, 0, 0, 0];
  readonly #seen = new Extent();
  readonly #projection: Projection | null;
  readonly #coarsening: number;

  /** `coarsening` is how many levels to go below what adaptive styles ask for. */
  constructor(projection: Projection | null, coarsening = 0) {
    this.#projection = projection;
    this.#coarsening = coarsening;
  }

  /** `modelView` takes the shape to view space, or to world space if there is no projection. */
  choose(shape: CachedShape, look: Look, modelView: Matrix4): this {
    const { curved } = shape.kind;
    const { method } = (this.#subdivision = curved ? look.settings.subdivision : DEFAULT_SETTINGS.subdivision);
    this.family = curved ? look.subdivisionKey : '';
    this.key = this.#level = 0;
    this.#isStretched = this.#hasBoundaries = false;
    if (!curved || method === 'constant') return this;

    const scale = this.#squaredScale(modelView);
    const projection = this.#projection;
    if (method === 'world' || method === 'worldTolerance') this.#level = this.#levelOf(scale);
    else if (projection === null) this.#level = this.#levelOf((PIXELS_UNSEEN / boxDiagonal(shape.bounds)) ** 2);
    else if (projection.isPerspective) this.#chooseInPerspective(shape, modelView, scale, projection);
    else this.#level = this.#levelOf(scale * projection.pixelsPerUnit ** 2);

    let offsets = 0;
    if (this.#isStretched) for (const count of this.#halvings) offsets = offsets * (MAX_OFFSET + 1) + count;
    offsets *= (MAX_OFFSET + 1) ** 4;
    if (this.#hasBoundaries) offsets += this.#coarser.reduce((sum, count) => sum * (MAX_OFFSET + 1) + count);
    this.key = offsets * LEVEL_KEYS + this.#level + MAX_LEVEL;
    return this;
  }

  /** Whether the choice is of the level in `key`, or of a finer one. */
  isAsFineAs(key: number): boolean {
    return this.key % LEVEL_KEYS >= key % LEVEL_KEYS;
  }

  detail(): Detail {
    const { method, c1, c2 } = this.#subdivision;
    if (method === 'constant') return { method, u: c1, v: c2 };
    const limitAt = (level: number): number => clamp(c1 * 2 ** (-level / 2), 1e-300, 1e300);
    const [x, y, z] = this.#halvings.map((count) => 2 ** -count);
    return {
      method: method === 'world' || method === 'screen' ? 'length' : 'tolerance',
      limit: limitAt(this.#level),
      stretch: this.#isStretched ? { x, y, z } : undefined,
      boundaryLimits: this.#hasBoundaries ? this.#coarser.map((count) => limitAt(this.#level - count)) : undefined,
    };
  }

  /** The slack keeps rounding in a rotation from tipping a scale of exactly 1 into the next level. */
  #levelOf(squaredScale: number): number {
    return clamp(Math.ceil(Math.log2(squaredScale) - 1e-9) - this.#coarsening, -MAX_LEVEL, MAX_LEVEL) || 0;
  }

  /**
   * Chooses the stretch, and bounds the square of how much the matrix lengthens a stretched vector: the largest
   * eigenvalue of its Gram matrix, by Gershgorin's circles.
   */
  #squaredScale(m: Matrix4): number {
    const xx = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
    const yy = m[4] * m[4] + m[5] * m[5] + m[6] * m[6];
    const zz = m[8] * m[8] + m[9] * m[9] + m[10] * m[10];
    const xy = Math.abs(m[0] * m[4] + m[1] * m[5] + m[2] * m[6]);
    const xz = Math.abs(m[0] * m[8] + m[1] * m[9] + m[2] * m[10]);
    const yz = Math.abs(m[4] * m[8] + m[5] * m[9] + m[6] * m[10]);
    const longest = Math.max(xx, yy, zz);
    this.#isStretched = 3.999 * Math.min(xx, yy, zz) < longest;
    if (!this.#isStretched) return Math.max(xx + xy + xz, xy + yy + yz, xz + yz + zz);
    const halve = (axis: number, squared: number): number =>
      2 ** (this.#halvings[axis] = Math.min(Math.floor(Math.log2(longest / squared) / 2 + 1e-3), MAX_OFFSET));
    const x = halve(0, xx);
    const y = halve(1, yy);
    const z = halve(2, zz);
    return Math.max(x * (x * xx + y * xy + z * xz), y * (x * xy + y * yy + z * yz), z * (x * xz + y * yz + z * zz));
  }

  #chooseInPerspective(shape: CachedShape, modelView: Matrix4, scale: number, projection: Projection): void {
    const seen = shape.extent.transform(modelView, this.#seen);
    const { z, halfX, halfY, halfZ } = seen;
    let magnification = squaredMagnification(seen, projection);
    if (-z - halfZ < projection.hither && shape.kind.curved === 'surface') {
      magnification = Math.min(magnification, PIXELS_AT_CAMERA ** 2 / (4 * (halfX ** 2 + halfY ** 2 + halfZ ** 2)));
    }
    const level = (this.#level = this.#levelOf(scale * magnification));
    // If even the far side is at this level, so is every boundary.
    if (!shape.kind.boundaries || this.#levelOf(scale * (projection.pixelsPerUnit / (halfZ - z)) ** 2) >= level) return;
    const { boundaries } = shape;
    for (let side = 0; side < boundaries.length; side++) {
      const box = boundaries[side]?.transform(modelView, seen);
      const own = box ? this.#levelOf(scale * squaredMagnification(box, projection)) : level;
      this.#coarser[side] = clamp(level - own, 0, MAX_OFFSET);
      if (own < level) this.#hasBoundaries = true;
    }
  }
}

/** The square of the most pixels that a unit can cover inside a box: it grows with nearness, and away from the axis. */
function squaredMagnification({ x, y, z, halfX, halfY, halfZ }: Extent, projection: Projection): number {
  const depth = Math.max(-z - halfZ, projection.hither) ** 2;
  const slope = Math.min(((Math.abs(x) + halfX) ** 2 + (Math.abs(y) + halfY) ** 2) / depth, projection.widestSlope);
  return (projection.pixelsPerUnit ** 2 * (1 + slope)) / depth;
}
