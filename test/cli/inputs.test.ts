import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/cli/program.js';
import { pinFile, referringFile } from '../io/step/samples.js';
import { BOX, folderWith, qd3d } from './support.js';

const MODELS = {
  'a.3dmf': BOX,
  'B.3DMF': BOX,
  'no ending': BOX,
  'part.stp.gz': gzipSync(pinFile()),
  'notes.txt': 'hello',
};

describe("the command's inputs", () => {
  it('may be a wildcard that the shell has left as it is', async () => {
    const at = folderWith(MODELS);
    expect((await qd3d('convert', at('*.3dmf'), '-d', at('out'))).status).toBe(0);
    expect(readdirSync(at('out'))).toEqual(['B.glb', 'a.glb']);
    expect(await qd3d('info', at('*.obj'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no file matches'),
    });
    expect((await qd3d('convert', at('*.3dmf'), at('one.glb'))).status).toBe(2);
  });

  it('may be a file whose name looks like a wildcard', async () => {
    const at = folderWith({ '[ab].3dmf': BOX, 'a.3dmf': BOX });
    expect(JSON.parse((await qd3d('info', '--json', at('[ab].3dmf'))).stdout).format).toBe('text');
  });

  it('may be a folder, of which only the models are taken', async () => {
    const at = folderWith(MODELS);
    expect((await qd3d('convert', at(), '-d', at('out'), '--to', 'stl')).status).toBe(0);
    expect(readdirSync(at('out'))).toEqual(['B.stl', 'a.stl', 'no ending.stl', 'part.stl']);
  });

  it('may be several files for info, of which a bad one does not stop the rest', async () => {
    const at = folderWith(MODELS);
    const { status, stdout } = await qd3d('info', '--json', at('a.3dmf'), at('notes.txt'), at('part.stp.gz'));
    const listed = JSON.parse(stdout).map(({ file, format }) => [file, format]);
    expect([status, listed]).toEqual([
      1,
      [
        [at('a.3dmf'), 'text'],
        [at('part.stp.gz'), 'step'],
      ],
    ]);
  });

  it('may be standard input, and the output standard output', async () => {
    const chunks = [];
    const streams = {
      stdin: Readable.from([Buffer.from(BOX)]),
      stdout: { write: (data) => chunks.push(data) },
      stderr: process.stderr,
    };
    expect(await run(['convert', '-', '-', '--to', 'stl'], streams)).toBe(0);
    expect(chunks.map(({ length }) => length)).toEqual([84 + 12 * 50]);
  });
});

describe("the command's output", () => {
  it.each([
    ['convert', 'a.glb', ['-o']],
    ['render', 'a.png', []],
  ])('is named in either form for %s', async (command, name, flag) => {
    const at = folderWith(MODELS);
    expect(await qd3d(command, at('a.3dmf'), ...flag, at(name))).toEqual({
      status: 0,
      stdout: `${at(name)}\n`,
      stderr: '',
    });
  });

  it('does not replace a read-only file', async () => {
    const at = folderWith({ 'a.3dmf': BOX, 'a.glb': 'kept' });
    chmodSync(at('a.glb'), 0o444);
    const { status, stderr } = await qd3d('convert', at('a.3dmf'), at('a.glb'));
    expect([status, stderr.includes('it is read-only'), readFileSync(at('a.glb'), 'utf8')]).toEqual([1, true, 'kept']);
    expect(readdirSync(at())).toEqual(['a.3dmf', 'a.glb']);
  });
});

describe('a CAD file', () => {
  it('is measured by info', async () => {
    const at = folderWith({ 'pin.step': pinFile() });
    expect(JSON.parse((await qd3d('info', '--json', at('pin.step'))).stdout)).toMatchObject({
      ...{ format: 'step', parts: 1, partNames: ['pin'], solids: 1, faces: 3 },
      ...{ area: expect.closeTo(28 * Math.PI), volume: expect.closeTo(20 * Math.PI) },
    });
    expect((await qd3d('info', at('pin.step'))).stdout).toMatch(/Volume +62.8319 mm³/);
  });

  it('is exported to glTF in metres with y up', async () => {
    const at = folderWith({ 'pin.step': pinFile() });
    await qd3d('convert', at('pin.step'), at('pin.gltf'));
    const { scenes, nodes } = JSON.parse(readFileSync(at('pin.gltf'), 'utf8'));
    const roots = scenes[0].nodes.map((index) => nodes[index]);
    expect(roots).toMatchObject([{ scale: [0.001, 0.001, 0.001], rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2] }]);
  });

  it.each([
    ['PIN.STP', 1],
    ['C:\\\\Work\\\\pin.stp', 1],
    ['../outside.stp', 0],
    ['link.stp', 0],
  ])('finds the part %s only in its own folder', async (path, solids) => {
    const at = folderWith({ 'outside.stp': pinFile() });
    mkdirSync(at('model'));
    writeFileSync(at('model', 'pin.stp'), pinFile());
    symlinkSync(at('outside.stp'), at('model', 'link.stp'));
    writeFileSync(at('model', 'main.stp'), referringFile(path));
    expect(JSON.parse((await qd3d('info', '--json', at('model', 'main.stp'))).stdout).solids).toBe(solids);
  });
});
