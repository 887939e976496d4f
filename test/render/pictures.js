/** Opens views on either renderer, and reads their pixels. */
import { CanvasDrawContext, OrthographicCamera, PixmapDrawContext, View } from 'qd3d';
import { afterAll, onTestFinished } from 'vitest';

export const BLACK = { r: 0, g: 0, b: 0 };

/** RGBA bytes, not premultiplied, top row first. */
export class Picture {
  constructor(width, height, bytes) {
    Object.assign(this, { width, height, bytes });
  }

  at(x, y) {
    const start = 4 * (y * this.width + x);
    return [...this.bytes.subarray(start, start + 4)];
  }

  /** The pixels, as [x, y], for which a test of (r, g, b, a) holds. */
  where(test) {
    const { width, height, bytes } = this;
    const found = [];
    for (let i = 0; i < width * height; i++) {
      const at = 4 * i;
      if (test(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3])) found.push([i % width, Math.floor(i / width)]);
    }
    return found;
  }

  /** For each pixel, the largest difference in any channel. */
  differences(other) {
    const out = new Uint8Array(this.width * this.height);
    this.bytes.forEach((value, i) => (out[i >> 2] = Math.max(out[i >> 2], Math.abs(value - other.bytes[i]))));
    return out;
  }

  /** How many pixels differ by more than `levels`. */
  differing(other, levels = 0) {
    return this.differences(other).filter((difference) => difference > levels).length;
  }
}

export function readCanvas(canvas) {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(canvas, 0, 0);
  return new Picture(width, height, context.getImageData(0, 0, width, height).data);
}

/** One unit is one pixel, and the origin is the middle of the window. */
export const pixelCamera = (width, height) =>
  new OrthographicCamera({
    left: -width / 2,
    right: width / 2,
    top: height / 2,
    bottom: -height / 2,
    range: { hither: -200, yon: 200 },
  });

function stage(drawContext, width, height, read, viewOptions) {
  const view = new View({ drawContext, camera: pixelCamera(width, height), ...viewOptions });
  onTestFinished(() => view.dispose());
  const draw = (content) => {
    const status = view.render(content);
    if (status !== 'done') throw new Error(`The frame ended with ${status}`);
    return read();
  };
  return { view, drawContext, read, draw };
}

export function openPixmap(width, height, options = {}, viewOptions = {}) {
  const drawContext = new PixmapDrawContext({ width, height, clearColor: BLACK, ...options });
  return stage(drawContext, width, height, () => new Picture(width, height, drawContext.toRGBA()), viewOptions);
}

function releaseContext(canvas) {
  const gl = canvas.getContext('webgl');
  if (gl && !gl.isContextLost()) gl.getExtension('WEBGL_lose_context').loseContext();
}

const createCanvas = (width, height) => Object.assign(document.createElement('canvas'), { width, height });

/** A canvas that gives its context back when the test ends, since a page may have only a few. */
export function newCanvas(width, height) {
  const canvas = createCanvas(width, height);
  onTestFinished(() => {
    canvas.remove();
    releaseContext(canvas);
  });
  return canvas;
}

/** Makes a context and compiles its shaders anew. A test that only draws and reads should use `useCanvasPool`. */
export function openCanvas(width, height, { canvas = newCanvas(width, height), ...options } = {}, viewOptions = {}) {
  const drawContext = new CanvasDrawContext(canvas, { clearColor: BLACK, ...options });
  return { canvas, ...stage(drawContext, width, height, () => readCanvas(canvas), viewOptions) };
}

/**
 * Call it at the top of a test file. It returns a function like `openCanvas`, whose canvases are cleared and used again
 * by later tests, with their shaders still compiled. A test must not lose, resize or patch such a canvas.
 */
export function useCanvasPool() {
  const pool = [];
  afterAll(() => pool.splice(0).forEach(({ canvas }) => releaseContext(canvas)));

  function add(key, width, height, maxTileSize) {
    const canvas = createCanvas(width, height);
    // A canvas keeps its shaders for as long as one view that has drawn on it remains.
    const drawContext = new CanvasDrawContext(canvas, { clearColor: { a: 0, ...BLACK }, maxTileSize });
    pool.push({ key, canvas, eraser: new View({ drawContext }), isFree: true });
    return pool.at(-1);
  }

  return (width, height, options = {}, viewOptions = {}) => {
    const key = [width, height, options.maxTileSize].join();
    const entry = pool.find((one) => one.isFree && one.key === key) ?? add(key, width, height, options.maxTileSize);
    entry.isFree = false;
    onTestFinished(() => void (entry.isFree = true));
    entry.eraser.render([]);
    return openCanvas(width, height, { ...options, canvas: entry.canvas }, viewOptions);
  };
}
