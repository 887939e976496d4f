import {
  Box,
  Ellipsoid,
  OrthographicCamera,
  PixmapDrawContext,
  View,
  ViewAngleAspectCamera,
  ViewPlaneCamera,
} from 'qd3d';
import { OrbitControl } from 'qd3d/viewer';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { cdp, server } from 'vitest/browser';
import { distance, point } from '../support/shapes.js';

const ORIGIN = point(0, 0, 0);
const CAMERAS = {
  perspective: () => new ViewAngleAspectCamera(),
  orthographic: () => new OrthographicCamera({ left: -3, right: 5, top: 2, bottom: -2 }),
  'off-axis': () =>
    new ViewPlaneCamera({ viewPlane: 2, halfWidthAtViewPlane: 1, halfHeightAtViewPlane: 0.5, centerXOnViewPlane: 0.3 }),
};

function setUp(camera = new ViewAngleAspectCamera()) {
  const element = document.body.appendChild(document.createElement('div'));
  element.style.cssText = 'position: fixed; top: 0; left: 0; width: 400px; height: 200px';
  const view = new View({ camera, drawContext: new PixmapDrawContext({ width: 400, height: 200 }) });
  const [onChange, onTap] = [vi.fn(), vi.fn()];
  const orbit = new OrbitControl(view, element, { onChange, onTap });
  const send = (type, clientX, clientY, more = {}) =>
    element.dispatchEvent(
      new PointerEvent(type, { clientX, clientY, pointerType: 'mouse', cancelable: true, ...more }),
    );
  const drag = (x, y, more = {}) => {
    send('pointerdown', 100, 100, more);
    send('pointermove', 100 + x, 100 + y, more);
    send('pointerup', 100 + x, 100 + y, more);
  };
  const key = (key, more = {}) =>
    element.dispatchEvent(new KeyboardEvent('keydown', { key, cancelable: true, ...more }));
  const eye = () => camera.getData().placement.cameraLocation;
  return { element, view, camera, orbit, onChange, onTap, send, drag, key, eye };
}

/** It does not use `DOMMatrix`, which is in single precision in Firefox. */
function pixelOf(view, { x, y, z }) {
  const apply = (m, p) => [0, 1, 2, 3].map((row) => p.reduce((sum, value, k) => sum + m[4 * k + row] * value, 0));
  const seen = apply(view.getFrustumToWindow(), apply(view.getWorldToFrustum(), [x, y, z, 1]));
  return point(seen[0] / seen[3], seen[1] / seen[3]);
}

const expectAt = (actual, expected) => expect(distance(actual, expected)).toBeLessThan(1e-7);

afterEach(() => document.body.replaceChildren());

describe.each(Object.keys(CAMERAS))('with the %s camera', (kind) => {
  it('pans the point of interest by exactly the pixels given', () => {
    const { view, orbit } = setUp(CAMERAS[kind]().lookAt(point(3, 4, 5)));
    const before = pixelOf(view, ORIGIN);
    orbit.pan(30, -20);
    expectAt(pixelOf(view, ORIGIN), point(before.x + 30, before.y - 20));
  });

  it('zooms about a pixel, which stays where it is', () => {
    const { view, orbit } = setUp(CAMERAS[kind]());
    const [fixed, other] = [point(1, 0.5), point(-1, 1)];
    const [about, before] = [pixelOf(view, fixed), pixelOf(view, other)];
    orbit.zoom(3, about);
    expectAt(pixelOf(view, fixed), about);
    expect(distance(pixelOf(view, other), about)).toBeCloseTo(3 * distance(before, about), 7);
  });

  it('returns to the start', () => {
    const { camera, orbit } = setUp(CAMERAS[kind]());
    const start = camera.getData();
    orbit.orbit(1, 0.5);
    orbit.zoom(4, { x: 10, y: 20 });
    orbit.pan(5, 6);
    orbit.reset();
    expect(camera.getData()).toEqual(start);
  });

  it('keeps a fitted ball between hither and yon after a pan, a turn and a zoom out', () => {
    const { camera, orbit } = setUp(CAMERAS[kind]());
    expect(orbit.fit(new Ellipsoid({ origin: point(50, 0, 0) }))).toBe(true);
    orbit.pan(150, 0);
    orbit.orbit(-1.2, 0.2);
    orbit.zoom(0.05);
    const depth = -new DOMMatrix([...camera.getWorldToView()]).transformPoint(point(50, 0, 0)).z;
    const { hither, yon } = camera.getData().range;
    expect(hither).toBeLessThan(depth - 1);
    expect(yon).toBeGreaterThan(depth + 1);
    expect(yon - hither).toBeLessThan(10);
  });
});

describe('OrbitControl', () => {
  it('carries the camera right and up on a sphere', () => {
    const { orbit, eye } = setUp();
    orbit.orbit(Math.PI / 2, Math.PI / 6);
    expectAt(eye(), point(5 * Math.sqrt(3), 5, 0));
  });

  it('turns about the up vector that the camera has', () => {
    const { orbit, eye } = setUp(new ViewAngleAspectCamera().lookAt(point(4, 0, 3), ORIGIN, point(0, 0, 2)));
    orbit.orbit(Math.PI / 2, 0);
    expectAt(eye(), point(0, 4, 3));
  });

  it('stops short of the pole, and can come back', () => {
    const { orbit, eye } = setUp();
    orbit.orbit(0, 9);
    expect(eye().y).toBeGreaterThan(9.99);
    expect(eye().z).toBeGreaterThan(0);
    orbit.orbit(0, -Math.PI / 2);
    expect(eye().z).toBeGreaterThan(9.99);
  });

  it('zooms no further than its limits', () => {
    const { orbit, eye } = setUp();
    for (let i = 0; i < 5; i++) orbit.zoom(1e300);
    expectAt(eye(), point(0, 0, 0.01));
    for (let i = 0; i < 5; i++) orbit.zoom(1e-300);
    expectAt(eye(), point(0, 0, 1000));
  });

  it('takes a place that the program gives the camera as the new start', () => {
    const { camera, orbit, eye } = setUp();
    orbit.orbit(1, 0);
    camera.lookAt(point(1, 2, 3));
    orbit.zoom(2);
    orbit.reset();
    expectAt(eye(), point(1, 2, 3));
  });

  it('refuses bad input, and leaves the camera as it was', () => {
    const { view, element, camera, orbit } = setUp();
    const start = camera.getData();
    expect(() => orbit.orbit(NaN, 0)).toThrow('azimuth = NaN');
    expect(() => orbit.zoom(0)).toThrow('factor = 0');
    expect(() => orbit.pan(1, Infinity)).toThrow('y = Infinity');
    expect(() => (orbit.bounds = { origin: ORIGIN, radius: -1 })).toThrow('bounds.radius = -1');
    expect(() => new OrbitControl(view, null)).toThrow('element is null');
    expect(() => new OrbitControl({}, element)).toThrow('it must be a View');
    expect(() => new OrbitControl(view, element, { onChange: 'draw' })).toThrow('onChange is "draw"');
    expect(() => new OrbitControl(view, element, { onTap: 1 })).toThrow('onTap is 1');
    expect(orbit.fit([])).toBe(false);
    expect(camera.getData()).toEqual(start);
    view.camera = null;
    expect(() => orbit.fit(new Box({}))).toThrow('no camera');
  });
});

describe('input', () => {
  it('turns half way round for a drag as long as the shorter side', () => {
    const { drag, eye, onTap } = setUp();
    drag(100, 0);
    expectAt(eye(), point(-10, 0, 0));
    expect(onTap).not.toHaveBeenCalled();
  });

  it.each([{ shiftKey: true }, { button: 2, buttons: 2 }, { button: 1, buttons: 4 }])('pans with %o', (how) => {
    const { view, drag } = setUp();
    drag(40, 10, how);
    expectAt(pixelOf(view, ORIGIN), point(240, 110));
  });

  it('reports an unsteady click as a tap, in the pixels of the content box', () => {
    const { element, drag, onTap, onChange } = setUp();
    element.style.cssText += 'border: 5px solid; padding: 10px';
    drag(2, 0);
    expect(onTap).toHaveBeenCalledExactlyOnceWith({ x: 87, y: 85 });
    expect(onChange).not.toHaveBeenCalled();
  });

  it('measures a tap on a child from the element, through its transform', () => {
    const { element, onTap } = setUp();
    element.style.scale = '-1 1';
    const child = element.appendChild(document.createElement('div'));
    child.style.cssText = 'margin: 30px; height: 100px';
    for (const type of ['pointerdown', 'pointerup']) {
      child.dispatchEvent(new PointerEvent(type, { clientX: 100, clientY: 60, bubbles: true }));
    }
    expect(onTap).toHaveBeenCalledExactlyOnceWith({ x: 300, y: 60 });
  });

  it('keeps what is under each finger of a pinch there', () => {
    const { view, send } = setUp();
    const finger = (pointerId) => ({ pointerId, pointerType: 'touch' });
    const pixelsPerUnit = pixelOf(view, point(1, 0, 0)).x - 200;
    const under = point(50 / pixelsPerUnit, 0, 0);
    send('pointerdown', 200, 100, finger(1));
    send('pointerdown', 250, 100, finger(2));
    send('pointermove', 350, 100, finger(2));
    expectAt(pixelOf(view, ORIGIN), point(200, 100));
    expect(pixelOf(view, under).x).toBeCloseTo(350, 3);
  });

  it('obeys its keys, and leaves the rest to the page', () => {
    const { view, key, eye } = setUp();
    expect(key('ArrowLeft')).toBe(false);
    expect(eye().x).toBeGreaterThan(1);
    key('Home');
    key('+');
    expect(eye().z).toBeLessThan(9);
    key('-');
    key('ArrowDown', { shiftKey: true });
    expectAt(pixelOf(view, ORIGIN), point(200, 124));
    expect([key('Tab'), key('+', { ctrlKey: true })]).toEqual([true, true]);
  });

  it('ignores a press that was claimed or cancelled, and all input while it is off', () => {
    const { element, orbit, send, drag, key, onChange } = setUp();
    element.addEventListener('pointerdown', (event) => event.preventDefault(), { capture: true, once: true });
    drag(50, 0);
    send('pointerdown', 0, 0);
    send('pointercancel', 0, 0);
    send('pointermove', 50, 0);
    orbit.enabled = false;
    drag(50, 0);
    key('+');
    expect(onChange).not.toHaveBeenCalled();
  });

  // Real input comes through Chromium's protocol.
  it.runIf(server.browser === 'chromium')('ends a drag when the element leaves the page during it', async () => {
    const { element, onChange } = setUp();
    const mouse = (type, x, buttons) =>
      cdp().send('Input.dispatchMouseEvent', { type, x, y: 20, buttons, button: buttons ? 'left' : 'none' });
    await mouse('mousePressed', 20, 1);
    await mouse('mouseMoved', 40, 1);
    expect(onChange).toHaveBeenCalledOnce();
    element.remove();
    await cdp().send('Input.dispatchMouseEvent', { type: 'mouseReleased', x: 40, y: 20, button: 'left' });
    document.body.append(element);
    await mouse('mouseMoved', 60, 0);
    expect(onChange).toHaveBeenCalledOnce();
  });

  it('leaves the element as it found it', () => {
    const { element, orbit, drag, onChange } = setUp();
    expect([element.tabIndex, element.style.touchAction]).toEqual([0, 'none']);
    orbit.dispose();
    drag(50, 0);
    expect([element.tabIndex, element.style.touchAction, onChange.mock.calls]).toEqual([-1, '', []]);
  });
});
