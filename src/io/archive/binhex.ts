/**
 * Decodes BinHex 4.0 (RFC 1741), in which classic Macintosh files were sent by mail. It spells six bits with each
 * character, after run-length encoding a header and the file's two forks.
 */
import { fail } from '../../base/errors.js';

const ALPHABET = '!"#$%&\'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr';
const COLON = 0x3a;
const SPACE = 0x20;
/** This byte is followed by the length of a run of the byte before it, or by 0 if it stands for itself. */
const RUN_MARKER = 0x90;
/** The most bytes of mail that may precede the archive. A larger value slows the refusal of other files. */
const MAX_PREAMBLE = 2 ** 15;
/** A run of 255 takes two bytes, so no fork is more than this many times as long as its encoding. */
const MAX_EXPANSION = 128;

/** Returns the offset of a BinHex archive's first data character, or −1 if the bytes are not such an archive. */
export function findBinHex(bytes: Uint8Array): number {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, MAX_PREAMBLE));
  const match = /^\(This file must be converted[^:]*:/m.exec(head);
  return match ? match.index + match[0].length : -1;
}

/** Yields the bytes that the characters spell, up to the closing colon. */
function* sixBitBytes(subject: string, bytes: Uint8Array, start: number): Generator<number> {
  let [buffer, bits] = [0, 0];
  for (let at = start; at < bytes.length && bytes[at] !== COLON; at++) {
    if (bytes[at] <= SPACE) continue;
    const digit = ALPHABET.indexOf(String.fromCharCode(bytes[at]));
    if (digit < 0) fail('invalid-file', subject, `the BinHex archive is damaged: byte ${at} is not one of its digits`);
    buffer = ((buffer << 6) | digit) & 0xffff;
    bits += 6;
    if (bits >= 8) yield (buffer >> (bits -= 8)) & 0xff;
  }
}

function* expandRuns(encoded: Iterable<number>): Generator<number> {
  let previous = 0;
  let isAfterMarker = false;
  for (const byte of encoded) {
    if (!isAfterMarker && byte !== RUN_MARKER) yield (previous = byte);
    else if (isAfterMarker && byte === 0) yield (previous = RUN_MARKER);
    else if (isAfterMarker) for (let i = 1; i < byte; i++) yield previous;
    isAfterMarker = !isAfterMarker && byte === RUN_MARKER;
  }
}

/** The CCITT checksum, with the polynomial 0x1021 and a start of 0. It is 0 for data that ends in its own checksum. */
function crc16(bytes: Iterable<number>): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

/**
 * Returns the data fork of the archive whose characters begin at `start`.
 *
 * @throws If the archive is cut short or fails its checksums, or the fork is longer than `maxBytes`.
 */
export function decodeBinHex(subject: string, bytes: Uint8Array, start: number, maxBytes: number): Uint8Array {
  const stream = expandRuns(sixBitBytes(subject, bytes, start));
  const failDamaged = (cause: string): never => fail('invalid-file', subject, `the BinHex archive ${cause}`);
  const take = (length: number): Uint8Array =>
    new Uint8Array(length).map(() => (stream.next().value as number | undefined) ?? failDamaged('is cut short'));

  // After the name come a version, the type, the creator, the flags, the lengths of both forks and a checksum.
  const [nameLength] = take(1);
  const header = take(nameLength + 21);
  if (crc16([nameLength, ...header]) !== 0) failDamaged('is damaged: its header fails the checksum');
  const length = new DataView(header.buffer).getUint32(nameLength + 11);
  if (length > MAX_EXPANSION * bytes.length) failDamaged('is cut short');
  if (length > maxBytes) fail('limit-exceeded', subject, `the file has ${length} bytes; the limit is ${maxBytes}`);
  const fork = take(length + 2);
  if (crc16(fork) !== 0) failDamaged('is damaged: its data fails the checksum');
  return fork.subarray(0, length);
}
