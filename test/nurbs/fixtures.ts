import { Curve, QD3DError, Surface } from 'qd3d/nurbs';
import { expect } from 'vitest';
import { distance, homogeneous, point, sheetData } from '../support/shapes.js';

export const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;
export const times = ({ x, y, z }, factor) => point(x * factor, y * factor, z * factor);
export const plus = (a, b) => point(a.x + b.x, a.y + b.y, a.z + b.z);
export const pointIn = (packed, index) => point(packed[3 * index], packed[3 * index + 1], packed[3 * index + 2]);
export const within = ([start, end], fraction) => start + (end - start) * fraction;

export function expectNear(actual, expected, tolerance = 1e-12) {
  const error = typeof expected === 'number' ? Math.abs(actual - expected) : distance(actual, expected);
  expect(error, `${JSON.stringify(actual)} against ${JSON.stringify(expected)}`).toBeLessThanOrEqual(tolerance);
}

export function expectAllNear(actual, expected, tolerance = 1e-12) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expectNear(actual[i], value, tolerance));
}

export function expectFailure(work, code, message) {
  expect(work).toThrow(QD3DError);
  expect(work).toThrow(expect.objectContaining({ code }));
  expect(work).toThrow(message);
}

/** A spline over `[x, y, z]` triples, where z may be left out. */
export const spline = (triples, options) =>
  Curve.fromPoints(
    triples.map((triple) => point(...triple)),
    options,
  );
export const polyline = (...triples) => spline(triples, { degree: 1 });
export const bezier = (...triples) => spline(triples, { degree: triples.length - 1 });

/** A counter-clockwise circle in the xy plane that starts at its greatest x, with a knot at each quarter. */
export function circle(radius = 1, x = 0, y = 0) {
  const xs = [1, 1, 0, -1, -1, -1, 0, 1, 1];
  const controlPoints = xs.map((_, i) => {
    const w = i % 2 ? Math.SQRT1_2 : 1;
    return homogeneous((x + radius * xs[i]) * w, (y + radius * xs[(i + 6) % 8]) * w, 0, w);
  });
  return new Curve({ order: 3, controlPoints, knots: [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1] });
}

/** The same shape with each position passed through an affine `map`. */
export function mapped(shape, map) {
  const controlPoints = shape.controlPoints.map(({ w, ...rest }) => ({ ...times(map(times(rest, 1 / w)), w), w }));
  return new shape.constructor({ ...shape.toJSON(), controlPoints });
}

export const scaled = (shape, factor) => mapped(shape, (position) => times(position, factor));

/** A curve in the xy plane, along u, pushed up the z axis along v. */
export function wall({ order, numPoints, controlPoints, knots }, height = 1) {
  return new Surface({
    uOrder: order,
    vOrder: 2,
    numColumns: numPoints,
    numRows: 2,
    controlPoints: [...controlPoints, ...controlPoints.map((p) => ({ ...p, z: height * p.w }))],
    uKnots: knots,
    vKnots: [0, 0, 1, 1],
  });
}

/** The loop along a closed curve in the xy plane. */
export const loop = (curve) => ({ trimCurves: [curve.toJSON()] });

/** A counter-clockwise loop if `u0 < u1` and `v0 < v1`, and a clockwise one if just one pair is swapped. */
export const rectangle = (u0, v0, u1, v1) => loop(polyline([u0, v0], [u1, v0], [u1, v1], [u0, v1], [u0, v0]));

/** A clockwise circle. */
export const roundHole = (radius, u, v) => loop(mapped(circle(radius), ({ x, y }) => point(u + x, v - y)));

export const trimmedSheet = (...trimLoops) => new Surface({ ...sheetData(), trimLoops });

/** The unit square without u from 0.2 to 0.6 and v from 0.2 to 0.7. */
export const holedSheet = () => trimmedSheet(rectangle(0, 0, 1, 1), rectangle(0.6, 0.2, 0.2, 0.7));

/** The saddle z = xy over the square from -1 to 1. */
export const saddle = () => Surface.fromPoints([-1, 1].map((y) => [-1, 1].map((x) => point(x, y, x * y))));
