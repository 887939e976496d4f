/** The data that quadrics have in common. */
import { checkBoolean, checkChoice, checkObject, checkRange } from '../../../base/check.js';
import type { Point3D, Vector3D } from '../../../base/types.js';
import type { AttributeSet, AttributesInput } from '../../shading/attributes.js';
import type { GeometryData } from '../geometry.js';
import { parseAxes, unitNormal } from '../parts/axes.js';
import { checkFields, parsePosition, parseSet } from '../parts/fields.js';
import {
  sortedRange,
  spanOf,
  straightProfile,
  wrappedRange,
  type Profile,
  type Revolution,
  type Side,
} from './revolution.js';

/**
 * An ellipse, or an arc of one: origin + majorRadius·cos 2πu + minorRadius·sin 2πu. The radii carry the size, and
 * need not be at right angles.
 */
export interface EllipseShape {
  origin: Point3D;
  majorRadius: Vector3D;
  minorRadius: Vector3D;
  /** From 0 to 1. If it is above `uMax`, the range passes through u = 0. */
  uMin: number;
  uMax: number;
}

/** The part of an ellipse's inside that lies between two shares, `vMin` and `vMax`, of the way from its centre. */
export interface DiskShape extends EllipseShape {
  vMin: number;
  vMax: number;
}

/** Which openings of a solid are closed. */
export interface Caps {
  top: boolean;
  bottom: boolean;
  /** The faces that a partial range exposes. */
  interior: boolean;
}

/** What the ellipsoid, cylinder, cone and torus all hold. */
export interface SolidShape extends EllipseShape {
  /** The axis. */
  orientation: Vector3D;
  /** From 0 to 1. */
  vMin: number;
  vMax: number;
  caps: Caps;
  interiorAttributes: AttributeSet | null;
}

/**
 * What defines a solid. Ranges are whole by default. Vectors that are left out have unit length and are at right
 * angles to the others; with none given, the orientation is +y, the major radius +z and the minor radius +x.
 */
export interface SolidData extends Partial<Omit<SolidShape, 'caps' | 'interiorAttributes'>>, GeometryData {
  /** All, which is the default; none; or those that are named. */
  caps?: boolean | Partial<Caps>;
  interiorAttributes?: AttributesInput;
}

const CAPS = ['top', 'bottom', 'interior'] as const;

function parseCaps(subject: string, given: SolidData['caps'] = true): Caps {
  if (typeof given === 'boolean') return { top: given, bottom: given, interior: given };
  for (const key in checkObject(subject, 'caps', given)) checkChoice(subject, 'a key of caps', key, CAPS);
  const [top, bottom, interior] = CAPS.map((cap) => checkBoolean(subject, `caps.${cap}`, given[cap] ?? false));
  return { top, bottom, interior };
}

/** Validates the fields of an ellipse, and allows `others`. */
export function parseEllipse(
  subject: string,
  data: Partial<EllipseShape>,
  others: readonly string[] = [],
): EllipseShape {
  checkFields(subject, 'data', data, ['origin', 'majorRadius', 'minorRadius', 'uMin', 'uMax', ...others]);
  const [majorRadius, minorRadius] = parseAxes(subject, data, ['majorRadius', 'minorRadius']);
  return {
    origin: parsePosition(subject, 'origin', data.origin),
    majorRadius,
    minorRadius,
    uMin: checkRange(subject, 'uMin', data.uMin ?? 0, 0, 1),
    uMax: checkRange(subject, 'uMax', data.uMax ?? 1, 0, 1),
  };
}

/** Validates the fields of a disk, and allows `others`. */
export function parseDisk(subject: string, data: Partial<DiskShape>, others: readonly string[] = []): DiskShape {
  return {
    ...parseEllipse(subject, data, ['vMin', 'vMax', ...others]),
    vMin: checkRange(subject, 'vMin', data.vMin ?? 0, 0, 1),
    vMax: checkRange(subject, 'vMax', data.vMax ?? 1, 0, 1),
  };
}

/** Validates the fields of every solid, and allows `others`. */
export function parseSolid(subject: string, data: SolidData, others: readonly string[] = []): SolidShape {
  const disk = parseDisk(subject, data, ['orientation', 'caps', 'interiorAttributes', ...others]);
  const [majorRadius, minorRadius, orientation] = parseAxes(subject, data, [
    'majorRadius',
    'minorRadius',
    'orientation',
  ]);
  return {
    ...disk,
    majorRadius,
    minorRadius,
    orientation,
    caps: parseCaps(subject, data.caps),
    interiorAttributes: parseSet(subject, 'interiorAttributes', data.interiorAttributes),
  };
}

/** What sets one kind of solid apart. A side that is `undefined` is open. */
interface SolidDesign {
  readonly profile: Profile;
  readonly width?: number;
  readonly hasBands?: boolean;
  readonly wall?: AttributeSet | null;
  readonly vStart: AttributeSet | null | undefined;
  readonly vEnd: AttributeSet | null | undefined;
}

/** The attributes of the faces that a partial range exposes, or `undefined` if they are left open. */
export function interiorOf({ caps, interiorAttributes }: SolidShape): AttributeSet | null | undefined {
  return caps.interior ? interiorAttributes : undefined;
}

/** A solid with those of its sides that are closed and have some area. */
export function solidRevolution(shape: SolidShape, design: SolidDesign): Revolution {
  const { profile, width = 0, hasBands = true, wall = null } = design;
  const isTube = profile.turns === 1;
  const u = wrappedRange(shape.uMin, shape.uMax);
  const v = (isTube ? wrappedRange : sortedRange)(shape.vMin, shape.vMax);
  const sides = new Map<Side, AttributeSet | null>([['wall', wall]]);
  (['vStart', 'vEnd'] as const).forEach((side, end) => {
    const isOpening = isTube ? spanOf(v) < 1 : profile.at(v[end]).r > 0;
    if (isOpening && design[side] !== undefined) sides.set(side, design[side]);
  });
  const interior = interiorOf(shape);
  if (spanOf(u) < 1 && interior !== undefined) sides.set('uStart', interior).set('uEnd', interior);
  const axes = [shape.majorRadius, shape.minorRadius, shape.orientation] as const;
  return { origin: shape.origin, axes, width, profile, u, v, s: [0, 1], hasBands, sides };
}

/** A disk, as the top of a cylinder that has no height. */
export function diskRevolution({ origin, majorRadius, minorRadius, uMin, uMax, vMin, vMax }: DiskShape): Revolution {
  return {
    origin,
    axes: [majorRadius, minorRadius, unitNormal(majorRadius, minorRadius)],
    width: 0,
    profile: straightProfile(0),
    u: wrappedRange(uMin, uMax),
    v: [0, 0],
    s: sortedRange(vMin, vMax),
    hasBands: false,
    sides: new Map([['vEnd', null]]),
  };
}
