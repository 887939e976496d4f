import { Box, DisplayGroup, NURBCurve, ScaleTransform, TranslateTransform } from 'qd3d';
import { write3DMF } from 'qd3d/io';
import { Curve, fullCircle, toEuclidean } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { drag, openFile, overflow, pointIn, readout, saveFile, settle, touch, useSite } from '../support/site.js';
import { by, choose, enter, expectMessage, expectSamePoint, handle, MARKUP, press, savedShape } from './editing.js';

const site = useSite();
const TS = [0, 0.1, 0.3, 0.58, 0.8, 1];

/** The path data of a layer. */
async function drawn(page, selector = '#stage .curve') {
  await settle(page);
  return page.locator(selector).getAttribute('d');
}

/** How many pixels the curve on show is from each of some places on the page. */
const gapsTo = (page, places) =>
  page.locator('#stage .curve').evaluate((path, places) => {
    const length = path.getTotalLength();
    const on = Array.from({ length: 1501 }, (_, i) =>
      path.getPointAtLength((length * i) / 1500).matrixTransform(path.getScreenCTM()),
    );
    return places.map(({ x, y }) => Math.min(...on.map((point) => Math.hypot(point.x - x, point.y - y))));
  }, places);

const joints = (page) => page.locator('.continuity').allTextContents();

describe('the curve editor', () => {
  it('moves a dragged point, undoes and redoes that in one step, and keeps it across a reload', async () => {
    const page = await site.open('curves.html');
    expect(await readout(page, 'points')).toBe(7);
    expect(await joints(page)).toEqual(['C²', 'C²', 'C²']);
    const [before, comb, from] = [await drawn(page), await drawn(page, '.comb'), await handle(page, 'Point 3')];
    await drag(page, from, by(from, 40, -60));
    const after = await drawn(page);
    expect(after).not.toBe(before);
    expect(await drawn(page, '.comb')).not.toBe(comb);
    expect((await handle(page, 'Point 3')).y).toBeCloseTo(from.y - 60, 0);
    await press(page, 'Undo');
    expect(await drawn(page)).toBe(before);
    expect(await page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);
    await page.keyboard.press('Control+Shift+Z');
    expect(await drawn(page)).toBe(after);

    await page.mouse.move(from.x + 40, from.y - 60);
    await page.mouse.down();
    await page.mouse.move(from.x, from.y - 150);
    expect(await drawn(page)).not.toBe(after);
    await page.keyboard.press('Escape');
    await page.mouse.up();
    expect(await drawn(page)).toBe(after);

    const shape = await savedShape(page);
    await page.reload();
    expect((await savedShape(page)).toJSON()).toEqual(shape.toJSON());
  });

  it('is the control polygon at degree 1 and the Bézier curve at degree 6, and takes uniform knots', async () => {
    const page = await site.open('curves.html');
    const corners = await Promise.all([0, 1, 2, 3, 4, 5, 6].map((i) => handle(page, `Point ${i}`)));
    expect(await drawn(page)).not.toBe(await drawn(page, '.bezier'));
    await enter(page, 'Degree', 6);
    expect(await drawn(page)).toBe(await drawn(page, '.bezier'));
    await enter(page, 'Degree', 1);
    expect(Math.max(...(await gapsTo(page, corners)))).toBeLessThan(1);
    await enter(page, 'Degree', 2);
    await choose(page, 'Uniform');
    // A uniform quadratic starts halfway along its first leg.
    const curve = await savedShape(page);
    const [a, b] = curve.controlPoints;
    expectSamePoint(curve.pointAt(0), { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, z: 0 });
    await page.getByLabel('Bézier pieces').check();
    await settle(page);
    expect(await page.locator('.piece').count()).toBe(5);
  });

  it('drags weights and knots, and explains those that are illegal', async () => {
    const page = await site.open('curves.html');
    const [corner, fader] = [await handle(page, 'Point 2'), await handle(page, 'Weight 2')];
    const [[far], basis] = [await gapsTo(page, [corner]), await drawn(page, '.basis.selected')];
    await drag(page, fader, by(fader, 0, -50));
    expect((await gapsTo(page, [corner]))[0]).toBeLessThan(far / 2);
    expect(await drawn(page, '.basis.selected')).not.toBe(basis);
    await enter(page, 'weight', 0);
    await expectMessage(page, /weight must be above 0/, '#panel');
    await page.keyboard.press('Control+Z');
    expect(await drawn(page, '.basis.selected')).toBe(basis);

    const middle = await handle(page, 'Knot 5');
    await drag(page, await handle(page, 'Knot 4'), by(middle, -3, 0));
    expect(await joints(page)).toEqual(['C¹', 'C²']);
    await drag(page, await handle(page, 'Knot 6'), middle);
    expect(await joints(page)).toEqual(['C⁰']);
    await drag(page, await handle(page, 'Knot 6'), by(await handle(page, 'Knot 0'), -10, 0), { steps: 1 });
    await expectMessage(page, /No more knots fit there/, '#basis');
    expect([...(await savedShape(page)).knots]).toEqual([0, 0, 0, 0, 0.5, 0.5, 0.5, 1, 1, 1, 1]);
  });

  it('keeps the shape when a knot or a kink is inserted, and drags the curve itself', async () => {
    const page = await site.open('curves.html');
    const before = await savedShape(page);
    await press(page, 'Insert a knot');
    expect(await readout(page, 'points')).toBe(8);
    await press(page, 'Make a kink');
    await press(page, 'Insert a knot');
    await expectMessage(page, /No more knots fit there/, '#panel');
    const after = await savedShape(page);
    expect(after.numPoints).toBe(10);
    for (const t of TS) expectSamePoint(after.pointAt(t), before.pointAt(t));
    const kink = await pointIn(page, '.points .selected');
    await drag(page, kink, by(kink, 0, -80));
    expect(await page.locator('.continuity.kink').allTextContents()).toEqual(['C⁰']);

    await enter(page, 'Place on the curve', 0.125);
    const grip = await pointIn(page, '#stage .marker');
    await drag(page, grip, by(grip, 50, 70));
    expect((await gapsTo(page, [by(grip, 50, 70)]))[0]).toBeLessThan(1.5);
  });

  it('adds and deletes points, down to two, and works by keyboard alone', async () => {
    const page = await site.open('curves.html');
    const [a, b] = [await handle(page, 'Point 1'), await handle(page, 'Point 2')];
    await page.mouse.dblclick((a.x + b.x) / 2, b.y - 15);
    expect(await readout(page, 'points')).toBe(8);
    expect((await handle(page, 'Point 2')).x).toBeCloseTo((a.x + b.x) / 2, -0.5);
    await choose(page, 'Add');
    const beyond = by(await handle(page, 'Point 7'), 40, 60);
    await page.mouse.click(beyond.x, beyond.y);
    await settle(page);
    expect((await handle(page, 'Point 8')).y).toBeCloseTo(beyond.y, -0.5);

    await page.getByRole('button', { name: 'Fit' }).focus();
    await page.keyboard.press('Tab');
    await page.keyboard.press(']');
    const first = await handle(page, 'Point 0');
    await page.keyboard.press('Shift+ArrowUp');
    await settle(page);
    expect((await handle(page, 'Point 0')).y).toBeCloseTo(first.y - 24, 0);
    for (let i = 0; i < 8; i++) await page.keyboard.press('Delete');
    await expectMessage(page, /at least two control points/);
    expect(await savedShape(page)).toMatchObject({ numPoints: 2, order: 2 });
  });

  it('fits a curve to a sketch, and passes one through clicked points', async () => {
    const page = await site.open('curves.html');
    await choose(page, 'Sketch');
    const stroke = Array.from({ length: 40 }, (_, i) => ({
      x: 150 + 14 * i,
      y: Math.round(330 + 120 * Math.sin(i / 6)),
    }));
    await page.mouse.move(stroke[0].x, stroke[0].y);
    await page.mouse.down();
    for (const { x, y } of stroke) await page.mouse.move(x, y);
    await page.mouse.up();
    expect(await readout(page, 'points')).toBeLessThan(14);
    expect(Math.max(...(await gapsTo(page, stroke)))).toBeLessThan(4.5);

    await choose(page, 'Through');
    const posts = [200, 450, 250, 420].map((y, i) => ({ x: 150 + 180 * i, y }));
    for (const { x, y } of posts) await page.mouse.click(x, y);
    await settle(page);
    expect(Math.max(...(await gapsTo(page, posts)))).toBeLessThan(1);
    await drag(page, posts[1], (posts[1] = by(posts[1], 30, -100)));
    expect(Math.max(...(await gapsTo(page, posts)))).toBeLessThan(1);
    await press(page, 'Undo');
    await press(page, 'Undo');
    expect(await page.locator('.points .handle').count()).toBe(3);
  });

  it('opens what it saved, places a file’s curve by its transforms, and shows names as text', async () => {
    const page = await site.open('curves.html');
    await enter(page, 'weight', 3);
    const [shape, file] = [await savedShape(page), await saveFile(page, 'Save 3DMF')];
    expect(toEuclidean(shape.controlPoints[2]).weight).toBe(3);
    await press(page, 'Start over');
    await openFile(page, 'Open…', file.name, file.bytes);
    await expectMessage(page, /Opened “Curve”/);
    expect((await savedShape(page)).toJSON()).toEqual(shape.toJSON());

    const ring = Object.assign(new NURBCurve(fullCircle()), { name: MARKUP });
    const aside = new DisplayGroup([new TranslateTransform({ x: 0, y: 9, z: 0 }), new Box({})]);
    const moved = [new TranslateTransform({ x: 500, y: 0, z: 0 }), aside, new ScaleTransform({ x: 2, y: 2, z: 2 })];
    await openFile(page, 'Open…', 'ring', write3DMF(new DisplayGroup([...moved, ring, new NURBCurve(shape)])));
    await expectMessage(page, `Opened “${MARKUP}”`);
    expect(await page.locator('img, #stage b, #panel b').count()).toBe(0);
    expect(await readout(page, 'length')).toBeCloseTo(4 * Math.PI, 1);
    expectSamePoint((await savedShape(page)).pointAt(0), { x: 502, y: 0, z: 0 });

    const text = new TextDecoder().decode((await saveFile(page, 'Export SVG')).bytes);
    const exported = await page.evaluate((text) => {
      const root = new DOMParser().parseFromString(text, 'image/svg+xml');
      return { title: root.querySelector('title').textContent, length: root.querySelector('path').getTotalLength() };
    }, text);
    expect(exported).toEqual({ title: MARKUP, length: expect.closeTo(4 * Math.PI, 1) });
    await page.getByLabel('In ring').selectOption('1');
    expect(await readout(page, 'points')).toBe(7);
  });

  it('loses nothing to a junk file, a file with no curve, or one with too many points', async () => {
    const page = await site.open('curves.html');
    await enter(page, 'x', 0);
    const before = await drawn(page);
    const long = Curve.fromPoints(Array.from({ length: 201 }, (_, x) => ({ x, y: x % 2, z: 0 })));
    for (const [content, message] of [
      ['Dear diary', /“a\.3dmf” was not opened/],
      [write3DMF(new Box({})), /has no NURB curve/],
      [write3DMF(new NURBCurve(long)), /201 control points/],
    ]) {
      await openFile(page, 'Open…', 'a.3dmf', content);
      await expectMessage(page, message);
      expect(await drawn(page)).toBe(before);
    }
  });

  it('opens stored work of version 1, sets aside what it cannot read, and says when it cannot store', async () => {
    const page = await site.open('curves.html');
    const store = async (text) => {
      await page.evaluate((text) => localStorage.setItem('qd3d.curves', text), text);
      await page.reload();
    };
    const points = '[{"x":0,"y":0,"z":0,"w":1},{"x":3,"y":4,"z":0,"w":1}]';
    const good = `{"version":1,"work":{"name":"Line","shape":{"order":2,"controlPoints":${points},"knots":[0,0,1,1]}}}`;
    await store(good);
    expect(await readout(page, 'length')).toBe(5);
    const bad = [good.slice(0, 40), good.replace('0,0,1,1', '1,1,0,0'), good.replace('"version":1', '"version":2')];
    for (const text of bad) {
      await store(text);
      await expectMessage(page, /could not be read/, '#stage');
      expect(await readout(page, 'points')).toBe(7);
    }
    await press(page, 'Add a point');
    await page.reload();
    expect(await readout(page, 'points')).toBe(8);
    expect(new TextDecoder().decode((await saveFile(page, 'Download it')).bytes).split('\n')).toEqual(bad);

    const other = await page.context().newPage();
    await other.goto(page.url());
    await press(other, 'Add a point');
    await expect.poll(() => readout(page, 'points')).toBe(9);

    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    });
    await press(page, 'Add a point');
    await expectMessage(page, /will not store your work/);
    expect(await readout(page, 'points')).toBe(10);
  });

  it('fits a phone, where fingers drag points, knots and weights, and pinch', async () => {
    const page = await site.open('curves.html', { phone: true, dark: true });
    expect(await overflow(page)).toBe(0);
    const seen = [await drawn(page)];
    for (const [name, dx, dy] of [
      ['Point 4', 20, -40],
      ['Knot 5', 40, 0],
      ['Weight 1', 0, -24],
    ]) {
      const from = by(await handle(page, name), 5, 5);
      await touch(page, [from, by(from, dx, dy)]);
      seen.push(await drawn(page));
    }
    expect(new Set(seen).size).toBe(4);
    const width = async () => (await page.locator('#stage .polygon').boundingBox()).width;
    const [before, length, at] = [
      await width(),
      await readout(page, 'length'),
      await pointIn(page, '#stage', 0.5, 0.85),
    ];
    await touch(page, [by(at, -60, 0), by(at, -30, 0)], [by(at, 60, 0), by(at, 30, 0)]);
    expect((await width()) / before).toBeCloseTo(0.5, 1);
    expect(await readout(page, 'length')).toBe(length);
  });
});
