import { boxOfPoints } from '../../math/box.js';
import type { Point3D } from '../../base/types.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { checkFields, parsePosition } from './parts/fields.js';
import { mergeable } from './parts/soup-merger.js';
import { hasOnlyFields } from './parts/vertex-soup.js';
import { Primitive } from './primitive.js';

/**
 * The validated data of a {@link Point}.
 *
 * @category Points, lines and markers
 */
export interface PointShape {
  /** The position. */
  point: Point3D;
}

/**
 * The data that defines a {@link Point}. By default it is at the origin.
 *
 * @category Points, lines and markers
 */
export interface PointData extends Partial<PointShape>, GeometryData {}

const NAME = 'Point';

const KIND: GeometryKind<PointData, PointShape> = {
  name: NAME,
  isScreenSized: true,
  parse(data) {
    checkFields(NAME, 'data', data, ['point']);
    return { point: parsePosition(NAME, 'point', data.point) };
  },
  merging: /* @__PURE__ */ mergeable(
    'points',
    (data) => (hasOnlyFields(data, 'point') ? [{ point: data.point as Point3D }] : null),
    1,
  ),
  bounds: ({ point }) => boxOfPoints([point]),
  tessellate({ point: { x, y, z } }) {
    const positions = Float64Array.of(x, y, z);
    return { primitives: [new Primitive({ topology: 'points', positions, indices: Uint32Array.of(0) })] };
  },
};

/**
 * A point, which is drawn as a dot whose size in pixels does not depend on its distance.
 *
 * @example
 * const dot = new Point({ point: { x: 1, y: 2, z: 0 } });
 * @category Points, lines and markers
 */
export class Point extends Geometry<PointData, PointShape> {
  /** Creates a point, which is at the origin by default. */
  constructor(data: PointData = {}) {
    super(KIND, data);
  }

  /** Submits a point in immediate mode. */
  static submit(data: PointData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
