import { checkChoice, checkIndex, checkPoint } from '../../base/check.js';
import type { Point3D } from '../../base/types.js';
import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { fillContours } from './parts/contours.js';
import { checkFields, parseList, parseSet } from './parts/fields.js';
import { boxOfVertices, parseVertices, positionsOf, type Vertex, type VertexInput } from './parts/vertices.js';

/** What a polygon's maker knows of it. It is kept for files, and never trusted in drawing. */
export type ShapeHint = 'complex' | 'concave' | 'convex';

/** What defines a {@link GeneralPolygon}. */
export interface GeneralPolygonData extends GeometryData {
  /** Closed outlines in one plane, each of at least three vertices. */
  contours: readonly (readonly VertexInput[])[];
  /** The default is `complex`. */
  shapeHint?: ShapeHint;
}

/** What a {@link GeneralPolygon} holds. */
export interface GeneralPolygonShape {
  contours: Vertex[][];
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
 * A flat face that may be concave, have holes, or cross itself. It is filled by the even-odd rule, and its front is
 * the side from which its largest contour runs counter-clockwise.
 *
 * @example
 * const frame = new GeneralPolygon({ contours: [outside, hole] });
 */
export class GeneralPolygon extends Geometry<GeneralPolygonData, GeneralPolygonShape> {
  constructor(data: GeneralPolygonData) {
    super(KIND, data);
  }

  /** Submits a general polygon in immediate mode. */
  static submit(data: GeneralPolygonData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  getVertexPosition(contour: number, index: number): Point3D {
    return { ...this.#vertex(contour, index).point };
  }

  setVertexPosition(contour: number, index: number, position: Point3D): this {
    return this.#change(contour, index, { point: checkPoint(NAME, 'position', position) });
  }

  getVertexAttributes(contour: number, index: number): AttributeSet | null {
    return this.#vertex(contour, index).attributes;
  }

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
