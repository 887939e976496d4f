import { clampedKnots, Curve, Surface } from 'qd3d/nurbs';
import { homogeneous, point, randomSurface, sheetData } from '../support/shapes.js';

/** A surface over the control points that `at(x, y)` gives, with x and y from 0 to 1. */
export function netSurface(columns, rows, at, options) {
  const row = (j) => Array.from({ length: columns }, (_, i) => at(i / (columns - 1), j / (rows - 1), i, j));
  return Surface.fromPoints(
    Array.from({ length: rows }, (_, j) => row(j)),
    options,
  );
}

export const waves = (size, height = 0.1) =>
  netSurface(size, size, (x, y) => point(x, y, height * Math.sin(7 * x) * Math.cos(5 * y)));

const CIRCLE_KNOTS = [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1];

/** The nine control points of the unit circle, as x, y and weight. */
const CIRCLE = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
  [1, 0],
].map(([x, y], i) => [x, y, i % 2 ? Math.SQRT1_2 : 1]);

export const circleData = (radius = 1) => ({
  order: 3,
  knots: CIRCLE_KNOTS,
  controlPoints: CIRCLE.map(([x, y, w]) => homogeneous(radius * x * w, radius * y * w, 0, w)),
});

/** A profile of radius, height and weight, revolved about the z axis. By default it is a polyline. */
export function revolved(profile, vOrder = 2, vKnots = [0, ...profile.map((_, i) => i), profile.length - 1]) {
  const controlPoints = profile.flatMap(([r, z, own = 1]) =>
    CIRCLE.map(([x, y, w]) => homogeneous(r * x * w * own, r * y * w * own, z * w * own, w * own)),
  );
  return new Surface({
    uOrder: 3,
    vOrder,
    numColumns: 9,
    numRows: profile.length,
    controlPoints,
    uKnots: CIRCLE_KNOTS,
    vKnots,
  });
}

export const cylinder = (radius = 1, height = 5) =>
  revolved([
    [radius, 0],
    [radius, height],
  ]);
export const torus = (major = 2, minor = 0.5) =>
  revolved(
    CIRCLE.map(([x, y, w]) => [major + minor * x, minor * y, w]),
    3,
    CIRCLE_KNOTS,
  );

/** A loop of one rational curve. It runs counter-clockwise, or clockwise if `radius` is negative. */
export function circleLoop(u, v, radius, vRadius = Math.abs(radius)) {
  const controlPoints = CIRCLE.map(([x, y, w]) => ({ x: (u + radius * x) * w, y: (v + vRadius * y) * w, w }));
  return { trimCurves: [{ order: 3, knots: CIRCLE_KNOTS, controlPoints }] };
}

/** A loop of lines, each of which stops short of the next by the fraction `gap`, or overshoots if that is negative. */
export function polygonLoop(corners, gap = 0) {
  const trimCurves = corners.map(([x, y], i) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    const end = { x: toX + gap * (x - toX), y: toY + gap * (y - toY), w: 1 };
    return { order: 2, knots: [0, 0, 1, 1], controlPoints: [{ x, y, w: 1 }, end] };
  });
  return { trimCurves };
}

export const trimmed = (surface, ...trimLoops) => new Surface({ ...surface.toJSON(), trimLoops });
export const sheet = (...trimLoops) => new Surface({ ...sheetData(), trimLoops });

/** A rational height field of any order, with uneven and sometimes repeated knots. It never folds. */
export function randomTerrain(random) {
  const [u, v] = [0, 1].map(() => {
    const order = 2 + Math.floor(random() * 5);
    const count = order + Math.floor(random() * 6);
    const inner = [];
    while (inner.length < count - order) {
      const repeats = random() < 0.2 ? order - 1 : 1;
      inner.push(...Array(Math.min(repeats, count - order - inner.length)).fill(0.02 + 0.96 * random()));
    }
    return { order, count, knots: [...Array(order).fill(0), ...inner.sort((a, b) => a - b), ...Array(order).fill(1)] };
  });
  const [height, depth] = [0.5 * random(), 0.1 + 2 * random()];
  const weights = [u, v].map(({ count }) => Array.from({ length: count }, () => 0.5 + random()));
  const controlPoints = Array.from({ length: u.count * v.count }, (_, k) => {
    const [i, j] = [k % u.count, Math.floor(k / u.count)];
    const w = weights[0][i] * weights[1][j];
    return homogeneous((w * i) / (u.count - 1), (w * depth * j) / (v.count - 1), w * height * random(), w);
  });
  const sizes = { uOrder: u.order, vOrder: v.order, numColumns: u.count, numRows: v.count };
  return new Surface({ ...sizes, controlPoints, uKnots: u.knots, vKnots: v.knots });
}

/** Loops over the unit square: perhaps an outer one, and holes that may overlap each other and the border. */
export function randomLoops(random) {
  const star = (u, v, radius, turn) => {
    const count = 5 + Math.floor(random() * 6);
    const corners = Array.from({ length: count }, (_, i) => {
      const [angle, distance] = [(turn * 2 * Math.PI * i) / count, radius * (0.5 + 0.5 * random())];
      return [u + distance * Math.cos(angle), v + distance * Math.sin(angle)];
    });
    return polygonLoop(corners, random() < 0.5 ? 0 : 2e-4 * (random() - 0.5));
  };
  const loop = (u, v, radius, turn) =>
    random() < 0.5 ? star(u, v, radius, turn) : circleLoop(u, v, turn * radius, radius * (0.4 + 0.6 * random()));
  const outer = random() < 0.6 ? [loop(0.5, 0.5, 0.4 + 0.3 * random(), 1)] : [];
  const coordinate = () => (outer.length > 0 ? 0.3 + 0.4 * random() : random());
  const holes = Array.from({ length: 1 + Math.floor(random() * 3) }, () =>
    loop(coordinate(), coordinate(), 0.02 + 0.2 * random(), -1),
  );
  return [...outer, ...holes];
}

/** The same curve or surface with the weights that `weight()` gives. */
export function reweighted(shape, weight) {
  const data = shape.toJSON();
  const controlPoints = data.controlPoints.map(({ x, y, z, w }) => {
    const factor = weight() / w;
    return homogeneous(x * factor, y * factor, z * factor, w * factor);
  });
  return new (shape instanceof Curve ? Curve : Surface)({ ...data, controlPoints });
}

const randomInteger = (random, low, high) => low + Math.floor(random() * (high - low + 1));

/** Makers of random surfaces about 1.5 across, each with a different difficulty. */
export const awkwardSurfaces = {
  'uneven and repeated knots': randomTerrain,
  'orders up to 16'(random) {
    const [uDegree, vDegree] = [randomInteger(random, 6, 15), randomInteger(random, 1, 15)];
    const [columns, rows] = [uDegree + randomInteger(random, 1, 3), vDegree + randomInteger(random, 1, 3)];
    return netSurface(columns, rows, (x, y) => point(x, y, random()), { uDegree, vDegree });
  },
  'weights a thousandfold apart': (random) => reweighted(randomTerrain(random), () => 10 ** (3 * random())),
  'weights a billionfold apart'(random) {
    const plain = netSurface(randomInteger(random, 3, 5), randomInteger(random, 3, 5), (x, y) =>
      point(x, y, random() / 2),
    );
    return reweighted(plain, () => (random() < 0.15 ? 10 ** (9 * random() - 3) : 1));
  },
  'poles and creases': randomSolid,
  'one narrow spike'(random) {
    const size = randomInteger(random, 8, 36);
    const [column, row, height] = [
      randomInteger(random, 0, size - 1),
      randomInteger(random, 0, size - 1),
      0.01 ** random(),
    ];
    const degrees = { uDegree: randomInteger(random, 1, 3), vDegree: randomInteger(random, 1, 3) };
    return netSurface(size, size, (x, y, i, j) => point(x, y, i === column && j === row ? height : 0), degrees);
  },
  'repeated control points'(random) {
    const [column, repeats] = [randomInteger(random, 1, 4), randomInteger(random, 2, 3)];
    const row = (j) => Array.from({ length: 6 }, (_, i) => point(i / 5, j / 3, 0.4 * random()));
    return Surface.fromPoints(
      [0, 1, 2, 3].map((j) => row(j).flatMap((p, i) => Array(i === column ? repeats : 1).fill(p))),
    );
  },
  folds(random) {
    const data = randomSurface(random).toJSON();
    return new Surface({ ...data, controlPoints: data.controlPoints.map((p) => ({ ...p, w: 10 * p.w })) });
  },
  trims: (random) => trimmed(randomTerrain(random), ...randomLoops(random)),
};

/** A closed surface of revolution with two poles and a seam, and with creases if its order is 2. */
export function randomSolid(random) {
  const count = randomInteger(random, 3, 7);
  const order = randomInteger(random, 2, Math.min(4, count));
  const radius = (i) => (i % (count - 1) === 0 ? 0 : 0.1 + random() / 2);
  const profile = Array.from({ length: count }, (_, i) => [radius(i), i / count + 0.1 * random(), 0.5 + random()]);
  return revolved(profile, order, clampedKnots(count, order));
}
