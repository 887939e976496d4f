import { boundingBox, toSVGPath, transformCurve } from 'qd3d/nurbs';
import { svg } from '../editing/index.js';
import type { CurveWork } from './session.js';

const FLIP_Y = [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1];
const LONGER_SIDE = 800;

/** An SVG file of the curve alone. Its path is in model units, with y negated, since SVG's runs down. */
export function exportSVG({ name, shape }: CurveWork): string {
  const curve = transformCurve(shape, FLIP_Y);
  const { min, max } = boundingBox(curve);
  const size = Math.max(max.x - min.x, max.y - min.y) || 1;
  const margin = size / 20;
  const [width, height] = [max.x - min.x + 2 * margin, max.y - min.y + 2 * margin];
  const pixels = (length: number): number => Math.round((LONGER_SIDE * length) / (size + 2 * margin));
  const pen = { stroke: '#c63f1b', 'stroke-width': size / 200, 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  const root = svg(
    'svg',
    { viewBox: `${min.x - margin} ${min.y - margin} ${width} ${height}`, width: pixels(width), height: pixels(height) },
    // XML has no way to write control characters.
    svg('title', {}, name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')),
    svg('path', { d: toSVGPath(curve), fill: 'none', ...pen }),
  );
  return `${new XMLSerializer().serializeToString(root)}\n`;
}
