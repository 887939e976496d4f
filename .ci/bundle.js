// Builds the ready-made modules for pages without a bundler: one for each entry in the package's exports.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { stripShaders } from './strip-glsl.js';

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

/** A Vite plugin that strips the shaders in the source. */
export const stripGLSLPlugin = { name: 'strip-glsl', enforce: 'pre', transform: stripShaders };

/** The source file of each entry, by the name of its module: `qd3d` for the main entry, `io` for `qd3d/io`. */
export const entries = Object.fromEntries(
  Object.entries(JSON.parse(readFileSync(path('package.json'), 'utf8')).exports)
    .filter(([, target]) => target.default?.endsWith('.js'))
    .map(([name, target]) => [
      name === '.' ? 'qd3d' : basename(name),
      path(target.default.replace(/dist(.*)js$/, 'src$1ts')),
    ]),
);

/** The entries are built together, so the code that they have in common goes into chunks, and is loaded only once. */
export function bundleForBrowsers(outDir) {
  return build({
    configFile: false,
    logLevel: 'error',
    root: path(''),
    // This makes the address of the viewer's worker relative to the module that starts it.
    base: './',
    publicDir: false,
    plugins: [stripGLSLPlugin],
    build: {
      outDir,
      target: 'es2022',
      minify: true,
      lib: { entry: entries, formats: ['es'] },
      license: { fileName: 'licenses.md' },
      rollupOptions: {
        output: {
          minify: true,
          comments: { legal: true, annotation: true, jsdoc: false },
          keepNames: true,
          // Vite would turn each module's constants into variables, which slows the kernel's loops.
          topLevelVar: false,
          entryFileNames: '[name].js',
          chunkFileNames: 'chunks/[hash].js',
        },
      },
    },
  });
}
