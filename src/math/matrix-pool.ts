import type { Matrix4 } from '../base/types.js';

/** Matrices are cut from buffers that hold this many. More make allocation quicker, but are freed only all together. */
const MATRICES_PER_BUFFER = 64;
const MATRIX_BYTES = 128;

let buffer: ArrayBuffer | null = null;
let usedBytes = 0;

/**
 * Returns a matrix of zeros for internal use. It shares its buffer with others, which makes it several times quicker to
 * create than an array of its own, and smaller.
 */
export function allocateMatrix(): Matrix4 {
  if (buffer === null || usedBytes === buffer.byteLength) {
    buffer = new ArrayBuffer(MATRICES_PER_BUFFER * MATRIX_BYTES);
    usedBytes = 0;
  }
  usedBytes += MATRIX_BYTES;
  return new Float64Array(buffer, usedBytes - MATRIX_BYTES, 16);
}
