// Installs the package as its users do, from a tarball and from a git URL, and uses it outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decode } from 'fast-png';
import { chromium } from 'playwright';
import { htmlSamples, root, samples } from '../docs/samples.js';
import { launchOptions } from '../support/chromium.js';
import { countColors, visit, waitForModel } from '../support/visit.js';

const work = mkdtempSync(join(tmpdir(), 'qd3d-package-'));
const tool = (name) => join(root, 'node_modules/.bin', name);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 26 });

async function step(label, action) {
  console.log(label);
  try {
    return await action();
  } catch (error) {
    if (error.stdout) console.error(error.stdout);
    throw error;
  }
}

function pack() {
  run(root, 'npm', 'run', 'build');
  const report = run(root, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', work);
  const [{ filename, files }] = JSON.parse(report.slice(report.indexOf('[\n')));
  const isNeeded = (path) =>
    /^(dist\/.*\.(c?js|d\.ts|html|css|svg|c|h)|dist\/(browser|node)\/licenses\.md|docs\/(figures\/.*|[\w-]+\.md)|package\.json|README\.md|LICENSE)$/.test(
      path,
    );
  assert.deepEqual(
    files.map(({ path }) => path).filter((path) => !isNeeded(path)),
    [],
  );
  run(root, tool('publint'), 'run', join(work, filename), '--strict');
  return join(work, filename);
}

/** A repository of the files as they stand, so that the check sees changes that are not committed yet. */
function commit() {
  const folder = join(work, 'repository');
  for (const path of run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(folder, path));
  }
  run(folder, 'git', 'init', '--quiet', '--initial-branch=main');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', '-c', 'user.name=check', '-c', 'user.email=', 'commit', '--quiet', '--no-gpg-sign', '-m', 'Check');
  return `git+${pathToFileURL(folder)}`;
}

function install(folder, source) {
  cpSync(join(root, 'test/package/consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
}

function checkPicture(path) {
  const image = decode(readFileSync(path));
  assert.deepEqual([image.width, image.height], [160, 120]);
  assert.ok(countColors(image) > 50, `${path} shows no shaded surface`);
}

function renderInNode(folder) {
  run(folder, process.execPath, 'render.js');
  checkPicture(join(folder, 'script.png'));
  run(folder, 'npx', '--no', 'qd3d', 'render', 'saddle.3dmf', '-o', 'command.png', '--size', '160x120');
  checkPicture(join(folder, 'command.png'));
}

/** The package brings no compiler, so this step borrows the checkout's, which is then the only test of that compiler. */
function runCProgram(folder) {
  assert.ok(!existsSync(join(folder, 'node_modules/@yowasp')), 'the optional compiler was installed');
  const qd3d = (...args) => run(folder, 'npx', '--no', 'qd3d', ...args);
  symlinkSync(join(root, 'node_modules/@yowasp'), join(folder, 'node_modules/@yowasp'), 'junction');
  qd3d('cc', join(root, 'examples/classic/spinner.c'), '-o', 'spinner.wasm', '--compiler', 'yowasp');
  const printed = qd3d('run', 'spinner.wasm', '--file', 'saddle.3dmf', '--input', 'menu:128,3', '-o', 'spinner.png');
  assert.equal(printed, 'Opened saddle.3dmf\nQuit with no leak\n');
  assert.ok(
    countColors(decode(readFileSync(join(folder, 'spinner.png')))) > 50,
    'the C program drew no shaded surface',
  );
}

/** Compiles the manual's samples and the programs of past releases. The package's declarations are checked with them. */
function checkTypes(folder) {
  cpSync(join(root, 'test/package/released'), join(folder, 'samples/released'), { recursive: true });
  // Checking the declarations of three.js would take longer than all the rest.
  for (const { file, code } of samples.filter(({ code }) => !code.includes("from 'three'"))) {
    writeFileSync(join(folder, 'samples', file), code);
  }
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  for (const path of ['node_modules/@types/react', 'node_modules/@types/react-dom']) {
    symlinkSync(join(root, path), join(folder, path), 'junction');
  }
  for (const [module, moduleResolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ]) {
    const nodeTypes = { types: ['node'], typeRoots: [join(root, 'node_modules/@types')] };
    const compilerOptions = {
      strict: true,
      rootDir: 'samples',
      outDir: 'compiled',
      target: 'es2022',
      jsx: 'react-jsx',
      module,
      moduleResolution,
      ...nodeTypes,
    };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['samples'] }));
    run(folder, tool('tsc'));
  }
}

/** Runs the samples that `checkTypes` compiled: a class of geometry and a renderer, defined outside the package. */
function runExtensions(folder) {
  const printed = run(folder, process.execPath, 'compiled/extending-3.js');
  assert.ok(Math.abs(parseFloat(printed) - 0.8) < 0.01, `the ray did not hit the inside of the helix: ${printed}`);
  run(folder, process.execPath, 'compiled/extending-5.js');
  const fills = readFileSync(join(folder, 'helix.svg'), 'utf8').match(/fill="[^"]*"/g);
  assert.ok(new Set(fills).size > 50, 'the SVG shows no shaded surface');
}

/** Serves a folder, and checks that its index.html draws. */
async function checkPage(folder) {
  const read = (path) => (existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : undefined);
  const browser = await chromium.launch(await launchOptions());
  const { errors } = await visit(browser, read, waitForModel).finally(() => browser.close());
  assert.deepEqual(errors, []);
}

async function drawInBrowser(folder) {
  run(folder, tool('vite'), 'build', '--logLevel', 'error');
  await checkPage(join(folder, 'dist'));
}

async function drawWithNoBundler(folder) {
  cpSync(join(folder, 'saddle.3dmf'), join(folder, 'model.3dmf'));
  assert.ok(htmlSamples.length > 0);
  for (const { code } of htmlSamples) {
    writeFileSync(join(folder, 'index.html'), code);
    await checkPage(folder);
  }
}

function checkLinks(folder) {
  const installed = join(folder, 'node_modules/qd3d');
  const links = [...readFileSync(join(installed, 'README.md'), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)];
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.map(([, path]) => path).filter((path) => !existsSync(join(installed, path))),
    [],
  );
}

try {
  const sources = { tarball: await step('Packing, and running publint', pack), git: commit() };
  for (const [name, source] of Object.entries(sources)) {
    const folder = join(work, name);
    await step(`${name}: installing`, () => install(folder, source));
    await step(`${name}: rendering from a script and with the command`, () => renderInNode(folder));
    if (name === 'tarball') await step(`${name}: compiling and running C`, () => runCProgram(folder));
    await step(`${name}: checking types under nodenext and bundler`, () => checkTypes(folder));
    await step(`${name}: running the helix and the SVG renderer`, () => runExtensions(folder));
    await step(`${name}: building a Vite app, and drawing with it`, () => drawInBrowser(folder));
    await step(`${name}: drawing on pages with no bundler`, () => drawWithNoBundler(folder));
    await step(`${name}: following the README's links`, () => checkLinks(folder));
  }
  console.log('The package is fit to install.');
} finally {
  rmSync(work, { recursive: true, force: true });
}
