/** Diagrams in SVG, measured in pixels. */
import { toSVGPath, type Curve, type Point2D } from 'qd3d/nurbs';
import { append, element, type Attributes, type Child } from '../site/index.js';

/** Makes an SVG element. Strings become text, never markup. */
export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, String(value));
  }
  return append(made, ...children);
}

/** Path data for straight lines from point to point. */
export const lineThrough = (points: readonly Point2D[]): string =>
  points.map(({ x, y }, i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

export const path = (name: string, d: string, style?: string): SVGElement => svg('path', { class: name, d, style });

/** A curve that is already in pixels. */
export const curvePath = (name: string, curve: Curve, style?: string): SVGElement =>
  path(name, toSVGPath(curve, { tolerance: 0.1 }), style);

export const dot = (name: string, { x, y }: Point2D, r: number, style?: string): SVGElement =>
  svg('circle', { class: name, cx: x.toFixed(1), cy: y.toFixed(1), r, style });

export const label = (name: string, { x, y }: Point2D, text: string): SVGElement =>
  svg('text', { class: name, x: x.toFixed(1), y: y.toFixed(1) }, text);

/** See {@link createBoard}. */
export interface Board {
  /** It takes the pointer, and holds the handles. */
  readonly element: HTMLElement;
  /** Asks for a frame. Any number of calls before it give one. */
  redraw(): void;
}

/** Fills a stage with a diagram that `draw` makes afresh for each frame. It is `aria-busy` while a frame is due. */
export function createBoard(
  stage: HTMLElement,
  name: string,
  draw: (width: number, height: number) => SVGElement[],
): Board {
  const picture = svg('svg', { 'aria-hidden': 'true' });
  const board = element('div', { class: 'board', role: 'group', 'aria-label': name, tabindex: -1 }, picture);
  stage.prepend(board);
  const redraw = (): void => {
    if (board.ariaBusy === 'true') return;
    board.ariaBusy = 'true';
    requestAnimationFrame(() => {
      board.ariaBusy = 'false';
      picture.replaceChildren(...draw(board.clientWidth, board.clientHeight));
    });
  };
  new ResizeObserver(redraw).observe(board);
  redraw();
  return { element: board, redraw };
}
