import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { Recorder } from '../../../support/recorder.js';
import { distance, point, seeded } from '../../../support/shapes.js';
import { expectAt, triangleAt } from '../pick/scenes.js';

const { frameScene, Point, PolyLine, View } = qd3d;

const plane = { viewPlane: 2, halfWidthAtViewPlane: 1, halfHeightAtViewPlane: 1, centerXOnViewPlane: 0.4 };
const viewPort = { origin: { x: -0.5, y: 0.9 }, width: 1, height: 0.8 };
const CAMERAS = [
  ['a perspective camera', () => new qd3d.ViewAngleAspectCamera()],
  ['one with an aspect ratio of its own', () => new qd3d.ViewAngleAspectCamera({ fov: 0.4, aspectRatioXToY: 3 })],
  ['an off-axis camera', () => new qd3d.ViewPlaneCamera(plane)],
  ['an orthographic camera', () => new qd3d.OrthographicCamera({ left: 0, right: 9, top: 1, bottom: -2 })],
  ['a camera with a viewport', () => new qd3d.ViewAngleAspectCamera({ viewPort })],
  [
    'an orthographic one with a viewport',
    () => new qd3d.OrthographicCamera({ left: 0, right: 9, top: 1, bottom: -2, viewPort }),
  ],
];

/** Returns the extent of points toward the sides of the pane, which are at 1. They must lie between hither and yon. */
function fillOf(view, points) {
  const m = view.getWorldToFrustum();
  const seen = points.map(({ x, y, z }) => {
    const image = (row) => x * m[row] + y * m[4 + row] + z * m[8 + row] + m[12 + row];
    return [0, 1, 2].map((row) => image(row) / image(3));
  });
  expect(seen.filter(([, , z]) => !(z < 0 && z > -1))).toEqual([]);
  return Math.max(...seen.flatMap(([x, y]) => [Math.abs(x), Math.abs(y)]));
}

describe.each(CAMERAS)('framing with %s', (_, makeCamera) => {
  const random = seeded(1);
  const cloud = (size) =>
    Array.from({ length: 30 }, () => point(size * (50 + 3 * random()), size * random(), 2 * size * random()));
  const randomDirection = () => point(random() - 0.5, random() - 0.5, random() - 0.5);

  it('fills the pane up to the margin, at any size and from any side', () => {
    for (const [width, height, size] of [
      [800, 600, 1],
      [200, 900, 1e-6],
      [900, 100, 1e6],
    ]) {
      for (const direction of [undefined, point(0, -1, 0), randomDirection()]) {
        const [view, vertices] = [
          new View({ drawContext: new Recorder(width, height), camera: makeCamera() }),
          cloud(size),
        ];
        expect(frameScene(view, new PolyLine({ vertices }), { direction, margin: 0.1 })).toBe(true);
        expect(fillOf(view, vertices)).toBeCloseTo(0.8, 6);
      }
    }
  });

  it('gives a lone point, and a line seen end on, a usable camera', () => {
    for (const points of [[point(0, 0)], [point(1e9, 2)], [point(0, 0), point(0, 0, 5)]]) {
      const view = new View({ drawContext: new Recorder(), camera: makeCamera() });
      frameScene(
        view,
        points.map((point) => new Point({ point })),
      );
      expect(fillOf(view, points)).toBeLessThan(0.91);
    }
  });

  it('keeps everything in the pane through an orbit, when fitting the sphere', () => {
    const [view, vertices] = [new View({ drawContext: new Recorder(), camera: makeCamera() }), cloud(1)];
    frameScene(view, new PolyLine({ vertices }), { fit: 'sphere' });
    const { cameraLocation, pointOfInterest: pivot } = view.camera.data.placement;
    const isCentred = !(view.camera instanceof qd3d.ViewPlaneCamera) && view.camera.data.viewPort.width === 2;
    expect(fillOf(view, vertices)).toBeLessThanOrEqual(0.9);
    for (let i = 0; isCentred && i < 30; i++) {
      const way = randomDirection();
      const step = distance(cameraLocation, pivot) / distance(way, point(0, 0));
      view.camera.lookAt(point(pivot.x + step * way.x, pivot.y + step * way.y, pivot.z + step * way.z));
      expect(fillOf(view, vertices)).toBeLessThanOrEqual(0.9 + 1e-9);
    }
  });
});

describe('framing', () => {
  it('stands where a ball just fills the angle of view, without a draw context too', () => {
    const view = new View({ camera: new qd3d.ViewAngleAspectCamera({ fov: Math.PI / 3 }) });
    frameScene(view, new qd3d.Ellipsoid({ origin: point(1, 2, 3) }), { margin: 0 });
    expectAt(view.camera.data.placement.cameraLocation, point(1, 2, 5), 1e-9);
    expectAt(view.camera.data.placement.pointOfInterest, point(1, 2, 3), 1e-9);
  });

  it('leaves the camera alone if there is nothing to frame, or the input is bad', () => {
    const view = new View();
    const before = view.camera.getData();
    expect([frameScene(view, []), frameScene(view, [], { fit: 'sphere' })]).toEqual([false, false]);
    for (const options of [{ margin: 0.5 }, { fit: 'box' }, { direction: point(0, 0) }]) {
      expect(() => frameScene(view, triangleAt(0), options)).toThrow(`frameScene: ${Object.keys(options)}`);
    }
    expect(view.camera.getData()).toEqual(before);
    expect(() => frameScene(new View({ bare: true }), triangleAt(0))).toThrow(/no camera/);
  });
});
