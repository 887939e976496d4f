// JavaScript time for a frame of 10,000 objects in a real browser, beside three.
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { bundle } from '../support/bundle.js';
import { launchOptions } from '../support/chromium.js';
import { agree, report, target } from './harness.js';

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

/** Each measurement has a page of its own, so that none is warmed up, or confused, by another. */
async function measure(contender, motion, { count = 10_000, withPicture = false } = {}) {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const result = await page.evaluate((job) => globalThis.measure(job), { contender, motion, count, withPicture });
  await page.close();
  return result;
}

try {
  const pictured = { withPicture: true };
  const [still, threeStill] = [await measure('retained', null, pictured), await measure('meshes', null, pictured)];
  const [moving, threeMoving] = [
    await measure('retained', 'objects', pictured),
    await measure('meshes', 'objects', pictured),
  ];
  const immediate = await measure('immediate', 'objects', pictured);
  const [orbit, threeOrbit] = [await measure('retained', 'camera'), await measure('meshes', 'camera')];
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
    report(`${label}: qd3d allocates, with the caller's points`, ours.allocated / 1000, 'kB');
  }
  target('draw calls', Math.max(still.drawCalls, moving.drawCalls, immediate.drawCalls), { atMost: 20, unit: '' });
  report('draw calls: three, a Mesh for each', threeStill.drawCalls, '');
  report('still: three, InstancedMesh by hand', (await measure('instanced', null)).time);
  report('all moving: three, InstancedMesh by hand', (await measure('instanced', 'objects')).time);
  report('all moving: a plain loop that stores the same bytes', (await measure('plainLoop', 'objects')).time);
  report('first frame, with shaders and meshes: qd3d', still.first);
  report('first frame, with shaders: three', threeStill.first);

  const large = await measure('retained', 'objects', { count: 100_000 });
  report('memory for 10,000 objects: qd3d', moving.memory / 1e6, 'MB');
  report('memory for 10,000 objects: three', threeMoving.memory / 1e6, 'MB');
  report('from 10,000 to 100,000 objects: time grows', large.time / moving.time, '×');
  report('from 10,000 to 100,000 objects: memory grows', large.memory / moving.memory, '×');
} finally {
  await browser.close();
  server.close();
}
