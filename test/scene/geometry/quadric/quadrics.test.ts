import fc from 'fast-check';
import { Cone, Cylinder, Disk, Ellipse, Ellipsoid, Torus } from 'qd3d';
import { describe, expect, it } from 'vitest';
import { boxOfPoints } from '../../../../src/math/box.js';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
} from '../../../../src/math/vector.js';
import { MAX_DRAWN_ELEMENTS } from '../../../../src/tessellate/detail.js';
import {
  areaOf,
  areaVector,
  boundsOf,
  centerOf,
  constant,
  drawn,
  edgesOf,
  isWatertight,
  lengthOf,
  meshOf,
  vector,
  volumeOf,
  worstAgreement,
} from '../measure.js';

const { PI, sin, cos } = Math;
const SOLIDS = { Cylinder, Cone, Ellipsoid, Torus };
const NAMES = Object.keys(SOLIDS);

/** QuickDraw 3D's formulas for a point of a wall. */
function wallAt(name, { origin, majorRadius, minorRadius, orientation, ratio }, u, v) {
  const e = addScaled(scale(majorRadius, cos(2 * PI * u)), minorRadius, sin(2 * PI * u));
  const [across, up] = {
    Cylinder: () => [1, v],
    Cone: () => [1 - v, v],
    Ellipsoid: () => [sin(PI * v), -cos(PI * v)],
    Torus: () => [1 - (ratio * length(orientation) * cos(2 * PI * v)) / length(e), -sin(2 * PI * v)],
  }[name]();
  return addScaled(addScaled(origin, e, across), orientation, up);
}

const scaleBy = (point, { x, y, z }) => vector(point.x * x, point.y * y, point.z * z);

/** The distance from a point to the wall, by Gauss-Newton steps from (u, v). It can only be too large. */
function distanceToWall(at, point, u, v) {
  let least = Infinity;
  for (let step = 0; step < 4; step++) {
    const here = at(u, v);
    const gap = subtract(point, here);
    least = Math.min(least, length(gap));
    const [du, dv] = [at(u + 1e-6, v), at(u, v + 1e-6)].map((moved) => scale(subtract(moved, here), 1e6));
    const [e, f, g] = [dot(du, du), dot(du, dv), dot(dv, dv)];
    u += (g * dot(gap, du) - f * dot(gap, dv)) / (e * g - f * f) || 0;
    v += (e * dot(gap, dv) - f * dot(gap, du)) / (e * g - f * f) || 0;
  }
  return least;
}

const between = (min, max) => fc.integer({ min: 0, max: 100 }).map((i) => min + ((max - min) * i) / 100);
const near = (x, y, z) =>
  fc
    .tuple(between(0.6, 2), between(-0.3, 0.3), between(-0.3, 0.3))
    .map(([size, a, b]) => scale(vector(x + a * y + b * z, y + a * z + b * x, z + a * x + b * y), size));
const range = fc.oneof(
  fc.constant([0, 1]),
  fc.tuple(between(0, 1), between(0, 1)).filter(([a, b]) => Math.abs(a - b) > 0.1 && Math.abs(a - b) < 0.9),
);
const scales = fc.constantFrom(undefined, vector(1, 0.25, 0.5), vector(0.125, 1, 1));

/** Skewed, mirrored and partial solids. */
const solids = (name) =>
  fc.tuple(near(0, 0, 1), near(1, 0, 0), near(0, 1, 0), fc.constantFrom(1, -1), range, range).map(
    ([majorRadius, minorRadius, up, hand, [uMin, uMax], [vMin, vMax]]) =>
      new SOLIDS[name]({
        ...{ origin: vector(3, -2, 1), majorRadius, minorRadius, uMin, uMax, vMin, vMax },
        ...(name === 'Torus' ? { orientation: scale(up, hand * 0.1), ratio: 1.4 } : { orientation: scale(up, hand) }),
      }),
  );

const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 5, numRuns, endOnFailure: true });

describe('a solid', () => {
  const [majorRadius, minorRadius, orientation] = [vector(0, 0, 2), vector(3, 0, 1), vector(1, 0.5, 0)];
  const determinant = 3;
  const fine = constant(128);

  it.each([
    ['Cylinder', {}, PI],
    ['Cylinder', { uMin: 0.75, uMax: 0.25, vMin: 0.5 }, PI / 4],
    ['Cone', {}, PI / 3],
    ['Cone', { vMax: 0.5, uMax: 0.25 }, ((PI / 3) * (7 / 8)) / 4],
    ['Ellipsoid', {}, (4 * PI) / 3],
    ['Ellipsoid', { vMin: 2 / 3, uMax: 0.5 }, (5 * PI) / 48],
  ])('%s %j encloses the volume that geometry gives, with axes of either handedness', (name, part, unitVolume) => {
    for (const hand of [1, -1]) {
      const solid = new SOLIDS[name]({ majorRadius, minorRadius, orientation: scale(orientation, hand), ...part });
      expect(volumeOf(drawn(solid, fine)) / (determinant * unitVolume)).toBeCloseTo(1, 2);
    }
  });

  it('gives a torus the volume and area of Pappus', () => {
    const data = { majorRadius: vector(0, 0, 2), minorRadius: vector(2, 0, 0), orientation: vector(0, 0.5, 0) };
    expect(areaOf(drawn(new Torus(data), fine)) / (4 * PI * PI)).toBeCloseTo(1, 2);
    const half = new Torus({ ...data, ratio: 2, uMin: 0.5, vMax: 0.5 });
    expect(volumeOf(drawn(half, fine)) / ((PI * PI * 2 * 0.5) / 2)).toBeCloseTo(1, 2);
  });

  it.each(NAMES)('%s is watertight, with outward normals on the side that it is wound for', (name) => {
    holds(25, solids(name), (solid) => {
      const triangles = drawn(solid, constant(48, 24));
      expect(isWatertight(triangles)).toBe(true);
      expect(volumeOf(triangles)).toBeGreaterThan(0);
      expect(worstAgreement(triangles)).toBeGreaterThan(0.7);
    });
  });

  it.each(NAMES)('%s has each vertex of its wall where its texture coordinates say, with the true normal', (name) => {
    holds(15, solids(name), (solid) => {
      const at = (u, v) => wallAt(name, solid.shape, u, v);
      for (const { points, uvs, normals } of drawn(solid, constant(6, 5)).filter(({ face }) => face === 0)) {
        uvs.forEach(([u, v], k) => {
          expect(distance(points[k], at(u, v))).toBeLessThan(1e-12);
          const inside = Math.abs(v - 1) < 1e-9 ? v - 1e-6 : v + 1e-6;
          const du = subtract(at(u + 1e-4, inside), at(u - 1e-4, inside));
          const dv = subtract(at(u, inside + 1e-7), at(u, inside - 1e-7));
          expect(Math.abs(dot(normals[k], normalize(cross(du, dv))))).toBeCloseTo(1, 5);
        });
      }
    });
  });

  it.each(NAMES)('%s has no edge over a length limit, caps and diagonals included', (name) => {
    holds(20, solids(name), between(0.15, 0.6), scales, (solid, limit, factors) => {
      const triangles = drawn(solid, { method: 'length', limit, anisotropicScale: factors });
      const sides = triangles.map(({ points }) => {
        const [a, b, c] = points.map((point) => scaleBy(point, factors ?? vector(1, 1, 1)));
        return Math.max(distance(a, b), distance(b, c), distance(c, a));
      });
      expect(sides.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(limit);
      expect(isWatertight(triangles)).toBe(true);
    });
  });

  it.each(NAMES)('%s stays within a tolerance', (name) => {
    holds(15, solids(name), between(0.01, 0.1), scales, (solid, limit, factors) => {
      const measured = (point) => scaleBy(point, factors ?? vector(1, 1, 1));
      const at = (u, v) => measured(wallAt(name, solid.shape, u, v));
      let worst = 0;
      for (const { points, uvs, face } of drawn(solid, { method: 'tolerance', limit, anisotropicScale: factors })) {
        if (face !== 0) continue;
        for (const corners of [
          [0, 1],
          [1, 2],
          [2, 0],
          [0, 1, 2],
        ]) {
          const [u, v] = [0, 1].map((k) => corners.reduce((sum, i) => sum + uvs[i][k], 0) / corners.length);
          const point = measured(centerOf({ points: corners.map((i) => points[i]) }));
          worst = Math.max(worst, distanceToWall(at, point, u, v));
        }
      }
      expect(worst).toBeLessThanOrEqual(limit);
    });
  });

  it('does not over-tessellate: a sphere deviates by over half of the tolerance', () => {
    const triangles = drawn(new Ellipsoid(), { method: 'tolerance', limit: 0.001 });
    const depth = 1 - Math.min(...triangles.map((t) => dot(t.points[0], normalize(areaVector(t)))));
    expect(depth).toBeGreaterThan(0.0005);
    expect(depth).toBeLessThanOrEqual(0.001);
  });

  it.each(NAMES)('%s has a box that holds it, and touches it unless it is a torus', (name) => {
    holds(15, solids(name), fc.boolean(), (solid, caps) => {
      const box = boundsOf(solid.set({ caps }));
      const actual = boxOfPoints(drawn(solid, constant(64)).flatMap(({ points }) => points));
      for (const gap of [subtract(actual.min, box.min), subtract(box.max, actual.max)].flatMap(Object.values)) {
        expect(gap).toBeGreaterThan(-1e-12);
        expect(gap).toBeLessThan(name === 'Torus' ? 0.6 : 0.01);
      }
    });
  });

  it('has the exact box of a round torus', () => {
    expect(boundsOf(new Torus())).toEqual({ min: vector(-1.25, -0.25, -1.25), max: vector(1.25, 0.25, 1.25) });
  });

  it('takes constant counts over the range that is drawn', () => {
    const count = (solid, detail = constant(7, 5)) => drawn(solid, detail).length;
    expect(count(new Cylinder({ caps: false, uMax: 0.5 }))).toBe(2 * 7);
    expect(count(new Cylinder())).toBe(4 * 7);
    expect(count(new Cone({ caps: false }))).toBe(2 * 7 * 5 - 7);
    expect(count(new Ellipsoid())).toBe(2 * 7 * 5 - 2 * 7);
    expect(count(new Torus())).toBe(2 * 7 * 5);
    expect(count(new Ellipsoid(), constant(1))).toBe(6);
  });

  it('stays round under a length limit that is larger than it is', () => {
    expect(volumeOf(drawn(new Ellipsoid(), { method: 'length', limit: 100 })) / ((4 * PI) / 3)).toBeGreaterThan(0.98);
  });

  it.each([
    [new Torus({ uMax: 0.5, vMax: 0.5 }), { method: 'length', limit: 1e-300 }],
    [new Cylinder(), { method: 'tolerance', limit: 1e-15 }],
    [new Ellipse(), { method: 'length', limit: 1e-9 }],
  ])('is made coarser past the limit on elements (%#)', (geometry, detail) => {
    const { primitives, limited } = meshOf(geometry, detail);
    expect(limited).toBe(true);
    expect(primitives[0].count).toBeLessThanOrEqual(MAX_DRAWN_ELEMENTS);
    expect(primitives[0].count).toBeGreaterThan(MAX_DRAWN_ELEMENTS / 2);
  });

  it('gives each cap its own attributes, and leaves out those that are not named', () => {
    const [faceAttributes, topAttributes, interiorAttributes] = [1, 2, 3].map((specularControl) => ({
      specularControl,
    }));
    const caps = { top: true, interior: true };
    const triangles = drawn(new Cylinder({ uMax: 0.5, caps, faceAttributes, topAttributes, interiorAttributes }), fine);
    const areas = [1, 2, 3].map((id) => areaOf(triangles.filter((t) => t.primitive.attributes.specularControl === id)));
    [PI, PI / 2, 2].forEach((area, i) => expect(areas[i]).toBeCloseTo(area, 3));
    expect(meshOf(new Cylinder({ uMax: 0.5 })).primitives).toHaveLength(1);
  });

  it('has edges along its grid and round its caps, with no diagonals or spokes', () => {
    const directions = edgesOf(new Cylinder(), constant(4)).map(({ points: [a, b] }) => distance(a, b).toFixed(6));
    expect(new Set(directions)).toEqual(new Set(['1.414214', '1.000000']));
    expect(edgesOf(new Cylinder()).filter(({ points }) => points.some(({ x, z }) => x === 0 && z === 0))).toEqual([]);
  });

  it('completes the axes that are left out', () => {
    expect(new Cone().shape).toMatchObject({ orientation: { y: 1 }, majorRadius: { z: 1 }, minorRadius: { x: 1 } });
    for (const field of ['orientation', 'majorRadius', 'minorRadius']) {
      for (const given of [vector(0, 0, 2), vector(0, 2, 0), vector(1.2, 1.6, 0)]) {
        const { majorRadius, minorRadius, orientation } = new Cylinder({ [field]: given }).shape;
        expect(dot(cross(majorRadius, minorRadius), orientation)).toBeCloseTo(2, 12);
      }
    }
  });

  it.each([1e-150, 1e150])('has unit normals at a size of %d', (size) => {
    const [majorRadius, minorRadius] = [vector(0, 0, size), vector(size, 0, 0)];
    const triangles = drawn(new Torus({ majorRadius, minorRadius, uMax: 0.5 }), {
      method: 'tolerance',
      limit: size / 50,
    });
    expect(triangles.length).toBeLessThan(2000);
    expect(triangles.flatMap(({ normals }) => normals).every((n) => Math.abs(length(n) - 1) < 1e-6)).toBe(true);
  });
});

describe('Disk', () => {
  it('fills a sector of a ring, facing along major × minor', () => {
    const disk = new Disk({
      majorRadius: vector(0, 2, 0),
      minorRadius: vector(3, 1, 0),
      uMin: 0.9,
      uMax: 0.15,
      vMin: 0.5,
    });
    const triangles = drawn(disk, constant(200));
    expect(triangles.map(areaVector).reduce(add).z).toBeCloseTo(-6 * PI * 0.25 * 0.75, 3);
    expect(worstAgreement(triangles)).toBeCloseTo(1, 6);
  });

  it('is textured like a decal', () => {
    for (const { points, uvs } of drawn(new Disk({ vMax: 0.5 }), { method: 'length', limit: 0.3 })) {
      points.forEach(({ x, y }, k) =>
        expect(Math.hypot(uvs[k][0] - (1 + x) / 2, uvs[k][1] - (1 + y) / 2)).toBeLessThan(1e-15),
      );
    }
  });

  it('has its outline for edges, and a tight box', () => {
    expect(lengthOf(edgesOf(new Disk({ vMin: 0.5 }), constant(400)))).toBeCloseTo(3 * PI, 3);
    expect(lengthOf(edgesOf(new Disk({ uMax: 0.25 }), constant(400)))).toBeCloseTo(2 + PI / 2, 3);
    const { min, max } = boundsOf(new Disk({ uMin: 0.875, uMax: 0.125, vMin: 0.5 }));
    expect(
      distance(min, vector(Math.SQRT1_2 / 2, -Math.SQRT1_2, 0)) + distance(max, vector(1, Math.SQRT1_2, 0)),
    ).toBeLessThan(1e-12);
  });
});

describe('Ellipse', () => {
  it('has exactly the constant count, and passes through u = 0 when its range wraps', () => {
    const segments = drawn(new Ellipse({ uMin: 0.75, uMax: 0.25 }), constant(2));
    expect(segments.map(({ points }) => points)).toEqual([
      [vector(0, -1, 0), vector(1, 0, 0)],
      [vector(1, 0, 0), vector(0, 1, 0)],
    ]);
  });

  it('keeps to a length limit and to a tolerance, without waste', () => {
    const ellipse = new Ellipse({ majorRadius: vector(5, 0, 0), minorRadius: vector(4, 1, 0) });
    const longest = Math.max(...drawn(ellipse, { method: 'length', limit: 0.1 }).map((segment) => lengthOf([segment])));
    expect(longest).toBeLessThanOrEqual(0.1);
    expect(longest).toBeGreaterThan(0.09);
    const gaps = drawn(ellipse, { method: 'tolerance', limit: 0.001 }).map((segment) => {
      const angle = PI * (segment.uvs[0][0] + segment.uvs[1][0]);
      return distance(centerOf(segment), vector(5 * cos(angle) + 4 * sin(angle), sin(angle), 0));
    });
    expect(Math.max(...gaps)).toBeLessThanOrEqual(0.001);
    expect(Math.max(...gaps)).toBeGreaterThan(0.0009);
  });
});
