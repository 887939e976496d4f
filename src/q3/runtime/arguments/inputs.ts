/** Arguments going in and results coming out, by the conventions of the port API. */
import { isEmptyBox } from '../../../math/box.js';
import { checkDirection, checkFinite, checkPoint, show } from '../../../base/check.js';
import type { BoundingBox, Vector3D } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import { SharedObject } from '../../../scene/object.js';
import {
  kQ3ErrorInvalidData,
  kQ3ErrorInvalidObject,
  kQ3ErrorInvalidObjectType,
  kQ3ErrorInvalidParameter,
  kQ3ErrorNULLParameter,
  kQ3ErrorParameterOutOfRange,
  kQ3ErrorVector3DZeroLength,
  kQ3False,
  kQ3True,
} from '../../constants/index.js';
import type { Out, Ref, TQ3BoundingBox, TQ3Matrix4x4, TQ3Object, TQ3Vector3D } from '../../types/index.js';
import { failingAs, refuse } from '../errors/failure.js';
import { checkAlive, retain } from '../objects/reference-counts.js';

/** A class, which may be abstract. */
export type Class<T> = abstract new (...args: never[]) => T;

/** An argument or a field that may not be NULL. */
export function need<T>(value: T, name: string): NonNullable<T> {
  if (value == null) refuse(kQ3ErrorNULLParameter, `${name} is ${show(value)}; it must be given`);
  return value;
}

/** An argument or a field that must be a struct or a `Ref`. */
export function struct<T>(value: T, name: string): NonNullable<T> {
  if (typeof need(value, name) !== 'object')
    refuse(kQ3ErrorInvalidParameter, `${name} is ${show(value)}; it must be an object`);
  return value as NonNullable<T>;
}

export function anyHandle(value: unknown): object {
  if (typeof need(value, 'the handle') !== 'object')
    refuse(kQ3ErrorInvalidObject, `the handle is ${show(value)}; it must be an object`);
  return value as object;
}

export function refuseClass(object: object, wanted: string | undefined): never {
  if (!(object instanceof SharedObject))
    refuse(kQ3ErrorInvalidObject, `the handle is ${show(object)}; it must be an object of this library`);
  refuse(kQ3ErrorInvalidObjectType, `the handle is ${show(object)}; it must be of the class ${wanted}`);
}

/** Checks that a handle is a living object of a class. */
export function handle<T extends object>(value: unknown, type: Class<T>): T {
  if (!(value instanceof type)) refuseClass(anyHandle(value), type.name);
  checkAlive(value);
  return value;
}

/** The same for a handle that may be NULL. */
export function optionalHandle<T extends object>(value: unknown, type: Class<T>): T | null {
  return value == null ? null : handle(value, type);
}

/** Writes a number, an enum or a string to a `Ref`. A boolean becomes 0 or 1. */
export function put<T>(out: Ref<T>, value: T | boolean): void {
  struct(out, 'the Ref for the result').value = (typeof value === 'boolean' ? Number(value) : value) as T;
}

/** Writes a handle to a `Ref`, with a new reference for the caller. */
export function give(out: Ref<TQ3Object>, object: object | null): void {
  put(out, object);
  retain(object);
}

/** Fills in the caller's struct. It takes over the members of `value`, which must be a copy. */
export function fill<T extends object>(out: Out<T>, value: NoInfer<T>): T {
  return Object.assign(struct(out, 'the struct for the result'), value);
}

/** Writes to a `void*`, in the way that the value implies: a handle, a struct or a scalar. */
export function deliver(out: object, value: unknown): void {
  if (value instanceof SharedObject) give(out as Ref<TQ3Object>, value);
  else if (typeof value === 'object' && value !== null) fill(out, value);
  else put(out as Ref<unknown>, value);
}

/** A `TQ3Boolean` or a `TQ3Switch`. */
export function truth(value: unknown, name: string): boolean {
  if (typeof need(value, name) !== 'boolean' && !Number.isInteger(value)) {
    refuse(kQ3ErrorInvalidParameter, `${name} = ${show(value)}; it must be 0, 1, false or true`);
  }
  return Boolean(value);
}

/** A whole number from `min` to `max`. */
export function whole(value: unknown, name: string, min = 0, max = 0xffffffff): number {
  if (!Number.isInteger(need(value, name)) || (value as number) < min || (value as number) > max) {
    refuse(kQ3ErrorParameterOutOfRange, `${name} = ${show(value)}; it must be a whole number from ${min} to ${max}`);
  }
  return value as number;
}

/** The name of a C enum's value, from its names in order. `indexOf` goes the other way. */
export function choice<T>(names: readonly T[], value: unknown, name: string): T {
  return names[whole(value, name, 0, names.length - 1)];
}

/** A bit set as switches, from their names, lowest bit first. */
export function unpackBits<K extends string>(names: readonly K[], bits: unknown, name: string): Record<K, boolean> {
  const mask = whole(bits, name, 0, 2 ** names.length - 1);
  return Object.fromEntries(names.map((key, i) => [key, Boolean(mask & (1 << i))])) as Record<K, boolean>;
}

export function packBits<K extends string>(names: readonly K[], switches: Readonly<Record<K, boolean>>): number {
  return names.reduce((mask, key, i) => (switches[key] ? mask | (1 << i) : mask), 0);
}

/** The first `count` items of an array, which may be longer, or NULL if `count` is 0. It may be the array itself. */
export function firstItems<T>(items: ArrayLike<T> | null | undefined, count: unknown, name: string): readonly T[] {
  const wanted = whole(count, `the count of ${name}`);
  if (wanted === 0) return [];
  const list = need(items, name);
  if (!(list.length >= wanted))
    refuse(kQ3ErrorInvalidData, `${name} has ${list.length ?? 'no'} items; it needs ${wanted}`);
  return Array.isArray(list) && list.length === wanted ? list : Array.prototype.slice.call(list, 0, wanted);
}

/** A vector that must not be zero. */
export function directionOf(value: TQ3Vector3D): Vector3D {
  const direction = checkPoint('TQ3Vector3D', 'the direction', need(value, 'the direction'));
  return failingAs(kQ3ErrorVector3DZeroLength, () => checkDirection('TQ3Vector3D', 'the direction', direction));
}

/** A `TQ3Matrix3x3` or a `TQ3Matrix4x4` as packed numbers, row by row. */
export function unpackMatrix(matrix: TQ3Matrix4x4, size: 3 | 4 = 4): Float64Array {
  const { value } = struct(matrix, 'the matrix');
  const packed = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const entry = value?.[row]?.[column];
      packed[row * size + column] = Number.isFinite(entry)
        ? entry
        : checkFinite(`TQ3Matrix${size}x${size}`, `value[${row}][${column}]`, entry);
    }
  }
  return packed;
}

/** Nine or sixteen packed numbers as a matrix struct. */
export function matrixStruct(m: ArrayLike<number>): TQ3Matrix4x4 {
  if (m.length === 9) return { value: [0, 3, 6].map((i) => [m[i], m[i + 1], m[i + 2]]) };
  return { value: [0, 4, 8, 12].map((i) => [m[i], m[i + 1], m[i + 2], m[i + 3]]) };
}

/** A copy of a `TQ3BoundingBox`, or `null` if it is empty. */
export function unpackBox(box: TQ3BoundingBox): BoundingBox | null {
  if (truth(struct(box, 'the box').isEmpty ?? false, 'isEmpty')) return null;
  return { min: checkPoint('TQ3BoundingBox', 'min', box.min), max: checkPoint('TQ3BoundingBox', 'max', box.max) };
}

export function boxStruct(box: BoundingBox | null): TQ3BoundingBox {
  if (!box || isEmptyBox(box)) return { min: vector(0, 0, 0), max: vector(0, 0, 0), isEmpty: kQ3True };
  return { min: { ...box.min }, max: { ...box.max }, isEmpty: kQ3False };
}

/** A callback with its first two arguments bound, or `undefined` for NULL. */
export function bind<T, Rest extends unknown[], R>(
  method: ((object: TQ3Object, data: T, ...rest: Rest) => R) | null,
  object: TQ3Object,
  data: T,
): ((...rest: Rest) => R) | undefined {
  if (method == null) return undefined;
  if (typeof method !== 'function')
    refuse(kQ3ErrorInvalidParameter, `the method is ${show(method)}; it must be a function or null`);
  return (...rest) => method(object, data, ...rest);
}
