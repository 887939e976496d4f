/** The flat picture: the curve in the plane, with handles for its points, its weight or its angle. */
import { closestPoint, conicArc, Curve, curveContinuity, fullCircle, type Point2D, type Point3D } from 'qd3d/nurbs';
import {
  clamp,
  createBoard,
  createHandles,
  curvePath,
  dot,
  gap,
  label,
  lineThrough,
  onPress,
  path,
  Plane,
  pointsOf,
  reachOf,
  shifted,
  type Drag,
} from '../editing/index.js';
import { formatNumber } from '../site/index.js';
import { ANGLES, figureOf, restOfConic, WEIGHTS, type Settings } from './figures.js';

const ORIGIN = { x: 0, y: 0, z: 0 };
/** The conic's points stay this near the origin, which keeps them on the plane of the other picture. */
const LIMIT = { x: 1.9, y: 1.5 };
const FAMILY = [0.25, 0.5, 1, 2, 4];

/** A handle, and what taking it to a place of the model sets. */
interface Grip {
  readonly name: string;
  readonly at: Point3D;
  readonly color?: string;
  moved(to: Point2D): Partial<Settings>;
}

/** A conic's middle lies w / (1 + w) of the way from the middle of its chord to its corner. */
function weightAt([start, corner, end]: Point3D[], to: Point2D): number {
  const chord = Curve.fromPoints([start, end]);
  const { t } = closestPoint(Curve.fromPoints([chord.pointAt(0.5), corner]), { ...to, z: 0 });
  return Number(clamp(t / (1 - t), WEIGHTS.min, WEIGHTS.max).toPrecision(2));
}

function gripsOf(settings: Settings): Grip[] {
  const { construction, points } = settings;
  const { curve } = figureOf(settings);
  if (construction === 'arc') {
    const angleAt = (x: number, y: number): Partial<Settings> => ({
      angle: clamp(Math.round((Math.atan2(Math.max(x, 0), y) * 360) / Math.PI), ANGLES.min, ANGLES.max),
    });
    return [
      { name: 'End', at: curve.pointAt(1), moved: ({ x, y }) => angleAt(x, y) },
      { name: 'Start', at: curve.pointAt(0), moved: ({ x, y }) => angleAt(-x, y) },
    ];
  }
  if (construction !== 'conic') return [];
  const within = ({ x, y }: Point2D): Point3D => ({
    x: clamp(x, -LIMIT.x, LIMIT.x),
    y: clamp(y, -LIMIT.y, LIMIT.y),
    z: 0,
  });
  return [
    {
      name: 'Weight',
      at: curve.pointAt(0.5),
      color: 'var(--accent)',
      moved: (to) => ({ weight: weightAt(points, to) }),
    },
    ...['Start', 'Corner', 'End'].map((name, i) => ({
      name,
      at: points[i],
      moved: (to: Point2D) => ({ points: points.with(i, within(to)) }),
    })),
  ];
}

/** Fills `stage`, and gives a function to call when `settings` have changed. */
export function createDiagram(stage: HTMLElement, settings: Settings, change: (changes: Partial<Settings>) => void) {
  const plane = new Plane();
  const toPixels = (point: Point2D): Point3D => plane.toPixels(point);
  let chosen = 0;

  function conicGuides(curve: Curve): SVGElement[] {
    const [a, b, c] = settings.points;
    return [
      ...FAMILY.map((weight) => curvePath('family', plane.project(conicArc(a, b, c, weight)))),
      path(
        'rest',
        restOfConic(curve)
          .map((run) => lineThrough(run.map(toPixels)))
          .join(''),
      ),
    ];
  }

  function circleGuides(curve: Curve): SVGElement[] {
    const ends = [0, ...curveContinuity(curve).map(({ t }) => t), 1].map((t) => curve.pointAt(t));
    return [
      curvePath('rest', plane.project(fullCircle())),
      path('family', ends.map((end) => lineThrough([ORIGIN, end].map(toPixels))).join('')),
    ];
  }

  /** Each weight stands outside its point, as seen from `centre`. */
  function weightLabels(curve: Curve, centre: Point2D): SVGElement[] {
    return pointsOf(curve).flatMap((point, i, all) => {
      const at = toPixels(point);
      if (i > 0 && gap(at, toPixels(all[0])) < 1) return [];
      const away = gap(at, centre) || 1;
      const place = shifted(at, { x: (36 * (at.x - centre.x)) / away, y: (18 * (at.y - centre.y)) / away });
      return [dot('point', at, 3.5), label('weight', place, `w = ${formatNumber(point.weight)}`)];
    });
  }

  function draw(width: number, height: number): SVGElement[] {
    const { construction } = settings;
    const { curve } = figureOf(settings);
    const isConic = construction === 'conic';
    const corners = {
      conic: [{ x: -LIMIT.x, y: -LIMIT.y }, LIMIT],
      arc: [
        { x: -1.3, y: -1.2 },
        { x: 1.3, y: 2 },
      ],
      triangle: pointsOf(curve),
      square: [
        { x: -1.25, y: -1.25 },
        { x: 1.25, y: 1.25 },
      ],
    }[construction];
    plane.frame(corners, width, height, { side: isConic ? 20 : 62, top: 34, bottom: isConic ? 40 : 72 });
    const grips = gripsOf(settings);
    chosen = clamp(chosen, 0, Math.max(grips.length - 1, 0));
    handles.show(
      grips.map(({ name, at, color }) => ({ ...toPixels(at), label: name, color })),
      chosen,
    );
    const [a, b, c] = settings.points;
    const centre = isConic ? { x: (a.x + b.x + c.x) / 3, y: (a.y + b.y + c.y) / 3 } : ORIGIN;
    return [
      ...(isConic ? conicGuides(curve) : circleGuides(curve)),
      path('polygon', lineThrough(pointsOf(curve).map(toPixels))),
      curvePath('curve', plane.project(curve)),
      ...weightLabels(curve, toPixels(centre)),
      dot('marker', toPixels(curve.pointAt(settings.t)), 5.5),
    ];
  }

  function carry(): (by: Point2D) => void {
    const grip = gripsOf(settings)[chosen];
    return (by) => change(grip.moved(plane.dragged(grip.at, by)));
  }

  function press(at: Point2D, event: PointerEvent): Drag | null {
    const index = handles.at(at, reachOf(event));
    if (index >= 0) {
      chosen = index;
      handles.focus();
      redraw();
      const follow = carry();
      return { move: (_, by) => follow(by) };
    }
    const nearest = (to: Point2D) => closestPoint(plane.project(figureOf(settings).curve), { ...to, z: 0 });
    if (nearest(at).distance > reachOf(event)) return null;
    change({ t: nearest(at).t });
    return { move: (to) => change({ t: nearest(to).t }) };
  }

  const { element: board, redraw } = createBoard(
    stage,
    'The curve in the plane. Brackets choose a handle, and arrows move it',
    draw,
  );
  const handles = createHandles(board, {
    kind: 'points',
    onNudge: (by) => carry()(by),
    onStep(by) {
      const count = gripsOf(settings).length;
      chosen = (chosen + by + count) % count;
      redraw();
    },
  });
  onPress(board, press);
  return redraw;
}
