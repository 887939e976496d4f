/** Builds the scene object for a chunk whose children are already built, and recovers from misplaced chunks. */
import { DisplayGroup } from '../../../scene/groups/display-group.js';
import { ExternalReference } from '../../../scene/file-objects/external-reference.js';
import { Group } from '../../../scene/groups/group.js';
import { NonDrawable } from '../../../scene/file-objects/non-drawable.js';
import { copyMetadata, type SharedObject } from '../../../scene/object.js';
import { Pop, Push } from '../../../scene/transforms/operators.js';
import { cloneData } from '../../../scene/plain-data.js';
import { StoredObject, UnknownBinary, UnknownText } from '../../../scene/file-objects/unknown-object.js';
import type { FileChunk } from './chunk.js';
import type { AnyCodec } from '../codec.js';
import { attributeTypeOf, gatherAttributes } from '../codecs/attributes.js';
import { UNKNOWN_BINARY, UNKNOWN_TEXT } from '../codecs/structure.js';
import type { Contents } from './contents.js';
import { findElementClass } from '../element-classes.js';
import { takeElements } from '../elements.js';
import { reject } from './report.js';
import { decodeString, quote } from '../strings.js';

/** Returns the target of an external reference, or `null` if its file is not to be opened. */
export type ExternalResolver = (reference: ExternalReference) => SharedObject | null;

/** The number of `Push` operators in one group that no `Pop` has matched yet. */
export interface PushScope {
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

/** Copies the data for a `StoredObject`. No constructor validates it, so this checks that it can be written again. */
function cloneStorable(data: unknown): unknown {
  return allFinite(data) ? cloneData(data) : reject('it has a number that is not finite');
}

/** Wraps an object in a `NonDrawable` if it cannot be submitted to a view. */
export function asDrawable(object: SharedObject): SharedObject {
  return object.role === null ? new NonDrawable(object) : object;
}

/** Whether a class is not interpreted, so that its sub-objects are preserved as they are. */
export function isOpaque(codec: AnyCodec | null): boolean {
  return !codec || codec === UNKNOWN_TEXT || codec === UNKNOWN_BINARY || codec.isStored === true;
}

/** Whether a chunk is the one that names a group's class, such as `DisplayGroup ( )`. */
export function isGroupRoot({ codec, value }: FileChunk): boolean {
  return value instanceof Group && value.constructor === codec?.type;
}

export class Builder {
  readonly #contents: Contents;
  readonly #resolve: ExternalResolver;
  /** The labels of the unknown classes that have been reported. */
  readonly #reportedClasses = new Set<string>();

  constructor(contents: Contents, resolve: ExternalResolver) {
    this.#contents = contents;
    this.#resolve = resolve;
  }

  /**
   * Sets a chunk's `value`. A part is left for its owner to take, unless `preservesParts` says that the owner is
   * opaque.
   */
  build(chunk: FileChunk, preservesParts: boolean): void {
    const { codec } = chunk;
    if (codec?.decode) {
      const data = chunk.read(codec.fields);
      if (!chunk.isDamaged) chunk.value = chunk.attempt(() => codec.decode?.(data, chunk)) ?? null;
      if (chunk.value) takeElements(chunk.value, chunk);
      if (chunk.value instanceof ExternalReference) this.#resolveExternal(chunk, chunk.value);
    } else if (preservesParts) {
      for (const child of chunk.children) child.isTaken = true;
      chunk.value = this.#preserve(chunk) ?? null;
    }
  }

  /**
   * Warns of the sub-objects that no codec took, and returns those that belong after the container. A container is
   * assumed to have overrun its true end if it is unclosed or contains shapes.
   */
  findMisplaced(chunk: FileChunk, isUnclosed: boolean): FileChunk[] {
    const untaken: FileChunk[] = [];
    const containers = [chunk];
    for (const container of containers) {
      for (const child of container.children) {
        if (child.isDamaged || (child.isTaken && child.value)) continue;
        if (child.isTaken) containers.push(child);
        else untaken.push(child);
      }
    }
    if (untaken.length === 0) return untaken;
    const firstShape = untaken.findIndex(({ value }) => value && isShape(value));
    const hasOverrun = isUnclosed || firstShape >= 0 || isGroupRoot(chunk);
    // The attributes of a damaged geometry are dropped, so that they do not apply to the shapes after it.
    const isOrphanedAttributes = ({ role }: SharedObject, i: number): boolean =>
      role === 'attributes' && chunk.isDamaged && (firstShape < 0 || i < firstShape);
    const misplaced = hasOverrun ? untaken.filter(({ value }, i) => value && !isOrphanedAttributes(value, i)) : [];
    if (misplaced.length > 0 && !isUnclosed && !isGroupRoot(chunk)) {
      chunk.warn(`its container holds ${misplaced[0].label}, which is read as standing after it`);
    }
    if (!chunk.isDamaged) {
      const recovered = new Set(misplaced);
      for (const child of untaken) if (!recovered.has(child)) child.warn(`it has no place in ${chunk.label}`);
    }
    return misplaced;
  }

  /** Returns a chunk's object as a member of a group or of the file. With a `scope`, an unmatched `Pop` is skipped. */
  asMember(chunk: FileChunk, scope: PushScope | null): SharedObject | null {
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

  /** Builds the group that `head` describes and adds its members. An unknown class of group becomes a display group. */
  group(head: FileChunk, members: readonly FileChunk[], makesDrawable: boolean): Group {
    let group = isGroupRoot(head) ? (head.value as Group) : null;
    if (!group) {
      if (!head.isDamaged) head.warn('it is no known class of group, and is read as a DisplayGroup', 'replaced');
      group = new DisplayGroup();
    } else if (makesDrawable && group.constructor === Group && members.some(({ value }) => value && isShape(value))) {
      group = copyMetadata(group, new DisplayGroup([], { isInline: true }));
    }
    const target = group;
    const scope = makesDrawable && group instanceof DisplayGroup ? { pushes: 0 } : null;
    for (const chunk of members) {
      const object = this.asMember(chunk, scope);
      if (object) chunk.attempt(() => target.add(target instanceof DisplayGroup ? asDrawable(object) : object));
    }
    return group;
  }

  /** Wraps a chunk that the library does not interpret, so that it can be written back. */
  #preserve(chunk: FileChunk): SharedObject | undefined {
    const { source, table, typeNames } = this.#contents;
    const { codec, kind, index } = chunk;
    const subObjects = chunk.children.flatMap(({ value }) => value ?? []);
    if (codec === UNKNOWN_TEXT) return chunk.read((io) => new UnknownText(UNKNOWN_TEXT.fields(io), subObjects));
    if (codec === UNKNOWN_BINARY) {
      const data = chunk.read(UNKNOWN_BINARY.fields);
      return data && new UnknownBinary({ ...data, label: typeNames.get(data.type) ?? null }, subObjects);
    }
    if (codec && !codec.needsOwner) {
      return chunk.read((io) => new StoredObject(codec.label, cloneStorable(codec.fields(io)), subObjects));
    }
    if (!codec && !(kind.label && findElementClass(kind.label)) && !this.#reportedClasses.has(chunk.label)) {
      this.#reportedClasses.add(chunk.label);
      chunk.warn('objects of this unknown class are kept, but have no effect', 'unknown-object');
    }
    const contents = source.bytes.subarray(table.dataStartOf(index), table.dataEndOf(index));
    return source.format === 'text'
      ? new UnknownText({ label: kind.label ?? '', contents: decodeString(contents) }, subObjects)
      : new UnknownBinary(
          { type: kind.tag, label: codec ? null : kind.label, byteOrder: source.byteOrder, contents },
          subObjects,
        );
  }

  /** Replaces an external reference with its target. If that fails, the reference itself is kept. */
  #resolveExternal(chunk: FileChunk, reference: ExternalReference): void {
    const object = chunk.attempt(() => this.#resolve(reference));
    if (object === null) chunk.warn(`the file ${quote(reference.path)} is not opened`, 'external-reference');
    chunk.isDamaged = false;
    chunk.value = object ?? reference;
  }
}
