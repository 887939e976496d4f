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
import { Curve, ruledSurface, transformCurve } from 'qd3d/nurbs';
import { pointsOf, projector } from '../editing/index.js';
import { createStage, element, themeColor, type ColorName } from '../site/index.js';
import { figureOf, homogeneous, type Settings } from './figures.js';

const ORIGIN = { x: 0, y: 0, z: 0 };
const LIFT_TO_1 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1];
const SHEET = { x: 2.1, y: 2.1 };

/** The parts of the picture, with w as z. */
function partsOf(settings: Settings) {
  const { curve } = figureOf(settings);
  const [flat, lifted] = [transformCurve(curve, LIFT_TO_1), homogeneous(curve)];
  const points = (of: Curve): Point3D[] => pointsOf(of).map(({ x, y, z }) => ({ x, y, z }));
  const marks = [flat, lifted].map((one) => one.pointAt(settings.t));
  return { flat, lifted, flatPoints: points(flat), liftedPoints: points(lifted), marks };
}

function inked(color: ColorName, width: number, opacity: number, ...objects: SharedObject[]): DisplayGroup {
  const transparencyColor = { r: opacity, g: opacity, b: opacity };
  const attributes = new AttributeSet({ diffuseColor: themeColor(color), transparencyColor });
  return new DisplayGroup([attributes, new LineWidthStyle(width), ...objects]);
}

function sceneOf(settings: Settings): DisplayGroup {
  const { flat, lifted, flatPoints, liftedPoints, marks } = partsOf(settings);
  const ray = (...through: Point3D[]): Line =>
    new Line({ vertices: [ORIGIN, through.reduce((a, b) => (b.z > a.z ? b : a))] });
  const dots = (points: Point3D[]): Point[] => points.map((point) => new Point({ point }));
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => ({ x: x * SHEET.x, y: y * SHEET.y, z: 1 }));
  // The cone reaches whichever of the two curves is the farther.
  const apex = Curve.fromPoints([ORIGIN, ORIGIN]);
  const cone = ruledSurface(apex, liftedPoints.some(({ z }) => z > 1) ? lifted : flat);
  return new DisplayGroup([
    new SubdivisionStyle({ method: 'screenTolerance', c1: 0.25 }),
    new NullIllumination(),
    inked('muted', 1, 0.1, new Polygon({ vertices: corners })),
    inked('muted', 1, 0.5, new PolyLine({ vertices: [...corners, corners[0]] }), ray({ x: 0, y: 0, z: 1.6 })),
    inked('gold', 1, 0.2, new NURBSurface(cone)),
    inked('gold', 1, 0.8, ...flatPoints.map((point, i) => ray(point, liftedPoints[i]))),
    inked('muted', 1, 1, new PolyLine({ vertices: flatPoints })),
    inked('violet', 1, 1, new PolyLine({ vertices: liftedPoints })),
    inked('violet', 2.5, 1, new NURBCurve(lifted)),
    inked('accent', 3, 1, new NURBCurve(flat)),
    inked('violet', 7, 1, ...dots(liftedPoints.filter(({ z }) => z !== 1))),
    inked('blue', 7, 1, ...dots(flatPoints)),
    inked('ink', 1.3, 1, ray(...marks)),
    inked('ink', 9, 1, ...dots([ORIGIN, ...marks])),
  ]);
}

/** Fills `container`, and gives a function to call when `settings` have changed. */
export function createProjection(
  container: HTMLElement,
  settings: Settings,
  change: (changes: Partial<Settings>) => void,
) {
  const tags = [
    { text: 'origin', at: ORIGIN },
    { text: 'w = 1', at: { x: SHEET.x * 0.8, y: -SHEET.y * 0.8, z: 1 } },
    { text: 'w', at: { x: 0, y: 0, z: 1.85 } },
  ].map(({ text, at }) => ({ at, tag: container.appendChild(element('span', { class: 'tag' }, text)) }));

  function placeTags(): void {
    const project = projector(view);
    for (const { at, tag } of tags) {
      const pixel = project(at);
      tag.hidden = !pixel;
      if (pixel) tag.style.translate = `calc(${pixel.x}px - 50%) ${pixel.y + 4}px`;
    }
  }

  const camera = new ViewAngleAspectCamera({ fov: 0.5 }).lookAt({ x: 9, y: -7, z: 5.5 }, ORIGIN, { x: 0, y: 0, z: 1 });
  const { view, orbit, redraw } = createStage(container, {
    label: 'The homogeneous curve, projected from the origin onto the plane w = 1',
    camera,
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
  return (): void => {
    // The camera moves only when what sticks out of the sheet does.
    const outline = JSON.stringify(partsOf(settings).liftedPoints.filter(({ z }) => z > 1));
    if (outline !== framed) orbit.fit(sceneOf(settings), { fit: 'tight', margin: 0.08 });
    framed = outline;
    redraw();
  };
}
