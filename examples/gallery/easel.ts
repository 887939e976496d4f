/** A page may have only a few WebGL contexts, so every picture is drawn on one easel, and copied from there. */
import { CanvasDrawContext, PixmapDrawContext, QD3DError, View, type DrawContext } from 'qd3d';
import { element } from '../site/dom.js';
import { BACKGROUND } from './scene.js';

/** Where scenes are drawn, by one of the two renderers. */
export interface Easel {
  /** A draw context for pictures of this size, in CSS pixels. */
  open(width: number, height: number): DrawContext;
  /** Calls `render`, and puts what it drew in `drawContext` on a canvas. */
  paint(drawContext: DrawContext, render: () => void, target: HTMLCanvasElement): void;
}

function fit(target: HTMLCanvasElement, { width, height }: { width: number; height: number }) {
  return Object.assign(target, { width, height }).getContext('2d') as CanvasRenderingContext2D;
}

export const SOFTWARE: Easel = {
  open: (width, height) => new PixmapDrawContext({ width, height, supersampling: 2 }),
  paint(drawContext, render, target) {
    const pixmap = drawContext as PixmapDrawContext;
    render();
    const pixels = new ImageData(new Uint8ClampedArray(pixmap.toRGBA().buffer), pixmap.width);
    fit(target, pixmap).putImageData(pixels, 0, 0);
  },
};

/** The WebGL easel, or `null` in a browser that has none. */
export function openWebGL(): Easel | null {
  const canvas = element('canvas', { class: 'easel' });
  let eraser: View;
  try {
    eraser = new View({ drawContext: new CanvasDrawContext(canvas, { clearColor: BACKGROUND }) });
  } catch (error) {
    if (error instanceof QD3DError && error.code === 'no-webgl') return null;
    throw error;
  }
  document.body.append(canvas);
  return {
    open: () => new CanvasDrawContext(canvas),
    paint(_, render, target) {
      Object.assign(canvas.style, { width: `${target.clientWidth}px`, height: `${target.clientHeight}px` });
      // A pane or a mask would leave some of the last picture standing.
      eraser.render([]);
      render();
      fit(target, canvas).drawImage(canvas, 0, 0);
    },
  };
}
