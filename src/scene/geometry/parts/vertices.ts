/** The vertex lists of the geometries that keep each vertex as an object with an optional attribute set. */
import { checkObject, checkPoint } from '../../../base/check.js';
import { checkExtraFields, type RecordFields } from '../../../base/extra-fields.js';
import { boxOfPoints } from '../../../math/box.js';
import type { BoundingBox, Point3D, RationalPoint4D } from '../../../base/types.js';
import type { AttributeSet, AttributesInput } from '../../shading/attributes.js';
import { arraysOfSets, type AttributeArrays } from './attribute-arrays.js';
import { checkFields, parseList, parseSet } from './fields.js';

/**
 * A bare point, or a point with attributes such as a colour, a normal or texture coordinates.
 *
 * @category Geometry basics
 */
export type VertexInput =
  | Point3D
  | {
      /** The position. */
      point: Point3D;
      /** The attributes of this vertex, which override those of its face and its geometry. */
      attributes?: AttributesInput;
    };

/**
 * A validated vertex.
 *
 * @category Geometry basics
 */
export interface Vertex {
  /** The position. */
  point: Point3D;
  /** The attributes of this vertex, which override those of its face and its geometry. */
  attributes: AttributeSet | null;
}

/**
 * The validated data of a geometry that has a list of vertices.
 *
 * @category Geometry basics
 */
export interface VertexShape {
  /** The vertices in index order. */
  vertices: Vertex[];
}

const FIELDS = ['point'];
const BARE_POINT_FIELDS: RecordFields = { known: ['x', 'y', 'z', 'attributes'] };
const UNWEIGHTED_POINT_FIELDS: RecordFields = { known: BARE_POINT_FIELDS.known, ignored: ['w', 'weight'] };

function parseVertex(subject: string, field: string, given: VertexInput): Vertex {
  const vertex = checkObject(subject, field, given) as Partial<RationalPoint4D> & {
    point?: Point3D;
    attributes?: never;
  };
  const attributes = parseSet(subject, `${field}.attributes`, vertex.attributes);
  if (vertex.point === undefined) {
    const point = checkPoint(subject, field, vertex);
    checkExtraFields(subject, field, vertex, (vertex.w ?? 1) === 1 ? UNWEIGHTED_POINT_FIELDS : BARE_POINT_FIELDS);
    return { point, attributes };
  }
  checkFields(subject, field, vertex, FIELDS);
  return { point: checkPoint(subject, `${field}.point`, vertex.point), attributes };
}

/** Validates and copies a list of `min` to `max` vertices. */
export function parseVertices(
  subject: string,
  field: string,
  given: readonly VertexInput[],
  min: number,
  max = Infinity,
): Vertex[] {
  return parseList(subject, field, given, [min, max], parseVertex);
}

export function boxOfVertices({ vertices }: VertexShape): BoundingBox {
  return boxOfPoints(vertices.map(({ point }) => point));
}

/** Returns the positions of the vertices as xyz triples. */
export function positionsOf({ vertices }: { vertices: readonly Pick<Vertex, 'point'>[] }): Float64Array {
  const positions = new Float64Array(3 * vertices.length);
  vertices.forEach(({ point }, i) => {
    positions[3 * i] = point.x;
    positions[3 * i + 1] = point.y;
    positions[3 * i + 2] = point.z;
  });
  return positions;
}

/** Converts vertex objects to packed positions and attribute arrays. */
export function packVertices(vertices: readonly Vertex[]): {
  positions: Float64Array;
  vertexAttributes: AttributeArrays;
} {
  const positions = positionsOf({ vertices });
  return { positions, vertexAttributes: arraysOfSets(vertices.map(({ attributes }) => attributes)) };
}
