/** Detects a metafile's format from its content, and removes compression, Macintosh wrappers and Unicode encodings. */
import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import { decodeBinHex, findBinHex } from '../../archive/binhex.js';
import { gunzip } from '../../archive/gzip.js';
import { isGzip } from '../../archive/signatures.js';
import { MAX_BYTES, MAX_TRANSCODED_BYTES } from '../limits.js';
import { encodeString, isUTF8 } from '../strings.js';
import { skipWhitespace } from '../text/characters.js';

/**
 * The two encodings of a metafile.
 *
 * @category 3DMF
 */
export type MetafileFormat = 'binary' | 'text';

/** A metafile without its wrapper. Text is in an encoding that has one byte for each ASCII character. */
export interface Source {
  readonly format: MetafileFormat;
  readonly byteOrder: Endian;
  readonly bytes: Uint8Array;
  /** The offset of `bytes` in the original file, once that is decompressed. */
  readonly base: number;
  /** The decoder for a binary file's strings that are not UTF-8. The default is MacRoman. */
  readonly legacy?: TextDecoder;
}

/** How many bytes of other text may precede the header. A larger value risks taking other files for metafiles. */
const MAX_PREAMBLE = 8192;

/** Signatures of files that are easily mistaken for metafiles, so that the error can name them. */
const OTHER_FORMATS: readonly (readonly [start: RegExp, description: string])[] = [
  [/^3D Geometry File Format/, 'a Rhino 3DM file'],
  [/^PK[^]*(3D\/|\.model|\[Content_Types\]|_rels\/)/i, 'a 3MF (3D Manufacturing Format) package'],
  [/^\W*<[^]*3dmanufacturing/, 'the model part of a 3MF (3D Manufacturing Format) package'],
  [/^PK/, 'a ZIP archive, as a 3MF (3D Manufacturing Format) package is; if it holds a metafile, unpack it first'],
  [/^(SIT!|StuffIt)/, 'a StuffIt archive; unpack it first'],
  [/^glTF/, 'a binary glTF file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the file that it stands for'],
  [/^\W*<(!doctype )?html/i, 'a web page'],
];

/** The number of leading bytes that are matched against those signatures. */
const SIGNATURE_LENGTH = 2048;

const APPLE_SINGLE_MAGIC = 0x51600;
const APPLE_DOUBLE_MAGIC = 0x51607;

function latin1(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

/** Locates the data fork in a MacBinary or AppleSingle (RFC 1740) file, or returns `null` for any other file. */
function dataFork(bytes: Uint8Array): [start: number, length: number] | null {
  if (bytes.length < 38 || bytes[0] !== 0) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(0) === APPLE_DOUBLE_MAGIC) {
    fail('invalid-file', '3DMF', 'this is an AppleDouble header; open the file of the same name without the "._"');
  }
  if (view.getUint32(0) === APPLE_SINGLE_MAGIC) {
    // Entries of 12 bytes (ID, offset, length) follow their count at byte 24. The data fork has ID 1.
    const end = Math.min(26 + 12 * view.getUint16(24), bytes.length - 11);
    for (let at = 26; at < end; at += 12) {
      if (view.getUint32(at) === 1) return [view.getUint32(at + 4), view.getUint32(at + 8)];
    }
  }
  // A MacBinary header has 128 bytes: a name of 1 to 63 characters, zeros at bytes 74 and 82, the data fork's length at
  // byte 83, and the length of a secondary header at byte 120.
  if (bytes.length < 128 || bytes[1] < 1 || bytes[1] > 63 || bytes[74] !== 0 || bytes[82] !== 0) return null;
  return [128 + 128 * Math.ceil(view.getUint16(120) / 128), view.getUint32(83)];
}

function transcode(bytes: Uint8Array, decoder: TextDecoder): Uint8Array {
  if (bytes.length > MAX_TRANSCODED_BYTES) {
    const limit = `the limit for ${decoder.encoding} is ${MAX_TRANSCODED_BYTES}`;
    fail('limit-exceeded', '3DMF', `the file has ${bytes.length} bytes; ${limit}`);
  }
  return encodeString(decoder.decode(bytes));
}

/** Transcodes UTF-16 text to UTF-8, and removes any byte-order mark. */
function normalizeUnicode(bytes: Uint8Array): Uint8Array {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return bytes.subarray(3);
  const isLittle = (a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0);
  const isBig = (a === 0xfe && b === 0xff) || (b > 0 && a === 0 && c === 0);
  return isLittle || isBig ? transcode(bytes, new TextDecoder(isBig ? 'utf-16be' : 'utf-16le')) : bytes;
}

function recognise(bytes: Uint8Array, base: number, legacy?: TextDecoder): Source | null {
  const magic = latin1(bytes, 0, 4);
  if ((magic === '3DMF' || magic === 'FMD3') && bytes.subarray(4, 8).includes(0)) {
    return { format: 'binary', byteOrder: magic === '3DMF' ? 'big' : 'little', bytes, base, legacy };
  }
  const text = normalizeUnicode(bytes);
  const head = latin1(text, skipWhitespace(text, 0, text.length), MAX_PREAMBLE);
  const header = /^[ \t]*3DMetafile[\s\xc2]*[(#]/im.exec(head);
  if (!header || head.slice(0, header.index).includes('\0')) return null;
  // In some code pages a character's second byte can be a backslash, so the text is transcoded before scanning.
  const scannable = legacy && !isUTF8(text) ? transcode(text, legacy) : text;
  return { format: 'text', byteOrder: 'big', bytes: scannable, base };
}

function bytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') return new Uint8Array(input);
  fail('invalid-value', '3DMF', `bytes is ${show(input)}; it must be the file's content, as a Uint8Array`);
}

/**
 * Finds the metafile in a file's bytes.
 *
 * @throws If the bytes are not a metafile. The message names their format if it is recognised.
 */
export function sniff(input: Uint8Array | ArrayBuffer, legacy?: TextDecoder): Source {
  const given = bytesOf(input);
  let bytes = isGzip(given) ? gunzip('3DMF', given, MAX_BYTES) : given;
  if (bytes.length === 0) fail('invalid-file', '3DMF', 'the file is empty');
  if (bytes.length > MAX_BYTES) {
    fail('limit-exceeded', '3DMF', `the file has ${bytes.length} bytes; the limit is ${MAX_BYTES}`);
  }
  const plain = recognise(bytes, 0, legacy);
  if (plain) return plain;
  const binHexStart = findBinHex(bytes);
  if (binHexStart >= 0) bytes = decodeBinHex('3DMF', bytes, binHexStart, MAX_BYTES);
  const [start, length] = dataFork(bytes) ?? [0, bytes.length];
  const content = bytes.subarray(start, start + length);
  const wrapped = (start > 0 || binHexStart >= 0) && recognise(content, start, legacy);
  if (wrapped) return wrapped;
  const head = latin1(content, 0, SIGNATURE_LENGTH);
  const [, description] = OTHER_FORMATS.find(([pattern]) => pattern.test(head)) ?? [];
  const cause = description ? `it is ${description}` : 'it starts with neither "3DMF" nor "3DMetafile"';
  fail('invalid-file', '3DMF', `this is not a QuickDraw 3D metafile: ${cause}`);
}
