import { validateBytes } from 'gltf-validator';
import { NURBSurface } from 'qd3d';
import { write3DMF } from 'qd3d/io';
import { fullCircle, Surface, toEuclidean } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import {
  coverage,
  drag,
  openFile,
  overflow,
  picture,
  pointIn,
  readout,
  saveFile,
  settle,
  touch,
  useSite,
} from '../support/site.js';
import { by, choose, enter, expectMessage, handle, MARKUP, press, savedShape } from './editing.js';

const site = useSite();
const ring = (page) => handle(page, 'Point in row');
const field = async (page, label) => Number(await page.getByLabel(label, { exact: true }).inputValue());
const place = (page) => Promise.all(['x', 'y', 'z'].map((axis) => field(page, axis)));
const unevenness = async (page, key) =>
  parseFloat((await page.locator(`[data-readout="${key}"]`).textContent()).slice(1));

describe('the surface modeller', () => {
  it('picks a point and drags it under the pointer, undoes that, and keeps it across a reload', async () => {
    const page = await site.open('surfaces.html');
    expect(await coverage(page)).toBeGreaterThan(0.15);
    const [before, start, top] = [await picture(page), await savedShape(page), await ring(page)];
    expect(start).toMatchObject({ numRows: 7, numColumns: 7 });
    await enter(page, 'Row', 0);
    await enter(page, 'Column', 6);
    const corner = await ring(page);
    await page.mouse.click(top.x + 3, top.y - 3);
    expect([await field(page, 'Row'), await field(page, 'Column')]).toEqual([3, 3]);

    await drag(page, corner, by(corner, 60, -40));
    expect(await ring(page)).toEqual({ x: expect.closeTo(corner.x + 60, 0), y: expect.closeTo(corner.y - 40, 0) });
    const [after, shape] = [await picture(page), await savedShape(page)];
    expect(after).not.toBe(before);
    expect(shape.controlPoints.flatMap(({ y }, i) => (y === start.controlPoints[i].y ? [] : [i]))).toEqual([6]);
    await press(page, 'Undo');
    expect(await picture(page)).toBe(before);
    await press(page, 'Redo');
    expect(await picture(page)).toBe(after);

    const empty = await pointIn(page, 'canvas', 0.9, 0.9);
    await drag(page, empty, by(empty, -80, 0));
    expect(await picture(page)).not.toBe(after);
    await page.reload();
    expect((await savedShape(page)).toJSON()).toEqual(shape.toJSON());
  });

  it('holds a drag to the height or the level, moves by key, and refuses a weight of 0', async () => {
    const page = await site.open('surfaces.html');
    await choose(page, 'Height');
    await drag(page, await ring(page), by(await ring(page), 30, 50));
    const [x, y, z] = await place(page);
    expect([x, z]).toEqual([0, 0]);
    expect(y).toBeLessThan(2.7);
    await choose(page, 'Level');
    await drag(page, await ring(page), by(await ring(page), 50, 0));
    expect(await field(page, 'y')).toBe(y);
    expect(await field(page, 'x')).toBeGreaterThan(0.2);

    await choose(page, 'Height');
    await page.locator('.handle').press(']');
    const [, low] = await place(page);
    await page.keyboard.press('ArrowUp');
    expect(await field(page, 'Column')).toBe(4);
    expect(await field(page, 'y')).toBeGreaterThan(low);

    const before = await picture(page);
    await enter(page, 'weight', 0);
    await expectMessage(page, /weight must be above 0/, '#panel');
    expect(await picture(page)).toBe(before);
    await enter(page, 'weight', 6);
    expect(toEuclidean((await savedShape(page)).controlPoints[25]).weight).toBe(6);
  });

  it('sets degrees, segments and spacing, and meshes by every method', async () => {
    const page = await site.open('surfaces.html');
    await press(page, 'Level the net');
    await enter(page, 'Degree in v', 1);
    await enter(page, 'Segments', 12);
    expect(await readout(page, 'triangles')).toBe(2 * 12 * 12);
    // An even net runs at an even speed at degree 1, but a clamped cubic hurries at its ends.
    expect(await unevenness(page, 'v')).toBe(1);
    expect(await unevenness(page, 'u')).toBeGreaterThan(2);
    await enter(page, 'Slope in u', 0.5);
    expect(await unevenness(page, 'u')).toBeLessThan(1.5);
    await choose(page, 'Equal lengths');
    expect(await unevenness(page, 'u')).toBe(1);

    await enter(page, 'y', 3);
    const seen = [await picture(page)];
    for (const name of ['Normals', 'Wireframe']) {
      await page.getByLabel(name).check();
      seen.push(await picture(page));
    }
    await choose(page, 'Subdivision');
    for (const name of ['World', 'Screen', 'World tolerance', 'Screen tolerance', 'Constant']) {
      await choose(page, name);
      seen.push(await picture(page));
    }
    expect(new Set(seen).size).toBe(8);
    // Four spans by six, each of three segments by three.
    expect(await readout(page, 'triangles')).toBe(2 * 4 * 6 * 9);
    await press(page, 'Undo');
    expect(await page.getByRole('radio', { name: 'Screen tolerance' }).isChecked()).toBe(true);
  });

  it('opens what it saved, exports valid GLB, keeps trims, and loses nothing to junk', async () => {
    const page = await site.open('surfaces.html');
    await enter(page, 'weight', 4);
    await enter(page, 'Degree in u', 5);
    const [shape, file] = [await savedShape(page), await saveFile(page, 'Save 3DMF')];
    const report = await validateBytes((await saveFile(page, 'Export GLB')).bytes);
    expect([report.issues.numErrors, report.info.totalTriangleCount]).toEqual([0, await readout(page, 'triangles')]);
    await press(page, 'Start over');
    await openFile(page, 'Open…', file.name, file.bytes);
    await expectMessage(page, /Opened “Surface”/);
    await openFile(page, 'Open…', 'junk.3dmf', Uint8Array.of(1, 2, 3, 4, 5));
    await expectMessage(page, /“junk\.3dmf” was not opened/);
    expect((await savedShape(page)).toJSON()).toEqual(shape.toJSON());

    const sheet = Surface.fromPoints(
      [0, 1, 2].map((row) => [0, 1, 2].map((i) => ({ x: 9000 + 100 * i, y: 0, z: -100 * row }))),
    );
    const trimLoops = [{ trimCurves: [fullCircle({ center: { x: 0.5, y: 0.5, z: 0 }, radius: 0.4 })] }];
    const disk = Object.assign(new NURBSurface({ ...sheet.toJSON(), trimLoops }), { name: MARKUP });
    await openFile(page, 'Open…', 'disk.3dmf', write3DMF(disk));
    await expectMessage(page, `Opened “${MARKUP}”`);
    expect(await page.locator('img, b').count()).toBe(0);
    expect(await coverage(page)).toBeGreaterThan(0.05);
    await enter(page, 'Degree in u', 1);
    expect(await savedShape(page)).toMatchObject({ uOrder: 2, trimLoops: { length: 1 } });
    for (let i = 0; i < 2; i++) await press(page, 'Undo');
    expect(await coverage(page)).toBeGreaterThan(0.15);

    const stored = await page.evaluate(() => localStorage.getItem('qd3d.surfaces'));
    const broken = stored.replace('"segments":32', '"segments":1e9');
    await page.evaluate((text) => localStorage.setItem('qd3d.surfaces', text), broken);
    await page.reload();
    await expectMessage(page, /could not be read/, '#stage');
    expect(new TextDecoder().decode((await saveFile(page, 'Download it')).bytes)).toBe(broken);
  });

  it('opens stored work of version 1', async () => {
    const page = await site.open('surfaces.html');
    const controlPoints = [0, 1, 2, 3].map((i) => ({ x: i % 2, y: i === 3 ? 2 : 0, z: -(i >> 1), w: 1 }));
    const knots = [0, 0, 1, 1];
    const shape = { uOrder: 2, vOrder: 2, numColumns: 2, numRows: 2, controlPoints, uKnots: knots, vKnots: knots };
    const meshing = { spacing: 'equal', segments: 8, u: 1, v: 1, subdivision: { method: 'screen', c1: 20 } };
    const work = { name: 'Saddle', shape: { ...shape, trimLoops: [] }, meshing };
    await page.evaluate((text) => localStorage.setItem('qd3d.surfaces', text), JSON.stringify({ version: 1, work }));
    await page.reload();
    await settle(page);
    const saved = await savedShape(page);
    expect([saved.numColumns, saved.numRows, saved.pointAt(1, 1).y]).toEqual([2, 2, 2]);
  });

  it('fits a phone, where a finger drags a point', async () => {
    const page = await site.open('surfaces.html', { phone: true, dark: true });
    expect(await overflow(page)).toBe(0);
    const from = by(await ring(page), 8, -6);
    await touch(page, [from, by(from, 30, 30)]);
    await settle(page);
    expect((await ring(page)).x).toBeCloseTo(from.x + 22, 0);
    expect(await field(page, 'y')).toBeLessThan(3);
  });
});
