/** Scenes that show how shapes hide each other, and how textures are filtered. */
import {
  Box,
  Cone,
  DepthStyle,
  DisplayGroup,
  Ellipsoid,
  LineSet,
  LineWidthStyle,
  NullIllumination,
  PixmapTexture,
  TextureShader,
  ViewAngleAspectCamera,
  type PixmapData,
  type SharedObject,
} from 'qd3d';
import { card, image, vase } from './models.js';
import { at, ball, block, paint, rgb, times, turn, xyz, type Scene } from './scene.js';
import { CHALK, CORAL, GOLD, LILAC, MINT, PALETTE, SKY } from './scene.js';

const SLATE = rgb(0.2, 0.24, 0.32);

const lying = (y: number, ...objects: SharedObject[]): DisplayGroup =>
  at(xyz(0, y), turn('x', -Math.PI / 2), ...objects);

const textured = (pixmap: PixmapData, ...objects: SharedObject[]): DisplayGroup =>
  new DisplayGroup([new NullIllumination(), new TextureShader({ texture: new PixmapTexture(pixmap) }), ...objects]);

/** A square grid of unit cells in the xy plane. */
function grid(half: number): LineSet {
  const points = times(2 * half + 1, (i) => i - half).flatMap((k) => [
    k,
    -half,
    0,
    k,
    half,
    0,
    -half,
    k,
    0,
    half,
    k,
    0,
  ]);
  return new LineSet({ points, segments: times(points.length / 3, (i) => i), attributes: paint(CHALK) });
}

/** An arrow along y. */
function arrow(color: typeof SKY): SharedObject[] {
  const attributes = paint(color);
  const tip = {
    origin: xyz(0, 1.3),
    orientation: xyz(0, 0.45),
    majorRadius: xyz(0, 0, 0.15),
    minorRadius: xyz(0.15, 0),
  };
  return [
    new LineSet({ points: [0, 0, 0, 0, 1.3, 0], segments: [0, 1], attributes }),
    new Cone({ ...tip, attributes }),
  ];
}

export const DEPTH: Scene[] = [
  {
    id: 'depth-precision',
    title: 'Depth precision',
    caption: 'Plates 0.01 apart, on a floor that runs under the camera, with hither at 0.0001 and yon at infinity.',
    viewOptions: () => ({
      camera: new ViewAngleAspectCamera({ fov: 0.55, range: { hither: 1e-4, yon: Infinity } }).lookAt(xyz(0, 1, 10.5)),
    }),
    build: () => [
      ...times(5, (i) =>
        at(xyz(0, 0.1, -0.01 * i), turn('z', 0.2 * i), card(1 + 0.55 * i, 1 + 0.55 * i, paint(PALETTE[i]))),
      ),
      lying(-2.2, card(400, 400, paint(SLATE))),
    ],
  },
  {
    id: 'coplanar',
    title: 'Coplanar faces',
    caption: 'Of faces in one plane, the last to be submitted shows. So do the lines that lie in it.',
    eye: xyz(3.4, 5.4, 6.2),
    build: () => [
      at(xyz(0, -0.15), new Box({ ...block(4, 0.3, 4), attributes: paint(SLATE) })),
      lying(
        0,
        ...[SKY, GOLD, CORAL].flatMap((color, i) => [turn('z', 0.4), card(2.8 - 0.8 * i, 2.8 - 0.8 * i, paint(color))]),
      ),
      lying(0, grid(2)),
    ],
  },
  {
    id: 'crossing',
    title: 'Translucent shapes that cross',
    caption: 'Three panes pass through each other and through a ball. Each is in front on its own side.',
    eye: xyz(5, 4, 7.5),
    build: () => [
      new Ellipsoid({ ...ball(1.05), attributes: paint(CHALK, 0.45) }),
      card(3.2, 3.2, paint(CORAL, 0.6)),
      at(xyz(0, 0), turn('y', Math.PI / 2), card(3.2, 3.2, paint(SKY, 0.6))),
      lying(0, card(3.2, 3.2, paint(GOLD, 0.6))),
    ],
  },
  {
    id: 'depth-style',
    title: 'DepthStyle',
    caption: 'The handles are inside the vase, and are drawn without the depth test.',
    build: () => [
      vase(paint(LILAC)),
      new DepthStyle({ test: false }),
      new LineWidthStyle(3),
      turn('y', -0.5),
      new DisplayGroup(arrow(MINT)),
      new DisplayGroup([turn('z', -Math.PI / 2), ...arrow(CORAL)]),
      new DisplayGroup([turn('x', Math.PI / 2), ...arrow(SKY)]),
    ],
  },
  {
    id: 'anisotropic',
    title: 'Anisotropic filtering',
    caption: 'Lanes stay sharp at a grazing angle. The image is 300 texels wide, and wraps like any other.',
    eye: xyz(0, 1.1, 5),
    build: () => {
      const lanes = image(300, 300, (x, y) => (Math.abs(x) < 0.12 ? (y > 0 ? GOLD : CHALK) : SLATE));
      return [textured(lanes, lying(0, card(80, 80, paint(rgb(1)), 0, 61)))];
    },
  },
  {
    id: 'distant-cut-out',
    title: 'Cut-outs at a distance',
    caption: 'Where the bars of a fence are thinner than a pixel, it still covers as much of the picture.',
    eye: xyz(0, 0.6, 9),
    build: () => {
      const bars = image(64, 64, (x, y) => ({ ...CHALK, a: (x + 1) % 0.25 < 0.0625 || Math.abs(y) > 0.9 ? 1 : 0 }));
      const panels = times(24, (i) => at(xyz(2 * i - 3, 0), card(2, 2, paint(rgb(1)))));
      return [lying(-1, card(200, 200, paint(SLATE))), textured(bars, at(xyz(-1.5, 0), turn('y', 1.15), ...panels))];
    },
  },
];
