/** The calls for points, surface parameters and homogeneous points. */
import { azimuth, fromSpherical, project, projectPlanar, toSpherical, weightedMean } from '../../math/coordinates.js';
import { add, distance, lerp, norm, subtract } from '../../math/vector.js';
import { kQ3ErrorParameterOutOfRange } from '../constants/index.js';
import { failCall } from '../runtime/errors/failure.js';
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
  computeStruct,
  failNumber,
  failStruct,
  finiteNumber,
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

function squaredDistance(p1: TQ3Point3D, p2: TQ3Point3D): number {
  return (p1.x - p2.x) ** 2 + (p1.y - p2.y) ** 2 + (p1.z - p2.z) ** 2;
}

function squaredPlanarDistance(p1: TQ3Point2D, p2: TQ3Point2D): number {
  return (p1.x - p2.x) ** 2 + (p1.y - p2.y) ** 2;
}

/** Returns how far from the first point to the second the mean with the weights `r1` and `r2` lies. */
function fractionOf(r1: number, r2: number): number {
  const total = checkNumber(r1, 'r1') + checkNumber(r2, 'r2');
  if (total === 0) failCall(kQ3ErrorParameterOutOfRange, 'the weights add up to 0; they must not');
  return r2 / total;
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
  try {
    return storeXY(point2D, { x, y });
  } catch (error) {
    return failStruct(error, point2D);
  }
}

/** Sets a pair of parameters. */
export function Q3Param2D_Set(param2D: Out<TQ3Param2D>, u: number, v: number): TQ3Param2D | null {
  try {
    return storeUV(param2D, { u, v });
  } catch (error) {
    return failStruct(error, param2D);
  }
}

/** Sets the coordinates of a point. */
export function Q3Point3D_Set(point3D: Out<TQ3Point3D>, x: number, y: number, z: number): TQ3Point3D | null {
  try {
    return storeXYZ(point3D, { x, y, z });
  } catch (error) {
    return failStruct(error, point3D);
  }
}

/** Sets the homogeneous coordinates of a point in a plane. */
export function Q3RationalPoint3D_Set(
  point3D: Out<TQ3RationalPoint3D>,
  x: number,
  y: number,
  w: number,
): TQ3RationalPoint3D | null {
  return computeStruct(point3D, () => ({ x, y, w }));
}

/** Sets the homogeneous coordinates of a point. */
export function Q3RationalPoint4D_Set(
  point4D: Out<TQ3RationalPoint4D>,
  x: number,
  y: number,
  z: number,
  w: number,
): TQ3RationalPoint4D | null {
  try {
    return storeXYZW(point4D, { x, y, z, w });
  } catch (error) {
    return failStruct(error, point4D);
  }
}

/** Sets polar coordinates. */
export function Q3PolarPoint_Set(polarPoint: Out<TQ3PolarPoint>, r: number, theta: number): TQ3PolarPoint | null {
  return computeStruct(polarPoint, () => ({ r, theta }));
}

/** Sets spherical coordinates. */
export function Q3SphericalPoint_Set(
  sphericalPoint: Out<TQ3SphericalPoint>,
  rho: number,
  theta: number,
  phi: number,
): TQ3SphericalPoint | null {
  return computeStruct(sphericalPoint, () => ({ rho, theta, phi }));
}

/** Returns (x, y, 1). */
export function Q3Point2D_To3D(point2D: TQ3Point2D, result: Out<TQ3Point3D>): TQ3Point3D | null {
  try {
    checkXY(point2D, 'point2D');
    return storeXYZ(result, { x: point2D.x, y: point2D.y, z: 1 });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Divides by w, and fails if that is 0. */
export function Q3RationalPoint3D_To2D(point3D: TQ3RationalPoint3D, result: Out<TQ3Point2D>): TQ3Point2D | null {
  try {
    return storeXY(result, projectPlanar(checkXYW(point3D, 'point3D')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns (x, y, z, 1). */
export function Q3Point3D_To4D(point3D: TQ3Point3D, result: Out<TQ3RationalPoint4D>): TQ3RationalPoint4D | null {
  try {
    checkXYZ(point3D, 'point3D');
    return storeXYZW(result, { x: point3D.x, y: point3D.y, z: point3D.z, w: 1 });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Divides by w, and fails if that is 0. */
export function Q3RationalPoint4D_To3D(point4D: TQ3RationalPoint4D, result: Out<TQ3Point3D>): TQ3Point3D | null {
  try {
    return storeXYZ(result, project(checkXYZW(point4D, 'point4D')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns a point's distance from the origin, and its angle from 0 to 2π. */
export function Q3Point2D_ToPolar(point2D: TQ3Point2D, result: Out<TQ3PolarPoint>): TQ3PolarPoint | null {
  return computeStruct(result, () => {
    checkXY(point2D, 'point2D');
    return { r: norm(point2D.x, point2D.y, 0), theta: azimuth(point2D.x, point2D.y) };
  });
}

/** Returns the point with the given polar coordinates. */
export function Q3PolarPoint_ToPoint2D(polarPoint: TQ3PolarPoint, result: Out<TQ3Point2D>): TQ3Point2D | null {
  try {
    checkComponents(['r', 'theta'], polarPoint, 'polarPoint');
    return storeXY(result, {
      x: polarPoint.r * Math.cos(polarPoint.theta),
      y: polarPoint.r * Math.sin(polarPoint.theta),
    });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns a point's spherical coordinates, with `theta` from 0 to 2π and `phi` from 0 to π. */
export function Q3Point3D_ToSpherical(point3D: TQ3Point3D, result: Out<TQ3SphericalPoint>): TQ3SphericalPoint | null {
  return computeStruct(result, () => toSpherical(checkXYZ(point3D, 'point3D')));
}

/** Returns the point with the given spherical coordinates. */
export function Q3SphericalPoint_ToPoint3D(
  sphericalPoint: TQ3SphericalPoint,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  try {
    checkComponents(['rho', 'theta', 'phi'], sphericalPoint, 'sphericalPoint');
    return storeXYZ(result, fromSpherical(sphericalPoint.rho, sphericalPoint.theta, sphericalPoint.phi));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the vector from p2 to p1. */
export function Q3Point2D_Subtract(p1: TQ3Point2D, p2: TQ3Point2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkXY(p1, 'p1');
    checkXY(p2, 'p2');
    return storeXY(result, { x: p1.x - p2.x, y: p1.y - p2.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the vector from p2 to p1. */
export function Q3Param2D_Subtract(p1: TQ3Param2D, p2: TQ3Param2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkUV(p1, 'p1');
    checkUV(p2, 'p2');
    return storeXY(result, { x: p1.u - p2.u, y: p1.v - p2.v });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the vector from p2 to p1. */
export function Q3Point3D_Subtract(p1: TQ3Point3D, p2: TQ3Point3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    return storeXYZ(result, subtract(checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Moves a point by a vector. */
export function Q3Point2D_Vector2D_Add(
  point2D: TQ3Point2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  try {
    checkXY(point2D, 'point2D');
    checkXY(vector2D, 'vector2D');
    return storeXY(result, { x: point2D.x + vector2D.x, y: point2D.y + vector2D.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Moves a pair of parameters by a vector. */
export function Q3Param2D_Vector2D_Add(
  param2D: TQ3Param2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  try {
    checkUV(param2D, 'param2D');
    checkXY(vector2D, 'vector2D');
    return storeUV(result, { u: param2D.u + vector2D.x, v: param2D.v + vector2D.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Moves a point by a vector. */
export function Q3Point3D_Vector3D_Add(
  point3D: TQ3Point3D,
  vector3D: TQ3Vector3D,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  try {
    return storeXYZ(result, add(checkXYZ(point3D, 'point3D'), checkXYZ(vector3D, 'vector3D')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Moves a point back by a vector. */
export function Q3Point2D_Vector2D_Subtract(
  point2D: TQ3Point2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  try {
    checkXY(point2D, 'point2D');
    checkXY(vector2D, 'vector2D');
    return storeXY(result, { x: point2D.x - vector2D.x, y: point2D.y - vector2D.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Moves a pair of parameters back by a vector. */
export function Q3Param2D_Vector2D_Subtract(
  param2D: TQ3Param2D,
  vector2D: TQ3Vector2D,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  try {
    checkUV(param2D, 'param2D');
    checkXY(vector2D, 'vector2D');
    return storeUV(result, { u: param2D.u - vector2D.x, v: param2D.v - vector2D.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Moves a point back by a vector. */
export function Q3Point3D_Vector3D_Subtract(
  point3D: TQ3Point3D,
  vector3D: TQ3Vector3D,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  try {
    return storeXYZ(result, subtract(checkXYZ(point3D, 'point3D'), checkXYZ(vector3D, 'vector3D')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the distance between two points. */
export function Q3Point2D_Distance(p1: TQ3Point2D, p2: TQ3Point2D): number {
  try {
    return finiteNumber(planarDistance(checkXY(p1, 'p1'), checkXY(p2, 'p2')));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the square of the distance between two points. */
export function Q3Point2D_DistanceSquared(p1: TQ3Point2D, p2: TQ3Point2D): number {
  try {
    return finiteNumber(squaredPlanarDistance(checkXY(p1, 'p1'), checkXY(p2, 'p2')));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the distance between two pairs of parameters. */
export function Q3Param2D_Distance(p1: TQ3Param2D, p2: TQ3Param2D): number {
  try {
    checkUV(p1, 'p1');
    checkUV(p2, 'p2');
    return finiteNumber(norm(p1.u - p2.u, p1.v - p2.v, 0));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the square of the distance between two pairs of parameters. */
export function Q3Param2D_DistanceSquared(p1: TQ3Param2D, p2: TQ3Param2D): number {
  try {
    checkUV(p1, 'p1');
    checkUV(p2, 'p2');
    return finiteNumber((p1.u - p2.u) ** 2 + (p1.v - p2.v) ** 2);
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the distance between two points, after dividing by w. */
export function Q3RationalPoint3D_Distance(p1: TQ3RationalPoint3D, p2: TQ3RationalPoint3D): number {
  try {
    return finiteNumber(planarDistance(projectPlanar(checkXYW(p1, 'p1')), projectPlanar(checkXYW(p2, 'p2'))));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the square of the distance between two points, after dividing by w. */
export function Q3RationalPoint3D_DistanceSquared(p1: TQ3RationalPoint3D, p2: TQ3RationalPoint3D): number {
  try {
    return finiteNumber(squaredPlanarDistance(projectPlanar(checkXYW(p1, 'p1')), projectPlanar(checkXYW(p2, 'p2'))));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the distance between two points. */
export function Q3Point3D_Distance(p1: TQ3Point3D, p2: TQ3Point3D): number {
  try {
    return finiteNumber(distance(checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2')));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the square of the distance between two points. */
export function Q3Point3D_DistanceSquared(p1: TQ3Point3D, p2: TQ3Point3D): number {
  try {
    return finiteNumber(squaredDistance(checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2')));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the distance between two points, after dividing by w. */
export function Q3RationalPoint4D_Distance(p1: TQ3RationalPoint4D, p2: TQ3RationalPoint4D): number {
  try {
    return finiteNumber(distance(project(checkXYZW(p1, 'p1')), project(checkXYZW(p2, 'p2'))));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the square of the distance between two points, after dividing by w. */
export function Q3RationalPoint4D_DistanceSquared(p1: TQ3RationalPoint4D, p2: TQ3RationalPoint4D): number {
  try {
    return finiteNumber(squaredDistance(project(checkXYZW(p1, 'p1')), project(checkXYZW(p2, 'p2'))));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the point r2 / (r1 + r2) of the way from p1 to p2, as Apple's library did. */
export function Q3Point2D_RRatio(
  p1: TQ3Point2D,
  p2: TQ3Point2D,
  r1: number,
  r2: number,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  try {
    return storeXY(
      result,
      weightedMean(XY, [checkXY(p1, 'p1'), checkXY(p2, 'p2')], [checkNumber(r1, 'r1'), checkNumber(r2, 'r2')]),
    );
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the parameters r2 / (r1 + r2) of the way from p1 to p2. */
export function Q3Param2D_RRatio(
  p1: TQ3Param2D,
  p2: TQ3Param2D,
  r1: number,
  r2: number,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  try {
    return storeUV(
      result,
      weightedMean(UV, [checkUV(p1, 'p1'), checkUV(p2, 'p2')], [checkNumber(r1, 'r1'), checkNumber(r2, 'r2')]),
    );
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the point r2 / (r1 + r2) of the way from p1 to p2, as Apple's library did. */
export function Q3Point3D_RRatio(
  p1: TQ3Point3D,
  p2: TQ3Point3D,
  r1: number,
  r2: number,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  try {
    const t = fractionOf(r1, r2);
    return storeXYZ(result, lerp(checkXYZ(p1, 'p1'), checkXYZ(p2, 'p2'), t));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the point r2 / (r1 + r2) of the way from p1 to p2, with w = 1. */
export function Q3RationalPoint4D_RRatio(
  p1: TQ3RationalPoint4D,
  p2: TQ3RationalPoint4D,
  r1: number,
  r2: number,
  result: Out<TQ3RationalPoint4D>,
): TQ3RationalPoint4D | null {
  try {
    return storeXYZW(result, {
      ...weightedMean(
        XYZ,
        [project(checkXYZW(p1, 'p1')), project(checkXYZW(p2, 'p2'))],
        [checkNumber(r1, 'r1'), checkNumber(r2, 'r2')],
      ),
      w: 1,
    });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the weighted mean of the given points. The weights need not add up to 1. */
export function Q3Point2D_AffineComb(
  points2D: readonly TQ3Point2D[],
  weights: ArrayLike<number>,
  nPoints: number,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  try {
    return storeXY(result, affineCombination(XY, points2D, weights, nPoints));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the weighted mean of the given pairs of parameters. */
export function Q3Param2D_AffineComb(
  params2D: readonly TQ3Param2D[],
  weights: ArrayLike<number>,
  nPoints: number,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  try {
    return storeUV(result, affineCombination(UV, params2D, weights, nPoints));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the weighted mean of the given points. The weights need not add up to 1. */
export function Q3Point3D_AffineComb(
  points3D: readonly TQ3Point3D[],
  weights: ArrayLike<number>,
  numPoints: number,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  try {
    return storeXYZ(result, affineCombination(XYZ, points3D, weights, numPoints));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the weighted mean of the positions of the given points, with w = 1. */
export function Q3RationalPoint3D_AffineComb(
  points3D: readonly TQ3RationalPoint3D[],
  weights: ArrayLike<number>,
  numPoints: number,
  result: Out<TQ3RationalPoint3D>,
): TQ3RationalPoint3D | null {
  return computeStruct(result, () => ({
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
  try {
    return storeXYZW(result, {
      ...affineCombination(
        XYZ,
        parseStructArray(points4D, numPoints, 'points4D', (point) => project(checkXYZW(point, 'a point'))),
        weights,
        numPoints,
      ),
      w: 1,
    });
  } catch (error) {
    return failStruct(error, result);
  }
}
