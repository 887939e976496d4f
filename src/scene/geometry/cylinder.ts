import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry } from './geometry.js';
import { parseSet } from './parts/fields.js';
import { parseSolid, solidRevolution, type SolidData, type SolidShape } from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';
import { straightProfile, type Revolution } from './quadric/revolution.js';

/** What defines a {@link Cylinder}. The origin is the centre of its base, and the orientation reaches its top. */
export interface CylinderData extends SolidData {
  /** For the curved wall. */
  faceAttributes?: AttributesInput;
  /** For the cap at the end of v. */
  topAttributes?: AttributesInput;
  /** For the cap at the start of v. */
  bottomAttributes?: AttributesInput;
}

/** What a {@link Cylinder} holds. */
export interface CylinderShape extends SolidShape {
  faceAttributes: AttributeSet | null;
  topAttributes: AttributeSet | null;
  bottomAttributes: AttributeSet | null;
}

const NAME = 'Cylinder';

function parse(data: CylinderData): CylinderShape {
  return {
    ...parseSolid(NAME, data, ['faceAttributes', 'topAttributes', 'bottomAttributes']),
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

const KIND = /* @__PURE__ */ quadricKind(NAME, parse, revolutionOf);

/**
 * A cylinder, which may be elliptical or skewed. u runs round it, and v from its base to its top.
 *
 * @example
 * const tube = new Cylinder({ orientation: { x: 0, y: 3, z: 0 }, caps: false });
 */
export class Cylinder extends Geometry<CylinderData, CylinderShape> {
  constructor(data: CylinderData = {}) {
    super(KIND, data);
  }

  /** Submits a cylinder in immediate mode. */
  static submit(data: CylinderData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
