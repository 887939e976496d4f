/**
 * Writes an object graph, with a reference for each repeated object. The walk uses an explicit stack, so that deep
 * nesting cannot overflow the call stack.
 */
import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { warn } from '../../../base/warnings.js';
import { Geometry, type AnyGeometry } from '../../../scene/geometry/geometry.js';
import { DisplayGroup } from '../../../scene/groups/display-group.js';
import { postOrder } from '../../../scene/groups/graph.js';
import { Group } from '../../../scene/groups/group.js';
import { NonDrawable } from '../../../scene/file-objects/non-drawable.js';
import { SharedObject } from '../../../scene/object.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import { UnknownObject } from '../../../scene/file-objects/unknown-object.js';
import { toTriMeshes } from '../../export/tri-meshes.js';
import { BinaryOutput } from '../binary/output.js';
import { BEGIN_GROUP_TAG, CONTAINER_TAG, END_GROUP_TAG } from '../binary/tags.js';
import { outputChunk, type AnyCodec, type OutputFile, type SubObject, type OutputChunk } from '../codec.js';
import { codecOf } from '../codecs/index.js';
import { HEADER, MODES, REFERENCE, TABLE_OF_CONTENTS, TYPE, type MetafileMode } from '../codecs/structure.js';
import { elementSubObject, elementSubObjects } from '../elements.js';
import type { MetafileDialect } from '../fields.js';
import { MAX_NESTING, MAX_OBJECTS } from '../limits.js';
import { checkFileSize, type Output } from './output.js';
import type { MetafileFormat } from '../read/sniff.js';
import { encodeString, quote, tagOf } from '../strings.js';
import { TextOutput } from '../text/output.js';
import { encodeUnknown } from './unknown-objects.js';
import { groupPushes, substituteForQuesa } from './quesa.js';

/** The byte range in which an object was written. */
interface WrittenObject {
  readonly start: number;
  readonly codec: AnyCodec;
  readonly editIndex: number;
  /** The reference ID, or 0 while the object is not in the table of contents. */
  id: number;
  /** The offset at which its sub-objects end, or −1 while they are still being written. */
  end: number;
}

/** A list of sub-objects or group members that is being written, and the action that follows it. */
interface StackEntry {
  readonly subObjects: readonly SubObject[];
  next: number;
  readonly onDone: () => void;
}

const TABLE_NAME = 'tableofcontents0';

const locationName = (id: number): string => `object${id}`;

/** Returns the group to write in place of a geometry whose class a metafile cannot hold. */
function substituteForGeometry(geometry: AnyGeometry): SharedObject | undefined {
  return geometry.kind.isCustom ? toTriMeshes(geometry) : geometry.toGroup?.();
}

function concatenate(segments: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const size = segments.reduce((sum, segment) => sum + segment.length, 0);
  checkFileSize(size);
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const segment of segments) {
    bytes.set(segment, offset);
    offset += segment.length;
  }
  return bytes;
}

/**
 * Writes objects to a metafile one at a time. It cannot be used after it has thrown.
 *
 * @internal
 */
export class MetafileWriter implements OutputFile {
  /** The body of the file. `finish` puts the header and the names of custom classes before it. */
  readonly output: Output;
  readonly byteOrder: Endian;
  readonly #mode: MetafileMode;
  readonly #entries = new Map<SharedObject, WrittenObject>();
  /** The entries of the table of contents, in order of ID. */
  readonly #listed: WrittenObject[] = [];
  readonly #customTags = new Map<string | number, number>();
  readonly #stack: StackEntry[] = [];
  readonly #warned = new Set<string>();
  readonly #usedTags = new Set<number>();
  #lastTag = 0;
  #chunkCount = 0;

  constructor(format: MetafileFormat, byteOrder: Endian, mode: MetafileMode, dialect: MetafileDialect = 'apple') {
    this.output = format === 'text' ? new TextOutput() : new BinaryOutput(byteOrder);
    this.output.dialect = dialect;
    this.byteOrder = byteOrder;
    this.#mode = mode;
  }

  /** Adds top-level objects. */
  writeAll(objects: readonly SharedObject[]): void {
    for (const object of this.#membersToWrite(objects)) this.write(object);
  }

  /** Adds a top-level object. One that has been written before, and not edited since, becomes a reference. */
  write(object: SharedObject): void {
    const stack = this.#stack;
    this.#writeObject(object);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      if (top.next === top.subObjects.length) {
        stack.pop();
        top.onDone();
        continue;
      }
      const subObject = top.subObjects[top.next++];
      if (subObject instanceof SharedObject) this.#writeObject(subObject);
      else if (subObject) this.#writeChunk(subObject, () => {});
    }
  }

  /**
   * Forgets each object below `root` that was edited after it was written, and every object that contains one, so that
   * they are written again in full. Call this when objects may change between writes.
   */
  forgetEdited(root: SharedObject): void {
    // This maps each object to the offset of its latest version, or to Infinity if that is not yet written.
    const latest = new Map<SharedObject, number>();
    const visit = (object: SharedObject): void => {
      const entry = this.#entries.get(object);
      const lastChild = object.references().reduce((last, child) => Math.max(last, latest.get(child) as number), 0);
      const isStale = entry && (entry.editIndex !== object.editIndex || lastChild >= entry.end);
      if (isStale) this.#entries.delete(object);
      latest.set(object, isStale ? Infinity : (entry?.start ?? lastChild));
    };
    postOrder(
      root,
      (object) => object.references(),
      (object) => latest.has(object),
      visit,
    );
  }

  /** Adds the header and the table of contents, and returns the whole file. */
  finish(): Uint8Array<ArrayBuffer> {
    const { output } = this;
    const hasTable = this.#listed.length > 0;
    // The preamble's length does not depend on the offset that it stores, so it can be measured first.
    const bodyOffset = this.#preamble(0).length;
    const tableStart = output.length;
    if (hasTable) this.#writeLeaf(output, this.#tableOfContents(bodyOffset));
    const preamble = this.#preamble(hasTable ? bodyOffset + tableStart : 0);
    const body = output.isText && hasTable ? this.#bodyWithLocations(tableStart) : output.segments();
    return concatenate([...preamble.segments(), ...body]);
  }

  customTag(name: string | number, preferred?: number): number {
    const known = this.#customTags.get(name);
    if (known !== undefined) return known;
    let tag = preferred;
    while (tag === undefined || this.#usedTags.has(tag)) tag = --this.#lastTag;
    this.#usedTags.add(tag);
    this.#customTags.set(name, tag);
    return tag;
  }

  element(name: string, value: unknown): SubObject {
    const subObject = elementSubObject(name, value);
    if (!subObject) this.warn(`the element ${quote(name)} is left out, as no class of that name is registered`);
    return subObject;
  }

  warn(cause: string): void {
    if (!this.#warned.has(cause)) warn('not-saved', '3DMF', cause);
    this.#warned.add(cause);
  }

  #tableOfContents(bodyOffset: number): OutputChunk {
    const { isText } = this.output;
    const lowestTag = [...this.#usedTags].reduce((lowest, tag) => Math.min(lowest, tag), 0);
    return outputChunk(TABLE_OF_CONTENTS, {
      next: isText ? 'tableofcontents1' : 0,
      idSeed: this.#listed.length + 1,
      typeSeed: Math.max(lowestTag - 1, -(2 ** 31)),
      entries: this.#listed.map(({ id, start, codec }) => ({
        id,
        location: isText ? locationName(id) : bodyOffset + start,
        type: isText ? this.#labelOf(codec) : this.#tagOf(codec),
      })),
    });
  }

  /** Returns the body of a text file in segments, with a location name before each listed object and the table. */
  #bodyWithLocations(tableStart: number): Uint8Array[] {
    const { output } = this;
    const locations = this.#listed
      .map(({ start, id }) => ({ start, name: locationName(id) }))
      .sort((a, b) => a.start - b.start);
    locations.push({ start: tableStart, name: TABLE_NAME });
    const segments: Uint8Array[] = [];
    let from = 0;
    for (const { start, name } of locations) {
      segments.push(...output.segments(from, start), encodeString(`${name}:\n`));
      from = start;
    }
    segments.push(...output.segments(from));
    return segments;
  }

  /** Returns the header and the `Type` chunks that name the custom classes. */
  #preamble(tableOffset: number): Output {
    const { isText } = this.output;
    const output = isText ? new TextOutput() : new BinaryOutput(this.byteOrder);
    const table = isText ? TABLE_NAME : tableOffset;
    this.#writeLeaf(output, outputChunk(HEADER, { major: 1, minor: 6, mode: MODES.indexOf(this.#mode), table }));
    for (const [name, tag] of this.#customTags)
      if (typeof name === 'string') this.#writeLeaf(output, outputChunk(TYPE, { tag, name }));
    return output;
  }

  get #isForQuesa(): boolean {
    return this.output.dialect === 'quesa';
  }

  #membersToWrite(members: readonly SharedObject[]): readonly SharedObject[] {
    return this.#isForQuesa ? groupPushes(members, (cause) => this.warn(cause)) : members;
  }

  #labelOf({ label, quesaLabel }: AnyCodec): string {
    return (this.#isForQuesa && quesaLabel) || label;
  }

  #tagOf({ tag, quesaTag, label }: AnyCodec): number {
    if (tag !== null) return tagOf((this.#isForQuesa && quesaTag) || tag);
    return this.output.isText ? 0 : this.customTag(label);
  }

  #writeObject(given: SharedObject): void {
    let object = given;
    while (object instanceof NonDrawable) object = object.object;
    if (object instanceof DisplayGroup && !object.state.isWritten) return;
    const { output } = this;
    const known = this.#entries.get(object);
    if (known?.end === -1) fail('cycle', '3DMF', `${show(object)} contains itself`);
    if (known?.editIndex === object.editIndex && this.#mode !== 'stream') {
      known.id ||= this.#listed.push(known);
      return this.#writeLeaf(output, outputChunk(REFERENCE, known.id));
    }
    const substitute = this.#isForQuesa && substituteForQuesa(object, (cause) => this.warn(cause));
    const written = substitute || (object instanceof Geometry && substituteForGeometry(object)) || object;
    const chunk = this.#encode(written);
    if (!chunk) return;
    const { editIndex } = object;
    const entry = { start: output.length, end: -1, codec: chunk.codec, editIndex, id: 0 };
    if (this.#mode === 'database') entry.id = this.#listed.push(entry);
    this.#entries.set(object, entry);
    const close = (): void => {
      entry.end = output.length;
    };
    if (written instanceof Group) this.#writeGroup(chunk, this.#membersToWrite(written.objects), close);
    else this.#writeChunk(chunk, close);
  }

  #encode(object: SharedObject): OutputChunk | null {
    const codec = codecOf(object);
    const unknown = !codec && object instanceof UnknownObject ? encodeUnknown(object, this) : null;
    if (!codec && !unknown) fail('unsupported', '3DMF', `${show(object)} has no form in a metafile`);
    const chunk = unknown ?? codec?.encode?.(object, (cause) => this.warn(`${codec.label}: ${cause}`), this);
    if (!chunk) return null;
    const subObjects = [...(chunk.subObjects ?? []), ...elementSubObjects(object, this)];
    return outputChunk(unknown?.codec ?? (codec as AnyCodec), chunk.data, subObjects);
  }

  #writeGroup(head: OutputChunk, members: readonly SharedObject[], onDone: () => void): void {
    const { output } = this;
    output.open('BeginGroup', BEGIN_GROUP_TAG, true);
    this.#writeLeaf(output, head);
    this.#push(head.subObjects ?? [], () => {
      output.close();
      output.indent(1);
      this.#push(members, () => {
        output.indent(-1);
        output.open('EndGroup', END_GROUP_TAG);
        output.close();
        onDone();
      });
    });
  }

  /** Writes a chunk, inside a container if it has sub-objects. */
  #writeChunk(chunk: OutputChunk, onDone: () => void): void {
    const { output } = this;
    if (!chunk.subObjects?.some(Boolean)) {
      this.#writeLeaf(output, chunk);
      return onDone();
    }
    output.open('Container', CONTAINER_TAG, true);
    this.#writeLeaf(output, chunk);
    this.#push(chunk.subObjects, () => {
      output.close();
      onDone();
    });
  }

  #push(subObjects: readonly SubObject[], onDone: () => void): void {
    if (this.#stack.push({ subObjects, next: 0, onDone }) > MAX_NESTING) {
      fail('limit-exceeded', '3DMF', `objects are nested deeper than the limit, ${MAX_NESTING}`);
    }
  }

  #writeLeaf(output: Output, { codec, data }: OutputChunk): void {
    if (++this.#chunkCount > MAX_OBJECTS) {
      fail('limit-exceeded', '3DMF', `the file would have more objects than the limit, ${MAX_OBJECTS}`);
    }
    output.open(this.#labelOf(codec), this.#tagOf(codec));
    output.isNumeric = codec.numericIn === 'both' || codec.numericIn === output.dialect;
    codec.fields(output, data);
    output.close();
  }
}
