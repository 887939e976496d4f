import {
  closestPoint,
  Curve,
  ellipticalArc,
  fullCircle,
  interpolateCurve,
  loft,
  reverseCurve,
  sweep,
} from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { point, seeded } from '../../support/shapes.js';

const { cos, sin, PI, hypot, abs } = Math;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const Z = point(0, 0, 1);

/** The greatest value of a function over a grid of points on a surface whose domains are 0 to 1. */
const worst = (surface, measure) =>
  Math.max(...times(41 * 41, (i) => measure(surface.pointAt((i % 41) / 40, Math.floor(i / 41) / 40))));

const polygon = (corners, z, first = 0) =>
  Curve.fromPoints(
    times(corners.length + 1, (i) => point(...corners[(first + i) % corners.length], z)),
    { degree: 1 },
  );
const square = (turn) => times(4, (i) => [cos(turn + (i * PI) / 2), sin(turn + (i * PI) / 2)]);

describe('a loft', () => {
  const ring = (count, options = () => ({})) =>
    times(count, (i) => {
      const angle = (PI * i) / (count - 1);
      const center = point(4 * cos(angle), 4 * sin(angle));
      return fullCircle({ center, axis: point(-sin(angle), cos(angle)), ...options(angle) });
    });
  const offTube = ({ x, y, z }) => abs(hypot(hypot(x, y) - 4, z) - 1);

  it('makes a tube of default circles round a half ring', () => {
    expect(worst(loft(ring(13)), offTube)).toBeLessThan(0.005);
    expect(worst(loft(ring(13), { align: false }), offTube)).toBeGreaterThan(0.5);
  });

  it('does so wherever each circle starts, and whichever way it runs', () => {
    const random = seeded(3);
    const xAxis = (angle, seam) => point(cos(seam) * cos(angle), cos(seam) * sin(angle), sin(seam));
    const circles = ring(13, (angle) => ({ xAxis: xAxis(angle, 2 * PI * random()) }));
    const sections = circles.map((circle) => (random() < 0.5 ? reverseCurve(circle) : circle));
    expect(worst(loft(sections), offTube)).toBeLessThan(0.005);
  });

  it('joins corner to corner in polygons that start at different ones', () => {
    const prism = loft([0, 1, 2, 3].map((z) => polygon(square(0), z, z)));
    expect(worst(prism, ({ x, y }) => abs(abs(x) + abs(y) - 1))).toBeLessThan(1e-9);
  });

  it('aligns smooth closed curves of any shape', () => {
    const outline = times(7, (i) => [(2 + (i % 3)) * cos((2 * PI * i) / 7), 2 * sin((2 * PI * i) / 7)]);
    const through = (z, first) =>
      interpolateCurve(
        times(7, (i) => point(...outline[(first + i) % 7], z)),
        { closed: true },
      );
    const base = through(0, 0);
    const wall = loft([base, through(1, 3), reverseCurve(through(2, 5))]);
    expect(worst(wall, ({ x, y }) => closestPoint(base, point(x, y)).distance)).toBeLessThan(1e-3);
  });

  it('reverses an open curve that runs against the others', () => {
    const arch = (z) => Curve.fromPoints([point(0, 0, z), point(1, 2, z), point(2, 0, z)]);
    expect(loft([arch(0), reverseCurve(arch(1)), arch(2)]).toJSON()).toEqual(loft([0, 1, 2].map(arch)).toJSON());
  });

  it.each([
    ['circles that agree', times(4, (z) => fullCircle({ center: point(0, 0, z), axis: Z, radius: 1 + (z % 2) }))],
    ['concentric circles in one plane', [1, 2].map((radius) => fullCircle({ axis: Z, radius }))],
    ['a twisted square', times(4, (z) => polygon(square(0.5 * z), z))],
    [
      'a twisted ellipse',
      times(4, (z) =>
        ellipticalArc({ center: point(0, 0, z), axis: Z, xAxis: point(cos(z), sin(z)), xRadius: 2, yRadius: 1 }),
      ),
    ],
    ['a fan of lines', [0, 2, 4].map((a) => Curve.fromPoints([1, 2].map((r) => point(r * cos(a), r * sin(a)))))],
  ])('leaves %s as given', (_, curves) => {
    expect(loft(curves).toJSON()).toEqual(loft(curves, { align: false }).toJSON());
  });
});

describe('a sweep with an up vector', () => {
  const helix = interpolateCurve(times(73, (i) => point(3 * cos((i * PI) / 12), 3 * sin((i * PI) / 12), i / 16)));
  const slat = Curve.fromPoints([point(2.5, 0), point(3.5, 0)]);
  const tilt = (surface) =>
    Math.max(...times(101, (i) => abs(surface.pointAt(0, i / 100).z - surface.pointAt(1, i / 100).z)));

  it('keeps a slat level up three turns of a helix', () => {
    expect(tilt(sweep(slat, helix, { up: Z }))).toBeLessThan(2e-3);
    expect(tilt(sweep(slat, helix))).toBeGreaterThan(0.9);
  });

  const path = (...points) => Curve.fromPoints(points, { degree: 1 });

  it('mitres a level corner and the foot of a ramp', () => {
    const rail = path(point(3, 0), point(3, 4), point(8, 4), point(12, 4, 2));
    expect(tilt(sweep(slat, rail, { up: Z }))).toBeLessThan(1e-9);
  });

  it('refuses a rail on which nothing can stay level', () => {
    const upright = fullCircle({ axis: point(1, 0), xAxis: point(0, 1, 0.3), radius: 3 });
    expect(() => sweep(slat, upright, { up: Z })).toThrow('runs along up');
    expect(() => sweep(slat, path(point(3, 0), point(3, 4, 2), point(8, 4, 4)), { up: Z })).toThrow(
      'corner on a slope',
    );
  });
});
