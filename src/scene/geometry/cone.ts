import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry } from './geometry.js';
import { parseSet } from './parts/fields.js';
import { parseSolid, solidRevolution, withLength, type SolidData, type SolidShape } from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';
import { straightProfile, type Revolution } from './quadric/revolution.js';

/**
 * The data that defines a {@link Cone}. The origin is the centre of its base, and the orientation is the vector from
 * there to its apex.
 *
 * @category Conics and quadrics
 */
export interface ConeData extends SolidData {
  /** The length to give `orientation`, in model units. With neither, the height is 1. */
  height?: number;
  /** The attributes of the curved wall. */
  faceAttributes?: AttributesInput;
  /** The attributes of the cap at the start of v. */
  bottomAttributes?: AttributesInput;
}

/**
 * The validated data of a {@link Cone}.
 *
 * @category Conics and quadrics
 */
export interface ConeShape extends SolidShape {
  /** The attributes of the curved wall. */
  faceAttributes: AttributeSet | null;
  /** The attributes of the cap at the start of v. */
  bottomAttributes: AttributeSet | null;
}

const NAME = 'Cone';

function parse(data: ConeData): ConeShape {
  const solid = parseSolid(NAME, data, ['height', 'faceAttributes', 'bottomAttributes']);
  return {
    ...solid,
    orientation: withLength(NAME, 'height', solid.orientation, data.height),
    faceAttributes: parseSet(NAME, 'faceAttributes', data.faceAttributes),
    bottomAttributes: parseSet(NAME, 'bottomAttributes', data.bottomAttributes),
  };
}

function revolutionOf(shape: ConeShape): Revolution {
  return solidRevolution(shape, {
    profile: straightProfile(1),
    wall: shape.faceAttributes,
    vStart: shape.caps.bottom ? shape.bottomAttributes : undefined,
    vEnd: shape.caps.top || shape.caps.interior ? shape.interiorAttributes : undefined,
  });
}

const KIND = /* @__PURE__ */ quadricKind(NAME, parse, revolutionOf, ['radius', 'height']);

/**
 * A cone, which may be elliptical or oblique. The parameter u runs around it, and v from its base to its apex. A
 * truncated cone is closed by the `top` or the `interior` cap, with the interior attributes.
 *
 * @example
 * const bucket = new Cone({ vMax: 0.5, caps: { bottom: true } });
 * @category Conics and quadrics
 */
export class Cone extends Geometry<ConeData, ConeShape> {
  /** Creates a cone. The default is closed, has radius 1 and height 1, and stands on the origin along +y. */
  constructor(data: ConeData = {}) {
    super(KIND, data);
  }

  /** Submits a cone in immediate mode. */
  static submit(data: ConeData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
