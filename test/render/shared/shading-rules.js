/** What both renderers must make of lights, fog, textures and transparency. Expected values come from the formulas. */
import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { card, image } from '../../../examples/gallery/models.js';
import { at, paint, rgb, times, turn, xyz } from '../../../examples/gallery/scene.js';

const { AmbientLight, DirectionalLight, PointLight, SpotLight, TextureShader, PixmapTexture } = qd3d;
const { LambertIllumination, NullIllumination, InterpolationStyle } = qd3d;

/** With an odd side, a pixel has its centre at the origin, and at every whole number of units from it. */
export const SIDE = 65;
export const pixelAt = (picture, x, y) => picture.at(32 + x, 32 - y);

/** Colours run from 0 to 1, and `levels` from 0 to 255. */
export function expectColor(picture, [x, y], expected, levels = 1) {
  const actual = pixelAt(picture, x, y);
  const wanted = expected.map((value) => 255 * Math.min(value, 1));
  const error = Math.max(...wanted.map((value, k) => Math.abs(value - actual[k])));
  expect(error, `(${x}, ${y}) is ${actual}, not ${wanted.map(Math.round)}`).toBeLessThanOrEqual(levels + 0.01);
}

export const grey = (level) => [level, level, level];
const wall = (attributes) => card(200, 200, { specularColor: rgb(0), ...paint(rgb(1)), ...attributes });
const shader = (pixmap, data) => new TextureShader({ texture: new PixmapTexture(pixmap), ...data });

export function describeShading(open) {
  const draw = (content, viewOptions) => open(SIDE, SIDE, {}, viewOptions).draw(content);

  describe('lighting', () => {
    const material = { ...paint(rgb(0.8, 0.4, 0.2)), ambientCoefficient: 0.5, specularColor: rgb(0.1, 0.2, 0.6) };
    const lights = () => [
      new AmbientLight({ brightness: 0.4 }),
      new DirectionalLight({ direction: xyz(-3, 0, -4), brightness: 0.5, color: rgb(1, 1, 0.5) }),
    ];
    // N·L and R·V are both 0.8.
    const lambert = [0.8 * (0.2 + 0.4), 0.4 * (0.2 + 0.4), 0.2 * (0.2 + 0.2)];
    const phong = lambert.map((value, k) => value + [0.05, 0.1, 0.15][k] * 0.8 ** 3);

    it.each(['flat', 'vertex', 'pixel'])('follows the three illumination models under %s interpolation', (name) => {
      const stage = open(SIDE, SIDE, {}, { lights: lights() });
      const rest = [new InterpolationStyle(name), wall({ ...material, specularControl: 3 })];
      expectColor(stage.draw([new NullIllumination(), ...rest]), [5, 9], [0.8, 0.4, 0.2]);
      expectColor(stage.draw([new LambertIllumination(), ...rest]), [5, 9], lambert);
      expectColor(stage.draw([new qd3d.PhongIllumination(), ...rest]), [5, 9], phong);
    });

    it('takes the way to the eye from each point under perspective', () => {
      const camera = new qd3d.ViewAngleAspectCamera({ fov: Math.PI / 2 }).lookAt(xyz(0, 0, 32.5));
      const shiny = wall({ ...paint(rgb(0)), specularColor: rgb(1), specularControl: 6 });
      const picture = draw(shiny, { camera, lights: [new DirectionalLight({ direction: xyz(0, 0, -1) })] });
      for (const x of [0, 10, 25]) expectColor(picture, [x, 0], grey((32.5 / Math.hypot(x, 32.5)) ** 6));
    });

    it.each([
      ['none', 0],
      ['inverseDistance', 1],
      ['inverseDistanceSquared', 2],
    ])('attenuates a point light by %s', (attenuation, power) => {
      const light = new PointLight({ location: xyz(0, 0, 12), attenuation, brightness: 12 ** power });
      const picture = draw(wall(), { lights: [light] });
      expectColor(picture, [5, 0], grey((12 / 13) ** (power + 1)));
      expectColor(picture, [0, -16], grey((12 / 20) ** (power + 1)));
    });

    it.each([
      ['none', () => 1],
      ['linear', (t) => 1 - t],
      ['exponential', (t) => (10 ** (1 - t) - 1) / 9],
      ['cosine', (t) => Math.cos((Math.PI * t) / 2)],
    ])('gives a spot light %s fall-off', (fallOff, strength) => {
      const cone = { direction: xyz(0, 0, -1), hotAngle: 0.2, outerAngle: 0.8, fallOff };
      const picture = draw(wall(), { lights: [new SpotLight({ location: xyz(0, 0, 20), ...cone })] });
      const angle = Math.atan(11 / 20);
      expectColor(picture, [3, 0], grey(20 / Math.hypot(3, 20)));
      expectColor(picture, [11, 0], grey(Math.cos(angle) * strength((angle - 0.2) / 0.6)));
      expectColor(picture, [22, 0], grey(0));
    });

    it('adds up sixteen lights', () => {
      const sixteen = times(16, (i) => new DirectionalLight({ direction: xyz(i / 8, 0, -1), brightness: 0.07 }));
      const total = times(16, (i) => 0.07 / Math.hypot(i / 8, 1)).reduce((a, b) => a + b);
      expectColor(draw(wall(), { lights: sixteen }), [0, 0], grey(total));
    });

    it('lights a triangle at its middle, at its corners, or at each pixel', () => {
      const corners = [xyz(-30, -15), xyz(30, -15), xyz(0, 30)];
      const stage = open(SIDE, SIDE, {}, { lights: [new PointLight({ location: xyz(0, 0, 20) })] });
      const lit = ({ x, y }) => 20 / Math.hypot(x, y, 20);
      const triangle = new qd3d.Triangle({ vertices: corners, attributes: paint(rgb(1)) });
      const under = (name) => stage.draw([new LambertIllumination(), new InterpolationStyle(name), triangle]);
      expectColor(under('flat'), [0, 15], grey(1));
      expectColor(under('vertex'), [0, 15], grey((lit(corners[0]) + 2 * lit(corners[2])) / 3));
      expectColor(under('pixel'), [0, 15], grey(0.8));
    });

    it('keeps normals right under an uneven scale and a mirror', () => {
      const stage = open(SIDE, SIDE, {}, { lights: [new DirectionalLight({ direction: xyz(0, 0, -1) })] });
      for (const x of [2, -2]) {
        const scaled = [new qd3d.BackfacingStyle('remove'), new qd3d.ScaleTransform(xyz(x, 1, 1))];
        expectColor(stage.draw([...scaled, turn('y', Math.PI / 4), wall()]), [0, 0], grey(2 / Math.sqrt(5)));
      }
    });
  });

  describe('fog', () => {
    it.each([
      ['linear', 0.75],
      ['exponential', Math.exp(-0.6)],
      ['exponentialSquared', Math.exp(-0.36)],
    ])('keeps the %s share of a colour, and leaves the background alone', (mode, kept) => {
      const fog = new qd3d.FogStyle({ mode, start: 20, end: 60, density: 0.02, color: { a: 1, ...rgb(0, 0, 1) } });
      const picture = draw([new NullIllumination(), fog, at(xyz(0, 0, -20), card(20, 20, paint(rgb(1, 0, 0))))]);
      expectColor(picture, [0, 0], [kept, 0, 1 - kept]);
      expectColor(picture, [20, 0], grey(0));
    });

    it('spends the opacity on alpha fog', () => {
      const fog = new qd3d.FogStyle({ mode: 'alpha', color: { a: 1, ...rgb(0, 0, 1) } });
      expectColor(draw([new NullIllumination(), fog, wall(paint(rgb(1, 0, 0), 0.25))]), [0, 0], [0.25, 0, 0.75]);
    });
  });

  describe('textures', () => {
    const [RED, GREEN, BLUE, YELLOW] = [rgb(1, 0, 0), rgb(0, 1, 0), rgb(0, 0, 1), rgb(1, 1, 0)];
    const quarters = (width, height) =>
      image(width, height, (x, y) => (y < 0 ? (x < 0 ? RED : GREEN) : x < 0 ? BLUE : YELLOW));
    /** u is x / 20, and v is y / 20. */
    const tiled = (surfaceShader) => [new NullIllumination(), surfaceShader, card(80, 80, paint(rgb(1)), -2, 2)];

    it.each([
      [16, 16],
      [10, 14],
      [50, 36],
    ])('has the origin of a %i × %i image at its bottom left, and wraps or clamps each way', (width, height) => {
      const stage = open(SIDE, SIDE);
      const wrapped = stage.draw(tiled(shader(quarters(width, height))));
      expectColor(wrapped, [5, 5], [1, 0, 0], 2);
      expectColor(wrapped, [15, 5], [0, 1, 0], 2);
      expectColor(wrapped, [5, 15], [0, 0, 1], 2);
      expectColor(wrapped, [25, -5], [0, 0, 1], 2);
      expectColor(wrapped, [0, 5], [0.5, 0.5, 0], 6);
      const clamped = stage.draw(tiled(shader(quarters(width, height), { uBoundary: 'clamp' })));
      expectColor(clamped, [25, -5], [1, 1, 0], 2);
    });

    it('multiplies the row (u, v, 1) by the UV transform', () => {
      const picture = draw(tiled(shader(quarters(16, 16), { uvTransform: [0, 1, 0, 1, 0, 0, 0.5, 0, 1] })));
      expectColor(picture, [5, 5], [0, 1, 0]);
      expectColor(picture, [15, 15], [0, 0, 1]);
    });

    it('reads every pixel type in both byte orders', () => {
      const stage = open(SIDE, SIDE);
      const pixels = {
        RGB32: [[0, 255, 102, 0], 0.4],
        ARGB32: [[255, 255, 102, 0], 0.4],
        RGBA32: [[255, 102, 0, 255], 0.4],
        RGB24: [[255, 102, 0], 0.4],
        RGB16: [[0b0_11111_01, 0b100_00000], 12 / 31],
        ARGB16: [[0b1_11111_01, 0b100_00000], 12 / 31],
        RGB16_565: [[0b11111_011, 0b001_00000], 25 / 63],
      };
      for (const [pixelType, [big, green]] of Object.entries(pixels)) {
        for (const [byteOrder, bytes] of Object.entries({ big, little: big.toReversed() })) {
          const pixmap = { width: 1, height: 1, image: Uint8Array.from(bytes), pixelType, byteOrder };
          expectColor(stage.draw(tiled(shader(pixmap))), [3, 3], [1, green, 0]);
        }
      }
    });

    it('multiplies the colour under null illumination, and replaces it when lit', () => {
      const stage = open(SIDE, SIDE, {}, { lights: [new AmbientLight({ brightness: 0.5 })] });
      const content = [shader(image(1, 1, () => rgb(1, 0.6, 0.2))), wall(paint(rgb(0.2, 1, 1)))];
      expectColor(stage.draw([new NullIllumination(), ...content]), [0, 0], [0.2, 0.6, 0.2]);
      expectColor(stage.draw([new LambertIllumination(), ...content]), [0, 0], [0.5, 0.3, 0.1]);
    });

    it('chooses the mipmap whose texels are the size of a pixel', () => {
      const stage = open(SIDE, SIDE);
      const levels = [RED, GREEN, BLUE].map((color, i) => image(80 >> i, 80 >> i, () => color));
      const square = [RED, GREEN, BLUE].map((color, i) => image(64 >> i, 64 >> i, () => color));
      const shown = (data, side) => {
        const texture = new qd3d.MipmapTexture(data);
        return stage.draw([new NullIllumination(), new TextureShader({ texture }), card(side, side, paint(rgb(1)))]);
      };
      expectColor(shown({ levels: square }, 64), [0, 0], [1, 0, 0], 4);
      expectColor(shown({ levels: square }, 32), [0, 0], [0, 1, 0], 4);
      expectColor(shown({ levels: square }, 16), [0, 0], [0, 0, 1], 4);
      expectColor(shown({ levels }, 10), [0, 0], [0, 0, 1], 4);
      expectColor(shown({ levels: square, useMipmapping: false }, 16), [0, 0], [1, 0, 0]);
    });

    it('corrects for perspective', () => {
      const camera = new qd3d.ViewAngleAspectCamera({ fov: Math.PI / 2 }).lookAt(xyz(0, 0, 30));
      const ramp = shader(
        image(128, 1, (x) => rgb((x + 1) / 2)),
        { uBoundary: 'clamp' },
      );
      const picture = draw([new NullIllumination(), ramp, turn('y', 1), card(50, 50, paint(rgb(1)))], { camera });
      for (const x of [-15, 0, 6]) {
        const slope = x / 32.5;
        const along = (30 * slope) / (Math.cos(1) - slope * Math.sin(1));
        expectColor(picture, [x, 0], grey(0.5 + along / 50), 2);
      }
    });

    it('shows an edit of a texture in the next frame', () => {
      const stage = open(SIDE, SIDE);
      const texture = new PixmapTexture(image(2, 2, () => RED));
      const scene = new qd3d.DisplayGroup(tiled(new TextureShader({ texture })));
      expectColor(stage.draw(scene), [0, 0], [1, 0, 0]);
      texture.setData(image(3, 3, () => BLUE));
      expectColor(stage.draw(scene), [0, 0], [0, 0, 1]);
    });
  });

  describe('transparency', () => {
    const glass = (color) => card(50, 50, paint(color, 0.5));

    it('blends far to near, whatever the order of submission, and stays behind what is opaque', () => {
      const stage = open(SIDE, SIDE);
      const layers = [
        at(xyz(0, 0, 5), glass(rgb(1, 0, 0))),
        at(xyz(0, 0, -5), glass(rgb(0, 1, 0))),
        at(xyz(30, 0, 0), card(40, 40, paint(rgb(0, 0, 1)))),
      ];
      for (const order of [layers, layers.toReversed()]) {
        const picture = stage.draw([new NullIllumination(), ...order]);
        expectColor(picture, [0, 5], [0.5, 0.25, 0]);
        expectColor(picture, [15, 5], [0.5, 0, 0.5]);
      }
    });

    it('sorts again when the camera goes round', () => {
      const stage = open(SIDE, SIDE);
      const layers = [at(xyz(0, 0, 5), glass(rgb(1, 0, 0))), at(xyz(0, 0, -5), glass(rgb(0, 1, 0)))];
      const scene = new qd3d.DisplayGroup([new NullIllumination(), ...layers]);
      expectColor(stage.draw(scene), [0, 5], [0.5, 0.25, 0]);
      stage.view.camera.lookAt(xyz(0, 0, -10));
      expectColor(stage.draw(scene), [0, 5], [0.25, 0.5, 0]);
    });

    it('orders the instances of a large mesh', () => {
      const points = [-20, -20, 0, 20, -20, 0, 0, 20, 0, 25, 25, 0, 25.01, 25, 0, 25, 25.01, 0];
      const triangles = new Uint32Array(3 * 50_001).map((_, i) => (i < 3 ? i : 3 + (i % 3)));
      const mesh = new qd3d.TriMesh({
        points,
        triangles,
        vertexAttributes: { normal: times(18, (i) => +(i % 3 === 2)) },
      });
      const layer = (z, color) => at(xyz(0, 0, z), new qd3d.AttributeSet(paint(color, 0.5)), mesh);
      const picture = draw([new NullIllumination(), layer(5, rgb(1, 0, 0)), layer(-5, rgb(0, 1, 0))]);
      expectColor(picture, [0, 0], [0.5, 0.25, 0]);
    });

    it('multiplies the opacity by the alpha of a texture, and sees through cut-outs', () => {
      const stage = open(SIDE, SIDE);
      const behind = [new NullIllumination(), at(xyz(0, 0, -5), wall(paint(rgb(0, 0, 1))))];
      const faint = shader(image(1, 1, () => ({ ...rgb(1, 0, 0), a: 0.4 })));
      expectColor(stage.draw([...behind, faint, glass(rgb(1))]), [0, 5], [0.2, 0, 0.8]);
      const half = shader(image(8, 8, (x) => ({ ...rgb(1, 0, 0), a: +(x > 0) })));
      const picture = stage.draw([...behind, half, card(50, 50, paint(rgb(1)))]);
      expectColor(picture, [-12, 0], [0, 0, 1]);
      expectColor(picture, [12, 0], [1, 0, 0]);
    });

    it('leaves its alpha in a clear picture', () => {
      const stage = open(SIDE, SIDE, { clearColor: { a: 0, ...rgb(1) } });
      const picture = stage.draw([new NullIllumination(), glass(rgb(1, 0.5, 0))]);
      expectColor(picture, [0, 5], [1, 0.5, 0, 0.5], 2);
      expectColor(picture, [30, 0], [0, 0, 0, 0]);
    });
  });
}
