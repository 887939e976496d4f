import { expect, it } from 'vitest';
import { coverage, readout, useSite } from '../support/site.js';

const site = useSite();

it('builds the site, and draws its first page with WebGL', async () => {
  const page = await site.open('');
  expect(await coverage(page)).toBeGreaterThan(0.15);
  expect(await readout(page, 'triangles')).toBeGreaterThan(1000);
});
