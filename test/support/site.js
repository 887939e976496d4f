/** Drives the pages of the site in Chromium. `site-setup.js` builds and serves them. */
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterEach, expect, inject } from 'vitest';
import { useBrowser } from './shared-browser.js';

const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = { viewport: { width: 390, height: 780 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

function removeWebGL() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
  };
}

/**
 * Call it at the top of a test file. A test fails if a page that it opened logs an error, throws, or asks
 * another origin for anything. Pages are closed after each test.
 *
 * @example
 * const site = useSite();
 * const page = await site.open('trimmed.html', { phone: true, dark: true });
 */
export function useSite() {
  const { folder, url } = inject('site');
  const browser = useBrowser();
  const problems = [];

  afterEach(async () => {
    for (const context of browser().contexts()) await context.close();
    expect(problems.splice(0)).toEqual([]);
  });

  const site = {
    /** The address of a page or a file. */
    url: (path = '') => url + path,

    /** Serves one more file, beside the pages. All test files share the folder, so give it a name of its own. */
    serve: (name, content) => writeFileSync(join(folder, name), content),

    /** Takes the errors that have been logged, for a test that expects some. */
    takeErrors: () => problems.splice(0),

    /** Opens a page with empty storage, and waits for its first frame. Other options go to Playwright's context. */
    async open(path, { phone = false, dark = false, webgl = true, ...options } = {}) {
      const context = await browser().newContext({
        ...(phone ? PHONE : DESKTOP),
        colorScheme: dark ? 'dark' : 'light',
        ...options,
      });
      const { origin } = new URL(site.url());
      await context.route(
        (url) => url.protocol.startsWith('http') && url.origin !== origin,
        (route) => (problems.push(`asked for ${route.request().url()}`), route.abort()),
      );
      if (!webgl) await context.addInitScript(removeWebGL);
      const page = await context.newPage();
      page.setDefaultTimeout(60_000);
      page.on('pageerror', (error) => problems.push(error.stack ?? String(error)));
      page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      await page.goto(site.url(path));
      await settle(page);
      return page;
    },
  };
  return site;
}

/** Waits until the page has drawn what is due, and nothing on it is `aria-busy`. It never ends during an animation. */
export function settle(page) {
  return page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const isRefining = (viewer) => viewer.view?.statistics.pendingMeshes > 0 && viewer.checkVisibility();
    await frame();
    do await frame();
    while (
      document.querySelector('[aria-busy="true"]') ||
      [...document.querySelectorAll('qd3d-viewer')].some(isRefining)
    );
  });
}

/** A fingerprint of a canvas's own pixels, or of a screenshot of any other element. Equal pictures have equal ones. */
export async function picture(page, selector = 'canvas') {
  await settle(page);
  const target = page.locator(selector).first();
  const pixels = (await target.evaluate((found) => found.toDataURL?.())) ?? (await target.screenshot());
  return createHash('sha1').update(pixels).digest('hex');
}

/** The share of a canvas's pixels that differ from its top left one: how much of it has been drawn on. */
export async function coverage(page, selector = 'canvas') {
  await settle(page);
  const measure = (canvas) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length;
  };
  return page.locator(selector).first().evaluate(measure);
}

/** The page coordinates of a place in an element, given as shares of its width and height. */
export async function pointIn(page, selector, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await page.locator(selector).first().boundingBox();
  return { x: x + across * width, y: y + down * height };
}

/** Drags with the mouse, from one `{ x, y }` of the page to another. */
export async function drag(page, from, to, { button = 'left', steps = 3 } = {}) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down({ button });
  await page.mouse.move(to.x, to.y, { steps });
  await page.mouse.up({ button });
  await settle(page);
}

/** Drags with fingers on a phone page. Each stroke is `[from, to]`, so two of them make a pinch. */
export async function touch(page, ...strokes) {
  const session = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  const at = (t) => strokes.map(([a, b], id) => ({ id, x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }));
  await send('touchStart', at(0));
  for (const t of [1 / 3, 2 / 3, 1]) await send('touchMove', at(t));
  await send('touchEnd', []);
  await settle(page);
  await session.detach();
}

/** The number that a readout shows. */
export async function readout(page, key) {
  await settle(page);
  return parseFloat((await page.locator(`[data-readout="${key}"]`).textContent()).replaceAll(',', ''));
}

/** Presses a button that saves a file, and gives the file's `name` and `bytes`. */
export async function saveFile(page, buttonName) {
  const press = page.getByRole('button', { name: buttonName }).click();
  const [download] = await Promise.all([page.waitForEvent('download'), press]);
  return { name: download.suggestedFilename(), bytes: new Uint8Array(await buffer(await download.createReadStream())) };
}

/** Presses a button that opens the file chooser, and chooses a file with this name and content. */
export async function openFile(page, buttonName, name, content) {
  const opened = page.waitForEvent('filechooser');
  // Playwright starts to intercept choosers a moment after it gets a listener, and misses one that opens sooner.
  await settle(page);
  await page.getByRole('button', { name: buttonName }).click();
  const chooser = await opened;
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  await settle(page);
}

/** How many pixels wider than the window the page is. It should be 0. */
export const overflow = (page) =>
  page.evaluate((width) => document.documentElement.scrollWidth - width, page.viewportSize().width);
