import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { decode } from 'fast-png';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { entries } from '../../.ci/bundle.js';
import { compile } from '../../src/cli/cc/compile.js';
import { pinFile, referringFile } from '../io/step/samples.js';
import { useBrowser } from '../support/shared-browser.js';
import { BOX } from './support.js';

const NAME = 'red #1 & 100%.3dmf';

describe.skipIf(process.platform === 'win32')('the built command', () => {
  const browser = useBrowser();
  let cwd;
  let bin;

  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), 'qd3d-'));
    bin = join(cwd, JSON.parse(readFileSync('package.json', 'utf8')).bin.qd3d);
    execFileSync(process.execPath, ['.ci/build.js', cwd, '--noCheck', '--declaration', 'false']);
    copyFileSync('package.json', join(cwd, 'package.json'));
    symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'));
    writeFileSync(join(cwd, NAME), BOX);
  });

  afterAll(() => rmSync(cwd, { recursive: true }));

  it("loads only the code that a program calls, behind the package's entries for Node", () => {
    writeFileSync(join(cwd, 'pin.step'), pinFile());
    const program = `
      import { readFileSync } from 'node:fs';
      import { createRequire } from 'node:module';
      import { readModel, writeSTL } from 'qd3d/io';
      import { Shell } from 'qd3d/nurbs';
      const require = createRequire(import.meta.url);
      const hasLoaded = (part) => Object.keys(require.cache).some((file) => file.includes(part));
      const { objects, parts } = readModel(readFileSync('pin.step'));
      const loaded = ['io-step-read', 'io-iges-read', 'io-stl'].map(hasLoaded);
      const { NURBShell } = await import('qd3d');
      const solid = [...parts[0]].find((object) => object instanceof NURBShell);
      console.log(...loaded, solid.shell instanceof Shell, writeSTL(objects[0]).length > 84, writeSTL.name);
    `;
    writeFileSync(join(cwd, 'program.js'), program);
    const printed = execFileSync(process.execPath, ['program.js'], { cwd, encoding: 'utf8' });
    expect(printed).toBe('true false false true true writeSTL\n');
  });

  it.each(Object.entries(entries))(
    'has in Node all the exports of %s, when nothing else is loaded',
    async (name, file) => {
      const kinds = (exports) =>
        Object.entries(exports)
          .map(([key, value]) => `${key} ${typeof value}`)
          .sort();
      const program = `console.log(JSON.stringify((${kinds})(await import('./dist/node/${name}.js'))))`;
      const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', program], { cwd });
      expect(JSON.parse(printed)).toEqual(kinds(await import(file)));
    },
  );

  it('finds every deferred function in its chunk, when that chunk is the first to be loaded', () => {
    const folder = join(cwd, 'dist/node');
    const code = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
    const calls = [...code.join().matchAll(/\?\?= \w+\("(\.\/[\w-]+\.cjs)"\)\)\.(\w+)/g)];
    const byChunk = {};
    for (const [, chunk, name] of calls) (byChunk[chunk] ??= []).push(name);
    expect(byChunk['./io-step-read.cjs']).toEqual(['readSTEP']);
    const program = `
      for (const [chunk, names] of Object.entries(${JSON.stringify(byChunk)})) {
        for (const file in require.cache) delete require.cache[file];
        for (const name of names) if (typeof require(chunk)[name] !== 'function') console.log(chunk, name);
      }`;
    expect(execFileSync(process.execPath, ['--eval', program], { cwd: folder, encoding: 'utf8' })).toBe('');
  });

  it('runs as an executable, writes into the current folder, and sets its exit status', () => {
    const stdout = execFileSync(bin, ['render', join(cwd, NAME), '--size', '8x6'], { cwd, encoding: 'utf8' });
    expect(stdout).toBe('red #1 & 100%.png\n');
    expect(decode(readFileSync(join(cwd, stdout.trim())))).toMatchObject({ width: 8, height: 6 });
    expect([['info', 'missing'], ['info']].map((args) => spawnSync(bin, args, { cwd }).status)).toEqual([1, 2]);
  });

  it('reads from a pipe, and is quiet when its own is closed', () => {
    const piped = (line) => spawnSync('sh', ['-c', line, bin, NAME], { cwd, encoding: 'utf8' });
    expect(piped('cat "$1" | "$0" info /dev/stdin').stdout).toContain('1 Box');
    expect(piped('"$0" info "$1" | true').stderr).toBe('');
  });

  it('converts a folder on several threads, in order, and goes on past a bad file', () => {
    mkdirSync(join(cwd, 'many'));
    const names = Array.from({ length: 9 }, (_, i) => `${i}.stp`);
    for (const name of names) writeFileSync(join(cwd, 'many', name), name === '4.stp' ? 'hello' : pinFile());
    const { status, stdout } = spawnSync(bin, ['convert', 'many', '-d', 'out', '--to', 'stl'], {
      cwd,
      encoding: 'utf8',
    });
    expect([status, stdout]).toEqual([1, [0, 1, 2, 3, 5, 6, 7, 8].map((i) => `out/${i}.stl\n`).join('')]);
  });

  it('leaves no temporary file when it is interrupted during a write', () => {
    mkdirSync(join(cwd, 'interrupted'));
    // The output's bytes raise the signal when they are asked for, and then never come.
    const script = `import { writeAtomically } from './dist/cli/files/output.js';
      async function* bytes() { process.kill(process.pid, 'SIGINT'); await new Promise((done) => setTimeout(done, 1e5)); }
      await writeAtomically('interrupted/a.glb', bytes());`;
    const { signal } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd });
    expect([signal, readdirSync(join(cwd, 'interrupted'))]).toEqual(['SIGINT', []]);
  });

  it('shows a STEP assembly, which a worker reads together with its part', async () => {
    writeFileSync(join(cwd, 'main.stp'), referringFile('pin.stp'));
    writeFileSync(join(cwd, 'pin.stp'), pinFile());
    const child = spawn(bin, ['view', 'main.stp'], { cwd });
    onTestFinished(() => void child.kill());
    const [url] = await once(createInterface(child.stdout), 'line');
    const page = await browser().newPage({ viewport: { width: 500, height: 300 } });
    onTestFinished(() => page.close());
    await page.goto(url);
    await page.getByRole('heading', { name: 'main.stp' }).waitFor();
    const read = ({ file }) => [file.cad.format, file.warnings, file.cad.parts[0].objects[0].shell.volume];
    expect(await page.locator('qd3d-viewer').evaluate(read)).toEqual(['step', [], expect.closeTo(20 * Math.PI)]);
  });

  it('shows a file in a browser, and the page needs nothing more', async () => {
    const child = spawn(bin, ['view', NAME], { cwd });
    onTestFinished(() => void child.kill());
    const [url] = await once(createInterface(child.stdout), 'line');
    const page = await browser().newPage({ viewport: { width: 900, height: 500 } });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('response', (response) => response.ok() || faults.push(response.url()));
    await page.goto(url);
    await page.getByRole('heading', { name: NAME }).waitFor();
    const redShare = async () => {
      const { data, channels } = decode(await page.locator('qd3d-viewer').screenshot());
      const isRed = (value, i) => i % channels === 0 && value > 2 * data[i + 1] + 60;
      return (channels * data.filter(isRed).length) / data.length;
    };
    await expect.poll(redShare).toBeGreaterThan(0.05);
    expect(faults).toEqual([]);
  });

  it('runs a C program in a browser, with its file', async () => {
    writeFileSync(join(cwd, 'app.wasm'), (await compile(['examples/classic/spinner.c'])).bytes);
    const child = spawn(bin, ['view', 'app.wasm', '--file', NAME], { cwd });
    onTestFinished(() => void child.kill());
    const [url] = await once(createInterface(child.stdout), 'line');
    const page = await browser().newPage({ viewport: { width: 700, height: 500 } });
    onTestFinished(() => page.close());
    await page.goto(url);
    await expect.poll(() => page.getByRole('log').textContent()).toBe(`Opened ${NAME}\n`);
  });
});
