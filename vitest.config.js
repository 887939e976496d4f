import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './test/support/chromium.js';
import { alias, optimizeDeps } from './vite.config.js';

const corpus = process.env.QD3D_CORPUS;
const shared = { testTimeout: 120_000, hookTimeout: 180_000 };

/** Without a browser the Node tests still run, and the browser tests fail with advice. */
const browserOptions = await launchOptions().catch(() => null);

export default defineConfig({
  test: {
    globalSetup: 'test/support/announce.js',
    // For .ci/run, which checks that the port API's tests call every one of its functions.
    coverage: { include: ['src/q3/**'], reporter: ['text'], skipFull: true, thresholds: { functions: 100 } },
    projects: [
      {
        resolve: { alias },
        test: { ...shared, name: 'node', include: ['test/**/*.test.ts'], exclude: ['**/*.{browser,page}.test.ts'] },
      },
      {
        resolve: { alias },
        optimizeDeps,
        test: {
          ...shared,
          name: 'browser',
          sequence: { groupOrder: 1 },
          provide: { hasCorpus: Boolean(corpus) },
          include: [browserOptions ? 'test/**/*.browser.test.ts' : 'test/support/no-browser.js'],
          browser: {
            enabled: browserOptions !== null,
            headless: true,
            screenshotFailures: false,
            api: { host: '127.0.0.1' },
            provider: playwright({ launchOptions: browserOptions ?? {} }),
            instances: [{ browser: 'chromium' }],
            commands: { readCorpus: (_, path, encoding = 'utf8') => readFileSync(join(corpus, path), encoding) },
          },
        },
      },
      {
        resolve: { alias },
        test: {
          ...shared,
          name: 'pages',
          sequence: { groupOrder: 2 },
          fileParallelism: false,
          include: browserOptions ? ['test/**/*.page.test.ts'] : [],
        },
      },
    ],
  },
});
