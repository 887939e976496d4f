/** What both renderers must make of packed points and segments. */
import { LineSet, LineWidthStyle, Point, PointSet, PolyLine } from 'qd3d';
import { describe, expect, it } from 'vitest';
import { at, hue, times, xyz } from '../../../examples/gallery/scene.js';
import { expectColor, pixelAt, SIDE } from './shading-rules.js';

export function describeVertexSets(open) {
  describe('point and line sets', () => {
    const positions = [xyz(-20, -20), xyz(15.3, -11.7), xyz(33.5, 20), xyz(-9, 14)];
    const colors = times(4, (i) => hue(i / 4));
    const data = {
      points: positions.flatMap(Object.values),
      vertexAttributes: { diffuseColor: colors.flatMap(Object.values) },
    };
    const vertices = positions.map((point, i) => ({ point, attributes: { diffuseColor: colors[i] } }));

    it.each([1, 7, 256])('look like separate points %d across, at the border too', (width) => {
      const { draw } = open(SIDE, SIDE);
      const style = new LineWidthStyle(width);
      const picture = draw([style, new PointSet(data)]);
      expect(picture.differing(draw([style, ...vertices.map((vertex) => new Point(vertex))]), 1)).toBe(0);
      expectColor(picture, [-9, 14], Object.values(colors[3]));
      if (width === 7) expectColor(picture, [32, 20], Object.values(colors[2]));
    });

    it('look like a polyline, with opacities too', () => {
      const { draw } = open(SIDE, SIDE);
      const style = new LineWidthStyle(5);
      const segments = [0, 1, 1, 2, 2, 3];
      expect(
        draw([style, new LineSet({ ...data, segments })]).differing(draw([style, new PolyLine({ vertices })])),
      ).toBe(0);
      const vertexAttributes = { diffuseColor: times(6, () => 1), transparencyColor: [0, 0, 0, 1, 1, 1] };
      const fading = new LineSet({ points: [-20, 0, 0, 20, 0, 0], segments: [0, 1], vertexAttributes });
      expectColor(draw([style, fading]), [10, 0], [0.75, 0.75, 0.75]);
    });

    it('draw the last of many segments, in each instance, for a few tens of bytes each', () => {
      const { view, draw } = open(SIDE, SIDE);
      const count = 17_000;
      const points = new Float32Array(6 * count).fill(-500);
      points.set([-5, 0, 0, 5, 0, 0], 6 * (count - 1));
      const vertexAttributes = { diffuseColor: points.map(() => 1) };
      const lines = new LineSet({ points, segments: times(2 * count, (i) => i), vertexAttributes });
      const picture = draw([at(xyz(0, 9), lines), at(xyz(0, -9), lines)]);
      expect([9, 0, -9].map((y) => pixelAt(picture, 0, y)[0])).toEqual([255, 0, 255]);
      expect(view.statistics.uploadedBytes / count).toBeLessThan(50);
    });

    it('upload only the positions of points that move', () => {
      const { view, draw } = open(SIDE, SIDE);
      const given = { ...data, points: Float32Array.from(data.points) };
      const submit = () => PointSet.submit(given, view);
      draw(submit);
      given.points.set([3, 4]);
      expectColor(draw(submit), [3, 4], Object.values(colors[0]));
      expect(view.statistics.uploadedBytes).toBeLessThanOrEqual(given.points.byteLength);
      draw(submit);
      expect(view.statistics.uploadedBytes).toBe(0);
    });
  });
}
