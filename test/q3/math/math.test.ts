import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { corpusJSON, hasCorpus } from '../../support/corpus.js';
import { errorOf, expectNoInternalError, fails, near, rgb, withEachValueReplaced, xyz } from '../support.js';

const OUT = Symbol('the result');
const xy = (x, y) => ({ x, y });
const uv = (u, v) => ({ u, v });
const xyw = (x, y, w) => ({ x, y, w });
const xyzw = (x, y, z, w) => ({ x, y, z, w });
const quaternion = (w, x, y, z) => ({ w, x, y, z });
const box = (min, max) => ({ min, max, isEmpty: 0 });
const sphere = (origin, radius) => ({ origin, radius, isEmpty: 0 });

/** A matrix from its rows, such as `'1 0 0, 0 1 0, 0 0 1'`. */
const matrix = (rows) => ({ value: rows.split(', ').map((row) => row.split(' ').map(Number)) });

const [RIGHT, HALF] = [Math.PI / 2, Math.SQRT1_2];
const [O, X, Y, Z] = [xyz(0, 0, 0), xyz(1, 0, 0), xyz(0, 1, 0), xyz(0, 0, 1)];
/** Each doubles, and then translates by (1, 2) or (1, 2, 3). */
const M3 = matrix('2 0 0, 0 2 0, 1 2 1');
const M4 = matrix('2 0 0 0, 0 2 0 0, 0 0 2 0, 1 2 3 1');
const TURN_Z = matrix('0 1 0 0, -1 0 0 0, 0 0 1 0, 0 0 0 1');
const [STILL, ABOUT_X, ABOUT_Z] = [quaternion(1, 0, 0, 0), quaternion(HALF, HALF, 0, 0), quaternion(HALF, 0, 0, HALF)];
const EIGHTH = quaternion(Math.cos(Math.PI / 8), 0, 0, Math.sin(Math.PI / 8));
/** A quarter turn about x and then one about z, which sends x to y, y to z, and z to x. */
const CYCLE = quaternion(0.5, 0.5, 0.5, 0.5);

/** For each call: its arguments, and last its result as worked out from the mathematics. */
const CASES = {
  Point2D_Set: [OUT, 1, 2, xy(1, 2)],
  Param2D_Set: [OUT, 1, 2, uv(1, 2)],
  Point3D_Set: [OUT, 1, 2, 3, xyz(1, 2, 3)],
  RationalPoint3D_Set: [OUT, 1, 2, 3, xyw(1, 2, 3)],
  RationalPoint4D_Set: [OUT, 1, 2, 3, 4, xyzw(1, 2, 3, 4)],
  Vector2D_Set: [OUT, 1, 2, xy(1, 2)],
  Vector3D_Set: [OUT, 1, 2, 3, xyz(1, 2, 3)],
  PolarPoint_Set: [OUT, 1, 2, { r: 1, theta: 2 }],
  SphericalPoint_Set: [OUT, 1, 2, 3, { rho: 1, theta: 2, phi: 3 }],
  Point2D_To3D: [xy(4, 5), OUT, xyz(4, 5, 1)],
  RationalPoint3D_To2D: [xyw(4, 6, 2), OUT, xy(2, 3)],
  Point3D_To4D: [xyz(4, 5, 6), OUT, xyzw(4, 5, 6, 1)],
  RationalPoint4D_To3D: [xyzw(4, 6, 8, 2), OUT, xyz(2, 3, 4)],
  Vector2D_To3D: [xy(4, 5), OUT, xyz(4, 5, 1)],
  Vector3D_To2D: [xyz(4, 6, 2), OUT, xy(2, 3)],
  Point2D_Subtract: [xy(5, 7), xy(1, 2), OUT, xy(4, 5)],
  Param2D_Subtract: [uv(5, 7), uv(1, 2), OUT, xy(4, 5)],
  Point3D_Subtract: [xyz(5, 7, 9), xyz(1, 2, 3), OUT, xyz(4, 5, 6)],
  Point2D_Distance: [xy(1, 1), xy(4, 5), 5],
  Point2D_DistanceSquared: [xy(1, 1), xy(4, 5), 25],
  Param2D_Distance: [uv(1, 1), uv(4, 5), 5],
  Param2D_DistanceSquared: [uv(1, 1), uv(4, 5), 25],
  RationalPoint3D_Distance: [xyw(2, 2, 2), xyw(4, 5, 1), 5],
  RationalPoint3D_DistanceSquared: [xyw(2, 2, 2), xyw(4, 5, 1), 25],
  Point3D_Distance: [X, xyz(3, 3, 6), 7],
  Point3D_DistanceSquared: [X, xyz(3, 3, 6), 49],
  RationalPoint4D_Distance: [xyzw(2, 0, 0, 2), xyzw(3, 3, 6, 1), 7],
  RationalPoint4D_DistanceSquared: [xyzw(2, 0, 0, 2), xyzw(3, 3, 6, 1), 49],
  Point2D_RRatio: [xy(0, 0), xy(4, 8), 1, 3, OUT, xy(3, 6)],
  Param2D_RRatio: [uv(0, 0), uv(4, 8), 1, 3, OUT, uv(3, 6)],
  Point3D_RRatio: [O, xyz(4, 8, 12), 1, 3, OUT, xyz(3, 6, 9)],
  RationalPoint4D_RRatio: [xyzw(0, 0, 0, 1), xyzw(4, 8, 12, 1), 1, 3, OUT, xyzw(3, 6, 9, 1)],
  Point2D_Vector2D_Add: [xy(1, 2), xy(3, 5), OUT, xy(4, 7)],
  Param2D_Vector2D_Add: [uv(1, 2), xy(3, 5), OUT, uv(4, 7)],
  Point3D_Vector3D_Add: [X, xyz(1, 2, 3), OUT, xyz(2, 2, 3)],
  Point2D_Vector2D_Subtract: [xy(1, 2), xy(3, 5), OUT, xy(-2, -3)],
  Param2D_Vector2D_Subtract: [uv(1, 2), xy(3, 5), OUT, uv(-2, -3)],
  Point3D_Vector3D_Subtract: [X, xyz(1, 2, 3), OUT, xyz(0, -2, -3)],
  Vector2D_Scale: [xy(1, 2), 3, OUT, xy(3, 6)],
  Vector3D_Scale: [xyz(1, 2, 3), 3, OUT, xyz(3, 6, 9)],
  Vector2D_Length: [xy(3, 4), 5],
  Vector3D_Length: [xyz(2, 3, 6), 7],
  Vector2D_Normalize: [xy(3, 4), OUT, xy(0.6, 0.8)],
  Vector3D_Normalize: [xyz(3, 0, 4), OUT, xyz(0.6, 0, 0.8)],
  Vector2D_Add: [xy(1, 2), xy(3, 5), OUT, xy(4, 7)],
  Vector3D_Add: [X, Z, OUT, xyz(1, 0, 1)],
  Vector2D_Subtract: [xy(1, 2), xy(3, 5), OUT, xy(-2, -3)],
  Vector3D_Subtract: [X, Z, OUT, xyz(1, 0, -1)],
  Vector2D_Cross: [xy(2, 0), xy(0, 3), 6],
  Vector3D_Cross: [X, Y, OUT, Z],
  Point3D_CrossProductTri: [O, X, Y, OUT, Z],
  Vector2D_Dot: [xy(1, 2), xy(3, 5), 13],
  Vector3D_Dot: [xyz(1, 2, 3), xyz(4, 5, 6), 32],
  Vector2D_Transform: [xy(1, 3), M3, OUT, xy(2, 6)],
  Vector3D_Transform: [X, M4, OUT, xyz(2, 0, 0)],
  Point2D_Transform: [xy(1, 3), M3, OUT, xy(3, 8)],
  Param2D_Transform: [uv(1, 3), M3, OUT, uv(3, 8)],
  Point3D_Transform: [X, M4, OUT, xyz(3, 2, 3)],
  RationalPoint4D_Transform: [xyzw(1, 0, 0, 2), M4, OUT, xyzw(4, 4, 6, 2)],
  Point3D_To3DTransformArray: [[X, Y, Z], M4, OUT, 2, 12, 12, [xyz(3, 2, 3), xyz(1, 4, 3)]],
  Point3D_To4DTransformArray: [[X], M4, OUT, 1, 12, 16, [xyzw(3, 2, 3, 1)]],
  RationalPoint4D_To4DTransformArray: [[xyzw(1, 0, 0, 2)], M4, OUT, 1, 16, 16, [xyzw(4, 4, 6, 2)]],
  Vector2D_Negate: [xy(1, 2), OUT, xy(-1, -2)],
  Vector3D_Negate: [xyz(1, 2, 3), OUT, xyz(-1, -2, -3)],
  Point2D_ToPolar: [xy(0, 2), OUT, { r: 2, theta: RIGHT }],
  PolarPoint_ToPoint2D: [{ r: 2, theta: RIGHT }, OUT, xy(0, 2)],
  Point3D_ToSpherical: [xyz(0, 1, 1), OUT, { rho: Math.SQRT2, theta: RIGHT, phi: RIGHT / 2 }],
  SphericalPoint_ToPoint3D: [{ rho: Math.SQRT2, theta: RIGHT, phi: RIGHT / 2 }, OUT, xyz(0, 1, 1)],
  Point2D_AffineComb: [[xy(4, 0), xy(0, 4)], [0.25, 0.75], 2, OUT, xy(1, 3)],
  Param2D_AffineComb: [[uv(4, 0), uv(0, 4)], [0.25, 0.75], 2, OUT, uv(1, 3)],
  RationalPoint3D_AffineComb: [[xyw(4, 0, 1), xyw(0, 4, 1)], [0.25, 0.75], 2, OUT, xyw(1, 3, 1)],
  Point3D_AffineComb: [[X, Y], [0.25, 0.75], 2, OUT, xyz(0.25, 0.75, 0)],
  RationalPoint4D_AffineComb: [[xyzw(4, 0, 0, 1), xyzw(0, 4, 0, 1)], [0.25, 0.75], 2, OUT, xyzw(1, 3, 0, 1)],
  Matrix3x3_Copy: [M3, OUT, M3],
  Matrix4x4_Copy: [M4, OUT, M4],
  Matrix3x3_SetIdentity: [OUT, matrix('1 0 0, 0 1 0, 0 0 1')],
  Matrix4x4_SetIdentity: [OUT, matrix('1 0 0 0, 0 1 0 0, 0 0 1 0, 0 0 0 1')],
  Matrix3x3_Transpose: [M3, OUT, matrix('2 0 1, 0 2 2, 0 0 1')],
  Matrix4x4_Transpose: [M4, OUT, matrix('2 0 0 1, 0 2 0 2, 0 0 2 3, 0 0 0 1')],
  Matrix3x3_Invert: [M3, OUT, matrix('.5 0 0, 0 .5 0, -.5 -1 1')],
  Matrix4x4_Invert: [M4, OUT, matrix('.5 0 0 0, 0 .5 0 0, 0 0 .5 0, -.5 -1 -1.5 1')],
  Matrix3x3_Adjoint: [M3, OUT, matrix('2 0 0, 0 2 0, -2 -4 4')],
  Matrix3x3_Multiply: [M3, matrix('0 1 0, -1 0 0, 0 0 1'), OUT, matrix('0 2 0, -2 0 0, -2 1 1')],
  Matrix4x4_Multiply: [M4, TURN_Z, OUT, matrix('0 2 0 0, -2 0 0 0, 0 0 2 0, -2 1 3 1')],
  Matrix3x3_SetTranslate: [OUT, 4, 5, matrix('1 0 0, 0 1 0, 4 5 1')],
  Matrix3x3_SetScale: [OUT, 4, 5, matrix('4 0 0, 0 5 0, 0 0 1')],
  Matrix3x3_SetRotateAboutPoint: [OUT, xy(1, 0), RIGHT, matrix('0 1 0, -1 0 0, 1 -1 1')],
  Matrix4x4_SetTranslate: [OUT, 4, 5, 6, matrix('1 0 0 0, 0 1 0 0, 0 0 1 0, 4 5 6 1')],
  Matrix4x4_SetScale: [OUT, 4, 5, 6, matrix('4 0 0 0, 0 5 0 0, 0 0 6 0, 0 0 0 1')],
  Matrix4x4_SetRotateAboutPoint: [OUT, X, 0, 0, RIGHT, matrix('0 1 0 0, -1 0 0 0, 0 0 1 0, 1 -1 0 1')],
  Matrix4x4_SetRotateAboutAxis: [OUT, X, Z, RIGHT, matrix('0 1 0 0, -1 0 0 0, 0 0 1 0, 1 -1 0 1')],
  Matrix4x4_SetRotate_X: [OUT, RIGHT, matrix('1 0 0 0, 0 0 1 0, 0 -1 0 0, 0 0 0 1')],
  Matrix4x4_SetRotate_Y: [OUT, RIGHT, matrix('0 0 -1 0, 0 1 0 0, 1 0 0 0, 0 0 0 1')],
  Matrix4x4_SetRotate_Z: [OUT, RIGHT, TURN_Z],
  Matrix4x4_SetRotate_XYZ: [OUT, RIGHT, 0, RIGHT, matrix('0 1 0 0, 0 0 1 0, 1 0 0 0, 0 0 0 1')],
  Matrix4x4_SetRotateVectorToVector: [OUT, X, Y, TURN_Z],
  Matrix4x4_SetQuaternion: [OUT, ABOUT_Z, TURN_Z],
  Matrix3x3_Determinant: [M3, 4],
  Matrix4x4_Determinant: [M4, 8],
  Quaternion_Set: [OUT, 1, 2, 3, 4, quaternion(1, 2, 3, 4)],
  Quaternion_SetIdentity: [OUT, STILL],
  Quaternion_Copy: [CYCLE, OUT, CYCLE],
  Quaternion_IsIdentity: [STILL, 1],
  Quaternion_Invert: [CYCLE, OUT, quaternion(0.5, -0.5, -0.5, -0.5)],
  Quaternion_Normalize: [quaternion(3, 3, 3, 3), OUT, CYCLE],
  Quaternion_Dot: [CYCLE, quaternion(1, 2, 3, 4), 5],
  Quaternion_Multiply: [ABOUT_X, ABOUT_Z, OUT, CYCLE],
  Quaternion_SetRotateAboutAxis: [OUT, Z, RIGHT, ABOUT_Z],
  Quaternion_SetRotate_XYZ: [OUT, RIGHT, 0, RIGHT, CYCLE],
  Quaternion_SetRotate_X: [OUT, RIGHT, ABOUT_X],
  Quaternion_SetRotate_Y: [OUT, RIGHT, quaternion(HALF, 0, HALF, 0)],
  Quaternion_SetRotate_Z: [OUT, RIGHT, ABOUT_Z],
  Quaternion_SetMatrix: [OUT, TURN_Z, ABOUT_Z],
  Quaternion_SetRotateVectorToVector: [OUT, X, Y, ABOUT_Z],
  Quaternion_MatchReflection: [quaternion(-1, 0, 0, 0), ABOUT_Z, OUT, STILL],
  Quaternion_InterpolateFast: [STILL, ABOUT_Z, 0.5, OUT, EIGHTH],
  Quaternion_InterpolateLinear: [STILL, quaternion(0, 0, 0, 1), 0.25, OUT, EIGHTH],
  Vector3D_TransformQuaternion: [Y, CYCLE, OUT, Z],
  Point3D_TransformQuaternion: [Z, CYCLE, OUT, X],
  BoundingBox_Copy: [box(O, X), OUT, box(O, X)],
  BoundingBox_Union: [box(O, X), box(Z, Z), OUT, box(O, xyz(1, 0, 1))],
  BoundingBox_Set: [OUT, O, X, false, box(O, X)],
  BoundingBox_UnionPoint3D: [{ isEmpty: 1 }, Y, OUT, box(Y, Y)],
  BoundingBox_UnionRationalPoint4D: [box(O, O), xyzw(2, 0, 0, 2), OUT, box(O, X)],
  BoundingBox_SetFromPoints3D: [OUT, [X, Y, Z], 2, 12, box(O, xyz(1, 1, 0))],
  BoundingBox_SetFromRationalPoints4D: [OUT, [xyzw(2, 0, 0, 2)], 1, 16, box(X, X)],
  BoundingSphere_Copy: [sphere(X, 2), OUT, sphere(X, 2)],
  BoundingSphere_Union: [sphere(O, 1), sphere(xyz(2, 0, 0), 1), OUT, sphere(X, 2)],
  BoundingSphere_Set: [OUT, X, 2, false, sphere(X, 2)],
  BoundingSphere_UnionPoint3D: [sphere(O, 1), xyz(3, 0, 0), OUT, sphere(X, 2)],
  BoundingSphere_UnionRationalPoint4D: [sphere(O, 1), xyzw(6, 0, 0, 2), OUT, sphere(X, 2)],
  BoundingSphere_SetFromPoints3D: [OUT, [O, xyz(2, 0, 0)], 2, 12, sphere(X, 1)],
  BoundingSphere_SetFromRationalPoints4D: [OUT, [xyzw(0, 0, 0, 1), xyzw(4, 0, 0, 2)], 2, 16, sphere(X, 1)],
  Math_DegreesToRadians: [90, RIGHT],
  Math_RadiansToDegrees: [RIGHT, 90],
  Math_Min: [3, 2, 2],
  Math_Max: [3, 2, 3],
  ColorRGB_Set: [OUT, 1, 2, 3, rgb(1, 2, 3)],
  ColorARGB_Set: [OUT, 4, 1, 2, 3, { a: 4, ...rgb(1, 2, 3) }],
  ColorRGB_Add: [rgb(1, 2, 3), rgb(1, 0, 1), OUT, rgb(2, 2, 4)],
  ColorRGB_Subtract: [rgb(1, 2, 3), rgb(1, 0, 1), OUT, rgb(0, 2, 2)],
  ColorRGB_Scale: [rgb(1, 2, 3), 2, OUT, rgb(2, 4, 6)],
  ColorRGB_Clamp: [rgb(-1, 0.5, 3), OUT, rgb(0, 0.5, 1)],
  ColorRGB_Lerp: [rgb(0, 0, 1), rgb(1, 0, 0), 0.25, OUT, rgb(0.25, 0, 0.75)],
  ColorRGB_Accumulate: [rgb(1, 2, 3), rgb(1, 0, 1), rgb(2, 2, 4)],
  ColorRGB_Luminance: [rgb(0.5, 0.5, 0.5), OUT, { value: 0.5 }],
};

const shapeOf = (value) => (Array.isArray(value) ? 'array' : Object.keys(value).join());

describe('the math calls', () => {
  it.each(Object.keys(CASES))('Q3%s gives its result, also into any input of the same type', (name) => {
    const [given, expected] = [CASES[name].slice(0, -1), CASES[name].at(-1)];
    const copies = () => given.map((arg) => (arg === OUT ? arg : structuredClone(arg)));
    if (!given.includes(OUT)) return expect(q3[`Q3${name}`](...copies())).toEqual(near(expected));
    const aliases = [...given.keys()].filter((i) => given[i] !== OUT && shapeOf(given[i]) === shapeOf(expected));
    for (const alias of [null, ...aliases]) {
      const args = copies();
      const out = args[alias] ?? (Array.isArray(expected) ? [] : {});
      const result = q3[`Q3${name}`](...args.map((arg) => (arg === OUT ? out : arg)));
      expect(result).toBe(Array.isArray(out) ? q3.kQ3Success : out);
      expect(Array.isArray(out) ? out.slice(0, expected.length) : out).toEqual(near(expected));
    }
  });

  it.each(Object.keys(CASES).filter((name) => !/^Math_M/.test(name)))('Q3%s checks every argument', (name) => {
    const args = CASES[name].slice(0, -1).map((arg) => (arg === OUT ? [] : structuredClone(arg)));
    expectNoInternalError(args, (changed) => q3[`Q3${name}`](...changed));
  });

  it('reports a null point, component or weight, and does not take it for 0', () => {
    for (const [args, path] of withEachValueReplaced([[X, Y], [1, 3], 2], null)) {
      expect(
        errorOf(() => q3.Q3Point3D_AffineComb(...args, {})),
        path,
      ).toBe(q3.kQ3ErrorNULLParameter);
    }
  });

  it('leaves a zero vector zero when it is normalized, with a warning', () => {
    expect(q3.Q3Vector3D_Normalize(O, {})).toEqual(O);
    expect(q3.Q3Warning_Get(null)).toBe(q3.kQ3WarningVector3DNotUnitLength);
  });

  it('leaves the result alone when there is no answer', () => {
    const out = { untouched: true };
    fails(q3.Q3Matrix4x4_Invert(matrix('1 0 0 0, 2 0 0 0, 0 0 1 0, 0 0 0 1'), out), q3.kQ3ErrorNonInvertibleMatrix);
    fails(q3.Q3Vector3D_Add(X, xy(1, 2), out), q3.kQ3ErrorInvalidParameter);
    fails(q3.Q3Vector3D_Add(X, null, out), q3.kQ3ErrorNULLParameter);
    expect(out).toEqual({ untouched: true });
  });
});

describe.skipIf(!hasCorpus)("the math calls, against Quesa's results", () => {
  const largest = (value) =>
    typeof value === 'object' ? Math.max(1, ...Object.values(value).map(largest)) : Math.abs(value);

  it('match in single precision', () => {
    const cases = corpusJSON('math/math.json');
    expect(new Set(cases.map(({ fn }) => fn)).size).toBe(133);
    for (const { fn, args, out } of cases) {
      const given = args.map((arg, i) => arg ?? (Array.isArray(out[i]) ? [] : {}));
      const found = { ...given, return: q3[fn](...given) };
      if (fn.startsWith('Q3BoundingSphere_SetFrom')) {
        const { origin, radius } = found.return;
        const distances = args[1].map(({ x, y, z, w = 1 }) => q3.Q3Point3D_Distance(origin, xyz(x / w, y / w, z / w)));
        expect(Math.max(...distances)).toBeLessThanOrEqual(radius * (1 + 1e-12));
        expect(radius).toBeLessThan(1.25 * out.return.radius);
        continue;
      }
      if (fn === 'Q3Quaternion_SetMatrix') q3.Q3Quaternion_MatchReflection(found.return, out.return, found.return);
      for (const key in out) expect(found[key], fn).toEqual(near(out[key], 2e-6 * largest(out[key])));
    }
  });
});
