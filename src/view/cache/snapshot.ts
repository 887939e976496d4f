/** Hashes and snapshots of plain data, by which the cache recognises data that is submitted again. */
import type { RationalPoint4D } from '../../base/types.js';
import { isPlainRecord } from '../../base/extra-fields.js';
import { SharedObject } from '../../scene/object.js';

/** The nesting limit, which stops the walk through cyclic data. No geometry's data is nested this deeply. */
const MAX_DEPTH = 12;

type Point = Partial<RationalPoint4D> & { attributes?: unknown };
type Fields = Record<string, unknown>;

/** Tests whether a value equals the original as it was when the snapshot was taken. */
export type Snapshot = (value: unknown) => boolean;

/** The top-level attributes of a geometry are not part of its shape. */
const isIgnored = (key: string, depth: number): boolean => depth === 0 && key === 'attributes';

/** Takes a snapshot. The data must be of a form that {@link Hasher.hash} accepts. */
export function takeSnapshot(original: unknown, depth = 0): Snapshot {
  if (typeof original !== 'object' || original === null || original instanceof SharedObject) {
    return (value) => value === original;
  }
  if (ArrayBuffer.isView(original)) return typedSnapshot((original as Float64Array).slice());
  if (depth > 0 && isPoint(original) && !('w' in original)) return vectorSnapshot(original);
  if (!Array.isArray(original)) return recordSnapshot(original as Fields, depth);
  if (original.every((item) => typeof item === 'number')) return numbersSnapshot(Float64Array.from(original));
  if (original.every(isPoint)) return pointsSnapshot(original);
  const items = Array.from(original, (item) => takeSnapshot(item, depth + 1));
  return (value) => {
    if (!Array.isArray(value) || value.length !== items.length) return false;
    for (let i = 0; i < items.length; i++) if (!items[i](value[i])) return false;
    return true;
  };
}

function typedSnapshot(copy: Float64Array): Snapshot {
  return (value) => {
    const array = value as Float64Array | undefined;
    if (array?.constructor !== copy.constructor || array.length !== copy.length) return false;
    for (let i = 0; i < copy.length; i++) if (array[i] !== copy[i]) return false;
    return true;
  };
}

/** This repeats the loop for typed arrays, so that each copy sees few array types and V8 can optimise it. */
function numbersSnapshot(copy: Float64Array): Snapshot {
  return (value) => {
    if (!Array.isArray(value) || value.length !== copy.length) return false;
    for (let i = 0; i < copy.length; i++) if (value[i] !== copy[i]) return false;
    return true;
  };
}

function isPoint(item: Point | null): boolean {
  if (typeof item?.x !== 'number' || typeof item.y !== 'number' || typeof item.z !== 'number') return false;
  return Object.keys(item).length === (typeof item.w === 'number' ? 4 : 3);
}

function vectorSnapshot({ x, y, z }: Point): Snapshot {
  return (value) => {
    const point = value as Required<Point> | null;
    if (!point) return false;
    return point.x === x && point.y === y && point.z === z && point.w === undefined && !point.attributes;
  };
}

/**
 * Control points are most of a NURB's data, and comparing their fields by name is several times faster than a generic
 * walk. Optional chaining is avoided because it would box the numbers.
 */
function pointsSnapshot(points: Point[]): Snapshot {
  const copy = Float64Array.from(points.flatMap(({ x, y, z, w }) => [x, y, z, w ?? NaN]) as number[]);
  return (value) => {
    if (!Array.isArray(value) || 4 * value.length !== copy.length) return false;
    for (let i = 0, offset = 0; offset < copy.length; i++, offset += 4) {
      const point = value[i] as Point | null;
      if (!point || point.x !== copy[offset] || point.y !== copy[offset + 1] || point.z !== copy[offset + 2])
        return false;
      if (point.w !== copy[offset + 3] && !(point.w === undefined && Number.isNaN(copy[offset + 3]))) return false;
      if (point.attributes !== undefined) return false;
    }
    return true;
  };
}

function recordSnapshot(record: Fields, depth: number): Snapshot {
  const keys = Object.keys(record).filter((key) => !isIgnored(key, depth));
  const values = keys.map((key) => record[key]);
  const nested = values.map((field) => (typeof field === 'object' ? takeSnapshot(field, depth + 1) : null));
  return (value) => {
    if (typeof value !== 'object' || value === null || value.constructor !== record.constructor) return false;
    let i = 0;
    for (const key in value) {
      if (isIgnored(key, depth)) continue;
      const field = (value as Fields)[key];
      if (key !== keys[i] || !(nested[i]?.(field) ?? field === values[i])) return false;
      i++;
    }
    return i === keys.length;
  };
}

/** Hashes plain data, and checks in the same walk that a snapshot can be taken of it. */
export class Hasher {
  /** The number of scalar values in the data that was last hashed. */
  size = 0;
  #hash = 0;
  #limit = 0;
  readonly #number = new Float64Array(1);
  readonly #words = new Int32Array(this.#number.buffer);

  /**
   * Returns the hash, or `null` if the data has more than `limit` numbers or contains a class instance, whose getters
   * could hide a change.
   */
  hash(data: unknown, limit = Infinity): number | null {
    this.size = this.#hash = 0;
    this.#limit = limit;
    return this.#add(data, 0) ? this.#hash : null;
  }

  #add(value: unknown, depth: number): boolean {
    if (typeof value === 'number') this.#mix(value);
    else if (typeof value === 'string') this.#mix(value.length);
    else if (typeof value !== 'object' || value === null) this.#mix(value ? 1 : 0);
    else if (value instanceof SharedObject) this.#mix(value.id);
    else return depth < MAX_DEPTH && this.#addMembers(value, depth);
    return true;
  }

  #addMembers(value: object, depth: number): boolean {
    if (Array.isArray(value) || ArrayBuffer.isView(value)) {
      const list = value as ArrayLike<unknown>;
      if (!(this.size + list.length <= this.#limit)) return false;
      for (let i = 0; i < list.length; i++) if (!this.#add(list[i], depth + 1)) return false;
      return true;
    }
    if (!isPlainRecord(value)) return false;
    for (const key in value) if (!isIgnored(key, depth) && !this.#add(value[key], depth + 1)) return false;
    return this.size <= this.#limit;
  }

  #mix(value: number): void {
    this.#number[0] = value;
    const hash = Math.imul(Math.imul(this.#hash ^ this.#words[0], 0x9e3779b1) ^ this.#words[1], 0x85ebca6b);
    this.#hash = hash ^ (hash >>> 15);
    this.size++;
  }
}
