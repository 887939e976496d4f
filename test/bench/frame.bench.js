// JavaScript time for a frame of thousands of objects in a real browser, beside three. Arguments choose rows by name.
import { runRows } from './browser/harness.js';
import { agree, report, target } from './harness.js';

/**
 * Makes a row that measures `peer`, and each of our jobs against it, all with the same `options`. An entry of `ours` is
 * a label, a job and the least speed-up that it must show.
 */
function row(peer, options, ...ours) {
  return async (measure) => {
    const jobs = [{ contender: peer }, ...ours.map(([, job]) => job)];
    const [theirs, ...results] = await measure(...jobs.map((job) => ({ ...job, ...options })));
    if (!(Math.max(...theirs.picture) > 0.3)) throw new Error('The picture is empty.');
    report(`${ours[0][0]}: three, a Mesh each`, theirs.time);
    results.forEach(({ time, picture, drawCalls, uploaded }, i) => {
      const [label, , atLeast] = ours[i];
      agree(`${label}: picture`, picture, theirs.picture, 0.06);
      report(`${label}: qd3d`, time, `ms, ${Math.round(uploaded / 1000)} kB uploaded`);
      target(`${label}: times faster`, theirs.time / time, { atLeast });
      // Only the tree and the orbit show shapes at many distances, and so at many levels of detail.
      if (peer === 'meshes' && options.motion !== 'camera') target('draw calls', drawCalls, { atMost: 20, unit: '' });
    });
    if (options.motion === 'all' && !options.isRotated) {
      report('heap: qd3d', results[0].memory / 1e6, 'MB');
      report('heap: three', theirs.memory / 1e6, 'MB');
      report('first frame: qd3d', results[0].first);
      report('first frame: three', theirs.first);
    }
  };
}

const retained = { contender: 'retained' };
const immediate = { contender: 'immediate' };
const tree = { contender: 'retainedTree' };

await runRows(new URL('frame/page.js', import.meta.url), {
  still: row('meshes', {}, ['still', retained, 10]),
  one: row(
    'meshes',
    { motion: 'one', isRotated: true },
    ['one moving', retained, 20],
    ['one moving, no subgroups', { ...retained, isFlat: true }, 20],
  ),
  orbit: row('meshes', { motion: 'camera', isRotated: true }, ['camera orbiting', retained, 15]),
  all: row('meshes', { motion: 'all' }, ['all moving', retained, 4], ['all moving, immediate', immediate, 2]),
  rotated: row(
    'meshes',
    { motion: 'all', isRotated: true },
    ['all moving, rotated', retained, 4],
    ['all moving, rotated, immediate', immediate, 2],
  ),
  tree: row('meshTree', {}, ['5,000 rotating nodes', tree, 4]),
  picks: row('meshTree', { hasPicks: true }, ['5,000 rotating nodes, two picks', tree, 3]),
  async instanced(measure) {
    const [moving] = await measure({ contender: 'instanced', motion: 'all', picture: false });
    report('all moving: three, InstancedMesh by hand', moving.time);
  },
});
