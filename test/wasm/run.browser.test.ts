import * as q3 from 'qd3d/q3';
import { runProgram } from 'qd3d/wasm';
import { describe, expect, it, onTestFinished } from 'vitest';
import programURL from './programs/toolbox.c?wasm';

const canSuspend = 'Suspending' in WebAssembly;

/** Starts a case of the test program on a canvas of its own. */
async function start(name, options = {}) {
  const parent = document.body.appendChild(document.createElement('div'));
  const canvas = parent.appendChild(document.createElement('canvas'));
  const controller = new AbortController();
  const program = { parent, canvas, printed: '', stop: () => controller.abort() };
  const stdout = (bytes) => (program.printed += new TextDecoder().decode(bytes));
  const bytes = await (await fetch(programURL)).arrayBuffer();
  program.result = runProgram(bytes, {
    canvas,
    menuBar: parent,
    args: [name],
    signal: controller.signal,
    stdout,
    ...options,
  });
  onTestFinished(() => {
    program.stop();
    parent.remove();
  });
  return program;
}

function pixelAt(canvas, x, y) {
  const context = new OffscreenCanvas(canvas.clientWidth, canvas.clientHeight).getContext('2d');
  context.drawImage(canvas, 0, 0, canvas.clientWidth, canvas.clientHeight);
  return [...context.getImageData(x, y, 1, 1).data];
}

describe.skipIf(!canSuspend)('programs on a page', () => {
  it('run side by side, each with its own input, and leave the page its own QuickDraw 3D', async () => {
    const [first, second] = [await start('events'), await start('events')];
    await expect.poll(() => first.printed + second.printed).toMatch(/update[^]*update/);
    expect(q3.Q3IsInitialized()).toBe(q3.kQ3False);

    second.canvas.dispatchEvent(new KeyboardEvent('keydown', { key: 'a', code: 'KeyA' }));
    await expect.poll(() => pixelAt(second.canvas, 24, 24)).toEqual([255, 255, 0, 255]);
    expect([pixelAt(first.canvas, 24, 24), pixelAt(first.canvas, 1, 1)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);

    second.stop();
    expect(await second.result).toMatchObject({ wasStopped: true, image: null });
    const menu = first.parent.querySelector('select');
    expect([...menu.options].map(({ text, disabled }) => (disabled ? `(${text})` : text))).toEqual([
      'File',
      'Open',
      '(Save)',
      'Quit',
    ]);
    menu.selectedIndex = 3;
    menu.dispatchEvent(new Event('change'));
    await expect.poll(() => first.printed).toContain('menu c80003');
    expect(second.parent.querySelector('select')).toBeNull();
  });

  it('yield to the page between frames, even with no event loop', async () => {
    const program = await start('endless');
    await expect.poll(() => program.printed).toContain('3\n');
    program.stop();
    expect((await program.result).wasStopped).toBe(true);
  });

  it('copy an offscreen world to the canvas', async () => {
    const { canvas, result } = await start('offscreen');
    expect((await result).status).toBe(0);
    expect([pixelAt(canvas, 7, 3), pixelAt(canvas, 24, 28)]).toEqual([
      [255, 0, 0, 255],
      [0, 255, 0, 255],
    ]);
  });
});

it.skipIf(canSuspend)('a program that has to wait says that the browser cannot suspend it', async () => {
  await expect((await start('events')).result).rejects.toThrow(/cannot suspend WebAssembly/);
});
