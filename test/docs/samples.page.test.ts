import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Torus } from 'qd3d';
import { write3DMF } from 'qd3d/io';
import { afterAll, expect, it } from 'vitest';
import { bundle } from '../support/bundle.js';
import { useBrowser } from '../support/shared-browser.js';
import { visit } from '../support/visit.js';
import { samples } from './samples.js';

const browser = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'qd3d-samples-'));
afterAll(() => rmSync(folder, { recursive: true }));

const PAGE = `<!doctype html>
<style>body { margin: 0 } canvas, qd3d-viewer { display: block; width: 400px; height: 300px }</style>
<canvas></canvas><qd3d-viewer src="model.3dmf"></qd3d-viewer><script type="module" src="sample.js"></script>`;

it.each(samples.filter((sample) => sample.needsBrowser))('the sample $name draws in a browser', async (sample) => {
  const entry = join(folder, `${sample.name}.ts`);
  writeFileSync(entry, sample.code);
  const files = { 'index.html': PAGE, 'sample.js': await bundle(entry), 'model.3dmf': write3DMF([new Torus()]) };
  const { errors, colors } = await visit(browser(), (path) => files[path]);
  expect(errors).toEqual([]);
  expect(colors).toBeGreaterThan(2);
});
