/** The order in which both renderers must blend translucent shapes. Expected colours come from the over operator. */
import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { card } from '../../../examples/gallery/models.js';
import { at, ball, hue, paint, rgb, times, turn, xyz } from '../../../examples/gallery/scene.js';
import { expectColor, pixelAt, SIDE } from './shading-rules.js';

const [RED, GREEN, BLUE] = [rgb(1, 0, 0), rgb(0, 1, 0), rgb(0, 0, 1)];

/** Blends colours of one opacity over black, from far to near. */
const over = (colors, alpha) =>
  [...'rgb'].map((channel) => colors.reduce((below, color) => alpha * color[channel] + (1 - alpha) * below, 0));

export function describeTranslucency(open) {
  function unlit(viewOptions, options = {}) {
    const { view, draw } = open(SIDE, SIDE, options, viewOptions);
    return { view, draw: (...content) => draw([new qd3d.NullIllumination(), ...content]) };
  }

  describe('the order of translucent shapes', () => {
    it('keeps a small pane in front of a large one just below it, from every side', () => {
      const { view, draw } = unlit({ camera: new qd3d.ViewAngleAspectCamera() });
      const panes = [at(xyz(2, 1, 0.3), card(2, 2, paint(BLUE, 0.8))), card(12, 12, paint(RED, 0.8))];
      for (let i = 0; i < 8; i++) {
        view.camera.lookAt(xyz(9 * Math.cos(i * 0.8), 9 * Math.sin(i * 0.8), 6), xyz(2, 1, 0.3), xyz(0, 0, 1));
        expectColor(draw(...panes), [0, 0], over([RED, BLUE], 0.8));
      }
    });

    it.each([
      ['whole', {}],
      ['in a pane', { pane: { min: { x: 8, y: 12 }, max: { x: SIDE - 8, y: SIDE - 12 } } }],
      ['in tiles', { maxTileSize: 40 }],
    ])('puts each of two crossing panes in front on its own side, %s', (_, options) => {
      const pane = (angle, color) => at(xyz(0, 0), turn('y', angle), card(50, 50, paint(color, 0.5)));
      const picture = unlit({}, options).draw(pane(0.6, RED), pane(-0.6, BLUE));
      for (const x of [1, 6, 13]) {
        expectColor(picture, [x, x - 5], over([RED, BLUE], 0.5));
        expectColor(picture, [-x, x - 5], over([BLUE, RED], 0.5));
      }
    });

    it('orders the four layers of nested spheres, with no seams between triangles', () => {
      const sphere = (radius, color) => new qd3d.Ellipsoid({ ...ball(radius), attributes: paint(color, 0.5) });
      const picture = unlit().draw(sphere(30, RED), sphere(22, BLUE));
      for (let i = 0; i < 25 * 25; i++) {
        expectColor(picture, [(i % 25) - 12, Math.floor(i / 25) - 12], over([RED, BLUE, BLUE, RED], 0.5), 2);
      }
    });

    it('orders slanted panes that are close together', () => {
      const pane = (z, side, color) => at(xyz(0, 0, z), card(side, side, paint(color, 0.5)));
      const picture = unlit().draw(turn('x', 0.8), pane(0.3, 30, BLUE), pane(0.15, 55, GREEN), pane(0, 40, RED));
      for (const y of [-8, 0, 8]) expectColor(picture, [y / 2, y], over([RED, GREEN, BLUE], 0.5), 2);
    });

    it('blends all coplanar panes, in order of submission', () => {
      const panes = [RED, BLUE, GREEN].map((color, i) =>
        at(xyz(0, 0), turn('z', i), card(30 + i, 30, paint(color, 0.5))),
      );
      const picture = unlit().draw(turn('x', 0.7), turn('y', 0.4), card(50, 50, paint(rgb(0))), ...panes);
      for (const y of [-6, 0, 6]) expectColor(picture, [-y, y], over([RED, BLUE, GREEN], 0.5), 2);
    });

    it('orders a line and a point among surfaces', () => {
      const attributes = paint(GREEN, 0.5);
      const line = new qd3d.Line({ vertices: [xyz(-20, 0, -9), xyz(20, 0, 9)], attributes });
      const dots = new qd3d.PointSet({ points: [-10, 15, -20, 10, 15, 20], attributes });
      const picture = unlit().draw(new qd3d.LineWidthStyle(5), line, dots, card(50, 50, paint(RED, 0.5)));
      for (const y of [0, 15]) {
        expectColor(picture, [-10, y], over([GREEN, RED], 0.5));
        expectColor(picture, [10, y], over([RED, GREEN], 0.5));
      }
    });

    it('loses none of a dozen layers', () => {
      const colors = times(12, (i) => hue(i / 5));
      const panes = times(12, (i) => (5 * i) % 12).map((i) =>
        at(xyz(0, 0, i), card(30 + i, 30, paint(colors[i], 0.2))),
      );
      expectColor(unlit().draw(...panes), [0, 3], over(colors, 0.2), 3);
    });

    it('gives the edge of a pane no colour beyond those on its two sides', () => {
      const front = at(xyz(0, 0, 5), turn('z', 0.3), card(20, 20, paint(BLUE, 0.5)));
      const picture = unlit().draw(front, card(60, 60, paint(RED, 0.5)));
      for (let x = 0; x < 20; x++) {
        // Each covered sample has half as much red, and gains blue.
        const [red, , blue] = pixelAt(picture, x, 2);
        expect(Math.abs(red + blue / 2 - 127.5)).toBeLessThan(2);
      }
    });

    it('takes one draw call for a single pane', () => {
      const { view, draw } = unlit();
      draw(card(20, 20, paint(BLUE, 0.5)));
      expect(view.statistics.drawCalls).toBe(1);
    });
  });
}
