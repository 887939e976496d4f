/** Planes. A face's surface is a rectangle whose parameters are local coordinates, so its trim curves are exact. */
import type { Point3D } from '../../../base/types.js';
import { positionAt } from '../../../nurbs/control-points.js';
import { Curve } from '../../../nurbs/curve.js';
import { writePoint } from '../../../nurbs/edit/points.js';
import { Surface } from '../../../nurbs/surface.js';
import { reject } from '../report.js';
import { fromLocal, toLocal, type Axes } from './axes.js';
import {
  boundaryHull,
  rangeOf,
  type Boundary,
  type BoundaryCurve,
  type FaceSurface,
  type ParametricSurface,
} from './surface.js';

/** Returns the trim curve of an edge, given the affine map to a plane's parameters and the height over it. */
export function projectAffinely(
  toParameters: (point: Point3D) => Point3D,
  { curve, reversed }: BoundaryCurve,
): { trimCurve: Curve; gap: number } {
  const { order, homogeneous, numPoints, domain } = curve;
  const controlPoints = new Float64Array(homogeneous.length);
  let gap = 0;
  for (let i = 0; i < numPoints; i++) {
    const { x, y, z } = toParameters(positionAt(homogeneous, 4 * i));
    writePoint(controlPoints, 4 * (reversed ? numPoints - 1 - i : i), { x, y, z: 0 }, homogeneous[4 * i + 3]);
    gap = Math.max(gap, Math.abs(z));
  }
  const knots = reversed ? curve.knots.map((knot) => domain[0] + domain[1] - knot).reverse() : curve.knots;
  return { trimCurve: new Curve({ order, controlPoints, knots }), gap };
}

function cover(axes: Axes, boundary: Boundary): FaceSurface {
  const hull = boundaryHull(boundary).map((point) => toLocal(axes, point));
  if (hull.length === 0) reject('a face on a plane has no boundary');
  const [left, right] = rangeOf(hull, ({ x }) => x);
  const [bottom, top] = rangeOf(hull, ({ y }) => y);
  // A face without area still gets a rectangle, so that its edges keep the shell closed.
  const us = [left, Math.max(right, left + boundary.tolerance)];
  const vs = [bottom, Math.max(top, bottom + boundary.tolerance)];
  const controlPoints = new Float64Array(16);
  for (let i = 0; i < 4; i++) writePoint(controlPoints, 4 * i, fromLocal(axes, us[i & 1], vs[i >> 1], 0));
  const uKnots = [us[0], us[0], us[1], us[1]];
  const vKnots = [vs[0], vs[0], vs[1], vs[1]];
  return {
    surface: new Surface({ uOrder: 2, vOrder: 2, numColumns: 2, numRows: 2, controlPoints, uKnots, vKnots }),
    periods: [0, 0],
    poles: [],
    project(point) {
      const { x, y, z } = toLocal(axes, point);
      return { uv: [x, y], speeds: [1, 1], gap: Math.abs(z) };
    },
    projectCurve: (edge) => projectAffinely((point) => toLocal(axes, point), edge),
  };
}

/** Returns the xy plane of some axes. */
export function plane(axes: Axes): ParametricSurface {
  return {
    pointAt: (u, v) => fromLocal(axes, u, v, 0),
    cover: (boundary) => cover(axes, boundary),
    offset: (distance) => plane({ ...axes, origin: fromLocal(axes, 0, 0, distance) }),
  };
}
