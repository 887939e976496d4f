/** The data that the quadrics have in common, its validation, and its conversion to a surface of revolution. */
import { checkBoolean, checkChoice, checkObject, checkRange } from '../../../base/check.js';
import { normalize, scale } from '../../../math/vector.js';
import { fail } from '../../../base/errors.js';
import type { Point3D, Vector3D } from '../../../base/types.js';
import type { AttributeSet, AttributesInput } from '../../shading/attributes.js';
import type { GeometryData } from '../geometry.js';
import { parseAxes, unitNormal } from '../parts/axes.js';
import { checkFields, parsePosition, parseSet } from '../parts/fields.js';
import {
  sortedInterval,
  intervalLength,
  straightProfile,
  wrappedInterval,
  type Profile,
  type Revolution,
  type Side,
} from './revolution.js';

/**
 * An ellipse or an elliptical arc: origin + majorRadius·cos 2πu + minorRadius·sin 2πu. The two radii give the size, and
 * need not be perpendicular.
 *
 * @category Conics and quadrics
 */
export interface EllipseShape {
  /** The centre of the ellipse. */
  origin: Point3D;
  /** The vector from the centre to the point at u = 0. */
  majorRadius: Vector3D;
  /** The vector from the centre to the point at u = 1/4. */
  minorRadius: Vector3D;
  /** The start of the interval of u, from 0 (the default) to 1. If it is above `uMax`, the interval wraps around. */
  uMin: number;
  /** The end of the interval of u, from 0 to 1 (the default). */
  uMax: number;
}

/**
 * The region inside an ellipse between two fractions of its radius, `vMin` and `vMax`.
 *
 * @category Conics and quadrics
 */
export interface DiskShape extends EllipseShape {
  /** The inner radius as a fraction of the whole. The default is 0. */
  vMin: number;
  /** The outer radius as a fraction of the whole. The default is 1. */
  vMax: number;
}

/** The short form of the size of a circle or a round solid. */
export interface RoundData {
  /**
   * The length to give both `majorRadius` and `minorRadius`, in model units. An omitted one has length 1 by default.
   */
  radius?: number;
}

/**
 * Which openings of a solid are closed.
 *
 * @category Conics and quadrics
 */
export interface Caps {
  /** Whether the opening at the end of v is closed. */
  top: boolean;
  /** Whether the opening at the start of v is closed. */
  bottom: boolean;
  /** Whether the cuts that a partial interval leaves are closed. */
  interior: boolean;
}

/**
 * The validated data that the ellipsoid, cylinder, cone and torus have in common.
 *
 * @category Conics and quadrics
 */
export interface SolidShape extends EllipseShape {
  /** The vector along the axis of revolution. */
  orientation: Vector3D;
  /** The start of the interval of v, from 0 (the default) to 1. */
  vMin: number;
  /** The end of the interval of v, from 0 to 1 (the default). */
  vMax: number;
  /** Which openings are closed. */
  caps: Caps;
  /** The attributes of the faces that close the cuts. */
  interiorAttributes: AttributeSet | null;
}

/**
 * The data that defines a solid. By default the whole solid is drawn. Omitted vectors have unit length and are
 * perpendicular to the others. If all are omitted, the orientation is +y, the major radius +z and the minor radius +x.
 *
 * @category Conics and quadrics
 */
export interface SolidData extends Partial<Omit<SolidShape, 'caps' | 'interiorAttributes'>>, RoundData, GeometryData {
  /** The openings to close: all of them (`true`, the default), none (`false`), or those that are named. */
  caps?: boolean | Partial<Caps>;
  /** The attributes of the faces that close the cuts. */
  interiorAttributes?: AttributesInput;
}

const CAPS = ['top', 'bottom', 'interior'] as const;

function parseCaps(subject: string, given: SolidData['caps'] = true): Caps {
  if (typeof given === 'boolean') return { top: given, bottom: given, interior: given };
  for (const key in checkObject(subject, 'caps', given)) checkChoice(subject, 'a key of caps', key, CAPS);
  const [top, bottom, interior] = CAPS.map((cap) => checkBoolean(subject, `caps.${cap}`, given[cap] ?? false));
  return { top, bottom, interior };
}

/** Returns an axis with the length that a field of the data asks for, or unchanged if that field is omitted. */
export function withLength(subject: string, field: string, axis: Vector3D, length: number | undefined): Vector3D {
  return length === undefined ? axis : scale(normalize(axis), checkRange(subject, field, length, 0));
}

/** Validates the fields of an ellipse. `others` names the further fields that the data may have. */
export function parseEllipse(
  subject: string,
  data: Partial<EllipseShape> & RoundData,
  others: readonly string[] = [],
): EllipseShape {
  checkFields(subject, 'data', data, ['origin', 'majorRadius', 'minorRadius', 'radius', 'uMin', 'uMax', ...others]);
  for (const field of ['majorRadius', 'minorRadius'] as const) {
    if (typeof data[field] !== 'number') continue;
    const sizes = ['radius', ...others.filter((name) => name === 'height' || name === 'tubeRadius')].join(' and ');
    fail(
      'invalid-value',
      subject,
      `${field} is ${data[field]}; it must be a vector, { x, y, z }, or else give ${sizes}`,
    );
  }
  const [majorRadius, minorRadius] = parseAxes(subject, data, ['majorRadius', 'minorRadius']);
  return {
    origin: parsePosition(subject, 'origin', data.origin),
    majorRadius: withLength(subject, 'radius', majorRadius, data.radius),
    minorRadius: withLength(subject, 'radius', minorRadius, data.radius),
    uMin: checkRange(subject, 'uMin', data.uMin ?? 0, 0, 1),
    uMax: checkRange(subject, 'uMax', data.uMax ?? 1, 0, 1),
  };
}

/** Validates the fields of a disk. `others` names the further fields that the data may have. */
export function parseDisk(
  subject: string,
  data: Partial<DiskShape> & RoundData,
  others: readonly string[] = [],
): DiskShape {
  return {
    ...parseEllipse(subject, data, ['vMin', 'vMax', ...others]),
    vMin: checkRange(subject, 'vMin', data.vMin ?? 0, 0, 1),
    vMax: checkRange(subject, 'vMax', data.vMax ?? 1, 0, 1),
  };
}

/** Validates the fields that all solids have. `others` names the further fields that the data may have. */
export function parseSolid(subject: string, data: SolidData, others: readonly string[] = []): SolidShape {
  const disk = parseDisk(subject, data, ['orientation', 'caps', 'interiorAttributes', ...others]);
  const [majorRadius, minorRadius, orientation] = parseAxes(subject, data, [
    'majorRadius',
    'minorRadius',
    'orientation',
  ]);
  return {
    ...disk,
    majorRadius: withLength(subject, 'radius', majorRadius, data.radius),
    minorRadius: withLength(subject, 'radius', minorRadius, data.radius),
    orientation,
    caps: parseCaps(subject, data.caps),
    interiorAttributes: parseSet(subject, 'interiorAttributes', data.interiorAttributes),
  };
}

/**
 * The properties in which the classes of solid differ. `wall`, `vStart` and `vEnd` are the attribute sets of those
 * sides. A cap is left open if its set is `undefined`, and is closed with inherited attributes if it is `null`.
 */
interface SolidOptions {
  readonly profile: Profile;
  readonly tubeHalfWidth?: number;
  readonly hasBands?: boolean;
  readonly wall?: AttributeSet | null;
  readonly vStart: AttributeSet | null | undefined;
  readonly vEnd: AttributeSet | null | undefined;
}

/** Returns the attribute set of the faces that close the cuts, or `undefined` if the cuts are left open. */
export function interiorOf({ caps, interiorAttributes }: SolidShape): AttributeSet | null | undefined {
  return caps.interior ? interiorAttributes : undefined;
}

/** Converts a solid to a surface of revolution. Caps that are open or have no area are left out. */
export function solidRevolution(shape: SolidShape, options: SolidOptions): Revolution {
  const { profile, tubeHalfWidth = 0, hasBands = true, wall = null } = options;
  const isTorus = profile.turns === 1;
  const u = wrappedInterval(shape.uMin, shape.uMax);
  const v = (isTorus ? wrappedInterval : sortedInterval)(shape.vMin, shape.vMax);
  const sides = new Map<Side, AttributeSet | null>([['wall', wall]]);
  (['vStart', 'vEnd'] as const).forEach((side, end) => {
    const isOpening = isTorus ? intervalLength(v) < 1 : profile.at(v[end]).r > 0;
    if (isOpening && options[side] !== undefined) sides.set(side, options[side]);
  });
  const interior = interiorOf(shape);
  if (intervalLength(u) < 1 && interior !== undefined) sides.set('uStart', interior).set('uEnd', interior);
  const axes = [shape.majorRadius, shape.minorRadius, shape.orientation] as const;
  return { origin: shape.origin, axes, tubeHalfWidth, profile, u, v, s: [0, 1], hasBands, sides };
}

/** Converts a disk to a surface of revolution: the top cap of a cylinder of zero height. */
export function diskRevolution({ origin, majorRadius, minorRadius, uMin, uMax, vMin, vMax }: DiskShape): Revolution {
  return {
    origin,
    axes: [majorRadius, minorRadius, unitNormal(majorRadius, minorRadius)],
    tubeHalfWidth: 0,
    profile: straightProfile(0),
    u: wrappedInterval(uMin, uMax),
    v: [0, 0],
    s: sortedInterval(vMin, vMax),
    hasBands: false,
    sides: new Map([['vEnd', null]]),
  };
}
