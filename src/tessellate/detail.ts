import type { Vector3D } from '../base/types.js';

/** A fixed number of segments in each direction: in each non-empty knot span, for a NURB. */
export interface ConstantDetail {
  readonly method: 'constant';
  readonly u: number;
  readonly v: number;
}

/** Detail that adapts to the shape. The view has already turned world units and pixels into the shape's own units. */
export interface AdaptiveDetail {
  /**
   * `length`: no edge is longer than `limit`, and curved parts still look smooth however large the limit is.
   * `tolerance`: the mesh and the shape stay within `limit` of each other.
   */
  readonly method: 'length' | 'tolerance';
  readonly limit: number;
  /**
   * Under a transform that scales unevenly: powers of two, at most 1, by which x, y and z are multiplied before
   * anything is measured against a limit.
   */
  readonly anisotropicScale?: Vector3D;
  /**
   * Limits for a surface's own boundaries, in the order v start, u end, v end, u start. None is below `limit`.
   * Under perspective they come from each boundary's own distance, so that two patches agree on one they share.
   */
  readonly boundaryLimits?: readonly number[];
}

/** How finely to mesh a shape. */
export type Detail = ConstantDetail | AdaptiveDetail;

/** The most triangles, or segments, that one shape is given when it is drawn. Past it the mesh is made coarser. */
export const MAX_DRAWN_ELEMENTS = 2 ** 19;
