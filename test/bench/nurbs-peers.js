// The shapes that the kernel's benchmarks work on, and the same shapes in each peer library.
import { Curve, Surface } from 'qd3d/nurbs';
import verb from 'verb-nurbs/build/js/verb.es.js';
import { point, seeded } from '../support/shapes.js';

export const triple = ({ x, y, z, w = 1 }) => [x / w, y / w, z / w];

/** A rational bicubic landscape over a 7 × 7 net, 6 units wide. */
export function landscape() {
  const random = seeded(1);
  const net = (make) => Array.from({ length: 7 }, (_, row) => Array.from({ length: 7 }, (_, i) => make(i, row)));
  const points = net((column, row) => point(column, row, 2 * random() - 1));
  return Surface.fromPoints(points, { weights: net(() => 0.5 + 1.5 * random()) });
}

/** A rational cubic through space, with 20 control points and uneven knots. */
export function tangle() {
  const random = seeded(2);
  const points = Array.from({ length: 20 }, () => point(10 * random(), 10 * random(), 10 * random()));
  const even = Curve.fromPoints(points, { weights: points.map(() => 0.5 + 1.5 * random()) }).toJSON();
  return new Curve({ ...even, knots: even.knots.map((t) => (t > 0 && t < 1 ? t + 0.04 * (random() - 0.5) : t)) });
}

/** A surface's control points, each passed through `convert`, indexed by u and then by v as the peers want them. */
export const byColumn = ({ numColumns, numRows, controlPoints }, convert) =>
  Array.from({ length: numColumns }, (_, column) =>
    Array.from({ length: numRows }, (_, row) => convert(controlPoints[row * numColumns + column])),
  );

export const verbSurface = (surface) =>
  verb.geom.NurbsSurface.byKnotsControlPointsWeights(
    surface.uOrder - 1,
    surface.vOrder - 1,
    [...surface.uKnots],
    [...surface.vKnots],
    byColumn(surface, triple),
    byColumn(surface, ({ w }) => w),
  );

export const verbCurve = ({ degree, knots, controlPoints }) =>
  verb.geom.NurbsCurve.byKnotsControlPointsWeights(
    degree,
    [...knots],
    controlPoints.map(triple),
    controlPoints.map(({ w }) => w),
  );

/** The time of one call in milliseconds. */
export function once(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}
