// Reads and writes 3DMF files of 10 MB and of 100 MB, each in a process of its own, to show that time and memory
// grow in proportion. Times are processor time, which includes the collector's.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DisplayGroup, Triangle, TriMesh } from 'qd3d';
import { read3DMF, write3DMF } from 'qd3d/io';
import { agree, milliseconds, peakMegabytes, report, target } from './harness.js';

const wave = (_, i) => Math.sin(i);

function triMesh(count) {
  return new TriMesh({
    points: Float32Array.from({ length: 3 * count }, wave),
    triangles: Uint32Array.from({ length: 6 * count }, (_, i) => (Math.floor(i / 6) + (i % 6)) % count),
    vertexAttributes: { normal: Float32Array.from({ length: 3 * count }, wave) },
  });
}

function colouredTriangles(count) {
  const vertex = (i) => ({ x: Math.sin(i), y: Math.cos(i), z: Math.sin(2 * i) });
  const triangles = Array.from({ length: count }, (_, i) => {
    const attributes = { diffuseColor: { r: Math.sin(i) ** 2, g: Math.cos(i) ** 2, b: 0.5 } };
    return new Triangle({ vertices: [i, i + 1, i + 2].map(vertex), attributes });
  });
  return new DisplayGroup(triangles);
}

/** For each kind of file: a maker of scenes of any size, and that size as a scene shows it. */
const SCENES = {
  'one TriMesh': [triMesh, (mesh) => mesh.numPoints],
  'coloured triangles': [colouredTriangles, (group) => group.size],
};

/** What a child process does. */
const STEPS = {
  make(scene, path, format, megabytes) {
    const [make] = SCENES[scene];
    const sample = 70_000;
    const count = Math.round((sample * 1e6 * Number(megabytes)) / write3DMF(make(sample), { format }).length);
    const bytes = write3DMF(make(count), { format });
    writeFileSync(path, bytes);
    return { count, size: bytes.length / 1e6 };
  },

  measure(scene, path, format) {
    const [make, countOf] = SCENES[scene];
    read3DMF(write3DMF(make(5000), { format }));
    globalThis.gc();
    const idle = peakMegabytes();
    const bytes = readFileSync(path);
    const start = milliseconds();
    const { objects } = read3DMF(bytes, { strict: true });
    const [reading, memory] = [milliseconds() - start, peakMegabytes() - idle];
    globalThis.gc();
    const middle = milliseconds();
    const size = write3DMF(objects, { format }).length / 1e6;
    return { reading, memory, writing: milliseconds() - middle, count: countOf(objects[0]), size };
  },
};

function inChild(...args) {
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), ...args]));
}

function compare(scene, format, path) {
  const [small, large] = ['10', '100'].map((megabytes) => {
    const made = inChild('make', scene, path, format, megabytes);
    const result = inChild('measure', scene, path, format);
    agree(scene, [result.count, result.size], [made.count, made.size], 0);
    return result;
  });
  const label = `${scene}, ${format}, ${Math.round(large.size)} MB`;
  report(`${label}: reading`, (1000 * large.size) / large.reading, 'MB/s');
  report(`${label}: writing`, (1000 * large.size) / large.writing, 'MB/s');
  report(`${label}: peak memory in reading`, large.memory / large.size, '× the file');
  for (const cost of ['reading', 'writing', 'memory']) {
    const growth = large[cost] / large.size / (small[cost] / small.size);
    target(`  ${cost} for each byte, against ${Math.round(small.size)} MB`, growth, { atMost: 2 });
  }
}

const [step, ...args] = process.argv.slice(2);
if (step) console.log(JSON.stringify(STEPS[step](...args)));
else {
  const folder = mkdtempSync(join(tmpdir(), 'qd3d-bench-'));
  try {
    for (const scene in SCENES) for (const format of ['binary', 'text']) compare(scene, format, join(folder, 'a.3dmf'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
