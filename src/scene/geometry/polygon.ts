import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { fillContours } from './parts/contours.js';
import { checkFields } from './parts/fields.js';
import { VertexGeometry } from './parts/part-geometry.js';
import { mergeable } from './parts/soup-merger.js';
import { onlyVertices } from './parts/vertex-soup.js';
import { boxOfVertices, parseVertices, positionsOf, type VertexInput, type VertexShape } from './parts/vertices.js';

/**
 * The data that defines a {@link Polygon}.
 *
 * @category Polygonal geometries
 */
export interface PolygonData extends GeometryData {
  /** Three or more vertices, counter-clockwise from the front. The last is joined to the first. */
  vertices: readonly VertexInput[];
}

const NAME = 'Polygon';

const KIND: GeometryKind<PolygonData, VertexShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['vertices']);
    return { vertices: parseVertices(NAME, 'vertices', data.vertices, 3) };
  },
  merging: /* @__PURE__ */ mergeable('triangles', onlyVertices, 3),
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate: ({ vertices }) => fillContours(NAME, [vertices]),
};

/**
 * A planar polygon with one contour. QuickDraw 3D requires it to be convex, but a concave one is filled correctly too.
 *
 * @example
 * const square = new Polygon({ vertices: [a, b, c, d] });
 * @category Polygonal geometries
 */
export class Polygon extends VertexGeometry<PolygonData, VertexShape> {
  /** Creates a polygon from a copy of three or more vertices. */
  constructor(data: PolygonData) {
    super(KIND, data);
  }

  /** Submits a polygon in immediate mode. */
  static submit(data: PolygonData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
