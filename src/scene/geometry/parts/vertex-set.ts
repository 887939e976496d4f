/** What `PointSet` and `LineSet` have in common: packed vertices that may change in every frame. */
import { checkKeys } from '../../../base/check.js';
import type { BoundingBox, FloatArray } from '../../../base/types.js';
import { boxCenter, boxDiagonal } from '../../../math/box.js';
import { length, vector } from '../../../math/vector.js';
import { passClock } from '../../pass-clock.js';
import { toAttributeSet } from '../../shading/attributes.js';
import { Geometry, type GeometryData, type GeometryKind, type Tessellation } from '../geometry.js';
import { Primitive, type PrimitiveData } from '../primitive.js';
import { copyFloats, parseArrays, type AttributeArrays, type AttributeArraysInput } from './attribute-arrays.js';
import { colorsOf } from './channels.js';
import { checkFields } from './fields.js';
import { sharedSequence } from './indices.js';
import { checkPacked, equalsCopy, measurePoints } from './packed.js';

/**
 * The data that defines a {@link PointSet}. Every list is packed numbers, in a typed or an ordinary array.
 *
 * @category Points, lines and markers
 */
export interface PointSetData extends GeometryData {
  /** The x, y and z of each point. A `Float32Array` is the fastest, and any other array becomes double precision. */
  points: ArrayLike<number>;
  /** The attributes of the points. `diffuseColor` and `transparencyColor` are drawn, and the others are only kept. */
  vertexAttributes?: AttributeArraysInput;
}

/**
 * The validated data of a {@link PointSet}.
 *
 * @category Points, lines and markers
 */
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

interface PointRecord {
  readonly box: BoundingBox;
  /** The value of `passClock.epoch` when the points were last submitted in immediate mode. */
  submittedAt: number;
}

/** The record of each shape's array of points. An array loses it when its memory is given to newer points. */
const pointRecords = /* @__PURE__ */ new WeakMap<FloatArray, PointRecord>();

const recordOf = (points: FloatArray): PointRecord => pointRecords.get(points) as PointRecord;

/** Validates and copies points, into the memory of `spare` if that is given and has the right type. */
function copyPoints(name: string, given: ArrayLike<number>, spare: FloatArray | undefined): FloatArray {
  const isFloatArray = given instanceof Float32Array || given instanceof Float64Array;
  let points = isFloatArray ? given : copyFloats(name, 'points', given);
  const box = measurePoints(name, points);
  if (isFloatArray && spare?.constructor === given.constructor) {
    pointRecords.delete(spare);
    points = spare.subarray();
    points.set(given);
  } else if (isFloatArray) {
    points = given.slice();
  }
  pointRecords.set(points, { box, submittedAt: -1 });
  return points;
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
  const box = recordOf(points).box;
  const center = boxCenter(box);
  const origin = length(center) <= MAX_ORIGIN_DISTANCE * boxDiagonal(box) ? vector(0, 0, 0) : center;
  const faces = sharedSequence(topology === 'points' ? indices.length : indices.length / 2);
  return { primitives: [new Primitive({ topology, positions: points, indices, colors, faces, origin })] };
}

/** Validates and copies the data of one class. It takes from an earlier shape whatever has not changed. */
export class VertexSetParser<Input extends PointSetData, Shape extends PointSetShape> {
  /** For each array of points that was submitted in immediate mode, the shape that it gave last. */
  readonly #latestShapes = new WeakMap<object, Shape>();

  /** `parseRest` handles the other fields. It is given `previous` only if that has the same number of points. */
  constructor(
    readonly name: GeometryKind['name'],
    readonly fields: readonly (keyof Shape & string)[],
    readonly parseRest: (data: Input, count: number, previous: Shape | null) => Omit<Shape, keyof PointSetShape>,
  ) {}

  /**
   * With `overwrites`, the points may take the memory of the previous ones, which spares a large allocation in each
   * frame. That is done last, so that invalid data changes nothing.
   */
  parse(data: Input, earlier: Shape | null = null, overwrites = false): Shape {
    const { name } = this;
    checkFields(name, 'data', data, this.fields);
    const given = checkPacked(name, 'points', data.points, 3);
    const previous = earlier?.points.length === given.length ? earlier : null;
    const count = given.length / 3;
    const vertexAttributes =
      previous && equalsCopy(data.vertexAttributes ?? {}, previous.vertexAttributes)
        ? previous.vertexAttributes
        : parseArrays(name, 'vertexAttributes', data.vertexAttributes, count);
    const rest = this.parseRest(data, count, previous);
    const isUnchanged = previous !== null && equalsCopy(given, previous.points);
    const points = isUnchanged ? previous.points : copyPoints(name, given, overwrites ? previous?.points : undefined);
    return { points, ...rest, vertexAttributes } as Shape;
  }

  /** See `GeometryKind.reparse`. Data that is changed in place is compared with its own last version. */
  reparse(data: Input, hint: Shape | null): Shape {
    const [expected, latest] = [hint, this.#latestShapes.get(data.points)].map((shape) =>
      shape && pointRecords.has(shape.points) ? shape : null,
    );
    const isExpected =
      !latest || (expected !== null && expected !== latest && equalsCopy(data.points, expected.points));
    const previous = isExpected ? expected : latest;
    const parsed = this.parse(data, previous, !isExpected && recordOf(latest.points).submittedAt !== passClock.epoch);
    const shape = previous && this.fields.every((field) => parsed[field] === previous[field]) ? previous : parsed;
    recordOf(shape.points).submittedAt = passClock.epoch;
    this.#latestShapes.set(data.points, shape);
    return shape;
  }

  kind(tessellate: (shape: Shape) => Tessellation): GeometryKind<Input, Shape> {
    return {
      name: this.name,
      parse: (data) => this.parse(data),
      reparse: (data, expected) => this.reparse(data, expected),
      bounds: ({ points }) => recordOf(points).box,
      vertices: ({ points }) => points,
      tessellate,
    };
  }
}

/**
 * The base class of {@link PointSet} and {@link LineSet}.
 *
 * @category Points, lines and markers
 */
export abstract class VertexSet<Input extends PointSetData, Shape extends PointSetShape> extends Geometry<
  Input,
  Shape
> {
  readonly #parser: VertexSetParser<Input, Shape>;

  /** @internal */
  constructor(kind: GeometryKind<Input, Shape>, parser: VertexSetParser<Input, Shape>, data: Input) {
    super(kind, data);
    this.#parser = parser;
  }

  /** The number of points. */
  get numPoints(): number {
    return this.shape.points.length / 3;
  }

  /**
   * Replaces some fields of the data. The others are neither copied nor checked again. New points may overwrite those
   * of an earlier `shape`, so use `getData` to keep them.
   */
  override set(changes: Partial<Input>): this {
    const { kind, shape } = this;
    const { attributes, ...fields } = checkKeys(kind.name, 'data', changes, [...Object.keys(shape), 'attributes']);
    const attributeSet = attributes === undefined ? this.attributes : toAttributeSet(kind.name, attributes);
    this.setShape(this.#parser.parse({ ...shape, ...fields } as Shape & Input, shape, passClock.open === 0));
    this.attributes = attributeSet;
    return this;
  }
}
