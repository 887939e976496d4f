/** Encodes the objects that the reader preserved without interpreting them. */
import {
  StoredObject,
  UnknownBinary,
  UnknownText,
  type UnknownObject,
} from '../../../scene/file-objects/unknown-object.js';
import { isStructuralTag } from '../binary/tags.js';
import { outputChunk, type AnyCodec, type OutputFile, type OutputChunk } from '../codec.js';
import { codecByLabel, codecByTag } from '../codecs/index.js';
import { UNKNOWN_BINARY, UNKNOWN_TEXT } from '../codecs/structure.js';
import { fourCCOf, encodeString, quote } from '../strings.js';
import { CLOSE_PAREN, matchingParenthesis } from '../text/characters.js';
import { isLabel, isStructural } from '../text/labels.js';

/** Whether text would be read back as one unknown object with the same label and contents. */
function roundTrips(label: string, contents: Uint8Array): boolean {
  const last = label.split(/[:\s]/).at(-1) as string;
  const isAmbiguous = isStructural(last) || codecByLabel(label) || (!/\s/.test(label) && codecByLabel(last));
  const closed = new Uint8Array(contents.length + 1).fill(CLOSE_PAREN);
  closed.set(contents);
  return isLabel(label) && !isAmbiguous && matchingParenthesis(closed, 0) === contents.length;
}

/**
 * Encodes an unknown object verbatim if the file has its original encoding, and otherwise in the format's `UnknownText`
 * or `UnknownBinary` wrapper.
 */
export function encodeUnknown(object: UnknownObject, file: OutputFile): OutputChunk | null {
  const { output } = file;
  const subObjects = object.subObjects;
  const verbatim = (tag: AnyCodec['tag'], label: string, contents: Uint8Array): OutputChunk =>
    outputChunk({ tag, label, fields: () => output.verbatim(contents) }, undefined, subObjects);
  const warnWrapped = (label: string, wrapper: string): void =>
    file.warn(`the unknown object ${quote(label)} cannot be translated, and is kept in an ${wrapper} wrapper`);

  if (object instanceof StoredObject)
    return outputChunk(codecByLabel(object.label) as AnyCodec, object.data, subObjects);
  if (object instanceof UnknownText) {
    const contents = encodeString(object.contents);
    if (output.isText && roundTrips(object.label, contents)) return verbatim(null, object.label, contents);
    warnWrapped(object.label, UNKNOWN_TEXT.label);
    return outputChunk(UNKNOWN_TEXT, object, subObjects);
  }
  if (!(object instanceof UnknownBinary)) return null;
  const { label, byteOrder, contents } = object;
  const code = fourCCOf(object.type);
  const type = object.type < 0 ? file.customTag(label ?? object.type, object.type) : object.type;
  const isTagUnused = type < 0 ? !codecByLabel(label ?? '') : code && !codecByTag(type) && !isStructuralTag(type);
  if (!output.isText && byteOrder === file.byteOrder && isTagUnused)
    return verbatim(type, label ?? 'UnknownBinary', contents);
  warnWrapped(label ?? code ?? String(object.type), UNKNOWN_BINARY.label);
  return outputChunk(UNKNOWN_BINARY, { type, byteOrder, contents }, subObjects);
}
