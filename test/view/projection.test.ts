import { describe, expect, it } from 'vitest';
import {
  Box,
  BoxBounds,
  DisplayGroup,
  frameScene,
  OrthographicCamera,
  PixmapDrawContext,
  setWarningHandler,
  SphereBounds,
  View,
  ViewAngleAspectCamera,
  WindowPointPick,
} from '../../src/index.js';

const point = (x, y, z) => ({ x, y, z });
const near = (x, y) => ({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9) });

function viewThrough(camera) {
  const pane = { min: { x: 100, y: 20 }, max: { x: 300, y: 120 } };
  return new View({ camera, drawContext: new PixmapDrawContext({ width: 300, height: 120, pane }) });
}

describe('worldToWindow', () => {
  it('puts a point where similar triangles do, in the pane and beyond it', () => {
    const view = viewThrough(new ViewAngleAspectCamera({ fov: Math.PI / 2 }));
    expect(view.worldToWindow(point(2, 1, 0))).toEqual(near(210, 65));
    expect(view.worldToWindow(point(-30, 0, 5))).toEqual(near(-100, 70));
  });

  it('gives null level with or behind a perspective camera, but not an orthographic one', () => {
    const view = viewThrough(new ViewAngleAspectCamera());
    expect([10, 11].map((z) => view.worldToWindow(point(1, 1, z)))).toEqual([null, null]);
    view.camera = new OrthographicCamera({ left: -2, right: 2, top: 1, bottom: -1 });
    expect(view.worldToWindow(point(1, 1, 11))).toEqual(near(250, 20));
  });

  it("undoes a pick's ray", () => {
    const view = viewThrough(new ViewAngleAspectCamera().lookAt(point(3, -4, 5)));
    const { origin } = new WindowPointPick({ point: { x: 123, y: 45 } }).getRay(view);
    expect(view.worldToWindow(origin)).toEqual(near(123, 45));
  });

  it('refuses what is not a point', () => {
    expect(() => viewThrough().worldToWindow({ x: 1, y: 2 })).toThrow('point.z = undefined');
  });
});

describe('frameScene', () => {
  it('fits the pane as it is now, after a loop that was never ended', () => {
    const view = viewThrough(new OrthographicCamera({ left: -2, right: 2, top: 1, bottom: -1 }));
    view.startRendering();
    view.drawContext.pane = { min: { x: 0, y: 0 }, max: { x: 200, y: 50 } };
    const handler = setWarningHandler(() => {});
    frameScene(view, new Box({}));
    setWarningHandler(handler);
    const { left, right, top, bottom } = view.camera.getData();
    expect((right - left) / (top - bottom)).toBeCloseTo(4, 9);
  });
});

describe('a group that is not drawn', () => {
  const shown = new Box({});
  const hidden = new DisplayGroup([new Box({ origin: point(50, 0, 0) })], { isDrawn: false });
  const scene = new DisplayGroup([shown, hidden]);

  it.each(['tight', 'sphere'])('takes no room in a %s framing', (fit) => {
    const [alone, together] = [shown, scene].map((content) => {
      const view = viewThrough();
      frameScene(view, content, { fit });
      return view.camera.getData();
    });
    expect(together).toEqual(alone);
    expect(frameScene(viewThrough(), hidden, { fit })).toBe(false);
  });

  it('counts for bounds unless the query says otherwise', () => {
    const view = new View();
    expect(view.bounds(scene).max.x).toBe(51);
    expect(view.bounds(scene, new BoxBounds({ drawnOnly: true })).max.x).toBe(1);
    expect(view.bounds(scene, new SphereBounds({ drawnOnly: true })).radius).toBeCloseTo(Math.sqrt(3) / 2, 9);
  });
});
