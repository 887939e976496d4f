import { closestPoint, Curve, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import {
  across,
  arcData,
  distance,
  point,
  randomCurve,
  randomSurface,
  seeded,
  sphereData,
} from '../../support/shapes.js';
import {
  circle,
  expectFailure,
  expectNear,
  plus,
  pointIn,
  polyline,
  scaled,
  times,
  wall,
  within,
} from '../fixtures.js';

const sphere = new Surface(sphereData());
const somewhere = (random, radius) => times(point(random() - 0.5, random() - 0.5, random() - 0.5), 2 * radius);

function expectNoCloserSample(shape, samples, random) {
  for (const radius of [1, 3, 5, 30]) {
    const query = somewhere(random, radius);
    const found = closestPoint(shape, query);
    let least = Infinity;
    for (let i = 0; 3 * i < samples.length; i++) least = Math.min(least, distance(pointIn(samples, i), query));
    expect(found.distance).toBeLessThanOrEqual(least + 1e-12);
    expectNear(distance(shape.pointAt(found.t ?? found.u, found.v), query), found.distance);
  }
}

describe('closestPoint', () => {
  it('finds an end of a curve, and any point when all are as close', () => {
    const arc = new Curve(arcData());
    expect(closestPoint(arc, point(1, -2))).toEqual({ point: point(1, 0), distance: 2, t: 0 });
    expectNear(closestPoint(arc, point(3, 4, 1)).t, 0.5);
    for (const shape of [arc, sphere]) expectNear(closestPoint(shape, point(0, 0)).distance, 1);
    expectNear(closestPoint(wall(circle()), point(0, 0, 0.3)).distance, 1);
    expectNear(closestPoint(polyline([3, 4], [3, 4]), point(0, 0)).distance, 5);
  });

  it('is never beaten by a dense search, at any order', () => {
    const random = seeded(1);
    for (let order = 2; order <= 16; order++) {
      const curve = randomCurve(random, order);
      expectNoCloserSample(curve, curve.pointsAt(across(curve.domain, 3000)), random);
      const surface = randomSurface(random, order);
      const out = { positions: new Float64Array(3 * 120 * 120) };
      expectNoCloserSample(
        surface,
        surface.sampleGrid(across(surface.uDomain, 120), across(surface.vDomain, 120), out).positions,
        random,
      );
    }
  });

  it('projects onto a sphere, also beside a pole', () => {
    const random = seeded(2);
    for (let i = 0; i < 100; i++) {
      const query = i % 2 ? somewhere(random, 2) : plus(point(0, 0, 1.5), somewhere(random, 10 ** (-i / 8)));
      const radius = distance(query, point(0, 0));
      expectNear(closestPoint(sphere, query).distance, Math.abs(radius - 1));
      expectNear(closestPoint(sphere, query).point, times(query, 1 / radius), 1e-6);
    }
  });

  it('gives a tiny distance in full, also very near a knot or a pole', () => {
    for (const offset of [0, 1e-12, 1e-10, 1e-9, 1e-8, 1e-7, 1e-5]) {
      for (const [u, v] of [
        [0.25 + offset, 0.3],
        [0.25 - offset, 0.5 + offset],
        [1 - offset, 0.7],
        [0.4, offset],
        [0.9, 1 - offset],
      ]) {
        for (const height of [0, 1e-10, 1e-6]) {
          expectNear(closestPoint(sphere, times(sphere.pointAt(u, v), 1 + height)).distance, height, 1e-13);
        }
      }
    }
  });

  it('finds a point that lies on a tangled surface', () => {
    const random = seeded(3);
    for (let i = 0; i < 100; i++) {
      const surface = randomSurface(random);
      const target = surface.pointAt(within(surface.uDomain, random()), within(surface.vDomain, random() ** 20));
      expectNear(closestPoint(surface, target).point, target);
    }
  });

  it('works at any scale and from any distance', () => {
    for (const size of [1e-200, 1e200]) {
      expectNear(closestPoint(scaled(sphere, size), point(3 * size, 0, 4 * size)).distance / size, 4);
    }
    for (const far of [1e3, 1e6, 1e9, 1e200]) {
      expectNear(closestPoint(sphere, point(3 * far, 0, 4 * far)).point, point(0.6, 0, 0.8), 1e-6);
    }
    expectNear(closestPoint(circle(1, 1e9, 0), point(1e9 + 3, 4)).distance, 4, 1e-6);
  });

  it('names what is wrong with its arguments', () => {
    expectFailure(() => closestPoint(sphere, { x: 0, y: 0 }), 'not-finite', 'point.z = undefined');
    expectFailure(() => closestPoint(sphereData(), point(0, 0)), 'invalid-value', 'a Curve or a Surface');
  });
});
