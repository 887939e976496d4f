/**
 * Exact NURB curves and surfaces, and their tessellation. This module needs no DOM and no scene.
 *
 * @module qd3d/nurbs
 */
export { QD3DError, type ErrorCode } from './base/errors.js';
export type {
  BoundingBox,
  FloatArray,
  Matrix4,
  Param2D,
  Point2D,
  Point3D,
  PointInput,
  RationalPoint3D,
  RationalPoint4D,
  Ray3D,
  Vector3D,
} from './base/types.js';
export { Curve, type CurveData, type CurveFromPointsOptions, type PlainCurve } from './nurbs/curve.js';
export { clampedKnots, uniformKnots, type Domain } from './nurbs/knots.js';
export {
  Surface,
  type GridSamples,
  type PlainSurface,
  type SurfaceData,
  type SurfaceFromPointsOptions,
} from './nurbs/surface.js';
export type { PlainTrimLoop, TrimCurveData, TrimLoop, TrimLoopData } from './nurbs/trim/loops.js';
export type { ControlPoints } from './nurbs/validate.js';
export { basisFunctions, rationalBasisFunctions, type Basis } from './nurbs/evaluate/basis-functions.js';
export * from './nurbs/construct/index.js';
export * from './nurbs/edit/index.js';
export * from './nurbs/fit/index.js';
export * from './nurbs/intersect/intersect.js';
export * from './nurbs/measure/index.js';
export * from './tessellate/index.js';
export { sewSurfaces, type SewOptions } from './nurbs/sew/sew.js';
export { Shell } from './nurbs/shell/shell.js';
export type {
  Coedge,
  CoedgeData,
  ShellData,
  ShellEdge,
  ShellEdgeData,
  ShellFace,
  ShellFaceData,
} from './nurbs/shell/topology.js';
