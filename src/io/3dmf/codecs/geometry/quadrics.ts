/** Codecs for the ellipse, the disk, the ellipsoid, the torus, the cone and the cylinder. */
import { vector } from '../../../../math/vector.js';
import type { AttributeSet } from '../../../../scene/shading/attributes.js';
import { Cone } from '../../../../scene/geometry/cone.js';
import { Cylinder } from '../../../../scene/geometry/cylinder.js';
import { Disk } from '../../../../scene/geometry/disk.js';
import { Ellipse } from '../../../../scene/geometry/ellipse.js';
import { Ellipsoid } from '../../../../scene/geometry/ellipsoid.js';
import type { Caps, DiskShape, EllipseShape, SolidShape } from '../../../../scene/geometry/quadric/data.js';
import { Torus } from '../../../../scene/geometry/torus.js';
import { noFields, outputChunk, type AnyCodec, type Codec } from '../../codec.js';
import type { Fields } from '../../fields.js';
import { takeAttributes } from '../attributes.js';
import { geometryCodec } from './geometry-codec.js';
import { defaultAxes } from './vertices.js';

type RangeKey = 'uMin' | 'uMax' | 'vMin' | 'vMax';
type SolidFields = Omit<SolidShape, 'caps' | 'interiorAttributes'> & { ratio?: number };

const CAPS: Codec<Caps> = {
  tag: 'caps',
  label: 'Caps',
  fields(io, data) {
    const given = (data?.top ? 1 : 0) | (data?.bottom ? 2 : 0) | (data?.interior ? 4 : 0);
    const caps = io.flags({ None: 0, Top: 1, Bottom: 2, Interior: 4 }, given);
    return { top: Boolean(caps & 1), bottom: Boolean(caps & 2), interior: Boolean(caps & 4) };
  },
};

/** The parts that each contain the attribute set for one surface of a solid. */
const SURFACE_SETS = {
  topAttributes: { tag: 'tcas', label: 'TopCapAttributeSet', fields: noFields },
  bottomAttributes: { tag: 'bcas', label: 'BottomCapAttributeSet', fields: noFields },
  faceAttributes: { tag: 'fcas', label: 'FaceCapAttributeSet', fields: noFields },
  interiorAttributes: { tag: 'icas', label: 'InteriorCapAttributeSet', fields: noFields },
};

type SurfaceSetKey = keyof typeof SURFACE_SETS;

/**
 * The parameter ranges, as pairs of minimum and maximum. Version 1.0 has none. Apple's library ignored them, so files
 * may contain anything: values are clamped to [0, 1], and four zeros mean the whole shape.
 */
function rangeFields<Key extends RangeKey>(
  io: Fields,
  keys: readonly Key[],
  data?: Record<Key, number>,
): Record<Key, number> {
  const fullRanges = keys.map((_, i) => i % 2);
  const given = io.hasMore ? keys.map((key) => io.float(data?.[key])) : fullRanges;
  const clamped = given.map((value, i) => (Number.isNaN(value) ? fullRanges[i] : Math.min(Math.max(value, 0), 1)));
  const used = keys.length === 4 && clamped.every((value) => value === 0) ? fullRanges : clamped;
  if (used.some((value, i) => value !== given[i])) {
    io.warn(`its ranges ${data ? 'will be' : 'are'} read as ${used.join(' ')}`, 'replaced');
  }
  return Object.fromEntries(keys.map((key, i) => [key, used[i]])) as Record<Key, number>;
}

/** The radii and origin of an ellipse or a disk. The default radii are axis `firstAxis` and the axis after it. */
function planeFields(io: Fields, firstAxis: number, data?: EllipseShape): Omit<EllipseShape, RangeKey> {
  const [majorRadius, minorRadius, origin] = io.hasMore
    ? [data?.majorRadius, data?.minorRadius, data?.origin].map((point) => io.point(point))
    : [...defaultAxes().slice(firstAxis, firstAxis + 2), vector(0, 0, 0)];
  return { majorRadius, minorRadius, origin };
}

function solidCodec(
  tag: string,
  label: string,
  type: typeof Ellipsoid,
  surfaceKeys: readonly SurfaceSetKey[],
): AnyCodec {
  return geometryCodec(tag, label, type, {
    fields(io, data?: SolidFields) {
      const [orientation, majorRadius, minorRadius, origin] = io.hasMore
        ? [data?.orientation, data?.majorRadius, data?.minorRadius, data?.origin].map((point) => io.point(point))
        : defaultAxes();
      const torusFields = tag === 'tors' && { ratio: io.hasMore ? io.float(data?.ratio) : 1 };
      io.endLine();
      return {
        orientation,
        majorRadius,
        minorRadius,
        origin,
        ...torusFields,
        ...rangeFields(io, ['uMin', 'uMax', 'vMin', 'vMax'], data),
      };
    },
    take(data, chunk) {
      const sets = surfaceKeys.map((key) => {
        const container = chunk.takePart(SURFACE_SETS[key]);
        return [key, container && takeAttributes(container)] as const;
      });
      return Object.assign(data, { caps: chunk.takeData(CAPS) ?? false }, Object.fromEntries(sets));
    },
    subObjects(shape) {
      const sets = shape as Partial<Record<SurfaceSetKey, AttributeSet | null>>;
      return [
        Object.values(shape.caps).includes(true) && outputChunk(CAPS, shape.caps),
        ...surfaceKeys.map((key) => sets[key] && outputChunk(SURFACE_SETS[key], undefined, [sets[key]])),
      ];
    },
  });
}

export function quadricCodecs(): AnyCodec[] {
  return [
    CAPS,
    ...Object.values(SURFACE_SETS),
    geometryCodec('elps', 'Ellipse', Ellipse, {
      fields: (io, data?: EllipseShape) => ({
        ...planeFields(io, 1, data),
        ...rangeFields(io, ['uMin', 'uMax'], data),
      }),
      take: (data) => data,
    }),
    geometryCodec('disk', 'Disk', Disk, {
      fields: (io, data?: DiskShape) => ({
        ...planeFields(io, 0, data),
        ...rangeFields(io, ['uMin', 'uMax', 'vMin', 'vMax'], data),
      }),
      take: (data) => data,
    }),
    solidCodec('elpd', 'Ellipsoid', Ellipsoid, ['interiorAttributes']),
    solidCodec('tors', 'Torus', Torus, ['interiorAttributes']),
    solidCodec('cone', 'Cone', Cone, ['bottomAttributes', 'faceAttributes', 'interiorAttributes']),
    solidCodec('cyln', 'Cylinder', Cylinder, [
      'topAttributes',
      'bottomAttributes',
      'faceAttributes',
      'interiorAttributes',
    ]),
  ];
}
