import { area, Curve, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { arcData, point, sphereData } from '../../support/shapes.js';
import { bezier, expectNear, mapped, polyline, scaled, wall } from '../fixtures.js';

const arc = new Curve(arcData());
const sphere = new Surface(sphereData());
const spot = polyline([2, 1], [2, 1], [2, 1]);

describe('area', () => {
  it('matches closed forms at any scale', () => {
    for (const size of [1e-100, 1, 1e100]) expectNear(area(scaled(sphere, size)) / size ** 2, 4 * Math.PI, 1e-9);
    expectNear(area(wall(arc, 1e-6)), (1e-6 * Math.PI) / 2, 1e-15);
    expectNear(area(mapped(sphere, ({ x, y }) => point(x, y))), 2 * Math.PI, 1e-9);
    expectNear(area(wall(bezier([0, 0], [2, 0], [1, 0]))), 5 / 3, 1e-7);
    expect(area(wall(spot))).toBe(0);
  });
});
