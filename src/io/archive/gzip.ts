/** Decompresses gzip files (RFC 1952). */
import { Gunzip } from 'fflate';
import { fail, QD3DError } from '../../base/errors.js';

/** The data is inflated in blocks of this many bytes. Larger blocks are faster, but overshoot the limit by more. */
const BLOCK_SIZE = 2 ** 16;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** @throws If the data is damaged, or inflates to more than `maxBytes`. */
export function gunzip(subject: string, bytes: Uint8Array, maxBytes: number): Uint8Array {
  const blocks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((block) => {
    size += block.length;
    if (size > maxBytes) fail('limit-exceeded', subject, `the file has more than the limit of ${maxBytes} bytes`);
    blocks.push(block);
  });
  try {
    for (let at = 0; at < bytes.length; at += BLOCK_SIZE) {
      stream.push(bytes.subarray(at, at + BLOCK_SIZE), at + BLOCK_SIZE >= bytes.length);
    }
  } catch (error) {
    if (error instanceof QD3DError) throw error;
    fail('invalid-file', subject, `the compressed data is damaged: ${(error as Error).message}`);
  }
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const block of blocks) {
    whole.set(block, offset);
    offset += block.length;
  }
  return whole;
}
