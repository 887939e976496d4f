import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { assembleLines } from './parts/assemble.js';
import { arraysOfSets } from './parts/attribute-arrays.js';
import { checkFields, parseSets } from './parts/fields.js';
import { VertexGeometry } from './parts/part-geometry.js';
import { mergeable } from './parts/soup-merger.js';
import { hasOnlyFields } from './parts/vertex-soup.js';
import {
  boxOfVertices,
  packVertices,
  parseVertices,
  positionsOf,
  type VertexInput,
  type VertexShape,
} from './parts/vertices.js';
import { stripIndices } from './primitive.js';

/**
 * The data that defines a {@link PolyLine}.
 *
 * @category Points, lines and markers
 */
export interface PolyLineData extends GeometryData {
  /** The vertices in order. There must be at least two. */
  vertices: readonly VertexInput[];
  /** The attributes of each segment. There is one entry fewer than there are vertices. */
  segmentAttributes?: readonly AttributesInput[] | null;
}

/**
 * The validated data of a {@link PolyLine}.
 *
 * @category Points, lines and markers
 */
export interface PolyLineShape extends VertexShape {
  /** The attribute set of each segment, or `null` if none was given. */
  segmentAttributes: (AttributeSet | null)[] | null;
}

const NAME = 'PolyLine';

const KIND: GeometryKind<PolyLineData, PolyLineShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['vertices', 'segmentAttributes']);
    const vertices = parseVertices(NAME, 'vertices', data.vertices, 2);
    return {
      vertices,
      segmentAttributes: parseSets(NAME, 'segmentAttributes', data.segmentAttributes, vertices.length - 1),
    };
  },
  merging: /* @__PURE__ */ mergeable(
    'lines',
    (data) =>
      hasOnlyFields(data, 'vertices', 'segmentAttributes') && data.segmentAttributes == null ? data.vertices : null,
    2,
  ),
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate: ({ vertices, segmentAttributes }) =>
    assembleLines(NAME, {
      ...packVertices(vertices),
      indices: stripIndices(vertices.length),
      faceAttributes: arraysOfSets(segmentAttributes),
    }),
};

/**
 * An open chain of straight segments.
 *
 * @example
 * const path = new PolyLine({ vertices: [a, b, c] });
 * path.setSegmentAttributes(1, { diffuseColor });
 * @category Points, lines and markers
 */
export class PolyLine extends VertexGeometry<PolyLineData, PolyLineShape> {
  /** Creates a polyline from a copy of two or more vertices. */
  constructor(data: PolyLineData) {
    super(KIND, data);
  }

  /** Submits a polyline in immediate mode. */
  static submit(data: PolyLineData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** Returns the attribute set of the segment that starts at vertex `index`. */
  getSegmentAttributes(index: number): AttributeSet | null {
    return this.getPartSet('segmentAttributes', index, this.numVertices - 1);
  }

  /** Replaces the attribute set of the segment that starts at vertex `index`. */
  setSegmentAttributes(index: number, attributes: AttributesInput): this {
    return this.setPartSet('segmentAttributes', index, this.numVertices - 1, attributes);
  }
}
