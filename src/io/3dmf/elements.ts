/** Reads and writes the name and the custom elements of an object, which a file stores as sub-objects. */
import { checkChoice, checkFinite, checkInteger, checkString, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { CString } from '../../scene/groups/list-groups.js';
import { checkInstance, SharedObject } from '../../scene/object.js';
import { StoredObject, UnknownBinary, UnknownObject, UnknownText } from '../../scene/file-objects/unknown-object.js';
import type { FileChunk } from './read/chunk.js';
import { outputChunk, type OutputFile, type SubObject } from './codec.js';
import { NAME_ELEMENT, SET } from './codecs/structure.js';
import { findElementClass, type ElementClass, type NumberType } from './element-classes.js';
import type { ByteWidth, Fields } from './fields.js';
import { reject } from './read/report.js';
import { fourCCOf } from './strings.js';

const INTEGERS: Partial<Record<NumberType, { readonly width: ByteWidth; readonly isSigned: boolean }>> = {
  uint8: { width: 1, isSigned: false },
  int8: { width: 1, isSigned: true },
  uint16: { width: 2, isSigned: false },
  int16: { width: 2, isSigned: true },
  uint32: { width: 4, isSigned: false },
  int32: { width: 4, isSigned: true },
};

function checkType(subject: string, type: NumberType): void {
  checkChoice(subject, 'type', type, [...Object.keys(INTEGERS), 'float32', 'float64']);
}

function isSigned64(subject: string, type: string): boolean {
  return checkChoice(subject, 'type', type, ['uint64', 'int64']) === 'int64';
}

function numberField(io: Fields, type: NumberType, value?: number): number {
  const integer = INTEGERS[type];
  if (integer) return io.integer(integer.width, integer.isSigned, value);
  return type === 'float32' ? io.float(value) : io.double(value);
}

/**
 * Reads a number. A text file can put any 32-bit value in a narrower field. A value that fits the field as either a
 * signed or an unsigned integer wraps, as in C, and any other is rejected.
 */
function readNumber(io: Fields, type: NumberType): number {
  const value = numberField(io, type);
  const integer = INTEGERS[type];
  if (!integer || integer.width === 4) return value;
  const bits = 8 * integer.width;
  const fits = value >> bits === 0 || value >> (bits - 1) === -1;
  if (!fits) reject(`${value} stands where a number of ${bits} bits belongs`);
  const unusedBits = 32 - bits;
  return integer.isSigned ? (value << unusedBits) >> unusedBits : (value << unusedBits) >>> unusedBits;
}

function readElement(definition: ElementClass, chunk: FileChunk): unknown {
  const { name } = definition;
  const objects = chunk.children.flatMap((child) => child.value ?? []).reverse();
  return chunk.read((io) =>
    definition.read({
      get hasData() {
        return io.hasMore;
      },
      get hasObjects() {
        return objects.length > 0;
      },
      number(type) {
        checkType(name, type);
        return readNumber(io, type);
      },
      bigint: (type) => io.int64(isSigned64(name, type)),
      string: () => io.string(),
      bytes: (length) => io.raw(checkInteger(name, 'length', length, 0), undefined, false).slice(),
      object: () => objects.pop() ?? reject('it has too few sub-objects'),
    }),
  );
}

/**
 * Encodes an element. The class's calls are recorded and replayed later, because the writer must know whether there are
 * sub-objects, and so whether to open a container, before it writes the data.
 */
function encodeElement(definition: ElementClass, element: unknown): SubObject {
  const { name } = definition;
  const calls: ((io: Fields) => unknown)[] = [];
  const subObjects: SharedObject[] = [];
  definition.write(element, {
    number(type, value) {
      checkType(name, type);
      const integer = INTEGERS[type];
      if (integer) {
        const range = 2 ** (8 * integer.width);
        const min = integer.isSigned ? -range / 2 : 0;
        checkInteger(name, type, value, min, min + range - 1);
      } else checkFinite(name, type, value);
      calls.push((io) => numberField(io, type, value));
    },
    bigint(type, value) {
      const isSigned = isSigned64(name, type);
      if (typeof value !== 'bigint' || (isSigned ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value) {
        fail('out-of-range', name, `${type} = ${show(value)}; it must be a bigint that fits`);
      }
      calls.push((io) => io.int64(isSigned, value));
    },
    string(value) {
      checkString(name, 'string', value);
      calls.push((io) => io.string(value));
    },
    bytes(value) {
      const copy = new Uint8Array(checkInstance(name, 'bytes', value, Uint8Array, 'a Uint8Array'));
      calls.push((io) => io.raw(copy.length, copy, false));
    },
    object(value) {
      subObjects.push(checkInstance(name, 'object', value, SharedObject, 'an object of this library'));
    },
  });
  return outputChunk(
    { tag: null, label: name, fields: (io) => calls.forEach((call) => call(io)) },
    undefined,
    subObjects,
  );
}

/** Returns the name and value of the element that an unknown or custom chunk represents, or else `null`. */
export function elementOf(chunk: FileChunk): { name: string; value: unknown } | null {
  const { value, kind } = chunk;
  if (!(value instanceof UnknownObject)) return null;
  const definition = kind.label === null ? null : findElementClass(kind.label);
  if (definition) {
    const element = readElement(definition, chunk);
    return chunk.isDamaged ? null : { name: definition.name, value: element };
  }
  return { name: classNameOf(value) ?? chunk.label, value };
}

/** Returns the label of an unknown object, or else its tag as text. */
function classNameOf(object: UnknownObject): string | null {
  if (object instanceof UnknownText || object instanceof StoredObject) return object.label;
  if (!(object instanceof UnknownBinary)) return null;
  return object.label ?? (object.type ? (fourCCOf(object.type) ?? String(object.type)) : null);
}

/** Takes the name, the custom elements and the unknown objects among a chunk's children, and gives them to `owner`. */
export function takeElements(owner: SharedObject, chunk: FileChunk): void {
  if (chunk.children.every(({ isTaken }) => isTaken)) return;
  // The elements may stand in a `Set`, which some files of version 1.0 put inside another.
  const containers = [chunk];
  for (const container of containers) for (const set of container.takeParts(SET)) containers.push(set);
  for (const child of containers.flatMap((container) => container.children)) {
    if (child.isTaken) continue;
    if (child.codec === NAME_ELEMENT) {
      child.isTaken = true;
      owner.name = child.takeObject(CString)?.data ?? owner.name;
      continue;
    }
    const element = elementOf(child);
    if (!element) continue;
    child.isTaken = true;
    const { name, value } = element;
    const isDuplicate = value instanceof UnknownObject && owner.elements.has(name);
    owner.elements.set(isDuplicate ? `${name} (${owner.elements.size})` : name, value);
  }
}

/** Returns the sub-object for one element, or `null` if its class is not registered. */
export function elementSubObject(name: string, value: unknown): SubObject {
  if (value instanceof UnknownObject) return value;
  const definition = findElementClass(name);
  return definition && encodeElement(definition, value);
}

/** Returns the sub-objects that store an object's name and elements. */
export function elementSubObjects(owner: SharedObject, file: OutputFile): SubObject[] {
  const subObjects: SubObject[] =
    owner.name === null ? [] : [outputChunk(NAME_ELEMENT, undefined, [new CString(owner.name)])];
  if (owner.hasElements) for (const [name, value] of owner.elements) subObjects.push(file.element(String(name), value));
  return subObjects;
}
