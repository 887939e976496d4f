/** Converts the text of a C program, which is MacRoman unless the program shows that it uses UTF-8. */
import { decodeString, isUTF8 } from '../../io/3dmf/strings.js';

let macRomanCodes: Map<string, number> | undefined;

/** Returns the MacRoman code of a character, if it has one. */
export function macRomanCode(character: string): number | undefined {
  macRomanCodes ??= new Map(
    [...new TextDecoder('macintosh').decode(Uint8Array.from({ length: 256 }, (_, i) => i))].map((c, i) => [c, i]),
  );
  return macRomanCodes.get(character);
}

/** Gives a program its text back in the encoding that it has used. */
export class TextCodec {
  #usesUTF8 = false;

  decode(bytes: Uint8Array): string {
    const text = decodeString(bytes);
    // MacRoman has one byte for each character.
    this.#usesUTF8 ||= text.length !== bytes.length && isUTF8(bytes);
    return text;
  }

  /** Text that MacRoman cannot hold is encoded as UTF-8, so that nothing is lost. */
  encode(text: string): Uint8Array {
    const codes = this.#usesUTF8 ? null : [...text].map(macRomanCode);
    return codes?.every((code) => code !== undefined) ? Uint8Array.from(codes) : new TextEncoder().encode(text);
  }
}
