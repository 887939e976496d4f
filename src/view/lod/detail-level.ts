/**
 * Chooses the level of detail of a shape. A level is log₂ of the squared scale from the shape's units to those of the
 * subdivision style (world units or pixels), rounded up. Detail therefore changes in steps of √2, and a moving camera
 * mostly finds its meshes in the cache.
 */
import { boxDiagonal } from '../../math/box.js';
import type { Matrix4 } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import type { Detail } from '../../tessellate/detail.js';
import { DEFAULT_SETTINGS, type Subdivision } from '../../scene/styles/settings.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import type { RenderState } from '../traversal/render-state.js';
import type { Projection } from '../projection.js';
import { ScaleBound } from './scale-bound.js';

/** Levels are clamped to ±MAX_LEVEL, which keeps the scale within the range of a double. */
const MAX_LEVEL = 1000;
/** A key modulo this number is its level plus MAX_LEVEL. The higher digits are the offsets. */
const LEVEL_KEYS = 2048;
/** The maximum number of levels by which a border is coarser than its surface. */
const MAX_OFFSET = 31;

/**
 * A surface that crosses the hither plane has no finite size on screen, and is tessellated as if it were this many
 * pixels across. A larger value gives more detail near the camera, at the cost of triangles everywhere on the surface.
 */
const PIXELS_AT_CAMERA = 5000;

/** Without a camera, as in a ray pick, a shape is tessellated as if it were this many pixels across. */
const PIXELS_WITHOUT_CAMERA = 1000;

/** This relative allowance stops the rounding in a rotation matrix from moving a scale of exactly 1 up a level. */
const LEVEL_EPSILON = 1e-9;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * Converts a subdivision style to a {@link Detail} in a shape's local units, by bounding how much the transform and the
 * camera magnify any part of the shape. One object is reused for a whole pass: `choose` overwrites the last choice.
 */
export class DetailLevel {
  /** Together, `subdivisionKey` and `key` identify the choice in the mesh cache. */
  subdivisionKey = '';
  key = 0;
  #subdivision: Subdivision = DEFAULT_SETTINGS.subdivision;
  #level = 0;
  /** Whether `#borderOffsets` applies. */
  #hasBorderOffsets = false;
  /** For each border of a surface: the number of levels by which it is coarser than the interior. */
  readonly #borderOffsets = [0, 0, 0, 0];
  readonly #scratchExtent = new Extent();
  readonly #scale = new ScaleBound();
  readonly #projection: Projection | null;
  readonly #coarsening: number;

  /** `coarsening` is the number of levels to subtract from what adaptive styles request. */
  constructor(projection: Projection | null, coarsening = 0) {
    this.#projection = projection;
    this.#coarsening = coarsening;
  }

  /**
   * Chooses the level for a shape. `modelView` maps it to view space, or to world space if there is no projection.
   * `viewExtent` is its box in that space, if the caller has it.
   */
  choose(shape: CachedShape, renderState: RenderState, modelView: Matrix4, viewExtent?: Extent): this {
    const { curved } = shape;
    this.#subdivision = curved ? renderState.settings.subdivision : DEFAULT_SETTINGS.subdivision;
    const { method } = this.#subdivision;
    this.subdivisionKey = curved ? renderState.subdivisionKey : '';
    this.key = this.#level = 0;
    this.#hasBorderOffsets = false;
    if (!curved || method === 'constant') return this;

    const scale = this.#scale.measure(modelView).squared;
    const projection = this.#projection;
    if (method === 'world' || method === 'worldTolerance') this.#level = this.#levelOf(scale);
    else if (projection === null) this.#level = this.#levelOf((PIXELS_WITHOUT_CAMERA / boxDiagonal(shape.bounds)) ** 2);
    else if (projection.isPerspective) this.#chooseInPerspective(shape, modelView, projection, viewExtent);
    else this.#level = this.#levelOf(scale * projection.pixelsPerUnit ** 2);

    this.key = this.#level + MAX_LEVEL;
    if (this.#hasBorderOffsets) this.key += LEVEL_KEYS * packOffsets(this.#borderOffsets);
    this.key += LEVEL_KEYS * (MAX_OFFSET + 1) ** 4 * this.#scale.axisKey;
    return this;
  }

  /**
   * A quick substitute for `choose`, for a curved shape that lies within `box`, which is in view space and wholly in
   * sight. While the result and the scale's `axisKey` stay the same, so does the shape's mesh. It returns −1 if it
   * cannot tell, because parts of the box need different levels.
   */
  uniformLevel({ method }: Subdivision, scale: ScaleBound, box: Extent): number {
    if (method === 'constant') return 0;
    if (method === 'world' || method === 'worldTolerance') return this.#levelOf(scale.squared) + MAX_LEVEL;
    const projection = this.#projection as Projection;
    const atUnitDepth = scale.squared * projection.pixelsPerUnit ** 2;
    if (!projection.isPerspective) return this.#levelOf(atUnitDepth) + MAX_LEVEL;
    const farDepth = (box.halfZ - box.z) ** 2;
    const minOffset = Math.max(Math.abs(box.x) - box.halfX, 0) ** 2 + Math.max(Math.abs(box.y) - box.halfY, 0) ** 2;
    const level = this.#levelOf((atUnitDepth * (1 + minOffset / farDepth)) / farDepth);
    return level === this.#levelOf(scale.squared * squaredMagnification(box, projection)) ? level + MAX_LEVEL : -1;
  }

  /** Whether the chosen level is at least as fine as the level in `key`. */
  isAsFineAs(key: number): boolean {
    return this.key % LEVEL_KEYS >= key % LEVEL_KEYS;
  }

  /** Returns the chosen level as input for a tessellator. */
  detail(): Detail {
    const { method, c1, c2 } = this.#subdivision;
    if (method === 'constant') return { method, u: c1, v: c2 };
    const limitAt = (level: number): number => clamp(c1 * 2 ** (-level / 2), 1e-300, 1e300);
    return {
      method: method === 'world' || method === 'screen' ? 'length' : 'tolerance',
      limit: limitAt(this.#level),
      anisotropicScale: this.#scale.axisScales,
      boundaryLimits: this.#hasBorderOffsets
        ? this.#borderOffsets.map((steps) => limitAt(this.#level - steps))
        : undefined,
    };
  }

  /** Returns the level for a squared scale. The logarithm is read from the IEEE 754 exponent, for speed. */
  #levelOf(squaredScale: number): number {
    bits.setFloat64(0, (squaredScale >= 0 ? squaredScale : 1) * (1 - LEVEL_EPSILON));
    const level = (bits.getUint16(0) >> 4) - 1022 - this.#coarsening;
    return clamp(level, -MAX_LEVEL, MAX_LEVEL);
  }

  #chooseInPerspective(shape: CachedShape, modelView: Matrix4, projection: Projection, viewExtent?: Extent): void {
    viewExtent ??= shape.extent.transform(modelView, this.#scratchExtent);
    const scale = this.#scale.squared;
    const { z, halfX, halfY, halfZ } = viewExtent;
    let magnification = squaredMagnification(viewExtent, projection);
    if (-z - halfZ < projection.hither && shape.curved === 'surface') {
      magnification = Math.min(magnification, PIXELS_AT_CAMERA ** 2 / (4 * (halfX ** 2 + halfY ** 2 + halfZ ** 2)));
    }
    const level = this.#levelOf(scale * magnification);
    this.#level = level;
    // If even the far side of the box needs this level, so does every border.
    const farPixelsPerUnit = projection.pixelsPerUnit / (halfZ - z);
    if (this.#levelOf(scale * farPixelsPerUnit * farPixelsPerUnit) < level)
      this.#chooseBorders(shape, modelView, projection);
  }

  /**
   * Gives each border the level that its own box needs. Two surfaces that share a border then choose the same level for
   * it, so no crack opens between them.
   */
  #chooseBorders({ boundaries }: CachedShape, modelView: Matrix4, projection: Projection): void {
    const level = this.#level;
    for (let side = 0; side < boundaries.length; side++) {
      const box = boundaries[side]?.transform(modelView, this.#scratchExtent);
      const borderLevel = box ? this.#levelOf(this.#scale.squared * squaredMagnification(box, projection)) : level;
      this.#borderOffsets[side] = clamp(level - borderLevel, 0, MAX_OFFSET);
      if (borderLevel < level) this.#hasBorderOffsets = true;
    }
  }
}

/** Packs offsets into one number, as its digits in base MAX_OFFSET + 1. */
function packOffsets(offsets: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < offsets.length; i++) sum = sum * (MAX_OFFSET + 1) + offsets[i];
  return sum;
}

/**
 * The squared maximum of pixels per unit within a view-space box. It grows toward the camera and away from its axis.
 */
function squaredMagnification({ x, y, z, halfX, halfY, halfZ }: Extent, projection: Projection): number {
  const depth = Math.max(-z - halfZ, projection.hither) ** 2;
  const slope = Math.min(((Math.abs(x) + halfX) ** 2 + (Math.abs(y) + halfY) ** 2) / depth, projection.maxSquaredSlope);
  return (projection.pixelsPerUnit ** 2 * (1 + slope)) / depth;
}
