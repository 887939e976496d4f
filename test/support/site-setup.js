/** The global setup of the page tests and the journeys: one build of the site, one server and one Chromium for all. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { build, preview } from 'vite';
import config from '../../vite.config.js';
import { launchOptions } from './chromium.js';

/** The site is not served at the root, so that a link that assumes it is fails. */
const SUB_PATH = '/some/where/';

export default async function startSite(project) {
  const folder = mkdtempSync(join(tmpdir(), 'qd3d-site-'));
  const own = { ...config, configFile: false, logLevel: 'error', build: { ...config.build, outDir: folder } };
  await build(own);
  project.onTestsRerun(() => build(own));
  const server = await preview({ ...own, appType: 'mpa', base: SUB_PATH, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await chromium.launchServer({ ...(await launchOptions()), host: '127.0.0.1' });

  project.provide('site', { folder, url: `http://127.0.0.1:${server.httpServer.address().port}${SUB_PATH}` });
  project.provide('browserEndpoint', browser.wsEndpoint());

  return async () => {
    await browser.close();
    await server.close();
    rmSync(folder, { recursive: true, force: true });
  };
}
