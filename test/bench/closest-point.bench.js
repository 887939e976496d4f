// The closest point on a surface, and the measurements that an editor repeats in every frame.
import { closestPoint, Curve, equalLengthGrid, equalLengthParameters, intersectRaySurface, Surface } from 'qd3d/nurbs';
import { distance, point, seeded } from '../support/shapes.js';
import { median, report, target } from './harness.js';
import { landscape, once, tangle, triple, verbSurface } from './nurbs-peers.js';

const surface = landscape();
const inVerb = verbSurface(surface);
const random = seeded(4);
const queries = Array.from({ length: 200 }, () => point(8 * random() - 1, 8 * random() - 1, 4 * random() - 2));
const perQuery = (work) => (1000 * median(() => queries.map(work))) / queries.length;

console.log('  The closest point on a rational bicubic 7 × 7 surface, for points all around it');
report(
  'qd3d, first call',
  once(() => closestPoint(surface, queries[0])),
);
const ours = perQuery((query) => closestPoint(surface, query));
const theirs = perQuery((query) => inVerb.closestPoint(triple(query)));
report('qd3d', ours, 'µs');
report(
  'qd3d, on a new surface each time',
  perQuery((query) => closestPoint(new Surface(surface), query)),
  'µs',
);
report('verb-nurbs', theirs, 'µs');
target('times faster than verb-nurbs', theirs / ours, { atLeast: 30 });

// verb may stop at a point that is not the closest, so it has to agree only in never finding a closer one.
const excess = queries.map(
  (query) => distance(point(...inVerb.closestPoint(triple(query))), query) - closestPoint(surface, query).distance,
);
if (!excess.every((value) => value > -1e-12)) throw new Error('verb-nurbs found a closer point.');
const agreeing = (100 * excess.filter((value) => value < 1e-6).length) / queries.length;
target('answers within 1e-6 of ours; in the rest verb is further off', agreeing, { atLeast: 50, unit: '%' });

console.log('  For every frame');
const curve = tangle();
const direction = point(0.2, 0.1, -1);
const tasks = {
  '1,000 equal lengths on a curve that has just changed': () => equalLengthParameters(new Curve(curve), 1000),
  'a 64 × 64 equal-length grid on a surface that has just changed': () => equalLengthGrid(new Surface(surface), 64, 64),
  '200 rays at the surface': () =>
    queries.map(({ x, y }) => intersectRaySurface({ origin: point(x, y, 3), direction }, surface)),
};
for (const [label, work] of Object.entries(tasks)) report(label, median(work));
