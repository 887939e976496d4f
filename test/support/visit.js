import { createServer } from 'node:http';
import { decode } from 'fast-png';

/**
 * Serves the files that `read` gives for their paths, and opens index.html. Returns the errors that the page logged,
 * and how many colours it shows: it waits up to a minute for more than a blank page and a cleared canvas have.
 * `inspect` is then called with the page, and its result is returned too.
 */
export async function visit(browser, read, inspect = () => undefined) {
  const server = createServer(({ url }, response) => {
    const body = url === '/favicon.ico' ? '' : read(url.slice(1));
    const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(body === undefined ? 404 : 200, { 'Content-Type': type }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const page = await browser.newPage({ viewport: { width: 400, height: 600 } });
  try {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    let colors = 0;
    for (const end = Date.now() + 60_000; Date.now() < end && colors <= 2 && errors.length === 0;) {
      await page.waitForTimeout(50);
      colors = countColors(decode(await page.screenshot()));
    }
    return { errors, colors, result: errors.length === 0 ? await inspect(page) : undefined };
  } finally {
    await page.close();
    server.close();
  }
}

/** The number of different colours in a decoded PNG. */
export function countColors({ data, channels }) {
  const colors = new Set();
  for (let at = 0; at < data.length; at += channels) colors.add((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]);
  return colors.size;
}

/**
 * Waits until the first canvas of a page or of its viewer shows a shaded model, and throws if it never does. Unlike a
 * screenshot, this does not take the viewer's background for a picture.
 */
export async function waitForModel(page) {
  const canvas = page.locator('canvas').first();
  for (const end = Date.now() + 60_000; Date.now() < end; await page.waitForTimeout(50)) {
    const [, png] = (await canvas.evaluate((found) => found.toDataURL())).split(',');
    if (png && countColors(decode(Buffer.from(png, 'base64'))) > 50) return;
  }
  throw new Error('The page shows no shaded model.');
}
