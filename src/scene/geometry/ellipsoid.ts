import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry } from './geometry.js';
import { interiorOf, parseSolid, solidRevolution, type SolidData, type SolidShape } from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';
import { cosTurns, sinTurns, type Profile, type Revolution } from './quadric/revolution.js';

/** What defines an {@link Ellipsoid}. The origin is its centre, and the orientation reaches a pole. */
export type EllipsoidData = SolidData;

const NAME = 'Ellipsoid';

const PROFILE: Profile = {
  turns: 0.5,
  at: (v) => ({ r: sinTurns(v / 2), w: 0, h: -cosTurns(v / 2) }),
  slope: (v) => ({ r: cosTurns(v / 2), w: 0, h: sinTurns(v / 2) }),
  core: (v) => ({ r: 0, w: 0, h: -cosTurns(v / 2) }),
};

function revolutionOf(shape: SolidShape): Revolution {
  return solidRevolution(shape, { profile: PROFILE, vStart: interiorOf(shape), vEnd: interiorOf(shape) });
}

const KIND = /* @__PURE__ */ quadricKind(NAME, (data: EllipsoidData) => parseSolid(NAME, data), revolutionOf);

/**
 * An ellipsoid; by default, the unit sphere. u runs round the orientation, and v from the pole behind it to the pole
 * ahead. The `interior` cap closes a partial one with flat faces.
 *
 * @example
 * const dome = new Ellipsoid({ vMin: 0.5 });
 */
export class Ellipsoid extends Geometry<EllipsoidData, SolidShape> {
  constructor(data: EllipsoidData = {}) {
    super(KIND, data);
  }

  /** Submits an ellipsoid in immediate mode. */
  static submit(data: EllipsoidData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
