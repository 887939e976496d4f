import { decode } from 'fast-png';
import { validateBytes } from 'gltf-validator';
import { Box, DisplayGroup, Ellipsoid, TranslateTransform } from 'qd3d';
import { write3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import { point } from '../support/shapes.js';
import {
  coverage,
  drag,
  openFile,
  overflow,
  picture,
  pointIn,
  saveFile,
  settle,
  touch,
  useSite,
} from '../support/site.js';

const site = useSite();

const MARKUP = '<img src=x onerror=alert(1)>';
const named = (name, object) => Object.assign(object, { name });
const ball = (name) => named(name, new Ellipsoid({}));
const text = (page, selector) => page.locator(selector).textContent();
const selected = (page) => text(page, '.tree [aria-current] bdi');

describe('the viewer page', () => {
  it('orbits its sample, picks from it, and saves it as GLB and PNG', async () => {
    const page = await site.open('viewer.html');
    expect(await text(page, '.file-name')).toBe('armillary.3dmf');
    expect(await page.locator('.warnings').isVisible()).toBe(false);
    const start = await picture(page);
    const plain = await saveFile(page, 'Save PNG');
    const { width, height, data } = decode(plain.bytes);
    expect([plain.name, width, height]).toEqual(['armillary.png', 912, 744]);
    expect(data.filter((alpha, i) => i % 4 === 3 && alpha > 0).length / (width * height)).toBeGreaterThan(0.1);

    const foot = await pointIn(page, 'canvas', 0.48, 0.87);
    await page.mouse.click(foot.x, foot.y);
    expect(await text(page, '.tree details:has(> ul > li > [aria-current]) > summary bdi')).toBe('Pedestal');
    expect(await picture(page)).not.toBe(start);
    expect(Buffer.compare((await saveFile(page, 'Save PNG')).bytes, plain.bytes)).toBe(0);
    await page.mouse.click(20, 100);
    expect(await picture(page)).toBe(start);
    await drag(page, foot, await pointIn(page, 'canvas', 0.6, 0.8));
    expect(await picture(page)).not.toBe(start);

    const glb = await saveFile(page, 'Save GLB');
    const { issues, info } = await validateBytes(glb.bytes);
    expect([glb.name, issues.numErrors]).toEqual(['armillary.glb', 0]);
    expect(info.totalTriangleCount).toBeGreaterThan(1000);
  });

  it('shows names and warnings as text, and a message for junk', async () => {
    const page = await site.open('viewer.html');
    const file = Buffer.concat([write3DMF([ball(MARKUP)], { format: 'text' }), Buffer.from('\nMystery ( 1 2 )\n')]);
    await openFile(page, 'Open…', `${MARKUP}.3dmf`, file);
    expect(await text(page, '.file-name')).toBe(`${MARKUP}.3dmf`);
    expect(await page.locator('.tree bdi').allTextContents()).toEqual([MARKUP, 'Mystery']);
    expect(await text(page, '.warnings')).toMatch(/line \d+.*Mystery/);

    const before = await picture(page);
    await openFile(page, 'Open…', 'junk.3dmf', MARKUP);
    expect(await page.getByRole('alert').textContent()).toMatch(/^Could not open junk\.3dmf: ./);
    expect([await picture(page), await text(page, '.file-name')]).toEqual([before, `${MARKUP}.3dmf`]);
    expect(await page.locator('img').count()).toBe(0);
    await page.locator('canvas').click();
    expect(await page.getByRole('alert', { includeHidden: true }).textContent()).toBe('');
  });

  it('takes a dropped file, and finds a picked object in a long group', async () => {
    const page = await site.open('viewer.html');
    const specks = Array.from({ length: 250 }, () => new TranslateTransform(point(0.1, 0, 0)));
    const bytes = write3DMF([new DisplayGroup([...specks, ball('Last')])]);
    const dataTransfer = await page.evaluateHandle((numbers) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(numbers)], 'long'));
      return transfer;
    }, Array.from(bytes));
    await page.dispatchEvent('#stage', 'drop', { dataTransfer });
    const covered = await coverage(page);
    expect(await page.locator('.tree [data-role=transform]').count()).toBe(100);
    const middle = await pointIn(page, 'canvas');
    await page.mouse.click(middle.x, middle.y);
    expect(await selected(page)).toBe('Last');
    // Its box is drawn, which it would not be if the 25 units of transforms before it were left out.
    expect(await coverage(page)).toBeGreaterThan(covered);
    await page.getByRole('button', { name: '200 more above…' }).click();
    expect(await page.getByRole('button', { name: '51 more below…' }).count()).toBe(1);
  });

  it('stands alone for a src of its own origin, on a phone', async () => {
    site.serve('a box & more.3dmf', write3DMF([named('Crate', new Box({}))]));
    const page = await site.open(`viewer.html?${new URLSearchParams({ src: 'a%20box%20&%20more.3dmf' })}`, {
      phone: true,
    });
    expect([await text(page, '.file-name'), await overflow(page)]).toEqual(['a box & more.3dmf', 0]);
    expect(await page.getByRole('link').count()).toBe(0);
    const at = (across) => pointIn(page, 'canvas', across);
    const covered = await coverage(page);
    await touch(page, [await at(0.1), await at(0.3)], [await at(0.9), await at(0.7)]);
    expect(await coverage(page)).toBeLessThan(covered / 3);
    await page.getByRole('button', { name: 'Fit' }).tap();
    expect(await coverage(page)).toBeCloseTo(covered, 2);
    await page.locator('canvas').tap();
    await settle(page);
    expect(await selected(page)).toBe('Crate');
  });

  it('explains a missing src, and refuses one of another origin', async () => {
    const page = await site.open('viewer.html?src=missing.3dmf');
    expect(await page.getByRole('alert').textContent()).toContain('the server answered 404');
    expect(site.takeErrors()).toEqual([expect.stringContaining('404')]);
    // The test's own server, under its other name.
    await page.goto(site.url(`viewer.html?src=${site.url('x.3dmf').replace('127.0.0.1', 'localhost')}`));
    expect(await text(page, '.notice')).toContain('is not a file of this site');
    expect(await page.getByRole('button', { name: 'Save GLB' }).isDisabled()).toBe(true);
  });
});
