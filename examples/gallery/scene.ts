/** What a gallery scene is, and the shorthand in which the scenes are written. */
import {
  DisplayGroup,
  RotateTransform,
  TranslateTransform,
  View,
  ViewAngleAspectCamera,
  type Attributes,
  type ColorRGB,
  type DrawContext,
  type Point3D,
  type SharedObject,
  type ViewOptions,
} from 'qd3d';

export interface Scene {
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  /** Where the camera starts. It looks at the origin, and sees about 7 units across. */
  readonly eye?: Point3D;
  build(): SharedObject[];
  /** Whatever else the view needs, such as lights of its own. */
  viewOptions?(): ViewOptions;
  /** Sets the pane, the mask or the clear colour of a window of this size. */
  prepare?(drawContext: DrawContext, width: number, height: number): void;
}

export const xyz = (x: number, y: number, z = 0): Point3D => ({ x, y, z });
export const rgb = (r: number, g = r, b = r): ColorRGB => ({ r, g, b });
export const paint = (diffuseColor: ColorRGB, opacity = 1): Attributes => ({
  diffuseColor,
  transparencyColor: rgb(opacity),
});

export const BACKGROUND = rgb(0.05, 0.06, 0.09);
export const CORAL = rgb(0.98, 0.45, 0.36);
export const GOLD = rgb(1, 0.78, 0.3);
export const MINT = rgb(0.38, 0.85, 0.66);
export const SKY = rgb(0.36, 0.68, 1);
export const LILAC = rgb(0.72, 0.56, 1);
export const CHALK = rgb(0.94, 0.93, 0.9);
export const PALETTE = [CORAL, GOLD, MINT, SKY, LILAC, CHALK];
export const FRONT = xyz(0, 0, 9.5);
export const ABOVE = xyz(0, 6, 7.5);

/** A colour that goes once round the hues as `turn` goes from 0 to 1. */
export function hue(turn: number): ColorRGB {
  const [r, g, b] = [0, 1, 2].map((third) => 0.65 + 0.35 * Math.cos(2 * Math.PI * (turn - third / 3)));
  return { r, g, b };
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** The point `turn` of the way round a circle in the xy plane, from its top. */
export const around = (turn: number, radius: number, z = 0): Point3D =>
  xyz(-radius * Math.sin(2 * Math.PI * turn), radius * Math.cos(2 * Math.PI * turn), z);

export const at = (place: Point3D, ...objects: SharedObject[]): DisplayGroup =>
  new DisplayGroup([new TranslateTransform(place), ...objects]);

export const turn = (axis: 'x' | 'y' | 'z', radians: number): RotateTransform => new RotateTransform({ axis, radians });

/** Lays lists of objects out from left to right, each in a group of its own. */
export const row = (spacing: number, ...cells: SharedObject[][]): DisplayGroup[] =>
  cells.map((objects, i) => at(xyz(spacing * (i - (cells.length - 1) / 2), 0), ...objects));

/** The data of a round ellipsoid. */
export const ball = (radius: number) => ({
  orientation: xyz(0, radius),
  majorRadius: xyz(0, 0, radius),
  minorRadius: xyz(radius, 0),
});

/** The data of a box whose middle is the origin. */
export const block = (width: number, height = width, depth = width) => ({
  origin: xyz(-width / 2, -height / 2, -depth / 2),
  orientation: xyz(0, height),
  majorAxis: xyz(0, 0, depth),
  minorAxis: xyz(width, 0),
});

/** Sets a draw context of the given size up for a scene. */
export function prepare(scene: Scene, drawContext: DrawContext, width: number, height: number): DrawContext {
  drawContext.clearColor = BACKGROUND;
  scene.prepare?.(drawContext, width, height);
  return drawContext;
}

/** A view with a scene's camera, lights and renderer type. */
export function viewOf(scene: Scene): View {
  const camera = new ViewAngleAspectCamera({ fov: 0.55, range: { hither: 1, yon: 100 } });
  return new View({ camera: camera.lookAt(scene.eye ?? xyz(0, 3.2, 9)), ...scene.viewOptions?.() });
}
