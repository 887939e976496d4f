import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry } from './geometry.js';
import { parseSet } from './parts/fields.js';
import { parseSolid, solidRevolution, type SolidData, type SolidShape } from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';
import { straightProfile, type Revolution } from './quadric/revolution.js';

/** What defines a {@link Cone}. The origin is the centre of its base, and the orientation reaches its tip. */
export interface ConeData extends SolidData {
  /** For the curved wall. */
  faceAttributes?: AttributesInput;
  /** For the cap at the start of v. */
  bottomAttributes?: AttributesInput;
}

/** What a {@link Cone} holds. */
export interface ConeShape extends SolidShape {
  faceAttributes: AttributeSet | null;
  bottomAttributes: AttributeSet | null;
}

const NAME = 'Cone';

function parse(data: ConeData): ConeShape {
  return {
    ...parseSolid(NAME, data, ['faceAttributes', 'bottomAttributes']),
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

const KIND = /* @__PURE__ */ quadricKind(NAME, parse, revolutionOf);

/**
 * A cone, which may be elliptical or skewed. u runs round it, and v from its base to its tip. Cut short of the tip,
 * it is closed by the `top` or the `interior` cap, with the interior attributes.
 *
 * @example
 * const bucket = new Cone({ vMax: 0.5, caps: { bottom: true } });
 */
export class Cone extends Geometry<ConeData, ConeShape> {
  constructor(data: ConeData = {}) {
    super(KIND, data);
  }

  /** Submits a cone in immediate mode. */
  static submit(data: ConeData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
