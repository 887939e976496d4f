/** How the objects that were kept from a file go back into one. */
import {
  StoredObject,
  UnknownBinary,
  UnknownText,
  type UnknownObject,
} from '../../../scene/file-objects/unknown-object.js';
import { isStructuralTag } from '../binary/tags.js';
import { piece, type AnyCodec, type Destination, type Piece } from '../codec.js';
import { codecByLabel, codecByTag } from '../codecs/index.js';
import { UNKNOWN_BINARY, UNKNOWN_TEXT } from '../codecs/structure.js';
import { codeOf, encodeString, quote } from '../strings.js';
import { matchingParenthesis } from '../text/characters.js';
import { isLabel, isStructural } from '../text/labels.js';

/** Whether text would be read back as one unknown object with the same label and contents. */
function standsAlone(label: string, contents: Uint8Array): boolean {
  const last = label.split(/[:\s]/).at(-1) as string;
  const isMistaken = isStructural(last) || codecByLabel(label) || (!/\s/.test(label) && codecByLabel(last));
  const closed = new Uint8Array(contents.length + 1).fill(0x29);
  closed.set(contents);
  return isLabel(label) && !isMistaken && matchingParenthesis(closed, 0) === contents.length;
}

/** An unknown object as it was read, if the encoding is the same, and otherwise in the format's wrapper for that. */
export function unknownPiece(object: UnknownObject, file: Destination): Piece | null {
  const { output } = file;
  const parts = object.subObjects;
  const verbatim = (tag: AnyCodec['tag'], label: string, contents: Uint8Array): Piece =>
    piece({ tag, label, fields: () => output.verbatim(contents) }, undefined, parts);
  const warnWrapped = (label: string, wrapper: string): void =>
    file.warn(`the unknown object ${quote(label)} cannot be translated, and is kept in an ${wrapper} wrapper`);

  if (object instanceof StoredObject) return piece(codecByLabel(object.label) as AnyCodec, object.data, parts);
  if (object instanceof UnknownText) {
    const contents = encodeString(object.contents);
    if (output.isText && standsAlone(object.label, contents)) return verbatim(null, object.label, contents);
    warnWrapped(object.label, UNKNOWN_TEXT.label);
    return piece(UNKNOWN_TEXT, object, parts);
  }
  if (!(object instanceof UnknownBinary)) return null;
  const { label, byteOrder, contents } = object;
  const code = codeOf(object.type);
  const type = object.type < 0 ? file.customTag(label ?? object.type, object.type) : object.type;
  const isFree = type < 0 ? !codecByLabel(label ?? '') : code && !codecByTag(type) && !isStructuralTag(type);
  if (!output.isText && byteOrder === file.byteOrder && isFree)
    return verbatim(type, label ?? 'UnknownBinary', contents);
  warnWrapped(label ?? code ?? String(object.type), UNKNOWN_BINARY.label);
  return piece(UNKNOWN_BINARY, { type, byteOrder, contents }, parts);
}
