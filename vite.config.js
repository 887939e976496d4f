import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { compileC } from './.ci/compile-c.js';
import { serveDocs } from './.ci/serve-docs.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Lets examples and tests import the package by name and get its source. */
export const alias = [
  { find: /^qd3d$/, replacement: path('src/index.ts') },
  { find: /^qd3d\/(\w+)$/, replacement: path('src/$1.ts') },
];

/** Named ahead, since finding one late makes Vite reload the page. */
export const optimizeDeps = {
  include: [
    'regl/dist/regl.min.js',
    'gl-matrix',
    'delaunator',
    '@kninnug/constrainautor',
    'libtess',
    'fast-png',
    'fflate',
    '@bjorn3/browser_wasi_shim',
    '@gltf-transform/core',
  ],
};

const pages = readdirSync(path('examples')).filter((name) => name.endsWith('.html'));

export default defineConfig({
  root: path('examples'),
  base: './',
  plugins: [compileC(), serveDocs()],
  resolve: { alias },
  optimizeDeps,
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  build: {
    outDir: path('site'),
    emptyOutDir: true,
    rollupOptions: { input: pages.map((name) => path(`examples/${name}`)) },
  },
});
