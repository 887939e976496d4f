/** What `PointSet` and `LineSet` have in common: packed vertices that may change in every frame. */
import { checkKeys } from '../../../base/check.js';
import type { FloatArray } from '../../../base/types.js';
import { boxCenter, boxDiagonal } from '../../../math/box.js';
import { length, vector } from '../../../math/vector.js';
import { Geometry, type GeometryData, type GeometryKind, type Tessellation } from '../geometry.js';
import { Primitive, type PrimitiveData } from '../primitive.js';
import { parseArrays, type AttributeArrays, type AttributeArraysInput } from './attribute-arrays.js';
import { colorsOf } from './channels.js';
import { checkFields } from './fields.js';
import { sharedSequence } from './indices.js';
import { boxOfCopiedPoints, copyPoints, equalsCopy } from './packed.js';

/** The data that defines a {@link PointSet}. Every list is packed numbers, in a typed or an ordinary array. */
export interface PointSetData extends GeometryData {
  /** The x, y and z of each point. A `Float32Array` is the fastest, and any other array becomes double precision. */
  points: ArrayLike<number>;
  /** The attributes of the points. `diffuseColor` and `transparencyColor` are drawn, and the others are only kept. */
  vertexAttributes?: AttributeArraysInput;
}

/** The validated data of a {@link PointSet}. */
export interface PointSetShape {
  /** The x, y and z of each point. */
  points: FloatArray;
  /** The attributes of the points. */
  vertexAttributes: AttributeArrays;
}

/**
 * Vertices whose centre is within this many of their diameters from the local origin are uploaded as they are. A larger
 * number spares more sets a pass over their points, but costs them more of single precision.
 */
const MAX_ORIGIN_DISTANCE = 8;

/** The colours of each record of attributes. Shapes that differ only in their points share them, on the GPU too. */
const vertexColors = /* @__PURE__ */ new WeakMap<AttributeArrays, Float32Array | undefined>();

/** Validates and copies vertices, and takes what has not changed from `previous`. */
export function parseVertexSet(name: string, data: PointSetData, previous: PointSetShape | null): PointSetShape {
  const points = previous && equalsCopy(data.points, previous.points) ? previous.points : copyPoints(name, data.points);
  const hasSameAttributes =
    previous?.points.length === points.length && equalsCopy(data.vertexAttributes ?? {}, previous.vertexAttributes);
  const vertexAttributes = hasSameAttributes
    ? previous.vertexAttributes
    : parseArrays(name, 'vertexAttributes', data.vertexAttributes, points.length / 3);
  return { points, vertexAttributes };
}

/** Returns one primitive, in which each point or segment is a face of its own. */
export function tessellateVertexSet(
  { points, vertexAttributes }: PointSetShape,
  topology: PrimitiveData['topology'],
  indices: Uint32Array,
): Tessellation {
  if (indices.length === 0) return { primitives: [] };
  if (!vertexColors.has(vertexAttributes)) vertexColors.set(vertexAttributes, colorsOf(vertexAttributes));
  const colors = vertexColors.get(vertexAttributes);
  const box = boxOfCopiedPoints(points);
  const center = boxCenter(box);
  const origin = length(center) <= MAX_ORIGIN_DISTANCE * boxDiagonal(box) ? vector(0, 0, 0) : center;
  const faces = sharedSequence(topology === 'points' ? indices.length : indices.length / 2);
  return { primitives: [new Primitive({ topology, positions: points, indices, colors, faces, origin })] };
}

/** Makes the kind of a class. `parse` must take the fields that have not changed from `previous`. */
export function vertexSetKind<Input extends PointSetData, Shape extends PointSetShape>(
  name: GeometryKind['name'],
  fields: readonly (keyof Shape & string)[],
  parse: (data: Input, previous: Shape | null) => Shape,
  tessellate: (shape: Shape) => Tessellation,
): GeometryKind<Input, Shape> {
  // Data that is changed in place is compared with its own last version, wherever in the frame that was submitted.
  const latestShapes = new WeakMap<object, Shape>();
  const parseFields = (data: Input, previous: Shape | null): Shape => {
    checkFields(name, 'data', data, fields);
    return parse(data, previous);
  };
  return {
    name,
    parse: (data) => parseFields(data, null),
    reparse(data, expected) {
      const latest = latestShapes.get(data.points) ?? expected;
      const isExpected = latest === expected || (expected !== null && equalsCopy(data.points, expected.points));
      const previous = isExpected ? expected : latest;
      const parsed = parseFields(data, previous);
      const shape = previous && fields.every((field) => parsed[field] === previous[field]) ? previous : parsed;
      latestShapes.set(data.points, shape);
      return shape;
    },
    bounds: ({ points }) => boxOfCopiedPoints(points),
    vertices: ({ points }) => points,
    tessellate,
  };
}

/** The base class of {@link PointSet} and {@link LineSet}. */
export abstract class VertexSet<Input extends PointSetData, Shape extends PointSetShape> extends Geometry<
  Input,
  Shape
> {
  /** The number of points. */
  get numPoints(): number {
    return this.shape.points.length / 3;
  }

  /** Replaces some fields of the data. The others are neither copied nor checked again. */
  override set(changes: Partial<Input>): this {
    const { kind, shape } = this;
    const { attributes, ...fields } = checkKeys(kind.name, 'data', changes, [...Object.keys(shape), 'attributes']);
    const next = kind.reparse?.({ ...shape, ...fields } as Shape & Input, shape) as Shape;
    if (attributes !== undefined) this.attributes = attributes;
    return this.setShape(next);
  }
}
