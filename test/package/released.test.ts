/**
 * Shows that what was written for a release still works. Each folder of `released` is named for a commit. It holds that
 * commit's list of exports, programs from its manual, and what they printed then. Never edit one to make a test pass.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { read3DMF, write3DMF } from 'qd3d/io';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { snapshot } from '../io/3dmf/scenes.js';
import { corpusJSON, corpusPath, hasCorpus } from '../support/corpus.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Returns each export of a list, each member of a class, and a mark for each export that is a value. */
function promisesOf(file) {
  return readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .flatMap((line) => {
      const [, name, isType, members = ''] = /^(\S+ \S+)( \(type\))?(?: \{(.*)\})?$/.exec(line);
      const memberNames = members.match(/\S+/g) ?? [];
      return [name, ...(isType ? [] : [`${name} (value)`]), ...memberNames.map((member) => `${name}.${member}`)];
    });
}

/** Returns the number of times that each word and number occurs in a text metafile. A Boolean counts as its number. */
function countTokens(bytes) {
  const text = new TextDecoder().decode(bytes).replaceAll('True', '1').replaceAll('False', '0');
  const counts = new Map();
  for (const token of text.match(/[^\s()]+/g)) counts.set(token, (counts.get(token) ?? 0) + 1);
  return counts;
}

const toJSON = (values) => JSON.stringify(values, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
const allowRounding = (_, value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value);

describe.each(readdirSync(path('released')))('the release %s', (commit) => {
  const folder = path(`released/${commit}`);

  it('has no export or member that is missing today', () => {
    const current = new Set(promisesOf(path('exports.txt')));
    const released = promisesOf(join(folder, 'exports.txt'));
    expect(released).toContain('qd3d: View.render');
    expect(released.filter((promise) => !current.has(promise))).toEqual([]);
  });

  it.each(readdirSync(join(folder, 'programs')))('has a program %s that prints what it did then', async (name) => {
    const [before, temporary] = [process.cwd(), mkdtempSync(join(tmpdir(), 'qd3d-released-'))];
    process.chdir(temporary);
    onTestFinished(() => {
      process.chdir(before);
      rmSync(temporary, { recursive: true });
    });
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    const warn = vi.spyOn(console, 'warn');
    await import(join(folder, 'programs', name));
    const printed = JSON.parse(readFileSync(join(folder, 'printed.json'), 'utf8'), allowRounding);
    expect(JSON.parse(toJSON(log.mock.calls))).toEqual(printed[name]);
    expect(warn.mock.calls).toEqual([]);
  });
});

describe.skipIf(!hasCorpus)('the files that each release wrote', () => {
  it('open whole: with no warning, with every object, and alike in each encoding', () => {
    const commits = readdirSync(corpusPath('released'));
    expect(commits).toContain('dac08e2');
    for (const commit of commits) {
      const names = readdirSync(corpusPath('released', commit)).filter((name) => name !== 'expected.json');
      const contents = names.map((name) => readFileSync(corpusPath('released', commit, name)));
      const text = countTokens(contents[names.findIndex((name) => name.endsWith('.text.3dmf'))]);
      const files = contents.map((bytes) => read3DMF(bytes));
      for (const { objects, warnings } of files) {
        expect([warnings, objects.length]).toEqual([[], corpusJSON(`released/${commit}/expected.json`).objects]);
        expect(snapshot(objects)).toEqual(snapshot(files[0].objects));
        expect(snapshot(objects).filter((object) => /^(Unknown|Stored)/.test(object.class))).toEqual([]);
        // A word or a number that the reader dropped would be missing when the objects are written again.
        const rewritten = countTokens(write3DMF(objects, { format: 'text' }));
        expect([...text].filter(([token, count]) => !(rewritten.get(token) >= count))).toEqual([]);
      }
    }
  });
});
