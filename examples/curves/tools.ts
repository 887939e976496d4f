/** What a press on the drawing does, for each tool. */
import {
  closestPoint,
  fitCurve,
  interpolateCurve,
  movePoint,
  type Curve,
  type Point2D,
  type Point3D,
} from 'qd3d/nurbs';
import { gap, lineThrough, path, pointsOf, reachOf, type Drag, type Handle, type Plane } from '../editing/index.js';
import { formatNumber } from '../site/index.js';
import { slotFor } from './edits.js';
import { changeSelected, colorOf, deleteSelected, editor, marker, previewNewPoint, reshape } from './session.js';

/** How far, in pixels, a fitted curve may be from the stroke. It is above the jitter of a hand. */
const SKETCH_TOLERANCE = 4;

/** A way of using the drawing. A new one is made each time that it is chosen. */
export interface Tool {
  readonly hint: string;
  /** `handle` is the index of the one that was pressed, or −1. With `null` the drawing is panned. */
  press(at: Point2D, handle: number, event: PointerEvent): Drag | null;
  /** The handles to show, and which of them is selected. */
  handles(): [Handle[], number];
  nudge(by: Point2D): void;
  step(by: number): void;
  remove(): void;
  /** What it has under way. Meanwhile the old curve is faint. */
  overlay?(): SVGElement[] | null;
}

const ENDINGS: Drag = { end: () => editor.commit(), tap: () => editor.commit(), cancel: () => editor.cancel() };

const placed = (plane: Plane, at: Point2D): Point3D => ({ ...plane.toModel(at), z: 0 });
const said = ({ x, y }: Point2D): string => `at ${formatNumber(x)}, ${formatNumber(y)}`;

/** Adds a control point, which follows the pointer until that is lifted. */
export function dragNewPoint(plane: Plane, at: Point2D): Drag {
  const index = slotFor(plane.project(editor.work.shape), { ...at, z: 0 });
  previewNewPoint(index, placed(plane, at));
  return { ...ENDINGS, move: (to) => previewNewPoint(index, placed(plane, to)) };
}

function move(plane: Plane): Tool {
  const dragSelected = (): ((by: Point2D) => boolean) => {
    const from = editor.selectedPoint;
    return (by) => editor.preview(changeSelected(plane.dragged(from, by)));
  };
  return {
    hint: 'Drag a point, or the curve itself.',
    press(at, handle, event) {
      if (handle >= 0) {
        editor.selected = handle;
        const follow = dragSelected();
        return { ...ENDINGS, move: (_, by) => follow(by) };
      }
      const { shape } = editor.work;
      const { t, distance } = closestPoint(plane.project(shape), { ...at, z: 0 });
      if (distance > reachOf(event)) return null;
      marker.t = t;
      const pull = (by: Point2D) => reshape((curve) => movePoint(curve, t, plane.dragged(shape.pointAt(t), by)));
      return { ...ENDINGS, move: (_, by) => editor.preview(pull(by)) };
    },
    handles: () => [
      pointsOf(editor.work.shape).map((point, i) => ({
        ...plane.toPixels(point),
        label: `Point ${i} ${said(point)}`,
        color: colorOf(i),
      })),
      editor.selected,
    ],
    nudge(by) {
      dragSelected()(by);
      editor.commit(`point ${editor.selected}`);
    },
    step: (by) => editor.step(by),
    remove: () => editor.apply(deleteSelected()),
  };
}

function add(plane: Plane): Tool {
  const moving = move(plane);
  return {
    ...moving,
    hint: 'Press to add a point to the nearest leg, or beyond an end.',
    press: (at, handle, event) => (handle >= 0 ? moving.press(at, handle, event) : dragNewPoint(plane, at)),
  };
}

function sketch(plane: Plane, redraw: () => void): Tool {
  let stroke: Point2D[] = [];
  const drop = (): void => {
    stroke = [];
    redraw();
  };
  const fit = (): void => {
    const points = stroke.map((at) => placed(plane, at));
    const isLong = stroke.some((at) => gap(at, stroke[0]) > 3 * SKETCH_TOLERANCE);
    if (isLong) editor.apply(() => ({ shape: fitCurve(points, { tolerance: SKETCH_TOLERANCE / plane.scale }) }));
    else editor.message.show('Hold the button or your finger down, and draw a longer stroke.');
    drop();
  };
  const moving = move(plane);
  return {
    ...moving,
    hint: 'Draw a stroke, and a new curve is fitted to it. Corners are kept.',
    press(at, handle, event) {
      if (handle >= 0) return moving.press(at, handle, event);
      stroke = [at];
      const extend = (to: Point2D, _: Point2D, event: PointerEvent): void => {
        // A quick hand makes several samples for each event.
        const samples = event.getCoalescedEvents?.() ?? [];
        for (const { clientX, clientY } of samples.length > 0 ? samples : [event]) {
          stroke.push({ x: to.x + clientX - event.clientX, y: to.y + clientY - event.clientY });
        }
        redraw();
      };
      return { move: extend, end: fit, tap: fit, cancel: drop };
    },
    overlay: () => (stroke.length > 0 ? [path('stroke', lineThrough(stroke))] : null),
  };
}

function through(plane: Plane, redraw: () => void): Tool {
  /** The points that each curve was made through, so that undo brings those back too. */
  const made = new WeakMap<Curve, Point3D[]>();
  /** A first point, which makes no curve yet. */
  let lone: Point3D[] = [];
  let chosen = 0;
  const posts = (): Point3D[] => made.get(editor.work.shape) ?? lone;
  const selected = (): number => Math.min(chosen, posts().length - 1);
  const preview = (points: Point3D[]): void => {
    if (points.length < 2 && !made.has(editor.work.shape)) lone = points;
    else {
      editor.preview(() => {
        if (points.length < 2) throw new Error('A curve needs at least two points to pass through.');
        const shape = interpolateCurve(points);
        made.set(shape, points);
        lone = [];
        return { shape };
      });
    }
    redraw();
  };
  return {
    hint: 'Press points in turn, and a new curve passes through them all. They can be dragged.',
    press(at, handle) {
      const points = handle >= 0 ? posts() : [...posts(), placed(plane, at)];
      chosen = handle >= 0 ? handle : points.length - 1;
      preview(points);
      return { ...ENDINGS, move: (_, by) => preview(points.with(chosen, plane.dragged(points[chosen], by))) };
    },
    handles: () => [
      posts().map((post, i) => ({ ...plane.toPixels(post), label: `Through ${i} ${said(post)}` })),
      selected(),
    ],
    nudge(by) {
      preview(posts().with(selected(), plane.dragged(posts()[selected()], by)));
      editor.commit(`through ${chosen}`);
    },
    step(by) {
      chosen = (selected() + by + posts().length) % posts().length;
      redraw();
    },
    remove() {
      preview(posts().toSpliced(selected(), 1));
      editor.commit();
    },
    overlay: () => (posts() === lone && lone.length > 0 ? [] : null),
  };
}

export const TOOLS = { move, add, sketch, through };
