import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { assembleLines } from './parts/assemble.js';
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
 * The data that defines a {@link Line}.
 *
 * @category Points, lines and markers
 */
export interface LineData extends GeometryData {
  /** The two end points. */
  vertices: readonly VertexInput[];
}

const NAME = 'Line';

const KIND: GeometryKind<LineData, VertexShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['vertices']);
    return { vertices: parseVertices(NAME, 'vertices', data.vertices, 2, 2) };
  },
  merging: /* @__PURE__ */ mergeable('lines', onlyVertices, 2, 2),
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate: ({ vertices }) => assembleLines(NAME, { ...packVertices(vertices), indices: Uint32Array.of(0, 1) }),
};

/**
 * A single straight segment.
 *
 * @example
 * const line = new Line({ vertices: [start, { point: end, attributes: { diffuseColor } }] });
 * @category Points, lines and markers
 */
export class Line extends VertexGeometry<LineData, VertexShape> {
  /** Creates a line from a copy of its two vertices. */
  constructor(data: LineData) {
    super(KIND, data);
  }

  /** Submits a line in immediate mode. */
  static submit(data: LineData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
