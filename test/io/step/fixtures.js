/** Shapes with every kind of surface, seam and pole, each with its area and volume from elementary geometry. */
import {
  circularArc,
  Curve,
  cylinderSurface,
  fullCircle,
  revolve,
  sphereSurface,
  Surface,
  torusSurface,
} from 'qd3d/nurbs';
import { back, flag, ORIGIN, X, Y, Z } from './writer.js';

const { PI, SQRT2, sqrt, cos, sin } = Math;
const xyz = ([x, y, z]) => ({ x, y, z });
const MINUS_Y = [0, -1, 0];

const sphere = (w, radius, ...placement) => w.item('SPHERICAL_SURFACE', w.axes(...placement), radius);
const torus = (w, major, minor) => w.item('TOROIDAL_SURFACE', w.axes(), major, minor);
const revolution = (w, profile) =>
  w.item('SURFACE_OF_REVOLUTION', profile, w.item('AXIS1_PLACEMENT', w.point(ORIGIN), w.direction(Z)));
const vertexLoop = (w, position) => w.item('VERTEX_LOOP', w.vertex(position).name);

/** A cylinder of radius 2 and height 5 on the given side surface. */
const can = (surface, { seam = false, sense = true, loopsWrong = false, angle = 0 } = {}) => ({
  area: 28 * PI,
  volume: 20 * PI,
  build(w) {
    const [low, high] = [0, 5].map((z) => w.vertex([2 * cos(angle), 2 * sin(angle), z]));
    const [bottom, top, side] = [w.ring(2, 0, low), w.ring(2, 5, high), w.edge(low, high)];
    const rings = loopsWrong ? [[back(bottom)], [back(top)]] : [[back(top)], [bottom]];
    return w.solid([
      w.face(surface(w), seam ? [[bottom, side, back(top), back(side)]] : rings, sense),
      w.face(w.plane([0, 0, 5]), [[top]]),
      w.face(w.plane(), [[back(bottom)]], false),
    ]);
  },
});
const analyticCylinder = (w, radius = 2) => w.item('CYLINDRICAL_SURFACE', w.axes([0, 0, -7], Z, Y), radius);
const splineCylinder = (w, radius = 2) => w.bSplineSurface(cylinderSurface({ radius, height: 5 }));

/** A cone of radius 3 and height 4 with its apex up. */
const pointed = (surface, { seam = false, sense = true, units } = {}) => ({
  area: 24 * PI,
  volume: 12 * PI,
  units,
  build(w) {
    const foot = w.vertex([3, 0, 0]);
    const [base, side] = [w.ring(3, 0, foot), w.edge(foot, w.vertex([0, 0, 4]))];
    return w.solid([
      w.face(surface(w), [seam ? [base, side, back(side)] : [base]], sense),
      w.face(w.plane(), [[back(base)]], false),
    ]);
  },
});
const HALF_ANGLE = Math.atan(3 / 4);

/** The half of a ball of radius 2 that has a positive y, whose one edge passes through both poles. */
const halfBall = (surface) => ({
  area: 12 * PI,
  volume: (16 * PI) / 3,
  build(w) {
    const vertex = w.vertex([SQRT2, 0, SQRT2]);
    const edge = w.edge(vertex, vertex, w.circle(2, ORIGIN, Y));
    return w.solid([w.face(surface(w), [[edge]]), w.face(w.plane(ORIGIN, MINUS_Y), [[back(edge)]])]);
  },
});

/** A ball of radius 5 less a cap of height 1, which is cut off across the given axis. */
const cutBall = (surface, axis, onRim) => ({
  area: 90 * PI + 9 * PI,
  volume: (500 * PI) / 3 - (14 * PI) / 3,
  build(w) {
    const [center, vertex] = [axis.map((value) => 4 * value), w.vertex(onRim)];
    const edge = w.edge(vertex, vertex, w.circle(3, center, axis));
    return w.solid([w.face(surface(w), [[back(edge)]]), w.face(w.plane(center, axis), [[edge]])]);
  },
});

/** A bend of a pipe of radius 1, which turns through an angle at a distance of 4 from the z axis. */
const bend = (surface, angle) => ({
  area: 8 * PI * angle + 2 * PI,
  volume: 4 * PI * angle,
  build(w) {
    const ends = [0.5, 0.5 + angle].map((a) => {
      const [center, normal] = [
        [4 * cos(a), 4 * sin(a), 0],
        [-sin(a), cos(a), 0],
      ];
      const vertex = w.vertex([center[0], center[1], 1]);
      return { edge: w.edge(vertex, vertex, w.circle(1, center, normal)), plane: w.plane(center, normal) };
    });
    return w.solid([
      w.face(surface(w), [[ends[0].edge], [back(ends[1].edge)]]),
      w.face(ends[0].plane, [[back(ends[0].edge)]], false),
      w.face(ends[1].plane, [[ends[1].edge]]),
    ]);
  },
});

const whole = (surface, position, area, volume) => ({
  area,
  volume,
  build: (w) => w.solid([w.face(surface(w), [vertexLoop(w, position)])]),
});

/** A plane face between a curve and its chord. */
const segment = (curve, from, to, area, sense = true) => ({
  area,
  build(w) {
    const [a, b] = [w.vertex(from), w.vertex(to)];
    return w.sheet([w.face(w.plane(), [[w.edge(a, b, curve(w), sense), w.edge(b, a)]])]);
  },
});

const surfaceSet = (surface, area, units) => ({ area, units, build: (w) => w.item('GEOMETRIC_SET', [surface(w)]) });

const grid = (w, count) =>
  Array.from({ length: count }, (_, i) => Array.from({ length: count }, (_, j) => w.point([i, j, 0])));
const impliedKnots = (type, degree, count) => (w) =>
  w.item(type, `${degree}`, `${degree}`, grid(w, count), '.UNSPECIFIED.', '.F.', '.F.', '.F.');

function pcurve(w, surface, curve) {
  const context = w.add(
    "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))",
  );
  return w.item('PCURVE', surface, w.item('DEFINITIONAL_REPRESENTATION', [curve], context));
}

function boundary(w, type, curves) {
  return w.item(
    type,
    curves.map((curve) => w.add(`COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,${curve})`)),
    '.F.',
  );
}

/** A tube of radius 2 and height 5 whose knots are not clamped, and whose section is a rounded square. */
function periodicTube() {
  const row = (z) =>
    [
      [2, 2],
      [-2, 2],
      [-2, -2],
      [2, -2],
    ].map(([x, y]) => ({ x, y, z }));
  return Surface.fromPoints([row(0), row(5)], { uClosed: true, uDegree: 2 });
}

export const SHAPES = {
  'a cylinder between two rings': can(analyticCylinder),
  'a cylinder with a seam edge': can(analyticCylinder, { seam: true, angle: 1 }),
  'a cylinder with a ring that runs the wrong way': can(analyticCylinder, { loopsWrong: true }),
  'a cylinder whose face has the wrong sense': can(analyticCylinder, { sense: false }),
  'a closed B-spline between two rings': can(splineCylinder, { angle: 2 }),
  'a closed B-spline with a seam edge on its own seam': can(splineCylinder, { seam: true }),
  'a closed B-spline with a seam edge elsewhere': can(splineCylinder, { seam: true, angle: 4 }),
  'a B-spline whose edges lie off it': { ...can((w) => splineCylinder(w, 2.001), { seam: true }), precision: 2e-3 },
  'a B-spline that is not quite closed': {
    ...can(
      (w) =>
        w.bSplineSurface(
          revolve(
            Curve.fromPoints(
              [
                [2, 0, 0],
                [2, 0, 5],
              ].map(xyz),
            ),
            { angle: 2 * PI - 2e-4 },
          ),
        ),
      { seam: true },
    ),
    precision: 1e-4,
  },
  'an extruded circle': can((w) => w.item('SURFACE_OF_LINEAR_EXTRUSION', w.circle(2, [0, 0, 9]), w.vector([0, 0, 3]))),
  'a revolved line': can((w) => revolution(w, w.line([0, -2, 1], [0, -2, 3]))),
  'a revolved line that runs downward': can(
    (w) => revolution(w, w.trimmed(w.line([2, 0, 0], [2, 0, 5]), 1, 0, false)),
    { sense: false },
  ),
  'an offset cylinder': can((w) => w.item('OFFSET_SURFACE', analyticCylinder(w, 3), -1, '.F.')),
  'an offset B-spline': {
    ...can((w) => w.item('OFFSET_SURFACE', splineCylinder(w, 1.5), 0.5, '.F.')),
    precision: 1e-4,
  },
  'a scaled replica of a cylinder': can((w) => {
    const operator = w.add(`CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,${w.point(ORIGIN)},2.,$)`);
    return w.item('SURFACE_REPLICA', analyticCylinder(w, 1), operator);
  }),
  'a cone with no edge to its apex': pointed((w) =>
    w.item('CONICAL_SURFACE', w.axes(ORIGIN, [0, 0, -1]), 3, HALF_ANGLE),
  ),
  'a cone with a seam edge and no radius at its origin': pointed(
    (w) => w.item('CONICAL_SURFACE', w.axes([0, 0, 4], [0, 0, -1]), 0, HALF_ANGLE),
    { seam: true },
  ),
  'a cone in degrees': pointed(
    (w) => w.item('CONICAL_SURFACE', w.axes(ORIGIN, [0, 0, -1]), 3, (HALF_ANGLE * 180) / PI),
    { units: { degrees: true } },
  ),
  'the far nappe of a cone': pointed((w) => w.item('CONICAL_SURFACE', w.axes([0, 0, 8]), 3, HALF_ANGLE)),
  'a B-spline cone': pointed(
    (w) =>
      w.bSplineSurface(
        revolve(
          Curve.fromPoints(
            [
              [3, 0, 0],
              [0, 0, 4],
            ].map(xyz),
          ),
        ),
      ),
    { seam: true },
  ),
  'a whole sphere': whole((w) => sphere(w, 2), [0, 0, 2], 16 * PI, (32 * PI) / 3),
  'a whole revolved semicircle': whole(
    (w) =>
      revolution(
        w,
        w.bSplineCurve(circularArc({ radius: 2, axis: xyz(MINUS_Y), startAngle: -PI / 2, endAngle: PI / 2 })),
      ),
    [0, 0, 2],
    16 * PI,
    (32 * PI) / 3,
  ),
  'a sphere with a seam edge': {
    area: 16 * PI,
    volume: (32 * PI) / 3,
    build(w) {
      const seam = w.edge(w.vertex([0, 0, -2]), w.vertex([0, 0, 2]), w.circle(2, ORIGIN, X));
      return w.solid([w.face(sphere(w, 2), [[seam, back(seam)]])]);
    },
  },
  'a hemisphere whose edge passes through the poles': halfBall((w) => sphere(w, 2)),
  'a B-spline hemisphere whose edge passes through the poles': halfBall((w) =>
    w.bSplineSurface(sphereSurface({ radius: 2, xAxis: xyz([1, 1, 0]) })),
  ),
  'a sphere that is cut across its axis': cutBall((w) => sphere(w, 5), Z, [3, 0, 4]),
  'a sphere that is cut beside its axis': cutBall((w) => sphere(w, 5), X, [4, 3, 0]),
  'a sphere whose cut passes through a pole': cutBall((w) => sphere(w, 5, ORIGIN, [4, 0, 3]), X, [4, 3, 0]),
  'a sphere whose cut just misses a pole': cutBall((w) => sphere(w, 5, ORIGIN, [4, 0, 3.01]), X, [4, 3, 0]),
  'a B-spline sphere that is cut across its seam': cutBall(
    (w) => w.bSplineSurface(sphereSurface({ radius: 5 })),
    X,
    [4, 3, 0],
  ),
  'a whole torus': whole((w) => torus(w, 4, 1), [5, 0, 0], 16 * PI * PI, 8 * PI * PI),
  'a torus with two seam edges': {
    area: 16 * PI * PI,
    volume: 8 * PI * PI,
    build(w) {
      const vertex = w.vertex([0, 4, 1]);
      const [around, across] = [w.ring(4, 1, vertex), w.edge(vertex, vertex, w.circle(1, [0, 4, 0], X))];
      return w.solid([w.face(torus(w, 4, 1), [[around, across, back(around), back(across)]])]);
    },
  },
  'a short bend of a torus': bend((w) => torus(w, 4, 1), 1),
  'a long bend of a torus': bend((w) => torus(w, 4, 1), 6),
  'a long bend of a B-spline torus': bend((w) => w.bSplineSurface(torusSurface({ majorRadius: 4, minorRadius: 1 })), 6),
  'the inner part of a self-intersecting torus': whole(
    (w) => w.item('DEGENERATE_TOROIDAL_SURFACE', w.axes(), 1, 2, flag(false)),
    [0, 0, sqrt(3)],
    8 * PI * (sqrt(3) - PI / 3),
    2 * PI * (3 * sqrt(3) - (4 * PI) / 3),
  ),
  'a hyperboloid from a skew line': {
    // The radius is √(1 + z²), so the area is 2π ∫ √(1 + 2z²) dz.
    area: 2 * PI * (sqrt(3) + Math.asinh(SQRT2) / SQRT2),
    build: (w) =>
      w.sheet([w.face(revolution(w, w.line(X, [1, 1, 1])), [[w.ring(SQRT2, -1)], [back(w.ring(SQRT2, 1))]])]),
  },
  'a tube with unclamped knots': {
    // Each quarter is a parabola, whose length is 2 + √2 asinh 1.
    area: 20 * (2 + SQRT2 * Math.asinh(1)),
    build(w) {
      const tube = periodicTube();
      const [bottom, top] = [0, 1].map((v) => {
        const { x, y, z } = tube.pointAt(0.3, v);
        const vertex = w.vertex([x, y, z]);
        const controlPoints = tube.controlPoints.slice(v * tube.numColumns, (v + 1) * tube.numColumns);
        return w.edge(vertex, vertex, w.bSplineCurve({ degree: 2, controlPoints, knots: tube.uKnots }));
      });
      return w.sheet([w.face(w.bSplineSurface(tube), [[bottom], [back(top)]])]);
    },
  },
  'a cylinder that is cut by an ellipse': {
    area: 4 * PI + 20 * PI + 4 * PI * SQRT2,
    volume: 20 * PI,
    build(w) {
      const [vertex, normal] = [w.vertex([0, 2, 5]), [-1, 0, 1]];
      const [bottom, top] = [
        w.ring(2, 0),
        w.edge(vertex, vertex, w.item('ELLIPSE', w.axes([0, 0, 5], normal, [1, 0, 1]), 2 * SQRT2, 2)),
      ];
      return w.solid([
        w.face(analyticCylinder(w), [[bottom], [back(top)]]),
        w.face(w.plane([0, 0, 5], normal), [[top]]),
        w.face(w.plane(), [[back(bottom)]], false),
      ]);
    },
  },
  'the short arc of a circle': segment((w) => w.circle(2), [2, 0, 0], [0, 2, 0], PI - 2),
  'the long arc of a circle, against its sense': segment(
    (w) => w.circle(2, ORIGIN, [0, 0, -1]),
    [0, 2, 0],
    [2, 0, 0],
    3 * PI + 2,
    false,
  ),
  'an arc across the ends of a closed B-spline': segment(
    (w) => w.bSplineCurve(fullCircle({ radius: 2 })),
    [SQRT2, -SQRT2, 0],
    [SQRT2, SQRT2, 0],
    PI - 2,
  ),
  'a parabola': segment((w) => w.item('PARABOLA', w.axes(), 0.25), [1, 1, 0], [1, -1, 0], 4 / 3, false),
  'a hyperbola': segment(
    (w) => w.item('HYPERBOLA', w.axes(), 1, 1),
    [Math.cosh(1), Math.sinh(1), 0],
    [Math.cosh(1), -Math.sinh(1), 0],
    Math.sinh(2) / 2 - 1,
    false,
  ),
  'a polyline': segment(
    (w) =>
      w.item(
        'POLYLINE',
        [[2, 0, 0], [2, 1, 0], [0, 3, 0], ORIGIN].map((p) => w.point(p)),
      ),
    [2, 0, 0],
    ORIGIN,
    4,
  ),
  'an offset curve': {
    ...segment((w) => w.item('OFFSET_CURVE_3D', w.circle(3), 1, '.F.', w.direction(Z)), [2, 0, 0], [0, 2, 0], PI - 2),
    precision: 1e-4,
  },
  'a faceted cube': {
    area: 24,
    volume: 8,
    build: (w) => w.item('FACETED_BREP', w.item('CLOSED_SHELL', w.cubeFacets(2))),
  },
  ...Object.fromEntries(
    [false, true].map((orientation) => [
      `a cube with a void whose orientation is ${flag(orientation)}`,
      {
        area: 54 + 6,
        volume: 27 - 1,
        build(w) {
          const cavity = w.item(
            'ORIENTED_CLOSED_SHELL',
            '*',
            w.item('CLOSED_SHELL', w.cubeFacets(1, 1)),
            flag(orientation),
          );
          return w.item('BREP_WITH_VOIDS', w.item('CLOSED_SHELL', w.cubeFacets(3)), [cavity]);
        },
      },
    ]),
  ),
  'a Bézier surface': surfaceSet(impliedKnots('BEZIER_SURFACE', 2, 5), 16),
  'a quasi-uniform surface': surfaceSet(impliedKnots('QUASI_UNIFORM_SURFACE', 3, 5), 16),
  'a uniform surface': surfaceSet(impliedKnots('UNIFORM_SURFACE', 3, 5), 4),
  'a rectangle on a cylinder, across its seam': {
    ...surfaceSet(
      (w) => w.item('RECTANGULAR_TRIMMED_SURFACE', analyticCylinder(w), 330, 60, 1, 4, '.T.', '.T.'),
      3 * PI,
      { degrees: true },
    ),
    precision: 1e-4,
  },
  'a surface that is bounded by curves in its parameters': {
    ...surfaceSet(
      (w) => {
        const surface = analyticCylinder(w);
        const corners = [
          [0, 0],
          [3, 0],
          [3, 4],
          [0, 4],
        ];
        const sides = corners.map((corner, i) =>
          pcurve(w, surface, w.trimmed(w.line(corner, corners[(i + 1) % 4]), 0, 1)),
        );
        const hole = pcurve(w, surface, w.item('CIRCLE', w.item('AXIS2_PLACEMENT_2D', w.point([1.5, 2]), '$'), 1));
        return w.item(
          'CURVE_BOUNDED_SURFACE',
          surface,
          [boundary(w, 'OUTER_BOUNDARY_CURVE', sides), boundary(w, 'BOUNDARY_CURVE', [hole])],
          '.F.',
        );
      },
      2 * (12 - PI),
    ),
    precision: 1e-4,
  },
  'a surface with a hole and an implicit outer boundary': surfaceSet((w) => {
    const hole = boundary(w, 'BOUNDARY_CURVE', [w.circle(1, [2, 2, 0])]);
    return w.item('CURVE_BOUNDED_SURFACE', impliedKnots('BEZIER_SURFACE', 2, 5)(w), [hole], '.T.');
  }, 16 - PI),
};
