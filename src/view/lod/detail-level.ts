import { boxDiagonal } from '../../math/box.js';
import type { Matrix4 } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import type { Detail } from '../../tessellate/detail.js';
import { DEFAULT_SETTINGS, type Subdivision } from '../../scene/styles/settings.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import type { RenderState } from '../traversal/render-state.js';
import type { Projection } from '../projection.js';

/** Levels are 2·log₂ of a scale, so detail moves in steps of √2. A key holds its level in its low bits. */
const MAX_LEVEL = 1000;
const LEVEL_KEYS = 2048;
/** The most halvings of an axis in a stretch, and the most levels by which a boundary is coarser than its surface. */
const MAX_OFFSET = 31;

/** A surface that reaches the camera has no size on screen, and is divided as if it were this many pixels across. */
const PIXELS_AT_CAMERA = 5000;

/** Without a camera, as in a bounds loop, a shape is divided as if it were this many pixels across. */
const PIXELS_UNSEEN = 1000;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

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
  /** What `#measure` found. It is kept here since a returned fraction would be an allocation. */
  #squaredScale = 0.5;
  /** The `linearId` that it was found for. */
  #measured = -1;
  readonly #projection: Projection | null;
  readonly #coarsening: number;

  /** `coarsening` is how many levels to go below what adaptive styles ask for. */
  constructor(projection: Projection | null, coarsening = 0) {
    this.#projection = projection;
    this.#coarsening = coarsening;
  }

  /**
   * `modelView` takes the shape to view space, or to world space if there is no projection. `seen` is its extent
   * there, if that is known. Calls with the same `linearId`, from 0 up, must have the same upper 3 × 3.
   */
  choose(shape: CachedShape, look: RenderState, modelView: Matrix4, seen?: Extent, linearId = -1): this {
    const { curved } = shape;
    const { method } = (this.#subdivision = curved ? look.settings.subdivision : DEFAULT_SETTINGS.subdivision);
    this.family = curved ? look.subdivisionKey : '';
    this.key = this.#level = 0;
    this.#hasBoundaries = false;
    if (!curved || method === 'constant') return this;

    if (linearId < 0 || linearId !== this.#measured) this.#measure(modelView);
    this.#measured = linearId;
    const scale = this.#squaredScale;
    const projection = this.#projection;
    if (method === 'world' || method === 'worldTolerance') this.#level = this.#levelOf(scale);
    else if (projection === null) this.#level = this.#levelOf((PIXELS_UNSEEN / boxDiagonal(shape.bounds)) ** 2);
    else if (projection.isPerspective) this.#chooseInPerspective(shape, modelView, projection, seen);
    else this.#level = this.#levelOf(scale * projection.pixelsPerUnit ** 2);

    this.key = this.#level + MAX_LEVEL;
    if (this.#hasBoundaries) this.key += LEVEL_KEYS * packed(this.#coarser);
    if (this.#isStretched) this.key += LEVEL_KEYS * (MAX_OFFSET + 1) ** 4 * packed(this.#halvings);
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
      anisotropicScale: this.#isStretched ? { x, y, z } : undefined,
      boundaryLimits: this.#hasBoundaries ? this.#coarser.map((count) => limitAt(this.#level - count)) : undefined,
    };
  }

  /**
   * The logarithm rounded up, read from the number's exponent. The slack keeps rounding in a rotation from tipping a
   * scale of exactly 1 into the next level.
   */
  #levelOf(squaredScale: number): number {
    bits.setFloat64(0, (squaredScale >= 0 ? squaredScale : 1) * (1 - 1e-9));
    const level = (bits.getUint16(0) >> 4) - 1022 - this.#coarsening;
    return level < -MAX_LEVEL ? -MAX_LEVEL : level > MAX_LEVEL ? MAX_LEVEL : level;
  }

  /**
   * Chooses the stretch, and bounds the square of how much the matrix lengthens a stretched vector: the largest
   * eigenvalue of its Gram matrix, by Gershgorin's circles.
   */
  #measure(m: Matrix4): void {
    const xx = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
    const yy = m[4] * m[4] + m[5] * m[5] + m[6] * m[6];
    const zz = m[8] * m[8] + m[9] * m[9] + m[10] * m[10];
    const xy = Math.abs(m[0] * m[4] + m[1] * m[5] + m[2] * m[6]);
    const xz = Math.abs(m[0] * m[8] + m[1] * m[9] + m[2] * m[10]);
    const yz = Math.abs(m[4] * m[8] + m[5] * m[9] + m[6] * m[10]);
    const longest = Math.max(xx, yy, zz);
    const isStretched = (this.#isStretched = 3.999 * Math.min(xx, yy, zz) < longest);
    const x = isStretched ? this.#halve(0, longest / xx) : 1;
    const y = isStretched ? this.#halve(1, longest / yy) : 1;
    const z = isStretched ? this.#halve(2, longest / zz) : 1;
    this.#squaredScale = Math.max(
      x * (x * xx + y * xy + z * xz),
      y * (x * xy + y * yy + z * yz),
      z * (x * xz + y * yz + z * zz),
    );
  }

  #halve(axis: number, squaredRatio: number): number {
    return 2 ** (this.#halvings[axis] = Math.min(Math.floor(Math.log2(squaredRatio) / 2 + 1e-3), MAX_OFFSET));
  }

  #chooseInPerspective(shape: CachedShape, modelView: Matrix4, projection: Projection, seen?: Extent): void {
    seen ??= shape.extent.transform(modelView, this.#seen);
    const scale = this.#squaredScale;
    const { z, halfX, halfY, halfZ } = seen;
    let magnification = squaredMagnification(seen, projection);
    if (-z - halfZ < projection.hither && shape.curved === 'surface') {
      magnification = Math.min(magnification, PIXELS_AT_CAMERA ** 2 / (4 * (halfX ** 2 + halfY ** 2 + halfZ ** 2)));
    }
    const level = (this.#level = this.#levelOf(scale * magnification));
    // If even the far side is at this level, so is every boundary.
    const far = projection.pixelsPerUnit / (halfZ - z);
    if (this.#levelOf(scale * far * far) < level) this.#chooseBoundaries(shape, modelView, projection);
  }

  #chooseBoundaries({ boundaries }: CachedShape, modelView: Matrix4, projection: Projection): void {
    const level = this.#level;
    for (let side = 0; side < boundaries.length; side++) {
      const box = boundaries[side]?.transform(modelView, this.#seen);
      const own = box ? this.#levelOf(this.#squaredScale * squaredMagnification(box, projection)) : level;
      this.#coarser[side] = clamp(level - own, 0, MAX_OFFSET);
      if (own < level) this.#hasBoundaries = true;
    }
  }
}

/** Offsets as the digits of one number. */
function packed(offsets: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < offsets.length; i++) sum = sum * (MAX_OFFSET + 1) + offsets[i];
  return sum;
}

/** The square of the most pixels that a unit can cover inside a box: it grows with nearness, and away from the axis. */
function squaredMagnification({ x, y, z, halfX, halfY, halfZ }: Extent, projection: Projection): number {
  const depth = Math.max(-z - halfZ, projection.hither) ** 2;
  const slope = Math.min(((Math.abs(x) + halfX) ** 2 + (Math.abs(y) + halfY) ** 2) / depth, projection.widestSlope);
  return (projection.pixelsPerUnit ** 2 * (1 + slope)) / depth;
}
