/** Finds and decodes the strings of an exchange file. See ISO 10303-21. */

/** What may follow a string: the end of an argument, or a comment. */
const AFTER_STRING = /\s*(?:[,)]|\/\*)/y;

const DIRECTIVE =
  /''|\\\\|\\X2\\((?:[\dA-F]{4})*)\\X0\\|\\X4\\((?:[\dA-F]{8})*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(''|.)|\\P([A-I])\\/gi;

/**
 * Returns the offset after the string whose opening quote is at `start`, or -1 if it never ends. Some systems fail to
 * double an apostrophe, so one ends the string only if the end of an argument follows.
 */
export function endOfString(text: string, start: number): number {
  for (let at = text.indexOf("'", start + 1); at >= 0; at = text.indexOf("'", at + 1)) {
    if (text[at + 1] === ',') return at + 1;
    AFTER_STRING.lastIndex = at + 1;
    if (text[at + 1] === "'") at++;
    else if (AFTER_STRING.test(text)) return at + 1;
  }
  return -1;
}

/** Decodes a run of code points that have `width` hexadecimal digits each. */
function fromHexadecimal(digits: string, width: number): string {
  let text = '';
  for (let at = 0; at < digits.length; at += width) {
    const code = parseInt(digits.slice(at, at + width), 16);
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}

/** Decodes what stands between a string's quotes. A backslash that starts no directive is kept, as in a path. */
export function decodeString(raw: string): string {
  if (raw === '') return raw;
  let page = 1;
  const decoded = raw.replace(
    DIRECTIVE,
    (match, utf16?: string, utf32?: string, byte?: string, shifted?: string, letter?: string) => {
      if (utf16 !== undefined) return fromHexadecimal(utf16, 4);
      if (utf32 !== undefined) return fromHexadecimal(utf32, 8);
      if (byte !== undefined) return fromHexadecimal(byte, 2);
      if (shifted !== undefined)
        return new TextDecoder(`iso-8859-${page}`).decode(Uint8Array.of(shifted.charCodeAt(0) + 128));
      if (letter === undefined) return match[0];
      page = parseInt(letter, 36) - 9;
      return '';
    },
  );
  // A slice of a string keeps the whole of it in memory, so a name is copied out of the file's text.
  return decoded.split('').join('');
}
