// Runs in place of the browser tests when there is no browser, to fail with the reason.
import { expect, it } from 'vitest';
import { launchOptions } from './chromium.js';

it('finds a browser', async () => {
  expect(await launchOptions()).toHaveProperty('executablePath');
});
