/** A fader for each control point's weight, on a scale of equal ratios. */
import { clamp, createBoard, createHandles, label, onPress, path, reachOf, WEIGHTS } from '../editing/index.js';
import { formatNumber } from '../site/index.js';
import { changeSelected, colorOf, editor } from './session.js';

const [LEFT, RIGHT, TOP, BOTTOM] = [38, 12, 34, 16];
const TICKS = [0.1, 1, 10];

/** Fills `stage`. */
export function createWeights(stage: HTMLElement): void {
  let travel = 1;
  const span = Math.log(WEIGHTS.max / WEIGHTS.min);
  const limited = (weight: number): number => clamp(weight, WEIGHTS.min, WEIGHTS.max);
  const yOf = (weight: number): number => TOP + (travel * Math.log(WEIGHTS.max / limited(weight))) / span;

  /** Previews the selected weight some pixels lower than `from`. It sticks a little at 1. */
  function lower(from: number, pixels: number): void {
    const weight = limited(limited(from) * Math.exp((-pixels * span) / travel));
    const sticks = Math.abs(yOf(weight) - yOf(1)) < Math.min(2, 0.6 * Math.abs(pixels));
    editor.preview(changeSelected({ weight: sticks ? 1 : Number(weight.toPrecision(3)) }));
  }

  function draw(width: number, height: number): SVGElement[] {
    travel = Math.max(height - TOP - BOTTOM, 1);
    const { controlPoints } = editor.work.shape;
    const pitch = (width - LEFT - RIGHT) / controlPoints.length;
    const items = controlPoints.map(({ w }, i) => ({
      x: LEFT + (i + 0.5) * pitch,
      y: yOf(w),
      label: `Weight ${i} is ${formatNumber(w)}`,
      color: colorOf(i),
    }));
    board.style.setProperty('--size', `${clamp(pitch - 1, 5, 11)}px`);
    handles.show(items, editor.selected);
    return [
      path('grid', items.map(({ x }) => `M${x} ${TOP}v${travel}`).join('')),
      path('axis', `M${LEFT} ${yOf(1)}H${width - RIGHT}`),
      ...TICKS.map((weight) => label('tick', { x: LEFT - 14, y: yOf(weight) }, String(weight))),
      ...items.map(({ x, y, color }) => path('stem', `M${x} ${yOf(1)}V${y}`, `color: ${color}`)),
    ];
  }

  const { element: board, redraw } = createBoard(stage, 'Weights', draw);
  const handles = createHandles(board, {
    kind: 'weights round',
    onNudge({ x, y }) {
      if (x !== 0) return editor.step(Math.sign(x));
      lower(editor.selectedPoint.weight, y);
      editor.commit(`weight ${editor.selected}`);
    },
    onStep: (by) => editor.step(by),
  });
  onPress(board, (at, event) => {
    const index = handles.at(at, reachOf(event));
    if (index < 0) return null;
    handles.focus();
    editor.selected = index;
    const from = editor.selectedPoint.weight;
    return { move: (_, by) => lower(from, by.y), end: () => editor.commit(), cancel: () => editor.cancel() };
  });
  editor.watch(redraw);
}
