// JavaScript time for a frame in which every NURB changes, in a real browser, beside three. Arguments choose rows by name.
import { runRows } from './browser/harness.js';
import { agree, report, target } from './harness.js';

const SCREEN = { method: 'screen', c1: 20 };

/** The ways in which qd3d draws a scene. The first is a lit view's default style with point objects. */
const WAYS = {
  immediate: { contender: 'immediate' },
  'screen 20, packed': { contender: 'immediate', style: SCREEN, isPacked: true },
  retained: { contender: 'retained' },
};

/**
 * Makes a row that measures each of `ways` against each peer, all on one scene. `peers` has the least speed-up by the
 * name of each, or `null`, and `points` is the number of control points in the scene.
 */
function row(label, scene, points, peers, ways = WAYS) {
  return async (measure) => {
    const peerNames = Object.keys(peers);
    const jobs = [...peerNames.map((contender) => ({ contender })), ...Object.values(ways)];
    const results = await measure(...jobs.map((job) => ({ ...scene, ...job })));
    const theirs = results.splice(0, peerNames.length);
    if (!(Math.max(...theirs[0].picture) > 0.3)) throw new Error('The picture is empty.');
    peerNames.forEach((peer, i) => report(`${label}: three, ${peer}`, theirs[i].time));
    Object.keys(ways).forEach((way, k) => {
      const { time, picture, drawCalls, uploaded } = results[k];
      // A smoothed line touches more pixels than a multisampled one.
      agree(`${label}, ${way}: picture`, picture, theirs[0].picture, scene.scene === 'strands' ? 0.25 : 0.06);
      report(`${label}, ${way}`, time, `ms, ${drawCalls} draw calls`);
      peerNames.forEach((peer, i) => {
        const name = `  times faster than ${peer}`;
        if (peers[peer] === null) report(name, theirs[i].time / time, '×');
        else target(name, theirs[i].time / time, { atLeast: peers[peer] });
      });
      target('  upload, over the control points in single precision', uploaded / (16 * points), { atMost: 2 });
    });
    return results;
  };
}

const strands = { scene: 'strands', count: 2000 };
const patches = (count) => ({ scene: 'patches', count, grid: 8 });
const cloth = { scene: 'cloth', grid: 52 };
const varied = (scene) => ({ ...scene, isVaried: true });
const { immediate, retained } = WAYS;

await runRows(new URL('stream/page.js', import.meta.url), {
  curves: row('2,000 curves', strands, 12_000, { lines: 5, merged: 1.5, tabulated: null }),
  patches: row('200 patches', patches(200), 3200, { meshes: 5 }),
  many: row('5,000 patches', patches(5000), 80_000, { meshes: 10 }, { immediate }),
  async cloth(measure) {
    const ways = { ...WAYS, 'point by point': { ...retained, isPointwise: true } };
    const results = await row('cloth', cloth, 256, { meshes: 3 }, ways)(measure);
    target('cloth: setting each point, over setting all at once', results[3].time / results[2].time, { atMost: 1.5 });
  },
  async triangles(measure) {
    const jobs = ['mergedTriangles', 'submittedTriangles'].map((contender) => ({ contender, count: 10_000 }));
    const [theirs, ours] = await measure(...jobs);
    agree('10,000 triangles: picture', ours.picture, theirs.picture, 0.06);
    report('10,000 triangles: three, merged', theirs.time);
    report('10,000 triangles, immediate', ours.time, `ms, ${ours.drawCalls} draw calls`);
  },
  async varied(measure) {
    await row('varied curves', varied(strands), 12_000, { lines: 5 }, { immediate })(measure);
    await row('varied patches', varied(patches(200)), 3200, { meshes: 5 }, { immediate })(measure);
  },
});
