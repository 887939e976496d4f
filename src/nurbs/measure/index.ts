/** The public functions that measure shapes. */
export {
  arcLength,
  equalLengthGrid,
  equalLengthParameters,
  parameterAtLength,
  type GridParameters,
} from './arc-length.js';
export { area } from './area.js';
export { boundingBox } from './bounds.js';
export { closestPoint, type ClosestCurvePoint, type ClosestSurfacePoint } from './closest-point.js';
export { isInsideTrim } from './inside-trim.js';
export { curveContinuity, surfaceContinuity, type Joint } from './continuity.js';
export { cubicParameters } from './cubic-parameters.js';
export { curveCurvature, surfaceCurvature, type CurveCurvature, type SurfaceCurvature } from './curvature.js';
