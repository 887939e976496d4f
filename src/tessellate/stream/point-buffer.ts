import type { RationalPoint4D } from '../../base/types.js';
import type { ControlPoints } from '../../nurbs/validate.js';

/** Projects a point to one number, by arbitrary factors with no simple ratio. */
export function projectForHash(x: number, y: number, z: number): number {
  return 0.7548776662 * x + 0.569840291 * y + 0.4301597091 * z;
}

/** Reusable storage for a user's control points, packed as x, y, z, w. It takes their checksum as it copies them. */
export class PointBuffer {
  array = new Float64Array(0);
  /** A number that changes if any value of the points does. It is finite only if they all are. */
  checksum = NaN;
  hasUnitWeights = false;

  /** Makes room for `length` numbers, and returns the array. Its contents may be lost. */
  reserve(length: number): Float64Array {
    if (length > this.array.length) this.array = new Float64Array(length);
    return this.array;
  }

  /** Copies unvalidated control points, and returns whether they are `length` finite numbers. */
  read(source: ControlPoints, length: number): boolean {
    if (Array.isArray(source)) return 4 * source.length === length && this.#readObjects(source, length);
    const isPacked = source instanceof Float32Array || source instanceof Float64Array;
    return isPacked && source.length === length && this.#readPacked(source, length);
  }

  #readObjects(source: readonly RationalPoint4D[], length: number): boolean {
    // This loop is a prefetch. It is so short that the CPU overlaps the cache misses of many points.
    for (let i = 0; i < source.length; i += 2) {
      const point = source[i];
      if (point === undefined || point === null || Number.isNaN(point.x)) return false;
    }
    const array = this.reserve(length);
    let sum = 0;
    let hasUnitWeights = true;
    for (let i = 0, at = 0, factor = Math.PI; at < length; i++, at += 4, factor++) {
      const point = source[i];
      if (point === undefined || point === null) return false;
      const { x, y, z, w } = point;
      if (typeof x !== 'number' || typeof y !== 'number' || typeof z !== 'number' || typeof w !== 'number')
        return false;
      array[at] = x;
      array[at + 1] = y;
      array[at + 2] = z;
      array[at + 3] = w;
      sum += factor * (projectForHash(x, y, z) + w);
      if (w !== 1) hasUnitWeights = false;
    }
    this.hasUnitWeights = hasUnitWeights;
    return Number.isFinite((this.checksum = sum));
  }

  #readPacked(source: Float32Array | Float64Array, length: number): boolean {
    const array = this.reserve(length);
    let sum = 0;
    let hasUnitWeights = true;
    for (let at = 0, factor = Math.PI; at < length; at += 4, factor++) {
      const x = (array[at] = source[at]);
      const y = (array[at + 1] = source[at + 1]);
      const z = (array[at + 2] = source[at + 2]);
      const w = (array[at + 3] = source[at + 3]);
      sum += factor * (projectForHash(x, y, z) + w);
      if (w !== 1) hasUnitWeights = false;
    }
    this.hasUnitWeights = hasUnitWeights;
    return Number.isFinite((this.checksum = sum));
  }
}
