import { boundingBox, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { across, distance, point, randomCurve, randomSurface, seeded, sphereData } from '../../support/shapes.js';
import { circle, expectAllNear, loop, mapped, polyline, rectangle, roundHole, trimmedSheet } from '../fixtures.js';

const sphere = new Surface(sphereData());
const spot = polyline([2, 1], [2, 1], [2, 1]);
const tilt = ({ x, y, z }) => point(0.6 * x - 0.8 * z, y, 0.8 * x + 0.6 * z);

describe('boundingBox', () => {
  it('holds the shape and not its control points', () => {
    const [ring, ball] = [circle(), sphere].map((shape) => boundingBox(mapped(shape, tilt)));
    expectAllNear([ring.min, ring.max], [point(-0.6, -1, -0.8), point(0.6, 1, 0.8)]);
    expectAllNear([ball.min, ball.max], [point(-1, -1, -1), point(1, 1, 1)]);
    expect(boundingBox(spot)).toEqual({ min: point(2, 1), max: point(2, 1) });
  });

  it('ends where a hole bites into the outer loop, deeply or barely', () => {
    const rightmost = (hole) => boundingBox(trimmedSheet(loop(circle(0.3, 0.4, 0.5)), hole)).max.x;
    for (const apart of [0.3, 0.4, 0.45, 0.499]) {
      // Two circles cross on their radical axis.
      const axis = 0.4 + (apart ** 2 + 0.3 ** 2 - 0.2 ** 2) / (2 * apart);
      expect(rightmost(roundHole(0.2, 0.4 + apart, 0.5))).toBeCloseTo(axis, 10);
    }
    expect(rightmost(rectangle(0.9, 0.1, 0.6, 0.9))).toBeCloseTo(0.6, 10);
  });

  it('is just outside dense samples of random shapes', () => {
    const random = seeded(2);
    for (let i = 0; i < 16; i++) {
      const shape = i % 2 ? randomSurface(random) : randomCurve(random, 2 + i);
      const knots = (list, order) => [
        ...list.subarray(order - 1, 1 - order),
        ...across([list[order - 1], list.at(-order)], 300),
      ];
      const samples = shape.order
        ? shape.pointsAt(knots(shape.knots, shape.order))
        : shape.sampleGrid(knots(shape.uKnots, shape.uOrder), knots(shape.vKnots, shape.vOrder)).positions;
      const extreme = (pick) =>
        point(...[0, 1, 2].map((axis) => samples.filter((_, k) => k % 3 === axis).reduce((a, b) => pick(a, b))));
      const { min, max } = boundingBox(shape);
      for (const [corner, sampled, sign] of [
        [min, extreme(Math.min), -1],
        [max, extreme(Math.max), 1],
      ]) {
        expect(distance(corner, sampled)).toBeLessThan(0.01);
        for (const axis of 'xyz') expect(sign * (corner[axis] - sampled[axis])).toBeGreaterThan(-1e-6);
      }
    }
  });
});
