// Bulk evaluation. Each library fills arrays that already exist, and every result is checked against ours.
import nurbs from 'nurbs';
import rhino3dm from 'rhino3dm';
import { Vector3, Vector4 } from 'three';
import { NURBSCurve } from 'three/addons/curves/NURBSCurve.js';
import { NURBSSurface } from 'three/addons/curves/NURBSSurface.js';
import { ParametricGeometry } from 'three/addons/geometries/ParametricGeometry.js';
import verb from 'verb-nurbs/build/js/verb.es.js';
import { across, seeded } from '../support/shapes.js';
import { agree, medians, report, target } from './harness.js';
import { byColumn, landscape, once, tangle, triple, verbCurve, verbSurface } from './nurbs-peers.js';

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

/** Times ours, the plain loop and each peer, and holds the fastest peer to the floor. */
function compare(title, { ours, plain, peers, check, floor }) {
  console.log(`  ${title}`);
  report('qd3d, first call', once(ours));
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
  compare(`A ${side} × ${side} grid with normals, on a rational bicubic 7 × 7 surface`, {
    floor: 15,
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
  });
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

  compare(`${count.toLocaleString('en')} scattered points on a rational cubic with 20 control points`, {
    floor: 6,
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
  });
}

surfaceGrid(256);
scatteredPoints(1_000_000);
