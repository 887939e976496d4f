import { checkColorARGB, checkKeys, checkPoint, checkPoint2D, checkString } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { ColorARGB, ColorRGB, Point2D, PointInput } from '../base/types.js';
import { PixmapMarker } from '../scene/geometry/pixmap-marker.js';
import { checkPixmapSize } from '../scene/images/pixmap.js';

/**
 * Options of {@link textLabel}.
 *
 * @category Helpers
 */
export interface TextLabelOptions {
  /** A CSS font. The default is `14px sans-serif`. */
  font?: string;
  /** The colour of the text. The default is white. */
  color?: ColorRGB | ColorARGB;
  /** The colour of a rounded box behind the text. By default there is none. */
  background?: ColorRGB | ColorARGB;
  /** The offset of the label's bottom left corner from its position, in pixels with y down. The default is (4, −4). */
  offset?: Point2D;
}

const SUBJECT = 'textLabel';
/** The space round the text, in pixels. It also holds the parts of italic letters that overhang their advance. */
const PADDING = 3;

function cssColor(field: string, color: ColorRGB | ColorARGB): string {
  const { r, g, b, a } = checkColorARGB(SUBJECT, field, color);
  return `rgb(${255 * r} ${255 * g} ${255 * b} / ${a})`;
}

/**
 * Returns a marker that shows text beside a point. It faces the camera and keeps its size in pixels. A line feed starts
 * a new line. To show it through the shapes in front of it, put a `DepthStyle` with `test: false` before it.
 *
 * @throws Where there is no `OffscreenCanvas` to draw text with, as in Node.
 * @example
 * scene.add(textLabel('Inlet', { x: 0, y: 2, z: 0 }));
 * @category Helpers
 */
export function textLabel(text: string, position: PointInput, options: TextLabelOptions = {}): PixmapMarker {
  const lines = checkString(SUBJECT, 'text', text).split(/\r?\n/);
  const anchor = checkPoint(SUBJECT, 'position', position);
  const {
    font = '14px sans-serif',
    color = { r: 1, g: 1, b: 1 },
    background,
    offset = { x: 4, y: -4 },
  } = checkKeys(SUBJECT, 'options', options, ['font', 'color', 'background', 'offset']);
  const { x, y } = checkPoint2D(SUBJECT, 'offset', offset);
  if (typeof OffscreenCanvas === 'undefined') fail('unsupported', SUBJECT, 'drawing text needs a browser');

  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.font = checkString(SUBJECT, 'font', font);
  const metrics = lines.map((line) => context.measureText(line));
  const [{ fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent }] = metrics;
  const width = Math.ceil(metrics.reduce((widest, line) => Math.max(widest, line.width), 0)) + 2 * PADDING;
  const height = Math.ceil(lines.length * (ascent + descent)) + 2 * PADDING;
  checkPixmapSize(SUBJECT, 'the text', width, height);

  // Resizing a canvas resets its font.
  Object.assign(context.canvas, { width, height });
  context.font = font;
  if (background) {
    context.fillStyle = cssColor('background', background);
    context.roundRect(0, 0, width, height, PADDING);
    context.fill();
  }
  context.fillStyle = cssColor('color', color);
  lines.forEach((line, i) => context.fillText(line, PADDING, PADDING + ascent + i * (ascent + descent)));
  const pixmap = { width, height, image: context.getImageData(0, 0, width, height).data };
  return new PixmapMarker({ position: anchor, xOffset: Math.round(x), yOffset: Math.round(y) - height, pixmap });
}
