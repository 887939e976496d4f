export { toBezierPatches, toBezierSegments } from './bezier.js';
export { boundaryCurves, isocurve } from './isocurve.js';
export { insertKnot, refineKnots } from './refine.js';
export type { Direction } from './spline.js';
