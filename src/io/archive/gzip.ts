/** Decompresses gzip files (RFC 1952). */
import { Gunzip } from 'fflate';
import { fail, QD3DError } from '../../base/errors.js';

/** The data is inflated in blocks of this many bytes. Larger blocks are faster, but overshoot the limit by more. */
const BLOCK_SIZE = 2 ** 16;

/** Transfers and tapes pad a file to a whole block, so the trailer is looked for this far from the end. */
const MAX_PADDING = 10240;

/** The CRC-32 of RFC 1952, section 8. */
function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Whether the file ends with the checksum and the length of its last member. fflate checks neither. */
function hasTrailer(file: Uint8Array, member: Uint8Array): boolean {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const crc = crc32(member);
  for (let at = file.length - 8; at >= Math.max(file.length - MAX_PADDING, 0); at--) {
    if (view.getUint32(at, true) === crc && view.getUint32(at + 4, true) === member.length) return true;
  }
  return false;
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
  let lastMember = 0;
  stream.onmember = () => (lastMember = size);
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
  if (!hasTrailer(bytes, whole.subarray(lastMember))) {
    fail('invalid-file', subject, 'the compressed data is damaged: it is cut short or fails its checksum');
  }
  return whole;
}
