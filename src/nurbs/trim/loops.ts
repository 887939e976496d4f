/** The public types of trim loops, and their validation. */
import { checkList } from '../../base/check.js';
import { controlPointsOf, CURVE_FIELDS } from '../net-fields.js';
import { packControlPoints } from '../validate.js';
import { unpackControlPoints } from '../control-points.js';
import { checkExtraFields } from '../../base/extra-fields.js';
import { fail } from '../../base/errors.js';
import type { RationalPoint3D } from '../../base/types.js';
import { Curve } from '../curve.js';
import type { Domain } from '../knots.js';
import { crossesItself, loopOutline } from './outline.js';

/** A rational curve in a surface's parameter plane: a control point is (w·u, w·v, w). */
export interface TrimCurveData {
  /** The degree plus 1: from 2 to 16. */
  readonly order: number;
  /** At least `order` homogeneous points. */
  readonly controlPoints: readonly Readonly<RationalPoint3D>[];
  /** As many non-decreasing values as there are points, plus `order`. */
  readonly knots: ArrayLike<number>;
}

/** A closed chain of curves. The surface is kept on the loop's left, seen with u to the right and v up. */
export interface TrimLoopData {
  /** The curves in order. Each starts where the one before it ends, and the last ends where the first starts. */
  readonly trimCurves: readonly TrimCurveData[];
}

/** A validated loop. Its curves have u for x, v for y, and z = 0. */
export interface TrimLoop {
  /** The curves of the loop, in order. */
  readonly trimCurves: readonly Curve[];
}

/** A loop as plain data that survives JSON. */
export interface PlainTrimLoop {
  /** The curves of the loop, in order. */
  trimCurves: { order: number; controlPoints: RationalPoint3D[]; knots: number[] }[];
}

/**
 * The widest gap allowed between two curves of a loop, as a fraction of the domain. A straight line closes such a gap.
 * A greater value accepts less precise files, but also loops that lack a curve.
 */
const MAX_TRIM_GAP = 0.01;

/** The domain against which each list was validated, so that editing a control point does not validate it again. */
const validatedDomains = /* @__PURE__ */ new WeakMap<readonly TrimLoopData[], readonly number[]>();

const LOOP_FIELDS = { known: ['trimCurves'] };

function readTrimCurve(subject: string, data: TrimCurveData): Curve {
  if (data instanceof Curve && data.homogeneous.every((value, i) => i % 4 !== 2 || value === 0)) return data;
  checkExtraFields(subject, 'the curve', data, CURVE_FIELDS);
  const points =
    'homogeneous' in data && !data.controlPoints
      ? unpackControlPoints(packControlPoints(subject, controlPointsOf(data)))
      : data.controlPoints;
  const controlPoints = Array.from(
    checkList(subject, 'controlPoints', points),
    (point) => point && { x: point.x, y: point.y, z: 0, w: point.w },
  );
  return new Curve({ order: data.order, controlPoints, knots: data.knots }, subject);
}

function checkClosed(subject: string, field: string, curves: readonly Curve[], uDomain: Domain, vDomain: Domain): void {
  curves.forEach((curve, i) => {
    const next = (i + 1) % curves.length;
    const end = curve.pointAt(curve.domain[1]);
    const start = curves[next].pointAt(curves[next].domain[0]);
    const gap = Math.hypot(
      (end.x - start.x) / (uDomain[1] - uDomain[0]),
      (end.y - start.y) / (vDomain[1] - vDomain[0]),
    );
    if (gap > MAX_TRIM_GAP) {
      const ends = `curve ${i} ends at (${end.x}, ${end.y}) but curve ${next} starts at (${start.x}, ${start.y})`;
      fail('invalid-trim', subject, `${field} is open: ${ends}; a loop must close`);
    }
  });
}

/** Validates and copies trim loops. A list that this function returned earlier for the same domain is reused. */
export function readTrimLoops(
  subject: string,
  loops: readonly TrimLoopData[],
  uDomain: Domain,
  vDomain: Domain,
): readonly TrimLoop[] {
  const domain = [...uDomain, ...vDomain];
  if (validatedDomains.get(loops)?.every((limit, i) => limit === domain[i])) return loops as readonly TrimLoop[];
  const validated = Array.from(checkList(subject, 'trimLoops', loops), (loop, i) => {
    const field = `trimLoops[${i}]`;
    const given = checkList(
      subject,
      `${field}.trimCurves`,
      checkExtraFields(subject, field, loop, LOOP_FIELDS).trimCurves,
    );
    if (given.length === 0) fail('invalid-trim', subject, `${field} has no curves; a loop needs at least one`);
    const curves = Array.from(given, (curve, j) => readTrimCurve(`${subject}: ${field}.trimCurves[${j}]`, curve));
    checkClosed(subject, field, curves, uDomain, vDomain);
    if (crossesItself(loopOutline(curves))) {
      fail('invalid-trim', subject, `${field} crosses itself; a loop must wind once around what it encloses`);
    }
    return Object.freeze({ trimCurves: Object.freeze(curves) });
  });
  if (validated.length > 0) validatedDomains.set(validated, domain);
  return Object.freeze(validated);
}

/** Returns loops that a surface with the given domain accepts as they are. They must close in the parameter plane. */
export function trustedTrimLoops(
  loops: readonly (readonly Curve[])[],
  domains: readonly Domain[],
): readonly TrimLoop[] {
  const frozen = Object.freeze(loops.map((curves) => Object.freeze({ trimCurves: Object.freeze(curves) })));
  validatedDomains.set(frozen, domains.flat());
  return frozen;
}

/** Copies a loop as plain data. */
export function plainTrimLoop(loop: TrimLoop): PlainTrimLoop {
  return {
    trimCurves: loop.trimCurves.map(({ order, controlPoints, knots }) => ({
      order,
      controlPoints: controlPoints.map(({ x, y, w }) => ({ x, y, w })),
      knots: Array.from(knots),
    })),
  };
}
