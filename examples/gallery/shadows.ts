/** Scenes with shadows. */
import {
  AmbientLight,
  Box,
  CastShadowsStyle,
  Cylinder,
  DirectionalLight,
  DisplayGroup,
  Ellipsoid,
  NullIllumination,
  PixmapTexture,
  PointLight,
  SpotLight,
  TextureShader,
  type AnyLight,
  type SharedObject,
  type ViewOptions,
} from 'qd3d';
import { card, image, ring, vase } from './models.js';
import { at, ball, block, paint, rgb, times, turn, xyz, type Scene } from './scene.js';
import { CHALK, CORAL, GOLD, LILAC, MINT, PALETTE, SKY } from './scene.js';

const FLOOR = -1.5;

const floor = (): DisplayGroup =>
  at(xyz(0, FLOOR), turn('x', -Math.PI / 2), card(400, 400, paint(rgb(0.7, 0.72, 0.78))));

const lit = (ambient: number, light: AnyLight): ViewOptions => ({
  shadows: true,
  lights: [new AmbientLight({ brightness: ambient }), light],
});

const sun = (): ViewOptions =>
  lit(0.3, new DirectionalLight({ direction: xyz(0.75, -0.9, -0.45), brightness: 0.8, castsShadows: true }));

const stillLife = (): SharedObject[] => [
  floor(),
  at(xyz(-1.6, 0, -0.5), vase(paint(LILAC))),
  at(xyz(0.2, FLOOR + 0.7, 1.2), new Ellipsoid({ ...ball(0.7), attributes: paint(CORAL) })),
  at(xyz(1.7, FLOOR + 1.1, -0.6), turn('y', -0.4), turn('x', Math.PI / 2), ring(0.85, 0.25, paint(GOLD))),
];

function lattice(): DisplayGroup {
  const isHole = (x: number, y: number): boolean => Math.hypot(((2 * x + 2) % 1) - 0.5, ((2 * y + 2) % 1) - 0.5) < 0.36;
  const texture = new PixmapTexture(image(256, 256, (x, y) => ({ ...MINT, a: isHole(x, y) ? 0 : 1 })));
  return new DisplayGroup([new TextureShader({ texture }), card(2.6, 2.6)]);
}

export const SHADOWS: Scene[] = [
  {
    id: 'sun-shadows',
    title: 'Directional light',
    caption: 'The floor is 400 units wide. The shadow maps are fitted to what is in sight.',
    viewOptions: sun,
    build: stillLife,
  },
  {
    id: 'spot-shadows',
    title: 'Spot light',
    caption: 'The shadows spread out from the lamp.',
    viewOptions: () => {
      const beam = { location: xyz(3, 5, 4), direction: xyz(-3, -6.3, -4), hotAngle: 0.3, outerAngle: 0.5 };
      return lit(0.15, new SpotLight({ ...beam, fallOff: 'cosine', castsShadows: true }));
    },
    build: stillLife,
  },
  {
    id: 'point-shadows',
    title: 'Point light',
    caption: 'The bulb has a CastShadowsStyle that lets its own light out.',
    eye: xyz(0, 6, 8),
    viewOptions: () => lit(0.18, new PointLight({ location: xyz(0, 0.8), brightness: 1.1, castsShadows: true })),
    build: () => [
      floor(),
      at(
        xyz(0, 0.8),
        new CastShadowsStyle(false),
        new NullIllumination(),
        new Ellipsoid({ ...ball(0.15), attributes: paint(CHALK) }),
      ),
      ...times(6, (i) => {
        const shape = { ...ball(0.28), orientation: xyz(0, 1.2), attributes: paint(PALETTE[i]) };
        const place = xyz(1.6 * Math.cos(i * (Math.PI / 3) + 0.2), FLOOR, 1.6 * Math.sin(i * (Math.PI / 3) + 0.2));
        return at(place, new Cylinder({ ...shape, caps: { top: true } }));
      }),
    ],
  },
  {
    id: 'partial-shadows',
    title: 'Cut-outs and glass',
    caption: 'A cut-out casts its shape, and a translucent surface casts as much shadow as it has opacity.',
    viewOptions: sun,
    build: () => [
      floor(),
      at(xyz(-1.9, FLOOR + 1.3, 0), turn('y', -0.5), lattice()),
      at(xyz(1.1, FLOOR + 0.6, 1), turn('y', 0.5), new Box({ ...block(1.2), attributes: paint(SKY, 0.45) })),
    ],
  },
];
