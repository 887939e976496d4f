import * as qd from 'qd3d';
import { writePNG } from 'qd3d/io';
import { DragControl, OrbitControl } from 'qd3d/viewer';
import { describe, expect, it, onTestFinished } from 'vitest';

describe('loadTexture', () => {
  const urlOf = (content, type) => URL.createObjectURL(new Blob([content], { type }));

  it('reads the pixels of a PNG and of an SVG', async () => {
    const data = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255);
    const png = await qd.loadTexture(urlOf(writePNG({ width: 2, height: 1, data }), 'image/png'));
    expect([...png.getData().image]).toEqual([...data]);
    const source =
      '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><path d="M0 0h1v1H0z" fill="lime"/></svg>';
    expect([...(await qd.loadTexture(urlOf(source, 'image/svg+xml'))).getData().image]).toEqual([0, 255, 0, 255]);
  });

  it('names the cause of a failure', async () => {
    const url = urlOf('hello', 'image/png');
    await expect(qd.loadTexture(url)).rejects.toThrow('is not an image');
    URL.revokeObjectURL(url);
    await expect(qd.loadTexture(url)).rejects.toThrow('could not be fetched');
  });
});

describe('textLabel', () => {
  it('grows with its text, has the colour of that, and stands above its position', () => {
    const [short, long] = ['H', 'HHHH\nH'].map((text) =>
      qd.textLabel(text, [0, 0, 0], { color: { r: 1, g: 0, b: 0 } }).getData(),
    );
    expect([long.pixmap.width > 2 * short.pixmap.width, long.pixmap.height > 1.5 * short.pixmap.height]).toEqual([
      true,
      true,
    ]);
    const { image, height } = short.pixmap;
    const inked = image.findIndex((alpha, at) => at % 4 === 3 && alpha > 128);
    expect([[...image.subarray(inked - 3, inked)], short.yOffset]).toEqual([[255, 0, 0], -4 - height]);
  });
});

describe('a drag control', () => {
  function setUp() {
    const element = document.body.appendChild(document.createElement('div'));
    element.style.cssText = 'position: fixed; left: 0; top: 0; width: 200px; height: 100px';
    element.setPointerCapture = () => {};
    onTestFinished(() => element.remove());
    const camera = new qd.OrthographicCamera({ left: -2, right: 2, bottom: -1, top: 1 });
    const view = new qd.View({ drawContext: new qd.PixmapDrawContext({ width: 200, height: 100 }), camera });
    const seen = { drags: [], orbits: 0 };
    new OrbitControl(view, element, { onChange: () => seen.orbits++ });
    const points = () => [
      [0, 0, 0],
      [0.2, 0, 3],
    ];
    const control = new DragControl(view, element, {
      points,
      onDrag: (index, position) => seen.drags.push([index, position]),
    });
    const drag = (from, to) => {
      for (const [type, clientX] of [
        ['pointerdown', from],
        ['pointermove', to],
        ['pointerup', to],
        ['pointermove', 0],
      ]) {
        const buttons = clientX === 0 || type === 'pointerup' ? 0 : 1;
        element.dispatchEvent(
          new PointerEvent(type, { clientX, clientY: 50, buttons, isPrimary: true, cancelable: true }),
        );
      }
    };
    return { seen, control, drag };
  }

  it('moves the nearest point by as much as the pointer, and keeps the camera still', () => {
    const { seen, drag } = setUp();
    drag(107, 157);
    expect(seen).toEqual({
      orbits: 0,
      drags: [[1, { x: expect.closeTo(1.2), y: expect.closeTo(0), z: expect.closeTo(3) }]],
    });
  });

  it('leaves other presses, and all of them once it is disposed, to the orbit control', () => {
    const { seen, control, drag } = setUp();
    drag(30, 60);
    control.dispose();
    drag(100, 130);
    expect(seen).toEqual({ orbits: 2, drags: [] });
  });
});
