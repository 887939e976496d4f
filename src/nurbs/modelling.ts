export { basisFunctions, rationalBasisFunctions, type Basis } from './evaluate/basis-functions.js';
export {
  fromBezierPatches,
  fromBezierSegments,
  toBezierPatches,
  toBezierSegments,
  type BezierPoints,
} from './edit/bezier.js';
export type { Spacing } from './fit/collocation.js';
export {
  circularArc,
  conicArc,
  conicKind,
  ellipticalArc,
  fullCircle,
  type ArcAngles,
  type CircularArcOptions,
  type ConicKind,
  type EllipticalArcOptions,
  type FullCircleOptions,
  type Placement,
} from './construct/conics.js';
export { coonsPatch } from './construct/coons.js';
export { elevateDegree } from './edit/elevate.js';
export { fitCurve, type FitCurveOptions } from './fit/fit.js';
export {
  approximateCurve,
  interpolateCurve,
  interpolateSurface,
  type ApproximateCurveOptions,
  type InterpolateCurveOptions,
  type InterpolateSurfaceOptions,
} from './fit/interpolate.js';
export { boundaryCurves, isocurve } from './edit/isocurve.js';
export { joinCurves, joinSurfaces, type JoinOptions } from './edit/join.js';
export { extrude, loft, ruledSurface, type LoftOptions } from './construct/loft.js';
export { movePoint } from './edit/move-point.js';
export { toEuclidean, toHomogeneous, type WeightedPoint } from './edit/points.js';
export { clampKnots, insertKink, insertKnot, pointByInsertion, refineKnots } from './edit/refine.js';
export { removeKnot, simplifyKnots, type RemoveKnotOptions, type SimplifyKnotsOptions } from './edit/remove-knots.js';
export {
  coneSurface,
  cylinderSurface,
  revolve,
  sphereSurface,
  torusSurface,
  type ConeOptions,
  type CylinderOptions,
  type RevolveOptions,
  type SphereOptions,
  type TorusOptions,
} from './construct/revolve.js';
export type { Direction } from './edit/spline.js';
export { sliceCurve, splitCurve, splitSurface } from './edit/split.js';
export { toSVGPath, type SVGPathOptions } from './edit/svg-path.js';
export { sweep, type SweepOptions } from './construct/sweep.js';
export { reverseCurve, reverseSurface, transformCurve, transformSurface, transposeSurface } from './edit/transform.js';
