// The download for the least program that draws a lit NURB surface.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { bundle } from '../support/bundle.js';
import { report, target } from './harness.js';

async function kilobytes(name) {
  const code = await bundle(fileURLToPath(new URL(`size/${name}.js`, import.meta.url)));
  return gzipSync(code, { level: 9 }).length / 1000;
}

report('minimal app, gzipped: three', await kilobytes('three'), 'kB');
target('minimal app, gzipped: qd3d', await kilobytes('qd3d'), { atMost: 80, unit: 'kB' });
