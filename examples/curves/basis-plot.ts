/** The rational basis functions, over a bar on which the knots can be dragged. */
import { rationalBasisFunctions, toBezierSegments, type Curve, type Point2D } from 'qd3d/nurbs';
import {
  clamp,
  createBoard,
  createHandles,
  dot,
  label,
  lineThrough,
  onPress,
  path,
  reachOf,
  svg,
  type Drag,
} from '../editing/index.js';
import { append, formatNumber, notice } from '../site/index.js';
import { moveKnot, snapped } from './edits.js';
import { colorOf, editor, marker, reshape } from './session.js';

const SIDE = 28;
const TOP = 34;
/** The room under the plot for knots, which stack where they repeat. */
const BAR = 58;
/** A knot that is dragged within this many pixels of another joins it. */
const SNAP = 6;

/** Fills `stage`. */
export function createBasisPlot(stage: HTMLElement): void {
  const refusal = notice();
  let [width, floor] = [1, 1];
  let chosen = editor.work.shape.order;
  /** The curve whose knots set the axis. It is held while one of them is dragged. */
  let held: Curve | null = null;

  const range = (): [number, number] => {
    const { knots } = held ?? editor.work.shape;
    return [knots[0], knots[knots.length - 1]];
  };
  const perPixel = (): number => (range()[1] - range()[0]) / (width - 2 * SIDE);
  const xOf = (t: number): number => SIDE + (t - range()[0]) / perPixel();
  const tOf = (x: number): number => range()[0] + (x - SIDE) * perPixel();
  const yOf = (share: number): number => floor - share * (floor - TOP);

  /** Each span is sampled from end to end, so that peaks at knots are sharp. */
  function functions(curve: Curve): SVGElement[] {
    const ts = toBezierSegments(curve).flatMap(({ domain: [from, to] }) => {
      const steps = Math.max(Math.ceil((xOf(to) - xOf(from)) / 3), 2);
      return Array.from({ length: steps + 1 }, (_, i) => Math.min(from + ((to - from) * i) / steps, to));
    });
    const samples = ts.map((t) => ({ t, x: xOf(t), shares: rationalBasisFunctions(curve, t) }));
    return curve.controlPoints.flatMap((_, i) => {
      const own = samples.filter(({ t }) => t >= curve.knots[i] && t <= curve.knots[i + curve.order]);
      const d = lineThrough(own.map(({ x, shares }) => ({ x, y: yOf(shares[i]) })));
      const style = `color: ${colorOf(i)}`;
      if (i !== editor.selected || own.length === 0) return [path('basis', d, style)];
      return [path('under', `${d}V${floor}H${own[0].x}Z`, style), path('basis selected', d, style)];
    });
  }

  function knotLabels({ knots }: Curve): SVGElement[] {
    let last = -Infinity;
    return [...new Set(knots)].flatMap((knot) => {
      if (xOf(knot) - last < 34) return [];
      last = xOf(knot);
      const repeats = knots.filter((other) => other === knot).length;
      const y = Math.min(floor + 17 + 9 * repeats, floor + BAR - 8);
      return [label('knot-value', { x: last, y }, formatNumber(knot, 2))];
    });
  }

  function draw(boardWidth: number, height: number): SVGElement[] {
    [width, floor] = [boardWidth, height - BAR];
    const curve = editor.work.shape;
    const { knots, order } = curve;
    const { t } = marker;
    const pitch = Math.min(9, 27 / (order - 1));
    chosen = Math.min(chosen, knots.length - 1);
    const items = Array.from(knots, (knot, i) => ({
      x: xOf(knot),
      y: floor + 7 + pitch * (i - knots.indexOf(knot)),
      label: `Knot ${i} at ${formatNumber(knot)}`,
    }));
    handles.show(items, chosen);
    const [left, right] = curve.domain.map(xOf);
    const shares = [...rationalBasisFunctions(curve, t).entries()].filter(([, share]) => share > 0);
    return [
      svg('rect', { class: 'domain', x: left, y: TOP, width: right - left, height: floor - TOP }),
      path('grid', [...new Set(knots)].map((knot) => `M${xOf(knot)} ${TOP}V${floor}`).join('')),
      ...functions(curve),
      path('axis', `M${SIDE} ${floor}H${width - SIDE}`),
      path('cursor', `M${xOf(t)} ${TOP}V${floor}`),
      ...shares.map(([i, share]) => dot('share', { x: xOf(t), y: yOf(share) }, 3.5, `color: ${colorOf(i)}`)),
      ...[0, 1].map((share) => label('tick', { x: SIDE - 13, y: yOf(share) }, String(share))),
      ...knotLabels(curve),
    ];
  }

  /** Previews the knot that had this index before the edit at `t`, or on a knot that is within `reach` of that. */
  function slide(index: number, t: number, reach: number): void {
    const { knots } = editor.history.present.shape;
    const others = knots.filter((_, i) => i !== index);
    const to = snapped(others, clamp(t, ...range()), reach * perPixel());
    if (
      !editor.preview(
        reshape((curve) => moveKnot(curve, index, to)),
        refusal,
      )
    )
      return;
    chosen = editor.work.shape.knots.lastIndexOf(to);
  }

  function dragKnot(index: number): Drag {
    const from = editor.work.shape.knots[index];
    const release = (how: 'commit' | 'cancel') => (): void => {
      held = null;
      editor[how]();
    };
    [held, chosen] = [editor.work.shape, index];
    handles.focus();
    redraw();
    return {
      move: (_, by) => slide(index, from + by.x * perPixel(), SNAP),
      end: release('commit'),
      tap() {
        held = null;
        marker.t = from;
      },
      cancel: release('cancel'),
    };
  }

  function press(at: Point2D, event: PointerEvent): Drag {
    const index = handles.at(at, reachOf(event));
    if (index >= 0) return dragKnot(index);
    const mark = ({ x }: Point2D): number => (marker.t = snapped(editor.work.shape.knots, tOf(x), SNAP * perPixel()));
    return { move: mark, tap: () => mark(at) };
  }

  const { element: board, redraw } = createBoard(stage, 'Basis functions and knots', draw);
  const step = (by: number): void => {
    chosen = clamp(chosen + by, 0, editor.work.shape.knots.length - 1);
    redraw();
  };
  const handles = createHandles(board, {
    kind: 'knots',
    onNudge({ x, y }) {
      if (y !== 0) return step(Math.sign(y));
      slide(chosen, editor.work.shape.knots[chosen] + x * perPixel(), 0.6 * Math.min(Math.abs(x), SNAP));
      editor.commit('knot');
    },
    onStep: step,
  });
  onPress(board, press);
  append(stage, refusal);
  editor.watch(redraw);
}
