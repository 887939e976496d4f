/** What the modeller draws besides the surface, and the surface's own look. */
import {
  AmbientLight,
  AttributeSet,
  colorFromHex,
  controlNet,
  DirectionalLight,
  DisplayGroup,
  Line,
  LineWidthStyle,
  PickIDStyle,
  Point,
  type AnyLight,
  type Attributes,
  type Point3D,
  type View,
} from 'qd3d';
import { cubicParameters, isInsideTrim, type GridParameters, type Surface } from 'qd3d/nurbs';
import { clamp, pointsOf } from '../editing/index.js';

export const CLAY: Attributes = {
  diffuseColor: colorFromHex('#f6b48c'),
  specularColor: colorFromHex('#3a3632'),
  specularControl: 40,
};

/** The most normals to draw along each side. */
const MAX_NORMALS = 17;

/** Low from the left, so that slopes show. */
export const lights = (): AnyLight[] => [
  new AmbientLight({ brightness: 0.44, color: { r: 1, g: 0.8, b: 0.74 } }),
  new DirectionalLight({ direction: { x: 0.62, y: -0.62, z: -0.48 }, brightness: 0.58, followsCamera: true }),
  new DirectionalLight({ direction: { x: -0.6, y: 0.1, z: -0.8 }, brightness: 0.2, followsCamera: true }),
];

/** The longest side of the net's box. */
export function sizeOf(surface: Surface): number {
  const points = pointsOf(surface);
  const sides = (['x', 'y', 'z'] as const).map((axis) => {
    const values = points.map((point) => point[axis]);
    return Math.max(...values) - Math.min(...values);
  });
  return Math.max(...sides) || 1;
}

/** The net without its dots, which {@link submitPoints} draws. */
export const netLines = (surface: Surface): DisplayGroup => controlNet(surface, { lineWidth: 0.6, pointSize: 0 });

/** The control points as dots that grow with their weights. A hit's pick ID is the point's index. */
export function submitPoints(view: View, surface: Surface, size = 8): void {
  pointsOf(surface).forEach(({ x, y, z, weight }, index) => {
    PickIDStyle.submit(index, view);
    LineWidthStyle.submit(clamp(Math.round(size * weight ** 0.25), 3, 16), view);
    Point.submit({ point: { x, y, z } }, view);
  });
}

/** Normals at the grid's vertices, or at some of them. With no grid they are at even parameters. */
export function normalsOf(surface: Surface, grid: GridParameters | null): DisplayGroup {
  const [us, vs] = (['u', 'v'] as const).map((direction) => {
    const all = grid?.[`${direction}s`] ?? cubicParameters(surface[`${direction}Domain`], MAX_NORMALS, 1);
    const stride = Math.ceil((all.length - 1) / (MAX_NORMALS - 1));
    return [...all].filter((_, i) => i % stride === 0);
  });
  const length = sizeOf(surface) / 18;
  const hair = (u: number, v: number): Line => {
    const [root, { x, y, z }] = [surface.pointAt(u, v), surface.normalAt(u, v)];
    const tip: Point3D = { x: root.x + length * x, y: root.y + length * y, z: root.z + length * z };
    return new Line({ vertices: [root, tip] });
  };
  const hairs = vs.flatMap((v) => us.filter((u) => isInsideTrim(surface, u, v)).map((u) => hair(u, v)));
  return new DisplayGroup([new LineWidthStyle(1.2), ...hairs]);
}

/** Sets the colour of the lines and points that follow. */
export function submitInk(view: View, diffuseColor: Attributes['diffuseColor'], opacity = 1): void {
  AttributeSet.submit({ diffuseColor, transparencyColor: { r: opacity, g: opacity, b: opacity } }, view);
}
