import { checkRange } from '../../base/check.js';
import { length, scale } from '../../math/vector.js';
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
 * The data that defines a {@link Torus}. The origin is its centre. Both radii belong to the ring that runs through the
 * middle of the tube. The orientation is the tube's half-height, by default a quarter of the ring's shorter radius.
 *
 * @category Conics and quadrics
 */
export interface TorusData extends SolidData {
  /**
   * The length to give `orientation`, in model units. With a `ratio` of 1 it is the radius of the tube. The default is
   * a quarter of the ring's shorter radius.
   */
  tubeRadius?: number;
  /** The tube's width over its height. The default is 1. */
  ratio?: number;
}

/**
 * The validated data of a {@link Torus}.
 *
 * @category Conics and quadrics
 */
export interface TorusShape extends SolidShape {
  /** The tube's width over its height. */
  ratio: number;
}

const NAME = 'Torus';

/** A full circle about the ring, which starts at the point nearest to the axis. */
const PROFILE: Profile = {
  turns: 1,
  at: (v) => ({ r: 1, w: -cosTurns(v), h: -sinTurns(v) }),
  tangent: (v) => ({ r: 0, w: sinTurns(v), h: -cosTurns(v) }),
  spine: () => ({ r: 1, w: 0, h: 0 }),
};

function parse(data: TorusData): TorusShape {
  const shape = {
    ...parseSolid(NAME, data, ['tubeRadius', 'ratio']),
    ratio: checkRange(NAME, 'ratio', data.ratio ?? 1, 0),
  };
  if (data.orientation !== undefined || data.tubeRadius !== undefined) {
    return { ...shape, orientation: withLength(NAME, 'tubeRadius', shape.orientation, data.tubeRadius) };
  }
  const shorter = Math.min(length(shape.majorRadius), length(shape.minorRadius));
  return { ...shape, orientation: scale(shape.orientation, shorter / 4) };
}

function revolutionOf(shape: TorusShape): Revolution {
  const tubeHalfWidth = shape.ratio * length(shape.orientation);
  return solidRevolution(shape, {
    profile: PROFILE,
    tubeHalfWidth,
    vStart: interiorOf(shape),
    vEnd: interiorOf(shape),
  });
}

const KIND = /* @__PURE__ */ quadricKind(NAME, parse, revolutionOf, ['radius', 'tubeRadius']);

/**
 * A torus. The parameter u runs around the ring, and v around the tube, starting on the inside and passing the
 * underside first. Both intervals may wrap around. The `interior` cap closes a partial torus.
 *
 * @example
 * const ring = new Torus({ radius: 2, tubeRadius: 0.5 });
 * const elbow = new Torus({ uMax: 0.25 });
 * @category Conics and quadrics
 */
export class Torus extends Geometry<TorusData, TorusShape> {
  /** Creates a torus. The default is a ring of radius 1 about the y axis, whose tube has radius 0.25. */
  constructor(data: TorusData = {}) {
    super(KIND, data);
  }

  /** Submits a torus in immediate mode. */
  static submit(data: TorusData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
