/** The 3D picture: the homogeneous curve, the cone of rays through it from the origin, and the plane w = 1. */
import {
  AttributeSet,
  DisplayGroup,
  Line,
  LineWidthStyle,
  NullIllumination,
  NURBCurve,
  NURBSurface,
  Point,
  Polygon,
  PolyLine,
  SubdivisionStyle,
  ViewAngleAspectCamera,
  WindowPointPick,
  type Point3D,
  type SharedObject,
} from 'qd3d';
import { boundingBox, Curve, ruledSurface, transformCurve } from 'qd3d/nurbs';
import { positionsOf } from '../editing/index.js';
import { createStage, element, themeColor, type ColorName } from '../site/index.js';
import { figureOf, homogeneous, type Settings } from './figures.js';

const ORIGIN = { x: 0, y: 0, z: 0 };
/** The z at which w = 1 is drawn. A taller cone is easier to read, and rays stay straight. */
const UNIT = 2;
const ONTO_PLANE = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, UNIT, 1];
const STRETCH = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, UNIT, 0, 0, 0, 0, 1];
const BORDER = 0.35;
const AXIS_TOP = { x: 0, y: 0, z: 1.45 * UNIT };

/** The curve on the plane, the curve off it, and the corners of as much of the plane as is drawn. */
function partsOf(settings: Settings) {
  const { curve } = figureOf(settings);
  const { min, max } = boundingBox(Curve.fromPoints([ORIGIN, ...positionsOf(curve)], { degree: 1 }));
  const [left, right, near, far] = [min.x - BORDER, max.x + BORDER, min.y - BORDER, max.y + BORDER];
  const sheet = [
    [left, near],
    [right, near],
    [right, far],
    [left, far],
  ].map(([x, y]) => ({ x, y, z: UNIT }));
  return { flat: transformCurve(curve, ONTO_PLANE), lifted: transformCurve(homogeneous(curve), STRETCH), sheet };
}

function inked(color: ColorName, width: number, opacity: number, ...objects: SharedObject[]): DisplayGroup {
  const transparencyColor = { r: opacity, g: opacity, b: opacity };
  const attributes = new AttributeSet({ diffuseColor: themeColor(color), transparencyColor });
  return new DisplayGroup([attributes, new LineWidthStyle(width), ...objects]);
}

const dots = (points: Point3D[]): Point[] => points.map((point) => new Point({ point }));

/** From the origin to the farther of two points that lie on one ray. */
const ray = (a: Point3D, b = a): Line => new Line({ vertices: [ORIGIN, a.z > b.z ? a : b] });

function sceneOf(settings: Settings): DisplayGroup {
  const { flat, lifted, sheet } = partsOf(settings);
  const [flatPoints, liftedPoints] = [positionsOf(flat), positionsOf(lifted)];
  const [shadow, source] = [flat.pointAt(settings.t), lifted.pointAt(settings.t)];
  const offPlane = liftedPoints.filter(({ z }) => z !== UNIT);
  const cone = ruledSurface(Curve.fromPoints([ORIGIN, ORIGIN]), offPlane.some(({ z }) => z > UNIT) ? lifted : flat);
  return new DisplayGroup([
    new SubdivisionStyle({ method: 'screenTolerance', c1: 0.25 }),
    new NullIllumination(),
    inked('blue', 1, 0.12, new Polygon({ vertices: sheet })),
    inked('muted', 0.5, 1, new PolyLine({ vertices: [...sheet, sheet[0]] }), ray(AXIS_TOP)),
    inked('gold', 1, 0.18, new SubdivisionStyle({ method: 'constant', c1: 32, c2: 1 }), new NURBSurface(cone)),
    inked('gold', 0.7, 1, ...flatPoints.map((point, i) => ray(point, liftedPoints[i]))),
    inked('blue', 1, 1, new PolyLine({ vertices: flatPoints })),
    inked('violet', 1, 1, new PolyLine({ vertices: liftedPoints })),
    inked('violet', 2.5, 1, new NURBCurve(lifted)),
    inked('accent', 3, 1, new NURBCurve(flat)),
    inked('violet', 8, 1, ...dots(offPlane)),
    inked('blue', 8, 1, ...dots(flatPoints)),
    inked('ink', 1.3, 1, ray(shadow, source)),
    inked('ink', 9, 1, ...dots([ORIGIN, shadow, source])),
  ]);
}

/** Fills `container`, and gives a function to call when `settings` have changed. */
export function createProjection(
  container: HTMLElement,
  settings: Settings,
  change: (changes: Partial<Settings>) => void,
) {
  const tags = [
    { text: 'origin', offset: { x: 30, y: 0 }, place: () => ORIGIN },
    { text: 'w = 1', offset: { x: 6, y: 13 }, place: () => partsOf(settings).sheet[0] },
    { text: 'w', offset: { x: 0, y: -10 }, place: () => AXIS_TOP },
  ].map((tag) => ({ ...tag, shown: container.appendChild(element('span', { class: 'tag' }, tag.text)) }));

  function placeTags(): void {
    for (const { offset, place, shown } of tags) {
      const pixel = view.worldToWindow(place());
      shown.hidden = !pixel;
      if (pixel) Object.assign(shown.style, { left: `${pixel.x + offset.x}px`, top: `${pixel.y + offset.y}px` });
    }
  }

  const { view, orbit, redraw } = createStage(container, {
    label: 'The homogeneous curve, projected from the origin onto the plane w = 1',
    camera: new ViewAngleAspectCamera({ fov: 0.4 }).lookAt({ x: 3.2, y: -10, z: 4.2 }, ORIGIN, { x: 0, y: 0, z: 1 }),
    draw: (into) => into.submit(sceneOf(settings)),
    onFrame: placeTags,
  });
  // Both curves have the same parameter, so a hit on either places the ray.
  orbit.onTap = (point) => {
    const { flat, lifted } = partsOf(settings);
    const curves = [flat, lifted].map((curve) => new NURBCurve(curve));
    const [hit] = view.pick(curves, new WindowPointPick({ point, edgeTolerance: 12 }));
    if (hit?.uv) change({ t: hit.uv.u });
  };

  let framed = '';
  /** The camera keeps its bearing, and moves only when the picture's outline does. */
  function update(): void {
    const { lifted, sheet } = partsOf(settings);
    const outline = JSON.stringify([sheet, positionsOf(lifted).filter(({ z }) => z > UNIT), container.clientWidth]);
    if (outline !== framed) orbit.fit(sceneOf(settings), { fit: 'tight', margin: 0.08 });
    framed = outline;
    redraw();
  }
  addEventListener('resize', update);
  return update;
}
