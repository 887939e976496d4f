/** The public functions that fit shapes to points. */
export type { Spacing } from './collocation.js';
export { fitCurve, type FitCurveOptions } from './fit-curve.js';
export {
  approximateCurve,
  interpolateCurve,
  interpolateSurface,
  type ApproximateCurveOptions,
  type InterpolateCurveOptions,
  type InterpolateSurfaceOptions,
} from './interpolate.js';
