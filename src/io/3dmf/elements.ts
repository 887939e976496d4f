/** The name and the custom elements of an object, which a file has as its sub-objects. */
import { checkChoice, checkFinite, checkInteger, checkString, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { CString } from '../../scene/groups/list-groups.js';
import { checkInstance, SharedObject } from '../../scene/object.js';
import { UnknownObject } from '../../scene/file-objects/unknown-object.js';
import type { FileChunk } from './read/chunk.js';
import { piece, type Destination, type Part } from './codec.js';
import { NAME_ELEMENT, SET } from './codecs/structure.js';
import { elementClass, type ElementClass, type NumberType } from './element-classes.js';
import type { ByteWidth, Fields } from './fields.js';
import { reject } from './read/report.js';
import { codeOf } from './strings.js';

const INTEGERS: Partial<Record<NumberType, readonly [width: ByteWidth, isSigned: boolean]>> = {
  uint8: [1, false],
  int8: [1, true],
  uint16: [2, false],
  int16: [2, true],
  uint32: [4, false],
  int32: [4, true],
};

function checkType(subject: string, type: NumberType): void {
  checkChoice(subject, 'type', type, [...Object.keys(INTEGERS), 'float32', 'float64']);
}

function isSigned64(subject: string, type: string): boolean {
  return checkChoice(subject, 'type', type, ['uint64', 'int64']) === 'int64';
}

function numberField(io: Fields, type: NumberType, value?: number): number {
  const integer = INTEGERS[type];
  if (integer) return io.integer(...integer, value);
  return type === 'float32' ? io.float(value) : io.double(value);
}

/** A text file can have any 32-bit number in a narrower field. One that fits wraps, as in C. */
function readNumber(io: Fields, type: NumberType): number {
  const value = numberField(io, type);
  const [width = 4, isSigned] = INTEGERS[type] ?? [];
  if (width === 4) return value;
  const [bits, spare] = [8 * width, 32 - 8 * width];
  if (value >> bits !== 0 && value >> (bits - 1) !== -1)
    reject(`${value} stands where a number of ${bits} bits belongs`);
  return isSigned ? (value << spare) >> spare : (value << spare) >>> spare;
}

function readElement(definition: ElementClass, chunk: FileChunk): unknown {
  const { name } = definition;
  const objects = chunk.children.flatMap((child) => child.value ?? []).reverse();
  return chunk.read((io) =>
    definition.read({
      get hasData() {
        return io.more;
      },
      get hasObjects() {
        return objects.length > 0;
      },
      number: (type) => (checkType(name, type), readNumber(io, type)),
      bigint: (type) => io.long(isSigned64(name, type)),
      string: () => io.string(),
      bytes: (length) => io.raw(checkInteger(name, 'length', length, 0), undefined, false).slice(),
      object: () => objects.pop() ?? reject('it has too few sub-objects'),
    }),
  );
}

/** The calls are noted and played back, because only sub-objects tell whether a container must come first. */
function elementPiece(definition: ElementClass, element: unknown): Part {
  const { name } = definition;
  const calls: ((io: Fields) => unknown)[] = [];
  const parts: SharedObject[] = [];
  definition.write(element, {
    number(type, value) {
      checkType(name, type);
      const [width, isSigned] = INTEGERS[type] ?? [];
      const least = width && isSigned ? -(2 ** (8 * width - 1)) : 0;
      if (width) checkInteger(name, type, value, least, least + 2 ** (8 * width) - 1);
      else checkFinite(name, type, value);
      calls.push((io) => numberField(io, type, value));
    },
    bigint(type, value) {
      const isSigned = isSigned64(name, type);
      if (typeof value !== 'bigint' || (isSigned ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value) {
        fail('out-of-range', name, `${type} = ${show(value)}; it must be a bigint that fits`);
      }
      calls.push((io) => io.long(isSigned, value));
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
      parts.push(checkInstance(name, 'object', value, SharedObject, 'an object of this library'));
    },
  });
  return piece({ tag: null, label: name, fields: (io) => calls.forEach((call) => call(io)) }, undefined, parts);
}

/** What an unknown or custom object is as an element, and its name. */
export function elementOf(chunk: FileChunk): { name: string; value: unknown } | null {
  const { value, kind } = chunk;
  if (!(value instanceof UnknownObject)) return null;
  const definition = kind.label === null ? null : elementClass(kind.label);
  if (definition) {
    const element = readElement(definition, chunk);
    return chunk.isDamaged ? null : { name: definition.name, value: element };
  }
  const { label, type } = value as { label?: string | null; type?: number };
  return { name: label ?? (type ? (codeOf(type) ?? String(type)) : chunk.label), value };
}

/** Takes the name, the custom elements and the unknown objects among a chunk's children, and gives them to `owner`. */
export function takeElements(owner: SharedObject, chunk: FileChunk): void {
  if (chunk.children.every(({ isTaken }) => isTaken)) return;
  for (const child of [chunk, ...chunk.parts(SET)].flatMap((holder) => holder.children)) {
    if (child.isTaken) continue;
    if (child.codec === NAME_ELEMENT) {
      child.isTaken = true;
      owner.name = child.object(CString)?.data ?? owner.name;
      continue;
    }
    const element = elementOf(child);
    if (!element) continue;
    child.isTaken = true;
    const { name, value } = element;
    const isRepeat = value instanceof UnknownObject && owner.elements.has(name);
    owner.elements.set(isRepeat ? `${name} (${owner.elements.size})` : name, value);
  }
}

/** The sub-object for one element, or `null` if its class is not known. */
export function elementPart(name: string, value: unknown): Part {
  if (value instanceof UnknownObject) return value;
  const definition = elementClass(name);
  return definition && elementPiece(definition, value);
}

/** The sub-objects for an object's name and elements. */
export function elementParts(owner: SharedObject, file: Destination): Part[] {
  const parts: Part[] = owner.name === null ? [] : [piece(NAME_ELEMENT, undefined, [new CString(owner.name)])];
  if (owner.hasElements) for (const [name, value] of owner.elements) parts.push(file.element(String(name), value));
  return parts;
}
