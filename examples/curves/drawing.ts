/** The large picture: the curve and its layers, the tools, and panning and zooming. */
import type { Point2D } from 'qd3d/nurbs';
import {
  clamp,
  createBoard,
  createHandles,
  curvePath,
  dot,
  onPress,
  placeOf,
  Plane,
  pointsOf,
  reachOf,
  svg,
  undoButtons,
  type Drag,
} from '../editing/index.js';
import { append, button, choice, element } from '../site/index.js';
import * as layers from './layers.js';
import { colorOf, editor, marker } from './session.js';
import { dragNewPoint, TOOLS, type Tool } from './tools.js';

/** Which layers are drawn. `combHeight` is about 1. */
export interface Shown {
  bezier: boolean;
  polygon: boolean;
  joints: boolean;
  comb: boolean;
  pieces: boolean;
  combHeight: number;
}

const KEY_ZOOMS: Partial<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** Fills `stage`. Call `redraw` after changing `shown`, and `restart` for a curve from elsewhere. */
export function createDrawing(stage: HTMLElement, shown: Shown) {
  const plane = new Plane();
  /** The size of the board for which the curve was last framed. */
  let framedFor = '';
  let drawn = editor.work.shape;

  /** Also where undo has brought back a curve that lies somewhere else altogether, or at another scale. */
  function frameIfDue(width: number, height: number): void {
    const { shape } = editor.work;
    const points = pointsOf(shape);
    const pixels = points.map((point) => plane.toPixels(point));
    const isNew = shape !== drawn && !editor.isPreviewing;
    const isLost =
      pixels.every(({ x, y }) => x < 0 || y < 0 || x > width || y > height) ||
      pixels.every(({ x, y }) => Math.hypot(x - pixels[0].x, y - pixels[0].y) < 2) ||
      pixels.some(({ x, y }) => Math.hypot(x, y) > 100 * width);
    drawn = shape;
    if (framedFor === `${width} ${height}` && !(isNew && isLost)) return;
    framedFor = `${width} ${height}`;
    const side = clamp(width / 12, 26, 80);
    plane.frame(points, width, height, { side, top: 70 + side / 3, bottom: 55 + side / 3 });
  }

  function draw(width: number, height: number): SVGElement[] {
    frameIfDue(width, height);
    const curve = plane.project(editor.work.shape);
    const overlay = tool.overlay?.();
    const [items, selected] = tool.handles();
    handles.show(overlay?.length ? [] : items, selected);
    stage.classList.toggle('crowded', items.length > 16);
    const showsPoints = tools.value !== 'through';
    bezierKey.hidden = !showsPoints || !shown.bezier || !layers.hasBezier(curve);
    if (overlay) return [svg('g', { class: 'old' }, curvePath('curve', curve)), ...overlay];
    return [
      ...(shown.comb ? layers.comb(curve, (shown.combHeight * Math.min(width, 1.8 * height) ** 2) / 280) : []),
      ...(showsPoints ? layers.influence(curve, editor.selected, colorOf(editor.selected)) : []),
      ...(showsPoints && shown.polygon ? layers.polygon(curve) : []),
      ...(showsPoints && shown.bezier ? layers.bezier(curve) : []),
      curvePath('curve', curve),
      ...(shown.pieces ? layers.pieces(curve) : []),
      ...(shown.joints ? layers.joints(curve) : []),
      dot('marker', curve.pointAt(marker.t), 5.5),
    ];
  }

  const { element: board, redraw } = createBoard(stage, 'The curve and its control points', draw);
  let tool: Tool = TOOLS.move(plane);
  const handles = createHandles(board, {
    kind: 'points',
    onNudge: (by) => tool.nudge(by),
    onStep: (by) => tool.step(by),
    onDelete: () => tool.remove(),
  });

  function shift(factor: number, from: Point2D, to = from): void {
    plane.move(factor, from, to);
    redraw();
  }

  function fit(): void {
    framedFor = '';
    redraw();
  }

  function pan(from: Point2D): Drag {
    return {
      move(to) {
        shift(1, from, to);
        from = to;
      },
    };
  }

  function press(at: Point2D, event: PointerEvent): Drag {
    editor.clearMessages();
    handles.focus();
    redraw();
    return tool.press(at, handles.at(at, reachOf(event)), event) ?? pan(at);
  }

  onPress(board, press, shift);
  board.addEventListener('dblclick', (event) => {
    if (tools.value !== 'move') return;
    const at = placeOf(board, event);
    if (handles.at(at, reachOf(event)) >= 0) tool.remove();
    else dragNewPoint(plane, at).end?.();
  });
  board.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const amount = (event.deltaY * (event.deltaMode ? 32 : 1)) / (event.ctrlKey ? 100 : 600);
      if (!editor.isPreviewing) shift(Math.exp(-clamp(amount, -0.5, 0.5)), placeOf(board, event));
    },
    { passive: false },
  );
  board.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    if (ctrlKey || metaKey) return;
    const factor = KEY_ZOOMS[key];
    if (factor) shift(factor, plane.toPixels(editor.selectedPoint));
    else if (key === '0') fit();
  });

  const hint = element('p', { class: 'caption' });
  const choose = (name: keyof typeof TOOLS): void => {
    tool = TOOLS[name](plane, redraw);
    hint.textContent = tool.hint;
    stage.dataset.tool = tools.value = name;
    editor.clearMessages();
    redraw();
  };
  const options = { move: 'Move', add: 'Add', sketch: 'Sketch', through: 'Through' };
  const tools = choice({ label: 'Tool', options, value: 'move', onInput: choose });
  const bezierKey = element('span', { style: '--color: var(--blue); --stroke: dashed' }, 'Bézier');
  const legend = element(
    'p',
    { class: 'legend' },
    element('span', { style: '--color: var(--accent)' }, 'NURB'),
    bezierKey,
  );
  const corner = element('div', { class: 'corner' }, ...undoButtons(editor), button('Fit', fit));
  stage.prepend(tools.element, corner);
  append(stage, hint, legend, editor.message);
  hint.textContent = tool.hint;
  editor.watch(redraw);

  return {
    redraw,
    restart(): void {
      choose('move');
      fit();
    },
  };
}
