/** Text in a metafile, which declares no encoding. */
import { checkString, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { MAX_TRANSCODED_BYTES } from './limits.js';

let decoders: { utf8: TextDecoder; macRoman: TextDecoder } | undefined;

/** The bytes that are decoded at a time, to tell whether they are UTF-8. */
const BLOCK = 2 ** 20;

export function isUTF8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += BLOCK) decoder.decode(bytes.subarray(at, at + BLOCK), { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** Decodes UTF-8 if the bytes are valid as that. If not, they are in the `legacy` encoding, or else MacRoman. */
export function decodeString(bytes: Uint8Array, start = 0, end = bytes.length, legacy?: TextDecoder): string {
  if (end - start <= 64) {
    let [text, at] = ['', start];
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at >= end) return text;
  }
  if (end - start > MAX_TRANSCODED_BYTES) {
    fail('limit-exceeded', '3DMF', `a string has ${end - start} bytes; the limit is ${MAX_TRANSCODED_BYTES}`);
  }
  decoders ??= { utf8: new TextDecoder('utf-8', { ignoreBOM: true }), macRoman: new TextDecoder('macintosh') };
  const span = bytes.subarray(start, end);
  const text = decoders.utf8.decode(span);
  return !text.includes('\ufffd') || isUTF8(span) ? text : (legacy ?? decoders.macRoman).decode(span);
}

/** @throws If the platform has no such encoding, or it is not one that leaves ASCII as it is. */
export function legacyDecoder(subject: string, encoding: string): TextDecoder {
  checkString(subject, 'encoding', encoding);
  try {
    const decoder = new TextDecoder(encoding);
    if (!decoder.encoding.startsWith('utf-16')) return decoder;
  } catch {
    // The error below says more than the platform's.
  }
  fail('invalid-value', subject, `encoding = ${show(encoding)}; it must be a code page, such as "shift_jis"`);
}

export function encodeString(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Text as JSON's escapes, one for each UTF-16 unit. */
export function escapeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Text from a file, made short and free of control characters, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text).replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    escapeUnits,
  );
}

/** The signed number of a four-character code. */
export function tagOf(code: string | number): number {
  if (typeof code === 'number') return code;
  return (code.charCodeAt(0) << 24) | (code.charCodeAt(1) << 16) | (code.charCodeAt(2) << 8) | code.charCodeAt(3);
}

/** The four characters of a tag, or `null` if they are not all printable. */
export function codeOf(tag: number): string | null {
  const code = String.fromCharCode(tag >>> 24, (tag >> 16) & 255, (tag >> 8) & 255, tag & 255);
  return /^[ -~]{4}$/.test(code) ? code : null;
}
