/** Codecs for attributes, attribute sets, and the lists that assign sets to a geometry's vertices, edges or faces. */
import type { ColorRGB, Param2D } from '../../../base/types.js';
import { AttributeSet, type Attributes, type AttributeType } from '../../../scene/shading/attributes.js';
import { TextureShader } from '../../../scene/shading/shaders.js';
import {
  noFields,
  outputChunk,
  type AnyCodec,
  type Chunk,
  type Codec,
  type ObjectCodec,
  type SubObject,
} from '../codec.js';
import type { Enumeration, Fields } from '../fields.js';

type ValueType = Exclude<AttributeType, 'surfaceShader'>;

const uv = (io: Fields, value?: Param2D): Param2D => ({ u: io.float(value?.u), v: io.float(value?.v) });
const color = (io: Fields, value?: ColorRGB): ColorRGB => io.color(value);
const scalar = (io: Fields, value?: number): number => io.float(value);

const ATTRIBUTES: { [Type in ValueType]: Codec<NonNullable<Attributes[Type]>> } = {
  surfaceUV: { tag: 'sruv', label: 'SurfaceUV', fields: uv },
  shadingUV: { tag: 'shuv', label: 'ShadingUV', fields: uv },
  normal: { tag: 'nrml', label: 'Normal', fields: (io, normal) => io.point(normal) },
  ambientCoefficient: { tag: 'camb', label: 'AmbientCoefficient', fields: scalar },
  diffuseColor: { tag: 'kdif', label: 'DiffuseColor', fields: color },
  specularColor: { tag: 'kspc', label: 'SpecularColor', fields: color },
  specularControl: { tag: 'cspc', label: 'SpecularControl', fields: scalar },
  transparencyColor: { tag: 'kxpr', label: 'TransparencyColor', fields: color },
  surfaceTangent: {
    tag: 'srtn',
    label: 'SurfaceTangent',
    fields: (io, value) => ({ uTangent: io.point(value?.uTangent), vTangent: io.point(value?.vTangent) }),
  },
  highlightState: { tag: 'hlst', label: 'HighlightState', fields: (io, isOn) => io.boolean(isOn) },
};

const TYPES = /* @__PURE__ */ Object.keys(ATTRIBUTES) as ValueType[];

/** Returns the attribute type of a chunk, or `undefined` if it is not an attribute. */
export function attributeTypeOf({ codec, value }: Chunk): ValueType | undefined {
  return value ? undefined : TYPES.find((type) => ATTRIBUTES[type] === codec);
}

/** Takes the attributes among `chunks` and merges them over `base` into a new set. Invalid ones are skipped. */
export function gatherAttributes(chunks: readonly Chunk[], base: Attributes = {}): AttributeSet {
  const values: Record<string, unknown> = { ...base };
  const sources: Partial<Record<ValueType, Chunk>> = {};
  for (const chunk of chunks) {
    const type = attributeTypeOf(chunk);
    if (type) {
      sources[type] = chunk;
      values[type] = chunk.read<unknown>(ATTRIBUTES[type].fields as Codec<unknown>['fields']);
    } else if (chunk.value instanceof TextureShader) values.surfaceShader = chunk.value;
    else continue;
    chunk.isTaken = true;
  }
  try {
    return new AttributeSet(values);
  } catch {
    // Each attribute is tried alone, to find and report the invalid ones.
    for (const type of TYPES) {
      if (sources[type] && !sources[type].attempt(() => new AttributeSet({ [type]: values[type] })))
        delete values[type];
    }
    return new AttributeSet(values);
  }
}

/** Takes an object's attribute set. Any further sets, and attributes that stand outside a set, are merged into it. */
export function takeAttributes(chunk: Chunk): AttributeSet | null {
  if (chunk.children.length === 0) return null;
  // In a container that has overrun its end, attributes after the first shape belong to later objects.
  const end = chunk.children.findIndex(({ value }) => value?.role === 'geometry' || value?.role === 'group');
  const candidates = chunk.children.filter(({ isTaken }, i) => !isTaken && (end < 0 || i < end));
  const sets = candidates.filter(({ value }) => value instanceof AttributeSet);
  const loose = candidates.filter((child) => attributeTypeOf(child) || child.value instanceof TextureShader);
  for (const set of sets) set.isTaken = true;
  if (loose.length === 0 && sets.length < 2) return (sets[0]?.value as AttributeSet | undefined) ?? null;
  const base: Attributes = {};
  for (const { value } of sets) Object.assign(base, (value as AttributeSet).data);
  return gatherAttributes(loose, base);
}

const ATTRIBUTE_SET: ObjectCodec<void, AttributeSet> = {
  tag: 'attr',
  label: 'AttributeSet',
  type: AttributeSet,
  fields: noFields,
  decode: (_, chunk) => gatherAttributes(chunk.children),
  encode({ data }) {
    const values = TYPES.map((type) => type in data && outputChunk<unknown>(ATTRIBUTES[type], data[type]));
    return { data: undefined, subObjects: [...values, data.surfaceShader] };
  },
};

/** Takes up to `count` attribute sets in order. A damaged one becomes `null`, so that the rest keep their indices. */
export function takeSets(chunk: Chunk, count: number): (AttributeSet | null)[] {
  const found = chunk.children.filter(({ value, isDamaged }) => isDamaged || value instanceof AttributeSet);
  if (found.length < count) chunk.warn(`it calls for ${count} attribute sets, but has ${found.length}`);
  return found.slice(0, count).map((child) => {
    child.isTaken = true;
    return child.isDamaged ? null : (child.value as AttributeSet);
  });
}

interface SetList {
  /** The number of vertices, edges or faces that the list covers. */
  slots: number;
  /** Whether the indices are the slots that have a set, or those that have none. */
  isInclude: boolean;
  indices: ArrayLike<number>;
}

const PACKING: Enumeration<boolean> = { keywords: { Include: 0, Exclude: 1 }, values: [true, false] };

function setListFields(io: Fields, data?: SetList): SetList {
  const [slots, isInclude] = [io.uint(data?.slots), io.enumeration(PACKING, data?.isInclude)];
  const count = io.uint(data?.indices.length);
  // Quesa omits the indices when every slot has a set.
  if (isInclude && count === slots && !io.hasMore) return { slots, isInclude: false, indices: new Uint32Array(0) };
  return { slots, isInclude, indices: io.indices(1, count, data?.indices) };
}

export const VERTEX_LIST: Codec<SetList> = { tag: 'vasl', label: 'VertexAttributeSetList', fields: setListFields };
export const FACE_LIST: Codec<SetList> = { tag: 'fasl', label: 'FaceAttributeSetList', fields: setListFields };
export const GEOMETRY_LIST: Codec<SetList> = { tag: 'gasl', label: 'GeometryAttributeSetList', fields: setListFields };

/** Takes an attribute set list and expands it to `count` entries. Returns `undefined` if no entry has a set. */
export function takeSetList(owner: Chunk, codec: Codec<SetList>, count: number): (AttributeSet | null)[] | undefined {
  const chunk = owner.takePart(codec);
  const list = chunk?.read(codec.fields);
  if (!chunk || !list) return undefined;
  const sets = new Array<AttributeSet | null>(count).fill(null);
  const excluded = new Set(list.isInclude ? [] : Array.from(list.indices));
  const setCount = list.isInclude ? list.indices.length : Math.max(0, list.slots - excluded.size);
  let slot = -1;
  let outOfRange = 0;
  takeSets(chunk, setCount).forEach((set, i) => {
    if (list.isInclude) slot = list.indices[i];
    else {
      slot++;
      while (excluded.has(slot)) slot++;
    }
    if (slot < count) sets[slot] = set;
    else outOfRange++;
  });
  if (outOfRange > 0)
    chunk.warn(`${outOfRange} of its sets are for parts beyond the ${count} that there are`, 'replaced');
  return sets.some(Boolean) ? sets : undefined;
}

/** Encodes an attribute set list with the shorter of the two packings. Returns `null` if no entry has a set. */
export function encodeSetList(
  codec: Codec<SetList>,
  sets: readonly (AttributeSet | null | undefined)[] | null = null,
): SubObject {
  const subObjects = sets?.filter(Boolean) ?? [];
  if (!sets || subObjects.length === 0) return null;
  const isInclude = subObjects.length < sets.length / 2;
  const indices: number[] = [];
  for (let i = 0; i < sets.length; i++) if (Boolean(sets[i]) === isInclude) indices.push(i);
  return outputChunk(codec, { slots: sets.length, isInclude, indices }, subObjects);
}

/** Returns the attribute sets of a list of vertices, edges or faces. */
export function setsOf(items: readonly { attributes?: AttributeSet | null }[]): (AttributeSet | null | undefined)[] {
  return items.map(({ attributes }) => attributes);
}

export function attributeCodecs(): AnyCodec[] {
  return [...Object.values(ATTRIBUTES), ATTRIBUTE_SET, VERTEX_LIST, FACE_LIST, GEOMETRY_LIST];
}
