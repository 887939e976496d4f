// Builds the published package into FOLDER/dist. Usage: node .ci/build.js [FOLDER [options for tsc]]
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import site from '../vite.config.js';
import { bundleForNode } from './bundle-node.js';
import { bundleForBrowsers, stripGLSLPlugin } from './bundle.js';
import { stripShaders } from './strip-glsl.js';

const [folder = '.', ...tscOptions] = process.argv.slice(2);
const dist = resolve(folder, 'dist');
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '--outDir', dist, ...tscOptions], { stdio: 'inherit' });

for (const name of readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js'))) {
  const path = join(dist, name);
  const code = readFileSync(path, 'utf8');
  const stripped = stripShaders(code, path);
  if (stripped !== code) writeFileSync(path, stripped);
}

// `qd3d cc` compiles these C files with each program.
for (const name of ['wasm/include', 'wasm/toolbox'])
  cpSync(new URL(`../src/${name}`, import.meta.url), join(dist, name), { recursive: true });

await bundleForBrowsers(join(dist, 'browser'));
await bundleForNode(dist);
chmodSync(join(dist, 'cli/main.js'), 0o755);

// This builds the pages that `qd3d view` serves from the source, and puts everything that they load in one folder.
await build({
  configFile: false,
  logLevel: 'error',
  root: site.root,
  base: './',
  publicDir: false,
  resolve: site.resolve,
  plugins: [stripGLSLPlugin],
  build: {
    outDir: join(dist, 'cli/page'),
    assetsDir: '',
    rollupOptions: { input: ['viewer.html', 'program.html'].map((page) => join(site.root, page)) },
  },
});
