import { CanvasDrawContext, DisplayGroup, PixmapDrawContext, View } from 'qd3d';
import { expect, it } from 'vitest';
import { prepare, viewOf } from '../../examples/gallery/scene.js';
import { SCENES } from '../../examples/gallery/scenes.js';
import { Picture, readCanvas } from './pictures.js';

const [WIDTH, HEIGHT] = [240, 180];

/**
 * The most that a pixel differs on average, in levels out of 255. WebGL smooths edges and the software renderer here
 * does not, so scenes that are mostly edges differ most.
 */
const USUAL_MEAN = 1;
const MEANS = {
  'nurb-surface': 1.5,
  ellipse: 1.5,
  highlight: 1.5,
  picking: 1.5,
  mipmaps: 1.5,
  orientation: 2,
  'general-polygon': 2.5,
  texture: 3,
  'anti-alias': 3,
};

/** The share of pixels that may stray: be more than 8 levels from all that lies within a pixel in the other picture. */
const USUAL_STRAYS = 0.001;
/** SwiftShader's multisampling lets a sample of a hidden face through, along the edge of a steep one. */
const STRAYS = { box: 0.004, mesh: 0.003 };

function strayShare(picture, other) {
  let strays = 0;
  for (let y = 1; y < HEIGHT - 1; y++) {
    for (let x = 1; x < WIDTH - 1; x++) {
      let isStray = false;
      for (let at = 4 * (y * WIDTH + x), end = at + 4; at < end; at++) {
        let [least, most] = [255, 0];
        for (let k = 0; k < 9; k++) {
          const value = other.bytes[at + 4 * (WIDTH * (Math.floor(k / 3) - 1) + (k % 3) - 1)];
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
        isStray ||= picture.bytes[at] < least - 8 || picture.bytes[at] > most + 8;
      }
      if (isStray) strays++;
    }
  }
  return strays / (WIDTH * HEIGHT);
}

const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
/** While one view stays on the canvas, its shaders stay compiled. */
const eraser = new View({ drawContext: new CanvasDrawContext(canvas) });

it.each(SCENES)('draws $id alike with WebGL and in software', (scene) => {
  const content = new DisplayGroup(scene.build());
  const pixmap = new PixmapDrawContext({ width: WIDTH, height: HEIGHT });
  eraser.render([]);
  new View({ drawContext: pixmap }).render([]);
  const blank = readCanvas(canvas);
  for (const drawContext of [new CanvasDrawContext(canvas), pixmap]) {
    const view = viewOf(scene);
    view.drawContext = prepare(scene, drawContext, WIDTH, HEIGHT);
    expect(view.render(content)).toBe('done');
    view.dispose();
  }
  const [webgl, software] = [readCanvas(canvas), new Picture(WIDTH, HEIGHT, pixmap.toRGBA())];
  expect(webgl.differing(blank, 30)).toBeGreaterThan(0.04 * WIDTH * HEIGHT);
  const mean = webgl.differences(software).reduce((total, difference) => total + difference) / (WIDTH * HEIGHT);
  expect(mean).toBeLessThan(MEANS[scene.id] ?? USUAL_MEAN);
  expect(strayShare(webgl, software)).toBeLessThan(STRAYS[scene.id] ?? USUAL_STRAYS);
});
