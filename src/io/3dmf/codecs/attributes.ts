/** Attributes, sets of them, and the lists that give sets to the parts of a geometry. */
import type { ColorRGB, Param2D } from '../../../base/types.js';
import { AttributeSet, type Attributes, type AttributeType } from '../../../scene/shading/attributes.js';
import { TextureShader } from '../../../scene/shading/shaders.js';
import { noFields, piece, type AnyCodec, type Chunk, type Codec, type ObjectCodec, type Part } from '../codec.js';
import type { Choice, Fields } from '../fields.js';

type ValueType = Exclude<AttributeType, 'surfaceShader'>;

const uv = (io: Fields, value?: Param2D): Param2D => ({ u: io.float(value?.u), v: io.float(value?.v) });
const color = (io: Fields, value?: ColorRGB): ColorRGB => io.color(value);
const amount = (io: Fields, value?: number): number => io.float(value);

const ATTRIBUTES: { [Type in ValueType]: Codec<NonNullable<Attributes[Type]>> } = {
  surfaceUV: { tag: 'sruv', label: 'SurfaceUV', fields: uv },
  shadingUV: { tag: 'shuv', label: 'ShadingUV', fields: uv },
  normal: { tag: 'nrml', label: 'Normal', fields: (io, normal) => io.point(normal) },
  ambientCoefficient: { tag: 'camb', label: 'AmbientCoefficient', fields: amount },
  diffuseColor: { tag: 'kdif', label: 'DiffuseColor', fields: color },
  specularColor: { tag: 'kspc', label: 'SpecularColor', fields: color },
  specularControl: { tag: 'cspc', label: 'SpecularControl', fields: amount },
  transparencyColor: { tag: 'kxpr', label: 'TransparencyColor', fields: color },
  surfaceTangent: {
    tag: 'srtn',
    label: 'SurfaceTangent',
    fields: (io, value) => ({ uTangent: io.point(value?.uTangent), vTangent: io.point(value?.vTangent) }),
  },
  highlightState: { tag: 'hlst', label: 'HighlightState', fields: (io, isOn) => io.boolean(isOn) },
};

const TYPES = /* @__PURE__ */ Object.keys(ATTRIBUTES) as ValueType[];

/** The attribute that a chunk is, if it is one. */
export function attributeTypeOf({ codec, value }: Chunk): ValueType | undefined {
  return value ? undefined : TYPES.find((type) => ATTRIBUTES[type] === codec);
}

/** A set of the attributes among `chunks`, on top of `base`. A bad one is skipped, and the rest are kept. */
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
    for (const type of TYPES) {
      if (sources[type] && !sources[type].attempt(() => new AttributeSet({ [type]: values[type] })))
        delete values[type];
    }
    return new AttributeSet(values);
  }
}

/** Takes an object's attribute set. Further sets, and attributes that stand beside it rather than in it, are merged. */
export function takeAttributes(chunk: Chunk): AttributeSet | null {
  if (chunk.children.length === 0) return null;
  const end = chunk.children.findIndex(({ value }) => value?.role === 'geometry' || value?.role === 'group');
  const own = chunk.children.filter(({ isTaken }, i) => !isTaken && (end < 0 || i < end));
  const sets = own.filter(({ value }) => value instanceof AttributeSet);
  const loose = own.filter((child) => attributeTypeOf(child) || child.value instanceof TextureShader);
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
  build: (_, chunk) => gatherAttributes(chunk.children),
  split({ data }) {
    const values = TYPES.map((type) => type in data && piece<unknown>(ATTRIBUTES[type], data[type]));
    return { data: undefined, parts: [...values, data.surfaceShader] };
  },
};

/** Takes the sets that a part lists by position. A damaged one holds its place as `null`. */
export function takeSets(chunk: Chunk, count: number): (AttributeSet | null)[] {
  const found = chunk.children.filter(({ value, isDamaged }) => isDamaged || value instanceof AttributeSet);
  if (found.length < count) chunk.warn(`it calls for ${count} attribute sets, but has ${found.length}`);
  return found.slice(0, count).map((child) => {
    child.isTaken = true;
    return child.isDamaged ? null : (child.value as AttributeSet);
  });
}

interface SetList {
  slots: number;
  /** Whether the indices are the slots that have a set, or those that have none. */
  isInclude: boolean;
  indices: ArrayLike<number>;
}

const PACKING: Choice<boolean> = { words: { Include: 0, Exclude: 1 }, values: [true, false] };

function setList(io: Fields, data?: SetList): SetList {
  const [slots, isInclude] = [io.uint(data?.slots), io.choice(PACKING, data?.isInclude)];
  const count = io.uint(data?.indices.length);
  // Quesa leaves the indices out when it includes every slot.
  if (isInclude && count === slots && !io.more) return { slots, isInclude: false, indices: new Uint32Array(0) };
  return { slots, isInclude, indices: io.indices(1, count, data?.indices) };
}

export const VERTEX_LIST: Codec<SetList> = { tag: 'vasl', label: 'VertexAttributeSetList', fields: setList };
export const FACE_LIST: Codec<SetList> = { tag: 'fasl', label: 'FaceAttributeSetList', fields: setList };
export const GEOMETRY_LIST: Codec<SetList> = { tag: 'gasl', label: 'GeometryAttributeSetList', fields: setList };

/** Takes a list of sets for `count` parts of a geometry; `undefined` if it has none. */
export function takeList(owner: Chunk, codec: Codec<SetList>, count: number): (AttributeSet | null)[] | undefined {
  const chunk = owner.part(codec);
  const list = chunk?.read(codec.fields);
  if (!chunk || !list) return undefined;
  const sets = new Array<AttributeSet | null>(count).fill(null);
  const excluded = new Set(list.isInclude ? [] : Array.from(list.indices));
  let [slot, beyond] = [-1, 0];
  takeSets(chunk, list.isInclude ? list.indices.length : Math.max(0, list.slots - excluded.size)).forEach((set, i) => {
    if (list.isInclude) slot = list.indices[i];
    else for (slot++; excluded.has(slot);) slot++;
    if (slot < count) sets[slot] = set;
    else beyond++;
  });
  if (beyond > 0) chunk.warn(`${beyond} of its sets are for parts beyond the ${count} that there are`, 'replaced');
  return sets.some(Boolean) ? sets : undefined;
}

/** The list for the sets of a geometry's parts, or nothing if none has one. */
export function listPart(
  codec: Codec<SetList>,
  sets: readonly (AttributeSet | null | undefined)[] | null = null,
): Part {
  const parts = sets?.filter(Boolean) ?? [];
  if (!sets || parts.length === 0) return null;
  const isInclude = parts.length < sets.length / 2;
  const indices: number[] = [];
  for (let i = 0; i < sets.length; i++) if (Boolean(sets[i]) === isInclude) indices.push(i);
  return piece(codec, { slots: sets.length, isInclude, indices }, parts);
}

export function attributeCodecs(): AnyCodec[] {
  return [...Object.values(ATTRIBUTES), ATTRIBUTE_SET, VERTEX_LIST, FACE_LIST, GEOMETRY_LIST];
}
