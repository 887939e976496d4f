// Reads and meshes STEP and IGES files beside occt-import-js, and shows that time and memory grow in proportion to the file.
// An argument chooses one part: warm, first, growth or size. The first two need QD3D_CORPUS. A second argument chooses
// one format: step or iges.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { corpusJSON, corpusPath, hasCorpus } from '../support/corpus.js';
import { agree, middleOf, milliseconds, peakMegabytes, report, target } from './harness.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Each loads a library, and returns a function that reads and meshes a file and counts the triangles of all instances. */
const LIBRARIES = {
  async qd3d() {
    const [{ readModel }, { tessellateShell }] = await Promise.all([import('qd3d/io'), import('qd3d/nurbs')]);
    return (bytes, tolerance) => {
      const counts = new Map();
      const count = ({ shell, objects = [] }) => {
        if (!shell) return objects.reduce((sum, object) => sum + count(object), 0);
        if (!counts.has(shell)) counts.set(shell, tessellateShell(shell, { tolerance }).indices.length / 3);
        return counts.get(shell);
      };
      return count(readModel(bytes, { strict: true }));
    };
  },

  async occt() {
    const occt = await (await import('occt-import-js')).default({ print() {} });
    return (bytes, tolerance, format) => {
      const { meshes } = occt[format === 'STEP' ? 'ReadStepFile' : 'ReadIgesFile'](bytes, {
        linearDeflectionType: 'absolute_value',
        linearDeflection: tolerance,
      });
      return meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0);
    };
  },
};

/** The corpus's files of one format that have faces and need no other file, the smallest first. */
function corpusFiles(format) {
  return Object.entries(corpusJSON('cad/expected.json'))
    .filter(([, entry]) => entry.format === format && entry.occtImportJs.triangles > 0)
    .map(([name, { occtMesh }]) => ({
      name,
      bytes: readFileSync(corpusPath('cad', name)),
      tolerance: occtMesh.deflection,
    }))
    .sort((a, b) => a.bytes.length - b.bytes.length);
}

/** Returns the processor time and the wall time of some work, and its result. */
function timed(work) {
  const start = [milliseconds(), performance.now()];
  const result = work();
  return { time: milliseconds() - start[0], wall: performance.now() - start[1], result };
}

/** What a child process does. */
const STEPS = {
  async first(library, file, tolerance, format) {
    const bytes = readFileSync(file);
    const start = [performance.now(), milliseconds()];
    (await LIBRARIES[library]())(bytes, Number(tolerance), format);
    return [performance.now() - start[0], milliseconds() - start[1]];
  },

  async large(file, format) {
    const open = await LIBRARIES.qd3d();
    open((await ASSEMBLIES[format](0.5)).bytes, 0.05);
    globalThis.gc();
    const idle = peakMegabytes();
    const { time, result: triangles } = timed(() => open(readFileSync(file), 0.05));
    return { time, triangles, memory: peakMegabytes() - idle };
  },
};

const inChild = (...args) =>
  JSON.parse(execFileSync(process.execPath, ['--expose-gc', path('cad.bench.js'), 'child', ...args]));

/** Returns an assembly of about the given size, in which every part is a different faceted cube and cylinder. */
async function stepAssembly(megabytes) {
  const { StepWriter } = await import('../io/step/writer.js');
  const w = new StepWriter();
  const top = w.product('top');
  let count = 0;
  for (let size = 0, counted = 0; size < 1e6 * megabytes; count++) {
    const solids = [
      w.cylinder(1, 2 + count / 1000),
      w.item('FACETED_BREP', w.item('CLOSED_SHELL', w.cubeFacets(1, 2))),
    ];
    w.paint(solids[0], [(count % 256) / 255, 0.5, 0.5]);
    w.place(top, w.product(`part ${count}`, solids), w.axes([5 * count, 0, 0]));
    for (; counted < w.lines.length; counted++) size += w.lines[counted].length + 1;
  }
  return { count, bytes: w.bytes };
}

/** Returns about so many megabytes of loose faces, in no groups. Every part is a different cylinder and a cube. */
async function igesAssembly(megabytes) {
  const [{ igesFile }, { cylinderFaces }] = [
    await import('../io/iges/writer.js'),
    await import('../io/iges/fixtures.js'),
  ];
  function addPart(w, i) {
    const [x, y] = [5 * (i % 100), 5 * Math.floor(i / 100)];
    const matrix = w.translation([x, y, 0]);
    for (const face of cylinderFaces(w, 1, 2 + i / 10_000)) w.set(face, { matrix });
    w.cubeFaces(1, [x + 2, y + 2, 0]);
  }
  const count = Math.round((1e6 * megabytes) / igesFile((w) => addPart(w, 0)).bytes.length);
  return { count, bytes: igesFile((w) => Array.from({ length: count }, (_, i) => addPart(w, i))).bytes };
}

const ASSEMBLIES = { STEP: stepAssembly, IGES: igesAssembly };

/** The files that are timed in a new process, by their rank in size, from 0 for the smallest to 1 for the largest. */
const FIRST_RANKS = [0.1, 0.3, 0.5, 0.7];

const PARTS = {
  async warm(format) {
    const libraries = [await LIBRARIES.qd3d(), await LIBRARIES.occt()];
    // Every third STEP file is measured, after some others have warmed both libraries up. The IGES files are few, so all
    // are measured, in a second round. The libraries take turns, so that a change in the machine's speed affects both.
    const files = corpusFiles(format).filter((_, i) => format === 'IGES' || i % 3 === 1);
    const others = corpusFiles(format).filter((_, i) => format === 'IGES' || i % 6 === 0);
    // occt-import-js goes first. Its memory grows, which detaches a buffer, and at the first such event in a process V8
    // discards all optimized code that uses typed arrays. That would undo the warm-up of qd3d.
    for (const open of libraries.toReversed())
      for (const { bytes, tolerance } of others) open(bytes, tolerance, format);
    const runs = files.map(({ bytes, tolerance }) =>
      libraries.map((open) => timed(() => open(bytes, tolerance, format))),
    );
    const total = (library, column) => runs.reduce((sum, run) => sum + run[library][column], 0);
    const ratios = runs.map(([ours, theirs]) => theirs.time / ours.time);
    report(`${files.length} ${format} files, warm: qd3d`, total(0, 'time'));
    report(`${files.length} ${format} files, warm: occt-import-js`, total(1, 'time'));
    target('  speed over that of occt-import-js, in all', total(1, 'time') / total(0, 'time'), { atLeast: 2 });
    target('  the same in wall time', total(1, 'wall') / total(0, 'wall'), { atLeast: 2 });
    report('  for the median file', middleOf(ratios), '×');
    report('  for the worst file', Math.min(...ratios), '×');
    target('  triangles against occt-import-js', total(0, 'result') / total(1, 'result'), { atMost: 1 });
  },

  first(format) {
    const files = corpusFiles(format);
    for (const { name, bytes, tolerance } of FIRST_RANKS.map((rank) => files[Math.floor(rank * files.length)])) {
      const rounds = Array.from({ length: 3 }, () =>
        ['qd3d', 'occt'].map((library) => inChild('first', library, corpusPath('cad', name), `${tolerance}`, format)),
      );
      const [wall, processor] = [0, 1].map((clock) =>
        [0, 1].map((library) => middleOf(rounds.map((times) => times[library][clock]))),
      );
      const label = `first ${format} file, ${Math.round(bytes.length / 1000)} kB`;
      report(`${label}, wall time: qd3d`, wall[0]);
      report(`${label}, wall time: occt-import-js`, wall[1]);
      target('  speed over that of occt-import-js', wall[1] / wall[0], { atLeast: 4 });
      report('  the same in processor time', processor[1] / processor[0], '×');
    }
  },

  async growth(format) {
    const folder = mkdtempSync(join(tmpdir(), 'qd3d-bench-'));
    try {
      const results = [];
      for (const megabytes of [5, 50]) {
        const [file, { count, bytes }] = [join(folder, 'model'), await ASSEMBLIES[format](megabytes)];
        writeFileSync(file, bytes);
        const { time, memory, triangles } = inChild('large', file, format);
        report(`${megabytes} MB of ${format}, ${count} parts: reading and meshing`, time);
        report(`${megabytes} MB of ${format}, ${count} parts: peak memory`, memory, 'MB');
        results.push({ time: time / megabytes, memory: memory / megabytes, triangles: triangles / count });
      }
      const [small, large] = results;
      agree('triangles for each part', [large.triangles], [small.triangles], 1);
      for (const cost of ['time', 'memory'])
        target(`  ${cost} for each byte, against 5 MB`, large[cost] / small[cost], { atMost: 1.5 });
    } finally {
      rmSync(folder, { recursive: true });
    }
  },

  async size() {
    const { bundle } = await import('../support/bundle.js');
    const built = [
      { find: /^qd3d$/, replacement: path('../../dist/index.js') },
      { find: /^qd3d\/io$/, replacement: path('../../dist/io.js') },
    ];
    const kilobytes = async (name) =>
      gzipSync(await bundle(path(`size/${name}.js`), built), { level: 9 }).length / 1000;
    const added = (await kilobytes('cad')) - (await kilobytes('qd3d'));
    target('the CAD readers and shells, added to the minimal app, gzipped', added, { atMost: 80, unit: 'kB' });
  },
};

const [choice, step, ...args] = process.argv.slice(2);
if (choice === 'child') console.log(JSON.stringify(await STEPS[step](...args)));
else {
  for (const name of choice ? [choice] : Object.keys(PARTS)) {
    if (name === 'size') await PARTS.size();
    else if (!hasCorpus && name !== 'growth') console.log(`  ${name}: skipped, because QD3D_CORPUS is not set`);
    else for (const format of step ? [step.toUpperCase()] : Object.keys(ASSEMBLIES)) await PARTS[name](format);
  }
}
