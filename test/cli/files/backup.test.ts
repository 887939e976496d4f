import { promises, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { BOX, folderWith, metafile, qd3d } from '../support.js';

/** Makes the next call of one function of `node:fs/promises` fail. */
function failOnce(name) {
  const spy = vi.spyOn(promises, name).mockRejectedValueOnce(new Error(`${name} failed`));
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return spy;
}

const BALL = metafile('Ellipsoid ( 0 1 0  0 0 1  1 0 0  0 0 0 )');

const textOf = (path) => readFileSync(path, 'latin1');
const namesIn = (folder) => readdirSync(folder).sort();

describe('a model that qd3d convert replaces', () => {
  it.each([
    ['b.3dmf', '3DMF'],
    ['b.glb', 'glTF'],
  ])('is kept when a wildcard makes %s the output, with advice', async (name, magic) => {
    const at = folderWith({ 'a.3dmf': BOX, [name]: BALL });
    const { status, stdout, stderr } = await qd3d('convert', at('a.3dmf'), at(name));
    expect([status, stdout]).toEqual([0, `${at(name)}\n`]);
    expect(stderr).toMatch(new RegExp(`kept as .*${name}.bak[^]*--out-dir`));
    expect(textOf(at(name)).slice(0, 4)).toBe(magic);
    expect(textOf(at(`${name}.bak`))).toBe(BALL);
  });

  it('is not kept with --force, or if it is empty', async () => {
    const at = folderWith({ 'a.3dmf': BOX, 'b.3dmf': BALL, 'c.3dmf': '' });
    expect(await qd3d('convert', at('a.3dmf'), at('b.3dmf'), '--force')).toMatchObject({ status: 0, stderr: '' });
    expect(await qd3d('convert', at('a.3dmf'), at('c.3dmf'))).toMatchObject({ status: 0, stderr: '' });
    expect(textOf(at('b.3dmf'))).toMatch(/^3DMF/);
    expect(namesIn(at())).toEqual(['a.3dmf', 'b.3dmf', 'c.3dmf']);
  });

  it('never overwrites an earlier copy, and does not trust a link as one', async () => {
    const at = folderWith({ 'a.3dmf': BOX, 'b.3dmf': BALL, 'b.3dmf.bak': 'earlier' });
    symlinkSync('b.3dmf', at('b.3dmf.2.bak'));
    await qd3d('convert', at('a.3dmf'), at('b.3dmf'));
    expect([textOf(at('b.3dmf.bak')), textOf(at('b.3dmf.3.bak'))]).toEqual(['earlier', BALL]);
  });

  it('is kept once, however often a script writes the same bytes', async () => {
    const at = folderWith({ box: BOX, ball: BALL });
    for (let i = 0; i < 2; i++) expect((await qd3d('convert', at('box'), at('out.3dmf'))).stderr).toBe('');
    expect(namesIn(at())).toEqual(['ball', 'box', 'out.3dmf']);
    for (const input of ['ball', 'box', 'ball', 'box']) await qd3d('convert', at(input), at('out.3dmf'));
    expect(namesIn(at())).toEqual(['ball', 'box', 'out.3dmf', 'out.3dmf.2.bak', 'out.3dmf.bak']);
  });

  it.each(['3dmf', 'glb'])('is kept in the output folder, as %s', async (format) => {
    const at = folderWith({ 'a.3dm': BOX, [`a.${format}`]: BALL });
    expect((await qd3d('convert', at('a.3dm'), '-d', at(), '--to', format)).stderr).toMatch(/^.*kept as.*\n$/);
    expect(textOf(at(`a.${format}.bak`))).toBe(BALL);
  });

  it.each(['glb', 'gltf'])('is not kept in the output folder if it is an earlier %s export', async (format) => {
    const at = folderWith({});
    for (const model of [BOX, BALL]) {
      writeFileSync(at('a'), model);
      await qd3d('convert', at('a'), '-d', at('out'), '--to', format);
    }
    expect(namesIn(at('out'))).toEqual([`a.${format}`]);
    expect(textOf(at('out', `a.${format}`))).toContain('Ellipsoid');
  });

  it('is kept on a file system without hard links', async () => {
    const at = folderWith({ 'a.3dmf': BOX, 'b.3dmf': BALL });
    const link = failOnce('link');
    await qd3d('convert', at('a.3dmf'), at('b.3dmf'));
    expect(link).toHaveBeenCalled();
    expect(textOf(at('b.3dmf.bak'))).toBe(BALL);
  });

  it('stays as it was if the copy or the replacement fails', async () => {
    // This name is legal, but too long to take a suffix.
    const long = `${'c'.repeat(250)}.3dmf`;
    const at = folderWith({ 'a.3dmf': BOX, 'b.3dmf': BALL, [long]: BALL });
    expect(await qd3d('convert', at('a.3dmf'), at(long))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cannot be kept.*--force/),
    });
    failOnce('rename');
    expect((await qd3d('convert', at('a.3dmf'), at('b.3dmf'))).status).toBe(1);
    expect(namesIn(at())).toEqual(['a.3dmf', 'b.3dmf', long]);
    expect([textOf(at('b.3dmf')), textOf(at(long))]).toEqual([BALL, BALL]);
  });
});
