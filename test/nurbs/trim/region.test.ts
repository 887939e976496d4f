import { area, boundingBox, closestPoint, isInsideTrim, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { point, seeded, sphereData } from '../../support/shapes.js';
import {
  bezier,
  circle,
  expectAllNear,
  expectFailure,
  expectNear,
  holedSheet,
  loop,
  polyline,
  rectangle,
  roundHole,
  trimmedSheet,
} from '../fixtures.js';

const chain = (...curves) => ({ trimCurves: curves.map((curve) => curve.toJSON()) });

// prettier-ignore
describe('trim loops', () => {
  it.each([
    ['the inside of a counter-clockwise loop', [loop(circle(0.3, 0.5, 0.5))], 0.09 * Math.PI],
    ['the outside of a lone clockwise loop', [roundHole(0.3, 0.5, 0.5)], 1 - 0.09 * Math.PI],
    ['an island in a hole', [rectangle(0, 0, 1, 1), rectangle(0.9, 0.1, 0.1, 0.9), rectangle(0.4, 0.4, 0.6, 0.6)], 0.4],
    ['a ring, though both loops have one orientation', [rectangle(0.2, 0.2, 0.7, 0.7), rectangle(0, 0, 1, 1)], 0.75],
    ['two separate parts', [rectangle(0, 0, 0.2, 1), rectangle(0.7, 0, 1, 1)], 0.5],
    ['only what lies in the domain', [loop(circle(0.5, 1, 1))], Math.PI / 16],
    ['everything inside a loop around the domain', [rectangle(-1, -1, 2, 2)], 1],
    ['nothing of a loop beside the domain', [rectangle(2, 2, 3, 3)], 0],
    ['the outside of two holes that overlap', [rectangle(0.5, 0.1, 0.1, 0.5), rectangle(0.7, 0.3, 0.3, 0.7)], 0.72],
    ['what a hole leaves when it bites the edge', [rectangle(0, 0, 0.8, 1), roundHole(0.2, 0.8, 0.5)], 0.8 - 0.02 * Math.PI],
    ['what a slot leaves when it cuts right across', [rectangle(0.1, 0.1, 0.9, 0.9), rectangle(0.52, 0, 0.51, 1)], 0.632],
    ['what a small hole leaves of a long edge', [rectangle(0, 0, 0.8, 1), roundHole(0.004, 0.8, 0.53)], 0.8 - 8e-6 * Math.PI],
    ['no more for a hole beside the outer loop', [rectangle(0, 0, 0.5, 1), roundHole(0.1, 0.8, 0.5)], 0.5],
    ['what a hole leaves when it grazes the edge', [rectangle(0, 0, 0.5, 1), rectangle(0.9, 0.4, 0.499, 0.6)], 0.4998],
    ['a loop with a small gap', [chain(polyline([0, 0], [1, 0]), polyline([1, 0.001], [1, 1], [0, 0]))], 0.5],
    ['the part under a parabola', [chain(polyline([0, 0], [1, 0]), bezier([1, 0], [0.5, 2], [0, 0]))], 2 / 3],
  ])('keep %s', (_, loops, expected) => {
    expectNear(area(trimmedSheet(...loops)), expected, 1e-8);
  });

  it('keep their boundary, and agree with a circle everywhere else', () => {
    const holed = trimmedSheet(roundHole(0.25, 0.5, 0.5));
    const random = seeded(1);
    for (let i = 0; i < 200; i++) {
      const [angle, offset] = [i < 8 ? (i * Math.PI) / 4 : 7 * random(), 10 ** (-1 - 9 * random())];
      const keeps = (radius) => isInsideTrim(holed, 0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle));
      expect([0.25 - offset, 0.25, 0.25 + offset].map(keeps)).toEqual([false, true, true]);
    }
  });

  it('survive JSON', () => {
    const copy = new Surface(JSON.parse(JSON.stringify(holedSheet())));
    expect(copy.toJSON()).toEqual(holedSheet().toJSON());
    expectNear(area(copy), 0.8);
    expectNear(area(new Surface(copy)), 0.8);
  });

  it('apply to bounds', () => {
    const disc = boundingBox(trimmedSheet(loop(circle(0.3, 0.4, 0.8))));
    expectAllNear([disc.min, disc.max], [point(0.1, 0.5), point(0.7, 1)]);
    const quarter = boundingBox(new Surface({ ...sphereData(), trimLoops: [rectangle(0.125, 0, 0.375, 0.25)] }));
    expectAllNear([quarter.min, quarter.max], [point(-0.5, 0, -1), point(0.5, Math.SQRT1_2, -Math.SQRT1_2)]);
  });

  it('apply to the closest point', () => {
    const holed = trimmedSheet(roundHole(0.25, 0.5, 0.5));
    expectNear(closestPoint(holed, point(0.56, 0.58, 3)).point, point(0.65, 0.7), 1e-9);
    expectNear(closestPoint(holed, point(0.5, 0.5)).distance, 0.25);
    expectNear(closestPoint(holed, point(0.1, 0.2, 1)).point, point(0.1, 0.2));
    const bitten = trimmedSheet(rectangle(0, 0, 0.8, 1), roundHole(0.004, 0.8, 0.53));
    // Where two loops cross, the corner is placed to within the 1e-12 of the domain that counts as on a loop.
    expectNear(closestPoint(bitten, point(0.8, 0.53)).distance, 0.004, 2e-12);
    expectNear(closestPoint(bitten, point(0.803, 0.53)).distance, 0.005, 2e-12);
    expectFailure(() => closestPoint(trimmedSheet(rectangle(2, 2, 3, 3)), point(0, 0)), 'degenerate', 'keep no part');
  });

  it.each([
    [loop(polyline([0, 0], [1, 0], [1, 1])), 'invalid-trim', 'trimLoops[1] is open'],
    [loop(polyline([0, 0], [1, 1], [1, 0], [0, 1], [0, 0])), 'invalid-trim', 'trimLoops[1] crosses itself'],
    [chain(circle(0.4, 0.5, 0.5), circle(0.2, 0.7, 0.5)), 'invalid-trim', 'trimLoops[1] crosses itself'],
    [chain(), 'invalid-trim', 'trimLoops[1] has no curves'],
    [[], 'invalid-value', 'trimLoops[1].trimCurves is undefined'],
    [{ trimCurves: [{ ...circle().toJSON(), order: 1 }] }, 'invalid-order', 'trimLoops[1].trimCurves[0]: order = 1'],
  ])('are refused by name when faulty: %#', (faulty, code, message) => {
    expectFailure(() => trimmedSheet(rectangle(0, 0, 1, 1), faulty), code, message);
  });
});
