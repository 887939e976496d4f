import * as qd3d from 'qd3d';
import { expect, it } from 'vitest';
import { SCENES } from '../../examples/gallery/scenes.js';
import { coverage, drag, overflow, picture, pointIn, settle, touch, useSite } from '../support/site.js';

const site = useSite();
const FIRST = `#${SCENES[0].id} canvas`;

it('has a scene for every geometry and style that the library exports', () => {
  const members = (object) => (object instanceof qd3d.Group ? [...object].flatMap(members) : [object]);
  const shown = new Set(SCENES.flatMap((scene) => scene.build().flatMap(members)).map((object) => object.constructor));
  const classes = Object.values(qd3d).filter(
    (value) => value.prototype instanceof qd3d.Geometry || value.prototype instanceof qd3d.Style,
  );
  const leaves = classes.filter((base) => !classes.some((other) => other.prototype instanceof base));
  expect(leaves.length).toBeGreaterThan(30);
  expect(leaves.filter((leaf) => !shown.has(leaf)).map((leaf) => leaf.name)).toEqual([]);
});

it('draws each picture as it is scrolled to', async () => {
  const page = await site.open('gallery.html');
  for (const { id } of SCENES) {
    await page.locator(`#${id}`).evaluate((card) => card.scrollIntoView());
    expect(await coverage(page, `#${id} canvas`), id).toBeGreaterThan(0.04);
  }
  expect(await overflow(page)).toBe(0);
}, 480_000);

it('switches renderers, and turns a picture that is dragged', async () => {
  const page = await site.open('gallery.html');
  const [webgl, covered] = [await picture(page, FIRST), await coverage(page, FIRST)];
  await page.getByText('Software', { exact: true }).click();
  const software = await picture(page, FIRST);
  expect(software).not.toBe(webgl);
  expect(await coverage(page, FIRST)).toBeCloseTo(covered, 1);
  await drag(page, await pointIn(page, FIRST, 0.3), await pointIn(page, FIRST, 0.6));
  expect(await picture(page, FIRST)).not.toBe(software);
});

it('scrolls under a finger on a phone, until a picture is tapped', async () => {
  const page = await site.open('gallery.html', { phone: true });
  expect(await overflow(page)).toBe(0);
  const before = await picture(page, FIRST);
  await page.locator(FIRST).tap();
  await touch(page, [await pointIn(page, FIRST, 0.5, 0.8), await pointIn(page, FIRST, 0.6, 0.3)]);
  expect(await picture(page, FIRST)).not.toBe(before);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  const second = `#${SCENES[1].id} canvas`;
  await touch(page, [await pointIn(page, second, 0.5, 0.2), await pointIn(page, second, 0.5, -0.6)]);
  await settle(page);
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(50);
});

it('draws in software where there is no WebGL', async () => {
  const page = await site.open('gallery.html', { webgl: false });
  expect(await page.getByText('offers no WebGL').isVisible()).toBe(true);
  expect(await coverage(page, FIRST)).toBeGreaterThan(0.04);
});
