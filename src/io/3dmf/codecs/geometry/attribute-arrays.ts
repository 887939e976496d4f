/** The codec for the packed attribute arrays of a TriMesh's triangles, edges and points. */
import {
  PACKED_TYPES,
  COMPONENT_COUNTS,
  type AttributeArrays,
} from '../../../../scene/geometry/parts/attribute-arrays.js';
import { TextureShader } from '../../../../scene/shading/shaders.js';
import { outputChunk, type Chunk, type Codec, type OutputFile, type SubObject } from '../../codec.js';
import type { Fields } from '../../fields.js';
import { MAX_CUSTOM_ARRAYS } from '../../limits.js';
import { reject } from '../../read/report.js';
import { quote } from '../../strings.js';

interface ArrayRecord {
  /**
   * The attribute type: `PACKED_TYPES` counted from 1, then the shader, then Quesa's two. Custom types are negative.
   */
  type: number;
  /** The elements that the array applies to: 0 for triangles, 1 for edges and 2 for points. */
  target: number;
  /** The index of the array among those of its target. */
  slot: number;
  /** One flag for each element, which is 0 if the element has no value. */
  use?: Uint8Array;
  values?: ArrayLike<number>;
}

const HIGHLIGHT_STATE = 10;
const SURFACE_SHADER = 11;
/** The component counts of Quesa's emissive colour and metallic attributes, which this library skips. */
const UNSUPPORTED_WIDTHS: Readonly<Record<number, number>> = { 12: 3, 13: 1 };

/** @param counts - The numbers of triangles, edges and points. */
function arrayFields(io: Fields, counts: readonly number[], data?: ArrayRecord): ArrayRecord {
  const type = io.int(data?.type);
  io.uint(0); // This field is reserved.
  const target = io.uint(data?.target);
  const slot = io.uint(data?.slot);
  const hasUse = io.count(data?.use ? 1 : 0) !== 0;
  const count = counts[target] ?? reject(`its target is ${target}; it must be 0, 1 or 2`);
  const width = COMPONENT_COUNTS[PACKED_TYPES[type - 1]] ?? UNSUPPORTED_WIDTHS[type] ?? 0;
  if (width === 0 && type >= 0 && type !== SURFACE_SHADER) reject(`${type} is not a type of attribute`);
  // Quesa declares use flags but does not write them, so the remaining size decides.
  const use = hasUse && !io.hasExactly(count * width) ? new Uint8Array(io.indices(count, 1, data?.use, 1)) : undefined;
  if (type !== HIGHLIGHT_STATE)
    return { type, target, slot, use, values: io.floats(width > 0 ? count : 0, width, data?.values) };
  io.checkRemaining(count);
  const values = Float32Array.from({ length: count }, (_, i) => Number(io.boolean(Boolean(data?.values?.[i]))));
  return { type, target, slot, use, values };
}

export const ATTRIBUTE_ARRAY: Codec<{ counts: readonly number[]; record: ArrayRecord }> = {
  tag: 'atar',
  label: 'AttributeArray',
  needsOwner: true,
  numericIn: 'quesa',
  fields: (io, data) => ({ counts: [], record: arrayFields(io, data?.counts ?? [], data?.record) }),
};

/** Takes the sub-objects of an array, one for each element whose use flag is set, and returns a value per element. */
function takePerElement<T>(
  chunk: Chunk,
  count: number,
  use: Uint8Array | undefined,
  valueOf: (child: Chunk) => T | null,
): (T | null)[] {
  let next = 0;
  const values = Array.from({ length: count }, (_, i) => {
    const child = use?.[i] === 0 ? undefined : chunk.children[next++];
    const value = child ? valueOf(child) : null;
    if (child && value !== null) child.isTaken = true;
    return value;
  });
  if (next > chunk.children.length) chunk.warn(`it calls for ${next} sub-objects, but has ${chunk.children.length}`);
  return values;
}

/** Returns use flags that exclude invalid values, such as the NaN normals that exporters give degenerate triangles. */
function validUseFlags(chunk: Chunk, { values = [], use }: ArrayRecord, width: number): Uint8Array | undefined {
  let flags = use;
  let invalidCount = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i]) && (width > 1 || values[i] >= 0)) continue;
    flags ??= new Uint8Array(values.length / width).fill(1);
    const item = Math.floor(i / width);
    if (flags[item] !== 0) invalidCount++;
    flags[item] = 0;
  }
  if (invalidCount > 0)
    chunk.warn(`${invalidCount} of its values are not finite or are out of range, and are left out`);
  return flags;
}

/** Takes the arrays of triangles, of edges and of points. */
export function takeArrays(owner: Chunk, counts: readonly number[]): AttributeArrays[] {
  const byTarget: AttributeArrays[] = [{}, {}, {}];
  const customCounts = [0, 0, 0];
  for (const chunk of owner.takeParts(ATTRIBUTE_ARRAY)) {
    const record = chunk.read((io) => arrayFields(io, counts));
    if (!record || counts[record.target] === 0) continue;
    const arrays = byTarget[record.target];
    const count = counts[record.target];
    const type = record.type === SURFACE_SHADER ? 'surfaceShader' : PACKED_TYPES[record.type - 1];
    if (type in arrays) chunk.warn(`it repeats ${type}, and is skipped`);
    else if (type === 'surfaceShader') {
      arrays[type] = takePerElement(chunk, count, record.use, ({ value }) =>
        value instanceof TextureShader ? value : null,
      );
    } else if (type) {
      const use = validUseFlags(chunk, record, COMPONENT_COUNTS[type]);
      arrays[type] = record.values as Float32Array;
      if (use) (arrays.use ??= {})[type] = use;
    } else if (record.type >= 0) {
      chunk.warn(`the attribute ${record.type} is not supported, and is left out`, 'replaced');
    } else if (customCounts[record.target]++ < MAX_CUSTOM_ARRAYS) {
      const elements = takePerElement(chunk, count, record.use, (child) => child.asElement());
      const name = elements.find(Boolean)?.name;
      if (name !== undefined) arrays.custom = { ...arrays.custom, [name]: elements.map((item) => item?.value ?? null) };
    } else chunk.warn(`it is left out; the limit is ${MAX_CUSTOM_ARRAYS} custom arrays`, 'replaced');
  }
  return byTarget;
}

/** Encodes the attribute arrays of one target. */
export function encodeArrays(
  arrays: AttributeArrays,
  target: number,
  counts: readonly number[],
  file: OutputFile,
): SubObject[] {
  const subObjects: SubObject[] = [];
  const add = (type: number, use?: Uint8Array, values?: ArrayLike<number>, items?: SubObject[]): void => {
    const record = { type, target, slot: subObjects.length, use, values };
    if (counts[target] > 0) subObjects.push(outputChunk(ATTRIBUTE_ARRAY, { counts, record }, items));
  };
  const addObjects = (type: number, items: SubObject[]): void =>
    add(type, items.every(Boolean) ? undefined : Uint8Array.from(items, (item) => (item ? 1 : 0)), undefined, items);
  for (const [i, type] of PACKED_TYPES.entries()) if (arrays[type]) add(i + 1, arrays.use?.[type], arrays[type]);
  if (arrays.surfaceShader) {
    addObjects(
      SURFACE_SHADER,
      arrays.surfaceShader.map((shader, i) => arrays.use?.surfaceShader?.[i] !== 0 && shader),
    );
  }
  let customCount = 0;
  for (const [name, values] of Object.entries(arrays.custom ?? {})) {
    const items = Array.from(values, (value) => value != null && file.element(name, value));
    if (!items.some(Boolean)) continue;
    if (customCount++ < MAX_CUSTOM_ARRAYS) addObjects(file.customTag(name), items);
    else
      file.warn(`TriMesh: the attribute ${quote(name)} is left out; the limit is ${MAX_CUSTOM_ARRAYS} custom arrays`);
  }
  return subObjects;
}
