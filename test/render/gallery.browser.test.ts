import { CanvasDrawContext, DisplayGroup, PixmapDrawContext, View } from 'qd3d';
import { expect, it } from 'vitest';
import { server } from 'vitest/browser';
import { CHALK, CORAL, GOLD, LILAC, MINT, prepare, SKY, viewOf, xyz } from '../../examples/gallery/scene.js';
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
  'distant-cut-out': 1.5,
  orientation: 2,
  'general-polygon': 2.5,
  texture: 2,
  'anti-alias': 3,
};

/** WebGL leaves anisotropic filtering to the driver. Mesa's, which Firefox and WebKit use here, blurs more at any size. */
if (server.browser !== 'chromium') {
  Object.assign(MEANS, { mipmaps: 4.5, 'texture-alpha': 2, anisotropic: 2.5, 'distant-cut-out': 4.5 });
}

/** The share of pixels that may stray: be more than 8 levels from all that lies within a pixel in the other picture. */
const USUAL_STRAYS = 0.002;
/** SwiftShader's multisampling lets a sample of a hidden face through, along the edge of a steep one. */
const STRAYS = { box: 0.004, mesh: 0.003, 'point-shadows': 0.003 };

function strayShare(picture, other) {
  let strays = 0;
  for (let y = 1; y < HEIGHT - 1; y++) {
    for (let x = 1; x < WIDTH - 1; x++) {
      let isStray = false;
      for (let at = 4 * (y * WIDTH + x), end = at + 4; at < end; at++) {
        if (Math.abs(picture.bytes[at] - other.bytes[at]) <= 8) continue;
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

const [UP, OUT] = [xyz(0, 1, 0), xyz(0, 0, 1)];

/** A point of a scene, its normal and its colour. */
const CHOSEN = {
  polygons: [xyz(1.6, 0), OUT, GOLD],
  'general-polygon': [xyz(0, 0), OUT, LILAC],
  box: [xyz(0, 1.35), UP, GOLD],
  mesh: [xyz(0, -1.3, 0.5), OUT, SKY],
  ellipse: [xyz(1.65, 0), OUT, CORAL],
  cylinder: [xyz(-1.6, 0, 1.2), OUT, CORAL],
  cone: [xyz(-1.6, 0, 0.675), xyz(0, 1.35, 3.2), GOLD],
  torus: [xyz(0, 0.5, -2.1), UP, MINT],
  markers: [xyz(0, 0, 1.3), OUT, SKY],
  backfacing: [xyz(2.25, -0.63, -0.84), xyz(0, 0.6, 0.8), GOLD],
  orientation: [xyz(-1.9, 1), OUT, SKY],
  highlight: [xyz(1.725, 0.6, 1.725), UP, CORAL],
  picking: [xyz(0, 0), OUT, SKY],
  'spot-lights': [xyz(1.4, -1.25), OUT, CHALK],
};

/**
 * The pixel that a point falls on, and its colour by Phong's formula. It knows lights that turn with the camera, and
 * the hot cones of spots that weaken as 1/d and shine on a matte surface.
 */
function workOut(view, [point, normal, color]) {
  const triple = ({ x, y, z }) => [x, y, z];
  const dot = (a, b) => a.reduce((total, value, k) => total + value * b[k], 0);
  const unit = (a) => a.map((value) => value / Math.hypot(...a));
  const towards = (to, from) => triple(to).map((value, k) => value - triple(from)[k]);
  const { placement, fov } = view.camera.getData();
  const back = unit(triple(placement.cameraLocation));
  const right = unit([back[2], 0, -back[0]]);
  const up = unit([0, 1, 0].map((value, k) => value - back[1] * back[k]));
  const toEye = towards(placement.cameraLocation, point);
  const scale = HEIGHT / 2 / Math.tan(fov / 2) / dot(toEye, back);
  const pixel = [WIDTH / 2 - scale * dot(toEye, right), HEIGHT / 2 + scale * dot(toEye, up)].map(Math.floor);

  const { specularColor, specularControl } = view.defaultAttributes.getData();
  const n = unit(triple(normal));
  const levels = [0, 0, 0];
  for (const light of view.lights) {
    const { brightness, color: tint, direction, location, hotAngle } = light.getData();
    let [diffuse, highlight] = [1, 0];
    if (location) {
      const l = towards(location, point);
      diffuse = Math.acos(-dot(unit(l), triple(direction))) < hotAngle ? dot(n, unit(l)) / Math.hypot(...l) : 0;
    } else if (direction) {
      const l = unit([0, 1, 2].map((k) => -dot(triple(direction), [right[k], up[k], back[k]])));
      diffuse = Math.max(0, dot(n, l));
      const mirrored = l.map((value, k) => 2 * diffuse * n[k] - value);
      if (diffuse > 0) highlight = Math.max(0, dot(mirrored, unit(toEye))) ** specularControl;
    }
    [...'rgb'].forEach(
      (c, k) => (levels[k] += 255 * brightness * tint[c] * (diffuse * color[c] + highlight * specularColor[c])),
    );
  }
  return { pixel, levels: levels.map((level) => Math.min(level, 255)) };
}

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
  if (!CHOSEN[scene.id]) return;
  const { pixel, levels } = workOut(viewOf(scene), CHOSEN[scene.id]);
  for (const picture of [webgl, software]) {
    // On a curved surface the middle of the pixel has a slightly different normal.
    levels.forEach((level, k) => expect(Math.abs(picture.at(...pixel)[k] - level)).toBeLessThan(4));
  }
});
