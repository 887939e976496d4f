// Bulk evaluation. Each library fills arrays that already exist, and every result is checked against ours.
// An argument, `grid` or `curve`, runs one task.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import nurbs from 'nurbs';
import rhino3dm from 'rhino3dm';
import { Vector3, Vector4 } from 'three';
import { NURBSCurve } from 'three/addons/curves/NURBSCurve.js';
import { NURBSSurface } from 'three/addons/curves/NURBSSurface.js';
import { ParametricGeometry } from 'three/addons/geometries/ParametricGeometry.js';
import verb from 'verb-nurbs/build/js/verb.es.js';
import { across, seeded } from '../support/shapes.js';
import { agree, medians, middleOf, report, target } from './harness.js';
import { byColumn, landscape, tangle, triple, verbCurve, verbSurface } from './nurbs-peers.js';

const rhino = await rhino3dm();
const vector4 = (point) => new Vector4(...triple(point), point.w);
const quadruple = ({ x, y, z, w }) => [x, y, z, w];

/** openNURBS leaves out the first and last knot. */
function setRhinoKnots(list, knots) {
  knots.slice(1, -1).forEach((knot, i) => list.set(i, knot));
}

function store(out, index, xyz, factor = 1) {
  out[3 * index] = xyz[0] * factor;
  out[3 * index + 1] = xyz[1] * factor;
  out[3 * index + 2] = xyz[2] * factor;
}

function surfaceGrid(side) {
  const surface = landscape();
  const ts = across([0, 1], side);
  const arrays = () => ({ positions: new Float32Array(3 * side ** 2), normals: new Float32Array(3 * side ** 2) });
  const [mine, theirs] = [arrays(), arrays()];

  const inThree = new NURBSSurface(3, 3, [...surface.uKnots], [...surface.vKnots], byColumn(surface, vector4));
  const inVerb = verbSurface(surface);
  const inRhino = rhino.NurbsSurface.create(3, true, 4, 4, 7, 7);
  setRhinoKnots(inRhino.knotsU(), surface.uKnots);
  setRhinoKnots(inRhino.knotsV(), surface.vKnots);
  byColumn(surface, quadruple).forEach((line, i) => line.forEach((point, j) => inRhino.points().set(i, j, point)));

  const eachPoint = (work) => () => {
    for (let j = 0; j < side; j++) for (let i = 0; i < side; i++) work(ts[i], ts[j], j * side + i);
  };
  function storeDerivatives(index, [[position, b], [a]]) {
    const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    store(theirs.positions, index, position);
    store(theirs.normals, index, normal, 1 / Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2));
  }
  return {
    title: `A ${side} × ${side} grid with normals, on a rational bicubic 7 × 7 surface`,
    floor: 30,
    ours: () => surface.sampleGrid(ts, ts, mine),
    plain() {
      const { positions, normals } = theirs;
      for (let i = 0; i < positions.length; i += 3) {
        positions[i] = positions[i + 1] = positions[i + 2] = normals[i] = normals[i + 1] = normals[i + 2] = i;
      }
    },
    peers: {
      three() {
        const { attributes } = new ParametricGeometry((u, v, out) => inThree.getPoint(u, v, out), side - 1, side - 1);
        theirs.positions.set(attributes.position.array);
        theirs.normals.set(attributes.normal.array);
      },
      'verb-nurbs': eachPoint((u, v, index) => storeDerivatives(index, inVerb.derivatives(u, v, 1))),
      rhino3dm: eachPoint((u, v, index) => {
        store(theirs.positions, index, inRhino.pointAt(u, v));
        store(theirs.normals, index, inRhino.normalAt(u, v));
      }),
      // This goes last, since the heap that it leaves could slow the others.
      'verb-nurbs, with its own grid sampler'() {
        const columns = verb.eval.Eval.rationalSurfaceRegularSampleDerivatives(inVerb.asNurbs(), side - 1, side - 1, 1);
        columns.forEach((column, i) => column.forEach((sample, j) => storeDerivatives(j * side + i, sample)));
      },
    },
    check(name) {
      agree(`${name}'s points`, mine.positions, theirs.positions, 1e-6);
      // three takes its normals from finite differences.
      agree(`${name}'s normals`, mine.normals, theirs.normals, name === 'three' ? 1e-3 : 1e-6);
    },
  };
}

function scatteredPoints(count) {
  const curve = tangle();
  const ts = Float64Array.from({ length: count }, seeded(3));
  const [mine, theirs] = [new Float64Array(3 * count), new Float64Array(3 * count)];

  const { controlPoints } = curve;
  const inThree = new NURBSCurve(3, [...curve.knots], controlPoints.map(vector4));
  const inVerb = verbCurve(curve);
  const inRhino = new rhino.NurbsCurve(3, true, 4, curve.numPoints);
  setRhinoKnots(inRhino.knots(), curve.knots);
  controlPoints.forEach((point, i) => inRhino.points().set(i, quadruple(point)));
  const weights = controlPoints.map(({ w }) => w);
  const inNurbs = nurbs({ degree: 3, points: controlPoints.map(triple), weights, knots: [...curve.knots] });

  return {
    title: `${count.toLocaleString('en')} scattered points on a rational cubic with 20 control points`,
    floor: 10,
    ours: () => curve.pointsAt(ts, mine),
    plain() {
      for (let i = 0; i < count; i++) theirs[3 * i] = theirs[3 * i + 1] = theirs[3 * i + 2] = ts[i];
    },
    peers: {
      three() {
        const position = new Vector3();
        for (let i = 0; i < count; i++) inThree.getPoint(ts[i], position).toArray(theirs, 3 * i);
      },
      'verb-nurbs'() {
        for (let i = 0; i < count; i++) store(theirs, i, inVerb.point(ts[i]));
      },
      rhino3dm() {
        for (let i = 0; i < count; i++) store(theirs, i, inRhino.pointAt(ts[i]));
      },
      nurbs() {
        const position = [0, 0, 0];
        for (let i = 0; i < count; i++) store(theirs, i, inNurbs.evaluate(position, ts[i]));
      },
    },
    check: (name) => agree(`${name}'s points`, mine, theirs, 1e-11),
  };
}

const TASKS = { grid: () => surfaceGrid(256), curve: () => scatteredPoints(1_000_000) };

/** The number of new processes in which each library's first call is timed. */
const FIRST_CALL_RUNS = 3;

/**
 * Prints the processor time of one library's first call in milliseconds, which includes the compiler's threads. This
 * runs in a process that has evaluated nothing yet.
 */
function printFirstCall(task, library) {
  const { ours, peers } = TASKS[task]();
  const work = library === 'qd3d' ? ours : peers[library];
  globalThis.gc();
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  console.log((user + system) / 1000);
}

/** The median time of each library's first call. They take turns, as they do when warm. */
function firstCalls(task, libraries) {
  function inChild(library) {
    const args = ['--expose-gc', fileURLToPath(import.meta.url), task, library];
    // verb prints its version when it loads, so the time is on the last line.
    return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }).trim().split('\n').at(-1));
  }
  const runs = Array.from({ length: FIRST_CALL_RUNS }, () => libraries.map(inChild));
  return libraries.map((_, i) => middleOf(runs.map((times) => times[i])));
}

/** Times ours, the plain loop and each peer, and holds the fastest peer to the floors. */
function compare(task) {
  const { title, ours, plain, peers, check, floor } = TASKS[task]();
  console.log(`  ${title}`);
  const [time, limit, ...times] = medians([ours, plain, ...Object.values(peers)]);
  report('qd3d', time);
  report('a plain loop that stores the same bytes', limit);
  Object.entries(peers).forEach(([name, work], i) => {
    plain();
    work();
    check(name);
    report(name, times[i]);
  });
  target('times faster than the fastest peer', Math.min(...times) / time, { atLeast: floor });

  const libraries = ['qd3d', ...Object.keys(peers)];
  const firstTimes = firstCalls(task, libraries);
  libraries.forEach((name, i) => report(`first call: ${name}`, firstTimes[i]));
  target('first call: times faster than the fastest peer', Math.min(...firstTimes.slice(1)) / firstTimes[0], {
    atLeast: 2,
  });
}

const [task, library] = process.argv.slice(2);
if (library) printFirstCall(task, library);
else for (const name of task ? [task] : Object.keys(TASKS)) compare(name);
