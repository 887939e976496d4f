/** What both renderers must make of styles, strokes, passes and the draw context. */
import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { bitmap, card, image, ring } from '../../../examples/gallery/models.js';
import { at, ball, block, hue, paint, rgb, times, turn, xyz } from '../../../examples/gallery/scene.js';
import { expectColor, grey, pixelAt, SIDE } from './shading-rules.js';

const { AntiAliasStyle, AttributeSet, BackfacingStyle, FillStyle, LineWidthStyle, NullIllumination } = qd3d;
const { Box, Line, Point, PolyLine, Triangle, ViewAngleAspectCamera } = qd3d;

const white = () => [new NullIllumination(), new AttributeSet(paint(rgb(1)))];
const ink = (picture) => picture.bytes.reduce((total, value, i) => total + (i % 4 ? 0 : value / 255), 0);

/** Something of everything, for tests that compare two ways to one picture. */
const medley = () => [
  at(xyz(0, 0), turn('x', 0.9), ring(20, 7, paint(hue(0.1)))),
  at(xyz(8, 5), turn('y', 0.5), new Box({ ...block(25), attributes: paint(hue(0.6), 0.5) })),
  new qd3d.Marker({ position: xyz(-25, 25), bitmap: bitmap(20, 20, (x, y) => x * y > 0) }),
  new LineWidthStyle(3),
  new PolyLine({ vertices: [xyz(-40, -30, 30), xyz(10, 28, 30), xyz(28, -20, -30)] }),
];

export function describeDrawing(open) {
  const draw = (content, viewOptions) => open(SIDE, SIDE, {}, viewOptions).draw(content);

  describe('styles', () => {
    const lights = () => [
      new qd3d.AmbientLight({ brightness: 0.2 }),
      new qd3d.DirectionalLight({ direction: xyz(0, 0, -1), brightness: 0.6 }),
    ];
    const matte = () => card(40, 40, { ...paint(rgb(1)), specularColor: rgb(0) });

    it.each(['vertex', 'pixel'])('draws, removes or flips a back face under %s interpolation', (name) => {
      const stage = open(SIDE, SIDE, {}, { lights: lights() });
      for (const [style, level] of Object.entries({ both: 0.2, remove: 0, flip: 0.8 })) {
        const styles = [new qd3d.InterpolationStyle(name), new BackfacingStyle(style)];
        expectColor(stage.draw([...styles, turn('y', Math.PI), matte()]), [0, 5], grey(level));
        expectColor(stage.draw([...styles, matte()]), [0, 5], grey(0.8));
      }
    });

    it('makes the other side the front under a clockwise orientation', () => {
      const stage = open(SIDE, SIDE, {}, { lights: lights() });
      const styles = [new BackfacingStyle('remove'), new qd3d.OrientationStyle('clockwise')];
      expectColor(stage.draw([...styles, matte()]), [0, 5], grey(0));
      expectColor(stage.draw([...styles, turn('y', Math.PI), matte()]), [0, 5], grey(0.8));
    });

    it('draws only back faces under removeFront', () => {
      const stage = open(SIDE, SIDE, {}, { lights: lights() });
      const styles = [new BackfacingStyle('removeFront'), new qd3d.NullIllumination()];
      expectColor(stage.draw([...styles, matte()]), [0, 5], grey(0));
      expectColor(stage.draw([...styles, turn('y', Math.PI), matte()]), [0, 5], grey(1));
    });

    it('keeps front faces under a camera that mirrors', () => {
      const camera = new qd3d.OrthographicCamera({ left: 30, right: -30, top: 30, bottom: -30 });
      expectColor(draw([new BackfacingStyle('remove'), matte()], { camera, lights: lights() }), [0, 5], grey(0.8));
    });

    it('draws edges or vertices alone, as the wireframe renderer does edges', () => {
      const stage = open(SIDE, SIDE);
      const edges = stage.draw([...white(), new FillStyle('edges'), card(40, 40)]);
      expectColor(edges, [20, 3], grey(1));
      expectColor(edges, [0, 0], grey(0));
      const points = stage.draw([...white(), new FillStyle('points'), card(40, 40)]);
      expectColor(points, [20, 20], grey(1));
      expectColor(points, [20, 3], grey(0));
      stage.view.rendererType = 'wireframe';
      expect(stage.draw([...white(), card(40, 40)]).differing(edges)).toBe(0);
    });

    it('lets a highlight override a colour only where its state is on', () => {
      const shapes = [false, true].map((highlightState, i) =>
        at(xyz(30 * i - 15, 0), card(20, 20, { ...paint(rgb(0, 0, 1)), highlightState })),
      );
      const picture = draw([new NullIllumination(), new qd3d.HighlightStyle(paint(rgb(1, 0, 0))), ...shapes]);
      expectColor(picture, [-15, 3], [0, 0, 1]);
      expectColor(picture, [15, 3], [1, 0, 0]);
    });
  });

  describe('strokes', () => {
    it.each([0.5, 1, 4, 11])('covers the area of a line %f pixels wide, with round caps', (width) => {
      const picture = draw([
        ...white(),
        new LineWidthStyle(width),
        new Line({ vertices: [xyz(-16, -12), xyz(16, 12)] }),
      ]);
      expect(ink(picture) / (40 * width + (Math.PI * width ** 2) / 4)).toBeCloseTo(1, 1);
      expect(picture.where((r) => r > 0 && r < 255).length).toBeGreaterThan(30);
    });

    it('blends a translucent line only once at a join', () => {
      const vertices = [xyz(-25, -15), xyz(0, 15), xyz(25, -15)];
      const picture = draw([new LineWidthStyle(12), new PolyLine({ vertices, attributes: paint(rgb(1), 0.5) })]);
      expect(picture.where((r) => r > 129)).toEqual([]);
      for (const y of [9, 15, 19]) expectColor(picture, [0, y], grey(0.5));
    });

    it('shows a line that lies on a steep surface, and hides one behind it', () => {
      const slope = [...white(), turn('x', -1.45), card(60, 300, paint(rgb(0, 0, 1)))];
      const across = (y, z) => new Line({ vertices: [xyz(-20, y, z), xyz(20, y, z)] });
      const column = (picture) => times(41, (i) => pixelAt(picture, 0, i - 20)[0] / 255).reduce((a, b) => a + b);
      const stage = open(SIDE, SIDE);
      for (const y of [0, 2, 4, 6]) expect(column(stage.draw([...slope, across(y, 0)]))).toBeGreaterThan(0.85);
      expect(column(stage.draw([...slope, across(0, -4)]))).toBe(0);
    });

    it('changes no pixel of a solid when a line is drawn elsewhere', () => {
      const stage = open(SIDE, SIDE);
      const faceAttributes = times(6, (i) => paint(rgb(i % 2)));
      const box = at(xyz(0, 5), turn('x', 0.15), turn('y', 0.2), new Box({ ...block(30), faceAttributes }));
      const alone = stage.draw(box);
      const changed = stage.draw([box, new Line({ vertices: [xyz(-30, -30), xyz(30, -30)] })]).differences(alone);
      expect(changed.findIndex((difference) => difference > 0)).toBeGreaterThanOrEqual(SIDE * 61);
    });

    it('cuts a line and a floor that pass behind the eye', () => {
      const camera = new ViewAngleAspectCamera({ fov: Math.PI / 2 }).lookAt(xyz(0, 0, 10));
      const floor = at(xyz(0, -2), turn('x', -Math.PI / 2), card(200, 200, paint(rgb(0, 0, 1))));
      const rail = new Line({ vertices: [xyz(1, 1, -50), xyz(1, 1, 50)] });
      const picture = draw([...white(), floor, new LineWidthStyle(3), rail], { camera });
      for (const k of [3, 15, 31]) {
        expectColor(picture, [k, k], grey(1));
        expectColor(picture, [-k, -k], [0, 0, 1]);
        expectColor(picture, [-k, k], grey(0));
      }
    });

    it('puts the top left of a marker at its point, plus its offset', () => {
      const pixmap = image(2, 2, (x, y) => rgb(1, +(x > 0), +(y > 0)));
      const picture = draw(new qd3d.PixmapMarker({ position: xyz(4, 6), xOffset: 3, yOffset: -2, pixmap }));
      expect(picture.where((r) => r > 0)).toHaveLength(4);
      expectColor(picture, [7, 8], [1, 0, 1]);
      expectColor(picture, [8, 7], [1, 1, 0]);
    });
  });

  describe('several passes', () => {
    it('asks for the scene again for each sample of an anti-aliased frame', () => {
      const { view, read } = open(SIDE, SIDE);
      let passes = 0;
      view.startRendering();
      do {
        passes++;
        for (const object of [...white(), new AntiAliasStyle({ quality: 1 })]) view.submit(object);
        Triangle.submit({ vertices: [xyz(-30, -20), xyz(30, -20), xyz(30, -17)] }, view);
      } while (view.endRendering() === 'retraverse');
      expect(passes).toBe(16);
      const picture = read();
      expect(ink(picture) / 90).toBeCloseTo(1, 1);
      expect(new Set(times(40, (x) => pixelAt(picture, x - 20, -19)[0])).size).toBeGreaterThan(10);
    });

    it('takes one pass for an ordinary frame', () => {
      const stage = open(SIDE, SIDE);
      stage.draw(medley());
      expect(stage.view.statistics.passes).toBe(1);
    });

    it.each([
      ['plain', [], 1],
      ['anti-aliased', [new AntiAliasStyle({ quality: 0 })], 4],
    ])('draws the same %s picture in tiles', (_, styles, samples) => {
      const whole = open(SIDE, SIDE).draw([...styles, ...medley()]);
      const tiled = open(SIDE, SIDE, { maxTileSize: 24 });
      // Some drivers round a few of the jittered samples differently in a tile. A seam would be far longer.
      expect(tiled.draw([...styles, ...medley()]).differing(whole)).toBeLessThanOrEqual(samples > 1 ? 4 : 0);
      expect(tiled.view.statistics.passes).toBe(9 * samples);
      expect(whole.where((r) => r > 50).length).toBeGreaterThan(800);
    });

    it('starts afresh after a frame that was cancelled half way', () => {
      const content = [new AntiAliasStyle({ quality: 0 }), ...medley()];
      const { view, draw: again } = open(SIDE, SIDE);
      const whole = again(content);
      view.startRendering();
      for (const object of [content[0], card(90, 90)]) view.submit(object);
      expect(view.endRendering()).toBe('retraverse');
      view.cancel();
      expect(view.endRendering()).toBe('cancelled');
      expect(again(content).differing(whole)).toBe(0);
    });
  });

  describe('draw context', () => {
    it('fits the picture to the pane, and leaves the rest of the window alone', () => {
      const stage = open(SIDE, SIDE, { clearColor: rgb(0, 1, 0) });
      stage.draw([]);
      Object.assign(stage.drawContext, { clearColor: rgb(0, 0, 1), pane: { min: xyz(10, 4), max: xyz(30, 44) } });
      const picture = stage.draw([...white(), at(xyz(SIDE / 2, SIDE / 2), card(SIDE, SIDE))]);
      const corners = (pixels) => [pixels[0], pixels.at(-1), pixels.length].flat();
      expect(corners(picture.where((r, g, b) => b === 255))).toEqual([10, 4, 29, 43, 800]);
      expect(corners(picture.where((r) => r === 255))).toEqual([20, 4, 29, 23, 200]);
      expectColor(picture, [30, 0], [0, 1, 0]);
    });

    it.each([{}, { maxTileSize: 24 }])('changes only the pixels under the 1 bits of a mask, with %o', (options) => {
      const stage = open(SIDE, SIDE, { clearColor: rgb(0, 1, 0), ...options });
      stage.draw([]);
      stage.drawContext.pane = { min: xyz(10, 4), max: xyz(60, 60) };
      stage.drawContext.mask = bitmap(30, 40, (x, y) => x > 0 && y > 0);
      const picture = stage.draw([...white(), new AntiAliasStyle({ quality: 0 }), card(99, 99)]);
      const changed = picture.where((r, g, b) => r + b > 0 || g < 255);
      expect([changed[0], changed.at(-1), changed.length].flat()).toEqual([25, 4, 39, 23, 300]);
    });

    it.each([{}, { maxTileSize: 24 }])('draws over the old pixels with no clear colour, with %o', (options) => {
      const stage = open(SIDE, SIDE, options);
      stage.draw([new NullIllumination(), at(xyz(0, 20, 5), card(40, 40, paint(rgb(1, 0, 0))))]);
      stage.drawContext.clearColor = null;
      const glass = card(20, 60, paint(rgb(0, 0, 1), 0.5));
      const picture = stage.draw([new NullIllumination(), new AntiAliasStyle({ quality: 0 }), glass]);
      expectColor(picture, [15, 10], [1, 0, 0]);
      expectColor(picture, [0, 10], [0.5, 0, 0.5]);
      expectColor(picture, [0, -10], [0, 0, 0.5]);
    });
  });

  describe('large scenes', () => {
    it('draws a model a billion units from the origin as it does at the origin', () => {
      const [near, far] = [0, 1e9].map((x) => {
        const stage = open(SIDE, SIDE);
        stage.view.camera.lookAt(xyz(x, 0, 10), xyz(x, 0, 0));
        return stage.draw(new Triangle({ vertices: [xyz(x - 20, -10), xyz(x + 25, -3), xyz(x + 1, 22)] }));
      });
      expect(far.differing(near)).toBe(0);
      expect(ink(near)).toBeGreaterThan(300);
    });

    it('draws a mesh of more than 65,536 vertices', () => {
      const fine = new qd3d.SubdivisionStyle({ method: 'constant', c1: 270, c2: 260 });
      const picture = draw([...white(), fine, new qd3d.Ellipsoid(ball(30))]);
      expect(ink(picture) / (Math.PI * 900)).toBeCloseTo(1, 1);
      expectColor(picture, [0, 29], grey(1), 70);
    });

    it('follows the camera and edits in a crowd of small shapes', () => {
      const stage = open(SIDE, SIDE);
      const place = (i) => xyz(6 * (i % 10) - 27, 6 * Math.floor(i / 10) - 27);
      const points = times(100, (i) => new Point({ point: place(i), attributes: paint(rgb(i / 100, 1, 0)) }));
      const scene = new qd3d.DisplayGroup([new LineWidthStyle(3), ...points]);
      expectColor(stage.draw(scene), [-9, 3], [0.53, 1, 0]);
      stage.view.camera.lookAt(xyz(1, 0, 10), xyz(1, 0, 0), xyz(-1, 0, 0));
      expectColor(stage.draw(scene), [3, 10], [0.53, 1, 0]);
      points[53].attributes = paint(rgb(0, 0, 1));
      expectColor(stage.draw(scene), [3, 10], [0, 0, 1]);
      points[53].set({ point: xyz(1, 0) });
      const picture = stage.draw(scene);
      expectColor(picture, [3, 10], grey(0));
      expectColor(picture, [0, 0], [0, 0, 1]);
    });
  });
}
