/**
 * Keeps the resolution of a canvas in step with its size on the page. The `width` and `height` attributes set the
 * resolution, but they are also the natural size, on which the layout may depend: through a side that CSS leaves free,
 * or the minimum size of a flex or grid item. Size containment (CSS Containment Level 2) separates the two.
 */
import type { WindowSize } from '../../../view/draw-list.js';
import type { Canvas } from '../device.js';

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
  /** The attributes that the page itself last set. */
  readonly natural: Size;
  /** Removes the styles that pin the natural size, if it is pinned. */
  readonly unpin: (() => void) | null;
}

/**
 * A length within this many device pixels of a whole number is that number. It allows for layout engines, which round
 * to 1/64 of a pixel.
 */
const LAYOUT_EPSILON = 0.1;

const lastFits = /* @__PURE__ */ new WeakMap<Canvas, Fit>();

const isSameSize = (a: Size | null, b: Size): boolean => a?.width === b.width && a.height === b.height;

const resolutionOf = ({ width, height }: Canvas): Size => ({ width, height });

/** Returns the width of the border and the padding on one side of an element. */
const inset = (style: CSSStyleDeclaration, side: 'Left' | 'Right' | 'Top' | 'Bottom'): number =>
  parseFloat(style[`border${side}Width`]) + parseFloat(style[`padding${side}`]);

/** Returns the size of a canvas's content box in CSS pixels, not rounded, or `null` if the canvas is not laid out. */
function layoutOf(canvas: Canvas): Size | null {
  if (!('style' in canvas) || canvas.clientWidth + canvas.clientHeight === 0) return null;
  const style = getComputedStyle(canvas);
  const width = parseFloat(style.width);
  const height = parseFloat(style.height);
  if (style.boxSizing !== 'border-box') return { width, height };
  return {
    width: Math.max(0, width - inset(style, 'Left') - inset(style, 'Right')),
    height: Math.max(0, height - inset(style, 'Top') - inset(style, 'Bottom')),
  };
}

/** Lays a canvas out as if its attributes were `size`, whatever they are. Returns a function that undoes this. */
function pinNaturalSize(canvas: HTMLCanvasElement, { width, height }: Size): () => void {
  const { style } = canvas;
  const pins = [
    ['contain', 'size'],
    ['contain-intrinsic-size', `${width}px ${height}px`],
  ];
  const hasNaturalRatio = getComputedStyle(canvas).aspectRatio.startsWith('auto');
  if (hasNaturalRatio) pins.push(['aspect-ratio', `auto ${width} / ${height}`]);
  const changes = pins.map(([name, value]) => {
    const before = style.getPropertyValue(name);
    style.setProperty(name, value);
    return { name, before, after: style.getPropertyValue(name) };
  });
  return () => {
    // A property that the page has set in the meantime is left alone.
    for (const { name, before, after } of changes) {
      if (style.getPropertyValue(name) === after) style.setProperty(name, before);
    }
  };
}

/** Returns the layout that a canvas would have with another natural size. */
function layoutWith(canvas: HTMLCanvasElement, natural: Size): Size {
  const unpin = pinNaturalSize(canvas, natural);
  const layout = layoutOf(canvas);
  unpin();
  return layout ?? { width: 0, height: 0 };
}

/** Returns the device pixels that a content box covers. A browser rounds its edges, so its position matters too. */
function devicePixelsOf(canvas: HTMLCanvasElement, layout: Size, pixelRatio: number): Size {
  const { left, top } = canvas.getBoundingClientRect();
  const style = getComputedStyle(canvas);
  const snap = (start: number, length: number): number => {
    const pixels = length * pixelRatio;
    if (Math.abs(pixels - Math.round(pixels)) < LAYOUT_EPSILON) return Math.round(pixels);
    return Math.round(start * pixelRatio + pixels) - Math.round(start * pixelRatio);
  };
  return {
    width: snap(left + inset(style, 'Left'), layout.width),
    height: snap(top + inset(style, 'Top'), layout.height),
  };
}

/**
 * Returns the size of a canvas in window pixels. It never resizes the canvas, so a pick does not erase the picture.
 * An `OffscreenCanvas` has no layout, so `offscreenRatio` gives its device pixels for each window pixel.
 */
export function measureCanvas(canvas: Canvas, offscreenRatio = 1): WindowSize {
  const ratio = 'style' in canvas ? 1 : offscreenRatio;
  const { width, height } = layoutOf(canvas) ?? { width: canvas.width / ratio, height: canvas.height / ratio };
  return { width, height, pixelRatio: canvas.width / width || 1 };
}

/**
 * Gives a canvas `pixelRatio` pixels for each CSS pixel, if CSS sets its size, and keeps that from changing its layout.
 * Resizing erases a canvas, so nothing is done unless its layout, its attributes or the ratio have changed.
 * `measured` is what `measureCanvas` gave for this frame, which usually saves asking for the layout again.
 */
export function fitCanvas(canvas: Canvas, pixelRatio: number, measured: Size): void {
  const last = lastFits.get(canvas);
  const resolution = resolutionOf(canvas);
  const hasLastResolution = last !== undefined && isSameSize(last.resolution, resolution);
  if (hasLastResolution && last.pixelRatio === pixelRatio && isSameSize(last.layout, measured)) return;
  const current = layoutOf(canvas);
  if (!current || !('style' in canvas)) return;

  last?.unpin?.();
  const natural = hasLastResolution ? last.natural : resolution;
  const layout = last ? layoutWith(canvas, natural) : current;
  // CSS sets a side if it does not shrink with the natural size, or has been stretched beyond it.
  const tiny = layoutWith(canvas, { width: 1, height: 1 });
  const isSetByCSS = (side: keyof Size): boolean => tiny[side] === layout[side] || layout[side] > natural[side] + 1;
  const isSized = isSetByCSS('width') || isSetByCSS('height');
  const unpin = isSized ? pinNaturalSize(canvas, natural) : null;
  // Containment can let a flex item shrink to the room that it has, so the layout is measured once more.
  const wanted = isSized ? devicePixelsOf(canvas, layoutOf(canvas) ?? layout, pixelRatio) : natural;
  if (!isSameSize(wanted, resolution)) Object.assign(canvas, wanted);
  lastFits.set(canvas, { layout: layoutOf(canvas), resolution: wanted, pixelRatio, natural, unpin });
}
