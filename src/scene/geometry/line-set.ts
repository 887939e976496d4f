import type { SubmitTarget } from '../visitor.js';
import { submitGeometry } from './geometry.js';
import { copyIndices, equalsCopy } from './parts/packed.js';
import {
  tessellateVertexSet,
  VertexSet,
  VertexSetParser,
  type PointSetData,
  type PointSetShape,
} from './parts/vertex-set.js';

/**
 * The data that defines a {@link LineSet}. Every list is packed numbers, in a typed or an ordinary array.
 *
 * @category Points, lines and markers
 */
export interface LineSetData extends PointSetData {
  /** Two point indices for each segment. A segment that starts where the one before it ends is joined to that one. */
  segments: ArrayLike<number>;
}

/**
 * The validated data of a {@link LineSet}.
 *
 * @category Points, lines and markers
 */
export interface LineSetShape extends PointSetShape {
  /** Two point indices for each segment. */
  segments: Uint32Array;
}

const NAME = 'LineSet';

const PARSER = /* @__PURE__ */ new VertexSetParser<LineSetData, LineSetShape>(
  NAME,
  ['points', 'segments', 'vertexAttributes'],
  ({ segments }, count, previous) => {
    const isUnchanged = previous !== null && equalsCopy(segments, previous.segments);
    return { segments: isUnchanged ? previous.segments : copyIndices(NAME, 'segments', segments, 2, count) };
  },
);

const KIND = /* @__PURE__ */ PARSER.kind((shape) => tessellateVertexSet(shape, 'lines', shape.segments));

/**
 * Many straight segments in packed arrays, for grids, graphs and fields of vectors. The `faceIndex` of a pick's hit is
 * the index of the segment.
 *
 * @example
 * const axes = new LineSet({ points: [0, 0, 0, 1, 0, 0, 0, 1, 0], segments: [0, 1, 0, 2] });
 * @category Points, lines and markers
 */
export class LineSet extends VertexSet<LineSetData, LineSetShape> {
  /** Creates a set from a copy of the points and of the pairs of indices that join them. */
  constructor(data: LineSetData) {
    super(KIND, PARSER, data);
  }

  /** Submits segments in immediate mode. The arrays may be changed in place between frames. */
  static submit(data: LineSetData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** The number of segments. */
  get numSegments(): number {
    return this.shape.segments.length / 2;
  }
}
