/** In both renderers, a shape that is changing must look as it does at rest. */
import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { image } from '../../../examples/gallery/models.js';
import { paint, rgb, times, turn, xyz } from '../../../examples/gallery/scene.js';
import { arcData, homogeneous, randomCurve, randomSurface, seeded, sphereData } from '../../support/shapes.js';
import { SIDE } from './shading-rules.js';

const { NURBCurve, NURBSurface, ScaleTransform, SubdivisionStyle, Surface, TranslateTransform } = qd3d;

const constant = (c1, c2) => new SubdivisionStyle({ method: 'constant', c1, c2 });
const scale = (factor, z = factor) => new ScaleTransform(xyz(factor, factor, z));

/** A roof with a crease along its ridge, from a knot of full multiplicity. */
const roofData = () => ({
  uOrder: 3,
  vOrder: 2,
  numColumns: 5,
  numRows: 2,
  controlPoints: [-1, 1].flatMap((y) => [-1, -0.5, 0, 0.5, 1].map((x) => homogeneous(x, y, 1 - Math.abs(x)))),
  uKnots: [0, 0, 0, 1, 1, 2, 2, 2],
  vKnots: [0, 0, 1, 1],
});

const moved = (data, dx) => ({ ...data, controlPoints: data.controlPoints.map((p) => ({ ...p, x: p.x + dx * p.w })) });

export function describeStreaming(open) {
  /** Returns the pictures of some shapes just after they have moved into place, and once they have come to rest. */
  function bothPictures(state, shapes, viewOptions) {
    const { view, draw } = open(SIDE, SIDE, {}, viewOptions);
    const scene = (dx) => () => {
      for (const object of state) view.submit(object);
      for (const data of shapes) (data.order ? NURBCurve : NURBSurface).submit(moved(data, dx), view);
    };
    for (const dx of [2, 1]) view.render(scene(dx));
    const streamed = draw(scene(0));
    expect(view.statistics.meshesBuilt).toBe(0);
    for (let frame = 0; frame < 4; frame++) view.render(scene(0));
    const cached = draw(scene(0));
    expect(view.statistics.meshesBuilt).toBe(shapes.length);
    expect(cached.where((r, g, b) => r + g + b > 0).length).toBeGreaterThan(30);
    return { streamed, cached };
  }

  describe('a streamed shape', () => {
    const random = seeded(3);
    const surface = (uOrder, vOrder) => randomSurface(random, uOrder, vOrder).toJSON();
    const curve = (order) => randomCurve(random, order).toJSON();
    const red = { attributes: paint(rgb(1, 0.2, 0.1)) };
    const texture = () =>
      new qd3d.TextureShader({ texture: new qd3d.PixmapTexture(image(8, 8, (x, y) => rgb(x * x, y * y, 0.5))) });
    const saddle = Surface.fromPoints([-1, 0, 1].map((y) => [-1, 0, 1].map((x) => xyz(x, y, x * y)))).toJSON();
    const far = xyz(3e8, -2e8, 1e8);

    it.each([
      ['with poles', [turn('x', 0.5), scale(25)], [sphereData()]],
      ['with a crease', [turn('x', 0.5), scale(20)], [roofData()]],
      ['of uneven knots and weights', [scale(7)], [surface(3, 5), { ...surface(3, 5), ...red }]],
      ['as curves', [new qd3d.LineWidthStyle(3), scale(7)], [curve(3), { ...curve(3), ...red }, curve(7), arcData()]],
      ['mirrored, without back faces', [new qd3d.BackfacingStyle('remove'), scale(25, -9)], [sphereData()]],
      ['textured', [texture(), turn('x', 1), scale(25)], [sphereData()]],
      ['translucent', [turn('x', 1), scale(25)], [{ ...sphereData(), attributes: paint(rgb(1), 0.5) }]],
      ['flat', [new qd3d.InterpolationStyle('flat'), turn('x', 0.5), scale(20)], [roofData()]],
      ['as edges', [new qd3d.FillStyle('edges'), turn('x', 0.5), scale(25)], [saddle]],
      ['as points', [new qd3d.FillStyle('points'), turn('x', 0.5), scale(25)], [saddle]],
      [
        'highlighted',
        [new qd3d.HighlightStyle(red.attributes), new qd3d.AttributeSet({ highlightState: true }), scale(20)],
        [roofData()],
      ],
    ])('is drawn with the same vertices under constant subdivision, %s', (name, state, shapes) => {
      const { streamed, cached } = bothPictures([constant(4, 3), ...state], shapes);
      // A pixel whose centre is on an edge may fall to either side, and crossing lines may blend in either order.
      // Where two edges meet, the fringe of a mesh may be blended once rather than twice.
      expect(streamed.differing(cached, name === 'as edges' ? 64 : 12)).toBeLessThan(10);
    });

    it('does not jitter far from the origin', () => {
      const camera = new qd3d.ViewAngleAspectCamera().lookAt({ ...far, z: far.z + 4 }, far);
      const { streamed, cached } = bothPictures([constant(4)], [sphereData(1, far)], { camera });
      expect(streamed.differing(cached, 12)).toBeLessThan(4);
    });

    it.each([
      ['screen', 20],
      ['screenTolerance', 0.5],
      ['world', 10],
      ['worldTolerance', 0.3],
    ])('does not pop when it comes to rest under %s', (method, c1) => {
      const state = [new SubdivisionStyle({ method, c1 }), turn('x', 0.5), scale(25)];
      const { streamed, cached } = bothPictures(state, [sphereData()]);
      // Only the outline may differ, which is 157 pixels long and moves by less than half a pixel.
      expect(streamed.differing(cached, 40)).toBeLessThan(80);
    });

    it.each([
      ['all of them move', () => true],
      ['only one moves', (index) => index === 1],
    ])('leaves no crack between patches when %s', (_, isMoving) => {
      const { view, draw } = open(SIDE, SIDE);
      // The borders bend strongly, and each patch bulges by a different amount.
      const patch = (index, bulge) =>
        Surface.fromPoints(
          times(4, (row) =>
            times(4, (column) => {
              const isInner = row % 3 !== 0 && column % 3 !== 0;
              const x = 30 * (index + column / 3) - 45 + [0, 25, -20, 0][row];
              return xyz(x, 28 * row - 42, isInner ? bulge * index ** 2 : 0);
            }),
          ),
        );
      const state = [new qd3d.NullIllumination(), new SubdivisionStyle({ method: 'screenTolerance', c1: 2 })];
      for (const bulge of [0, 10, 20, 30, ...times(6, () => 40)]) {
        const picture = draw(() => {
          for (const object of [...state, new TranslateTransform(xyz(0.3, 0))]) view.submit(object);
          for (let index = 0; index < 3; index++) NURBSurface.submit(patch(index, isMoving(index) ? bulge : 0), view);
        });
        expect(picture.where((r) => r < 200).filter(([x]) => Math.abs(x - SIDE / 2) < 28)).toEqual([]);
      }
    });
  });

  describe('hundreds of small shapes that move in immediate mode', () => {
    const { Line, Point, Polygon, PolyLine, Triangle } = qd3d;
    const SQUARE = [xyz(0, 0, 0), xyz(3, 0, 1), xyz(3, 3, 2), xyz(0, 3, 1)];
    const DART = [xyz(0, 0), xyz(3, 0), xyz(3, 3), xyz(2, 1)];
    const bare = (point) => point;
    const colored = (point, i) => ({ point, attributes: { diffuseColor: rgb(i & 1, 1 - i / 4, 0.5) } });
    const smooth = (point, i) => ({ point, attributes: new qd3d.AttributeSet({ normal: xyz(i - 1, 1, 2) }) });
    const mapped = (point, i) => ({ ...point, attributes: { surfaceUV: { u: i / 3, v: i & 1 } } });
    const texture = new qd3d.TextureShader({ texture: new qd3d.PixmapTexture(image(8, 8, (x, y) => rgb(x, y, 0.5))) });
    const mirror = new ScaleTransform(xyz(-1, 1, 3));
    const [oneSided, culled] = ['both', 'remove'].map((style) => new qd3d.BackfacingStyle(style));

    it.each([
      ['triangles', Triangle, SQUARE.slice(1), bare, []],
      ['triangles with colours', Triangle, SQUARE.slice(1), colored, []],
      ['mirrored triangles with normals', Triangle, SQUARE.slice(1), smooth, [mirror, oneSided]],
      ['mirrored polygons without back faces', Polygon, SQUARE, bare, [mirror, culled]],
      ['clockwise polygons', Polygon, SQUARE.toReversed(), bare, [new qd3d.OrientationStyle('clockwise'), culled]],
      ['textured polygons', Polygon, SQUARE, mapped, [texture]],
      ['flat polygons', Polygon, SQUARE, colored, [new qd3d.InterpolationStyle('flat')]],
      ['concave polygons', Polygon, DART, bare, [], 324],
      ['lines', Line, SQUARE.slice(2), colored, []],
      ['polylines', PolyLine, SQUARE.slice(1), bare, []],
      ['points', Point, SQUARE, bare, []],
    ])('look as they do at rest: %s', (_, Kind, corners, vertexOf, state, meshesBuilt = 0) => {
      const scene = (dx) => (view) => {
        for (const object of [turn('x', 0.3), ...state]) view.submit(object);
        for (let i = 0; i < 18 * 18; i++) {
          const [left, top] = [3.5 * (i % 18) - 31.3 + dx, 3.5 * Math.floor(i / 18) - 31.4];
          const vertices = corners.map(({ x, y, z }, k) => vertexOf(xyz(x + left, y + top, z), k));
          const attributes = { diffuseColor: rgb(1, (i % 3) / 2, 0.2) };
          Kind.submit(Kind === Point ? { point: vertices[0], attributes } : { vertices, attributes }, view);
        }
      };
      const still = open(SIDE, SIDE).draw(scene(0));
      const { view, draw } = open(SIDE, SIDE);
      for (const dx of [0.3, 0.2, 0.1]) view.render(scene(dx));
      const moving = draw(scene(0));
      expect(view.statistics).toMatchObject({ meshesBuilt, instances: 324 });
      expect(still.where((r, g, b) => r + g + b > 60).length).toBeGreaterThan(300);
      expect(moving.differing(still, 24)).toBeLessThan(10);
    });
  });
}
