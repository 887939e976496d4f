import { Curve, curveContinuity, insertKnot, Surface, surfaceContinuity } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { point, randomCurve, seeded, sphereData } from '../../support/shapes.js';
import { circle, expectFailure, mapped, polyline, spline, wall, within } from '../fixtures.js';

const sphere = new Surface(sphereData(2));
const classes = (joints) => joints.map(({ parametric, geometric }) => `C${parametric} G${geometric}`);
const withKnots = (triples, knots) =>
  new Curve({ ...spline(triples).toJSON(), order: knots.length - triples.length, knots });

describe('continuity', () => {
  const zigzag = [
    [0, 0],
    [1, 3],
    [2, -1],
    [4, 2],
    [5, 5],
    [7, 0],
    [8, 1],
    [9, 4],
    [11, 0],
    [12, 1],
  ];
  const graded = withKnots(zigzag, [0, 0, 0, 0, 1, 2, 2, 3, 3, 3, 4, 4, 4, 4]);

  it('falls by one for each repeat of a knot', () => {
    expect(curveContinuity(graded)).toEqual([
      { t: 1, multiplicity: 1, parametric: 2, geometric: 2 },
      { t: 2, multiplicity: 2, parametric: 1, geometric: 1 },
      { t: 3, multiplicity: 3, parametric: 0, geometric: 0 },
    ]);
  });

  it('is the degree less one at the simple knots of random curves, and unbroken at an inserted knot', () => {
    const random = seeded(1);
    for (let order = 2; order <= 16; order++) {
      const curve = randomCurve(random, order);
      const t = within(curve.domain, random());
      for (const joint of curveContinuity(insertKnot(curve, t)))
        expect(joint.parametric).toBe(joint.t === t ? Infinity : order - 2);
    }
  });

  it.each([3, 12, 13, 14, 15])(
    'sees every simple knot of a long curve of degree %i, and of a surface through it',
    (degree) => {
      const points = Array.from({ length: 60 }, (_, i) => [i, 5 * Math.sin(1.7 * i * i)]);
      const plain = spline(points, { degree });
      const weighted = spline(points, { degree, weights: points.map((_, i) => 1.5 + Math.cos(i * i)) });
      const far = mapped(plain, ({ x, y }) => point(x + 1e4, y - 1e4));
      const added = [0.013, 0.3001, 0.5003, 0.5003, 0.500301, 0.99];
      for (const shape of [plain, weighted, far]) {
        const curve = added.reduce((finer, t) => insertKnot(finer, t), shape);
        const expected = [...new Set(curve.knots)].slice(1, -1).map((t) => (added.includes(t) ? Infinity : degree - 1));
        expect(curveContinuity(curve).map((joint) => joint.parametric)).toEqual(expected);
        expect(surfaceContinuity(wall(curve), 'u').map((joint) => joint.parametric)).toEqual(expected);
      }
    },
  );

  it('does not depend on the width of the domain', () => {
    for (const width of [1e-200, 1e200]) {
      const curve = new Curve({ ...graded.toJSON(), knots: graded.knots.map((knot) => knot * width) });
      expect(curveContinuity(curve).map((joint) => joint.parametric)).toEqual([2, 1, 0]);
    }
  });

  it('tells a smooth shape from a smooth parameter, and includes the seam', () => {
    expect(classes(curveContinuity(circle()))).toEqual(Array(4).fill('C1 G2'));
    expect(classes(curveContinuity(polyline([0, 0], [1, 0], [3, 0], [0, 4], [0, 0])))).toEqual([
      'C0 G2',
      'C0 G0',
      'C0 G0',
      'C0 G0',
    ]);
    expect(classes(curveContinuity(spline(zigzag, { closed: true })))).toEqual(Array(10).fill('C2 G2'));
  });

  it('sees the kink that repeated control points make', () => {
    expect(
      classes(
        curveContinuity(
          spline(
            [
              [0, 0],
              [1, 0],
              [1, 0],
              [1, 1],
            ],
            { degree: 2 },
          ),
        ),
      ),
    ).toEqual(['C1 G0']);
    expect(
      classes(
        curveContinuity(
          spline([
            [0, 0],
            [1, 0],
            [1, 0],
            [1, 0],
            [1, 1],
          ]),
        ),
      ),
    ).toEqual(['C2 G0']);
  });

  it('is the least along each knot line of a surface', () => {
    expect(surfaceContinuity(wall(graded), 'u')).toEqual(curveContinuity(graded));
    expect(classes(surfaceContinuity(sphere, 'v'))).toEqual(['C1 G2']);
    expect(classes(surfaceContinuity(sphere, 'u'))).toEqual(Array(4).fill('C1 G2'));
    expectFailure(() => surfaceContinuity(sphere, 'w'), 'invalid-value', 'direction = "w"');
  });
});
