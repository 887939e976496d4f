/** Shapes in IGES, each with the area and any volume that geometry gives it. */
const { PI, sqrt, asinh } = Math;
const [ORIGIN, X, Z] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 0, 1],
];

const rectangle = (w, [u0, v0], [u1, v1]) =>
  w.polygon([
    [u0, v0, 0],
    [u1, v0, 0],
    [u1, v1, 0],
    [u0, v1, 0],
  ]);
const square = (w, range) => w.bilinear([ORIGIN, [4, 0, 0], [0, 4, 0], [4, 4, 0]], range);
const tube = (w, radius, height, ...angles) => w.revolution(w.line([radius, 0, 0], [radius, 0, height]), ...angles);
const disk = (w, radius, z) => w.trimmed(w.plane(Z, z), { inSpace: w.arc([0, 0, z], radius) });
const ball = (w, radius) => w.revolution(w.meridian(0, radius, -PI / 2, PI / 2));
const flat = (w, z) => w.add(190, [w.point([0, 0, z]), w.direction(Z)]);
const ballShell = (w, radius) => w.shell([[0, 0, radius]], [], [[w.add(196, [w.point(ORIGIN), radius]), true, [0]]]);

/** The loose faces of a cylinder, whose wall is trimmed in its own parameters. */
export function cylinderFaces(w, radius, height) {
  const wall = w.trimmed(tube(w, radius, height), { inParameters: rectangle(w, [0, 0], [1, 2 * PI]) });
  return [wall, disk(w, radius, 0), disk(w, radius, height)];
}

/** A solid whose wall has two rings and no seam. */
export function cylinderSolid(w, radius, height, entry) {
  const wall = w.add(192, [w.point(ORIGIN), w.direction(Z), radius, w.direction(X)], { form: 1 });
  const vertices = [0, height].map((z) => [radius, 0, z]);
  const edges = [0, height].map((z, i) => [w.arc([0, 0, z], radius), i + 1, i + 1]);
  return w.solid(
    w.shell(vertices, edges, [
      [wall, true, [1], [-2]],
      [flat(w, 0), false, [1]],
      [flat(w, height), true, [2]],
    ]),
    [],
    entry,
  );
}

/** A circle of radius 1 on a sphere of radius 2, about the y axis, so that it avoids the seam and the poles. */
function sideCircle(w, sign) {
  return w.arc(ORIGIN, 1, 0, 0, { matrix: w.add(124, [1, 0, 0, 0, 0, 0, 1, sqrt(3), 0, sign, 0, 0]) });
}

const CYLINDER = { area: 20 * PI, volume: 12 * PI };
const CAP_AREA = 4 * PI * (2 - sqrt(3));

export const SHAPES = {
  'six loose B-spline faces': { build: (w) => w.cubeFaces(2), area: 24, volume: 8 },
  'a loose cube with a void': { build: (w) => [w.cubeFaces(3), w.cubeFaces(1, [1, 1, 1])], area: 60, volume: 26 },
  'loose spheres, one within the other': {
    build: (w) => [ball(w, 2), ball(w, 1)],
    area: 20 * PI,
    volume: (28 * PI) / 3,
  },
  'a B-spline surface with a narrower range': { build: (w) => square(w, [0.25, 1, 0, 0.5]), area: 6 },
  'a hole in parameters, with no outer loop': {
    build: (w) => w.trimmed(square(w), null, [{ inParameters: w.arc([0.5, 0.5, 0], 0.25) }]),
    area: 16 - PI,
  },
  'a hole in space, with no outer loop': {
    build: (w) => w.trimmed(square(w), null, [{ inSpace: w.arc([2, 2, 0], 1) }]),
    area: 16 - PI,
  },
  'a clockwise outer loop': {
    build: (w) => w.trimmed(square(w), { inParameters: rectangle(w, [0.5, 0], [0, 0.5]) }),
    area: 4,
  },
  'a bounded surface with a reversed curve': {
    build(w) {
      const surface = square(w);
      const sides = [
        [w.line(ORIGIN, [4, 0, 0]), 1, 0],
        [w.line([0, 3, 0], [4, 0, 0]), 2, 0],
        [w.line([0, 3, 0], ORIGIN), 1, 0],
      ];
      w.add(143, [0, surface, 1, w.add(141, [0, 1, surface, 3, ...sides.flat()])]);
    },
    area: 6,
  },
  'a bounded plane with a hole': {
    build(w) {
      const [parent, child] = [2, 1].map((radius, i) =>
        w.add(108, [...Z, 0, w.arc(ORIGIN, radius), 0, 0, 0, 0], { form: 1 - 2 * i }),
      );
      w.add(402, [1, 1, parent, child], { form: 9 });
    },
    area: 3 * PI,
  },
  'a cylinder trimmed by angles': { build: (w) => cylinderFaces(w, 2, 3), ...CYLINDER },
  'a cylinder trimmed in space, along its seam': {
    build(w) {
      const top = w.arc(ORIGIN, 2, 0, 0, { matrix: w.add(124, [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 3]) });
      const loop = [w.arc(ORIGIN, 2), w.line([2, 0, 0], [2, 0, 3]), top, w.line([2, 0, 3], [2, 0, 0])];
      return [w.trimmed(tube(w, 2, 5), { inSpace: w.composite(loop) }), disk(w, 2, 0), disk(w, 2, 3)];
    },
    ...CYLINDER,
  },
  'a cylinder between two rings in space': {
    build: (w) => [
      w.trimmed(tube(w, 2, 5), { inSpace: w.arc(ORIGIN, 2) }, [{ inSpace: w.arc([0, 0, 3], 2) }]),
      disk(w, 2, 0),
      disk(w, 2, 3),
    ],
    ...CYLINDER,
  },
  'a circle in the angle and the height of a cylinder': {
    build: (w) => w.trimmed(tube(w, 2, 3, 1, 4), { inParameters: w.arc([0.5, 2, 0], 0.4) }),
    area: 6 * PI * 0.4 ** 2,
  },
  'angles that cross the seam': {
    build: (w) => w.trimmed(tube(w, 2, 3), { inParameters: rectangle(w, [0, -1], [1, 1]) }),
    area: 12,
  },
  'trim curves in degrees, which those in space overrule': {
    build(w) {
      const top = w.arc(ORIGIN, 2, -1, 0, { matrix: w.add(124, [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 3]) });
      const [x, y] = [2 * Math.cos(1), 2 * Math.sin(1)];
      const loop = [w.arc(ORIGIN, 2, 0, 1), w.line([x, y, 0], [x, y, 3]), top, w.line([2, 0, 3], [2, 0, 0])];
      w.trimmed(tube(w, 2, 3), { inSpace: w.composite(loop), inParameters: rectangle(w, [0, 0], [1, 180 / PI]) });
    },
    area: 6,
  },
  'a zone of a sphere, by latitudes': {
    build: (w) => w.trimmed(ball(w, 2), { inParameters: rectangle(w, [0, 0], [PI / 6, 1]) }),
    area: 2,
  },
  'a cap of a sphere': { build: (w) => w.trimmed(ball(w, 2), { inSpace: sideCircle(w, 1) }), area: CAP_AREA },
  'a cap whose rim runs the other way': {
    build: (w) => w.trimmed(ball(w, 2), { inSpace: sideCircle(w, -1) }),
    area: CAP_AREA,
  },
  'a revolved composite curve': {
    build: (w) => w.revolution(w.composite([w.line(ORIGIN, [2, 0, 0]), w.meridian(0, 2, 0, PI / 2)])),
    area: 12 * PI,
    volume: (16 * PI) / 3,
  },
  'a trim in the parameter of a composite curve': {
    build(w) {
      const surface = w.revolution(w.composite([w.line(ORIGIN, [2, 0, 0]), w.meridian(0, 2, 0, PI / 2)]));
      w.trimmed(surface, { inParameters: rectangle(w, [1, 0], [1 + PI / 6, 1]) });
    },
    area: 2,
  },
  'a tabulated cylinder': {
    build: (w) =>
      w.trimmed(w.add(122, [w.arc(ORIGIN, 2, 0, 3), 2, 0, 5]), { inParameters: rectangle(w, [0, 0], [0.1, 0.5]) }),
    area: 1.5,
  },
  'a ruled cone': {
    build: (w) => w.add(118, [w.arc(ORIGIN, 4), w.arc([0, 0, 4], 1), 0, 1], { form: 1 }),
    area: 25 * PI,
  },
  'a surface ruled to a point': {
    build: (w) => w.add(118, [w.arc(ORIGIN, 3), w.point([0, 0, 4]), 0, 1]),
    area: 15 * PI,
  },
  'a ruled surface with a reversed rail': {
    build: (w) => w.add(118, [w.line(ORIGIN, [2, 0, 0]), w.line([2, 3, 0], [0, 3, 0]), 1, 1]),
    area: 6,
  },
  'a surface ruled by arc length': {
    build: (w) =>
      w.add(118, [
        w.arc(ORIGIN, 2, 0, 2),
        w.composite([w.arc([0, 0, 3], 2, 0, 0.3), w.arc([0, 0, 3], 2, 0.3, 2)]),
        0,
        1,
      ]),
    area: 12,
  },
  'an offset toward the axis': { build: (w) => w.add(140, [0, -1, 0, 0.5, tube(w, 2, 3, 0, PI)]), area: 4.5 * PI },
  'a trimmed offset away from the axis': {
    build: (w) =>
      w.trimmed(w.add(140, [0, 1, 0, 1, tube(w, 2, 3, 0, PI)]), { inParameters: rectangle(w, [0, 1], [0.5, 2]) }),
    area: 4.5,
  },
  'a polynomial surface of two patches': {
    build(w) {
      // The surface is (u, v, u²), with a break at u = 1.
      const cubic = (...values) => [...values, ...new Array(16 - values.length).fill(0)];
      const patch = (u) => [
        ...cubic(u, 1),
        ...cubic(0, 0, 0, 0, 1),
        ...cubic(u * u, 2 * u, 1),
        ...new Array(48).fill(0),
      ];
      w.add(114, [3, 1, 2, 1, 0, 1, 3, 0, 2, ...patch(0), ...patch(1), ...new Array(96).fill(0)]);
    },
    area: 3 * sqrt(37) + asinh(6) / 2,
  },
  'an analytic cylinder, as a solid': { build: (w) => cylinderSolid(w, 2, 3), ...CYLINDER },
  'an analytic cone, with a vertex at its apex': {
    build(w) {
      const wall = w.add(194, [w.point(ORIGIN), w.direction(Z), 0, 45]);
      w.solid(
        w.shell(
          [ORIGIN, [2, 0, 2]],
          [[w.arc([0, 0, 2], 2), 2, 2]],
          [
            [wall, true, [-1], [0]],
            [flat(w, 2), true, [1]],
          ],
        ),
      );
    },
    area: 4 * PI * (1 + sqrt(2)),
    volume: (8 * PI) / 3,
  },
  'an analytic sphere with a void': {
    build: (w) => w.solid(ballShell(w, 2), [ballShell(w, 1)]),
    area: 20 * PI,
    volume: (28 * PI) / 3,
  },
  'an analytic torus': {
    build: (w) => w.add(198, [w.point(ORIGIN), w.direction(X), 3, 1]),
    area: 12 * PI ** 2,
    volume: 6 * PI ** 2,
  },
  'an analytic cylinder trimmed in degrees': {
    build(w) {
      const surface = w.add(192, [w.point(ORIGIN), w.direction(Z), 2, w.direction(X)], { form: 1 });
      w.trimmed(surface, { inParameters: rectangle(w, [0, 0], [90, 3]) });
    },
    area: 3 * PI,
  },
};
