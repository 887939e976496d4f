import type { SubmitTarget } from '../visitor.js';
import { submitGeometry } from './geometry.js';
import { sharedSequence } from './parts/indices.js';
import {
  tessellateVertexSet,
  VertexSet,
  VertexSetParser,
  type PointSetData,
  type PointSetShape,
} from './parts/vertex-set.js';

const PARSER = /* @__PURE__ */ new VertexSetParser<PointSetData, PointSetShape>(
  'PointSet',
  ['points', 'vertexAttributes'],
  () => ({}),
);

const KIND = /* @__PURE__ */ PARSER.kind((shape) =>
  tessellateVertexSet(shape, 'points', sharedSequence(shape.points.length / 3)),
);

/**
 * Many points in packed arrays, for plots, particles and scans. Each is drawn as a dot whose diameter is set by a
 * `LineWidthStyle`. The `faceIndex` of a pick's hit is the index of the point.
 *
 * @example
 * const cloud = new PointSet({ points, vertexAttributes: { diffuseColor } });
 * cloud.set({ points: movedPoints });
 * @category Points, lines and markers
 */
export class PointSet extends VertexSet<PointSetData, PointSetShape> {
  /** Creates a set from a copy of the packed points and their attributes. */
  constructor(data: PointSetData) {
    super(KIND, PARSER, data);
  }

  /** Submits points in immediate mode. The arrays may be changed in place between frames. */
  static submit(data: PointSetData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
