import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BOX, folderWith, metafile, qd3d } from './support.js';

describe('the command', () => {
  it('prints its version and its help', async () => {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    expect(await qd3d('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    const { status, stdout } = await qd3d('--help');
    expect(status).toBe(0);
    expect(stdout).toMatch(/info[^]*render[^]*convert[^]*view/);
  });

  it.each([
    ['', /Usage/],
    ['rendre a', /Did you mean render/],
    ['info', /missing required argument/],
    ['info a --jsno', /unknown option/],
    ['render a b', /several files need --out-dir/],
    ['render a -o b.jpg', /must end in .png/],
    ['render a -o b.png --out-dir c', /cannot be used with/],
    ['render a --size 0x5', /from 1 to 8192/],
    ['render a --size 99999x99999', /from 1 to 8192/],
    ['render a --background constructor', /hexadecimal/],
    ['render a --from 0,0,0', /not all 0/],
    ['render a --from 1,,1', /three numbers/],
    ['convert a', /an input and an output/],
    ['convert a b.3dmf c.3dmf', /--out-dir/],
    ['convert a b.obj', /must end in .3dmf, .glb, .gltf or .stl/],
    ['convert a b.glb --to gltf', /does not agree/],
    ['convert a b.glb --text', /--text is for .3dmf/],
    ['convert a b.3dmf --tolerance 1', /--tolerance is for glTF/],
    ['convert a b.glb --tolerance 0,5', /above 0/],
    ['convert a b.glb --tolerance -1', /above 0/],
    ['view a --port 70000', /0 to 65535/],
  ])('exits with 2 for "%s"', async (line, message) => {
    const result = await qd3d(...line.split(' ').filter(Boolean));
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it.each([
    ['missing', 'no such file or directory'],
    ['.', 'it is a folder'],
    ['empty', 'the file is empty'],
    ['rhino', 'Rhino 3DM'],
    ['huge', 'larger than the limit'],
  ])('exits with 1 and one line for the file "%s", and writes nothing', async (name, cause) => {
    const at = folderWith({ empty: '', rhino: '3D Geometry File Format 4', huge: '' });
    if (name === 'huge') truncateSync(at(name), 2 ** 30 + 1);
    for (const [command, ...rest] of [['info'], ['view'], ['render', '-o', at('a.png')], ['convert', at('a.glb')]]) {
      const { status, stdout, stderr } = await qd3d(command, at(name), ...rest);
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(new RegExp(`^qd3d: error: .*${cause}.*\n$`));
    }
    expect(readdirSync(at())).toHaveLength(3);
  });

  it('lets no control character from a file, its name or an argument reach the terminal', async () => {
    const nasty = '\x1b[2J\x9b\x07\u202e';
    const at = folderWith({ 'a.3dmf': metafile(`Odd${nasty} ( 1 )\nBox ( ${nasty} )\nCaps ( "${nasty}" )`) });
    const [file, missing] = [at('a.3dmf'), at(nasty)];
    const commands = [['info', file], ['info', file, '--json'], ['info', missing], [`--${nasty}`]];
    for (const args of [...commands, ['convert', file, missing, '-d', at('out')]]) {
      const { stdout, stderr } = await qd3d(...args);
      expect(stdout + stderr).toContain('\\u001b');
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{C}/u);
    }
  });
});

describe('qd3d info', () => {
  it('prints JSON', async () => {
    const { status, stdout, stderr } = await qd3d('info', folderWith({ box: BOX })('box'), '--json');
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout)).toEqual({
      format: 'text',
      geometries: { Box: 1 },
      triMeshTriangles: 0,
      textures: 0,
      bounds: { min: [0, 0, 0], max: [1, 2, 3] },
      warnings: [],
    });
  });

  it('prints a table with the damage, which --strict refuses', async () => {
    const file = folderWith({ box: `${BOX}Line ( 1 2 )` })('box');
    const { status, stdout } = await qd3d('info', file);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Geometries +1 Box\n[^]*Size +1 × 2 × 3\nWarnings +line 3: Line/);
    expect(await qd3d('info', file, '--strict')).toMatchObject({ status: 1, stderr: expect.stringMatching(/line 3/) });
  });
});
