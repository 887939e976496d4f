/** Converts the fields that the structs of quadrics share. An omitted parameter range defaults to 0 to 1. */
import type { Caps, SolidShape } from '../../../scene/geometry/quadric/data.js';
import { kQ3EndCapNone } from '../../constants/index.js';
import { checkNotNull, parseBits } from '../../runtime/arguments/inputs.js';
import { bitMask } from '../../runtime/arguments/outputs.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type { TQ3EllipseData, TQ3EllipsoidData, TQ3EndCap } from '../../types/index.js';

const CAP_BITS = ['top', 'bottom', 'interior'] as const;

type EllipseFields = Omit<TQ3EllipseData, 'ellipseAttributeSet'>;
type SolidFields = Omit<TQ3EllipsoidData, 'ellipsoidAttributeSet'>;

export const parseCaps = (caps: TQ3EndCap): Caps => parseBits(CAP_BITS, caps, 'caps');
export const capsMask = (caps: Caps): TQ3EndCap => bitMask(CAP_BITS, caps);

/** Copies the fields of an ellipse, which have the same names on both sides. */
export function ellipseFields({ origin, majorRadius, minorRadius, uMin, uMax }: EllipseFields): EllipseFields {
  return {
    origin: { ...checkNotNull(origin, 'origin') },
    majorRadius: { ...checkNotNull(majorRadius, 'majorRadius') },
    minorRadius: { ...checkNotNull(minorRadius, 'minorRadius') },
    uMin,
    uMax,
  };
}

export function parseSolid(data: SolidFields): SolidShape {
  return {
    ...ellipseFields(data),
    orientation: checkNotNull(data.orientation, 'orientation'),
    vMin: data.vMin,
    vMax: data.vMax,
    caps: parseCaps(data.caps ?? kQ3EndCapNone),
    interiorAttributes: parseAttributeSet(data.interiorAttributeSet),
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
