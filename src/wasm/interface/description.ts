/**
 * The description of the C interface, from which both the headers and the bridge are made. `derive.ts` computes it from
 * the signatures in `qd3d/q3`. `qd3d cc` stores the part that a program uses in a custom section of its module, so the
 * bridge carries no table of its own, and a module keeps the layouts that it was compiled with.
 */

/** The name of the custom section. */
export const SECTION_NAME = 'qd3d';

/** The version of the section's format, and of the imports that the Toolbox expects from the host. */
export const FORMAT_VERSION = 1;

export type NumberFormat = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'float32' | 'float64';

/** A type in C. `name` is its spelling in a header. */
export type CType =
  | { readonly kind: 'void' }
  | { readonly kind: 'number'; readonly name: string; readonly format: NumberFormat }
  | { readonly kind: 'handle' | 'struct' | 'callback'; readonly name: string }
  /** A pointer to text that ends with a zero. */
  | { readonly kind: 'string' }
  /** The caller's buffer for text, of `kQ3StringMaximumLength` bytes. */
  | { readonly kind: 'textBuffer' }
  /** A pointer to raw bytes, whose count is another field or argument. */
  | { readonly kind: 'bytes'; readonly name: string }
  /** A `void *` whose type is given by another field or argument. */
  | { readonly kind: 'variant' }
  /** A pointer to items, whose count is another field or argument. */
  | { readonly kind: 'array'; readonly item: CType }
  /** A pointer to one item, which the library allocates. */
  | { readonly kind: 'pointer'; readonly item: CType }
  /** An array that lies inside its struct. */
  | { readonly kind: 'fixedArray'; readonly item: CType; readonly length: number };

export interface Field {
  readonly name: string;
  readonly type: CType;
}

/**
 * How an argument is passed: by `value`, or through a pointer. `empty` is the argument of a call that frees what
 * another call allocated.
 */
export type Direction = 'value' | 'in' | 'out' | 'inout' | 'empty';

export interface Parameter extends Field {
  readonly direction: Direction;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** A `pointer` result is the address of the call's output argument. */
  readonly result: CType;
}

export interface Description {
  readonly version: number;
  readonly structs: Readonly<Record<string, readonly Field[]>>;
  readonly callbacks: Readonly<Record<string, Signature>>;
  readonly calls: Readonly<Record<string, Signature>>;
}

/** The Toolbox defines some calls itself, and reaches the library's version of each under this prefix. */
const LIBRARY_PREFIX = 'library_';

/** The prefix of the functions that the Toolbox imports from the host, which `toolbox/host.h` declares. */
export const HOST_PREFIX = 'host_';

/** The name under which a module exports `main`. `include/prefix.h` arranges that. */
export const ENTRY_POINT = 'qd3d_main';

/** Returns the call of `qd3d/q3` that an import stands for. */
export function callNameOf(importName: string): string {
  return importName.startsWith(LIBRARY_PREFIX) ? importName.slice(LIBRARY_PREFIX.length) : importName;
}

function unsignedLEB128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsignedLEB128(value >>> 7)];
}

/** Returns a copy of a module with a description appended as a custom section. */
export function withDescription(module: Uint8Array, description: Description): Uint8Array<ArrayBuffer> {
  const content = new TextEncoder().encode(SECTION_NAME + JSON.stringify(description));
  const header = [0, ...unsignedLEB128(content.length + 1), SECTION_NAME.length];
  const bytes = new Uint8Array(module.length + header.length + content.length);
  bytes.set(module);
  bytes.set(header, module.length);
  bytes.set(content, module.length + header.length);
  return bytes;
}
