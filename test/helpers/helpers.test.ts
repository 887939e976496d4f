import { vec3 } from 'gl-matrix';
import * as qd from 'qd3d';
import { describe, expect, it } from 'vitest';
import { arcData, point } from '../support/shapes.js';

const near = ({ x, y, z }) => ({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9), z: expect.closeTo(z, 9) });
const viewOf = (camera) => new qd.View({ drawContext: new qd.PixmapDrawContext({ width: 200, height: 100 }), camera });

describe('colorFromHex', () => {
  it.each([
    ['#ff3300', { r: 1, g: 0.2, b: 0 }],
    [' F30 ', { r: 1, g: 0.2, b: 0 }],
    [0x0033ff, { r: 0, g: 0.2, b: 1 }],
    ['#f303', { r: 1, g: 0.2, b: 0, a: 0.2 }],
    ['#ff330000', { r: 1, g: 0.2, b: 0, a: 0 }],
  ])('reads %s', (hex, color) => expect(qd.colorFromHex(hex)).toStrictEqual(color));

  it.each(['red', '#12345', -1, 1.5, 2 ** 24, null])('refuses %s', (hex) => {
    expect(() => qd.colorFromHex(hex)).toThrow('it must be like "#f80"');
  });
});

describe('a grid and axes', () => {
  it('lie in the plane and have the size that is asked for', () => {
    const grid = qd.groundGrid({ size: 6, divisions: 3, up: 'z' });
    expect([grid.numSegments, new qd.View().bounds(grid)]).toEqual([8, { min: point(-3, -3), max: point(3, 3) }]);
    expect(new qd.View().bounds(qd.groundGrid()).max).toEqual(point(5, 0, 5));
    expect(new qd.View().bounds(qd.coordinateAxes(2))).toEqual({ min: point(0, 0), max: point(2, 2, 2) });
  });
});

describe('a control net', () => {
  it('joins neighbours along rows and columns', () => {
    const surface = qd.Surface.fromPoints([0, 1].map((y) => [0, 1, 2].map((x) => point(x, y))));
    const lines = qd.controlNet(surface, { pointSize: 0 }).objects.at(-1);
    expect([...lines.shape.segments]).toEqual([0, 1, 1, 2, 3, 4, 4, 5, 0, 3, 1, 4, 2, 5]);
  });

  it('shows weighted points at their positions, and a pick names the point', () => {
    const view = viewOf();
    const pick = new qd.WindowPointPick({ point: view.worldToWindow(point(1, 1)), edgeTolerance: 0 });
    const hit = view
      .pick(qd.controlNet(new qd.NURBCurve(arcData())), pick)
      .find(({ object }) => object instanceof qd.PointSet);
    expect([hit.faceIndex, hit.point]).toEqual([1, near(point(1, 1))]);
  });

  it('is refused for a shape that has none', () => {
    expect(() => qd.controlNet(new qd.Box())).toThrow('shape is a Box');
  });
});

describe('dragging in a plane', () => {
  const [from, up] = [point(1, 0.5, -2), point(0, 1, 0)];
  const view = viewOf(new qd.ViewAngleAspectCamera().lookAt([3, 4, 9]));

  it('keeps the point under the pointer and in the plane', () => {
    const [start, to] = [view.worldToWindow(from), qd.dragInPlane(view, from, { x: 30, y: 12 }, up)];
    expect(view.worldToWindow(to)).toMatchObject({ x: expect.closeTo(start.x + 30), y: expect.closeTo(start.y + 12) });
    expect(to.y).toBeCloseTo(0.5, 9);
  });

  it('moves across the line of sight by default', () => {
    const flat = viewOf(new qd.OrthographicCamera({ left: -2, right: 2, bottom: -1, top: 1 }));
    expect(qd.dragInPlane(flat, from, { x: 50, y: 25 })).toEqual(near(point(2, 0, -2)));
  });

  it('gives nothing above the horizon, or for a point behind the camera', () => {
    expect([
      qd.dragInPlane(view, from, { x: 0, y: -90 }, up),
      qd.dragInPlane(view, [6, 8, 18], { x: 1, y: 1 }),
    ]).toEqual([null, null]);
  });
});

it("converts points to and from gl-matrix's vectors", () => {
  expect(qd.fromVec3(vec3.cross(vec3.create(), qd.toVec3(point(1, 0)), qd.toVec3(point(0, 2))))).toEqual(
    point(0, 0, 2),
  );
});

it('says that text and images need a browser', async () => {
  expect(() => qd.textLabel('a', [0, 0, 0])).toThrow('needs a browser');
  await expect(qd.loadTexture('a.png')).rejects.toThrow('needs a browser');
});
