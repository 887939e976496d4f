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

/** Checks a struct with the given numeric components. The functions below are faster for the common structs. */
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
export function checkXY<T extends TQ3Point2D>(value: T, name: string): T {
  const { x, y } = checkStruct(value, name);
  checkComponent(x, name, 'x');
  checkComponent(y, name, 'y');
  return value;
}

/** Checks a point or a vector in space. */
export function checkXYZ<T extends TQ3Point3D>(value: T, name: string): T {
  checkComponent(checkXY(value, name).z, name, 'z');
  return value;
}

/** Checks a homogeneous point in the plane. */
export function checkXYW(value: TQ3RationalPoint3D, name: string): TQ3RationalPoint3D {
  checkComponent(checkXY(value, name).w, name, 'w');
  return value;
}

/** Checks a homogeneous point in space, or a quaternion. */
export function checkXYZW(value: TQ3RationalPoint4D, name: string): TQ3RationalPoint4D {
  checkComponent(checkXYZ(value, name).w, name, 'w');
  return value;
}

/** Checks a pair of parameters. */
export function checkUV(value: TQ3Param2D, name: string): TQ3Param2D {
  const { u, v } = checkStruct(value, name);
  checkComponent(u, name, 'u');
  checkComponent(v, name, 'v');
  return value;
}

/** Checks a colour. */
export function checkRGB(value: TQ3ColorRGB, name: string): TQ3ColorRGB {
  const { r, g, b } = checkStruct(value, name);
  checkComponent(r, name, 'r');
  checkComponent(g, name, 'g');
  checkComponent(b, name, 'b');
  return value;
}
