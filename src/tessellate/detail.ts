/**
 * How finely a shape is to be tessellated, in the shape's own units. The view derives this from a subdivision style.
 */
import type { Vector3D } from '../base/types.js';

/**
 * A fixed number of segments in each direction. For a NURB shape, the numbers apply to each non-empty knot span.
 *
 * @category Extending
 */
export interface ConstantDetail {
  /** The tag that tells this from an {@link AdaptiveDetail}. */
  readonly method: 'constant';
  /** The number of segments along u, or along a curve. */
  readonly u: number;
  /** The number of segments along v. */
  readonly v: number;
}

/**
 * Detail that adapts to the shape.
 *
 * @category Extending
 */
export interface AdaptiveDetail {
  /**
   * Under `length`, no edge is longer than `limit`, and curved parts still look smooth however large the limit is.
   * Under `tolerance`, the mesh and the shape stay within `limit` of each other.
   */
  readonly method: 'length' | 'tolerance';
  /** A distance in the shape's own units. */
  readonly limit: number;
  /**
   * Under a screen method, the number of pixels that a limit stands for. Bends well below a pixel are then ignored.
   * @internal
   */
  readonly limitInPixels?: number;
  /**
   * Factors that are applied to x, y and z before anything is measured against a limit, to allow for a transform that
   * scales unevenly. They are powers of two, and at most 1.
   * @internal
   */
  readonly anisotropicScale?: Vector3D;
  /**
   * Separate limits for a surface's four borders, in the order v start, u end, v end, u start. None is below `limit`.
   * Under perspective each comes from that border's own distance, so that two surfaces agree on a border they share.
   * @internal
   */
  readonly boundaryLimits?: readonly number[];
}

/**
 * How finely to tessellate a shape.
 *
 * @category Extending
 */
export type Detail = ConstantDetail | AdaptiveDetail;

/** The most triangles or segments that one shape is drawn with. A shape that needs more is drawn more coarsely. */
export const MAX_DRAWN_ELEMENTS = 2 ** 19;
