import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Torus } from 'qd3d';
import { write3DMF } from 'qd3d/io';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { bundleForBrowsers, entries } from '../../.ci/bundle.js';
import { htmlSamples } from '../docs/samples.js';
import { pinFile, referringFile } from '../io/step/samples.js';
import { useBrowser } from '../support/shared-browser.js';
import { visit, waitForModel } from '../support/visit.js';

const MODULES = 'node_modules/qd3d/dist/browser';
const VIEWER = `<script type="module" src="${MODULES}/viewer.js"></script><qd3d-viewer src="model.3dmf"></qd3d-viewer>`;

const browser = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'qd3d-modules-'));
beforeAll(() => bundleForBrowsers(join(folder, MODULES)));
afterAll(() => rmSync(folder, { recursive: true }));

/** Opens a page, waits for its model, and returns what `inspect` does. The page may not log an error. */
async function open(html, inspect = () => undefined) {
  const files = {
    'index.html': html,
    'model.3dmf': write3DMF([new Torus()]),
    'pin.stp': referringFile('part.stp'),
    'part.stp': pinFile(),
  };
  const read = (path) => files[path] ?? (existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : undefined);
  const { errors, result } = await visit(browser(), read, (page) => waitForModel(page).then(() => inspect(page)));
  expect(errors).toEqual([]);
  return result;
}

describe('the ready-made modules', () => {
  it.each(htmlSamples)('draw the page $name of the manual', ({ code }) => open(code));

  it('have the exports of every entry, and one copy of each class', async () => {
    // The script is text, because Vitest would rewrite the `import` calls in a function.
    const script = `(async () => {
      const load = (name) => import('./${MODULES}/' + name + '.js');
      const modules = await Promise.all(${JSON.stringify(Object.keys(entries))}.map(load));
      const [{ Curve, Torus, View }, nurbs] = await Promise.all([load('qd3d'), load('nurbs')]);
      const { view, file } = document.querySelector('qd3d-viewer');
      return {
        exports: modules.map((module) => Object.keys(module).sort()),
        areShared: [view instanceof View, file.objects[0] instanceof Torus, Curve === nurbs.Curve],
      };
    })()`;
    const sources = await Promise.all(Object.values(entries).map((path) => import(path)));
    expect(await open(VIEWER, (page) => page.evaluate(script))).toEqual({
      exports: sources.map((module) => Object.keys(module).sort()),
      areShared: [true, true, true],
    });
  });

  it('read a STEP file in a worker, which alone can fetch its parts', async () => {
    const countParts = (page) => page.locator('qd3d-viewer').evaluate(({ file }) => file.cad.parts.length);
    expect(await open(VIEWER.replace('model.3dmf', 'pin.stp'), countParts)).toBe(1);
  });

  it('draw a viewer in software under a policy without unsafe-eval', async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'; style-src 'self'">`;
    const has2DContext = (page) => page.locator('canvas').evaluate((canvas) => canvas.getContext('2d') !== null);
    expect(await open(policy + VIEWER, has2DContext)).toBe(true);
  });
});
