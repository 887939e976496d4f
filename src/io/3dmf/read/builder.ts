/** Makes the objects of the library from chunks whose children have been made. */
import { DisplayGroup } from '../../../scene/groups/display-group.js';
import { ExternalReference } from '../../../scene/file-objects/external-reference.js';
import { Group } from '../../../scene/groups/group.js';
import { NonDrawable } from '../../../scene/file-objects/non-drawable.js';
import type { SharedObject } from '../../../scene/object.js';
import { Pop, Push } from '../../../scene/transforms/operators.js';
import { cloneData } from '../../../scene/plain-data.js';
import { StoredObject, UnknownBinary, UnknownText } from '../../../scene/file-objects/unknown-object.js';
import type { FileChunk } from './chunk.js';
import type { AnyCodec } from '../codec.js';
import { attributeTypeOf, gatherAttributes } from '../codecs/attributes.js';
import { UNKNOWN_BINARY, UNKNOWN_TEXT } from '../codecs/structure.js';
import type { Contents } from './contents.js';
import { elementClass } from '../element-classes.js';
import { takeElements } from '../elements.js';
import { reject } from './report.js';
import { decodeString, quote } from '../strings.js';

/** Gives the object that an external reference stands for, or `null` if its file is not to be opened. */
export type Follow = (reference: ExternalReference) => SharedObject | null;

/** How many states the members of one group have saved so far. */
export interface Scope {
  pushes: number;
}

function isShape({ role }: SharedObject): boolean {
  return role === 'geometry' || role === 'group';
}

function allFinite(data: unknown): boolean {
  if (data instanceof Float32Array) return data.every(Number.isFinite);
  if (typeof data !== 'object' || data === null) return typeof data !== 'number' || Number.isFinite(data);
  return ArrayBuffer.isView(data) || Object.values(data).every(allFinite);
}

/** A copy of data that no class of the library will check, and that must be fit to write. */
function storable(data: unknown): unknown {
  return allFinite(data) ? cloneData(data) : reject('it has a number that is not finite');
}

export function drawable(object: SharedObject): SharedObject {
  return object.role === null ? new NonDrawable(object) : object;
}

/** Whether the sub-objects of a class are kept as they are, with no owner to take them. */
export function isOpaque(codec: AnyCodec | null): boolean {
  return !codec || codec === UNKNOWN_TEXT || codec === UNKNOWN_BINARY || codec.isStored === true;
}

/** Whether a chunk is the object that says what class a group is of. */
export function isGroupRoot({ codec, value }: FileChunk): boolean {
  return value instanceof Group && value.constructor === codec?.type;
}

export class Builder {
  readonly #contents: Contents;
  readonly #follow: Follow;
  readonly #announced = new Set<string>();

  constructor(contents: Contents, follow: Follow) {
    this.#contents = contents;
    this.#follow = follow;
  }

  /** Gives a chunk its value, unless it is a part for its owner to take. With `keepsParts` there is no such owner. */
  build(chunk: FileChunk, keepsParts: boolean): void {
    const { codec } = chunk;
    if (codec?.build) {
      const data = chunk.read(codec.fields);
      if (!chunk.isDamaged) chunk.value = chunk.attempt(() => codec.build?.(data, chunk)) ?? null;
      if (chunk.value) takeElements(chunk.value, chunk);
      if (chunk.value instanceof ExternalReference) this.#external(chunk, chunk.value);
    } else if (keepsParts) {
      for (const child of chunk.children) child.isTaken = true;
      chunk.value = this.#keep(chunk) ?? null;
    }
  }

  /**
   * Reports the children that nothing took. If a container ran on past its end, it returns the objects that it
   * swallowed instead; the mark of that is that it is `unclosed`, or holds shapes.
   */
  leftovers(chunk: FileChunk, isUnclosed: boolean): FileChunk[] {
    const left: FileChunk[] = [];
    const holders = [chunk];
    for (const holder of holders) {
      for (const child of holder.children) {
        if (child.isDamaged || (child.isTaken && child.value)) continue;
        if (child.isTaken) holders.push(child);
        else left.push(child);
      }
    }
    if (left.length === 0) return left;
    const firstShape = left.findIndex(({ value }) => value && isShape(value));
    const hasOverrun = isUnclosed || firstShape >= 0 || isGroupRoot(chunk);
    // The attributes of a damaged geometry must not colour what follows it.
    const strays = left.filter(
      ({ value }, i) =>
        hasOverrun && value && (value.role !== 'attributes' || (firstShape >= 0 && i > firstShape) || !chunk.isDamaged),
    );
    if (strays.length > 0 && !isUnclosed && !isGroupRoot(chunk)) {
      chunk.warn(`its container holds ${strays[0].label}, which is read as standing after it`);
    }
    if (!chunk.isDamaged) {
      const kept = new Set(strays);
      for (const child of left) if (!kept.has(child)) child.warn(`it has no place in ${chunk.label}`);
    }
    return strays;
  }

  /** What a chunk stands for as a member of a group or of the file. `scope` is given if that is to be drawn. */
  member(chunk: FileChunk, scope: Scope | null): SharedObject | null {
    if (scope && chunk.value instanceof Push) scope.pushes++;
    if (scope && chunk.value instanceof Pop) {
      if (scope.pushes === 0) {
        chunk.warn('its group has no Push for it to match, so it is skipped');
        return null;
      }
      scope.pushes--;
    }
    if (chunk.value || chunk.isDamaged) return chunk.value;
    if (attributeTypeOf(chunk)) {
      chunk.warn('it stands outside an attribute set, and is given one of its own');
      return gatherAttributes([chunk, ...chunk.children]);
    }
    chunk.warn('it stands outside the object that it would belong to');
    return null;
  }

  /** The group that `head` describes, with its members. One of an unknown class is read as a display group. */
  group(head: FileChunk, members: readonly FileChunk[], drawsPlainGroups: boolean): Group {
    let group = isGroupRoot(head) ? (head.value as Group) : null;
    if (!group) {
      if (!head.isDamaged) head.warn('it is no known class of group, and is read as a DisplayGroup', 'replaced');
      group = new DisplayGroup();
    } else if (
      drawsPlainGroups &&
      group.constructor === Group &&
      members.some(({ value }) => value && isShape(value))
    ) {
      const plain = group;
      group = new DisplayGroup([], { isInline: true });
      group.name = plain.name;
      for (const [name, element] of plain.elements) group.elements.set(name, element);
    }
    const target = group;
    const scope = drawsPlainGroups && group instanceof DisplayGroup ? { pushes: 0 } : null;
    for (const chunk of members) {
      const object = this.member(chunk, scope);
      if (object) chunk.attempt(() => target.add(target instanceof DisplayGroup ? drawable(object) : object));
    }
    return group;
  }

  #keep(chunk: FileChunk): SharedObject | undefined {
    const { source, outline, typeNames } = this.#contents;
    const { codec, kind, index } = chunk;
    const subObjects = chunk.children.flatMap(({ value }) => value ?? []);
    if (codec === UNKNOWN_TEXT) return chunk.read((io) => new UnknownText(UNKNOWN_TEXT.fields(io), subObjects));
    if (codec === UNKNOWN_BINARY) {
      const data = chunk.read(UNKNOWN_BINARY.fields);
      return data && new UnknownBinary({ ...data, label: typeNames.get(data.type) ?? null }, subObjects);
    }
    if (codec && !codec.needsOwner) {
      return chunk.read((io) => new StoredObject(codec.label, storable(codec.fields(io)), subObjects));
    }
    if (!codec && !(kind.label && elementClass(kind.label)) && !this.#announced.has(chunk.label)) {
      this.#announced.add(chunk.label);
      chunk.warn('objects of this unknown class are kept, but have no effect', 'unknown-object');
    }
    const contents = source.bytes.subarray(outline.dataStartOf(index), outline.dataEndOf(index));
    return source.format === 'text'
      ? new UnknownText({ label: kind.label ?? '', contents: decodeString(contents) }, subObjects)
      : new UnknownBinary(
          { type: kind.tag, label: codec ? null : kind.label, byteOrder: source.byteOrder, contents },
          subObjects,
        );
  }

  #external(chunk: FileChunk, reference: ExternalReference): void {
    const object = chunk.attempt(() => this.#follow(reference));
    if (object === null) chunk.warn(`the file ${quote(reference.path)} is not opened`, 'external-reference');
    chunk.isDamaged = false;
    chunk.value = object ?? reference;
  }
}
