import { DisplayGroup, Group, setWarningHandler, SharedObject } from 'qd3d';
import { NonDrawable, write3DMF } from 'qd3d/io';
import { expect } from 'vitest';

/** Objects as plain data in single precision, for comparison. A second use of an object is its number. */
export function snapshot(objects) {
  const seen = new Map();
  function plain(value) {
    if (typeof value === 'number') return Math.fround(value) + 0;
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof NonDrawable) return plain(value.object);
    // A string compares many times faster than a list of numbers.
    if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
    if (ArrayBuffer.isView(value)) return Float32Array.from(value).join(' ');
    if (Array.isArray(value)) return value.map(plain);
    if (!(value instanceof SharedObject)) {
      return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field)]));
    }
    if (seen.has(value)) return { again: seen.get(value) };
    seen.set(value, seen.size);
    const { constructor, name, elements, state, boundingBox } = value;
    const data = value instanceof Group ? value.objects : value.getData ? value.getData() : { ...value, id: 0 };
    const switches = value instanceof DisplayGroup && { state, boundingBox };
    return plain({ class: constructor.name, name, elements: [...elements], data, ...switches });
  }
  return plain([objects].flat());
}

/** Writes objects, and collects the warnings. */
export function save(objects, options) {
  const warnings = [];
  const handler = setWarningHandler(({ message }) => warnings.push(message));
  try {
    return { bytes: write3DMF(objects, options), warnings };
  } finally {
    setWarningHandler(handler);
  }
}

export const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

export const xyz = (x, y, z) => ({ x, y, z });
export const rgb = (r, g, b) => ({ r, g, b });
export const named = (name, object) => Object.assign(object, { name });

/** For `toThrow`: the library's own error, with a code and a message. */
export const failure = (code, message) =>
  expect.objectContaining({ name: 'QD3DError', code, message: expect.stringMatching(message) });
