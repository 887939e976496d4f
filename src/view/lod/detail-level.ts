/**
 * Chooses the level of detail of a shape. Detail changes in steps, so a moving camera mostly finds its meshes in the
 * cache. A shape that is large on screen stays at a base level, and gets a field by which its tiles are refined.
 */
import { boxDiagonal } from '../../math/box.js';
import type { Matrix4 } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import { vector } from '../../math/vector.js';
import type { AdaptiveDetail, Detail } from '../../tessellate/detail.js';
import { DEFAULT_SETTINGS, type Subdivision } from '../../scene/styles/settings.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import type { RenderState } from '../traversal/render-state.js';
import type { Projection } from '../projection.js';
import { DetailField } from './detail-field.js';
import { levelOf, squaredMagnification } from './magnification.js';
import { orbitCellOf, type Orbit } from './orbit-cell.js';
import { ScaleBound } from './scale-bound.js';

/** Levels are clamped to ±MAX_LEVEL, which keeps the scale within the range of a double. */
const MAX_LEVEL = 1000;
/** A key modulo this number is its level plus MAX_LEVEL. The higher digits are the tiny and base flags and the offsets. */
const LEVEL_KEYS = 2048;
/** The maximum number of levels by which a border differs from its surface. */
const MAX_OFFSET = 31;
/** The number of values that an offset, which may be negative, takes in a key. */
const OFFSET_KEYS = 64;
/** The scale's `axisKey` is the digits of a key from this one up. */
const AXIS_KEY = 4 * LEVEL_KEYS * OFFSET_KEYS ** 4;

/**
 * A shape is large, and is refined only where it is in sight, if its diagonal is over about 2^(this / 2) pixels. More
 * lets an orbiting camera keep more meshes, but spends triangles out of sight, and makes the largest meshing job longer.
 */
const LARGE_LEVEL = { curve: 26, length: 20, tolerance: 24 };
/**
 * The base mesh of a large shape is made for this size, in the same terms. Less makes a jump to a close view cheaper,
 * since little of that mesh is in sight, but leaves more to bisection, which takes more triangles.
 */
const BASE_LEVEL = { curve: 26, length: 16, tolerance: 17 };
/** A shape without borders to share takes this instead. It may have trim loops, which refine badly if they are coarse. */
const TRIMMED_BASE_LEVEL = { curve: 26, length: 18, tolerance: 20 };
/** A base mesh keeps bends this many times smaller than others do, so that small holes are round when they are refined. */
const BASE_BEND_FACTOR = 16;
/** The longest side of a large shape is more than the square root of this many pixels, however its levels are rounded. */
const MAY_BE_LARGE = 2 ** (LARGE_LEVEL.length - 5);
/**
 * A border is divided as if it were at least about 2^(this / 2) pixels long. The borders of a small patch then keep one
 * level, so a crowd of them shares few meshes. More saves draw calls for larger patches, but costs tiny ones triangles.
 */
const MIN_BORDER_LEVEL = 10;
/** Below this squared length of its longest side in pixels, all the borders of a patch have their lowest level. */
const ALL_BORDERS_SMALL = 2 ** (MIN_BORDER_LEVEL - 2) / 3;
/** A shape is tiny if no side of its box is longer than this many pixels. All tiny sizes share one mesh. */
const TINY_PIXELS = 2.2;

/** Without a camera, as in a ray pick, a shape is tessellated as if it were this many pixels across. */
const PIXELS_WITHOUT_CAMERA = 1000;

const UNSCALED = /* @__PURE__ */ vector(1, 1, 1);

const isOnScreen = (method: Subdivision['method']): boolean => method === 'screen' || method === 'screenTolerance';

/** A level doubles the triangles under a length limit. It takes two to do so under a tolerance, so one is skipped. */
const roundUp = (level: number, method: Subdivision['method']): number =>
  method === 'screenTolerance' ? level + (level & 1) : level;

/**
 * Converts a subdivision style to a {@link Detail} in a shape's local units, by bounding how much the transform and the
 * camera magnify any part of the shape. One object is reused for a whole pass: `choose` overwrites the last choice.
 */
export class DetailLevel {
  /** Together, `subdivisionKey` and `key` identify the choice in the mesh cache. */
  subdivisionKey = '';
  key = 0;
  /** For a shape that is large on screen, the field by which its mesh must be refined. Otherwise it is `null`. */
  field: DetailField | null = null;
  /** Whether a large shape needs its tiles that are out of sight too. */
  isWhole = true;
  #subdivision: Subdivision = DEFAULT_SETTINGS.subdivision;
  #shape!: CachedShape;
  #level = 0;
  /** For a tiny shape, the size of a pixel at which it would just be tiny. Otherwise it is 0. */
  #tinyPixelSize = 0;
  /** Whether `#borderOffsets` applies. */
  #hasBorderOffsets = false;
  /** For each border of a surface: the number of levels by which it is coarser than the interior. */
  readonly #borderOffsets = [0, 0, 0, 0];
  readonly #scratchExtent = new Extent();
  readonly #scale = new ScaleBound();

  /**
   * @param coarsening - The number of levels to subtract from what adaptive styles request.
   * @param orbit - If the camera is on one, large shapes are refined for its whole cell.
   */
  constructor(
    readonly projection: Projection | null,
    readonly coarsening = 0,
    readonly orbit: Orbit | null = null,
  ) {}

  /** Returns a chooser for the same camera, with some more levels of coarsening. */
  copy(levels: number): DetailLevel {
    return new DetailLevel(this.projection, this.coarsening + levels, this.orbit);
  }

  /**
   * Chooses the level for a shape. `modelView` maps it to view space, or to world space if there is no projection.
   * `viewExtent` is its box in that space, if the caller has it.
   */
  choose(shape: CachedShape, renderState: RenderState, modelView: Matrix4, viewExtent?: Extent): this {
    const { curved } = shape;
    this.#shape = shape;
    this.#subdivision = curved ? renderState.settings.subdivision : DEFAULT_SETTINGS.subdivision;
    const { method } = this.#subdivision;
    this.subdivisionKey = curved ? renderState.subdivisionKey : '';
    this.key = this.#level = this.#tinyPixelSize = 0;
    this.field = null;
    this.#hasBorderOffsets = false;
    if (!curved || method === 'constant') return this;

    const scale = this.#scale.measure(modelView);
    const { projection } = this;
    if (!isOnScreen(method)) this.#level = this.#coarsened(levelOf(scale.squared));
    else if (projection) this.#chooseOnScreen(shape, modelView, projection, viewExtent);
    else this.#level = this.#coarsened(levelOf((PIXELS_WITHOUT_CAMERA / boxDiagonal(shape.bounds)) ** 2));

    this.key = this.#level + MAX_LEVEL + (this.#tinyPixelSize > 0 ? LEVEL_KEYS : 0);
    if (this.field !== null) this.key += 2 * LEVEL_KEYS;
    if (this.#hasBorderOffsets) this.key += 4 * LEVEL_KEYS * packOffsets(this.#borderOffsets);
    if (scale.axisKey !== 0) this.key += AXIS_KEY * scale.axisKey;
    return this;
  }

  /** Whether the shape's mesh depends on the transform or the camera. */
  get isAdaptive(): boolean {
    return this.subdivisionKey !== '' && this.#subdivision.method !== 'constant';
  }

  /** Whether the shape is so small on screen that a handful of triangles must do, and the style allows that. */
  get isTiny(): boolean {
    const { method, c1 } = this.#subdivision;
    return this.#tinyPixelSize > 0 && c1 >= (method === 'screen' ? TINY_PIXELS : TINY_PIXELS / 8);
  }

  /** Whether the chosen level is at least as fine as the level in `key`. */
  isAsFineAs(key: number): boolean {
    return this.key % LEVEL_KEYS >= key % LEVEL_KEYS;
  }

  /** Whether the mesh for `key` may serve the chosen level if the two are equal. Its tiles suit one anisotropic scale. */
  mayShareMeshWith(key: number): boolean {
    return Math.floor(key / AXIS_KEY) === Math.floor(this.key / AXIS_KEY);
  }

  /** Returns the chosen level as input for a tessellator. */
  detail(): Detail {
    const { method, c1, c2 } = this.#subdivision;
    if (method === 'constant') return { method, u: c1, v: c2 };
    const limitAt = (level: number): number => clamp(c1 * 2 ** (-level / 2), 1e-300, 1e300);
    const isSeen = isOnScreen(method) && this.projection !== null;
    const borderLevels = isSeen ? this.#shape.boundaries.map((border, side) => this.#borderLevel(border, side)) : [];
    // A patch's neighbour may not be large, and must divide their border in the same way.
    const bendFactor = this.field && borderLevels.length === 0 ? BASE_BEND_FACTOR : 1;
    return {
      method: this.#adaptiveMethod,
      limit: Math.max(limitAt(this.#level), c1 * this.#tinyPixelSize),
      limitInPixels: isSeen ? bendFactor * c1 : undefined,
      anisotropicScale: this.#scale.axisScales,
      boundaryLimits: borderLevels.length > 0 ? borderLevels.map(limitAt) : undefined,
    };
  }

  /**
   * A quick substitute for `choose`, for a curved shape that lies within `box`, which is in view space and wholly in
   * sight. While the result and the scale's `axisKey` stay the same, so does the shape's mesh. It returns −1 if it
   * cannot tell, because parts of the box need different levels or the shape may be large.
   */
  uniformLevel({ method }: Subdivision, scale: ScaleBound, box: Extent, shape: CachedShape): number {
    if (method === 'constant') return 0;
    if (!isOnScreen(method)) return this.#coarsened(levelOf(scale.squared)) + MAX_LEVEL;
    const projection = this.projection as Projection;
    const greatest = scale.squared * squaredMagnification(box, projection);
    let least = greatest;
    if (projection.isPerspective) {
      const farDepth = (box.halfZ - box.z) ** 2;
      const minOffset = Math.max(Math.abs(box.x) - box.halfX, 0) ** 2 + Math.max(Math.abs(box.y) - box.halfY, 0) ** 2;
      least = (scale.squared * projection.pixelsPerUnit ** 2 * (1 + minOffset / farDepth)) / farDepth;
    }
    const level = this.#levelOnScreen(greatest, method);
    const squaredSide = longestSide(shape.extent, scale) ** 2;
    const isTiny = squaredSide * greatest <= TINY_PIXELS ** 2;
    const isUniform =
      level === this.#levelOnScreen(least, method) && isTiny === squaredSide * least <= TINY_PIXELS ** 2;
    if (!isUniform || squaredSide * greatest > MAY_BE_LARGE) return -1;
    return level + MAX_LEVEL + (isTiny ? LEVEL_KEYS : 0);
  }

  get #adaptiveMethod(): AdaptiveDetail['method'] {
    const { method } = this.#subdivision;
    return method === 'world' || method === 'screen' ? 'length' : 'tolerance';
  }

  #coarsened(level: number): number {
    return clamp(level - this.coarsening, -MAX_LEVEL, MAX_LEVEL);
  }

  /** Returns the level of the style for a squared number of pixels per unit. */
  #levelOnScreen(squaredPixelsPerUnit: number, method = this.#subdivision.method): number {
    return this.#coarsened(roundUp(levelOf(squaredPixelsPerUnit), method));
  }

  /** Returns the finest level at which the diagonal of a local box is at most 2^(sizeLevel / 2) pixels. */
  #levelAtSize({ halfX, halfY, halfZ }: Extent, sizeLevel: number): number {
    const { x, y, z } = this.#scale.axisScales ?? UNSCALED;
    const squaredDiagonal = 4 * ((x * halfX) ** 2 + (y * halfY) ** 2 + (z * halfZ) ** 2);
    return this.#coarsened(sizeLevel - roundUp(levelOf(squaredDiagonal), this.#subdivision.method));
  }

  /** Returns the level at which the shape, or a border of it, has the size that a table gives for its kind and method. */
  #levelFrom(sizeLevels: typeof LARGE_LEVEL, box: Extent): number {
    return this.#levelAtSize(box, sizeLevels[this.#shape.curved === 'curve' ? 'curve' : this.#adaptiveMethod]);
  }

  /** Returns the level of a large shape's or border's base mesh. It is coarsened only when it would be too fine. */
  #baseLevel(box: Extent): number {
    const sizeLevels = this.#shape.boundaries.length > 0 ? BASE_LEVEL : TRIMMED_BASE_LEVEL;
    return Math.min(this.#levelFrom(sizeLevels, box) + this.coarsening, this.#levelFrom(LARGE_LEVEL, box));
  }

  /** Returns the level of a border. A seam or a pole, which has no box, takes the surface's. */
  #borderLevel(border: Extent | null, side: number): number {
    const level = this.#level - (this.#hasBorderOffsets ? this.#borderOffsets[side] : 0);
    return border ? Math.max(level, this.#levelAtSize(border, MIN_BORDER_LEVEL)) : level;
  }

  #chooseOnScreen(shape: CachedShape, modelView: Matrix4, projection: Projection, viewExtent?: Extent): void {
    const { extent } = shape;
    viewExtent ??= extent.transform(modelView, this.#scratchExtent);
    const squaredPixelsPerUnit = this.#scale.squared * squaredMagnification(viewExtent, projection);
    const level = this.#levelOnScreen(squaredPixelsPerUnit);
    this.#level = level;

    const side = longestSide(extent, this.#scale);
    const squaredPixels = side * side * squaredPixelsPerUnit;
    if (squaredPixels <= TINY_PIXELS ** 2) this.#tinyPixelSize = side / TINY_PIXELS;
    if (
      squaredPixels > MAY_BE_LARGE &&
      level > this.#levelFrom(LARGE_LEVEL, extent) &&
      !shape.kind.lacksTiles?.(shape.shape)
    ) {
      return this.#chooseField(shape, modelView, projection);
    }
    if (!projection.isPerspective || squaredPixels < ALL_BORDERS_SMALL) return;
    // If even the far side of the box needs this level, so does every border.
    const farPixelsPerUnit = projection.pixelsPerUnit / (viewExtent.halfZ - viewExtent.z);
    if (this.#levelOnScreen(this.#scale.squared * farPixelsPerUnit * farPixelsPerUnit) < level) {
      this.#chooseBorders(shape, modelView, projection);
    }
  }

  #chooseField(shape: CachedShape, modelView: Matrix4, projection: Projection): void {
    this.#level = this.#baseLevel(shape.extent);
    this.field = new DetailField({
      projection,
      cell: this.orbit && orbitCellOf(projection, this.orbit),
      modelView: modelView.slice(),
      axisScales: this.#scale.axisScales ?? UNSCALED,
      scale: Math.sqrt(this.#scale.squared),
      method: this.#adaptiveMethod,
      limit: this.#subdivision.c1 * 2 ** (this.coarsening / 2),
      lockedBorders: this.#chooseBorders(shape, modelView, projection),
    });
  }

  /**
   * Gives each border the level that its own box needs, or its own base level if it is large. Two surfaces that share a border then
   * choose the same level for it, so no crack opens between them. Returns a bit for each border that got what it needs.
   */
  #chooseBorders({ boundaries }: CachedShape, modelView: Matrix4, projection: Projection): number {
    let satisfied = 0;
    for (let side = 0; side < boundaries.length; side++) {
      const border = boundaries[side];
      this.#borderOffsets[side] = 0;
      if (!border) continue;
      const box = border.transform(modelView, this.#scratchExtent);
      const needed = this.#levelOnScreen(this.#scale.squared * squaredMagnification(box, projection));
      // A border's lowest level is applied later, so that the key does not vary with what it needs below that.
      const lowest = Math.min(this.#level, this.#levelAtSize(border, MIN_BORDER_LEVEL));
      const isLarge = needed > this.#levelFrom(LARGE_LEVEL, border);
      const level = isLarge ? this.#baseLevel(border) : Math.max(needed, lowest);
      if (!isLarge) satisfied |= 1 << side;
      this.#borderOffsets[side] = clamp(this.#level - level, -MAX_OFFSET, MAX_OFFSET);
      if (level !== this.#level) this.#hasBorderOffsets = true;
    }
    return satisfied;
  }
}

/** Returns the longest side of a local box, after the anisotropic scale. */
function longestSide({ halfX, halfY, halfZ }: Extent, scale: ScaleBound): number {
  const { x, y, z } = scale.axisScales ?? UNSCALED;
  return 2 * Math.max(x * halfX, y * halfY, z * halfZ);
}

/** Packs offsets into one number, as its digits in base `OFFSET_KEYS`. A negative one wraps around. */
function packOffsets(offsets: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < offsets.length; i++) sum = sum * OFFSET_KEYS + (offsets[i] & (OFFSET_KEYS - 1));
  return sum;
}
