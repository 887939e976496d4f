/** Codecs for bitmap and pixmap markers. */
import { Marker, type MarkerShape } from '../../../../scene/geometry/marker.js';
import type { MarkerPlace } from '../../../../scene/geometry/parts/marker-image.js';
import { PixmapMarker, type PixmapMarkerShape } from '../../../../scene/geometry/pixmap-marker.js';
import type { AnyCodec } from '../../codec.js';
import type { Fields } from '../../fields.js';
import { geometryCodec } from './geometry-codec.js';
import { imageSize, pixmapFields, storablePixmap } from '../images.js';
import { ENDIAN } from '../structure.js';

function placementFields(io: Fields, data?: MarkerPlace): MarkerPlace {
  return { position: io.point(data?.position), xOffset: io.int(data?.xOffset), yOffset: io.int(data?.yOffset) };
}

function markerFields(io: Fields, data?: MarkerShape): MarkerShape {
  const { position, xOffset, yOffset } = placementFields(io, data);
  const { width, height, rowBytes } = imageSize(io, data?.bitmap);
  const isValidSize = width <= 8 * rowBytes;
  if (isValidSize && io.hasFieldBefore(rowBytes * height)) {
    const bitOrder = io.enumeration(ENDIAN, data?.bitmap.bitOrder);
    const image = io.raw(rowBytes * height, data?.bitmap.image);
    return { position, xOffset, yOffset, bitmap: { width, height, rowBytes, bitOrder, image } };
  }
  // Version 1.0 has no bit order, and stores the same five numbers as width, height, rowBytes, xOffset, yOffset.
  const size = { width: xOffset >>> 0, height: yOffset >>> 0, rowBytes: width };
  const image = io.raw(size.rowBytes * size.height);
  return { position, xOffset: height | 0, yOffset: rowBytes | 0, bitmap: { ...size, bitOrder: 'big', image } };
}

export function markerCodecs(): AnyCodec[] {
  return [
    { ...geometryCodec('mrkr', 'Marker', Marker, { fields: markerFields, take: (data) => data }), numericIn: 'quesa' },
    geometryCodec('mrkp', 'PixmapMarker', PixmapMarker, {
      fields: (io, data?: PixmapMarkerShape) => ({
        ...placementFields(io, data),
        pixmap: pixmapFields(io, data && storablePixmap(data.pixmap)),
      }),
      take: (data) => data,
    }),
  ];
}
