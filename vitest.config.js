import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { compileC } from './.ci/compile-c.js';
import { launchOptions } from './test/support/chromium.js';
import { desktopBrowser } from './test/support/desktop-browsers.js';
import { alias, optimizeDeps } from './vite.config.js';

const corpus = process.env.QD3D_CORPUS;

/** The browser tests run in Chromium, unless this is `firefox` or `webkit`. */
const otherBrowser = process.env.QD3D_BROWSER;

const shared = {
  // The limits only end a test that hangs, so they are long enough for a loaded machine.
  testTimeout: 120_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 60_000 } },
  // Files share a worker and its modules, which are then loaded and optimized once. See fresh-modules.js.
  isolate: false,
  restoreMocks: true,
  // Vitest would leave one core idle, which is half of a small machine. Past eight, start-up costs more than it saves.
  maxWorkers: Math.min(availableParallelism(), 8),
};

/** The Node tests that sweep the corpus, mutate files or compile the manual. They take a quarter of the whole time. */
const LONG_TESTS = ['test/**/{corpus,fuzz,mutation}.test.ts', 'test/docs/samples.test.ts'];

const nodeProject = (name, include, exclude) => ({
  resolve: { alias },
  test: { ...shared, name, setupFiles: 'test/support/fresh-modules.js', include, exclude },
});

/** Without a browser the Node tests still run, and the browser tests fail with advice. */
const browserOptions = await launchOptions().catch(() => null);

const hasBrowser = Boolean(otherBrowser || browserOptions);

/** Tests that run in Node, and drive built pages in Chromium. */
const siteProject = (name, pattern) => ({
  resolve: { alias },
  test: { ...shared, name, globalSetup: 'test/support/site-setup.js', include: browserOptions ? [pattern] : [] },
});

export default defineConfig({
  test: {
    globalSetup: 'test/support/announce.js',
    // For .ci/run, which checks that the port API's tests call every one of its functions.
    coverage: { include: ['src/q3/**'], reporter: ['text'], skipFull: true, thresholds: { functions: 100 } },
    projects: [
      nodeProject('node', ['test/**/*.test.ts'], ['**/*.{browser,page,journey}.test.ts', ...LONG_TESTS]),
      nodeProject('long', LONG_TESTS, []),
      {
        resolve: { alias },
        optimizeDeps,
        plugins: [compileC()],
        test: {
          ...shared,
          name: 'browser',
          provide: { hasCorpus: Boolean(corpus) },
          include: [hasBrowser ? 'test/**/*.browser.test.ts' : 'test/support/no-browser.js'],
          browser: {
            enabled: hasBrowser,
            headless: true,
            // SwiftShader draws on every core already, and a second tab would load all the modules again.
            fileParallelism: false,
            screenshotFailures: false,
            api: { host: '127.0.0.1' },
            provider: otherBrowser ? desktopBrowser() : playwright({ launchOptions: browserOptions ?? {} }),
            instances: [{ browser: otherBrowser || 'chromium' }],
            commands: { readCorpus: (_, path, encoding = 'utf8') => readFileSync(join(corpus, path), encoding) },
          },
        },
      },
      siteProject('pages', 'test/**/*.page.test.ts'),
      siteProject('journeys', 'test/**/*.journey.test.ts'),
    ],
  },
});
