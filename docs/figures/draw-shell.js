// Draws the README's picture with the software renderer. Run `node docs/figures/draw-shell.js`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const vite = await createServer({ configFile: path('../../vite.config.js'), server: { middlewareMode: true } });
const qd3d = await vite.ssrLoadModule('qd3d');
const { writePNG } = await vite.ssrLoadModule('qd3d/io');
const { createShell, SHELL_DIRECTION, shellParts, studioLights } = await vite.ssrLoadModule('/home/shell.ts');
await vite.close();

const { AttributeSet, DisplayGroup, FillStyle, NullIllumination, NURBSurface, SubdivisionStyle } = qd3d;
const [WIDTH, HEIGHT] = [1400, 520];
const drawContext = new qd3d.PixmapDrawContext({ width: WIDTH, height: HEIGHT, supersampling: 3 });
drawContext.clearColor = { r: 0.047, g: 0.059, b: 0.086 };
const view = new qd3d.View({ drawContext, lights: studioLights() });

const bare = shellParts().map(({ surface }) => new NURBSurface(surface));
const mesh = new DisplayGroup([
  new SubdivisionStyle({ method: 'screenTolerance', c1: 1 }),
  new NullIllumination(),
  new AttributeSet({ diffuseColor: { r: 0.07, g: 0.09, b: 0.14 } }),
  ...bare,
  new FillStyle('edges'),
  new AttributeSet({ diffuseColor: { r: 0.44, g: 0.68, b: 1 } }),
  ...bare,
]);
const shaded = new DisplayGroup([new SubdivisionStyle({ method: 'screenTolerance', c1: 0.1 }), createShell()]);

[shaded, mesh].forEach((model, i) => {
  drawContext.pane = { min: { x: (i * WIDTH) / 2, y: 0 }, max: { x: ((i + 1) * WIDTH) / 2, y: HEIGHT } };
  qd3d.frameScene(view, model, { direction: SHELL_DIRECTION, margin: 0.06 });
  view.render(model);
});
writeFileSync(path('shell.png'), writePNG(drawContext));
