/** The fields that the structs of quadrics share. A range that is left out is whole. */
import type { Caps, SolidShape } from '../../../scene/geometry/quadric/data.js';
import { kQ3EndCapNone } from '../../constants/index.js';
import { need, packBits, unpackBits } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import type { TQ3EllipseData, TQ3EllipsoidData, TQ3EndCap } from '../../types/index.js';

const CAP_BITS = ['top', 'bottom', 'interior'] as const;

type EllipseFields = Omit<TQ3EllipseData, 'ellipseAttributeSet'>;
type SolidFields = Omit<TQ3EllipsoidData, 'ellipsoidAttributeSet'>;

export const unpackCaps = (caps: TQ3EndCap): Caps => unpackBits(CAP_BITS, caps, 'caps');
export const capsMask = (caps: Caps): TQ3EndCap => packBits(CAP_BITS, caps);

/** Copies the fields of an ellipse, which have the same names on both sides. */
export function ellipseFields({ origin, majorRadius, minorRadius, uMin, uMax }: EllipseFields): EllipseFields {
  return {
    origin: { ...need(origin, 'origin') },
    majorRadius: { ...need(majorRadius, 'majorRadius') },
    minorRadius: { ...need(minorRadius, 'minorRadius') },
    uMin,
    uMax,
  };
}

export function unpackSolid(data: SolidFields): SolidShape {
  return {
    ...ellipseFields(data),
    orientation: need(data.orientation, 'orientation'),
    vMin: data.vMin,
    vMax: data.vMax,
    caps: unpackCaps(data.caps ?? kQ3EndCapNone),
    interiorAttributes: attributesOf(data.interiorAttributeSet),
  };
}

export function solidStruct(shape: SolidShape): SolidFields {
  return {
    ...ellipseFields(shape),
    orientation: { ...shape.orientation },
    vMin: shape.vMin,
    vMax: shape.vMax,
    caps: capsMask(shape.caps),
    interiorAttributeSet: shape.interiorAttributes,
  };
}
