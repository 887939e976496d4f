/** Keeps a canvas's pixels in step with its size on the page. */
import type { WindowSize } from '../../view/draw-list.js';
import type { Canvas } from './device.js';

/** The size of a canvas's content box in CSS pixels, or `null` if it is not laid out. */
function layoutOf(canvas: Canvas): [width: number, height: number] | null {
  if (!('style' in canvas) || canvas.clientWidth + canvas.clientHeight === 0) return null;
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(canvas);
  return [
    canvas.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight),
    canvas.clientHeight - parseFloat(paddingTop) - parseFloat(paddingBottom),
  ];
}

/** It changes nothing, so that a pick does not wipe the picture. */
export function measureCanvas(canvas: Canvas): WindowSize {
  const [width, height] = layoutOf(canvas) ?? [canvas.width, canvas.height];
  return { width, height, pixelRatio: canvas.width / width || 1 };
}

/** For each canvas, the sizes that it was left with, and the shape that the page gave it through its attributes. */
const fitted = /* @__PURE__ */ new WeakMap<Canvas, { sizes: string; attributes: string; aspect: number }>();

/**
 * Gives a canvas `ratio` pixels for each CSS pixel, if the page sets its size. A side that follows the canvas's
 * attributes would grow without end, and trying other attributes is the only way to tell. That wipes the canvas, so
 * it is done only after a change.
 */
export function fitCanvas(canvas: Canvas, ratio: number): void {
  const layout = layoutOf(canvas);
  const last = fitted.get(canvas);
  const { width, height } = canvas;
  const describe = (sides: unknown): string => `${sides} ${canvas.width} ${canvas.height} ${ratio}`;
  if (!layout || last?.sizes === describe(layout)) return;
  const aspect = last?.attributes === `${[width, height]}` ? last.aspect : width / height;
  const tryOut = (sides: number[]): boolean[] => {
    [canvas.width, canvas.height] = sides;
    return layout.map((side, i) => Math.abs((layoutOf(canvas)?.[i] ?? 0) - side) <= 1);
  };
  const wanted = layout.map((side) => side * ratio);
  if (Math.round(wanted[0]) !== width || Math.round(wanted[1]) !== height) {
    const [setsWidth, setsHeight] = tryOut([1, 1]);
    // A side that follows the other keeps the first shape, or rounding would add up over many resizes.
    if (!setsHeight) wanted[1] = wanted[0] / aspect;
    else if (!setsWidth) wanted[0] = wanted[1] * aspect;
    if (!(setsWidth || setsHeight) || tryOut(wanted.map(Math.round)).includes(false)) tryOut([width, height]);
  }
  fitted.set(canvas, { sizes: describe(layoutOf(canvas)), attributes: `${[canvas.width, canvas.height]}`, aspect });
}
