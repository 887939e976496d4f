/** Turns the bytes of a CAD file into text, whatever its compression and its encoding. */
import { show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { gunzip } from '../archive/gzip.js';
import { isGzip, isZip } from '../archive/signatures.js';
import { unzip } from '../archive/zip.js';
import { MAX_BYTES } from './limits.js';

/** Returns a file's content, which is decompressed if it is gzip data or a ZIP archive of one file. */
export function decompress(subject: string, input: Uint8Array | ArrayBuffer, maxBytes = MAX_BYTES): Uint8Array {
  let bytes: Uint8Array;
  if (ArrayBuffer.isView(input)) bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  else if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') bytes = new Uint8Array(input);
  else fail('invalid-value', subject, `bytes is ${show(input)}; it must be the file's content, as a Uint8Array`);
  if (bytes.length > maxBytes) fail('limit-exceeded', subject, `the file has more than the limit of ${maxBytes} bytes`);
  if (isGzip(bytes)) return gunzip(subject, bytes, maxBytes);
  return isZip(bytes) ? unzip(subject, bytes, MAX_BYTES) : bytes;
}

/**
 * Returns a file's text, without a byte-order mark. It is decoded as UTF-16 or UTF-8 if it is one of those, and
 * otherwise by the `legacy` decoder.
 */
export function readText(subject: string, input: Uint8Array | ArrayBuffer, legacy: TextDecoder): string {
  const bytes = decompress(subject, input);
  if (bytes.length === 0) fail('invalid-file', subject, 'the file is empty');
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || (b > 0 && a === 0 && c === 0)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return legacy.decode(a === 0xef && b === 0xbb && c === 0xbf ? bytes.subarray(3) : bytes);
  }
}
