/** Keeps the resolution of a canvas in step with its size on the page. */
import type { WindowSize } from '../../view/draw-list.js';
import type { Canvas } from './device.js';

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The state in which `fitCanvas` last left a canvas. */
interface Fit {
  /** The size of the content box, in CSS pixels. */
  readonly layout: Size | null;
  /** The `width` and `height` attributes. */
  readonly resolution: Size;
  readonly pixelRatio: number;
  /** The aspect ratio of the attributes that the page itself last set. */
  readonly aspect: number;
}

const lastFits = /* @__PURE__ */ new WeakMap<Canvas, Fit>();

const isSameSize = (a: Size | null, b: Size): boolean => a?.width === b.width && a.height === b.height;

const resolutionOf = ({ width, height }: Canvas): Size => ({ width, height });

const rounded = ({ width, height }: Size): Size => ({ width: Math.round(width), height: Math.round(height) });

/** Returns the size of a canvas's content box in CSS pixels, or `null` if the canvas is not laid out. */
function layoutOf(canvas: Canvas): Size | null {
  if (!('style' in canvas) || canvas.clientWidth + canvas.clientHeight === 0) return null;
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(canvas);
  return {
    width: canvas.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight),
    height: canvas.clientHeight - parseFloat(paddingTop) - parseFloat(paddingBottom),
  };
}

/** Returns the size of a canvas in window pixels. It never resizes the canvas, so a pick does not erase the picture. */
export function measureCanvas(canvas: Canvas): WindowSize {
  const { width, height } = layoutOf(canvas) ?? canvas;
  return { width, height, pixelRatio: canvas.width / width || 1 };
}

/**
 * Gives a canvas `pixelRatio` pixels for each CSS pixel, if CSS sets its size. Resizing erases a canvas, so nothing is
 * done unless its layout, its attributes or the ratio have changed since the last call.
 */
export function fitCanvas(canvas: Canvas, pixelRatio: number): void {
  const layout = layoutOf(canvas);
  if (!layout) return;
  const last = lastFits.get(canvas);
  const resolution = resolutionOf(canvas);
  const hasLastResolution = last !== undefined && isSameSize(last.resolution, resolution);
  if (hasLastResolution && last.pixelRatio === pixelRatio && isSameSize(last.layout, layout)) return;
  const aspect = hasLastResolution ? last.aspect : resolution.width / resolution.height;
  const wanted = { width: layout.width * pixelRatio, height: layout.height * pixelRatio };
  if (!isSameSize(rounded(wanted), resolution)) resizeKeepingLayout(canvas, layout, wanted, aspect);
  lastFits.set(canvas, { layout: layoutOf(canvas), resolution: resolutionOf(canvas), pixelRatio, aspect });
}

/**
 * Sets the resolution of a canvas, unless that would change its layout. A side that CSS does not set follows the
 * attributes, and would grow in every frame. The only test for that is to try other attributes and measure again.
 */
function resizeKeepingLayout(canvas: Canvas, layout: Size, wanted: Size, aspect: number): void {
  const original = resolutionOf(canvas);
  const tryResolution = ({ width, height }: Size): { keepsWidth: boolean; keepsHeight: boolean } => {
    canvas.width = width;
    canvas.height = height;
    const result = layoutOf(canvas) ?? { width: 0, height: 0 };
    return {
      keepsWidth: Math.abs(result.width - layout.width) <= 1,
      keepsHeight: Math.abs(result.height - layout.height) <= 1,
    };
  };
  const { keepsWidth: cssSetsWidth, keepsHeight: cssSetsHeight } = tryResolution({ width: 1, height: 1 });
  if (cssSetsWidth || cssSetsHeight) {
    // A side that follows the other one keeps the original aspect ratio, or rounding would add up over many resizes.
    const width = cssSetsWidth ? wanted.width : wanted.height * aspect;
    const height = cssSetsHeight ? wanted.height : wanted.width / aspect;
    const { keepsWidth, keepsHeight } = tryResolution(rounded({ width, height }));
    if (keepsWidth && keepsHeight) return;
  }
  tryResolution(original);
}
