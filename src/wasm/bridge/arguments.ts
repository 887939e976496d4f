/** Converts the arguments of a call from C, and stores its outputs. A NULL pointer is `null`, for the call to judge. */
import {
  kQ3ErrorParameterOutOfRange,
  kQ3ErrorUnsupportedFunctionality,
  kQ3StringMaximumLength,
} from '../../q3/constants/index.js';
import { elementClasses } from '../../q3/runtime/elements/element-classes.js';
import { failCall } from '../../q3/runtime/errors/failure.js';
import type { Ref } from '../../q3/types/index.js';
import type { CType, Direction, NumberFormat, Parameter } from '../interface/description.js';
import type { Callbacks } from './callbacks.js';
import { NO_OWNER, type Codec, type Struct } from './codec.js';
import { readItems, type Codecs } from './codecs.js';
import type { ExternalElement } from './elements.js';
import { customElementSize, DETAIL_TYPES, ELEMENT_TYPES } from './variants.js';

/** Converts one argument. `raw` is its value in WebAssembly, and `all` has those of all the call's arguments. */
export interface Argument {
  /** Checks every address that the argument will be read from or written to. */
  read(raw: number, all: readonly number[]): unknown;
  /** Stores what the call has put in `value`, the result of `read`. What it has not set is left alone. */
  write?(raw: number, value: never, all: readonly number[]): void;
}

/** WebAssembly passes every small integer as a signed 32-bit one. */
function fromWasm(format: NumberFormat, raw: number): number {
  return format === 'uint32' ? raw >>> 0 : raw;
}

/** Finds the parameter that says how long another one is, or what type it has. The names are in order of precedence. */
function indexOf(parameters: readonly Parameter[], names: readonly string[]): number {
  for (const name of names) {
    const index = parameters.findIndex((parameter) => parameter.name === name);
    if (index >= 0) return index;
  }
  throw new Error(`the call has no parameter named ${names.join(' or ')}`);
}

function hasFields(struct: object): boolean {
  return Object.keys(struct).length > 0;
}

/** Converts a pointer to one value. A struct is passed as itself, and any other output as a `Ref`. */
function pointerArgument(codecs: Codecs, type: CType, direction: Direction, name: string): Argument {
  const { memory } = codecs;
  const codec = codecs.of(type, name);
  const isStruct = type.kind === 'struct';
  const checked =
    (read: (address: number) => unknown): Argument['read'] =>
    (address) => {
      if (address === 0) return null;
      memory.check(address, codec.size, name);
      return read(address);
    };
  if (direction === 'in' || direction === 'value') return { read: checked((address) => codec.read(address, NO_OWNER)) };
  const store =
    direction === 'empty'
      ? emptying(codec)
      : (address: number, value: unknown) => codec.write(address, value, NO_OWNER);
  const load = (address: number): unknown => (direction === 'out' ? undefined : codec.read(address, NO_OWNER));
  if (isStruct) {
    return {
      read: checked((address) => load(address) ?? {}),
      write: (address, struct: Struct) => hasFields(struct) && store(address, struct),
    };
  }
  return {
    read: checked((address) => ({ value: load(address) })),
    write: (address, { value }: Ref<unknown>) => value !== undefined && store(address, value),
  };
}

/** Returns the function that stores an emptied value: its handles and counts as they now are, and no pointers. */
function emptying(codec: Codec): (address: number, value: unknown) => void {
  return (address, value) => {
    codec.free?.(address, NO_OWNER);
    codec.write(address, value, NO_OWNER);
    // An emptied value may still have a string or an image, for which `write` has allocated a block.
    codec.free?.(address, NO_OWNER);
  };
}

function textBufferArgument({ memory }: Codecs, name: string): Argument {
  return {
    read(address) {
      if (address === 0) return null;
      memory.check(address, 1, name);
      return {};
    },
    write(address, { value }: Ref<string | undefined>) {
      if (value === undefined) return;
      const bytes = memory.text.encode(value).subarray(0, kQ3StringMaximumLength - 1);
      memory
        .view(address, bytes.length + 1, name)
        .fill(0)
        .set(bytes);
    },
  };
}

function bytesArgument({ memory }: Codecs, { name }: Parameter, parameters: readonly Parameter[]): Argument {
  const size = indexOf(parameters, ['bufferSize', 'dataSize', 'validSize', 'size']);
  return { read: (address, all) => (address === 0 ? null : memory.view(address, all[size] >>> 0, name)) };
}

function arrayArgument(
  codecs: Codecs,
  item: Codec,
  { name, direction }: Parameter,
  parameters: readonly Parameter[],
): Argument {
  const count = indexOf(parameters, ['numPoints', 'nPoints', 'numVertices']);
  const strideNames = direction === 'out' ? ['outStructSize'] : ['inStructSize', 'structSize'];
  const strideIndex = parameters.findIndex((parameter) => strideNames.includes(parameter.name));
  const strideIn = (all: readonly number[]): number => (strideIndex < 0 ? item.size : all[strideIndex] >>> 0);
  const read: Argument['read'] = (address, all) => {
    const [length, stride] = [all[count] >>> 0, strideIn(all)];
    if (address === 0) return null;
    if (length === 0) return [];
    if (length > 1 && stride < item.size)
      failCall(kQ3ErrorParameterOutOfRange, `the stride of ${name} is ${stride}; it must be at least ${item.size}`);
    codecs.memory.check(address, (length - 1) * stride + item.size, name);
    return direction === 'out' ? [] : readItems(item, address, length, stride, NO_OWNER);
  };
  const write: Argument['write'] = (address, items: unknown[], all) =>
    items.forEach((value, i) => item.write(address + i * strideIn(all), value, NO_OWNER));
  return direction === 'out' ? { read, write } : { read };
}

/** Converts the data of an element whose type is not built in. The methods of a custom class copy it themselves. */
function otherElement({ memory }: Codecs, type: number, address: number, name: string): ExternalElement | null {
  const size = customElementSize(type);
  if (size === undefined && elementClasses().has(type))
    failCall(
      kQ3ErrorUnsupportedFunctionality,
      'from C, names and links have calls of their own, such as CENameElement_SetData',
    );
  if (address === 0 && size !== 0) return null;
  if (size) memory.check(address, 1, name);
  return { address };
}

function variantArgument(codecs: Codecs, { name, direction }: Parameter, parameters: readonly Parameter[]): Argument {
  const selector = indexOf(parameters, ['pickDetailValue', 'type', 'attributeType']);
  const isDetail = parameters[selector].name === 'pickDetailValue';
  const types = [...(isDetail ? DETAIL_TYPES : ELEMENT_TYPES)];
  const variants = new Map(types.map(([key, type]) => [key, pointerArgument(codecs, type, direction, name)]));
  const read: Argument['read'] = (address, all) => {
    const variant = variants.get(all[selector]);
    if (variant) return variant.read(address, all);
    return isDetail ? {} : otherElement(codecs, all[selector], address, name);
  };
  const write: Argument['write'] = (address, value, all) => variants.get(all[selector])?.write?.(address, value, all);
  return direction === 'out' ? { read, write } : { read };
}

export function argumentOf(
  codecs: Codecs,
  callbacks: Callbacks,
  parameter: Parameter,
  parameters: readonly Parameter[],
): Argument {
  const { name, type, direction } = parameter;
  const { memory, handles } = codecs;
  if (direction === 'value') {
    if (type.kind === 'number') return { read: (raw) => fromWasm(type.format, raw) };
    if (type.kind === 'handle') return { read: (handle) => handles.objectOf(handle) };
    if (type.kind === 'string') return { read: (address) => (address === 0 ? null : memory.readString(address, name)) };
    if (type.kind === 'callback') return { read: (pointer) => callbacks.convert(type.name, pointer, name) };
    // A struct that is passed by value arrives as a pointer to a copy.
  }
  if (type.kind === 'array') return arrayArgument(codecs, codecs.of(type.item, name), parameter, parameters);
  if (type.kind === 'bytes') return bytesArgument(codecs, parameter, parameters);
  if (type.kind === 'textBuffer') return textBufferArgument(codecs, name);
  if (type.kind === 'variant') return variantArgument(codecs, parameter, parameters);
  return pointerArgument(codecs, type, direction, name);
}
