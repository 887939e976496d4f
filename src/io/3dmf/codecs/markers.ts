import { Marker, type MarkerShape } from '../../../scene/geometry/marker.js';
import type { MarkerPlace } from '../../../scene/geometry/parts/marker-image.js';
import { PixmapMarker, type PixmapMarkerShape } from '../../../scene/geometry/pixmap-marker.js';
import type { AnyCodec } from '../codec.js';
import type { Fields } from '../fields.js';
import { geometryCodec } from './geometry.js';
import { imageSize, pixmapFields, storablePixmap } from './images.js';
import { ENDIAN } from './structure.js';

function place(io: Fields, data?: MarkerPlace): MarkerPlace {
  return { position: io.point(data?.position), xOffset: io.int(data?.xOffset), yOffset: io.int(data?.yOffset) };
}

function markerFields(io: Fields, data?: MarkerShape): MarkerShape {
  const { position, xOffset, yOffset } = place(io, data);
  const { width, height, rowBytes } = imageSize(io, data?.bitmap);
  const isSound = width <= 8 * rowBytes;
  if (isSound && io.hasFieldBefore(rowBytes * height)) {
    const bitOrder = io.choice(ENDIAN, data?.bitmap.bitOrder);
    const image = io.raw(rowBytes * height, data?.bitmap.image);
    return { position, xOffset, yOffset, bitmap: { width, height, rowBytes, bitOrder, image } };
  }
  // Version 1.0 has the same five numbers in another order, and no order of bits.
  const size = { width: xOffset >>> 0, height: yOffset >>> 0, rowBytes: width };
  const image = io.raw(size.rowBytes * size.height);
  return { position, xOffset: height | 0, yOffset: rowBytes | 0, bitmap: { ...size, bitOrder: 'big', image } };
}

export function markerCodecs(): AnyCodec[] {
  return [
    geometryCodec('mrkr', 'Marker', Marker, { fields: markerFields, take: (data) => data }),
    geometryCodec('mrkp', 'PixmapMarker', PixmapMarker, {
      fields: (io, data?: PixmapMarkerShape) => ({
        ...place(io, data),
        pixmap: pixmapFields(io, data && storablePixmap(data.pixmap)),
      }),
      take: (data) => data,
    }),
  ];
}
