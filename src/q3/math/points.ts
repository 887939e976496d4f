/** The calls for points, surface parameters and homogeneous points. */
import { azimuth, fromSpherical, project, projectPlanar, toSpherical, weightedMean } from '../../math/coordinates.js';
import { add, distance, norm, subtract } from '../../math/vector.js';
import { parseArray, parseStructArray } from '../runtime/arguments/inputs.js';
import {
  checkComponents,
  checkNumber,
  checkUV,
  checkXY,
  checkXYW,
  checkXYZ,
  checkXYZW,
} from '../runtime/arguments/numbers.js';
import {
  computeNumber,
  computeStruct,
  storeAny,
  storeUV,
  storeXY,
  storeXYZ,
  storeXYZW,
} from '../runtime/calls/math.js';
import type {
  Out,
  TQ3Param2D,
  TQ3Point2D,
  TQ3Point3D,
  TQ3PolarPoint,
  TQ3RationalPoint3D,
  TQ3RationalPoint4D,
  TQ3SphericalPoint,
  TQ3Vector2D,
  TQ3Vector3D,
} from '../types/index.js';

const XY = ['x', 'y'] as const;
const UV = ['u', 'v'] as const;
const XYZ = ['x', 'y', 'z'] as const;

function planarDistance(p1: TQ3Point2D, p2: TQ3Point2D): number {
  return norm(p1.x - p2.x, p1.y - p2.y, 0);
}

function squaredDistance<K extends string>(keys: readonly K[], p1: Record<K, number>, p2: Record<K, number>): number {
  return keys.reduce((sum, key) => sum + (p1[key] - p2[key]) ** 2, 0);
}

function affineCombination<K extends string>(
  keys: readonly K[],
  points: readonly Record<K, number>[],
  weights: ArrayLike<number>,
  count: number,
): Record<K, number> {
  return weightedMean(
    keys,
    parseStructArray(points, count, 'the points', (point) => checkComponents(keys, point, 'a point')),
    Array.from(parseArray(weights, count, 'weights'), (weight) => checkNumber(weight, 'a weight')),
  );
}

/** Sets the coordinates of a point. */
export function Q3Point2D_Set(point2D: Out<TQ3Point2D>, x: number, y: number): TQ3Point2D | null {
  return computeStruct(point2D, storeXY, () => ({ x, y }));
}

/** Sets a pair of parameters. */
export function Q3Param2D_Set(param2D: Out<TQ3Param2D>, u: number, v: number): TQ3Param2D | null {
  return computeStruct(param2D, storeUV, () => ({ u, v }));
}

/** Sets the coordinates of a point. */
export function Q3Point3D_Set(point3D: Out<TQ3Point3D>, x: number, y: number, z: number): TQ3Point3D | null {
  return computeStruct(point3D, storeXYZ, () => ({ x, y, z }));
}

/** Sets the homogeneous coordinates of a point in a plane. */
export function Q3RationalPoint3D_Set(
  point3D: Out<TQ3RationalPoint3D>,
  x: number,
  y: number,
  w: number,
): TQ3RationalPoint3D | null {
  return computeStruct(point3D, storeAny, () => ({ x, y, w }));
}

/** Sets the homogeneous coordinates of a point. */
export function Q3RationalPoint4D_Set(
  point4D: Out<TQ3RationalPoint4D>,
  x: number,
  y: number,
  z: number,
  w: number,
): TQ3RationalPoint4D | null {
  return computeStruct(point4D, storeXYZW, () => ({ x, y, z, w }));
}

/** Sets polar coordinates. */
export function Q3PolarPoint_Set(polarPoint: Out<TQ3PolarPoint>, r: number, theta: number): TQ3PolarPoint | null {
  return computeStruct(polarPoint, storeAny, () => ({ r, theta }));
}

/** Sets spherical coordinates. */
export function Q3SphericalPoint_Set(
  sphericalPoint: Out<TQ3SphericalPoint>,
  rho: number,
  theta: number,
  phi: number,
): TQ3SphericalPoint | null {
  return computeStruct(sphericalPoint, storeAny, () => ({ rho, theta, phi }));
}

/** Returns (x, y, 1). */
export function Q3Point2D_To3D(point2D: TQ3Point2D, result: Out<TQ3Point3D>): TQ3Point3D | null {
  return computeStruct(result, storeXYZ, () => {
    checkXY(point2D, 'point2D');
    return { x: point2D.x, y: point2D.y, z: 1 };
  });
}

/** Divides by w, and fails if that is 0. */
export function Q3RationalPoint3D_To2D(point3D: TQ3RationalPoint3D, result: Out<TQ3Point2D>): TQ3Point2D | null {
  return computeStruct(result, storeXY, () => projectPlanar(checkXYW(point3D, 'point3D')));
}

/** Returns (x, y, z, 1). */
export function Q3Point3D_To4D(point3D: TQ3Point3D, result: Out<TQ3RationalPoint4D>): TQ3RationalPoint4D | null {
  return computeStruct(result, storeXYZW, () => {
    checkXYZ(point3D, 'point3D');
    return { x: point3D.x, y: point3D.y, z: point3D.z, w: 1 };
  });
}

/** Divides by w, and fails if that is 0. */
export function Q3RationalPoint4D_To3D(point4D: TQ3RationalPoint4D, result: Out<TQ3Point3D>): TQ3Point3D | null {
  return computeStruct(result, storeXYZ, () => project(checkXYZW(point4D, 'point4D')));
}

/** Returns a point's distance from the origin, and its angle from 0 to 2π. */
export function Q3Point2D_ToPolar(point2D: TQ3Point2D, result: Out<TQ3PolarPoint>): TQ3PolarPoint | null {
  return computeStruct(result, storeAny, () => {
    checkXY(point2D, 'point2D');
    return { r: norm(point2D.x, point2D.y, 0), theta: azimuth(point2D.x, point2D.y) };
  });
}

/** Returns the point with the given polar coordinates. */
export function Q3PolarPoint_ToPoint2D(polarPoint: TQ3PolarPoint, result: Out<TQ3Point2D>): TQ3Point2D | null {
  return computeStruct(result, storeXY, () => {
    checkComponents(['r', 'theta'], polarPoint, 'polarPoint');
    return {
      x: polarPoint.r * Math.cos(polarPoint.theta),
      y: polarPoint.r * Math.sin(polarPoint.theta),
    };
  });
}

/** Returns a point's spherical coordinates, with `theta` from 0 to 2π and `phi` from 0 to π. */
export function Q3Point3D_ToSpherical(point3D: TQ3Point3D, result: Out<TQ3SphericalPoint>): TQ3SphericalPoint | null {
  return computeStruct(result, storeAny, () => toSpherical(checkXYZ(point3D, 'point3D')));
}

/** Returns the point with the given spherical coordinates. */
export function Q3SphericalPoint_ToPoint3D(
  sphericalPoint: TQ3SphericalPoint,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  return computeStruct(result, storeXYZ, () => {
    checkComponents(['rho', 'theta', 'phi'], sphericalPoint, 'sphericalPoint');
    return fromSpherical(sphericalPoint.rho, sphericalPoint.theta, sphericalPoint.phi);
  });
}

/** Returns the vector from p2 to p1. */
export function Q3Point2D_Subtract(p1: TQ3Point2D, p2: TQ3Point2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(p1, 'p1');
    checkXY(p2, 'p2');
    return { x: p1.x - p2.x, y: p1.y - p2.y };
  });
}

/** Returns the vector from p2 to p1. */
export function Q3Param2D_Subtract(p1: TQ3Param2D, p2: TQ3Param2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkUV(p1, 'p1');
    checkUV(p2, 'p2');
    return { x: p1.u - p2.u, y: p1.v - p2.v };
  });
}

/** Returns the vector from p2 to p1. */
export function Q3Point3D_Subtract(p1: TQ3Point3D, p2: TQ3Point3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => subtract(checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2')));
}

/** Moves a point by a vector. */
export function Q3Point2D_Vector2D_Add(
  point2D: TQ3Point2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(point2D, 'point2D');
    checkXY(vector2D, 'vector2D');
    return { x: point2D.x + vector2D.x, y: point2D.y + vector2D.y };
  });
}

/** Moves a pair of parameters by a vector. */
export function Q3Param2D_Vector2D_Add(
  param2D: TQ3Param2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  return computeStruct(result, storeUV, () => {
    checkUV(param2D, 'param2D');
    checkXY(vector2D, 'vector2D');
    return { u: param2D.u + vector2D.x, v: param2D.v + vector2D.y };
  });
}

/** Moves a point by a vector. */
export function Q3Point3D_Vector3D_Add(
  point3D: TQ3Point3D,
  vector3D: TQ3Vector3D,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  return computeStruct(result, storeXYZ, () => add(checkXYZ(point3D, 'point3D'), checkXYZ(vector3D, 'vector3D')));
}

/** Moves a point back by a vector. */
export function Q3Point2D_Vector2D_Subtract(
  point2D: TQ3Point2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(point2D, 'point2D');
    checkXY(vector2D, 'vector2D');
    return { x: point2D.x - vector2D.x, y: point2D.y - vector2D.y };
  });
}

/** Moves a pair of parameters back by a vector. */
export function Q3Param2D_Vector2D_Subtract(
  param2D: TQ3Param2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  return computeStruct(result, storeUV, () => {
    checkUV(param2D, 'param2D');
    checkXY(vector2D, 'vector2D');
    return { u: param2D.u - vector2D.x, v: param2D.v - vector2D.y };
  });
}

/** Moves a point back by a vector. */
export function Q3Point3D_Vector3D_Subtract(
  point3D: TQ3Point3D,
  vector3D: TQ3Vector3D,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  return computeStruct(result, storeXYZ, () => subtract(checkXYZ(point3D, 'point3D'), checkXYZ(vector3D, 'vector3D')));
}

/** Returns the distance between two points. */
export function Q3Point2D_Distance(p1: TQ3Point2D, p2: TQ3Point2D): number {
  return computeNumber(() => planarDistance(checkXY(p1, 'p1'), checkXY(p2, 'p2')));
}

/** Returns the square of the distance between two points. */
export function Q3Point2D_DistanceSquared(p1: TQ3Point2D, p2: TQ3Point2D): number {
  return computeNumber(() => squaredDistance(XY, checkXY(p1, 'p1'), checkXY(p2, 'p2')));
}

/** Returns the distance between two pairs of parameters. */
export function Q3Param2D_Distance(p1: TQ3Param2D, p2: TQ3Param2D): number {
  return computeNumber(() => {
    checkUV(p1, 'p1');
    checkUV(p2, 'p2');
    return norm(p1.u - p2.u, p1.v - p2.v, 0);
  });
}

/** Returns the square of the distance between two pairs of parameters. */
export function Q3Param2D_DistanceSquared(p1: TQ3Param2D, p2: TQ3Param2D): number {
  return computeNumber(() => squaredDistance(UV, checkUV(p1, 'p1'), checkUV(p2, 'p2')));
}

/** Returns the distance between two points, after dividing by w. */
export function Q3RationalPoint3D_Distance(p1: TQ3RationalPoint3D, p2: TQ3RationalPoint3D): number {
  return computeNumber(() => planarDistance(projectPlanar(checkXYW(p1, 'p1')), projectPlanar(checkXYW(p2, 'p2'))));
}

/** Returns the square of the distance between two points, after dividing by w. */
export function Q3RationalPoint3D_DistanceSquared(p1: TQ3RationalPoint3D, p2: TQ3RationalPoint3D): number {
  return computeNumber(() => squaredDistance(XY, projectPlanar(checkXYW(p1, 'p1')), projectPlanar(checkXYW(p2, 'p2'))));
}

/** Returns the distance between two points. */
export function Q3Point3D_Distance(p1: TQ3Point3D, p2: TQ3Point3D): number {
  return computeNumber(() => distance(checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2')));
}

/** Returns the square of the distance between two points. */
export function Q3Point3D_DistanceSquared(p1: TQ3Point3D, p2: TQ3Point3D): number {
  return computeNumber(() => squaredDistance(XYZ, checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2')));
}

/** Returns the distance between two points, after dividing by w. */
export function Q3RationalPoint4D_Distance(p1: TQ3RationalPoint4D, p2: TQ3RationalPoint4D): number {
  return computeNumber(() => distance(project(checkXYZW(p1, 'p1')), project(checkXYZW(p2, 'p2'))));
}

/** Returns the square of the distance between two points, after dividing by w. */
export function Q3RationalPoint4D_DistanceSquared(p1: TQ3RationalPoint4D, p2: TQ3RationalPoint4D): number {
  return computeNumber(() => squaredDistance(XYZ, project(checkXYZW(p1, 'p1')), project(checkXYZW(p2, 'p2'))));
}

/** Returns the point r2 / (r1 + r2) of the way from p1 to p2, as Apple's library did. */
export function Q3Point2D_RRatio(
  p1: TQ3Point2D,
  p2: TQ3Point2D,
  r1: number,
  r2: number,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  return computeStruct(result, storeXY, () =>
    weightedMean(XY, [checkXY(p1, 'p1'), checkXY(p2, 'p2')], [checkNumber(r1, 'r1'), checkNumber(r2, 'r2')]),
  );
}

/** Returns the parameters r2 / (r1 + r2) of the way from p1 to p2. */
export function Q3Param2D_RRatio(
  p1: TQ3Param2D,
  p2: TQ3Param2D,
  r1: number,
  r2: number,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  return computeStruct(result, storeUV, () =>
    weightedMean(UV, [checkUV(p1, 'p1'), checkUV(p2, 'p2')], [checkNumber(r1, 'r1'), checkNumber(r2, 'r2')]),
  );
}

/** Returns the point r2 / (r1 + r2) of the way from p1 to p2, as Apple's library did. */
export function Q3Point3D_RRatio(
  p1: TQ3Point3D,
  p2: TQ3Point3D,
  r1: number,
  r2: number,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  return computeStruct(result, storeXYZ, () =>
    weightedMean(XYZ, [checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2')], [checkNumber(r1, 'r1'), checkNumber(r2, 'r2')]),
  );
}

/** Returns the point r2 / (r1 + r2) of the way from p1 to p2, with w = 1. */
export function Q3RationalPoint4D_RRatio(
  p1: TQ3RationalPoint4D,
  p2: TQ3RationalPoint4D,
  r1: number,
  r2: number,
  result: Out<TQ3RationalPoint4D>,
): TQ3RationalPoint4D | null {
  return computeStruct(result, storeXYZW, () => ({
    ...weightedMean(
      XYZ,
      [project(checkXYZW(p1, 'p1')), project(checkXYZW(p2, 'p2'))],
      [checkNumber(r1, 'r1'), checkNumber(r2, 'r2')],
    ),
    w: 1,
  }));
}

/** Returns the weighted mean of the given points. The weights need not add up to 1. */
export function Q3Point2D_AffineComb(
  points2D: readonly TQ3Point2D[],
  weights: ArrayLike<number>,
  nPoints: number,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  return computeStruct(result, storeXY, () => affineCombination(XY, points2D, weights, nPoints));
}

/** Returns the weighted mean of the given pairs of parameters. */
export function Q3Param2D_AffineComb(
  params2D: readonly TQ3Param2D[],
  weights: ArrayLike<number>,
  nPoints: number,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  return computeStruct(result, storeUV, () => affineCombination(UV, params2D, weights, nPoints));
}

/** Returns the weighted mean of the given points. The weights need not add up to 1. */
export function Q3Point3D_AffineComb(
  points3D: readonly TQ3Point3D[],
  weights: ArrayLike<number>,
  numPoints: number,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  return computeStruct(result, storeXYZ, () => affineCombination(XYZ, points3D, weights, numPoints));
}

/** Returns the weighted mean of the positions of the given points, with w = 1. */
export function Q3RationalPoint3D_AffineComb(
  points3D: readonly TQ3RationalPoint3D[],
  weights: ArrayLike<number>,
  numPoints: number,
  result: Out<TQ3RationalPoint3D>,
): TQ3RationalPoint3D | null {
  return computeStruct(result, storeAny, () => ({
    ...affineCombination(
      XY,
      parseStructArray(points3D, numPoints, 'points3D', (point) => projectPlanar(checkXYW(point, 'a point'))),
      weights,
      numPoints,
    ),
    w: 1,
  }));
}

/** Returns the weighted mean of the positions of the given points, with w = 1. */
export function Q3RationalPoint4D_AffineComb(
  points4D: readonly TQ3RationalPoint4D[],
  weights: ArrayLike<number>,
  numPoints: number,
  result: Out<TQ3RationalPoint4D>,
): TQ3RationalPoint4D | null {
  return computeStruct(result, storeXYZW, () => ({
    ...affineCombination(
      XYZ,
      parseStructArray(points4D, numPoints, 'points4D', (point) => project(checkXYZW(point, 'a point'))),
      weights,
      numPoints,
    ),
    w: 1,
  }));
}
