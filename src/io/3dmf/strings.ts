/** Text in a metafile, which declares no encoding. */

let decoders: { utf8: TextDecoder; macRoman: TextDecoder } | undefined;

/** Decodes UTF-8 if the bytes are valid as that, and MacRoman if not. */
export function decodeString(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= 64) {
    let [text, at] = ['', start];
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at >= end) return text;
  }
  decoders ??= { utf8: new TextDecoder('utf-8', { ignoreBOM: true }), macRoman: new TextDecoder('macintosh') };
  const span = bytes.subarray(start, end);
  const text = decoders.utf8.decode(span);
  if (!text.includes('\ufffd')) return text;
  const again = encodeString(text);
  return again.length === span.length && again.every((byte, i) => byte === span[i])
    ? text
    : decoders.macRoman.decode(span);
}

export function encodeString(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Text from a file, made short and free of control characters, for a message. */
export function quote(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape);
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
