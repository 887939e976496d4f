import { checkChoice, checkIndex, checkPoint } from '../../base/check.js';
import type { Point3D } from '../../base/types.js';
import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { fillContours } from './parts/contours.js';
import { checkFields, parseList, parseSet } from './parts/fields.js';
import { boxOfVertices, parseVertices, positionsOf, type Vertex, type VertexInput } from './parts/vertices.js';

/**
 * The class of polygon that its creator declares. It is saved in files, but drawing does not rely on it.
 *
 * @category Polygonal geometries
 */
export type ShapeHint = 'complex' | 'concave' | 'convex';

/**
 * The data that defines a {@link GeneralPolygon}.
 *
 * @category Polygonal geometries
 */
export interface GeneralPolygonData extends GeometryData {
  /** Closed contours in one plane, each with at least three vertices. */
  contours: readonly (readonly VertexInput[])[];
  /** The declared class of polygon. The default is `complex`. */
  shapeHint?: ShapeHint;
}

/**
 * The validated data of a {@link GeneralPolygon}.
 *
 * @category Polygonal geometries
 */
export interface GeneralPolygonShape {
  /** The vertices of each contour. */
  contours: Vertex[][];
  /** The declared class of polygon. */
  shapeHint: ShapeHint;
}

const NAME = 'GeneralPolygon';
const HINTS: readonly ShapeHint[] = ['complex', 'concave', 'convex'];

const KIND: GeometryKind<GeneralPolygonData, GeneralPolygonShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['contours', 'shapeHint']);
    return {
      contours: parseList(NAME, 'contours', data.contours, [1, Infinity], (_, field, contour) =>
        parseVertices(NAME, field, contour, 3),
      ),
      shapeHint: checkChoice(NAME, 'shapeHint', data.shapeHint ?? 'complex', HINTS),
    };
  },
  bounds: ({ contours }) => boxOfVertices({ vertices: contours.flat() }),
  vertices: ({ contours }) => positionsOf({ vertices: contours.flat() }),
  tessellate: ({ contours }) => fillContours(NAME, contours),
};

/**
 * A planar polygon that may be concave, have holes or intersect itself. It is filled by the even-odd rule, and its
 * front is the side from which its largest contour runs counter-clockwise.
 *
 * @example
 * const frame = new GeneralPolygon({ contours: [outside, hole] });
 * @category Polygonal geometries
 */
export class GeneralPolygon extends Geometry<GeneralPolygonData, GeneralPolygonShape> {
  /** Creates a polygon from a copy of its contours, each of which needs at least three vertices. */
  constructor(data: GeneralPolygonData) {
    super(KIND, data);
  }

  /** Submits a general polygon in immediate mode. */
  static submit(data: GeneralPolygonData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** Returns the position of a vertex of a contour. */
  getVertexPosition(contour: number, index: number): Point3D {
    return { ...this.#vertex(contour, index).point };
  }

  /** Moves a vertex of a contour. */
  setVertexPosition(contour: number, index: number, position: Point3D): this {
    return this.#change(contour, index, { point: checkPoint(NAME, 'position', position) });
  }

  /** Returns the attribute set of a vertex of a contour. */
  getVertexAttributes(contour: number, index: number): AttributeSet | null {
    return this.#vertex(contour, index).attributes;
  }

  /** Replaces the attribute set of a vertex of a contour. */
  setVertexAttributes(contour: number, index: number, attributes: AttributesInput): this {
    return this.#change(contour, index, { attributes: parseSet(NAME, 'vertex attributes', attributes) });
  }

  #vertex(contour: number, index: number): Vertex {
    const { contours } = this.shape;
    const vertices = contours[checkIndex(NAME, 'contour', contour, contours.length)];
    return vertices[checkIndex(NAME, 'index', index, vertices.length)];
  }

  #change(contour: number, index: number, changes: Partial<Vertex>): this {
    const vertex = { ...this.#vertex(contour, index), ...changes };
    const { contours, shapeHint } = this.shape;
    return this.setShape({ contours: contours.with(contour, contours[contour].with(index, vertex)), shapeHint });
  }
}
