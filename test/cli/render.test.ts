import { readdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { corpusPath, hasCorpus } from '../support/corpus.js';
import { BOX, folderWith, metafile, painted, qd3d } from './support.js';

/** The pixels of a picture that are not clear, and the fraction of its width or height that they span. */
function measure(path) {
  const { width, height, data } = decode(readFileSync(path));
  const pixels = [];
  for (let i = 0; i < width * height; i++) {
    if (data[4 * i + 3] > 0)
      pixels.push({ x: i % width, y: Math.floor(i / width), rgba: [...data.subarray(4 * i, 4 * i + 4)] });
  }
  const span = (key) => Math.max(...pixels.map((p) => p[key])) - Math.min(...pixels.map((p) => p[key])) + 1;
  return { width, height, pixels, span, fill: Math.max(span('x') / width, span('y') / height) };
}

async function rendered(content, ...options) {
  const at = folderWith({ model: content });
  const defaults = ['--size', '80x60', '--background', 'transparent'];
  const result = await qd3d('render', at('model'), '-o', at('out.png'), ...defaults, ...options);
  expect(result.status).toBe(0);
  return { ...result, ...measure(at('out.png')) };
}

const BALL = metafile('Ellipsoid ( )');

const HIDDEN = `BeginGroup ( Container ( DisplayGroup ( ) DisplayGroupState ( DoNotDraw ) ) )
  Translate ( 40 0 0 ) Box ( ) EndGroup ( )`;

describe('qd3d render', () => {
  it('shows three faces of a box, each well lit in its own shade', async () => {
    const { width, height, pixels, stderr } = await rendered(BOX);
    expect([width, height, stderr]).toEqual([80, 60, '']);
    const counts = new Map();
    for (const { rgba } of pixels) counts.set(rgba[0], (counts.get(rgba[0]) ?? 0) + 1);
    const shades = [...counts.keys()].filter((red) => counts.get(red) > 60);
    expect(shades).toHaveLength(3);
    expect(Math.min(...shades)).toBeGreaterThan(120);
  });

  it.each([
    ['tiny', 'Scale ( 1e-9 1e-9 1e-9 ) Box ( )'],
    ['huge and far away', 'Translate ( 1e12 0 -1e12 ) Scale ( 1e8 1e8 1e8 ) Box ( )'],
    ['flat', 'Triangle ( 0 0 0  0 1 0  0 0 1 )'],
    ['one-sided and facing away', 'BackfacingStyle ( Culled ) Triangle ( 0 0 0  0 1 0  1 0 0 )'],
    ['beside a hidden group', `Box ( ) ${HIDDEN}`],
    ['a line', 'Line ( 0 0 0  0 0 1 )'],
  ])('frames a model that is %s', async (_, body) => {
    const { fill, stderr } = await rendered(metafile(body));
    expect(stderr).toBe('');
    expect(fill).toBeGreaterThan(0.8);
    expect(fill).toBeLessThan(0.95);
  });

  it("looks in the direction of the file's camera, unless --from is given", async () => {
    const camera = 'Container ( ViewAngleAspectCamera ( 0.5 1 ) CameraPlacement ( 0 900 0  0 0 0  0 0 -1 ) )';
    const aspectOf = ({ span }) => span('x') / span('y');
    expect(aspectOf(await rendered(BOX + camera))).toBeCloseTo(1 / 3, 1);
    expect(aspectOf(await rendered(BOX + camera, '--from', '-1,0,0'))).toBeCloseTo(3 / 2, 1);
  });

  it('puts a translucent black shadow under the model with --shadow', async () => {
    const isShadow = ({ rgba: [r, g, b, a] }) => r + g + b === 0 && Math.abs(a - 0.3 * 255) < 2;
    const [plain, shadowed] = [await rendered(BALL), await rendered(BALL, '--shadow')];
    const shadow = shadowed.pixels.filter(isShadow);
    expect(plain.pixels.filter(isShadow)).toEqual([]);
    expect(shadow.length).toBeGreaterThan(100);
    expect(Math.min(...shadow.map(({ y }) => y))).toBeGreaterThan(shadowed.height / 3);
  });

  it('fills the background with a colour', async () => {
    const { pixels } = await rendered(metafile(painted('Box ( )')), '--background', '#369');
    expect(pixels[0]).toEqual({ x: 0, y: 0, rgba: [0x33, 0x66, 0x99, 255] });
  });

  it('says so when there is nothing to draw', async () => {
    expect(await rendered(metafile(''))).toMatchObject({ pixels: [], stderr: expect.stringMatching(/no shapes/) });
  });

  it.skipIf(!hasCorpus)('frames every Nanosaur model', async () => {
    const names = readdirSync(corpusPath('3dmf/nanosaur')).filter((name) => name.endsWith('.3dmf'));
    const at = folderWith({});
    const paths = names.map((name) => corpusPath('3dmf/nanosaur', name));
    await qd3d('render', ...paths, '-d', at(), '--size', '64', '--background', 'transparent');
    const fills = readdirSync(at()).map((name) => measure(at(name)).fill);
    expect(fills).toEqual(names.map(() => expect.closeTo(0.86, 1)));
  });
});
