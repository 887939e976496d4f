import * as qd3d from 'qd3d';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { card, image, ring, vase } from '../../../examples/gallery/models.js';
import { at, block, hue, paint, rgb, times, turn, xyz } from '../../../examples/gallery/scene.js';
import { arcData } from '../../support/shapes.js';
import { newCanvas, openCanvas, openPixmap, readCanvas } from '../pictures.js';

const { Box, CanvasDrawContext, DisplayGroup, Line, NullIllumination, PixmapTexture, TextureShader } = qd3d;

const sample = () => [
  at(xyz(0, 0), new TextureShader({ texture: new PixmapTexture(image(5, 3, (x) => hue(x))) }), card(30, 30)),
  at(xyz(0, 0), turn('x', 1), ring(20, 5, paint(hue(0.3), 0.6))),
  new Line({ vertices: [xyz(-30, -25, 30), xyz(30, 20, 30)] }),
];
const whiteCard = (width, height) => [new NullIllumination(), card(width, height, paint(rgb(1)))];
const countWhite = (picture) => picture.where((r, g, b) => r + g + b === 765).length;

/** The buffers, textures and programs that WebGL itself has made and not deleted. */
function census(canvas) {
  const gl = canvas.getContext('webgl', { preserveDrawingBuffer: true });
  const alive = new Set();
  for (const kind of ['Buffer', 'Texture', 'Program']) {
    const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
    gl[`create${kind}`] = () => [create.call(gl)].find((made) => alive.add(made));
    gl[`delete${kind}`] = (made) => alive.delete(made) && remove.call(gl, made);
  }
  return alive;
}

describe('size', () => {
  function onPage(style, width = 300, height = 150) {
    const canvas = document.body.appendChild(newCanvas(width, height));
    canvas.style.cssText = style;
    return canvas;
  }

  it('follows its CSS size and the pixel ratio, with widths in CSS pixels', () => {
    const canvas = onPage('width: 40px; height: 30px; padding: 3px');
    const { draw } = openCanvas(40, 30, { canvas, pixelRatio: 2 });
    const line = [
      new qd3d.LineWidthStyle(3),
      new Line({ vertices: [xyz(-99, 0), xyz(99, 0)], attributes: paint(rgb(1)) }),
    ];
    expect(countWhite(draw(line))).toBe(80 * 6);
    expect([canvas.width, canvas.height]).toEqual([80, 60]);
    canvas.style.width = '70px';
    expect(countWhite(draw(line))).toBe(140 * 6);
    expect([canvas.width, canvas.height]).toEqual([140, 60]);
  });

  it.each([
    ['', [300, 150]],
    ['width: 100px', [200, 100]],
    ['height: 40px', [160, 80]],
  ])('does not grow from frame to frame with the style "%s"', (style, size) => {
    const canvas = onPage(style);
    const { view } = openCanvas(40, 30, { canvas, pixelRatio: 2 });
    for (let frame = 0; frame < 3; frame++) view.render([]);
    expect([canvas.width, canvas.height]).toEqual(size);
  });

  it.each(['', 'box-sizing: border-box; padding: 8px; border: 8px solid'])(
    'covers its device pixels exactly at a ratio of 2.625, with the style "%s"',
    (style) => {
      const [width, height] = [1080, 105].map((pixels) => pixels / 2.625 + (style ? 32 : 0));
      const canvas = onPage(`width: ${width}px; height: ${height}px; ${style}`);
      openCanvas(40, 30, { canvas, pixelRatio: 2.625 }).view.render([]);
      expect([canvas.width, canvas.height]).toEqual([1080, 105]);
    },
  );

  it.each([
    ['display: flex', 'flex: 1'],
    ['display: flex', 'flex-grow: 1'],
    ['display: flex; flex-direction: column', 'flex: 1'],
    ['display: grid', 'width: 100%; height: 100%'],
  ])('follows a parent with "%s" as it grows and shrinks, with the style "%s"', (parentStyle, style) => {
    const parent = document.body.appendChild(document.createElement('div'));
    onTestFinished(() => parent.remove());
    // A flex or grid item keeps at least its natural shape, so that must fit in the parent.
    const canvas = parent.appendChild(onPage(style, 100, parentStyle === 'display: flex' ? 50 : 20));
    const { view } = openCanvas(40, 30, { canvas, pixelRatio: 2 });
    for (const [width, height] of [
      [500, 120],
      [600, 150],
      [400, 100],
    ]) {
      parent.style.cssText = `${parentStyle}; width: ${width}px; height: ${height}px`;
      for (let frame = 0; frame < 2; frame++) view.render([]);
      expect([canvas.clientWidth, canvas.clientHeight]).toEqual([width, height]);
      expect([canvas.width, canvas.height]).toEqual([2 * width, 2 * height]);
    }
  });

  it('returns to its own attributes and style when CSS stops setting its size', () => {
    const canvas = onPage('width: 40px');
    const { view } = openCanvas(40, 30, { canvas, pixelRatio: 2 });
    view.render([]);
    canvas.style.width = '';
    view.render([]);
    expect([canvas.width, canvas.height, canvas.clientWidth, canvas.style.cssText]).toEqual([300, 150, 300, '']);
  });

  it('picks in CSS pixels on an OffscreenCanvas with a pixel ratio', () => {
    const { view, draw } = openCanvas(20, 20, { canvas: new OffscreenCanvas(40, 40), pixelRatio: 2 });
    expect(countWhite(draw(whiteCard(4, 6)))).toBe(8 * 12);
    const hitsAt = (x, y) => view.pick(whiteCard(4, 6), new qd3d.WindowPointPick({ point: { x, y } })).length;
    expect([hitsAt(10, 11), hitsAt(20, 21)]).toEqual([1, 0]);
  });

  it('draws nothing while it has no area, and then draws', () => {
    const canvas = onPage('width: 40px; height: 0');
    const { view, draw } = openCanvas(40, 30, { canvas });
    expect(view.render(whiteCard(10, 10))).toBe('done');
    canvas.style.height = '30px';
    expect(countWhite(draw(whiteCard(10, 10)))).toBe(100);
  });

  it('fills a canvas that is wider than any buffer of the device', () => {
    const width = openCanvas(1, 1).drawContext.maxTileSize + 2000;
    const { view, draw } = openCanvas(width, 4);
    expect(countWhite(draw(whiteCard(width - 200, 2)))).toBe(2 * (width - 200));
    expect(view.statistics.passes).toBeGreaterThan(1);
  });

  it('draws on an OffscreenCanvas', () => {
    expect(countWhite(openCanvas(20, 20, { canvas: new OffscreenCanvas(20, 20) }).draw(whiteCard(4, 6)))).toBe(24);
  });
});

describe('several views', () => {
  it('draws one scene on two canvases and a pixmap, and outlives the others', () => {
    const scene = new DisplayGroup(sample());
    const [first, second] = [openCanvas(64, 64), openCanvas(64, 64)];
    const picture = first.draw(scene);
    expect(openPixmap(64, 64).draw(scene).differing(picture, 100)).toBeLessThan(20);
    expect(second.draw(scene).differing(picture)).toBe(0);
    first.view.dispose();
    expect(second.draw(scene).differing(picture)).toBe(0);
  });

  it('shares one canvas between panes', () => {
    const canvas = newCanvas(40, 20);
    const [left, right] = [0, 20].map((x) =>
      openCanvas(20, 20, { canvas, pane: { min: xyz(x, 0), max: xyz(x + 20, 20) } }),
    );
    left.draw(whiteCard(4, 4));
    expect(countWhite(right.draw(whiteCard(2, 2)))).toBe(16 + 4);
    left.view.dispose();
    expect(countWhite(right.draw(whiteCard(6, 2)))).toBe(16 + 12);
  });
});

describe('more canvases than a page has contexts', () => {
  it('keeps a lasting view while others come and go, and lets each canvas be used again', () => {
    const lasting = openCanvas(20, 20);
    lasting.draw(whiteCard(2, 2));
    const canvases = times(20, (i) => {
      const { canvas, view, draw } = openCanvas(20 + 2 * i, 20);
      expect(countWhite(draw(whiteCard(2 * i + 2, 2)))).toBe(4 * i + 4);
      view.dispose();
      return canvas;
    });
    expect(countWhite(lasting.draw(whiteCard(4, 4)))).toBe(16);
    for (const i of [0, 10, 19]) {
      const canvas = canvases[i];
      expect(countWhite(readCanvas(canvas))).toBe(4 * i + 4);
      expect(countWhite(openCanvas(canvas.width, 20, { canvas }).draw(whiteCard(6, 4)))).toBe(24);
    }
  });

  it('keeps the passes of two frames apart when they take turns on the shared context', () => {
    times(6, () => openCanvas(1, 1));
    const stages = [openCanvas(20, 20), openCanvas(90, 70)];
    const scenes = [4, 30].map(
      (side) => new DisplayGroup([new qd3d.AntiAliasStyle({ quality: 0 }), ...whiteCard(side, 4)]),
    );
    for (const { view } of stages) view.startRendering();
    for (let pass = 0; pass < 4; pass++) {
      stages.forEach(({ view }, i) => {
        view.submit(scenes[i]);
        expect(view.endRendering()).toBe(pass < 3 ? 'retraverse' : 'done');
      });
    }
    stages.forEach(({ read, draw }, i) => expect(read().differing(draw(scenes[i]))).toBe(0));
    expect(countWhite(stages[1].read())).toBeGreaterThan(50);
  });
});

describe('draw calls', () => {
  const place = (i) => xyz((i % 100) / 2 - 25, Math.floor(i / 100) / 2 - 25);

  it('draws 10,000 objects of 10 shapes and 100 colours in 10', () => {
    const shapes = times(10, (i) => new Box(block(0.1 + i / 50)));
    const colors = times(100, (i) => new qd3d.AttributeSet(paint(hue(i / 100))));
    const { view } = openCanvas(64, 64);
    view.render(times(10_000, (i) => at(place(i), colors[i % 97], shapes[i % 10])));
    expect(view.statistics).toMatchObject({ instances: 10_000, drawCalls: 10 });
  });

  it('merges separate small shapes, and uploads nothing when only the camera moves', () => {
    const make = () =>
      times(300, (i) => {
        const box = new Box({ ...block(2), origin: place(33 * i), attributes: paint(hue(i / 50)) });
        return i % 2 ? box : new DisplayGroup([new qd3d.ScaleTransform(xyz(-1, 1, 2)), box]);
      });
    const scene = new DisplayGroup([new qd3d.BackfacingStyle('remove'), ...make()]);
    const [stage, software] = [openCanvas(96, 96), openPixmap(96, 96, { supersampling: 4 })];
    stage.draw(scene);
    for (const { view } of [stage, software]) view.camera.lookAt(xyz(4, 5, 6));
    expect(stage.draw(scene).differing(software.draw(scene), 80)).toBeLessThan(10);
    expect(stage.view.statistics).toMatchObject({ instances: 300, drawCalls: 1, uploadedBytes: 0 });
  });
});

describe('memory', () => {
  it('stops growing over 1,000 frames of edits and fresh immediate data, and is all freed by dispose', () => {
    const canvas = newCanvas(8, 8);
    const alive = census(canvas);
    const { view } = openCanvas(6, 6, { canvas });
    const surface = vase();
    const texture = new PixmapTexture(image(2, 2, () => rgb(1)));
    const scene = new DisplayGroup([
      new qd3d.SubdivisionStyle({ method: 'constant', c1: 1, c2: 1 }),
      new TextureShader({ texture }),
      surface,
    ]);
    const history = times(1000, (frame) => {
      surface.setWeight(2, 1, 1 + frame / 1000);
      texture.setData(image(2, 2, () => hue(frame / 1000)));
      view.render(() => {
        view.submit(scene);
        qd3d.NURBCurve.submit({ ...arcData(), knots: [0, 0, 0, ...times(3, () => frame + 1)] }, view);
        Box.submit({ ...block(1 + frame / 1000), attributes: paint(rgb(1), 0.5) }, view);
      });
      return { alive: alive.size, ...view.statistics };
    });
    // The surface and the curve are streamed, so only the box needs a mesh.
    expect(history[999]).toMatchObject({ instances: 3, meshesBuilt: 1 });
    for (const key of ['alive', 'buffers', 'bufferBytes', 'cacheBytes']) {
      const [early, late] = [history.slice(0, 200), history.slice(200)].map((part) =>
        Math.max(...part.map((frame) => frame[key])),
      );
      expect(early, key).toBeGreaterThan(0);
      expect(late, key).toBeLessThanOrEqual(early);
    }
    view.dispose();
    expect(alive.size).toBe(0);
    expect(view.statistics).toMatchObject({ buffers: 0, bufferBytes: 0, cacheBytes: 0 });
  });
});

describe('a lost context', () => {
  const event = (canvas, name) =>
    new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve), { once: true }));

  it.each(['getExtension', 'createBuffer', 'compileShader', 'linkProgram', 'uniformMatrix4fv'])(
    'ends the first frame with an error if it is lost at %s',
    (method) => {
      const { canvas, view } = openCanvas(8, 8);
      const gl = canvas.getContext('webgl');
      const extension = gl.getExtension('WEBGL_lose_context');
      vi.spyOn(gl, method).mockImplementationOnce(() => (extension.loseContext(), null));
      expect(view.render(sample())).toBe('error');
    },
  );

  it('ends frames with an error, and then shows the same picture, by itself and in the next frame', async () => {
    const { canvas, view, draw } = openCanvas(64, 64);
    const scene = new DisplayGroup([new qd3d.AntiAliasStyle({ quality: 0 }), ...sample()]);
    const before = draw(scene);
    const extension = canvas.getContext('webgl').getExtension('WEBGL_lose_context');
    for (let loss = 0; loss < 2; loss++) {
      extension.loseContext();
      expect(view.render(scene)).toBe('error');
      await event(canvas, 'webglcontextlost');
      expect(view.render(scene)).toBe('error');
      expect(view.statistics.buffers).toBe(0);
      extension.restoreContext();
      await event(canvas, 'webglcontextrestored');
      expect(readCanvas(canvas).differing(before)).toBe(0);
      expect(draw(scene).differing(before)).toBe(0);
    }
    expect(before.where((r) => r > 50).length).toBeGreaterThan(500);
  });
});

describe('textures from the browser', () => {
  it('takes a canvas, an image and a bitmap, right side up', async () => {
    const source = Object.assign(document.createElement('canvas'), { width: 6, height: 10 });
    Object.assign(source.getContext('2d'), { fillStyle: '#f00' }).fillRect(0, 0, 6, 5);
    const element = Object.assign(new Image(), { src: source.toDataURL() });
    await element.decode();
    const { draw } = openCanvas(20, 20);
    for (const from of [source, element, await createImageBitmap(source)]) {
      const picture = draw([new TextureShader({ texture: PixmapTexture.fromImage(from) }), ...whiteCard(20, 20)]);
      expect([picture.at(10, 5), picture.at(10, 15)]).toEqual([
        [255, 0, 0, 255],
        [0, 0, 0, 255],
      ]);
    }
  });
});

describe('errors', () => {
  it('says that there is no WebGL, and what needs none', () => {
    const canvas = newCanvas(4, 4);
    canvas.getContext('2d');
    expect(() => new CanvasDrawContext(canvas)).toThrow(
      expect.objectContaining({ code: 'no-webgl', message: expect.stringContaining('PixmapDrawContext') }),
    );
  });

  it.each([
    ['getExtension', null, 'lacks ANGLE_instanced_arrays and OES_element_index_uint'],
    ['getShaderPrecisionFormat', { precision: 0 }, 'lacks highp floats'],
  ])('says what a device lacks, by %s', (method, answer, message) => {
    const canvas = newCanvas(4, 4);
    const spy = vi.spyOn(canvas.getContext('webgl'), method).mockReturnValue(answer);
    onTestFinished(() => spy.mockRestore());
    expect(() => new CanvasDrawContext(canvas)).toThrow(
      expect.objectContaining({ code: 'no-webgl', message: expect.stringContaining(message) }),
    );
  });

  it('throws in every frame that needs a shader that does not link, with the reason and the limits', () => {
    const { canvas, view } = openCanvas(8, 8);
    const gl = canvas.getContext('webgl');
    const { shaderSource } = gl;
    gl.shaderSource = (shader, source) => shaderSource.call(gl, shader, `${source}\nnonsense;`);
    for (let frame = 0; frame < 2; frame++) {
      expect(() => view.render(whiteCard(4, 4))).toThrow(
        expect.objectContaining({ code: 'shader-failed', message: expect.stringMatching(/nonsense.*\d+ attributes/s) }),
      );
    }
  });

  it('names what is wrong with its arguments', () => {
    expect(() => new CanvasDrawContext(null)).toThrow(/canvas is null/);
    expect(() => new CanvasDrawContext(newCanvas(4, 4), { pixelRatio: 0 })).toThrow(/pixelRatio/);
    expect(() => new CanvasDrawContext(newCanvas(4, 4), { maxTileSize: 0.5 })).toThrow(/maxTileSize/);
  });

  it('refuses a marker that is wider than the device allows, and goes on drawing', () => {
    const { drawContext, draw } = openCanvas(20, 20);
    const width = Math.min(drawContext.maxTileSize + 8, 32768);
    const bitmap = { width, height: 1, image: new Uint8Array(width / 8).fill(1) };
    if (width > drawContext.maxTileSize)
      expect(() => draw(new qd3d.Marker({ position: xyz(0, 0), bitmap }))).toThrow(/limit/);
    expect(countWhite(draw(whiteCard(4, 4)))).toBe(16);
  });
});
