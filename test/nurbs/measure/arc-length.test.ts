import {
  arcLength,
  cubicParameters,
  Curve,
  equalLengthGrid,
  equalLengthParameters,
  parameterAtLength,
  Surface,
} from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { across, arcData, point, randomCurve, seeded, sphereData } from '../../support/shapes.js';
import { bezier, circle, expectAllNear, expectFailure, expectNear, polyline, spline, within } from '../fixtures.js';

const arc = new Curve(arcData());
const sphere = new Surface(sphereData());
const spot = polyline([2, 1], [2, 1], [2, 1]);

describe('arcLength', () => {
  it('matches closed forms', () => {
    expectNear(arcLength(arc), Math.PI / 2);
    expectNear(arcLength(arc, 0.7, 0.2), 2 * (Math.atan(0.7) - Math.atan(0.2)));
    expectNear(arcLength(bezier([0, 0], [0.5, 0], [1, 1])), Math.sqrt(5) / 2 + Math.asinh(2) / 4);
    expectNear(arcLength(polyline([0, 0], [1, 0], [1, 0], [1, 3])), 4);
    expect(arcLength(spot)).toBe(0);
  });

  it('measures through a cusp and along a line that doubles back', () => {
    expectNear(arcLength(bezier([0, 0], [1, 1], [0, 1], [1, 0])), 2 * Math.SQRT2 - 1, 1e-10);
    expectNear(arcLength(bezier([0, 0], [2, 0], [1, 0])), 5 / 3, 1e-10);
  });

  it('holds at any scale and with uneven weights, up to a stated limit', () => {
    for (const size of [1e-200, 1e200]) expectNear(arcLength(circle(size)) / size, 2 * Math.PI, 1e-11);
    expectNear(arcLength(circle(1, 1e9, 0)), 2 * Math.PI, 1e-6);
    const line = (weight) =>
      spline(
        [
          [0, 0],
          [3, 4],
        ],
        { weights: [1, weight] },
      );
    for (const weight of [1e-8, 1e8]) expectNear(arcLength(line(weight)), 5, 1e-6);
    expectFailure(() => arcLength(line(1e20)), 'limit-exceeded', 'weights');
    expectFailure(() => arcLength(arcData()), 'invalid-value', 'it must be a Curve');
  });
});

describe('parameterAtLength', () => {
  it('inverts the length', () => {
    for (const s of [0, 0.3, 1, Math.PI / 2]) expectNear(parameterAtLength(arc, s), Math.tan(s / 2));
    const random = seeded(1);
    for (let order = 2; order <= 16; order++) {
      const curve = randomCurve(random, order);
      const t = within(curve.domain, random());
      expectNear(parameterAtLength(curve, arcLength(curve, curve.domain[0], t)), t, 1e-10);
    }
  });

  it('refuses a length that the curve does not have', () => {
    for (const s of [-0.1, 2]) expectFailure(() => parameterAtLength(arc, s), 'out-of-range', `length = ${s}`);
    expect(parameterAtLength(spot, 0)).toBe(0);
  });
});

describe('respaced parameters', () => {
  it('cut a curve into equal lengths', () => {
    expectAllNear(equalLengthParameters(arc, 7), [...across([0, Math.PI / 4], 7)].map(Math.tan));
    expectAllNear(equalLengthParameters(spot, 3), [0, 0.5, 1]);
    expectFailure(() => equalLengthParameters(arc, 1), 'out-of-range', 'count = 1');
  });

  it('cut a sphere at equal angles', () => {
    const { us, vs } = equalLengthGrid(sphere, 11, 8);
    us.forEach((u, i) => expectNear(sphere.pointAt(u, 0.5).x, Math.cos((i * Math.PI) / 5), 1e-9));
    vs.forEach((v, i) => expectNear(sphere.pointAt(0.3, v).z, -Math.cos((i * Math.PI) / 7), 1e-9));
  });

  it('even out a flat clamped net, roughly by the cubic and exactly by length', () => {
    const flat = Surface.fromPoints([0, 1].map((y) => [0, 1, 2, 3, 4, 5, 6].map((x) => point(x, y))));
    const error = (us) => Math.max(...us.map((u, i) => Math.abs(flat.pointAt(u, 0).x - i / 2)));
    expect(error(cubicParameters([0, 1], 13, 0.5))).toBeLessThan(error(across([0, 1], 13)) / 2);
    expect(error(equalLengthGrid(flat, 13, 2).us)).toBeLessThan(1e-9);
  });

  it('follow the cubic with the given end slope', () => {
    expectAllNear(cubicParameters([2, 4], 5, 1), [2, 2.5, 3, 3.5, 4]);
    expectAllNear(cubicParameters([0, 1], 5, 0), [0, 5 / 32, 0.5, 27 / 32, 1]);
    expectNear(cubicParameters([0, 1], 10001, 3)[1], 3e-4, 1e-7);
    expectFailure(() => cubicParameters([0, 1], 5, 3.1), 'out-of-range', 'endSlope = 3.1');
  });
});
