/** The entity types of IGES 5.3, section 4, that describe shapes and structure. */
import type { Entity } from './entity.js';

/** What an entity becomes where it stands alone. A `component` means something only within another entity. */
export type Role = 'point' | 'curve' | 'face' | 'solid' | 'group' | 'instance' | 'definition' | 'component';

export interface EntityType {
  readonly name: string;
  readonly role: Role;
  /** Returns the number of the entity's own parameters. The pointers to its properties follow them. */
  readonly size: (entity: Entity) => number;
  /** Returns the indices of the parameters that point to the entities that it is made of. */
  readonly parts?: (entity: Entity) => number[];
}

/** Returns the indices of the items of a list, whose length is the parameter at `countIndex`. */
export function listIndices(entity: Entity, countIndex: number, first = countIndex + 1, stride = 1): number[] {
  const indices = [];
  for (let i = 0, count = entity.count(countIndex, stride); i < count; i++) indices.push(first + stride * i);
  return indices;
}

/** A use of a curve by a boundary (141) or a loop (508): the index of its first parameter, and its curves in (u, v). */
export interface CurveUse {
  readonly index: number;
  readonly parameterCurves: number[];
}

/** Returns the uses of curves in a boundary or a loop, and the index after them. */
export function curveUses(entity: Entity): { uses: CurveUse[]; end: number } {
  const [countIndex, headSize, stride] = entity.type === 141 ? [4, 3, 1] : [1, 5, 2];
  let end = countIndex + 1;
  const uses = listIndices(entity, countIndex).map(() => {
    const index = end;
    const parameterCurves = listIndices(entity, index + headSize - 1, index + headSize + stride - 1, stride);
    end += headSize + stride * parameterCurves.length;
    return { index, parameterCurves };
  });
  return { uses, end };
}

function fixed(name: string, role: Role, size: number, parts: number[] = []): EntityType {
  return { name, role, size: () => size, parts: parts.length > 0 ? () => parts : undefined };
}

/** Describes a type that has `size` parameters, of which one counts the items of the list that follows them. */
function listing(
  name: string,
  role: Role,
  size: number,
  countIndex: number,
  parts: number[] = [],
  stride = 1,
): EntityType {
  return {
    name,
    role,
    size: (entity) => size + stride * entity.count(countIndex),
    parts: (entity) => [...parts, ...listIndices(entity, countIndex, size + 1, stride)],
  };
}

function analytic(name: string, size: number): EntityType {
  return { name, role: 'face', size: ({ form }) => size + form, parts: () => [1] };
}

function usingCurves(name: string, role: Role, curveOffset: number, parts: number[] = []): EntityType {
  return {
    name,
    role,
    size: (entity) => curveUses(entity).end - 1,
    parts: (entity) => [
      ...parts,
      ...curveUses(entity).uses.flatMap((use) => [use.index + curveOffset, ...use.parameterCurves]),
    ],
  };
}

function copiousDataSize(entity: Entity): number {
  const [kind, count] = [entity.integer(1), entity.count(2)];
  return kind === 1 ? 3 + 2 * count : 2 + 3 * (kind - 1) * count;
}

function splineSurfaceSize(entity: Entity): number {
  const [columns, rows] = [entity.count(3) + 1, entity.count(4) + 1];
  return 4 + columns + rows + 48 * columns * rows;
}

function bSplineSurfaceSize(entity: Entity): number {
  const [columns, rows] = [entity.count(1) + 1, entity.count(2) + 1];
  return 15 + columns + rows + entity.count(3) + entity.count(4) + 4 * columns * rows;
}

let types: Partial<Record<number, EntityType>> | undefined;

/** Returns the description of a type, or `undefined` if the reader does not know it. */
function entityType(type: number): EntityType | undefined {
  types ??= {
    100: fixed('circular arc', 'curve', 7),
    102: listing('composite curve', 'curve', 1, 1),
    104: fixed('conic arc', 'curve', 11),
    106: { name: 'copious data', role: 'curve', size: copiousDataSize },
    108: fixed('plane', 'face', 9, [5]),
    110: fixed('line', 'curve', 6),
    112: { name: 'spline curve', role: 'curve', size: (entity) => 4 + 13 * (entity.count(4) + 1) },
    114: { name: 'spline surface', role: 'face', size: splineSurfaceSize },
    116: fixed('point', 'point', 4),
    118: fixed('ruled surface', 'face', 4, [1, 2]),
    120: fixed('surface of revolution', 'face', 4, [1, 2]),
    122: fixed('tabulated cylinder', 'face', 4, [1]),
    123: fixed('direction', 'component', 3),
    124: fixed('matrix', 'component', 12),
    126: { name: 'B-spline curve', role: 'curve', size: (entity) => 17 + 5 * entity.count(1) + entity.count(2) },
    128: { name: 'B-spline surface', role: 'face', size: bSplineSurfaceSize },
    130: fixed('offset curve', 'curve', 14, [1, 3]),
    140: fixed('offset surface', 'face', 5, [5]),
    141: usingCurves('boundary', 'curve', 0),
    142: fixed('curve on a surface', 'curve', 5, [3, 4]),
    143: listing('bounded surface', 'face', 3, 3, [2]),
    144: listing('trimmed surface', 'face', 4, 3, [1, 4]),
    184: { ...listing('solid assembly', 'instance', 1, 1), size: (entity) => 1 + 2 * entity.count(1) },
    186: listing('solid', 'solid', 3, 3, [1], 2),
    190: analytic('plane surface', 2),
    192: analytic('cylindrical surface', 3),
    194: analytic('conical surface', 4),
    196: { ...analytic('spherical surface', 2), size: ({ form }) => 2 + 2 * form },
    198: analytic('toroidal surface', 4),
    308: listing('subfigure', 'definition', 3, 3),
    314: fixed('colour', 'component', 4),
    402: listing('group', 'group', 1, 1),
    408: fixed('subfigure instance', 'instance', 5, [1]),
    412: { ...fixed('rectangular array', 'instance', 12, [1]), size: (entity) => 12 + entity.count(11) },
    414: { ...fixed('circular array', 'instance', 10, [1]), size: (entity) => 10 + entity.count(9) },
    430: fixed('solid instance', 'instance', 1, [1]),
    502: { name: 'vertex list', role: 'component', size: (entity) => 1 + 3 * entity.count(1) },
    504: listing('edge list', 'component', 1, 1, [], 5),
    508: usingCurves('loop', 'component', 1),
    510: listing('face', 'face', 3, 2, [1]),
    514: listing('shell', 'solid', 1, 1, [], 2),
  };
  return types[type];
}

/** A plane with holes is written as this form of the type that groups share. */
const SINGLE_PARENT_FORM = 9;

const GROUP_FORMS = [1, 7, 14, 15];
const SINGLE_PARENT = /* @__PURE__ */ listing('single parent', 'face', 3, 2, [3]);

/** Returns the description of an entity. Most forms of types 402 and 106 are not shapes, and have none. */
export function describeEntity(type: number, form: number): EntityType | undefined {
  if (type === 402 && !GROUP_FORMS.includes(form)) return form === SINGLE_PARENT_FORM ? SINGLE_PARENT : undefined;
  return isAnnotation(type, form) ? undefined : entityType(type);
}

/** Returns whether an entity is a dimension, a note, hatching or another part of a drawing. */
export function isAnnotation(type: number, form: number): boolean {
  return (type >= 200 && type < 300) || type === 125 || (type === 106 && form >= 20 && form < 63);
}

/** Returns whether an entity has no shape of its own, as for a property, a view or a definition of a font. */
export function isShapeless(type: number): boolean {
  return type === 0 || (type >= 300 && type < 400) || [402, 404, 406, 410, 418, 422].includes(type);
}
