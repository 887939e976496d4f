// Tolerance meshing against verb's adaptive tessellation at equal measured deviation, and the cost of an edit.
import { Surface, tessellateSurface } from 'qd3d/nurbs';
import verb from 'verb-nurbs/build/js/verb.es.js';
import { meshSurface } from '../../dist/mesh/mesh-surface.js';
import { netSurface, torus, waves } from '../mesh/fixtures.js';
import { meshToSurface, triangleCount } from '../mesh/measure.js';
import { corpusJSON, hasCorpus } from '../support/corpus.js';
import { point } from '../support/shapes.js';
import { agree, median, report, target } from './harness.js';

function toVerb({ uOrder, vOrder, uKnots, vKnots, numColumns, numRows, homogeneous }) {
  const column = (i) =>
    Array.from({ length: numRows }, (_, j) =>
      Array.from(homogeneous.subarray(4 * (j * numColumns + i)).subarray(0, 4)),
    );
  const controlPoints = Array.from({ length: numColumns }, (_, i) => column(i));
  return new verb.core.NurbsSurfaceData(uOrder - 1, vOrder - 1, Array.from(uKnots), Array.from(vKnots), controlPoints);
}

const fromVerb = ({ points, uvs, faces }) => ({ positions: points.flat(), uvs: uvs.flat(), indices: faces.flat() });
const total = (meshes) => meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0);
const deviation = (surfaces, meshes) =>
  surfaces.reduce((worst, surface, i) => meshToSurface(surface, meshes[i], 2, worst), 0);

/** verb has no tolerance in model units, so it goes first with its defaults, and its deviation becomes our tolerance. */
function compare(name, surfaces) {
  const peers = surfaces.map(toVerb);
  const theirWork = () => peers.map((peer) => verb.eval.Tess.rationalSurfaceAdaptive(peer));
  const theirs = theirWork().map(fromVerb);
  const tolerance = deviation(surfaces, theirs);
  const ourWork = () => surfaces.map((surface) => tessellateSurface(surface, { tolerance }));
  const ours = ourWork();
  const [ourTime, theirTime] = [median(ourWork, 1500), median(theirWork, 1500)];
  report(`${name}: verb, ${total(theirs)} triangles, deviation ${tolerance.toPrecision(2)}`, theirTime);
  report(`${name}: qd3d, ${total(ours)} triangles`, ourTime);
  target(`${name}: deviation, as a share of verb's`, deviation(surfaces, ours) / tolerance, { atMost: 1 });
  target(`${name}: triangles, as a share of verb's`, total(ours) / total(theirs), { atMost: 1 });
  target(`${name}: speed against verb`, theirTime / ourTime, { atLeast: 10 });
}

compare('waves 8 × 8', [waves(8, 0.3)]);
compare('torus', [torus()]);
compare('ridge 12 × 12', [netSurface(12, 12, (x, y) => point(x, y, 0.4 * Math.exp(-30 * (x - 0.3 - 0.4 * y) ** 2)))]);
if (hasCorpus)
  compare(
    'teapot',
    corpusJSON('nurbs/models/teapot.json').surfaces.map((data) => new Surface(data)),
  );

const before = waves(50);
const data = before.toJSON();
data.controlPoints[25 * 50 + 25].z += 0.1;
const shapes = [before, new Surface(data)];
const detail = { method: 'constant', u: 4, v: 4 };
let mesh = meshSurface(shapes[1], detail, meshSurface(before, detail));
agree('edited mesh', mesh.positions, meshSurface(shapes[1], detail).positions, 0);
let turn = 0;
const edit = median(() => (mesh = meshSurface(shapes[turn++ % 2], detail, mesh)));
const full = median(() => meshSurface(before, detail));
report('50 × 50 net, constant 4: full remesh', full);
target('50 × 50 net: one-point edit, as a share of that', edit / full, { atMost: 0.1 });
