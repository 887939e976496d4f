import verb from 'verb-nurbs/build/js/verb.es.js';
import { closestPoint, fitCurve, interpolateCurve } from 'qd3d/nurbs';
import { seeded } from '../support/shapes.js';
import { agree, median, medians, report, target } from './harness.js';

/** A wavy stroke with jitter. More points make it longer, not denser, so that the answer grows too. */
function stroke(count) {
  const random = seeded(1);
  return Array.from({ length: count }, (_, i) => {
    return { x: 0.6 * i + random() - 0.5, y: 50 * Math.sin(i / 40) + random() - 0.5, z: 0 };
  });
}

/** Stops the run unless a sample of the points is within `tolerance` of the curve. */
function check(label, curve, points, tolerance) {
  const misses = points.filter((_, i) => i % 97 === 0).map((point) => closestPoint(curve, point).distance);
  agree(label, misses, Array(misses.length).fill(0), tolerance);
}

const [small, large] = [stroke(10_000), stroke(100_000)];
for (const [label, tolerance, make] of [
  ['interpolateCurve', 1e-6, (points) => interpolateCurve(points)],
  ['interpolateCurve, closed', 1e-6, (points) => interpolateCurve(points, { closed: true })],
  ['fitCurve', 1.5, (points) => fitCurve(points, { tolerance: 1.5 })],
]) {
  check(label, make(small), small, tolerance);
  // Ten small runs are timed as one, so that both sizes meet as many collections and interruptions.
  const [tenShort, long] = medians([() => Array.from({ length: 10 }, () => make(small)), () => make(large)], 2000);
  const short = tenShort / 10;
  report(`${label}, 10,000 points`, short);
  report(`${label}, 100,000 points`, long);
  target(`${label}: time for ten times the points`, long / short, { atMost: 15 });
}

const few = stroke(300);
const triples = few.map(({ x, y, z }) => [x, y, z]);
const ours = () => interpolateCurve(few, { spacing: 'chord' });
const theirs = () => verb.geom.NurbsCurve.byPoints(triples, 3);
agree('interpolation', Object.values(ours().pointAt(0.37)), theirs().point(0.37), 1e-6);
report('interpolateCurve, 300 points: times as fast as verb', median(theirs) / median(ours), '×');
