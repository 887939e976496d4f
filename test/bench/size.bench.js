// The download size of the smallest program that draws a lit NURB surface, beside the same program in three.js.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { bundle } from '../support/bundle.js';
import { report, target } from './harness.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Users bundle the built package, whose shaders are stripped, rather than the source. */
const builtPackage = [{ find: /^qd3d$/, replacement: path('../../dist/index.js') }];

async function kilobytes(name) {
  const code = await bundle(path(`size/${name}.js`), builtPackage);
  return gzipSync(code, { level: 9 }).length / 1000;
}

const theirs = await kilobytes('three');
const ours = await kilobytes('qd3d');
report('minimal app, gzipped: three', theirs, 'kB');
report('minimal app, gzipped: qd3d', ours, 'kB');
target("minimal app, gzipped: qd3d's size over three's", ours / theirs, { atMost: 0.999 });
