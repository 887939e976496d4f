import { checkRange } from '../../base/check.js';
import { length, scale } from '../../math/vector.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry } from './geometry.js';
import { interiorOf, parseSolid, solidRevolution, type SolidData, type SolidShape } from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';
import { cosTurns, sinTurns, type Profile, type Revolution } from './quadric/revolution.js';

/**
 * What defines a {@link Torus}. The origin is its centre. Both radii belong to the ring that runs through the middle
 * of the tube. The orientation is the tube's half-height, by default a quarter of the ring's shorter radius.
 */
export interface TorusData extends SolidData {
  /** The tube's width over its height. The default is 1. */
  ratio?: number;
}

/** What a {@link Torus} holds. */
export interface TorusShape extends SolidShape {
  ratio: number;
}

const NAME = 'Torus';

const PROFILE: Profile = {
  turns: 1,
  at: (v) => ({ r: 1, w: -cosTurns(v), h: -sinTurns(v) }),
  slope: (v) => ({ r: 0, w: sinTurns(v), h: -cosTurns(v) }),
  core: () => ({ r: 1, w: 0, h: 0 }),
};

function parse(data: TorusData): TorusShape {
  const shape = { ...parseSolid(NAME, data, ['ratio']), ratio: checkRange(NAME, 'ratio', data.ratio ?? 1, 0) };
  if (data.orientation !== undefined) return shape;
  const shorter = Math.min(length(shape.majorRadius), length(shape.minorRadius));
  return { ...shape, orientation: scale(shape.orientation, shorter / 4) };
}

function revolutionOf(shape: TorusShape): Revolution {
  const width = shape.ratio * length(shape.orientation);
  return solidRevolution(shape, { profile: PROFILE, width, vStart: interiorOf(shape), vEnd: interiorOf(shape) });
}

const KIND = /* @__PURE__ */ quadricKind(NAME, parse, revolutionOf);

/**
 * A ring with a tube round it. u runs round the ring, and v round the tube from its inner rim by way of its
 * underside; both ranges may pass through 0. The `interior` cap closes a partial one.
 *
 * @example
 * const elbow = new Torus({ uMax: 0.25 });
 */
export class Torus extends Geometry<TorusData, TorusShape> {
  constructor(data: TorusData = {}) {
    super(KIND, data);
  }

  /** Submits a torus in immediate mode. */
  static submit(data: TorusData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
