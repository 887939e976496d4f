import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useProgram } from '../support.js';

const run = useProgram('toolbox.c');

const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (width * y + x), 4 * (width * y + x + 1))];
const text = (bytes) => Buffer.from(bytes).toString();

describe('the Toolbox', () => {
  it.each(['windows', 'menus', 'utilities'])('has %s', async (name) => {
    await run.passes(name);
  });

  it('turns input into events, and a window into the picture', async () => {
    const events = [
      { type: 'mousedown', x: 3, y: 4 },
      { type: 'mousemove', x: 30, y: -2 },
      { type: 'mouseup', x: 30, y: -2 },
      { type: 'keydown', key: 'q', metaKey: true },
      { type: 'keydown', key: 's', metaKey: true },
      { type: 'menu', menu: 200, item: 1 },
      { type: 'keydown', key: 'ArrowLeft' },
      { type: 'resize', width: 32, height: 500 },
      { type: 'close' },
    ].map((event, i) => ({ ...event, frame: i + 1 }));
    const { lines, status, image } = await run('events', { events });
    expect(lines).toEqual([
      ...['activate 1', 'update 48 by 48', 'drag 3,4 to 30,-2', 'command c80003', 'command 0', 'menu c80001'],
      ...['key 7b1c', 'update 48 by 48', 'update 32 by 64'],
    ]);
    expect([status, image.width, image.height]).toEqual([3, 32, 64]);
    expect([pixelAt(image, 16, 32), pixelAt(image, 0, 0)]).toEqual([
      [255, 255, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  it('stops a program after some frames, also one with no event loop', async () => {
    const { lines, image, wasStopped, status } = await run('endless', { frames: 3 });
    expect([lines, pixelAt(image, 24, 24), wasStopped, status]).toEqual([['1', '2', '3'], [3, 0, 0, 255], true, 0]);
  });

  it('stops a program that waits for input that never comes', async () => {
    expect(await run('events')).toMatchObject({ wasStopped: true, frames: 600 });
    expect(await run('waitsForButton', { frames: 2 })).toMatchObject({ wasStopped: true });
    expect(await run('waitsForButton', { events: [{ frame: 1, type: 'mousedown', x: 0, y: 0 }] })).toMatchObject({
      wasStopped: false,
    });
  });

  it('says so when a program has to wait on a canvas and cannot be suspended', async (context) => {
    context.skip('Suspending' in WebAssembly, 'this Node can suspend WebAssembly');
    const canvas = { getContext: () => null };
    await expect(run('waitsForButton', { canvas })).rejects.toThrow(/cannot suspend WebAssembly/);
  });

  it('copies an offscreen world to a window, pixel for pixel', async () => {
    const { image } = await run.passes('offscreen');
    const colors = [
      [3, 0],
      [4, 0],
      [11, 7],
      [12, 7],
      [15, 12],
      [16, 12],
    ].map(([x, y]) => pixelAt(image, x, y).slice(0, 3));
    expect(colors).toEqual([
      [255, 255, 255],
      [255, 0, 0],
      [255, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
      [0, 255, 0],
    ]);
  });

  it('reaches only the files that it is given, and leaves the originals alone', async () => {
    const given = { 'notés.txt': Buffer.from('hello'), Model: Buffer.from('3DMetafile') };
    const { files } = await run.passes('files', { files: given });
    expect([...files].map(([name, bytes]) => [name, text(bytes)])).toEqual([
      ['notés.txt', 'hello!'],
      ['new.txt', 'new'],
    ]);
    expect(text(given['notés.txt'])).toBe('hello');
  });

  it('prints alerts, and presses their first button', async () => {
    expect(await run('alerts')).toMatchObject({ stdout: '1\n', stderr: 'Alert 129: No model\ngiving up\n', status: 0 });
  });

  it('has each call without effect in the manual', () => {
    const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
    const names = Array.from(
      read('src/wasm/include/mac-no-effect.h').matchAll(/^NO_EFFECT \w+ (\w+)/gm),
      ([, name]) => name,
    );
    const manual = read('docs/porting.md');
    expect(names.length).toBeGreaterThan(100);
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });
});
