/** Shows a running C program in a stage: its menus, its window and its output. */
import { runProgram, type ProgramOptions } from 'qd3d/wasm';
import { append, button, download, element, notice } from '../site/index.js';

/** The most characters of output that are kept. */
const MAX_OUTPUT = 20_000;

export type Launch = Pick<ProgramOptions, 'files' | 'events'> & { readonly bytes: ArrayBuffer };

export async function fetchBytes(url: string | URL): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

/** Decodes UTF-8, or else MacRoman. */
function decode(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd') ? new TextDecoder('macintosh').decode(bytes) : text;
}

/** Runs the program that `load` gives, and offers to run it again when it has ended. */
export function showDesktop(stage: HTMLElement, label: string, load: () => Promise<Launch>): void {
  const menuBar = element('div', { class: 'menu-bar' });
  const windows = element('div', { class: 'windows' });
  const screen = element('div', { class: 'screen' }, windows);
  const output = element('pre', { class: 'output', role: 'log', 'aria-label': 'Output', tabindex: 0 });
  const message = notice();
  const again = button('Run again', () => void run(), { primary: true });
  append(stage, append(menuBar, again), screen, output, message).classList.add('desktop');

  // The program chooses its windows' sizes, so they are scaled down if they do not fit.
  const observer = new ResizeObserver(() => {
    const scale = Math.min(1, screen.clientWidth / windows.offsetWidth, screen.clientHeight / windows.offsetHeight);
    windows.style.scale = String(scale || 1);
  });
  for (const observed of [screen, windows]) observer.observe(observed);

  function print(bytes: Uint8Array): void {
    output.textContent = (output.textContent + decode(bytes)).slice(-MAX_OUTPUT);
    output.scrollTop = output.scrollHeight;
  }

  async function run(): Promise<void> {
    const canvas = element('canvas', { role: 'img', 'aria-label': label });
    again.hidden = true;
    message.clear();
    try {
      const { bytes, ...options } = await load();
      windows.replaceChildren(canvas);
      const { status, image, files } = await runProgram(bytes, {
        ...options,
        canvas,
        menuBar,
        stdout: print,
        stderr: print,
      });
      if (image) {
        Object.assign(canvas, { width: image.width, height: image.height });
        canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(image.data), image.width), 0, 0);
      }
      for (const [name, contents] of files) menuBar.append(button(`Save ${name}`, () => download(name, contents)));
      if (status !== 0) message.fail(`The program ended with the status ${status}.`);
    } catch (error) {
      message.fail(error);
    }
    again.hidden = false;
  }

  void run();
}
