import { Point } from 'qd3d';
import { readIGES } from 'qd3d/io';
import { arcLength, Curve } from 'qd3d/nurbs';
import { describe, expect, test } from 'vitest';
import { curvesOf, instancesOf } from '../cad/measure.js';
import { igesFile } from './writer.js';

const { PI, sqrt, cos, sin } = Math;
const read = (build) => readIGES(igesFile(build).bytes, { strict: true });
const curves = (build) => curvesOf(read(build)).map((data) => new Curve(data));
const at = (curve, fraction) => curve.pointAt(curve.domain[0] + fraction * (curve.domain[1] - curve.domain[0]));
const near = (x, y, z = 0) => ({ x: expect.closeTo(x, 5), y: expect.closeTo(y, 5), z: expect.closeTo(z, 5) });

describe('curves', () => {
  test('an arc runs counter-clockwise in its own plane, and its matrices apply in order', () => {
    const [arc] = curves((w) => {
      const turn = w.add(124, [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0], { matrix: w.translation([0, 10, 0]) });
      w.arc([1, 0, 2], 1, PI / 2, 0, { matrix: turn });
    });
    expect([at(arc, 0), at(arc, 1)]).toEqual([near(1, 8, 1), near(2, 8, 0)]);
    expect(arcLength(arc)).toBeCloseTo(1.5 * PI);
  });

  test.each([
    ['an ellipse', [1, 0, 4, 0, 0, -4], [2, 0], [0, -1]],
    ['a turned ellipse off the origin', [2, 2, 2, -6, -6, 4], [2, 1], [0, 2]],
    ['a hyperbola', [1, 0, -1, 0, 0, -1], [-sqrt(5), -2], [-sqrt(2), 1]],
    ['a hyperbola about y', [1, 0, -1, 0, 0, 4], [1, -sqrt(5)], [-2, -sqrt(8)]],
    ['a turned hyperbola', [0, 1, 0, 0, 0, -1], [2, 0.5], [0.25, 4]],
    ['a parabola about y', [1, 0, 0, 0, -1, 0], [2, 4], [-1, 1]],
    ['a parabola about x', [0, 0, 1, 2, -2, -3], [2, 1], [0, 3]],
  ])('%s joins its ends and keeps to its equation', (_, coefficients, from, to) => {
    const [curve] = curves((w) => w.add(104, [...coefficients, 5, ...from, ...to]));
    expect([at(curve, 0), at(curve, 1)]).toEqual([near(...from, 5), near(...to, 5)]);
    const { x, y } = at(curve, 0.3);
    expect([x * x, x * y, y * y, x, y, 1].reduce((sum, term, i) => sum + term * coefficients[i], 0)).toBeCloseTo(0, 9);
  });

  test('a polynomial spline measures each segment from its own break', () => {
    const segment = (t) => [t, 1, 0, 0, t ** 3, 3 * t * t, 3 * t, 1, 0, 0, 0, 0];
    const [curve] = curves((w) => w.add(112, [3, 2, 3, 2, 0, 1, 3, ...[0, 1, 3].flatMap(segment)]));
    expect([curve.pointAt(0.5), curve.pointAt(2)]).toEqual([near(0.5, 0.125), near(2, 8)]);
  });

  test('a rational B-spline keeps to its stated range', () => {
    const [curve] = curves((w) =>
      w.add(126, [2, 2, 1, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, sqrt(0.5), 1, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0.5, 1]),
    );
    expect([at(curve, 0), arcLength(curve)]).toEqual([near(cos(PI / 4), sin(PI / 4)), expect.closeTo(PI / 4)]);
  });

  test('an offset curve lies to the left, seen from its normal', () => {
    const [curve, ...others] = curves((w) =>
      w.add(130, [w.arc([0, 0, 0], 3, 0, 1), 1, 0, 0, 0, 1, 0, 1, 0, 0, 0, 1, 0, 1]),
    );
    expect([arcLength(curve), others]).toEqual([expect.closeTo(2), []]);
  });

  test('copious data is a path or a set of points, by its form', () => {
    const model = read((w) => {
      w.add(106, [1, 3, 7, 0, 0, 3, 0, 3, 4], { form: 11 });
      w.add(106, [3, 2, 1, 2, 3, 0, 0, 1, 4, 5, 6, 0, 0, 1], { form: 3 });
      w.point([7, 8, 9]);
    });
    expect(curvesOf(model).map((data) => arcLength(new Curve(data)))).toEqual([expect.closeTo(7)]);
    const points = instancesOf(model).flatMap(({ geometry }) =>
      geometry instanceof Point ? geometry.getData().point : [],
    );
    expect(points).toEqual([near(1, 2, 3), near(4, 5, 6), near(7, 8, 9)]);
  });
});
