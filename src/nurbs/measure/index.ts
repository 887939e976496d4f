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
