import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry } from './geometry.js';
import { parseSet } from './parts/fields.js';
import { parseSolid, solidRevolution, withLength, type SolidData, type SolidShape } from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';
import { straightProfile, type Revolution } from './quadric/revolution.js';

/**
 * The data that defines a {@link Cylinder}. The origin is the centre of its base, and the orientation is the vector
 * from there to the centre of its top.
 *
 * @category Conics and quadrics
 */
export interface CylinderData extends SolidData {
  /** The length to give `orientation`, in model units. With neither, the height is 1. */
  height?: number;
  /** The attributes of the curved wall. */
  faceAttributes?: AttributesInput;
  /** The attributes of the cap at the end of v. */
  topAttributes?: AttributesInput;
  /** The attributes of the cap at the start of v. */
  bottomAttributes?: AttributesInput;
}

/**
 * The validated data of a {@link Cylinder}.
 *
 * @category Conics and quadrics
 */
export interface CylinderShape extends SolidShape {
  /** The attributes of the curved wall. */
  faceAttributes: AttributeSet | null;
  /** The attributes of the cap at the end of v. */
  topAttributes: AttributeSet | null;
  /** The attributes of the cap at the start of v. */
  bottomAttributes: AttributeSet | null;
}

const NAME = 'Cylinder';

function parse(data: CylinderData): CylinderShape {
  const solid = parseSolid(NAME, data, ['height', 'faceAttributes', 'topAttributes', 'bottomAttributes']);
  return {
    ...solid,
    orientation: withLength(NAME, 'height', solid.orientation, data.height),
    faceAttributes: parseSet(NAME, 'faceAttributes', data.faceAttributes),
    topAttributes: parseSet(NAME, 'topAttributes', data.topAttributes),
    bottomAttributes: parseSet(NAME, 'bottomAttributes', data.bottomAttributes),
  };
}

function revolutionOf(shape: CylinderShape): Revolution {
  return solidRevolution(shape, {
    profile: straightProfile(0),
    hasBands: false,
    wall: shape.faceAttributes,
    vStart: shape.caps.bottom ? shape.bottomAttributes : undefined,
    vEnd: shape.caps.top ? shape.topAttributes : undefined,
  });
}

const KIND = /* @__PURE__ */ quadricKind(NAME, parse, revolutionOf, ['radius', 'height']);

/**
 * A cylinder, which may be elliptical or oblique. The parameter u runs around it, and v from its base to its top.
 *
 * @example
 * const tube = new Cylinder({ orientation: { x: 0, y: 3, z: 0 }, caps: false });
 * @category Conics and quadrics
 */
export class Cylinder extends Geometry<CylinderData, CylinderShape> {
  /** Creates a cylinder. The default is closed, has radius 1 and height 1, and stands on the origin along +y. */
  constructor(data: CylinderData = {}) {
    super(KIND, data);
  }

  /** Submits a cylinder in immediate mode. */
  static submit(data: CylinderData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
