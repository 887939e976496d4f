/** What both renderers must make of depth: its precision, ties, lines in surfaces and the depth style. */
import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { card } from '../../../examples/gallery/models.js';
import { at, ball, block, paint, rgb, times, turn, xyz } from '../../../examples/gallery/scene.js';
import { pixelAt, SIDE } from './shading-rules.js';

const { Box, DepthStyle, DisplayGroup, Line, LineWidthStyle, NullIllumination, ViewAngleAspectCamera } = qd3d;

const RED = paint(rgb(1, 0, 0));
const BLUE = paint(rgb(0, 0, 1));
const GREEN = paint(rgb(0, 1, 0));
const reds = (picture) => picture.where((r) => r > 0).length;
const blueness = (picture) => picture.bytes.reduce((total, value, i) => total + (i % 4 === 2 ? value / 255 : 0), 0);
const perspective = (hither, yon, eye = xyz(0, 0, 31)) =>
  new ViewAngleAspectCamera({ range: { hither, yon } }).lookAt(eye);

/** A ball of flat triangles, with so many meridians and half as many parallels. */
function facetedBall(count) {
  const points = times((count + 1) * (count / 2 + 1), (i) => {
    const [u, v] = [i % (count + 1), Math.floor(i / (count + 1))].map((step) => (2 * Math.PI * step) / count);
    return [28 * Math.sin(v) * Math.cos(u), 28 * Math.cos(v), 28 * Math.sin(v) * Math.sin(u)];
  }).flat();
  const triangles = times((count * count) / 2, (cell) => {
    const i = cell + Math.floor(cell / count);
    return [i, i + 1, i + count + 2, i, i + count + 2, i + count + 1];
  }).flat();
  return new qd3d.TriMesh({ points, triangles });
}

/** A staircase that rises along x, with a tread in each plane z = 0, 1, 2 and so on. */
function stairs(steps, attributes) {
  const points = times(2 * steps, (i) => [-20, 20].flatMap((y) => [20 * ((i + 1) >> 1), y, i >> 1])).flat();
  const triangles = times(2 * steps - 1, (i) => [0, 2, 3, 0, 3, 1].map((k) => 2 * i + k)).flat();
  return new qd3d.TriMesh({ points, triangles, attributes });
}

export function describeDepth(open) {
  /** Opens a view in which nothing is lit. */
  function unlit(camera) {
    const { view, draw } = open(SIDE, SIDE, {}, camera && { camera });
    return { view, draw: (...content) => draw([new NullIllumination(), ...content]) };
  }

  describe('depth precision', () => {
    // The hidden face is submitted last, so that it would win a tie.
    const faces = () => at(xyz(0, 0), turn('y', 0.3), card(12, 12, BLUE), at(xyz(0, 0, -0.02), card(10, 10, RED)));
    const parallel = (yon) =>
      new qd3d.OrthographicCamera({ left: -9, right: 9, top: 9, bottom: -9, range: { hither: -1e9, yon } });

    it.each([
      ['a tiny hither', perspective(0.001, 1000)],
      ['an infinite yon', perspective(1e-6, Infinity)],
      ['a deep parallel range', parallel(1e9)],
      ['an infinite parallel range', parallel(Infinity)],
    ])('separates close faces under %s', (_, camera) => {
      const picture = unlit(camera).draw(faces());
      expect(pixelAt(picture, 0, 0)).toEqual([0, 0, 255, 255]);
      expect(reds(picture)).toBe(0);
    });

    it('separates them from inside a room, and leaves no crack in its walls', () => {
      const room = new Box({ ...block(20, 20, 200), attributes: GREEN });
      const speck = at(xyz(-0.001, 0, 30.995), card(0.0005, 0.0005, paint(rgb(0, 1, 1))));
      const picture = unlit(perspective(0.001, 1000)).draw(speck, faces(), room);
      expect(reds(picture)).toBe(0);
      expect(picture.where((_, g, b) => g + b < 250)).toEqual([]);
      expect(pixelAt(picture, -16, 0)).toEqual([0, 255, 255, 255]);
    });

    it('still clips at hither and yon', () => {
      const cards = [11.1, 10.9, -8.9, -9.1].map((z, i) => at(xyz((i - 1.5) * 0.2 * (31 - z), 0, z), card(2, 2, BLUE)));
      const picture = unlit(perspective(20, 40)).draw(...cards);
      expect([-24, -8, 8, 24].map((x) => pixelAt(picture, x, 0)[2])).toEqual([0, 255, 255, 0]);
    });
  });

  describe('coplanar faces', () => {
    const shiny = { ...BLUE, specularControl: 9 };
    const aside = (...objects) => at(xyz(-10, 10), new qd3d.ScaleTransform(xyz(0.02, 0.02, 0.02)), ...objects);

    it.each([
      ['alone', () => []],
      ['after another instance of the later one', () => [aside(card(10, 10, shiny))]],
      ['among shapes that are merged', () => [aside(card(10, 10, shiny), ...times(40, (i) => card(i + 1, 3, GREEN)))]],
      ['among hundreds of shapes', () => times(300, (i) => aside(at(xyz(0, 0, i), card(10, 10, shiny))))],
    ])('go to the later one %s', (_, others) => {
      const { draw } = unlit(perspective(0.1, 1000));
      for (const angle of [0, 0.4, 1.1]) {
        const tilted = (...objects) => at(xyz(0, 0), turn('x', angle), turn('y', angle / 2), ...objects);
        expect(reds(draw(...others(), tilted(card(10, 10, RED), card(10, 10, shiny))))).toBe(0);
        expect(
          reds(draw(...others(), tilted(at(xyz(0, 0), turn('z', 0.5), card(6, 6, RED)), card(10, 10, shiny)))),
        ).toBe(0);
      }
    });

    it('stack in order on the face of a box', () => {
      const { draw } = unlit(perspective(0.1, 1000, xyz(14, 9, 25)));
      const decal = (side, color) => at(xyz(0, 0, 6), turn('z', side), card(side, side, color));
      const picture = draw(new Box({ ...block(12), attributes: GREEN }), decal(7, RED), decal(4, BLUE));
      expect(blueness(picture)).toBeCloseTo(blueness(draw(decal(4, BLUE))), 0);
      expect(reds(picture)).toBe(reds(draw(decal(7, RED), new DepthStyle({ test: false }), decal(4, BLUE))));
    });

    it('go to the later one on a mesh of thousands of planes, in the picture and in a pick', () => {
      const { view, draw } = unlit();
      const pick = new qd3d.WindowPointPick({ point: { x: 32.5, y: 32.5 }, maxHits: 1 });
      const pose = [turn('x', 0.6), turn('y', 0.3), new qd3d.TranslateTransform(xyz(-110, 0, -5))];
      const [steps, decal] = [stairs(1500, RED), card(12, 12, BLUE)];
      const placed = at(xyz(110, 0, 5), turn('z', 0.4), decal);
      expect(blueness(draw(...pose, steps, placed))).toBeCloseTo(blueness(draw(...pose, placed)), 0);
      expect(view.pick([...pose, steps, placed], pick)[0].object).toBe(decal);
      expect(blueness(draw(...pose, placed, steps))).toBe(0);
      expect(view.pick([...pose, placed, steps], pick)[0].object).toBe(steps);
    });

    it('go to the later of two copies of a curved shape', () => {
      const copy = (color) => new qd3d.Ellipsoid({ ...ball(25), attributes: color });
      const aside = at(xyz(0, 0, -90), new qd3d.ScaleTransform(xyz(0.99, 0.99, 0.99)), copy(shiny));
      const picture = unlit().draw(aside, copy(RED), copy(shiny));
      // Multisampling lets single samples of hidden triangles through at the outline.
      expect(picture.where((r) => r > 0).filter(([x, y]) => Math.hypot(x - 32, y - 32) < 23)).toEqual([]);
    });

    it('keep a decal in front while it moves in a large scene', () => {
      const { draw } = unlit();
      const move = new qd3d.TranslateTransform(xyz(0, 0));
      const scene = at(
        xyz(-110, 0, -5),
        stairs(50_000, RED),
        at(xyz(110, 0, 5), move, turn('z', 0.4), card(8, 8, BLUE)),
      );
      for (let frame = 0; frame < 3; frame++) {
        move.set(xyz(0, frame));
        const picture = draw(turn('x', 0.6), turn('y', 0.3), scene);
        for (const x of [-1, 0, 1]) expect(pixelAt(picture, x, frame + x)).toEqual([0, 0, 255, 255]);
      }
    });

    it('are ordered among the instances of one mesh', () => {
      const square = card(6, 6);
      const copy = (x, angle, color) => at(xyz(x, 0), turn('z', angle), new qd3d.AttributeSet(color), square);
      const pairs = [-9, 9].flatMap((x) => [
        copy(x, 0.7, RED),
        at(xyz(0, 0), new qd3d.ScaleTransform(xyz(1, 2, 1)), copy(x, 0, BLUE)),
      ]);
      const picture = unlit().draw(turn('x', 0.6), turn('y', 0.3), ...pairs);
      for (const x of [-10, -9, -8, 8, 9, 10]) expect(pixelAt(picture, x, Math.round(x / 6))).toEqual([0, 0, 255, 255]);
    });

    it('stay in order while another instance moves', () => {
      const { draw } = unlit();
      const [square, move] = [card(20, 20), new qd3d.TranslateTransform(xyz(0, 0))];
      const copy = (color, ...transforms) => new DisplayGroup([...transforms, new qd3d.AttributeSet(color), square]);
      const specks = times(6000, (i) =>
        copy(GREEN, new qd3d.TranslateTransform(xyz(i / 400 - 11, 20, 0)), new qd3d.ScaleTransform(xyz(1e-4, 1e-4, 1))),
      );
      const scene = new DisplayGroup([
        turn('y', 0.1),
        copy(RED, turn('z', 0.5)),
        copy(BLUE),
        ...specks,
        copy(GREEN, move),
      ]);
      for (let frame = 0; frame < 4; frame++) {
        move.set(xyz(25, 20 - 12 * frame, 1));
        const picture = draw(scene);
        for (const x of [-6, 0, 6]) expect(pixelAt(picture, x, x)).toEqual([0, 0, 255, 255]);
        expect(pixelAt(picture, 25, 20 - 12 * frame)).toEqual([0, 255, 0, 255]);
      }
    });

    describe('of shapes that change in every frame', () => {
      const corners = (half, x = 0) => [
        xyz(x - half, -half),
        xyz(x + half, -half),
        xyz(x + half, half),
        xyz(x - half, half),
      ];
      const polygon = (half, x, attributes) => (view) =>
        qd3d.Polygon.submit({ vertices: corners(half, x), attributes }, view);
      /** A square of 3 × 3 spans. Its inner control points slide within its plane, and its last row is raised by `lift`. */
      const patch =
        (half, x, attributes, lift = 0) =>
        (view, frame) => {
          const controlPoints = times(25, (i) => {
            const [column, row] = [i % 5, Math.floor(i / 5)];
            const slide = column === 2 ? Math.sin(frame + row) / 10 : 0;
            return { x: x + half * (column / 2 - 1 + slide), y: half * (row / 2 - 1), z: row === 4 ? lift : 0, w: 1 };
          });
          const knots = [0, 0, 0, 1, 2, 3, 3, 3];
          const net = { uOrder: 3, vOrder: 3, numColumns: 5, numRows: 5, uKnots: knots, vKnots: knots };
          qd3d.NURBSurface.submit({ ...net, controlPoints, attributes }, view);
        };
      /** Triangles that turn in every frame, behind the others and so small that they hardly show. */
      const specks = (count) => (view, frame) => {
        for (let i = 0; i < count(frame); i++) {
          const [x, y, z] = [(i % 40) / 100, Math.floor(i / 40) / 100, -30];
          const vertices = [
            xyz(x, y, z),
            xyz(x + 0.1, y, z + Math.sin(i + frame) / 10),
            xyz(x, y + 0.1, z + Math.cos(i) / 10),
          ];
          qd3d.Triangle.submit({ vertices, attributes: i % 2 ? GREEN : RED }, view);
        }
      };
      const object = (shape) => (view) => view.submit(shape);
      const [floor, decal, bigFloor] = [
        card(44, 44, RED),
        card(14, 14, BLUE),
        at(xyz(-110, 0, -5), stairs(20_000, RED)),
      ];
      const sliding = (make, attributes) => (view, frame) => make(7, Math.sin(frame), attributes)(view, frame);
      const many = specks(() => 5000);
      const resting = (submit) => (view, frame) => submit(view, Math.min(frame, 3));

      it('go to a decal within 20 frames of its appearing among 1,000 moving triangles', () => {
        const { view, draw } = open(SIDE, SIDE);
        const setUp = [new NullIllumination(), turn('x', 0.6), turn('y', 0.3)];
        let picture;
        for (let frame = 0; frame < 100; frame++) {
          picture = draw(() => {
            for (const each of setUp) view.submit(each);
            specks(() => 1000)(view, frame);
            polygon(22, 0, RED)(view);
            if (frame >= 80) polygon(7, 0, BLUE)(view);
          });
        }
        for (const x of [-3, 0, 3])
          for (const y of [-3, 0, 3]) expect(pixelAt(picture, x, y)).toEqual([0, 0, 255, 255]);
      });

      it.each([
        ['a streamed surface on a mesh', [object(floor), sliding(patch, BLUE)]],
        ['a mesh on a streamed surface', [patch(22, 0, RED), object(decal)]],
        ['a mesh on the flat part of a streamed surface', [patch(44, 0, RED, -20), object(decal)]],
        ['two streamed surfaces', [patch(7, 40, shiny), patch(22, 0, RED), sliding(patch, shiny)]],
        ['two merged polygons', [many, polygon(22, 0, RED), sliding(polygon, BLUE)]],
        ['a merged polygon on a mesh', [many, object(floor), sliding(polygon, BLUE)]],
        ['a mesh on a merged polygon', [many, polygon(22, 0, RED), object(decal)]],
        ['a streamed surface on a merged polygon', [many, polygon(22, 0, RED), sliding(patch, BLUE)]],
        [
          'merged polygons while others come and go',
          [specks((frame) => 5000 + 7 * frame), polygon(22, 0, RED), polygon(7, 0, BLUE)],
        ],
        [
          'a polygon with new vertices on a large mesh',
          [object(bigFloor), (view, frame) => polygon(3, Math.sin(frame) / 2, BLUE)(view)],
        ],
        [
          'a surface that comes to rest on a large mesh',
          [object(bigFloor), resting((view, frame) => patch(3, 0, BLUE)(view, frame))],
        ],
      ])('go to the later one for %s', (_, submissions) => {
        const { view, draw } = open(SIDE, SIDE);
        const setUp = [new NullIllumination(), turn('x', 0.6), turn('y', 0.3)];
        for (let frame = 0; frame < 12; frame++) {
          const picture = draw(() => {
            for (const each of setUp) view.submit(each);
            for (const submit of submissions) submit(view, frame);
          });
          const middle = times(9, (i) => pixelAt(picture, (i % 3) - 1, Math.floor(i / 3) - 1));
          expect(middle, `frame ${frame}`).toEqual(times(9, () => [0, 0, 255, 255]));
        }
      });
    });

    it('take no more draw calls', () => {
      const { view, draw } = unlit();
      const square = card(4, 4);
      const tile = (i) =>
        at(xyz(3 * (i % 5), 3 * Math.floor(i / 5)), new qd3d.AttributeSet(i % 2 ? RED : BLUE), square);
      draw(turn('z', 0.5), ...times(25, tile));
      expect(view.statistics.drawCalls).toBe(1);
    });
  });

  describe('lines and surfaces', () => {
    const line = (z, width) => [
      new LineWidthStyle(width),
      new Line({ vertices: [xyz(-15, -6, z), xyz(15, 6, z)], attributes: BLUE }),
    ];

    it.each([1, 3, 12])('shows the whole of a line %d wide in a slanted surface', (width) => {
      const { draw } = unlit();
      for (const angle of [0, 0.7, 1.2]) {
        const alone = blueness(draw(turn('x', angle), ...line(0, width)));
        expect(blueness(draw(turn('x', angle), card(60, 90, RED), ...line(0, width)))).toBeGreaterThan(0.97 * alone);
      }
    });

    it.each([1, 3, 12])(
      'hides a line or a point %d wide a quarter of a pixel behind a surface at any slant',
      (width) => {
        const dot = at(xyz(5, 9, -0.25), new qd3d.Point({ point: xyz(0, 0), attributes: BLUE }));
        const { draw } = unlit();
        for (const angle of [0, 0.3, 1, 1.45]) {
          const scene = [turn('z', 0.4), turn('x', angle), card(90, 900, RED), ...line(-0.25, width), dot];
          expect(blueness(draw(...scene))).toBe(0);
        }
      },
    );

    it('hides a grid 0.02 under a slab, and shows the whole of one on it', () => {
      const { view, draw } = unlit(perspective(0.1, 100));
      const rules = times(9, (i) => [i / 2 - 2, 0, -2, i / 2 - 2, 0, 2, -2, 0, i / 2 - 2, 2, 0, i / 2 - 2]).flat();
      const grid = new qd3d.LineSet({ points: rules, segments: times(36, (i) => i), attributes: BLUE });
      const slab = (y) => at(xyz(0, y), new Box({ ...block(6, 0.01, 6), attributes: RED }));
      for (const height of [1.5, 3, 6]) {
        view.camera.lookAt(xyz(2, height, 5));
        expect(blueness(draw(slab(0.025), grid))).toBe(0);
        expect(blueness(draw(slab(-0.005), grid))).toBeGreaterThan(0.98 * blueness(draw(grid)));
      }
    });

    it.each([
      ['the edges of a box', () => new Box(block(30))],
      ['the corners of a room', () => new Box(block(30)), 'removeFront'],
      ['the edges of a faceted ball', () => facetedBall(24)],
    ])('shows wide lines in %s', (_, solid, backfacing = 'remove') => {
      const { draw } = unlit();
      const pose = [turn('x', 0.5), turn('y', 0.6), new qd3d.BackfacingStyle(backfacing), new LineWidthStyle(3)];
      const edges = [new qd3d.AttributeSet(BLUE), new qd3d.FillStyle('edges'), solid()];
      const shown = blueness(draw(...pose, new qd3d.AttributeSet(RED), solid(), ...edges));
      expect(shown).toBeGreaterThan(0.98 * blueness(draw(...pose, ...edges)));
    });

    it('shows a line and a decal on a floor that reaches far beyond the picture', () => {
      const { view, draw } = unlit(perspective(0.1, 1000));
      const marks = [card(1, 1, BLUE), new Line({ vertices: [xyz(-9, 0.8), xyz(9, 0.9)], attributes: BLUE })];
      for (let i = 0; i < 8; i++) {
        view.camera.lookAt(xyz(4 * Math.cos(i), 4 * Math.sin(i), 2), xyz(0, 0), xyz(0, 0, 1));
        expect(blueness(draw(card(200, 200, RED), ...marks))).toBeGreaterThan(0.98 * blueness(draw(...marks)));
      }
    });

    it('shows the whole of a point in a steep surface', () => {
      const { draw } = unlit();
      const dot = [new LineWidthStyle(9), new qd3d.Point({ point: xyz(0.3, 0.4), attributes: BLUE })];
      const shown = blueness(draw(turn('x', 1.4), card(60, 300, RED), ...dot));
      expect(shown).toBeGreaterThan(0.99 * blueness(draw(turn('x', 1.4), ...dot)));
    });

    it('shows the ends of lines that run down a slope', () => {
      const { draw } = unlit(perspective(1, 1000, xyz(20, -50, 35)));
      const dashes = times(
        6,
        (i) => new Line({ vertices: [xyz(4 * i - 10, -9), xyz(4 * i - 10, 9)], attributes: BLUE }),
      );
      expect(blueness(draw(card(60, 90, RED), ...dashes))).toBeGreaterThan(0.97 * blueness(draw(...dashes)));
    });

    it('shows a curve in a curved surface', () => {
      const { draw } = unlit();
      const circle = new qd3d.Ellipse({
        origin: xyz(0, 0, 24),
        majorRadius: xyz(18, 0),
        minorRadius: xyz(0, 18),
        attributes: BLUE,
      });
      expect(blueness(draw(new qd3d.Ellipsoid({ ...ball(30), attributes: RED }), circle))).toBeGreaterThan(
        0.97 * blueness(draw(circle)),
      );
    });
  });

  describe.each([
    ['parallel', () => undefined],
    ['perspective', () => perspective(1, 1000, xyz(0, 0, 78))],
  ])('the depth style in a %s view', (_, camera) => {
    const styled = (data, z, ...objects) => new DisplayGroup([new DepthStyle(data), at(xyz(0, 0, z), ...objects)]);
    const center = new qd3d.WindowPointPick({ point: { x: 32.5, y: 32.5 }, sort: 'nearToFar', maxHits: 1 });

    it.each([
      [{ bias: 1 }, 0, true],
      [{ bias: 3 }, -2, true],
      [{ bias: 3 }, -4, false],
      [{ bias: 1000 }, -4, true],
      [{ test: false }, -90, true],
    ])('with %o at %d, and picks agree', (data, z, isInFront) => {
      const { view, draw } = unlit(camera());
      const wall = card(50, 50, RED);
      const line = new Line({ vertices: [xyz(-9, 0), xyz(9, 0)], attributes: BLUE });
      for (const shape of [card(20, 20, BLUE), line, card(20, 20, paint(rgb(0, 0, 1), 0.9))]) {
        for (const scene of [
          [styled(data, z, shape), wall],
          [wall, styled(data, z, shape)],
        ]) {
          expect(pixelAt(draw(...scene), 0, 0)[2] > 200).toBe(isInFront);
          expect(view.pick(scene, center)[0].object).toBe(isInFront ? shape : wall);
        }
      }
    });

    it('lets shapes without the test hide each other, and covers translucent ones', () => {
      const handles = styled({ test: false }, -20, card(20, 20, BLUE), at(xyz(0, 0, -5), card(20, 20, RED)));
      expect(pixelAt(unlit(camera()).draw(handles, card(50, 50, paint(rgb(1), 0.5))), 0, 0)).toEqual([0, 0, 255, 255]);
    });
  });
}
