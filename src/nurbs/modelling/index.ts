export { basisFunctions, rationalBasisFunctions, type Basis } from './basis-functions.js';
export {
  fromBezierPatches,
  fromBezierSegments,
  toBezierPatches,
  toBezierSegments,
  type BezierPoints,
} from './bezier.js';
export type { Spacing } from './collocation.js';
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
} from './conics.js';
export { coonsPatch } from './coons.js';
export { elevateDegree } from './elevate.js';
export { fitCurve, type FitCurveOptions } from './fit.js';
export {
  approximateCurve,
  interpolateCurve,
  interpolateSurface,
  type ApproximateCurveOptions,
  type InterpolateCurveOptions,
  type InterpolateSurfaceOptions,
} from './interpolate.js';
export { boundaryCurves, isocurve } from './isocurve.js';
export { joinCurves, joinSurfaces, type JoinOptions } from './join.js';
export { extrude, loft, ruledSurface, type LoftOptions } from './loft.js';
export { movePoint } from './move-point.js';
export { toEuclidean, toHomogeneous, type WeightedPoint } from './points.js';
export { clampKnots, insertKink, insertKnot, pointByInsertion, refineKnots } from './refine.js';
export { removeKnot, simplifyKnots, type RemoveKnotOptions, type SimplifyKnotsOptions } from './remove-knots.js';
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
} from './revolve.js';
export type { Direction } from './spline.js';
export { sliceCurve, splitCurve, splitSurface } from './split.js';
export { toSVGPath, type SVGPathOptions } from './svg-path.js';
export { sweep, type SweepOptions } from './sweep.js';
export { reverseCurve, reverseSurface, transformCurve, transformSurface, transposeSurface } from './transform.js';
