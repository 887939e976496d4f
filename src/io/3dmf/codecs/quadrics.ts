import { vector } from '../../../math/vector.js';
import type { AttributeSet } from '../../../scene/shading/attributes.js';
import { Cone } from '../../../scene/geometry/cone.js';
import { Cylinder } from '../../../scene/geometry/cylinder.js';
import { Disk } from '../../../scene/geometry/disk.js';
import { Ellipse } from '../../../scene/geometry/ellipse.js';
import { Ellipsoid } from '../../../scene/geometry/ellipsoid.js';
import type { Caps, DiskShape, EllipseShape, SolidShape } from '../../../scene/geometry/quadric/data.js';
import { Torus } from '../../../scene/geometry/torus.js';
import { noFields, piece, type AnyCodec, type Codec } from '../codec.js';
import type { Fields } from '../fields.js';
import { takeAttributes } from './attributes.js';
import { geometryCodec } from './geometry.js';
import { defaultAxes } from './vertices.js';

type Limit = 'uMin' | 'uMax' | 'vMin' | 'vMax';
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

const SIDES = {
  topAttributes: { tag: 'tcas', label: 'TopCapAttributeSet', fields: noFields },
  bottomAttributes: { tag: 'bcas', label: 'BottomCapAttributeSet', fields: noFields },
  faceAttributes: { tag: 'fcas', label: 'FaceCapAttributeSet', fields: noFields },
  interiorAttributes: { tag: 'icas', label: 'InteriorCapAttributeSet', fields: noFields },
};

type Side = keyof typeof SIDES;

/** Version 1.0 has no ranges. Apple's library ignored them, so a file may have any numbers there. */
function ranges<Key extends Limit>(io: Fields, keys: readonly Key[], data?: Record<Key, number>): Record<Key, number> {
  const whole = keys.map((_, i) => i % 2);
  const given = io.more ? keys.map((key) => io.float(data?.[key])) : whole;
  const clamped = given.map((value, i) => (Number.isNaN(value) ? i % 2 : Math.min(Math.max(value, 0), 1)));
  const used = keys.length === 4 && clamped.every((value) => value === 0) ? whole : clamped;
  if (used.some((value, i) => value !== given[i])) {
    io.warn(`its ranges ${data ? 'will be' : 'are'} read as ${used.join(' ')}`, 'replaced');
  }
  return Object.fromEntries(keys.map((key, i) => [key, used[i]])) as Record<Key, number>;
}

/** The plane of an ellipse or a disk. Without data it is that of two neighbours among the x, y and z axes. */
function plane(io: Fields, firstAxis: number, data?: EllipseShape): Omit<EllipseShape, Limit> {
  const [majorRadius, minorRadius, origin] = io.more
    ? [data?.majorRadius, data?.minorRadius, data?.origin].map((point) => io.point(point))
    : [...defaultAxes().slice(firstAxis, firstAxis + 2), vector(0, 0, 0)];
  return { majorRadius, minorRadius, origin };
}

function solid(tag: string, label: string, type: typeof Ellipsoid, sides: readonly Side[]): AnyCodec {
  return geometryCodec(tag, label, type, {
    fields(io, data?: SolidFields) {
      const [orientation, majorRadius, minorRadius, origin] = io.more
        ? [data?.orientation, data?.majorRadius, data?.minorRadius, data?.origin].map((point) => io.point(point))
        : defaultAxes();
      const tube = tag === 'tors' && { ratio: io.more ? io.float(data?.ratio) : 1 };
      io.line();
      return {
        orientation,
        majorRadius,
        minorRadius,
        origin,
        ...tube,
        ...ranges(io, ['uMin', 'uMax', 'vMin', 'vMax'], data),
      };
    },
    take(data, chunk) {
      const sets = sides.map((side) => {
        const holder = chunk.part(SIDES[side]);
        return [side, holder && takeAttributes(holder)] as const;
      });
      return Object.assign(data, { caps: chunk.data(CAPS) ?? false }, Object.fromEntries(sets));
    },
    parts(shape) {
      const sets = shape as Partial<Record<Side, AttributeSet | null>>;
      return [
        Object.values(shape.caps).includes(true) && piece(CAPS, shape.caps),
        ...sides.map((side) => sets[side] && piece(SIDES[side], undefined, [sets[side]])),
      ];
    },
  });
}

export function quadricCodecs(): AnyCodec[] {
  return [
    CAPS,
    ...Object.values(SIDES),
    geometryCodec('elps', 'Ellipse', Ellipse, {
      fields: (io, data?: EllipseShape) => ({ ...plane(io, 1, data), ...ranges(io, ['uMin', 'uMax'], data) }),
      take: (data) => data,
    }),
    geometryCodec('disk', 'Disk', Disk, {
      fields: (io, data?: DiskShape) => ({
        ...plane(io, 0, data),
        ...ranges(io, ['uMin', 'uMax', 'vMin', 'vMax'], data),
      }),
      take: (data) => data,
    }),
    solid('elpd', 'Ellipsoid', Ellipsoid, ['interiorAttributes']),
    solid('tors', 'Torus', Torus, ['interiorAttributes']),
    solid('cone', 'Cone', Cone, ['bottomAttributes', 'faceAttributes', 'interiorAttributes']),
    solid('cyln', 'Cylinder', Cylinder, ['topAttributes', 'bottomAttributes', 'faceAttributes', 'interiorAttributes']),
  ];
}
