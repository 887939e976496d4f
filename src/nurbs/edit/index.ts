/** The public functions that edit, split, join and convert shapes. */
export {
  fromBezierPatches,
  fromBezierSegments,
  toBezierPatches,
  toBezierSegments,
  type BezierPoints,
} from './bezier.js';
export { elevateDegree } from './elevate.js';
export { boundaryCurves, isocurve } from './isocurve.js';
export { joinCurves, joinSurfaces, type JoinOptions } from './join.js';
export { movePoint } from './move-point.js';
export { toEuclidean, toHomogeneous, type WeightedPoint } from './homogeneous.js';
export { clampKnots, insertKink, insertKnot, pointByInsertion, refineKnots } from './refine.js';
export { removeKnot, simplifyKnots, type RemoveKnotOptions, type SimplifyKnotsOptions } from './remove-knots.js';
export type { Direction } from './spline.js';
export { sliceCurve, splitCurve, splitSurface } from './split.js';
export { toSVGPath, type SVGPathOptions } from './svg-path.js';
export { reverseCurve, reverseSurface, transformCurve, transformSurface, transposeSurface } from './transform.js';
