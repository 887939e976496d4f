import * as qd3d from 'qd3d';
import { fullCircle, sphereSurface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { errorOf, Recorder } from '../../../support/recorder.js';
import { point } from '../../../support/shapes.js';
import { clickAt, dragOver, expectAt, rayPick, triangleAt } from './scenes.js';

const times = ({ x, y, z }, size) => point(x * size, y * size, z * size);

/** Like `flatView`, with every length multiplied by `size`. */
function viewOfSize(size, isPerspective = false) {
  const common = {
    placement: { cameraLocation: point(0, 0, 10 * size), pointOfInterest: point(0, 0), upVector: point(0, 1) },
    range: { hither: size, yon: 100 * size },
  };
  const camera = isPerspective
    ? new qd3d.ViewAngleAspectCamera({ ...common, fov: 2 * Math.atan(0.3) })
    : new qd3d.OrthographicCamera({ ...common, left: -4 * size, right: 4 * size, top: 3 * size, bottom: -3 * size });
  return new qd3d.View({ drawContext: new Recorder(800, 600), camera });
}

/** A shape that is made at a size, and the same one scaled to it by a transform. */
const sizedAndScaled = (make, size) => [[make(size)], [new qd3d.ScaleTransform(point(size, size, size)), make(1)]];

const rayAt = (x, y, size, options = {}) => rayPick(times(point(x, y, 10), size), point(0, 0, -1), options);

describe.each([1e-300, 1e-170, 1e20, 1e170, 1e300])('picking a scene of size %s', (size) => {
  const culled = new qd3d.BackfacingStyle('remove');

  it('finds the point and the normal of a triangle, from the front only', () => {
    const corners = [point(-1, -1), point(2, -1), point(-1, 2)];
    const through = (points) => (scale) => new qd3d.Triangle({ vertices: points.map((p) => times(p, scale)) });
    for (const view of [viewOfSize(size), viewOfSize(size, true)]) {
      for (const pick of [rayAt(0.3, 0.2, size), clickAt(0.3, 0.2), dragOver(0.29, 0.19, 0.31, 0.21)]) {
        const isRectangle = pick instanceof qd3d.WindowRectPick;
        for (const scene of sizedAndScaled(through(corners), size)) {
          const [hit] = view.pick([culled, ...scene], pick);
          expectAt(times(hit.point, 1 / size), point(0.3, 0.2), isRectangle ? 0.015 : 1e-12);
          expectAt(hit.normal, point(0, 0, 1));
        }
        for (const scene of sizedAndScaled(through(corners.toReversed()), size)) {
          expect(view.pick([culled, ...scene], pick).length).toBe(isRectangle ? 1 : 0);
        }
      }
      for (const scene of sizedAndScaled(through(corners), size))
        expect(view.pick(scene, dragOver(2, 2, 3, 3))).toEqual([]);
    }
  });

  it('finds the point and the normal of a NURB surface', () => {
    for (const scene of sizedAndScaled((radius) => new qd3d.NURBSurface(sphereSurface({ radius })), size)) {
      const [hit] = viewOfSize(size).pick([culled, ...scene], clickAt(0.6, 0));
      expectAt(times(hit.point, 1 / size), point(0.6, 0, 0.8), 1e-9);
      expectAt(hit.normal, point(0.6, 0, 0.8), 1e-9);
    }
  });

  it('finds the nearest point of a line and of a curve', () => {
    const line = (scale) => new qd3d.Line({ vertices: [times(point(1.4, 0.2), scale), times(point(-1, 2), scale)] });
    const circle = (radius) => new qd3d.NURBCurve(fullCircle({ radius }));
    for (const scene of [...sizedAndScaled(line, size), ...sizedAndScaled(circle, size)]) {
      for (const pick of [rayAt(0.606, 0.808, size, { edgeTolerance: 0.02 * size }), clickAt(0.606, 0.808)]) {
        expectAt(times(viewOfSize(size).pick(scene, pick)[0].point, 1 / size), point(0.6, 0.8), 1e-9);
      }
    }
  });
});

describe('picking at the limits of numbers', () => {
  it('keeps the normal under a transform that scales one axis enormously', () => {
    const [hit] = new qd3d.View().pick([new qd3d.ScaleTransform(point(1, 1, 1e200)), triangleAt(0)], rayAt(0, 0, 1));
    expectAt(hit.normal, point(0, 0, 1));
  });

  it('refuses a shape whose position in the window overflows', () => {
    const scene = [new qd3d.ScaleTransform(point(1e307, 1e307, 1e307)), triangleAt(0)];
    const error = errorOf(() => viewOfSize(1, true).pick(scene, dragOver(-1, -1, 1, 1)));
    expect(error.code).toBe('not-finite');
    expect(error.message).toMatch(/Triangle: its size or the current transform/);
  });
});
