import { boxOfPoints } from '../../math/box.js';
import { decodePixmap } from '../images/image.js';
import { copyPixmap, type Pixmap, type PixmapData } from '../images/pixmap.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { tessellateMarker, parsePlacement, type MarkerPlace } from './parts/marker-image.js';

/**
 * The data that defines a {@link PixmapMarker}.
 *
 * @category Points, lines and markers
 */
export interface PixmapMarkerData extends Partial<MarkerPlace>, GeometryData {
  /** The colour image. */
  pixmap: PixmapData;
}

/**
 * The validated data of a {@link PixmapMarker}.
 *
 * @category Points, lines and markers
 */
export interface PixmapMarkerShape extends MarkerPlace {
  /** The colour image. */
  pixmap: Pixmap;
}

const NAME = 'PixmapMarker';

const KIND: GeometryKind<PixmapMarkerData, PixmapMarkerShape> = {
  name: NAME,
  isScreenSized: true,
  parse: (data) => ({ ...parsePlacement(NAME, data, 'pixmap'), pixmap: copyPixmap(NAME, 'pixmap', data.pixmap) }),
  bounds: ({ position }) => boxOfPoints([position]),
  tessellate: (shape) => tessellateMarker(shape, shape.pixmap, decodePixmap, false),
};

/**
 * A colour image anchored to a point. It keeps its size in pixels, and is not lit.
 *
 * @example
 * const label = new PixmapMarker({ position, pixmap: { width, height, image: imageData.data } });
 * @category Points, lines and markers
 */
export class PixmapMarker extends Geometry<PixmapMarkerData, PixmapMarkerShape> {
  /** Creates a marker from a copy of the pixmap. By default its top left corner is at the origin. */
  constructor(data: PixmapMarkerData) {
    super(KIND, data);
  }

  /** Submits a marker in immediate mode. */
  static submit(data: PixmapMarkerData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
