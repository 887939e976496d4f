// Times frames in a real browser. `page.js` is the other half, which runs there.
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { bundle } from '../../support/bundle.js';
import { launchOptions } from '../../support/chromium.js';
import { middleOf } from '../harness.js';

/** An isolated page gets a clock that is good to 5 µs. */
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
/** More turns steady the medians on a machine whose speed drifts, but take longer. */
const TURNS = 25;

/**
 * Measures some jobs. A job names a `contender` of the page, which also receives its other fields. Each job has a page
 * of its own, so that none is warmed up or slowed by another, and they take turns, so that a change in the machine's
 * speed falls on all alike.
 *
 * A result has the medians of `time` (ms), `allocated` and `uploaded` (bytes) and `drawCalls` for a frame; the time of
 * the `first` frame; the `memory` of the scene; and its `picture` in frame 0, unless the job has `picture: false`.
 */
async function measure(browser, url, jobs) {
  const runs = [];
  for (const job of jobs) {
    const page = await browser.newPage();
    await page.goto(url);
    runs.push({ job, page, frames: [], result: await page.evaluate((given) => globalThis.prepare(given), job) });
  }
  for (let turn = 0; turn < TURNS; turn++) {
    for (const { page, frames } of runs) frames.push(...(await page.evaluate(() => globalThis.sample())));
  }
  for (const { job, page, frames, result } of runs) {
    for (const key in frames[0]) result[key] = middleOf(frames.map((frame) => frame[key]));
    if (job.picture !== false) result.picture = await page.evaluate(() => globalThis.picture());
    await page.close();
  }
  return runs.map(({ result }) => result);
}

/**
 * Bundles the module at the URL `entry`, which passes its contenders to `offer`, and runs the rows whose names contain
 * one of the program's arguments, or else all of them. A row is a function that receives `measure(...jobs)`.
 */
export async function runRows(entry, rows) {
  const wanted = process.argv.slice(2);
  const names = Object.keys(rows).filter((name) => wanted.length === 0 || wanted.some((word) => name.includes(word)));
  if (names.length === 0) throw new Error(`No row is named ${wanted.join(' or ')}.`);

  const code = await bundle(fileURLToPath(entry));
  const server = createServer((request, response) => {
    const isCode = request.url === '/page.js';
    response.writeHead(200, { ...ISOLATED, 'Content-Type': isCode ? 'text/javascript' : 'text/html' });
    response.end(isCode ? code : '<script type="module" src="/page.js"></script>');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const options = await launchOptions();
  const browser = await chromium.launch({
    ...options,
    args: [...options.args, '--enable-precise-memory-info', '--js-flags=--expose-gc --min-semi-space-size=32'],
  });
  try {
    const url = `http://127.0.0.1:${server.address().port}/`;
    for (const name of names) await rows[name]((...jobs) => measure(browser, url, jobs));
  } finally {
    await browser.close();
    server.close();
  }
}
