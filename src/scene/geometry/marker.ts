import { boxOfPoints } from '../../math/box.js';
import { decodeBitmap } from '../images/image.js';
import { copyBitmap, type Bitmap, type BitmapData } from '../images/pixmap.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { tessellateMarker, parsePlacement, type MarkerPlace } from './parts/marker-image.js';

/**
 * The data that defines a {@link Marker}.
 *
 * @category Points, lines and markers
 */
export interface MarkerData extends Partial<MarkerPlace>, GeometryData {
  /** The one-bit image. */
  bitmap: BitmapData;
}

/**
 * The validated data of a {@link Marker}.
 *
 * @category Points, lines and markers
 */
export interface MarkerShape extends MarkerPlace {
  /** The one-bit image. */
  bitmap: Bitmap;
}

const NAME = 'Marker';

const KIND: GeometryKind<MarkerData, MarkerShape> = {
  name: NAME,
  isScreenSized: true,
  parse: (data) => ({ ...parsePlacement(NAME, data, 'bitmap'), bitmap: copyBitmap(NAME, 'bitmap', data.bitmap) }),
  bounds: ({ position }) => boxOfPoints([position]),
  tessellate: (shape) => tessellateMarker(shape, shape.bitmap, decodeBitmap, true),
};

/**
 * A one-bit image anchored to a point. It keeps its size in pixels, and its 1 bits are drawn in the diffuse colour.
 *
 * @example
 * const bitmap = { width: 3, height: 3, image: Uint8Array.of(0x40, 0xe0, 0x40) };
 * const plus = new Marker({ position, xOffset: -1, yOffset: -1, bitmap });
 * @category Points, lines and markers
 */
export class Marker extends Geometry<MarkerData, MarkerShape> {
  /** Creates a marker from a copy of the bitmap. By default its top left corner is at the origin. */
  constructor(data: MarkerData) {
    super(KIND, data);
  }

  /** Submits a marker in immediate mode. */
  static submit(data: MarkerData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
