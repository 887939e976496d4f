/** A scene for every style. */
import {
  AntiAliasStyle,
  AttributeSet,
  BackfacingStyle,
  Box,
  Cone,
  DisplayGroup,
  Ellipsoid,
  FillStyle,
  FogStyle,
  HighlightStyle,
  InterpolationStyle,
  LineWidthStyle,
  Mesh,
  OrientationStyle,
  PickIDStyle,
  PickPartsStyle,
  PolyLine,
  ReceiveShadowsStyle,
  ScaleTransform,
  SubdivisionStyle,
  Triangle,
  View,
  WorldRayPick,
  type SharedObject,
} from 'qd3d';
import { ring, vase } from './models.js';
import { around, at, ball, block, hue, paint, rgb, row, times, turn, xyz, type Scene } from './scene.js';
import { ABOVE, BACKGROUND, CHALK, CORAL, FRONT, GOLD, LILAC, MINT, PALETTE, SKY } from './scene.js';

const constant = (c1: number, c2: number): SubdivisionStyle => new SubdivisionStyle({ method: 'constant', c1, c2 });

/** A shape with its edges drawn over it. */
const meshed = (shape: SharedObject): SharedObject[] => [
  shape,
  new FillStyle('edges'),
  new AttributeSet(paint(rgb(0.1, 0.16, 0.26))),
  shape,
];

/** A honeycomb, and the face of it that a ray meets. */
function pickedHoneycomb(): SharedObject[] {
  const mesh = new Mesh({ attributes: paint(SKY) });
  for (const centre of [xyz(0, 0), ...times(6, (i) => around((i + 0.5) / 6, 1.5))]) {
    const corners = times(6, (i) => around(i / 6, 0.8)).map(({ x, y }) => xyz(centre.x + x, centre.y + y));
    mesh.addFace(corners.map((corner) => mesh.addVertex(corner)));
  }
  const styles = [new PickIDStyle(7), new PickPartsStyle({ face: true }), new ReceiveShadowsStyle(false)];
  const group = new DisplayGroup([...styles, mesh]);
  const origin = xyz(3, 2, 2);
  const picker = new View();
  const [hit] = picker.pick(group, new WorldRayPick({ ray: { origin, direction: xyz(-2.2, -0.7, -2) } }));
  picker.dispose();
  if (hit.shapePart) hit.shapePart.attributes = paint(GOLD);
  return [group, new LineWidthStyle(3), new PolyLine({ vertices: [origin, hit.point], attributes: paint(CORAL) })];
}

export const STYLES: Scene[] = [
  {
    id: 'subdivision',
    title: 'SubdivisionStyle',
    caption: 'Two segments to a span, edges under 0.6 units, and within 0.03 of the true shape.',
    build() {
      const shape = vase();
      const styles = [
        constant(2, 2),
        new SubdivisionStyle({ method: 'world', c1: 0.6 }),
        new SubdivisionStyle({ method: 'worldTolerance', c1: 0.03 }),
      ];
      return [new AttributeSet(paint(SKY)), ...row(2.25, ...styles.map((style) => [style, ...meshed(shape)]))];
    },
  },
  {
    id: 'interpolation',
    title: 'InterpolationStyle',
    caption: 'The same mesh lit once for each triangle, at each vertex, and at each pixel.',
    build() {
      const shape = vase({ ...paint(CORAL), specularColor: rgb(0.7), specularControl: 30 });
      const cells = (['flat', 'vertex', 'pixel'] as const).map((name) => [new InterpolationStyle(name), shape]);
      return [constant(4, 4), ...row(2.25, ...cells)];
    },
  },
  {
    id: 'fill',
    title: 'FillStyle',
    caption: 'Filled, edges and points.',
    build() {
      const shape = vase(paint(MINT));
      const cells = (['filled', 'edges', 'points'] as const).map((name) => [new FillStyle(name), shape]);
      return [constant(3, 3), ...row(2.25, ...cells)];
    },
  },
  {
    id: 'backfacing',
    title: 'BackfacingStyle',
    caption: 'The inside of a bowl: lit as its outside is, removed, and lit with flipped normals.',
    eye: ABOVE,
    build() {
      const bowl = new Ellipsoid({ ...ball(1.05), vMax: 0.58, caps: false, attributes: paint(GOLD) });
      return row(2.25, ...(['both', 'remove', 'flip'] as const).map((name) => [new BackfacingStyle(name), bowl]));
    },
  },
  {
    id: 'orientation',
    title: 'OrientationStyle',
    caption: 'Blue blades wind counter-clockwise, red ones clockwise. Back faces are removed.',
    eye: FRONT,
    build() {
      const blades = times(12, (i) => {
        const vertices = [xyz(0, 0), around(i / 12, 1.5), around((i + 1) / 12, 1.5)];
        return new Triangle({
          vertices: i % 2 ? vertices.reverse() : vertices,
          attributes: paint(i % 2 ? CORAL : SKY),
        });
      });
      const cells = (['counterclockwise', 'clockwise'] as const).map((name) => [new OrientationStyle(name), ...blades]);
      return [new BackfacingStyle('remove'), ...row(3.3, ...cells)];
    },
  },
  {
    id: 'mirror',
    title: 'Mirrors',
    caption: 'A negative or uneven scale keeps faces and normals right.',
    build() {
      const horn = new Cone({ ...ball(0.55), orientation: xyz(0.9, 1.5), origin: xyz(0.9, 0.3) });
      const half = [horn, at(xyz(1.4, -0.8), turn('x', 1), ring(0.75, 0.28))];
      return [
        new BackfacingStyle('remove'),
        new DisplayGroup([new AttributeSet(paint(LILAC)), ...half]),
        new DisplayGroup([new AttributeSet(paint(GOLD)), new ScaleTransform(xyz(-1.25, 0.75, 1)), ...half]),
      ];
    },
  },
  {
    id: 'highlight',
    title: 'HighlightStyle',
    caption: 'Its attributes win wherever the highlight state is on.',
    eye: xyz(4, 5.5, 7),
    build() {
      const cube = (i: number): Box =>
        new Box({ ...block(0.8), attributes: { ...paint(SKY), highlightState: i % 5 === 0 } });
      const cubes = times(16, (i) => at(xyz(1.15 * ((i % 4) - 1.5), 0.2, 1.15 * ((i >> 2) - 1.5)), cube(i)));
      return [new HighlightStyle(paint(CORAL)), ...cubes];
    },
  },
  {
    id: 'fog',
    title: 'FogStyle',
    caption: 'Linear, exponential and squared fog.',
    eye: xyz(0, 3.5, 9),
    build() {
      const post = new Box(block(0.8, 1, 0.5));
      const avenue = times(9, (i) => at(xyz(0, -0.6, 1.5 - 1.8 * i), post));
      const color = { a: 1, ...BACKGROUND };
      const cells = (['linear', 'exponential', 'exponentialSquared'] as const).map((mode, i) => [
        new FogStyle({ mode, color, start: 8, end: 24, density: 0.06 }),
        new AttributeSet(paint(PALETTE[i])),
        ...avenue,
      ]);
      return row(2.1, ...cells);
    },
  },
  {
    id: 'line-width',
    title: 'LineWidthStyle',
    caption: 'From half a pixel to sixteen, with round joins.',
    eye: FRONT,
    build: () =>
      [0.5, 1, 2, 4, 8, 16].flatMap((width, i) => [
        new LineWidthStyle(width),
        new PolyLine({
          vertices: times(7, (k) => xyz(0.9 * k - 2.7, 2 - 0.68 * i - 0.6 * (k % 2))),
          attributes: paint(PALETTE[5 - i], i === 5 ? 0.7 : 1),
        }),
      ]),
  },
  {
    id: 'anti-alias',
    title: 'AntiAliasStyle',
    caption: 'The view asks for the scene sixteen times, and averages the passes.',
    eye: FRONT,
    build: () => [
      new AntiAliasStyle({ quality: 1 }),
      ...times(40, (i) => {
        const vertices = [xyz(0, 0), around(i / 40, 2.3), around((i + 0.5) / 40, 2.3)];
        return new Triangle({ vertices, attributes: paint(hue(i / 40)) });
      }),
    ],
  },
  {
    id: 'picking',
    title: 'PickIDStyle, PickPartsStyle',
    caption: 'They change no pixel. Here they make a ray report the face that it meets.',
    eye: xyz(-2, 0, 9.5),
    build: pickedHoneycomb,
  },
  {
    id: 'wireframe',
    title: 'The wireframe renderer',
    caption: 'It draws the edges of everything.',
    eye: ABOVE,
    viewOptions: () => ({ rendererType: 'wireframe' }),
    build: () => [
      new BackfacingStyle('remove'),
      constant(28, 10),
      ring(2.2, 0.5, paint(MINT)),
      turn('y', 0.6),
      new Box({ ...block(1.4), attributes: paint(CHALK) }),
    ],
  },
];
