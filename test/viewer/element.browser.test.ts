import { Box, Ellipsoid, ViewAngleAspectCamera } from 'qd3d';
import { ViewHints, write3DMF } from 'qd3d/io';
import 'qd3d/viewer';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readCanvas } from '../render/pictures.js';
import { point } from '../support/shapes.js';

const ball = (diffuseColor, ...more) => write3DMF([...more, new Ellipsoid({ attributes: { diffuseColor } })]);
const RED = { r: 1, g: 0, b: 0 };
const BLUE = { r: 0, g: 0, b: 1 };
const addressOf = (bytes) => URL.createObjectURL(new Blob([bytes]));
const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
const next = (target, type) => new Promise((done) => target.addEventListener(type, done, { once: true }));
const said = (viewer) => [...viewer.shadowRoot.querySelectorAll('p')].map((line) => line.textContent).join('');

const canvasOf = (viewer) => viewer.shadowRoot.querySelector('canvas');

/** Clicks a point of the window, and returns the detail of the viewer's `pick` event. */
function tap(viewer, clientX, clientY) {
  let detail;
  viewer.addEventListener('pick', (event) => (detail = event.detail), { once: true });
  for (const type of ['pointerdown', 'pointerup']) {
    canvasOf(viewer).dispatchEvent(new PointerEvent(type, { clientX, clientY }));
  }
  return detail;
}

function mount(src = '') {
  const viewer = document.createElement('qd3d-viewer');
  viewer.style.cssText = 'position: fixed; top: 0; left: 0; width: 120px; height: 80px';
  if (src) viewer.src = src;
  return document.body.appendChild(viewer);
}

/** The strongest channel at a pixel of the saved picture. */
async function colourAt(viewer, x = 60, y = 40) {
  const image = await createImageBitmap(await viewer.toBlob());
  const context = new OffscreenCanvas(120, 80).getContext('2d');
  context.drawImage(image, 0, 0, 120, 80);
  const [r, g, b, a] = context.getImageData(x, y, 1, 1).data;
  return a === 0 ? 'clear' : ['red', 'green', 'blue'][[r, g, b].indexOf(Math.max(r, g, b))];
}

/** Makes `fetch` give a body that the test feeds. */
function slowServer(headers = {}) {
  const server = { signal: null, body: null };
  vi.spyOn(globalThis, 'fetch').mockImplementation(async (_, { signal }) => {
    server.signal = signal;
    return new Response(new ReadableStream({ start: (body) => void (server.body = body) }), { headers });
  });
  return server;
}

afterEach(() => {
  document.body.replaceChildren();
  vi.restoreAllMocks();
});

describe('<qd3d-viewer>', () => {
  it('loads its src, frames it, and follows the attribute', async () => {
    const viewer = mount(addressOf(ball(RED)));
    const { detail } = await next(viewer, 'load');
    expect(detail).toBe(viewer.file);
    expect([await colourAt(viewer), await colourAt(viewer, 60, 6), await colourAt(viewer, 10, 40)]).toEqual([
      'red',
      'red',
      'clear',
    ]);
    viewer.setAttribute('src', addressOf(ball(BLUE)));
    await next(viewer, 'load');
    expect(await colourAt(viewer)).toBe('blue');
    viewer.removeAttribute('src');
    expect([viewer.file, await colourAt(viewer)]).toEqual([null, 'clear']);
  });

  it('takes a src and an overlay that were set before it was upgraded', async () => {
    const early = document.implementation.createHTMLDocument().createElement('qd3d-viewer');
    const overlay = vi.fn();
    Object.assign(early, { src: addressOf(ball(RED)), overlay });
    await next(document.body.appendChild(early), 'load');
    expect(early.scene.size).toBe(1);
    await early.toBlob();
    expect(overlay).toHaveBeenCalledWith(early.view);
  });

  it('takes the bearing and the background from view hints', async () => {
    const camera = new ViewAngleAspectCamera({ aspectRatioXToY: 1 }).lookAt(point(-900, 0, 0));
    const viewer = mount();
    await viewer.load(ball(RED, new ViewHints({ camera, clearColor: { a: 1, r: 0, g: 1, b: 0 } })));
    const { x, y, z } = viewer.view.camera.getData().placement.cameraLocation;
    expect(x).toBeGreaterThan(-6);
    expect(Math.hypot(y, z) + x).toBeLessThan(-3);
    expect([await colourAt(viewer), await colourAt(viewer, 2, 2)]).toEqual(['red', 'green']);
  });

  it('explains a junk file as text, and keeps the model that it had', async () => {
    const viewer = mount();
    const file = await viewer.load(ball(RED));
    const error = next(viewer, 'error');
    expect(await viewer.load(new File(['junk'], '<b>x</b>.3dmf'))).toBeNull();
    expect((await error).detail.code).toBe('invalid-file');
    expect(said(viewer)).toContain('Could not open <b>x</b>.3dmf');
    expect([viewer.file, await colourAt(viewer)]).toEqual([file, 'red']);
    await viewer.load(42);
    expect(said(viewer)).toContain('the source is 42');
    await viewer.load(ball(BLUE));
    expect(said(viewer)).toBe('');
  });

  it('says so when a file has no shapes', async () => {
    const viewer = mount();
    await viewer.load(write3DMF([]));
    expect(said(viewer)).toBe('This file has no shapes to show.');
  });

  it('reports progress', async () => {
    const bytes = ball(RED);
    const server = slowServer({ 'content-length': bytes.length });
    const viewer = mount('slow.3dmf');
    server.body.enqueue(bytes.slice(0, 10));
    expect(await next(viewer, 'progress')).toMatchObject({ loaded: 10, total: bytes.length, lengthComputable: true });
    expect(viewer.shadowRoot.querySelector('progress').value).toBeCloseTo(10 / bytes.length);
    expect([viewer.ariaBusy, said(viewer)]).toEqual(['true', 'Loading…']);
    server.body.enqueue(bytes.slice(10));
    server.body.close();
    await next(viewer, 'load');
    expect([viewer.ariaBusy, said(viewer)]).toEqual([null, '']);
  });

  it('refuses a file past the limit before it comes, and ends the request', async () => {
    const server = slowServer({ 'content-length': 2 ** 31 });
    expect((await next(mount('huge.3dmf'), 'error')).detail.code).toBe('limit-exceeded');
    expect(server.signal.aborted).toBe(true);
  });

  it('shows the later of two loads, whichever ends first', async () => {
    const server = slowServer();
    const viewer = mount();
    const first = viewer.load('slow.3dmf');
    await viewer.load(ball(BLUE));
    server.body.enqueue(ball(RED));
    server.body.close();
    expect([await first, await colourAt(viewer), said(viewer)]).toEqual([null, 'blue', '']);
  });

  it('tells what was tapped', async () => {
    const viewer = mount();
    await viewer.load(ball(RED));
    const picks = [];
    document.body.addEventListener('pick', ({ detail }) => picks.push(detail));
    for (const clientX of [60, 3]) {
      for (const type of ['pointerdown', 'pointerup']) {
        viewer.shadowRoot.querySelector('canvas').dispatchEvent(new PointerEvent(type, { clientX, clientY: 40 }));
      }
    }
    const [{ hit, point: where }, miss] = picks;
    expect([hit.object, where, miss.hit]).toEqual([viewer.file.objects[0], { x: 60, y: 40 }, null]);
    expect(Math.hypot(hit.point.x, hit.point.y, hit.point.z)).toBeCloseTo(1, 1);
  });

  it('draws once for any number of changes, and not at all without one', async () => {
    const viewer = mount();
    await viewer.load(ball(RED));
    await frame();
    viewer.overlay = vi.fn();
    await frame().then(frame);
    expect(viewer.overlay).not.toHaveBeenCalled();
    for (let i = 0; i < 5; i++) viewer.orbit.orbit(0.1, 0);
    await frame().then(frame);
    expect(viewer.overlay).toHaveBeenCalledOnce();
    viewer.style.width = '200px';
    await frame().then(frame);
    expect(viewer.shadowRoot.querySelector('canvas').width).toBe(200 * devicePixelRatio);
  });

  it('shows why a frame failed, once, and can go on', async () => {
    const viewer = mount();
    await viewer.load(ball(RED));
    const onError = vi.fn();
    viewer.addEventListener('error', onError);
    viewer.overlay = (view) => Box.submit({ origin: point(NaN, 0, 0) }, view);
    viewer.redraw();
    await frame().then(frame).then(frame);
    expect(onError).toHaveBeenCalledOnce();
    expect(said(viewer)).toContain('Could not draw the model: Box');
    viewer.overlay = null;
    viewer.redraw();
    expect([await colourAt(viewer), said(viewer)]).toEqual(['red', '']);
  });

  it('keeps its view when moved, frees it when removed, and draws again when put back', async () => {
    const viewer = mount();
    await viewer.load(ball(RED));
    await frame();
    const { view } = viewer;
    const gl = viewer.shadowRoot.querySelector('canvas').getContext('webgl');
    document.body.appendChild(document.createElement('div')).append(viewer);
    await frame();
    expect(viewer.view).toBe(view);
    expect(view.statistics.buffers).toBeGreaterThan(0);
    viewer.remove();
    await frame();
    expect([viewer.view, gl.isContextLost()]).toEqual([null, true]);
    expect(view.statistics).toMatchObject({ buffers: 0, cacheBytes: 0 });
    await expect(viewer.toBlob()).rejects.toThrow('it must be on a page');
    document.body.append(viewer);
    expect(await colourAt(viewer)).toBe('red');
  });

  it('ends its download when removed, and starts again when put back', async () => {
    const server = slowServer();
    const viewer = mount('slow.3dmf');
    viewer.remove();
    await frame();
    expect(server.signal.aborted).toBe(true);
    document.body.append(viewer);
    server.body.enqueue(ball(BLUE));
    server.body.close();
    await next(viewer, 'load');
    expect(await colourAt(viewer)).toBe('blue');
  });

  it('draws in software when there is no WebGL', async () => {
    const { getContext } = HTMLCanvasElement.prototype;
    vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockImplementation(function (kind, options) {
      return kind === '2d' ? getContext.call(this, kind, options) : null;
    });
    const viewer = mount();
    await viewer.load(ball(RED));
    expect([await colourAt(viewer), await colourAt(viewer, 10, 40), said(viewer)]).toEqual(['red', 'clear', '']);
    expect(tap(viewer, 60, 40).hit.object).toBe(viewer.file.objects[0]);
  });

  it('reports a lost context, refuses to save a picture, and goes on when it is restored', async () => {
    const viewer = mount();
    await viewer.load(ball(RED));
    await frame();
    const extension = canvasOf(viewer).getContext('webgl').getExtension('WEBGL_lose_context');
    extension.loseContext();
    expect((await next(viewer, 'error')).detail.code).toBe('context-lost');
    expect(said(viewer)).toContain('WebGL context');
    await expect(viewer.toBlob()).rejects.toMatchObject({ code: 'context-lost' });
    await frame();
    extension.restoreContext();
    await expect.poll(() => said(viewer)).toBe('');
    expect(await colourAt(viewer)).toBe('red');
  });

  it('reports a shader that does not link', async () => {
    vi.spyOn(WebGLRenderingContext.prototype, 'compileShader').mockImplementation(() => {});
    const viewer = mount(addressOf(ball(RED)));
    expect((await next(viewer, 'error')).detail.code).toBe('shader-failed');
    await expect(viewer.toBlob()).rejects.toMatchObject({ code: 'shader-failed' });
  });

  it('shows those of 100 viewers that are in sight, and keeps no pixels for the others', async () => {
    const bytes = ball(RED);
    const viewers = Array.from({ length: 100 }, () => mount());
    for (const viewer of viewers) viewer.style.cssText = 'width: 60px; height: 250px';
    await Promise.all(viewers.map((viewer) => viewer.load(bytes)));
    const shows = (viewer) => canvasOf(viewer).width > 0 && readCanvas(canvasOf(viewer)).at(30, 125)[0] > 100;
    for (const index of [0, 99, 50, 1]) {
      viewers[index].scrollIntoView();
      await expect.poll(() => shows(viewers[index])).toBe(true);
    }
    await expect.poll(() => viewers.filter((viewer) => canvasOf(viewer).width > 0).length).toBeLessThan(12);
    expect(viewers[25].view.statistics.passes).toBe(0);
    expect(await colourAt(viewers[25])).toBe('red');
    scrollTo(0, 0);
  });

  it.each([
    ['scaleX(-1)', 100, 30],
    ['rotate(90deg)', 70, 0],
    ['scale(0.5) rotate(180deg)', 80, 45],
  ])('picks what is under a click when its parent has the transform %s', (transform, x, y) => {
    const parent = document.body.appendChild(document.createElement('div'));
    parent.style.cssText = `position: fixed; top: 0; left: 0; width: 120px; height: 80px; transform: ${transform}`;
    const { point: where } = tap(parent.appendChild(mount()), x, y);
    expect(Math.hypot(where.x - 20, where.y - 30)).toBeLessThan(0.01);
  });

  it('keeps its styles and follows its size when it is moved into an iframe and back', async () => {
    const viewer = mount();
    await viewer.load(ball(RED));
    const iframe = document.createElement('iframe');
    const loaded = next(iframe, 'load');
    document.body.append(iframe);
    await loaded;
    for (const [{ body }, width] of [
      [iframe.contentDocument, 150],
      [document, 120],
    ]) {
      body.append(viewer);
      await frame();
      viewer.style.width = `${width}px`;
      await expect.poll(() => canvasOf(viewer).width).toBe(width * devicePixelRatio);
      expect(await colourAt(viewer)).toBe('red');
    }
  });

  it('leaves the wheel to the page under page-scroll, unless Ctrl is down', () => {
    const viewer = mount();
    const zooms = (more) =>
      !canvasOf(viewer).dispatchEvent(new WheelEvent('wheel', { deltaY: 100, cancelable: true, ...more }));
    viewer.setAttribute('page-scroll', '');
    expect([zooms(), zooms({ ctrlKey: true }), canvasOf(viewer).style.touchAction]).toEqual([false, true, 'pan-y']);
    viewer.pageScroll = false;
    expect([zooms(), canvasOf(viewer).style.touchAction]).toEqual([true, 'none']);
  });

  it('shows a ground shadow for as long as it has the attribute', async () => {
    const viewer = mount();
    const shadowPixels = async () => {
      const picture = readCanvas(await createImageBitmap(await viewer.toBlob()));
      return picture.where((r, g, b, a) => r + g + b === 0 && a > 60).length;
    };
    viewer.setAttribute('shadow', '');
    await viewer.load(ball(RED));
    expect(await shadowPixels()).toBeGreaterThan(100);
    viewer.shadow = false;
    expect(await shadowPixels()).toBe(0);
  });

  it('says when there is no kind of canvas, and still reads the file', async () => {
    vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockReturnValue(null);
    const viewer = mount();
    expect((await next(viewer, 'error')).detail.code).toBe('no-webgl');
    expect((await viewer.load(ball(RED))).objects).toHaveLength(1);
    expect(said(viewer)).toContain('needs WebGL');
  });
});
