// Tolerance meshing against verb's adaptive tessellation at equal measured deviation, and the cost of an edit.
import { DrawContext, NURBSurface, SubdivisionStyle, View } from 'qd3d';
import { Surface, tessellateSurface } from 'qd3d/nurbs';
import verb from 'verb-nurbs/build/js/verb.es.js';
import { netSurface, torus, waves } from '../tessellate/fixtures.js';
import { meshToSurface, triangleCount } from '../tessellate/measure.js';
import { corpusJSON, hasCorpus } from '../support/corpus.js';
import { point } from '../support/shapes.js';
import { agree, median, medians, report, target } from './harness.js';
import { landscape, verbSurface } from './nurbs-peers.js';

const fromVerb = ({ points, uvs, faces }) => ({ positions: points.flat(), uvs: uvs.flat(), indices: faces.flat() });
const total = (meshes) => meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0);
const deviation = (surfaces, meshes) =>
  surfaces.reduce((worst, surface, i) => meshToSurface(surface, meshes[i], 2, worst), 0);

/** verb has no tolerance in model units, so it goes first with its defaults, and its deviation becomes our tolerance. */
function compare(name, surfaces) {
  const peers = surfaces.map((surface) => verbSurface(surface).asNurbs());
  const theirWork = () => peers.map((peer) => verb.eval.Tess.rationalSurfaceAdaptive(peer));
  const theirs = theirWork().map(fromVerb);
  const tolerance = deviation(surfaces, theirs);
  const ourWork = () => surfaces.map((surface) => tessellateSurface(surface, { tolerance }));
  const ours = ourWork();
  // The compiler warms up by the number of calls, not by the clock.
  for (let i = 0; i < 500 / surfaces.length; i++) ourWork();
  for (let i = 0; i < 50 / surfaces.length; i++) theirWork();
  const [ourTime, theirTime] = medians([ourWork, theirWork], 2400);
  report(`${name}: verb, ${total(theirs)} triangles, deviation ${tolerance.toPrecision(2)}`, theirTime);
  report(`${name}: qd3d, ${total(ours)} triangles`, ourTime);
  target(`${name}: deviation, as a share of verb's`, deviation(surfaces, ours) / tolerance, { atMost: 1 });
  target(`${name}: triangles, as a share of verb's`, total(ours) / total(theirs), { atMost: 1 });
  target(`${name}: speed against verb`, theirTime / ourTime, { atLeast: 10 });
}

compare('waves 8 × 8', [waves(8, 0.3)]);
compare('rational 7 × 7', [landscape()]);
compare('torus', [torus()]);
compare('ridge 12 × 12', [netSurface(12, 12, (x, y) => point(x, y, 0.4 * Math.exp(-30 * (x - 0.3 - 0.4 * y) ** 2)))]);
if (hasCorpus)
  compare(
    'teapot',
    corpusJSON('nurbs/models/teapot.json').surfaces.map((data) => new Surface({ ...data, area: undefined })),
  );

/** A draw context that draws nothing, so that a frame is only the view's work and the mesher's. */
class Idle extends DrawContext {
  measure = () => ({ width: 800, height: 600, pixelRatio: 1 });
  createRenderer = () => ({
    counts: { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 },
    draw: (list) => ((this.primitive = list.opaque[0].primitive), 'done'),
    replace: (_previous, _next, changed) => (this.changed = changed),
    release() {},
    dispose() {},
  });
}

const style = new SubdivisionStyle({ method: 'constant', c1: 4, c2: 4 });
const net = new NURBSurface(waves(50));
const [idle, fresh] = [new Idle({}), new Idle({})];
const view = new View({ drawContext: idle });
let turn = 0;
const frameAfter = (change) => median(() => (change(Math.sin(turn++) / 200), view.render([style, net])));
// A moved knot changes every parameter of the grid, so the whole mesh is made again.
const full = frameAfter((shift) => net.setUKnot(27, 24 / 47 + shift));
const edit = frameAfter((shift) => net.setControlPoint(25, 25, { x: 0.5, y: 0.5, z: shift, w: 1 }));
new View({ drawContext: fresh }).render([style, net]);
agree('edited mesh', idle.primitive.positions, fresh.primitive.positions, 0);
const rewritten = idle.changed.reduce((sum, [first, end]) => sum + end - first, 0);
report('50 × 50 net, constant 4: frame with a full remesh', full);
target('50 × 50 net: frame with a one-point edit, as a share of that', edit / full, { atMost: 0.1 });
target('50 × 50 net: share of the vertices uploaded', (3 * rewritten) / idle.primitive.positions.length, {
  atMost: 0.1,
});
