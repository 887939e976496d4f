import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { assembleTriangles } from './parts/assemble.js';
import { checkFields } from './parts/fields.js';
import { VertexGeometry } from './parts/part-geometry.js';
import { mergeable } from './parts/soup-merger.js';
import { onlyVertices } from './parts/vertex-soup.js';
import {
  boxOfVertices,
  packVertices,
  parseVertices,
  positionsOf,
  type VertexInput,
  type VertexShape,
} from './parts/vertices.js';

/**
 * The data that defines a {@link Triangle}.
 *
 * @category Polygonal geometries
 */
export interface TriangleData extends GeometryData {
  /** The three corners, counter-clockwise from the front. */
  vertices: readonly VertexInput[];
}

const NAME = 'Triangle';

const KIND: GeometryKind<TriangleData, VertexShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['vertices']);
    return { vertices: parseVertices(NAME, 'vertices', data.vertices, 3, 3) };
  },
  merging: /* @__PURE__ */ mergeable('triangles', onlyVertices, 3, 3),
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate: ({ vertices }) =>
    assembleTriangles(NAME, { ...packVertices(vertices), indices: Uint32Array.of(0, 1, 2) }),
};

/**
 * A single triangle.
 *
 * @example
 * const triangle = new Triangle({ vertices: [a, b, c] });
 * @category Polygonal geometries
 */
export class Triangle extends VertexGeometry<TriangleData, VertexShape> {
  /** Creates a triangle from a copy of its three vertices. */
  constructor(data: TriangleData) {
    super(KIND, data);
  }

  /** Submits a triangle in immediate mode. */
  static submit(data: TriangleData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
