/** Runs the program in spinner.c, beside its source. */
import { fetchBytes, showDesktop } from '../program/desktop.js';
import { element, find, startPage } from '../site/index.js';
import source from './spinner.c?raw';
import programURL from './spinner.c?wasm';

/** The item of the program's View menu that turns the spin on and off. */
const SPIN = { type: 'menu', menu: 129, item: 1 } as const;

/** Splits C into plain text and, in turn, comments or the names of QuickDraw 3D's calls. */
const TOKEN = /(\/\*[^]*?\*\/|\b(?:Q3|CE)\w+)/;

startPage();

find('#source').append(
  ...source.split(TOKEN).map((text, i) => (i % 2 === 0 ? text : element(text.startsWith('/*') ? 'i' : 'b', {}, text))),
);

showDesktop(find('#stage'), 'A model that turns. Drag to turn it, and click a part to pick it.', async () => {
  const [bytes, engine] = await Promise.all([programURL, new URL('./engine.3dmf', import.meta.url)].map(fetchBytes));
  const events = matchMedia('(prefers-reduced-motion: reduce)').matches ? [SPIN] : [];
  return { bytes, files: { 'engine.3dmf': engine }, events };
});
