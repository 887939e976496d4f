/** What the tests of the editing pages share. */
import { read3DMF } from 'qd3d/io';
import { expect } from 'vitest';
import { pointIn, saveFile, settle } from '../support/site.js';

export const MARKUP = '<img src=x onerror="console.error(1)"><b>bold</b>';

export const by = ({ x, y }, dx, dy) => ({ x: x + dx, y: y + dy });

/** The middle of the handle whose label starts with these words. */
export const handle = (page, words) => pointIn(page, `.handle[aria-label^="${words}"]`);

export async function press(page, name) {
  await page.getByRole('button', { name, exact: true }).click();
  await settle(page);
}

export async function choose(page, name) {
  await page.getByRole('radio', { name, exact: true }).check();
  await settle(page);
}

/** Sets a slider, or types in a number field. */
export async function enter(page, label, value) {
  const input = page.getByLabel(label, { exact: true });
  await input.fill(String(value));
  await input.press('Enter');
  await settle(page);
}

/** The shape in the file that the page would save now. */
export async function savedShape(page) {
  return read3DMF((await saveFile(page, 'Save 3DMF')).bytes, { strict: true }).objects[0].shape;
}

/** Waits for a message that says this. */
export async function expectMessage(page, text, within = 'body') {
  const messages = async () => (await page.locator(`${within} .notice:visible`).allTextContents()).join('\n');
  await expect.poll(messages).toMatch(text);
}

/** Expects two points to agree to the precision of a file. */
export function expectSamePoint(a, b, digits = 4) {
  for (const axis of ['x', 'y', 'z']) expect(a[axis]).toBeCloseTo(b[axis], digits);
}
