/** Scenes for illumination, lights, textures, transparency and the draw context. */
import {
  AmbientLight,
  Ellipsoid,
  LambertIllumination,
  NullIllumination,
  PhongIllumination,
  PixmapTexture,
  PointLight,
  SpotLight,
  TextureShader,
  type Attributes,
  type PixmapData,
  type TextureShaderData,
} from 'qd3d';
import { bitmap, card, image, ring, vase } from './models.js';
import { around, at, ball, hue, paint, rgb, row, times, turn, xyz, type Scene } from './scene.js';
import { ABOVE, CHALK, CORAL, FRONT, GOLD, LILAC, MINT, PALETTE, SKY } from './scene.js';

const textured = (pixmap: PixmapData, data: Partial<TextureShaderData> = {}): Attributes => ({
  ...paint(rgb(1)),
  surfaceShader: new TextureShader({ texture: new PixmapTexture(pixmap), ...data }),
});

/** A UV transform that repeats a texture. */
const repeat = (u: number, v: number) => ({ uvTransform: [u, 0, 0, 0, v, 0, 0, 0, 1] });

const checks = (): PixmapData => image(64, 64, (x, y) => (x * y > 0 ? CHALK : rgb(0.2, 0.36, 0.62)));

const MATTE = { ...paint(CHALK), specularColor: rgb(0) };

export const SHADING: Scene[] = [
  {
    id: 'illumination',
    title: 'Illumination',
    caption: 'Null, Lambert and Phong.',
    build() {
      const shape = vase({ ...paint(LILAC), specularColor: rgb(0.7), specularControl: 20 });
      const shaders = [new NullIllumination(), new LambertIllumination(), new PhongIllumination()];
      return row(2.25, ...shaders.map((shader) => [shader, shape]));
    },
  },
  {
    id: 'point-lights',
    title: 'PointLight',
    caption: 'Eight lights that weaken with the square of the distance.',
    eye: ABOVE,
    viewOptions: () => ({
      lights: times(8, (i) => {
        const { x, y } = around(i / 8, 2.1);
        const location = xyz(x, 0.45, y);
        return new PointLight({ location, color: hue(i / 8), brightness: 0.45, attenuation: 'inverseDistanceSquared' });
      }),
    }),
    build: () => [
      at(xyz(0, 0.45), new Ellipsoid({ ...ball(0.75), attributes: { ...paint(CHALK), specularColor: rgb(2) } })),
      at(xyz(0, -0.3), turn('x', -Math.PI / 2), card(16, 16, MATTE)),
    ],
  },
  {
    id: 'spot-lights',
    title: 'SpotLight',
    caption: 'No fall-off, then linear, exponential and cosine.',
    eye: FRONT,
    viewOptions: () => ({
      lights: [
        new AmbientLight({ brightness: 0.1 }),
        ...(['none', 'linear', 'exponential', 'cosine'] as const).map((fallOff, i) => {
          const location = xyz(i % 2 ? 1.4 : -1.4, i < 2 ? 1.25 : -1.25, 2);
          const cone = { direction: xyz(0, 0, -1), hotAngle: 0.2, outerAngle: 0.5, fallOff };
          return new SpotLight({ location, ...cone, color: PALETTE[i], brightness: 2, attenuation: 'inverseDistance' });
        }),
      ],
    }),
    build: () => [card(12, 9, MATTE)],
  },
  {
    id: 'texture',
    title: 'TextureShader',
    caption: 'A 45 × 39 image, wrapped, clamped, and turned by a UV transform.',
    eye: FRONT,
    build() {
      const arrow = image(45, 39, (x, y) => {
        const isArrow = y > 0 ? Math.abs(x) < 0.7 - y : y > -0.65 && Math.abs(x) < 0.22;
        return isArrow ? CORAL : Math.max(x, y) > 0.85 ? SKY : CHALK;
      });
      const [cos, sin] = [Math.cos(0.6), Math.sin(0.6)];
      const shaders: Partial<TextureShaderData>[] = [
        {},
        { uBoundary: 'clamp', vBoundary: 'clamp' },
        { uvTransform: [cos, sin, 0, -sin, cos, 0, 0, 0, 1] },
      ];
      const cells = shaders.map((data) => [card(2.1, 2.1, textured(arrow, data), -0.4, 1.6)]);
      return [new NullIllumination(), ...row(2.25, ...cells)];
    },
  },
  {
    id: 'mipmaps',
    title: 'Mipmaps',
    caption: 'A texture is filtered as it shrinks, and lit like any colour.',
    eye: xyz(2, 2, 9),
    build: () => [
      vase(textured(checks(), repeat(8, 5))),
      at(xyz(0, -1.5), turn('x', -Math.PI / 2), card(80, 80, textured(checks(), repeat(40, 40)))),
    ],
  },
  {
    id: 'transparency',
    title: 'Transparency',
    caption: 'Linked rings are blended in order of depth at each pixel.',
    eye: xyz(2.5, 4.5, 8),
    build: () => [
      new Ellipsoid({ ...ball(0.4), origin: xyz(-1.8, 0), attributes: paint(CHALK) }),
      at(xyz(-1.6, 0), ring(1.1, 0.3, paint(CORAL, 0.55))),
      at(xyz(0, 0), turn('x', Math.PI / 2), ring(1.1, 0.3, paint(GOLD, 0.55))),
      at(xyz(1.6, 0), ring(1.1, 0.3, paint(SKY, 0.55))),
    ],
  },
  {
    id: 'texture-alpha',
    title: 'Texture alpha',
    caption: 'Holes that are cut out, and stripes that fade.',
    build() {
      const holes = image(64, 64, (x, y) => ({ ...GOLD, a: Math.hypot(x, y) < 0.75 ? 0 : 1 }));
      const stripes = image(4, 64, (_, y) => ({ ...MINT, a: 0.55 + 0.45 * Math.cos(Math.PI * y) }));
      const core = new Ellipsoid({ ...ball(0.7), attributes: paint(CORAL) });
      const cells = [textured(holes, repeat(10, 5)), textured(stripes, repeat(1, 7))].map((attributes) => [
        core,
        new Ellipsoid({ ...ball(1.45), attributes }),
      ]);
      return row(3.2, ...cells);
    },
  },
  {
    id: 'pane-and-mask',
    title: 'Pane and mask',
    caption: 'A draw context can keep to a rectangle of the window, and to the 1 bits of a bitmap.',
    prepare(drawContext, width, height) {
      const side = Math.round(0.9 * height);
      const [x, y] = [width, height].map((length) => Math.round((length - side) / 2));
      drawContext.clearColor = rgb(0.2, 0.36, 0.62);
      drawContext.pane = { min: { x, y }, max: { x: x + side, y: y + side } };
      drawContext.mask = bitmap(side, side, (u, v) => Math.hypot(u, v) < 0.9 + 0.1 * Math.cos(10 * Math.atan2(v, u)));
    },
    build: () => [turn('x', 0.6), ring(1.45, 0.5, paint(GOLD))],
  },
];
