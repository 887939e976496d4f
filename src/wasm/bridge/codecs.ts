/** Builds a codec for each type of the description. Every field is a multiple of 4 bytes, so structs have no padding. */
import type { CType, Description, Field } from '../interface/description.js';
import { literalReader, NO_OWNER, numberCodec, POINTER_SIZE, type Codec, type Struct } from './codec.js';
import type { Handles } from './handles.js';
import type { Memory } from './memory.js';

/** Converts the block of memory that a pointer refers to. */
export interface Block {
  /** Checks the address, and reads the block. */
  read(address: number, owner: Struct): unknown;
  /** Allocates and fills a block, and returns its address. It may return 0 for an empty value. */
  allocate(value: never, owner: Struct): number;
  /** Frees what the items of the block point to. */
  freeItems?(address: number, owner: Struct): void;
}

export class Codecs {
  readonly #structs = new Map<string, Codec>();

  constructor(
    private readonly description: Description,
    private readonly fieldCodec: (codecs: Codecs, struct: string, field: Field) => Codec,
    readonly memory: Memory,
    readonly handles: Handles,
  ) {}

  /** Returns the codec of a type that needs no count. `name` is what errors call the value. */
  of(type: CType, name: string): Codec {
    const { memory, handles } = this;
    switch (type.kind) {
      case 'number':
        return numberCodec(memory, type.format);
      case 'handle':
        return {
          size: POINTER_SIZE,
          read: (address) => handles.objectOf(memory.readPointer(address)),
          write: (address, object) => memory.writePointer(address, handles.handleOf(object as object)),
        };
      case 'struct':
        return this.struct(type.name);
      case 'fixedArray':
        return this.#fixedArray(this.of(type.item, name), type.length);
      case 'string':
        return this.pointerTo({
          read: (address) => memory.readString(address, name),
          allocate: (text: string) => memory.allocateCopy(memory.text.encode(text)),
        });
      case 'pointer': {
        const items = this.arrayBlock(this.of(type.item, name), () => 1, name);
        return this.pointerTo({
          ...items,
          read: (address, owner) => (items.read(address, owner) as unknown[])[0],
          allocate: (item, owner) => items.allocate([item] as never, owner),
        });
      }
      default:
        throw new Error(`${name} is of the kind "${type.kind}", which needs a rule of its own`);
    }
  }

  struct(name: string): Codec {
    let codec = this.#structs.get(name);
    if (!codec) this.#structs.set(name, (codec = this.#buildStruct(name, this.description.structs[name])));
    return codec;
  }

  /** Returns the codec of a pointer to a block. NULL stands for `null`. */
  pointerTo(block: Block): Codec {
    const { memory } = this;
    return {
      size: POINTER_SIZE,
      isDependent: true,
      read(address, owner) {
        const pointer = memory.readPointer(address);
        return pointer === 0 ? null : block.read(pointer, owner);
      },
      write: (address, value, owner) =>
        memory.writePointer(address, value == null ? 0 : block.allocate(value as never, owner)),
      free(address, owner) {
        const pointer = memory.readPointer(address);
        if (memory.owns(pointer)) block.freeItems?.(pointer, owner);
        memory.free(pointer);
        memory.writePointer(address, 0);
      },
    };
  }

  /** Converts an array whose length the owner gives. Its items have the same owner. */
  arrayBlock(item: Codec, lengthOf: (owner: Struct) => number, name: string): Block {
    const { memory } = this;
    return {
      read(address, owner) {
        const length = lengthOf(owner);
        // Programs leave the pointer of an empty array unset.
        if (length > 0) memory.check(address, length * Math.max(item.size, 1), name);
        return readItems(item, address, length, item.size, owner);
      },
      allocate(items: ArrayLike<unknown>, owner) {
        if (items.length === 0) return 0;
        const address = memory.allocate(items.length * item.size);
        for (let i = 0; i < items.length; i++) item.write(address + i * item.size, items[i], owner);
        return address;
      },
      freeItems:
        item.free &&
        ((address, owner) => {
          for (let i = 0; i < lengthOf(owner); i++) item.free?.(address + i * item.size, owner);
        }),
    };
  }

  /** Converts an array of numbers as one typed array, whatever structs C groups them in. */
  packedBlock(type: PackedType, lengthOf: (owner: Struct) => number, name: string): Block {
    const { memory } = this;
    return {
      read(address, owner) {
        const size = lengthOf(owner) * type.BYTES_PER_ELEMENT;
        // The copy is aligned, and stays valid if the memory grows.
        return new type(size === 0 ? new ArrayBuffer(0) : memory.view(address, size, name).slice().buffer);
      },
      allocate(numbers: ArrayLike<number>) {
        if (numbers.length === 0) return 0;
        const address = memory.allocate(numbers.length * type.BYTES_PER_ELEMENT);
        new type(memory.bytes.buffer, address, numbers.length).set(numbers);
        return address;
      },
    };
  }

  #fixedArray(item: Codec, length: number): Codec {
    return {
      size: length * item.size,
      read: (address) => readItems(item, address, length, item.size, NO_OWNER),
      write: (address, value) => {
        const items = (value ?? []) as ArrayLike<unknown>;
        this.memory.bytes.fill(0, address, address + length * item.size);
        for (let i = 0; i < Math.min(items.length, length); i++)
          item.write(address + i * item.size, items[i], NO_OWNER);
      },
    };
  }

  #buildStruct(struct: string, declared: readonly Field[]): Codec {
    let size = 0;
    const fields = declared.map((field) => {
      const codec = this.fieldCodec(this, struct, field);
      const offset = size;
      size += codec.size;
      return { name: field.name, codec, offset };
    });
    fields.sort((a, b) => Number(a.codec.isDependent ?? false) - Number(b.codec.isDependent ?? false));
    const owning = fields.filter(({ codec }) => codec.free);
    const read = (address: number, list = fields): Struct => {
      const value: Struct = {};
      for (const { name, codec, offset } of list) value[name] = codec.read(address + offset, value);
      return value;
    };
    const independent = fields.filter(({ codec }) => !codec.isDependent);
    const free = (address: number): void => {
      const counts = read(address, independent);
      for (const { codec, offset } of owning) codec.free?.(address + offset, counts);
    };
    return {
      size,
      read:
        literalReader(struct, this.memory, (handle) => this.handles.objectOf(handle)) ?? ((address) => read(address)),
      write(address, value) {
        for (const { name, codec, offset } of fields)
          codec.write(address + offset, (value as Struct)[name], value as Struct);
      },
      free: owning.length > 0 ? free : undefined,
    };
  }
}

/** The constructor of a typed array. */
export interface PackedType {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset?: number, length?: number): { set(numbers: ArrayLike<number>): void };
}

export function readItems(item: Codec, address: number, length: number, stride: number, owner: Struct): unknown[] {
  const items = [];
  for (let i = 0; i < length; i++) items.push(item.read(address + i * stride, owner));
  return items;
}
