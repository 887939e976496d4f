import { chmodSync, existsSync, linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe3DMF, read3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import { validationIssues } from '../io/gltf/support.js';
import { BOX, folderWith, metafile, qd3d } from './support.js';

const BALL = metafile('Ellipsoid ( 0 1 0  0 0 1  1 0 0  0 0 0 )');

describe('qd3d convert', () => {
  it.each([
    ['out.glb', 'glTF'],
    ['OUT.GLTF', '{"as'],
  ])('writes a valid %s', async (name, start) => {
    const at = folderWith({ box: BOX });
    expect(await qd3d('convert', at('box'), at(name))).toEqual({ status: 0, stdout: `${at(name)}\n`, stderr: '' });
    expect(readFileSync(at(name), 'latin1').slice(0, 4)).toBe(start);
    expect(await validationIssues(new Uint8Array(readFileSync(at(name))))).toEqual([]);
    expect(readdirSync(at()).sort()).toEqual(['box', name].sort());
  });

  it('writes 3DMF as binary, or as text if asked', async () => {
    const at = folderWith({ box: BOX });
    await qd3d('convert', at('box'), at('binary.3dmf'));
    await qd3d('convert', at('binary.3dmf'), at('text.3dmf'), '--text');
    for (const format of ['binary', 'text']) {
      const summary = describe3DMF(read3DMF(readFileSync(at(`${format}.3dmf`))));
      expect(summary).toMatchObject({ format, geometries: { Box: 1 }, bounds: { max: [1, 2, 3] } });
    }
  });

  it('tessellates more finely for a smaller tolerance', async () => {
    const at = folderWith({ ball: BALL });
    for (const tolerance of ['0.1', '1e-3'])
      await qd3d('convert', at('ball'), at(`${tolerance}.glb`), '--tolerance', tolerance);
    expect(lstatSync(at('1e-3.glb')).size).toBeGreaterThan(10 * lstatSync(at('0.1.glb')).size);
  });

  it('warns of damage and of what is left out, and counts a flood of warnings', async () => {
    const at = folderWith({
      some: `${BOX}Line ( 1 )\nContainer ( ViewHints ( ) ImageClearColor ( 1 0 0 ) )`,
      many: BOX + 'Line ( 1 )\n'.repeat(50),
    });
    const { status, stderr } = await qd3d('convert', at('some'), at('a.glb'));
    expect(status).toBe(0);
    expect(stderr).toMatch(/^qd3d: warning: .*some: line 3: .*\nqd3d: warning: .*view hints are left out\n$/);
    expect((await qd3d('convert', at('many'), at('a.glb'))).stderr).toMatch(/^(.*\n){20}.*30 more warnings\n$/);
  });

  it('does not give as exact a count of warnings that the reader cut short', async () => {
    const at = folderWith({ many: BOX + 'Line ( 1 )\n'.repeat(5000) });
    expect((await qd3d('convert', at('many'), at('a.glb'))).stderr).toMatch(/: at least 981 more warnings\n$/);
  });

  it('never writes over its input, by any name', async () => {
    const at = folderWith({ 'a.3dmf': BOX });
    symlinkSync(at('a.3dmf'), at('soft.3dmf'));
    linkSync(at('a.3dmf'), at('hard.3dmf'));
    for (const rest of [[at('a.3dmf')], [at('soft.3dmf')], [at('hard.3dmf')], ['-d', at(), '--to', '3dmf']]) {
      const result = await qd3d('convert', at('a.3dmf'), ...rest);
      expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('is an input') });
    }
    expect(readFileSync(at('a.3dmf'), 'utf8')).toBe(BOX);
  });

  it('leaves an old output as it was when it fails, and replaces it through a link when it does not', async () => {
    const at = folderWith({ box: BOX, damaged: `${BOX}Line ( 1 )`, 'old.glb': 'old' });
    symlinkSync(at('old.glb'), at('link.glb'));
    expect((await qd3d('convert', at('damaged'), at('link.glb'), '--strict')).status).toBe(1);
    expect(readFileSync(at('old.glb'), 'utf8')).toBe('old');
    await qd3d('convert', at('box'), at('link.glb'));
    expect(readFileSync(at('old.glb'), 'latin1')).toMatch(/^glTF/);
    expect(lstatSync(at('link.glb')).isSymbolicLink()).toBe(true);
  });

  it('keeps the permissions of an output that it replaces', async () => {
    const at = folderWith({ box: BOX, 'old.glb': 'old' });
    chmodSync(at('old.glb'), 0o666);
    await qd3d('convert', at('box'), at('old.glb'));
    expect(lstatSync(at('old.glb')).mode & 0o777).toBe(0o666);
  });

  it('writes through links to a file that is not there yet', async () => {
    const at = folderWith({ box: BOX });
    symlinkSync('new.glb', at('inner'));
    symlinkSync(at('inner'), at('link.glb'));
    await qd3d('convert', at('box'), at('link.glb'));
    expect(readFileSync(at('new.glb'), 'latin1')).toMatch(/^glTF/);
    expect(lstatSync(at('link.glb')).isSymbolicLink()).toBe(true);
    symlinkSync('none/../lost.glb', at('lost.glb'));
    expect((await qd3d('convert', at('box'), at('lost.glb'))).stderr).toMatch(/no such file or directory/);
  });

  it('names an output that cannot be written', async () => {
    const at = folderWith({ box: BOX });
    mkdirSync(at('folder.glb'));
    const errorOf = async (...rest) => (await qd3d('convert', at('box'), ...rest)).stderr;
    expect(await errorOf(at('folder.glb'))).toMatch(/cannot write .*folder.glb: it is a folder\n$/);
    expect(await errorOf(at('none', 'a.glb'))).toMatch(/cannot write .*a.glb: no such file or directory\n$/);
    expect(await errorOf('-d', at('box'))).toMatch(/cannot make the folder/);
    expect(readdirSync(at())).toEqual(['box', 'folder.glb']);
  });

  it('goes on past a bad file, shows progress, and exits with 1', async () => {
    const at = folderWith({ 'a.3dmf': BOX, 'bad.3dmf': 'junk', 'c v1.2': BOX });
    const inputs = ['a.3dmf', 'bad.3dmf', 'c v1.2'].map((name) => at(name));
    const { status, stdout, stderr } = await qd3d('convert', ...inputs, '--out-dir', at('new', 'deep'));
    const outputs = ['a.glb', 'c v1.2.glb'].map((name) => at('new', 'deep', name));
    expect([status, stdout]).toEqual([1, `${outputs.join('\n')}\n`]);
    expect(outputs.every(existsSync)).toBe(true);
    expect(stderr).toMatch(/^\[1\/3\].*\n\[2\/3\].*\nqd3d: error: .*bad.3dmf: .*\n\[3\/3\].*\n2 written, 1 failed\n$/);
  });

  it('gives inputs of the same name outputs of their own', async () => {
    const files = { 'a.3dmf': BOX, 'A.3dm': BALL, 'a-2.3dmf': BOX };
    const at = folderWith(files);
    await qd3d('convert', ...Object.keys(files).map((name) => at(name)), '-d', at('out'), '--text');
    expect(readdirSync(at('out')).sort()).toEqual(['A-3.3dmf', 'a-2.3dmf', 'a.3dmf']);
    expect(readFileSync(at('out', 'A-3.3dmf'), 'utf8')).toContain('Ellipsoid');
  });
});
