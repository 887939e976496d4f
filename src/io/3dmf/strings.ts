/** Converts strings and tags. A metafile does not declare its character encoding, so that is detected. */
import { checkString, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { MAX_TRANSCODED_BYTES } from './limits.js';

let decoders: { utf8: TextDecoder; macRoman: TextDecoder } | undefined;

/** UTF-8 is validated in blocks of this many bytes. Larger blocks take fewer calls but more memory. */
const VALIDATION_BLOCK_SIZE = 2 ** 20;

/** ASCII strings up to this length are decoded by hand, which is faster than a call to `TextDecoder`. */
const MAX_SHORT_STRING = 64;

/** Text from a file is cut to this many characters in a message. */
const MAX_QUOTED_LENGTH = 60;

export function isUTF8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += VALIDATION_BLOCK_SIZE)
      decoder.decode(bytes.subarray(at, at + VALIDATION_BLOCK_SIZE), { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** Decodes bytes as UTF-8 if they are valid UTF-8, and otherwise in the `legacy` code page, by default MacRoman. */
export function decodeString(bytes: Uint8Array, start = 0, end = bytes.length, legacy?: TextDecoder): string {
  if (end - start <= MAX_SHORT_STRING) {
    let text = '';
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at >= end) return text;
  }
  if (end - start > MAX_TRANSCODED_BYTES) {
    fail('limit-exceeded', '3DMF', `a string has ${end - start} bytes; the limit is ${MAX_TRANSCODED_BYTES}`);
  }
  decoders ??= { utf8: new TextDecoder('utf-8', { ignoreBOM: true }), macRoman: new TextDecoder('macintosh') };
  const encoded = bytes.subarray(start, end);
  const text = decoders.utf8.decode(encoded);
  return !text.includes('\ufffd') || isUTF8(encoded) ? text : (legacy ?? decoders.macRoman).decode(encoded);
}

/**
 * Returns the decoder for a code page.
 *
 * @throws If the platform lacks the encoding, or the encoding is not a superset of ASCII.
 */
export function legacyDecoder(subject: string, encoding: string): TextDecoder {
  checkString(subject, 'encoding', encoding);
  try {
    const decoder = new TextDecoder(encoding);
    if (!decoder.encoding.startsWith('utf-16')) return decoder;
  } catch {
    // The error below is more helpful than the platform's.
  }
  fail('invalid-value', subject, `encoding = ${show(encoding)}; it must be a code page, such as "shift_jis"`);
}

export function encodeString(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Replaces every UTF-16 code unit with its JSON escape. */
export function escapeCodeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Quotes text from a file for a message, truncating it and escaping its control characters. */
export function quote(text: string): string {
  const truncated = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text;
  return JSON.stringify(truncated).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escapeCodeUnits);
}

/** Converts a four-character code to a tag, which is a signed 32-bit integer. */
export function tagOf(code: string | number): number {
  if (typeof code === 'number') return code;
  return (code.charCodeAt(0) << 24) | (code.charCodeAt(1) << 16) | (code.charCodeAt(2) << 8) | code.charCodeAt(3);
}

/** Converts a tag to its four-character code, or returns `null` if a character is not printable. */
export function fourCCOf(tag: number): string | null {
  const code = String.fromCharCode(tag >>> 24, (tag >> 16) & 255, (tag >> 8) & 255, tag & 255);
  return /^[ -~]{4}$/.test(code) ? code : null;
}
