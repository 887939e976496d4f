/** Walks a graph of objects, with a stack of its own, and writes each object once. */
import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { warn } from '../../../base/warnings.js';
import { DisplayGroup } from '../../../scene/groups/display-group.js';
import { postOrder } from '../../../scene/groups/graph.js';
import { Group } from '../../../scene/groups/group.js';
import { NonDrawable } from '../../../scene/file-objects/non-drawable.js';
import { SharedObject } from '../../../scene/object.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import { UnknownObject } from '../../../scene/file-objects/unknown-object.js';
import { BinaryOutput } from '../binary/output.js';
import { BEGIN_GROUP_TAG, CONTAINER_TAG, END_GROUP_TAG } from '../binary/tags.js';
import { piece, type AnyCodec, type Destination, type Part, type Piece } from '../codec.js';
import { codecOf } from '../codecs/index.js';
import { HEADER, MODES, REFERENCE, TABLE_OF_CONTENTS, TYPE, type MetafileMode } from '../codecs/structure.js';
import { elementPart, elementParts } from '../elements.js';
import { MAX_NESTING, MAX_OBJECTS } from '../limits.js';
import { checkFileSize, type Output } from './output.js';
import type { MetafileFormat } from '../read/sniff.js';
import { encodeString, quote, tagOf } from '../strings.js';
import { TextOutput } from '../text/output.js';
import { unknownPiece } from './unknown-pieces.js';

/** Where an object was written, and its number in the table of contents once it has one. */
interface Entry {
  readonly start: number;
  readonly codec: AnyCodec;
  readonly editIndex: number;
  id: number;
  /** Where its parts end, or −1 while they are still being written. */
  end: number;
}

/** The sub-objects or members that are still to be written, and what to do after them. */
interface Frame {
  readonly parts: readonly Part[];
  next: number;
  readonly then: () => void;
}

const TABLE_NAME = 'tableofcontents0';

/**
 * Writes objects to a metafile one at a time. It is of no use once it has thrown.
 * @internal
 */
export class MetafileWriter implements Destination {
  /** The objects. The header and the names of custom classes go before them once the file is finished. */
  readonly output: Output;
  readonly byteOrder: Endian;
  readonly #mode: MetafileMode;
  readonly #entries = new Map<SharedObject, Entry>();
  readonly #listed: Entry[] = [];
  readonly #customTags = new Map<string | number, number>();
  readonly #stack: Frame[] = [];
  readonly #warned = new Set<string>();
  readonly #takenTags = new Set<number>();
  #lastTag = 0;
  #count = 0;

  constructor(format: MetafileFormat, byteOrder: Endian, mode: MetafileMode) {
    this.output = format === 'text' ? new TextOutput() : new BinaryOutput(byteOrder);
    this.byteOrder = byteOrder;
    this.#mode = mode;
  }

  /** Adds a top-level object. One that has been written before, and not edited since, becomes a reference. */
  write(object: SharedObject): void {
    const stack = this.#stack;
    this.#object(object);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      if (top.next === top.parts.length) {
        stack.pop();
        top.then();
        continue;
      }
      const part = top.parts[top.next++];
      if (part instanceof SharedObject) this.#object(part);
      else if (part) this.#piece(part, () => {});
    }
  }

  /** For a caller that edits between writes: what holds an edited object, however deep, will be written afresh. */
  forgetEdited(root: SharedObject): void {
    /** Where the latest version of each object begins: Infinity if that is still to be written. */
    const latest = new Map<SharedObject, number>();
    const check = (object: SharedObject): void => {
      const entry = this.#entries.get(object);
      const parts = object.references().reduce((last, part) => Math.max(last, latest.get(part) as number), 0);
      const isStale = entry && (entry.editIndex !== object.editIndex || parts >= entry.end);
      if (isStale) this.#entries.delete(object);
      latest.set(object, isStale ? Infinity : (entry?.start ?? parts));
    };
    postOrder(
      root,
      (object) => object.references(),
      (object) => latest.has(object),
      check,
    );
  }

  /** The whole file. */
  finish(): Uint8Array<ArrayBuffer> {
    const { output } = this;
    const listed = this.#listed;
    const entries = (shift: number): Parameters<typeof TABLE_OF_CONTENTS.fields>[1] => ({
      next: output.isText ? 'tableofcontents1' : 0,
      idSeed: listed.length + 1,
      typeSeed: Math.max([...this.#takenTags].reduce((least, tag) => Math.min(least, tag), 0) - 1, -(2 ** 31)),
      entries: listed.map(({ id, start, codec }) => ({
        id,
        location: output.isText ? `object${id}` : shift + start,
        type: output.isText ? codec.label : this.#tagOf(codec),
      })),
    });
    const [shift, tableStart] = [this.#preamble(0).length, output.length];
    if (listed.length > 0) this.#leaf(output, piece(TABLE_OF_CONTENTS, entries(shift)));
    const spans = [this.#preamble(listed.length > 0 ? shift + tableStart : 0)];
    let from = 0;
    if (output.isText && listed.length > 0) {
      const names = listed.map(({ start, id }) => ({ start, name: `object${id}` })).sort((a, b) => a.start - b.start);
      for (const { start, name } of [...names, { start: tableStart, name: TABLE_NAME }]) {
        spans.push(output.written.subarray(from, (from = start)), encodeString(`${name}:\n`));
      }
    }
    spans.push(output.written.subarray(from));
    const size = spans.reduce((sum, span) => sum + span.length, 0);
    checkFileSize(size);
    const bytes = new Uint8Array(size);
    spans.reduce((at, span) => (bytes.set(span, at), at + span.length), 0);
    return bytes;
  }

  customTag(name: string | number, wanted?: number): number {
    let tag = this.#customTags.get(name);
    if (tag !== undefined) return tag;
    for (tag = wanted; tag === undefined || this.#takenTags.has(tag);) tag = --this.#lastTag;
    this.#takenTags.add(tag);
    this.#customTags.set(name, tag);
    return tag;
  }

  element(name: string, value: unknown): Part {
    const part = elementPart(name, value);
    if (!part) this.warn(`the element ${quote(name)} is left out, as no class of that name is registered`);
    return part;
  }

  warn(cause: string): void {
    if (!this.#warned.has(cause)) warn('not-saved', '3DMF', cause);
    this.#warned.add(cause);
  }

  #preamble(tableOffset: number): Uint8Array {
    const { isText } = this.output;
    const output = isText ? new TextOutput() : new BinaryOutput(this.byteOrder);
    const table = isText ? TABLE_NAME : tableOffset;
    this.#leaf(output, piece(HEADER, { major: 1, minor: 6, mode: MODES.indexOf(this.#mode), table }));
    for (const [name, tag] of this.#customTags)
      if (typeof name === 'string') this.#leaf(output, piece(TYPE, { tag, name }));
    return output.written;
  }

  #tagOf({ tag, label }: AnyCodec): number {
    if (tag !== null) return tagOf(tag);
    return this.output.isText ? 0 : this.customTag(label);
  }

  #object(given: SharedObject): void {
    let object = given;
    while (object instanceof NonDrawable) object = object.object;
    if (object instanceof DisplayGroup && !object.state.isWritten) return;
    const { output } = this;
    const known = this.#entries.get(object);
    if (known?.end === -1) fail('cycle', '3DMF', `${show(object)} contains itself`);
    if (known?.editIndex === object.editIndex && this.#mode !== 'stream') {
      return this.#leaf(output, piece(REFERENCE, (known.id ||= this.#listed.push(known))));
    }
    const content = this.#split(object);
    if (!content) return;
    const { editIndex } = object;
    const entry = { start: output.length, end: -1, codec: content.codec, editIndex, id: 0 };
    if (this.#mode === 'database') entry.id = this.#listed.push(entry);
    this.#entries.set(object, entry);
    const close = (): void => void (entry.end = output.length);
    if (object instanceof Group) this.#group(content, object.objects, close);
    else this.#piece(content, close);
  }

  #split(object: SharedObject): Piece | null {
    const codec = codecOf(object);
    const unknown = !codec && object instanceof UnknownObject ? unknownPiece(object, this) : null;
    if (!codec && !unknown) fail('unsupported', '3DMF', `${show(object)} has no form in a metafile`);
    const content = unknown ?? codec?.split?.(object, (cause) => this.warn(`${codec.label}: ${cause}`), this);
    if (!content) return null;
    const parts = [...(content.parts ?? []), ...elementParts(object, this)];
    return piece(unknown?.codec ?? (codec as AnyCodec), content.data, parts);
  }

  #group(head: Piece, members: readonly SharedObject[], then: () => void): void {
    const { output } = this;
    output.open('BeginGroup', BEGIN_GROUP_TAG, true);
    this.#leaf(output, head);
    this.#push(head.parts ?? [], () => {
      output.close();
      output.indent(1);
      this.#push(members, () => {
        output.indent(-1);
        output.open('EndGroup', END_GROUP_TAG);
        output.close();
        then();
      });
    });
  }

  #piece(content: Piece, then: () => void): void {
    const { output } = this;
    if (!content.parts?.some(Boolean)) {
      this.#leaf(output, content);
      return then();
    }
    output.open('Container', CONTAINER_TAG, true);
    this.#leaf(output, content);
    this.#push(content.parts, () => {
      output.close();
      then();
    });
  }

  #push(parts: readonly Part[], then: () => void): void {
    if (this.#stack.push({ parts, next: 0, then }) > MAX_NESTING) {
      fail('limit-exceeded', '3DMF', `objects are nested deeper than the limit, ${MAX_NESTING}`);
    }
  }

  #leaf(output: Output, { codec, data }: Piece): void {
    if (++this.#count > MAX_OBJECTS) {
      fail('limit-exceeded', '3DMF', `the file would have more objects than the limit, ${MAX_OBJECTS}`);
    }
    output.open(codec.label, this.#tagOf(codec));
    codec.fields(output, data);
    output.close();
  }
}
