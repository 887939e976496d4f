/**
 * Checks for the numbers, points, vectors and colours that this layer does arithmetic on. JavaScript would treat
 * `null` as 0, and would throw a `TypeError` for a symbol or a bigint. NaN passes these checks, and so does a missing
 * component, which becomes NaN: both are rejected when the result is checked.
 */
import { show } from '../../../base/check.js';
import { kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { failCall } from '../errors/failure.js';
import type {
  TQ3ColorRGB,
  TQ3Param2D,
  TQ3Point2D,
  TQ3Point3D,
  TQ3RationalPoint3D,
  TQ3RationalPoint4D,
} from '../../types/index.js';
import { checkNotNull, checkStruct } from './inputs.js';

const XY = ['x', 'y'] as const;
const XYZ = ['x', 'y', 'z'] as const;
const XYW = ['x', 'y', 'w'] as const;
const XYZW = ['x', 'y', 'z', 'w'] as const;
const UV = ['u', 'v'] as const;
const RGB = ['r', 'g', 'b'] as const;

/** Checks a numeric argument. As in arithmetic, a string or a boolean is accepted. */
export function checkNumber(value: number, name: string): number {
  if (typeof value === 'number') return value;
  const type = typeof checkNotNull<unknown>(value, name);
  if (type !== 'string' && type !== 'boolean') {
    failCall(kQ3ErrorInvalidParameter, `${name} is ${show(value)}; it must be a number`);
  }
  return value;
}

/** Checks one component of the struct or array `name`. The component's full name is built only for an error. */
export function checkComponent(value: number, name: string, key: string | number): number {
  return typeof value === 'number' || value === undefined ? value : checkNumber(value, `component ${key} of ${name}`);
}

/** Checks a struct with the given numeric components. The functions below call it only if a quick test fails. */
export function checkComponents<K extends string, T extends Record<K, number>>(
  keys: readonly K[],
  value: T,
  name: string,
): T {
  checkStruct(value, name);
  for (const key of keys) checkComponent(value[key], name, key);
  return value;
}

/** Checks a point or a vector in the plane. */
export function checkXY(value: TQ3Point2D, name: string): TQ3Point2D {
  if (value == null || typeof value.x !== 'number' || typeof value.y !== 'number') checkComponents(XY, value, name);
  return value;
}

/** Checks a point or a vector in space. */
export function checkXYZ(value: TQ3Point3D, name: string): TQ3Point3D {
  if (value == null || typeof value.x !== 'number' || typeof value.y !== 'number' || typeof value.z !== 'number')
    checkComponents(XYZ, value, name);
  return value;
}

/** Checks a homogeneous point in the plane. */
export function checkXYW(value: TQ3RationalPoint3D, name: string): TQ3RationalPoint3D {
  if (value == null || typeof value.x !== 'number' || typeof value.y !== 'number' || typeof value.w !== 'number')
    checkComponents(XYW, value, name);
  return value;
}

/** Checks a homogeneous point in space, or a quaternion. */
export function checkXYZW(value: TQ3RationalPoint4D, name: string): TQ3RationalPoint4D {
  if (
    value == null ||
    typeof value.x !== 'number' ||
    typeof value.y !== 'number' ||
    typeof value.z !== 'number' ||
    typeof value.w !== 'number'
  )
    checkComponents(XYZW, value, name);
  return value;
}

/** Checks a pair of parameters. */
export function checkUV(value: TQ3Param2D, name: string): TQ3Param2D {
  if (value == null || typeof value.u !== 'number' || typeof value.v !== 'number') checkComponents(UV, value, name);
  return value;
}

/** Checks a colour. */
export function checkRGB(value: TQ3ColorRGB, name: string): TQ3ColorRGB {
  if (value == null || typeof value.r !== 'number' || typeof value.g !== 'number' || typeof value.b !== 'number')
    checkComponents(RGB, value, name);
  return value;
}
