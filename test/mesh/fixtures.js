import { Surface } from 'qd3d/nurbs';
import { homogeneous, point, sheetData } from '../support/shapes.js';

/** A surface over the control points that `at(x, y)` gives, with x and y from 0 to 1. */
export function netSurface(columns, rows, at, options) {
  const row = (j) => Array.from({ length: columns }, (_, i) => at(i / (columns - 1), j / (rows - 1), i, j));
  return Surface.fromPoints(Array.from({ length: rows }, (_, j) => row(j)), options);
}

export const waves = (size, height = 0.1) =>
  netSurface(size, size, (x, y) => point(x, y, height * Math.sin(7 * x) * Math.cos(5 * y)));

const CIRCLE_KNOTS = [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1];

/** The nine control points of the unit circle, as x, y and weight. */
const CIRCLE = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]].map(([x, y], i) => [x, y, i % 2 ? Math.SQRT1_2 : 1]);

export const circleData = (radius = 1) => ({
  order: 3,
  knots: CIRCLE_KNOTS,
  controlPoints: CIRCLE.map(([x, y, w]) => homogeneous(radius * x * w, radius * y * w, 0, w)),
});

/** A profile of radius, height and weight, turned about the z axis. By default it is a polyline. */
export function turned(profile, vOrder = 2, vKnots = [0, ...profile.map((_, i) => i), profile.length - 1]) {
  const controlPoints = profile.flatMap(([r, z, own = 1]) =>
    CIRCLE.map(([x, y, w]) => homogeneous(r * x * w * own, r * y * w * own, z * w * own, w * own)),
  );
  return new Surface({ uOrder: 3, vOrder, numColumns: 9, numRows: profile.length, controlPoints, uKnots: CIRCLE_KNOTS, vKnots });
}

export const cylinder = (radius = 1, height = 5) => turned([[radius, 0], [radius, height]]);
export const torus = (major = 2, minor = 0.5) =>
  turned(CIRCLE.map(([x, y, w]) => [major + minor * x, minor * y, w]), 3, CIRCLE_KNOTS);

/** A loop of one rational curve. It runs counter-clockwise, or clockwise if `radius` is negative. */
export function circleLoop(u, v, radius, vRadius = Math.abs(radius)) {
  const controlPoints = CIRCLE.map(([x, y, w]) => ({ x: (u + radius * x) * w, y: (v + vRadius * y) * w, w }));
  return { trimCurves: [{ order: 3, knots: CIRCLE_KNOTS, controlPoints }] };
}

/** A loop of lines, each of which stops short of the next by the share `gap`, or overshoots if that is negative. */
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
      const [angle, reach] = [(turn * 2 * Math.PI * i) / count, radius * (0.5 + 0.5 * random())];
      return [u + reach * Math.cos(angle), v + reach * Math.sin(angle)];
    });
    return polygonLoop(corners, random() < 0.5 ? 0 : 2e-4 * (random() - 0.5));
  };
  const loop = (u, v, radius, turn) =>
    random() < 0.5 ? star(u, v, radius, turn) : circleLoop(u, v, turn * radius, radius * (0.4 + 0.6 * random()));
  const outer = random() < 0.6 ? [loop(0.5, 0.5, 0.4 + 0.3 * random(), 1)] : [];
  const place = () => (outer.length > 0 ? 0.3 + 0.4 * random() : random());
  const holes = Array.from({ length: 1 + Math.floor(random() * 3) }, () => loop(place(), place(), 0.02 + 0.2 * random(), -1));
  return [...outer, ...holes];
}
