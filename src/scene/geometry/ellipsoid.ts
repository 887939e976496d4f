import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry } from './geometry.js';
import {
  interiorOf,
  parseSolid,
  solidRevolution,
  withLength,
  type SolidData,
  type SolidShape,
} from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';
import { cosTurns, sinTurns, type Profile, type Revolution } from './quadric/revolution.js';

/**
 * The data that defines an {@link Ellipsoid}. The origin is its centre, and the orientation is the vector to a pole.
 * `radius` sets the length of all three vectors, which makes a sphere.
 *
 * @category Conics and quadrics
 */
export type EllipsoidData = SolidData;

const NAME = 'Ellipsoid';

/** A half circle from pole to pole. */
const PROFILE: Profile = {
  turns: 0.5,
  at: (v) => ({ r: sinTurns(v / 2), w: 0, h: -cosTurns(v / 2) }),
  tangent: (v) => ({ r: cosTurns(v / 2), w: 0, h: sinTurns(v / 2) }),
  spine: (v) => ({ r: 0, w: 0, h: -cosTurns(v / 2) }),
};

function parse(data: EllipsoidData): SolidShape {
  const solid = parseSolid(NAME, data);
  return { ...solid, orientation: withLength(NAME, 'radius', solid.orientation, data.radius) };
}

function revolutionOf(shape: SolidShape): Revolution {
  return solidRevolution(shape, { profile: PROFILE, vStart: interiorOf(shape), vEnd: interiorOf(shape) });
}

const KIND = /* @__PURE__ */ quadricKind(NAME, parse, revolutionOf, ['radius']);

/**
 * An ellipsoid, which is the unit sphere by default. The parameter u runs around the orientation, and v from the pole
 * at −orientation to the pole at +orientation. The `interior` cap closes a partial ellipsoid with planar faces.
 *
 * @example
 * const ball = new Ellipsoid({ radius: 2 });
 * const dome = new Ellipsoid({ vMin: 0.5 });
 * @category Conics and quadrics
 */
export class Ellipsoid extends Geometry<EllipsoidData, SolidShape> {
  /** Creates an ellipsoid. The default is the whole unit sphere about the origin. */
  constructor(data: EllipsoidData = {}) {
    super(KIND, data);
  }

  /** Submits an ellipsoid in immediate mode. */
  static submit(data: EllipsoidData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
