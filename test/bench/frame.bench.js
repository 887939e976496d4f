// JavaScript time for a frame of 10,000 objects in a real browser, beside three.
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { bundle } from '../support/bundle.js';
import { launchOptions } from '../support/chromium.js';
import { agree, middleOf, report, target } from './harness.js';

const code = await bundle(fileURLToPath(new URL('frame/page.js', import.meta.url)));
// An isolated page gets a clock that is good to 5 µs.
const isolated = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const server = createServer((request, response) => {
  const isCode = request.url === '/page.js';
  response.writeHead(200, { ...isolated, 'Content-Type': isCode ? 'text/javascript' : 'text/html' });
  response.end(isCode ? code : '<script type="module" src="/page.js"></script>');
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const options = await launchOptions();
const browser = await chromium.launch({
  ...options,
  args: [...options.args, '--enable-precise-memory-info', '--js-flags=--expose-gc --min-semi-space-size=32'],
});

/**
 * Each job has a page of its own, so that none is warmed up, or confused, by another. They take turns, so that a
 * change in the machine's speed falls on all alike.
 */
async function measure(...jobs) {
  const runs = [];
  for (const [contender, motion, count = 10_000] of jobs) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const prepared = await page.evaluate((job) => globalThis.prepare(job), { contender, motion, count });
    runs.push({ page, count, frames: [], ...prepared });
  }
  for (let turn = 0; turn < 11; turn++) {
    for (const { page, frames } of runs) frames.push(...(await page.evaluate(() => globalThis.sample(15))));
  }
  for (const run of runs) {
    for (const key of ['time', 'allocated', 'drawCalls']) run[key] = middleOf(run.frames.map((frame) => frame[key]));
    if (run.count === 10_000) run.picture = await run.page.evaluate(() => globalThis.picture());
    await run.page.close();
  }
  return runs;
}

try {
  const [still, threeStill, instancedStill] = await measure(['retained'], ['meshes'], ['instanced']);
  const [orbit, threeOrbit] = await measure(['retained', 'camera'], ['meshes', 'camera']);
  const [moving, immediate, threeMoving, instancedMoving, plain, large] = await measure(
    ...['retained', 'immediate', 'meshes', 'instanced', 'plainLoop'].map((contender) => [contender, 'objects']),
    ['retained', 'objects', 100_000],
  );
  if (!(Math.max(...still.picture) > 0.5)) throw new Error('The picture is empty.');
  agree('still picture', still.picture, threeStill.picture, 0.05);
  agree('moving picture', moving.picture, threeMoving.picture, 0.05);
  agree('immediate picture', immediate.picture, threeMoving.picture, 0.05);

  for (const [label, ours, theirs, atLeast] of [
    ['still', still, threeStill, 10],
    ['all moving', moving, threeMoving, 4],
    ['all moving, immediate mode', immediate, threeMoving, 2],
    ['still, camera moving', orbit, threeOrbit],
  ]) {
    report(`${label}: qd3d`, ours.time);
    report(`${label}: three, a Mesh for each`, theirs.time);
    if (atLeast) target(`${label}: times faster`, theirs.time / ours.time, { atLeast });
    else report(`${label}: times faster`, theirs.time / ours.time, '×');
    report(`${label}: qd3d and its caller allocate`, ours.allocated / 1000, 'kB');
  }
  target('draw calls', Math.max(still.drawCalls, moving.drawCalls, immediate.drawCalls), { atMost: 20, unit: '' });
  report('draw calls: three, a Mesh for each', threeStill.drawCalls, '');
  report('still: three, InstancedMesh by hand', instancedStill.time);
  report('all moving: three, InstancedMesh by hand', instancedMoving.time);
  report('all moving: a plain loop that stores the same bytes', plain.time);
  report('first frame, with shaders and meshes: qd3d', still.first);
  report('first frame, with shaders: three', threeStill.first);

  report('memory for 10,000 objects: qd3d', moving.memory / 1e6, 'MB');
  report('memory for 10,000 objects: three', threeMoving.memory / 1e6, 'MB');
  report('from 10,000 to 100,000 objects: time grows', large.time / moving.time, '×');
  report('from 10,000 to 100,000 objects: memory grows', large.memory / moving.memory, '×');
} finally {
  await browser.close();
  server.close();
}
