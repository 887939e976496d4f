import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { fillContours } from './parts/contours.js';
import { checkFields } from './parts/fields.js';
import { VertexGeometry } from './parts/part-geometry.js';
import { boxOfVertices, parseVertices, positionsOf, type VertexInput, type VertexShape } from './parts/vertices.js';

/** What defines a {@link Polygon}. */
export interface PolygonData extends GeometryData {
  /** At least three, counter-clockwise from the front. The last is joined to the first. */
  vertices: readonly VertexInput[];
}

const NAME = 'Polygon';

const KIND: GeometryKind<PolygonData, VertexShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['vertices']);
    return { vertices: parseVertices(NAME, 'vertices', data.vertices, 3) };
  },
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate: ({ vertices }) => fillContours(NAME, [vertices]),
};

/**
 * A flat face with one outline. QuickDraw 3D wants it convex, but one that is not is filled correctly here.
 *
 * @example
 * const square = new Polygon({ vertices: [a, b, c, d] });
 */
export class Polygon extends VertexGeometry<PolygonData, VertexShape> {
  constructor(data: PolygonData) {
    super(KIND, data);
  }

  /** Submits a polygon in immediate mode. */
  static submit(data: PolygonData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
