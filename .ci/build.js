// Builds the published package into FOLDER/dist. Usage: node .ci/build.js [FOLDER [options for tsc]]
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import site from '../vite.config.js';

const [folder = '.', ...tscOptions] = process.argv.slice(2);
const dist = resolve(folder, 'dist');
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '--outDir', dist, ...tscOptions], { stdio: 'inherit' });
chmodSync(join(dist, 'cli/main.js'), 0o755);

// The page that `qd3d view` serves, with all that it loads in the one folder.
await build({
  configFile: false,
  logLevel: 'error',
  root: site.root,
  base: './',
  publicDir: false,
  resolve: site.resolve,
  build: {
    outDir: join(dist, 'cli/page'),
    assetsDir: '',
    rollupOptions: { input: join(site.root, 'viewer.html') },
  },
});
