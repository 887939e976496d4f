import type { SubmitTarget } from '../visitor.js';
import { submitGeometry } from './geometry.js';
import { sharedSequence } from './parts/indices.js';
import {
  parseVertexSet,
  tessellateVertexSet,
  VertexSet,
  vertexSetKind,
  type PointSetData,
  type PointSetShape,
} from './parts/vertex-set.js';

const NAME = 'PointSet';

const KIND = /* @__PURE__ */ vertexSetKind<PointSetData, PointSetShape>(
  NAME,
  ['points', 'vertexAttributes'],
  (data, previous) => parseVertexSet(NAME, data, previous),
  (shape) => tessellateVertexSet(shape, 'points', sharedSequence(shape.points.length / 3)),
);

/**
 * Many points in packed arrays, for plots, particles and scans. Each is drawn as a dot whose diameter is set by a
 * `LineWidthStyle`. The `faceIndex` of a pick's hit is the index of the point.
 *
 * @example
 * const cloud = new PointSet({ points, vertexAttributes: { diffuseColor } });
 * cloud.set({ points: movedPoints });
 */
export class PointSet extends VertexSet<PointSetData, PointSetShape> {
  constructor(data: PointSetData) {
    super(KIND, data);
  }

  /** Submits points in immediate mode. The arrays may be changed in place between frames. */
  static submit(data: PointSetData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
