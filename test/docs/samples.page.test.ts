import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Torus } from 'qd3d';
import { write3DMF } from 'qd3d/io';
import { afterAll, expect, it } from 'vitest';
import { bundleFiles } from '../support/bundle.js';
import { useBrowser } from '../support/shared-browser.js';
import { visit, waitForModel } from '../support/visit.js';
import { root, samples } from './samples.js';

const browser = useBrowser();
// The folder is inside the checkout, so that the samples find three.js and React.
mkdirSync(join(root, '.scratch'), { recursive: true });
const folder = mkdtempSync(join(root, '.scratch', 'page-samples-'));
for (const { file, code } of samples) writeFileSync(join(folder, file), code);
afterAll(() => rmSync(folder, { recursive: true }));

const HEAD = `<!doctype html>
<style>body { margin: 0 } canvas, qd3d-viewer { display: block; width: 400px; height: 300px }</style>
<script type="module" src="main.js"></script>`;

async function visitSample({ file }, body, inspect) {
  const built = await bundleFiles(join(folder, file));
  const files = { ...built, 'index.html': HEAD + body, 'model.3dmf': write3DMF([new Torus()]) };
  return visit(browser(), (path) => files[path], inspect);
}

const usesReact = ({ file }) => file.endsWith('.tsx');
const pageSamples = samples.filter((sample) => sample.host === 'page');

it.each(pageSamples.filter((sample) => !usesReact(sample)))('the sample $name draws in a browser', async (sample) => {
  const { errors, colors } = await visitSample(sample, '<canvas></canvas><qd3d-viewer src="model.3dmf"></qd3d-viewer>');
  expect(errors).toEqual([]);
  expect(colors).toBeGreaterThan(2);
});

it('the React sample shows a model, and its onLoad fires', async () => {
  const { errors, result } = await visitSample(pageSamples.find(usesReact), '<div id="root"></div>', async (page) => {
    await waitForModel(page);
    return page.getByText('Objects').textContent();
  });
  expect([errors, result]).toEqual([[], 'Objects: 1']);
});
