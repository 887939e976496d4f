/** Converts directions, matrices and bounding volumes between their C structs and the types of the object API. */
import { checkDirection, checkFinite, checkPoint, checkRange } from '../../../base/check.js';
import type { BoundingBox, BoundingSphere, Vector3D } from '../../../base/types.js';
import { isEmptyBox } from '../../../math/box.js';
import { vector } from '../../../math/vector.js';
import { kQ3ErrorVector3DZeroLength, kQ3False, kQ3True } from '../../constants/index.js';
import { checkNotNull, checkStruct, parseBoolean } from '../arguments/inputs.js';
import { withErrorCode } from '../errors/failure.js';
import type { TQ3BoundingBox, TQ3BoundingSphere, TQ3Matrix4x4, TQ3Vector3D } from '../../types/index.js';

/** Copies a vector that must not be zero. It is not normalized. */
export function parseDirection(value: TQ3Vector3D): Vector3D {
  const direction = checkPoint('TQ3Vector3D', 'the direction', checkNotNull(value, 'the direction'));
  return withErrorCode(kQ3ErrorVector3DZeroLength, () => checkDirection('TQ3Vector3D', 'the direction', direction));
}

function failMatrixEntry(size: number, row: number, column: number, entry: number): number {
  return checkFinite(`TQ3Matrix${size}x${size}`, `value[${row}][${column}]`, entry);
}

/** Converts a `TQ3Matrix3x3` or a `TQ3Matrix4x4` to a flat array in row-major order, whose length says which it is. */
export function parseMatrix(matrix: TQ3Matrix4x4, entries: Float64Array = new Float64Array(16)): Float64Array {
  const { value } = checkStruct(matrix, 'the matrix');
  const size = entries.length === 16 ? 4 : 3;
  for (let i = 0; i < size; i++) {
    const row = value?.[i];
    for (let j = 0; j < size; j++) {
      const entry = row?.[j];
      if (!Number.isFinite(entry)) failMatrixEntry(size, i, j, entry);
      entries[i * size + j] = entry;
    }
  }
  return entries;
}

function isFiniteRow(row: readonly number[] | undefined): boolean {
  return (
    Array.isArray(row) &&
    Number.isFinite(row[0]) &&
    Number.isFinite(row[1]) &&
    Number.isFinite(row[2]) &&
    Number.isFinite(row[3])
  );
}

/** Checks a `TQ3Matrix4x4` and returns its own rows. This is quicker than `parseMatrix` if each entry is read once. */
export function checkRows(matrix: TQ3Matrix4x4): readonly (readonly number[])[] {
  const rows = matrix?.value;
  let row = 0;
  while (row < 4 && isFiniteRow(rows?.[row])) row++;
  if (row < 4) parseMatrix(matrix);
  return rows;
}

/** Converts a flat array of 9 or 16 numbers to the rows of a matrix struct. */
export function matrixRows(m: ArrayLike<number>): number[][] {
  if (m.length === 9)
    return [
      [m[0], m[1], m[2]],
      [m[3], m[4], m[5]],
      [m[6], m[7], m[8]],
    ];
  return [
    [m[0], m[1], m[2], m[3]],
    [m[4], m[5], m[6], m[7]],
    [m[8], m[9], m[10], m[11]],
    [m[12], m[13], m[14], m[15]],
  ];
}

export function matrixStruct(m: ArrayLike<number>): TQ3Matrix4x4 {
  return { value: matrixRows(m) };
}

/** Copies a `TQ3BoundingBox`. An empty one becomes `null`. */
export function parseBox(box: TQ3BoundingBox): BoundingBox | null {
  if (parseBoolean(checkStruct(box, 'the box').isEmpty ?? false, 'isEmpty')) return null;
  return { min: checkPoint('TQ3BoundingBox', 'min', box.min), max: checkPoint('TQ3BoundingBox', 'max', box.max) };
}

export function boxStruct(box: BoundingBox | null): TQ3BoundingBox {
  if (!box || isEmptyBox(box)) return { min: vector(0, 0, 0), max: vector(0, 0, 0), isEmpty: kQ3True };
  return { min: { ...box.min }, max: { ...box.max }, isEmpty: kQ3False };
}

/** Copies a `TQ3BoundingSphere`. An empty one becomes `null`. */
export function parseSphere(sphere: TQ3BoundingSphere): BoundingSphere | null {
  if (parseBoolean(checkStruct(sphere, 'the sphere').isEmpty ?? false, 'isEmpty')) return null;
  return {
    origin: checkPoint('TQ3BoundingSphere', 'origin', sphere.origin),
    radius: checkRange('TQ3BoundingSphere', 'radius', sphere.radius, 0),
  };
}

export function sphereStruct(sphere: BoundingSphere | null): TQ3BoundingSphere {
  if (!sphere) return { origin: vector(0, 0, 0), radius: 0, isEmpty: kQ3True };
  return { origin: { ...sphere.origin }, radius: sphere.radius, isEmpty: kQ3False };
}
