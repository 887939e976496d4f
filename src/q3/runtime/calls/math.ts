/** How math calls give their results. They work before `Q3Initialize`, and never write a NaN or an infinity. */
import { checkPoint, checkRange } from '../../../base/check.js';
import type { BoundingSphere } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import { kQ3ErrorInvalidParameter, kQ3False, kQ3True } from '../../constants/index.js';
import type { Out, TQ3BoundingSphere, TQ3Matrix4x4 } from '../../types/index.js';
import { fill, matrixStruct, struct, truth } from '../arguments/inputs.js';
import { attempt } from './wrappers.js';
import { refuse } from '../errors/failure.js';

function isAllFinite(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return Number.isFinite(value);
  if (Array.isArray(value)) return value.every(isAllFinite);
  for (const key in value) if (!isAllFinite(value[key as keyof object])) return false;
  return true;
}

export function finite<T>(value: T): T {
  if (!isAllFinite(value))
    refuse(
      kQ3ErrorInvalidParameter,
      'the result is not finite; an argument lacks a field, is not a finite number, or is too large',
    );
  return value;
}

/** Fills in and gives `out`, or gives `null`. The whole value is worked out first, so `out` may be an input. */
export function computed<T extends object>(out: Out<T>, body: () => NoInfer<T>): T | null {
  return attempt(null, () => fill<T>(out, finite(body())));
}

/** The same for a matrix that `body` gives as packed numbers. */
export function computedMatrix(out: Out<TQ3Matrix4x4>, body: () => ArrayLike<number>): TQ3Matrix4x4 | null {
  return computed(out, () => matrixStruct(body()));
}

/** Gives a number, or 0. */
export function measured(body: () => number): number {
  return attempt(0, () => finite(body()));
}

/** A `TQ3BoundingSphere` as a copy, or `null` if it is empty. */
export function unpackSphere(sphere: TQ3BoundingSphere): BoundingSphere | null {
  if (truth(struct(sphere, 'the sphere').isEmpty ?? false, 'isEmpty')) return null;
  return {
    origin: checkPoint('TQ3BoundingSphere', 'origin', sphere.origin),
    radius: checkRange('TQ3BoundingSphere', 'radius', sphere.radius, 0),
  };
}

export function sphereStruct(sphere: BoundingSphere | null): TQ3BoundingSphere {
  if (!sphere) return { origin: vector(0, 0, 0), radius: 0, isEmpty: kQ3True };
  return { origin: { ...sphere.origin }, radius: sphere.radius, isEmpty: kQ3False };
}
