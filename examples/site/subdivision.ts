import type { SubdivisionData, SubdivisionMethod } from 'qd3d';
import { choice, formatNumber, slider, type SliderOptions } from './controls.js';
import { element } from './dom.js';
import { note } from './layout.js';

const NAMES: Record<SubdivisionMethod, string> = {
  constant: 'Constant',
  world: 'World',
  screen: 'Screen',
  worldTolerance: 'World tolerance',
  screenTolerance: 'Screen tolerance',
};

const PROMISES: Record<SubdivisionMethod, string> = {
  constant: 'Each knot span gets the same number of segments, however large or far it is.',
  world: 'No edge is longer than this in the model.',
  screen: 'No edge is longer than this on the screen. Zoom, and the mesh follows.',
  worldTolerance: 'The mesh stays this close to the true shape, so triangles go where it bends.',
  screenTolerance: 'The mesh stays this close on the screen. Zoom, and the mesh follows.',
};

const pixels = (value: number): string => `${formatNumber(value)} px`;

/** What {@link subdivisionControls} is made with. */
export interface SubdivisionOptions {
  value: SubdivisionData;
  /** About how wide the model is, which sets the range of the two world methods. */
  size: number;
  onInput: (value: SubdivisionData) => void;
}

/** A choice of the five subdivision methods, each with a slider of its own for `c1`. */
export function subdivisionControls({ value, size, onInput }: SubdivisionOptions): HTMLElement {
  const ranges: Record<SubdivisionMethod, SliderOptions> = {
    constant: { label: 'Segments in a span', min: 1, max: 16, step: 1, value: 3 },
    world: { label: 'Longest edge', min: size / 100, max: size / 4, value: size / 25, logarithmic: true },
    screen: { label: 'Longest edge on screen', min: 6, max: 120, value: 20, logarithmic: true, format: pixels },
    worldTolerance: { label: 'Tolerance', min: size / 1e4, max: size / 50, value: size / 1000, logarithmic: true },
    screenTolerance: { label: 'Tolerance on screen', min: 0.1, max: 10, value: 0.5, logarithmic: true, format: pixels },
  };
  ranges[value.method].value = value.c1;
  const [amount, promise] = [element('div'), note()];
  const show = (method: SubdivisionMethod): void => {
    const set = (c1: number): void => onInput({ method, c1: (ranges[method].value = c1) });
    amount.replaceChildren(slider({ ...ranges[method], onInput: set }).element);
    promise.textContent = PROMISES[method];
  };
  const methods = choice({
    label: 'Method',
    options: NAMES,
    value: value.method,
    onInput(method) {
      show(method);
      onInput({ method, c1: ranges[method].value });
    },
  });
  show(value.method);
  return element('div', { class: 'stack methods' }, methods, amount, promise);
}
