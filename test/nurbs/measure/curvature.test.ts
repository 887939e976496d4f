import { Curve, curveCurvature, Surface, surfaceCurvature } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { across, arcData, point, sphereData } from '../../support/shapes.js';
import {
  bezier,
  circle,
  dot,
  expectAllNear,
  expectFailure,
  expectNear,
  mapped,
  polyline,
  saddle,
  scaled,
  spline,
  times,
  wall,
} from '../fixtures.js';

const sphere = new Surface(sphereData(2));

describe('curveCurvature', () => {
  it('is one over the radius of a circle, toward its centre', () => {
    expectNear(curveCurvature(new Curve(arcData()), 0.5).curvature, 1);
    for (const radius of [1e-100, 3, 1e100]) {
      for (const t of across([0, 1], 11)) {
        const bend = curveCurvature(circle(radius), t);
        expectNear(bend.curvature * radius, 1);
        expectNear(bend.normal, times(bend.point, -1 / radius));
      }
    }
  });

  it('matches the twisted cubic', () => {
    const twisted = bezier([0, 0, 0], [1 / 3, 0, 0], [2 / 3, 1 / 3, 0], [1, 1, 1]);
    for (const t of [0, 0.4, 1]) {
      const expected = (2 * Math.sqrt(9 * t ** 4 + 9 * t * t + 1)) / (9 * t ** 4 + 4 * t * t + 1) ** 1.5;
      expectNear(curveCurvature(twisted, t).curvature, expected);
    }
  });

  it('is zero on a line and at an inflection, with a normal across the curve', () => {
    const line = spline(
      [
        [0, 0],
        [0.1, 0.3],
        [0.2, 0.6],
        [1, 3],
      ],
      { weights: [1, 5, 0.3, 2] },
    );
    const bends = [...across([0, 1], 30)].map((t) => curveCurvature(line, t));
    for (const { curvature, normal, tangent } of [
      ...bends,
      curveCurvature(bezier([0, 0], [1, 1], [2, -1], [3, 0]), 0.5),
    ]) {
      expectAllNear([curvature, dot(normal, tangent), dot(normal, normal), normal.z], [0, 0, 1, 0]);
    }
  });

  it('takes the limit where the curve is stationary', () => {
    // This is (t², t⁴), the parabola y = x².
    expectNear(curveCurvature(bezier([0, 0], [0, 0], [1 / 6, 0], [0.5, 0], [1, 1]), 0).curvature, 2);
    expect(curveCurvature(bezier([0, 0], [1, 1], [0, 1], [1, 0]), 0.5).curvature).toBe(Infinity);
    expectFailure(() => curveCurvature(polyline([1, 1], [1, 1]), 0), 'degenerate', 'coincide');
  });
});

describe('surfaceCurvature', () => {
  it('is the same all over a sphere, poles included', () => {
    for (const v of [0, 1e-12, 1e-8, 1e-6, 0.2, 0.5, 1 - 1e-7, 1]) {
      for (const u of [0, 0.125, 0.3, 1]) {
        const { gaussian, mean, min, max } = surfaceCurvature(sphere, u, v);
        expectAllNear([gaussian, mean, min, max], [0.25, -0.5, -0.5, -0.5], v > 0.1 && v < 0.9 ? 1e-12 : 1e-5);
      }
    }
  });

  it('gives the directions on a cylinder whose parameter lines are skew', () => {
    const skew = mapped(wall(circle(2)), ({ x, y, z }) => point(x, y, z + x));
    const { min, max, minDirection, maxDirection } = surfaceCurvature(skew, 0.1, 0.5);
    expectAllNear([min, max, minDirection.z, Math.abs(maxDirection.z)], [-0.5, 0, 0, 1]);
  });

  it('matches the saddle z = xy', () => {
    const { gaussian, mean } = surfaceCurvature(saddle(), 0.75, 1);
    expectAllNear([gaussian, mean], [-1 / 2.25 ** 2, -0.5 / 2.25 ** 1.5]);
    expectFailure(() => surfaceCurvature(scaled(saddle(), 0), 0, 0), 'degenerate', 'no area');
  });
});

// prettier-ignore
