import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Box, DisplayGroup, Torus } from 'qd3d';
import { write3DMF } from 'qd3d/io';
import ts from 'typescript';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { usesGlobalState } from '../support/global-state.js';
import { pages, root, samples } from './samples.js';

mkdirSync(join(root, '.scratch'), { recursive: true });
const folder = mkdtempSync(join(root, '.scratch', 'samples-'));
const pathOf = ({ file }) => join(folder, file);
for (const sample of samples) writeFileSync(pathOf(sample), sample.code);
afterAll(() => {
  process.chdir(root);
  rmSync(folder, { recursive: true });
});

describe('the samples in the docs', () => {
  it('compile as strict TypeScript', () => {
    const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
    const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const shims = fileNames.filter((name) => name.endsWith('.d.ts'));
    const own = {
      ...options,
      rootDir: root,
      noEmit: true,
      jsx: ts.JsxEmit.ReactJSX,
      declaration: false,
      paths: { ...options.paths, qd3d: [join(root, 'src/index.ts')], 'qd3d/*': [join(root, 'src/*.ts')] },
    };
    const host = { ...ts.createCompilerHost(own), jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors };
    const program = ts.createProgram([...samples.map(pathOf), ...shims], own, host);
    const problems = samples.flatMap((sample) =>
      ts
        .getPreEmitDiagnostics(program, program.getSourceFile(pathOf(sample)))
        .map(({ messageText }) => `${sample.name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
    );
    expect(samples.length).toBeGreaterThan(20);
    expect(problems).toEqual([]);
  });

  it.each(samples.filter((sample) => sample.host === 'node'))('$name runs with no error or warning', async (sample) => {
    process.chdir(folder);
    writeFileSync('model.3dmf', write3DMF([new DisplayGroup([new Box(), new Torus()])]));
    vi.spyOn(console, 'log').mockImplementation(() => {});
    const warn = vi.spyOn(console, 'warn');
    if (usesGlobalState(sample.code)) onTestFinished(() => void vi.resetModules());
    await import(pathOf(sample));
    expect(warn.mock.calls).toEqual([]);
  });
});

describe('the links in the docs', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  it.each(pages)('in %s lead to files and headings that exist', (page) => {
    const text = readFileSync(join(root, page), 'utf8').replace(/```.*?```|`.*?`/gs, '');
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(root, dirname(page), file) : join(root, page);
      return !existsSync(target) || (anchor !== '' && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
