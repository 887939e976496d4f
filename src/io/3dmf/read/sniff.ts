/** Finds the metafile in what a user has, and tells its format from its content. */
import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import { MAX_BYTES, MAX_TRANSCODED_BYTES } from '../limits.js';
import { encodeString, isUTF8 } from '../strings.js';
import { skipBlanks } from '../text/characters.js';

/** The two encodings of a metafile. */
export type MetafileFormat = 'binary' | 'text';

/** A metafile without its wrapper. Text has one byte for each ASCII character. */
export interface Source {
  readonly format: MetafileFormat;
  readonly byteOrder: Endian;
  readonly bytes: Uint8Array;
  /** Where `bytes` starts in the user's file. */
  readonly base: number;
  /** For the strings of a binary file that are not UTF-8, if they are not MacRoman. */
  readonly legacy?: TextDecoder;
}

/** How far into a text file the header is looked for, if something other than comments comes first. */
const PREAMBLE = 8192;

const OTHER_FORMATS: readonly (readonly [start: RegExp, what: string])[] = [
  [/^3D Geometry File Format/, 'a Rhino 3DM file'],
  [/^PK[^]*(3D\/|\.model|\[Content_Types\]|_rels\/)/i, 'a 3MF (3D Manufacturing Format) package'],
  [/^\W*<[^]*3dmanufacturing/, 'the model part of a 3MF (3D Manufacturing Format) package'],
  [/^PK/, 'a ZIP archive, as a 3MF (3D Manufacturing Format) package is; if it holds a metafile, unpack it first'],
  [/^.\x8b/, 'a gzip archive; unpack it first'],
  [/^(SIT!|StuffIt)/, 'a StuffIt archive; unpack it first'],
  [/must be converted with BinHex/, 'a BinHex archive; unpack it first'],
  [/^glTF/, 'a binary glTF file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the file that it stands for'],
  [/^\W*<(!doctype )?html/i, 'a web page'],
];

function latin1(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

/** The start and length of the data fork in a MacBinary or AppleSingle file. */
function dataFork(bytes: Uint8Array): [start: number, length: number] | null {
  if (bytes.length < 38 || bytes[0] !== 0) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(0) === 0x51607) {
    fail('invalid-file', '3DMF', 'this is an AppleDouble header; open the file of the same name without the "._"');
  }
  if (view.getUint32(0) === 0x51600) {
    const end = Math.min(26 + 12 * view.getUint16(24), bytes.length - 11);
    for (let at = 26; at < end; at += 12) {
      if (view.getUint32(at) === 1) return [view.getUint32(at + 4), view.getUint32(at + 8)];
    }
  }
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

/** The text as UTF-8 if it is UTF-16, and without a byte-order mark. */
function narrow(bytes: Uint8Array): Uint8Array {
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
  const text = narrow(bytes);
  const head = latin1(text, skipBlanks(text, 0, text.length), PREAMBLE);
  const header = /^[ \t]*3DMetafile[\s\xc2]*[(#]/im.exec(head);
  if (!header || head.slice(0, header.index).includes('\0')) return null;
  // In some code pages the second byte of a character can be a backslash, so the text cannot be scanned as it is.
  const scannable = legacy && !isUTF8(text) ? transcode(text, legacy) : text;
  return { format: 'text', byteOrder: 'big', bytes: scannable, base };
}

function bytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') return new Uint8Array(input);
  fail('invalid-value', '3DMF', `bytes is ${show(input)}; it must be the file's content, as a Uint8Array`);
}

/** @throws If the bytes are no metafile. The message says what they are, where that can be told. */
export function sniff(input: Uint8Array | ArrayBuffer, legacy?: TextDecoder): Source {
  const bytes = bytesOf(input);
  if (bytes.length === 0) fail('invalid-file', '3DMF', 'the file is empty');
  if (bytes.length > MAX_BYTES) {
    fail('limit-exceeded', '3DMF', `the file has ${bytes.length} bytes; the limit is ${MAX_BYTES}`);
  }
  const plain = recognise(bytes, 0, legacy);
  if (plain) return plain;
  const [start, length] = dataFork(bytes) ?? [0, bytes.length];
  const content = bytes.subarray(start, start + length);
  const wrapped = start > 0 && recognise(content, start, legacy);
  if (wrapped) return wrapped;
  const head = latin1(content, 0, 2048);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(head));
  const cause = other ? `it is ${other[1]}` : 'it starts with neither "3DMF" nor "3DMetafile"';
  fail('invalid-file', '3DMF', `this is not a QuickDraw 3D metafile: ${cause}`);
}
