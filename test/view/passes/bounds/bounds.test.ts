import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { circle, loop, rectangle, roundHole, trimmedSheet } from '../../../nurbs/fixtures.js';
import { recordedView } from '../../../support/recorder.js';
import { arcData, distance, point, seeded, sphereData } from '../../../support/shapes.js';
import { bothModes, expectAt, moved, SURFACES, triangleAt } from '../pick/scenes.js';

const { BoxBounds, DisplayGroup, NURBCurve, NURBSurface, Point, ScaleTransform, SphereBounds, View } = qd3d;

const turn = new qd3d.RotateAboutAxisTransform({ origin: point(0, 0), orientation: point(1, 2, 3), radians: 1 });
const eighth = new qd3d.RotateTransform({ axis: 'z', radians: Math.PI / 4 });
const dots = (points) => points.map((point) => new Point({ point }));
const sphereOf = (content, method) => new View().bounds(content, new SphereBounds({ method }));

function expectBox(box, min, max, tolerance = 1e-11) {
  expectAt(box.min, point(...min), tolerance);
  expectAt(box.max, point(...max), tolerance);
}

function expectSphere(sphere, origin, radius) {
  expect(sphere.radius).toBeCloseTo(radius, 8);
  expectAt(sphere.origin, origin, 1e-4);
}

const ends = [point(1, 0, 2), point(0, 1)];
const SHAPES = [
  ...SURFACES,
  ['Point', { point: ends[0] }],
  ['Line', { vertices: ends }],
  ['PolyLine', { vertices: [...ends, point(-1, -1)] }],
  ['Ellipse', { uMin: 0.8, uMax: 0.3 }],
  ['Torus', { uMax: 0.3, vMin: 0.4, vMax: 0.7 }],
  ['Cone', { uMin: 0.1, uMax: 0.4, vMax: 0.5 }],
  ['NURBCurve', arcData()],
  ['Marker', { position: ends[0], xOffset: 50, bitmap: { width: 1, height: 1, image: Uint8Array.of(128) } }],
];

describe.each(SHAPES)('the bounds of a %s', (name, data) => {
  it('fit tightly around what is drawn, under a skewed transform and in both modes', () => {
    const { view, recorder } = recordedView();
    const state = [
      new qd3d.SubdivisionStyle({ method: 'worldTolerance', c1: 1e-3 }),
      new ScaleTransform(point(1, -1.5, 0.5)),
      turn,
    ];
    view.render([...state, new qd3d[name](data)]);
    const vertices = recorder.instances.flatMap(({ vertices }) => vertices.map(({ x, y, z }) => point(x, y, z + 10)));
    const [min, max] = [Math.min, Math.max].map((most) =>
      ['x', 'y', 'z'].map((axis) => vertices.map((p) => p[axis]).reduce((a, b) => most(a, b))),
    );
    for (const shape of bothModes(name, data)) {
      const content = () =>
        [...state, shape].forEach((item) => (typeof item === 'function' ? item(view) : view.submit(item)));
      const [box, rough] = [view.bounds(content), view.bounds(content, new BoxBounds({ method: 'approximate' }))];
      expectBox(box, min, max, 2e-3);
      ['x', 'y', 'z'].forEach((axis, i) => {
        const order = [rough.min[axis], box.min[axis], min[i], max[i], box.max[axis], rough.max[axis]];
        order.slice(1).forEach((value, k) => expect(value).toBeGreaterThan(order[k] - 1e-5));
      });
      const [sphere, roughSphere] = ['exact', 'approximate'].map((method) =>
        view.bounds(content, new SphereBounds({ method })),
      );
      const beyond = ({ origin, radius }) =>
        vertices.reduce((most, p) => Math.max(most, distance(p, origin)), 0) - radius;
      expect(beyond(sphere)).toBeGreaterThan(-2e-3);
      expect(Math.max(beyond(sphere), beyond(roughSphere), sphere.radius - roughSphere.radius)).toBeLessThan(1e-5);
    }
  });
});

describe('boxes', () => {
  it('contain a NURB itself, whatever its control points and subdivision', () => {
    const coarsest = new qd3d.SubdivisionStyle({ method: 'constant', c1: 1, c2: 1 });
    expectBox(
      new View().bounds([coarsest, moved(5, 0, 0, turn, new NURBSurface(sphereData(2)))]),
      [3, -2, -2],
      [7, 2, 2],
    );
    expectBox(
      new View().bounds([eighth, new NURBCurve(arcData())]),
      [-Math.SQRT1_2, Math.SQRT1_2, 0],
      [Math.SQRT1_2, 1, 0],
    );
  });

  it('contain each shape’s box when approximate', () => {
    const box = new View().bounds([eighth, new NURBSurface(sphereData())], new BoxBounds({ method: 'approximate' }));
    expectBox(box, [-Math.SQRT2, -Math.SQRT2, -1], [Math.SQRT2, Math.SQRT2, 1]);
  });

  it('leave out what is trimmed away', () => {
    const boxOf = (...loops) => new View().bounds(new NURBSurface(trimmedSheet(...loops)));
    expectBox(boxOf(loop(circle(0.2, 0.5, 0.4))), [0.3, 0.2, 0], [0.7, 0.6, 0]);
    expectBox(boxOf(loop(circle(0.5, 0.5, -0.3))), [0.1, 0, 0], [0.9, 0.2, 0]);
    const right = 0.55 - Math.sqrt(0.15 ** 2 - 0.1 ** 2);
    expectBox(boxOf(rectangle(0, 0.4, 0.5, 0.6), roundHole(0.15, 0.55, 0.5)), [0, 0.4, 0], [right, 0.6, 0]);
    expect(boxOf(rectangle(2, 2, 3, 3))).toBeNull();
  });

  it('follow a projective transform, and refuse one that sends a shape to infinity', () => {
    const taper = (rate) => new qd3d.MatrixTransform([1, 0, 0, rate, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
    expectBox(new View().bounds([taper(0.5), triangleAt(0)]), [-2, -2, 0], [1, 4, 0]);
    const reach = 1 / Math.sqrt(0.75);
    expectBox(
      new View().bounds([taper(0.5), new NURBSurface(sphereData())]),
      [-2, -reach, -reach],
      [2 / 3, reach, reach],
      2e-3,
    );
    expect(sphereOf([taper(0.5), ...dots([point(-1, 0), point(2, 0)])]).radius).toBeCloseTo(1.5, 12);
    expect(() => new View().bounds([taper(2), triangleAt(0)])).toThrow(/beyond the range/);
  });
});

describe('spheres', () => {
  it('are the smallest there are', () => {
    const tetrahedron = [point(1, 1, 1), point(1, -1, -1), point(-1, 1, -1), point(-1, -1, 1)];
    expectSphere(sphereOf([turn, ...dots(tetrahedron)]), point(0, 0), Math.sqrt(3));
    expectSphere(sphereOf(dots([point(0, 0), point(4, 0), point(1, 1)])), point(2, 0), 2);
    expectSphere(sphereOf(dots([point(1, 2, 3), point(1, 2, 3)])), point(1, 2, 3), 0);
    expectSphere(sphereOf(moved(1, 2, 3, turn, new NURBSurface(sphereData(2)))), point(1, 2, 3), 2);
    expectSphere(sphereOf([new qd3d.Ellipsoid({}), new NURBSurface(sphereData(2, point(5, 0)))]), point(3, 0), 4);
    expectSphere(sphereOf(new qd3d.Cone({ orientation: point(0, 2) })), point(0, 0.75), 1.25);
    expectSphere(sphereOf(new NURBSurface(trimmedSheet(loop(circle(0.2, 0.5, 0.4))))), point(0.5, 0.4), 0.2);
  });

  it('cannot be made smaller by moving their centre, for random points', () => {
    const random = seeded(1);
    for (let i = 0; i < 30; i++) {
      const points = Array.from({ length: 2 + 3 * i }, () => point(random(), random(), i % 3 && random()));
      const { origin, radius } = sphereOf(dots(points));
      const needed = (center) => Math.max(...points.map((p) => distance(p, center)));
      expect(needed(origin)).toBeCloseTo(radius, 12);
      for (let k = 0; k < 100; k++) {
        const nearby = point(...Object.values(origin).map((value) => value + (random() - 0.5) / 1000));
        expect(needed(nearby)).toBeGreaterThan(radius - 1e-9);
      }
    }
  });
});

describe('the bounds loop', () => {
  it('gives null for nothing, and needs no camera', () => {
    const view = new View({ bare: true });
    for (const content of [[], new DisplayGroup([turn]), new qd3d.Mesh()]) {
      expect([view.bounds(content), view.bounds(content, new SphereBounds())]).toEqual([null, null]);
    }
  });

  it('can be written by hand, counts undrawn groups, and leaves no result if cancelled', () => {
    const [view, query] = [new View(), new BoxBounds()];
    view.startBounds(query);
    do view.submit(new DisplayGroup([triangleAt(3)], { isDrawn: false, isPicked: false }));
    while (view.endBounds() === 'retraverse');
    expect(query.result).toEqual({ min: point(-1, -1, 3), max: point(2, 2, 3) });
    expect(view.bounds(() => [view.submit(triangleAt(0)), view.cancel()], query)).toBeNull();
  });

  it('follows edits', () => {
    const [view, mesh] = [new View(), new qd3d.Mesh()];
    const scene = moved(1, 0, 0, mesh);
    const vertex = mesh.addVertex(point(1, 1));
    expect(view.bounds(scene).max).toEqual(point(2, 1));
    vertex.point = point(5, 5);
    expect(view.bounds(scene).max).toEqual(point(6, 5));
  });

  it('refuses bad input', () => {
    const huge = new ScaleTransform(point(1e200, 1, 1));
    expect(() => new SphereBounds({ method: 'rough' })).toThrow(/SphereBounds: method/);
    expect(() => new View().bounds([], { method: 'exact' })).toThrow(/a BoxBounds or a SphereBounds/);
    for (const query of [new BoxBounds(), new SphereBounds()]) {
      expect(() => new View().bounds([huge, huge, triangleAt(0)], query)).toThrow(/beyond the range/);
    }
  });
});
