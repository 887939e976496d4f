/** Turns a user's definition into a `GeometryKind`, and checks all that the user's functions return. */
import { checkBox, checkChoice, checkKeys, checkString, show } from '../../../base/check.js';
import { fail, QD3DError } from '../../../base/errors.js';
import { isPlainRecord } from '../../../base/extra-fields.js';
import type { BoundingBox } from '../../../base/types.js';
import { boxDiagonal, boxOfPositions, emptyBox, mergeBox } from '../../../math/box.js';
import { length } from '../../../math/vector.js';
import type { Detail } from '../../../tessellate/detail.js';
import { cloneData } from '../../plain-data.js';
import type { Attributes } from '../../shading/attributes.js';
import { Geometry, type AnyGeometry, type GeometryData, type GeometryKind } from '../geometry.js';
import { checkFields } from '../parts/fields.js';
import { Primitive } from '../primitive.js';
import type { CurvedDefinition, FacetedDefinition, GeometryDefinition } from './definition.js';
import { tessellateWithinLimit } from './limited-detail.js';

const SUBJECT = 'defineGeometry';

/** A vertex may lie outside its box by this fraction of the box's coordinates, which allows for single precision. */
const BOX_EPSILON = 1e-6;

/** The members of a kind that depend on whether it is curved. */
type Operations<Shape> = Pick<GeometryKind<never, Shape>, 'curved' | 'lacksTiles' | 'bounds' | 'tessellate'>;

/** Calls a user's function. Whatever it throws becomes the `cause` of an error that names the class. */
function callUser<T>(name: string, method: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    const code = cause instanceof QD3DError ? cause.code : 'invalid-value';
    const message = cause instanceof Error ? cause.message : show(cause);
    throw Object.assign(new QD3DError(code, `${name}: ${method}() failed: ${message}`), { cause });
  }
}

/** Returns a copy of the user's shape, so that it has nothing in common with data that may be changed in place. */
function parseShape<Input, Shape>(definition: GeometryDefinition<Input, Shape>, data: Input): Shape {
  const { name } = definition;
  const parsed = callUser(name, 'parse', () => definition.parse(data));
  if (!isPlainRecord(parsed)) fail('invalid-value', name, `parse() gave ${show(parsed)}; it must give a plain object`);
  const fields = Object.entries(parsed).filter(([field]) => field !== 'attributes');
  const shape = cloneData(Object.fromEntries(fields));
  checkFields(name, 'data', data as object, Object.keys(shape));
  return shape as Shape;
}

/** Returns the parts as a list. Their own constructors have validated their numbers. */
function checkedParts(name: string, decompose: () => unknown): AnyGeometry[] {
  return [callUser(name, 'decompose', decompose)].flat().map((part) => {
    if (part instanceof Geometry && !part.kind.isScreenSized) return part;
    fail('invalid-object', name, `decompose() gave ${show(part)}; each part must be a geometry, and not a marker`);
  });
}

/** Returns a new primitive that takes from `inherited` the attributes that it lacks. */
function withAttributes(primitive: Primitive, inherited: Attributes | undefined): Primitive {
  const { attributes, edges } = primitive;
  return new Primitive({
    ...primitive,
    attributes: inherited ? { ...inherited, ...attributes } : attributes,
    edges: edges && (() => edges().map((lines) => withAttributes(lines, inherited))),
  });
}

function primitivesOf(parts: readonly AnyGeometry[], detail: Detail): Primitive[] {
  return parts.flatMap(({ kind, shape, attributes }) =>
    kind.tessellate(shape, detail).primitives.map((primitive) => withAttributes(primitive, attributes?.data)),
  );
}

/** Refuses vertices outside the box, because they would be culled and missed by picks for no visible reason. */
function checkInside(name: string, primitives: readonly Primitive[], { min, max }: BoundingBox): void {
  const epsilon = BOX_EPSILON * Math.max(length(min), length(max));
  for (const { positions } of primitives) {
    const box = boxOfPositions(positions);
    for (const axis of ['x', 'y', 'z'] as const) {
      const isBelow = box.min[axis] < min[axis] - epsilon;
      if (!isBelow && box.max[axis] <= max[axis] + epsilon) continue;
      const found = `decompose() gave a vertex at ${axis} = ${(isBelow ? box.min : box.max)[axis]}`;
      fail('out-of-range', name, `${found}, but bounds() runs from ${min[axis]} to ${max[axis]}`);
    }
  }
}

function facetedOperations<Shape extends object>(definition: FacetedDefinition<never, Shape>): Operations<Shape> {
  const { name } = definition;
  const partsByShape = new WeakMap<Shape, AnyGeometry[]>();
  const partsOf = (shape: Shape): AnyGeometry[] => {
    const parts = partsByShape.get(shape) ?? checkedParts(name, () => definition.decompose(shape));
    const curved = parts.find(({ kind }) => kind.curved);
    if (curved) fail('invalid-object', name, `decompose() gave ${show(curved)}, so the definition must set curved`);
    partsByShape.set(shape, parts);
    return parts;
  };
  return {
    bounds: (shape) => partsOf(shape).reduce((box, part) => mergeBox(box, part.kind.bounds(part.shape)), emptyBox()),
    tessellate: (shape, detail) => ({ primitives: primitivesOf(partsOf(shape), detail) }),
  };
}

function curvedOperations<Shape>(definition: CurvedDefinition<never, Shape>): Operations<Shape> {
  const { name } = definition;
  const curved = checkChoice(SUBJECT, 'curved', definition.curved, ['curve', 'surface'] as const);
  const bounds = (shape: Shape): BoundingBox => {
    const given = callUser(name, 'bounds', () => definition.bounds(shape));
    const box = checkBox(name, 'bounds()', given);
    const axis = (['x', 'y', 'z'] as const).find((axis) => box.min[axis] > box.max[axis]);
    if (axis) fail('out-of-range', name, `bounds().min.${axis} is ${box.min[axis]}; it must not exceed max.${axis}`);
    return box;
  };
  return {
    curved,
    lacksTiles: true,
    bounds,
    tessellate(shape, requested) {
      const box = bounds(shape);
      const primitivesAt = (detail: Detail): Primitive[] => {
        const parts = checkedParts(name, () => definition.decompose(shape, detail));
        return primitivesOf(parts, detail);
      };
      const tessellation = tessellateWithinLimit(primitivesAt, requested, curved, boxDiagonal(box));
      checkInside(name, tessellation.primitives, box);
      return tessellation;
    },
  };
}

/**
 * Returns the kind of a new class of geometry, to pass to the constructor of {@link Geometry} and to
 * {@link submitGeometry}. The class is then drawn, picked, bounded and exported like the library's own, and is saved to
 * 3DMF as its mesh. Call it once for a class, because meshes are cached by kind.
 *
 * @category Extending
 * @example
 * const STICK = defineGeometry({
 *   name: 'Stick',
 *   parse: ({ height = 1 }: { height?: number }) => ({ height }),
 *   decompose: ({ height }) => new LineSet({ points: [0, 0, 0, 0, height, 0], segments: [0, 1] }),
 * });
 * class Stick extends Geometry<{ height?: number }, { height: number }> {
 *   constructor(data = {}) { super(STICK, data); }
 * }
 */
export function defineGeometry<Input extends object, Shape extends object>(
  definition: GeometryDefinition<Input, Shape>,
): GeometryKind<Input & GeometryData, Shape> {
  const methods = definition?.curved ? ['parse', 'bounds', 'decompose'] : ['parse', 'decompose'];
  checkKeys(SUBJECT, 'definition', definition, ['name', 'curved', ...methods]);
  const name = checkString(SUBJECT, 'name', definition.name);
  for (const method of methods) {
    const value: unknown = Reflect.get(definition, method);
    if (typeof value !== 'function') fail('invalid-value', name, `${method} is ${show(value)}; it must be a function`);
  }
  const operations = definition.curved ? curvedOperations(definition) : facetedOperations(definition);
  return { name, isCustom: true, parse: (data) => parseShape(definition, data), ...operations };
}
