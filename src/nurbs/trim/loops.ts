/** The public types of trim loops, and their validation. */
import { checkList } from '../../base/check.js';
import { controlPointsOf, CURVE_FIELDS } from '../net-fields.js';
import { packControlPoints } from '../validate.js';
import { unpackControlPoints } from '../control-points.js';
import { checkExtraFields } from '../../base/extra-fields.js';
import { fail } from '../../base/errors.js';
import type { Point3D, RationalPoint3D } from '../../base/types.js';
import { boxDiagonal } from '../../math/box.js';
import { clamp, lerpScalar } from '../../math/scalar.js';
import { distance, vectorAt } from '../../math/vector.js';
import { hullBox } from '../control-points.js';
import { Curve } from '../curve.js';
import { evaluateSurface, type SurfaceNet } from '../evaluate/derivatives.js';
import { breakpoints, type Domain } from '../knots.js';
import { borderKinds } from './borders.js';
import { crossesItself, loopOutline } from './outline.js';
import { closeWithinDomain, cutAtSeams, MAX_RELATIVE_TRIM_GAP } from './seams.js';
import { segmentCurves, segmentPoint, wholeSegment, type TrimSegment, type UV } from './segments.js';

/**
 * A rational curve in a surface's parameter plane: a control point is (w·u, w·v, w).
 *
 * @category Curves and surfaces
 */
export interface TrimCurveData {
  /** The degree plus 1: from 2 to 16. */
  readonly order: number;
  /** At least `order` homogeneous points. */
  readonly controlPoints: readonly Readonly<RationalPoint3D>[];
  /** As many non-decreasing values as there are points, plus `order`. */
  readonly knots: ArrayLike<number>;
}

/**
 * A closed chain of curves. The surface is kept on the loop's left, seen with u to the right and v up.
 *
 * @category Curves and surfaces
 */
export interface TrimLoopData {
  /** The curves in order. Each starts where the one before it ends, and the last ends where the first starts. */
  readonly trimCurves: readonly TrimCurveData[];
}

/**
 * A validated loop. Its curves have u for x, v for y, and z = 0.
 *
 * @category Curves and surfaces
 */
export interface TrimLoop {
  /** The curves of the loop, in order. */
  readonly trimCurves: readonly Curve[];
}

/**
 * A loop as plain data that survives JSON.
 *
 * @category Curves and surfaces
 */
export interface PlainTrimLoop {
  /** The curves of the loop, in order. */
  trimCurves: {
    /** The degree plus 1. */
    order: number;
    /** The homogeneous control points, each of which is (w·u, w·v, w). */
    controlPoints: RationalPoint3D[];
    /** The knot vector, which has `order` more values than there are control points. */
    knots: number[];
  }[];
}

/**
 * The widest gap allowed between two curves of a loop, measured on the surface as a fraction of its size. A straight
 * line closes such a gap. A greater value accepts less precise files, but also loops that lack a curve.
 */
const MAX_TRIM_GAP = 0.01;
/** A gap is measured in this many steps. Its ends alone would not do, since they coincide across a seam. */
const GAP_STEPS = 4;

const position = /* @__PURE__ */ new Float64Array(3);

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

/** Returns the length in space of a straight line in the parameter plane, as a fraction of the surface's size. */
function relativeLength(net: SurfaceNet, domains: readonly Domain[], start: UV, end: UV): number {
  let length = 0;
  let previous: Point3D | undefined;
  for (let step = 0; step <= GAP_STEPS; step++) {
    const [u, v] = domains.map((domain, axis) =>
      clamp(lerpScalar(start[axis], end[axis], step / GAP_STEPS), ...domain),
    );
    evaluateSurface(net, u, v, 0, position);
    const point = vectorAt(position, 0);
    length += distance(previous ?? point, point);
    previous = point;
  }
  return length / boxDiagonal(hullBox(net.homogeneous));
}

/** Checks that a loop closes on its surface, and returns whether it jumps across a seam to do so. */
function checkClosed(
  subject: string,
  field: string,
  loop: readonly TrimSegment[],
  net: SurfaceNet,
  domains: readonly Domain[],
): boolean {
  let jumpsSeam = false;
  loop.forEach((segment, i) => {
    const next = (i + 1) % loop.length;
    const [end, start] = [segmentPoint(segment, segment.to), segmentPoint(loop[next], loop[next].from)];
    const periods = domains.map(([first, last]) => last - first);
    const isNear = (point: UV): boolean =>
      Math.hypot((point[0] - end[0]) / periods[0], (point[1] - end[1]) / periods[1]) <= MAX_RELATIVE_TRIM_GAP ||
      relativeLength(net, domains, end, point) <= MAX_TRIM_GAP;
    if (isNear(start)) return;
    const borders = borderKinds(net);
    const [u, v] = start.map((value, axis) =>
      borders[1 - axis] === 'seam' ? value - periods[axis] * Math.round((value - end[axis]) / periods[axis]) : value,
    );
    jumpsSeam = true;
    if (isNear([u, v])) return;
    const ends = `curve ${i} ends at (${end.join(', ')}) but curve ${next} starts at (${start.join(', ')})`;
    fail('invalid-trim', subject, `${field} is open: ${ends}; a loop must close`);
  });
  return jumpsSeam;
}

/** Returns the loops of a closed surface cut at its seams, or `undefined` if they need no cut or cannot be cut. */
function wrappedLoops(
  loops: readonly TrimSegment[][],
  net: SurfaceNet,
  domains: readonly Domain[],
): Curve[][] | undefined {
  if (closeWithinDomain(loops, domains)) return undefined;
  const borders = borderKinds(net);
  const closedAxes = [0, 1].filter((axis) => borders[1 - axis] === 'seam');
  if (closedAxes.length === 0 || closeWithinDomain(loops, domains, closedAxes)) return undefined;
  // One curve may run partly along a seam and partly across the surface, so each span is taken alone.
  const spans = loops.map((loop) =>
    loop.flatMap((segment) => {
      const breaks = breakpoints(segment.curve.knots, segment.curve.order);
      return breaks.slice(1).map((to, i) => ({ ...segment, from: breaks[i], to }));
    }),
  );
  return cutAtSeams(spans, { domains, borders })?.map((loop) => loop.flatMap(segmentCurves));
}

/**
 * Validates and copies trim loops, and cuts them at the seams of a closed surface. A list that this function returned
 * earlier for the same domain is reused.
 */
export function readTrimLoops(
  subject: string,
  loops: readonly TrimLoopData[],
  net: SurfaceNet,
  domains: readonly Domain[],
): readonly TrimLoop[] {
  if (checkList(subject, 'trimLoops', loops).length === 0) return Object.freeze([]);
  const limits = domains.flat();
  if (validatedDomains.get(loops)?.every((limit, i) => limit === limits[i])) return loops as readonly TrimLoop[];
  let ring: string | undefined;
  const validated = Array.from(loops, (loop, i) => {
    const field = `trimLoops[${i}]`;
    const given = checkList(
      subject,
      `${field}.trimCurves`,
      checkExtraFields(subject, field, loop, LOOP_FIELDS).trimCurves,
    );
    if (given.length === 0) fail('invalid-trim', subject, `${field} has no curves; a loop needs at least one`);
    const curves = Array.from(given, (curve, j) => readTrimCurve(`${subject}: ${field}.trimCurves[${j}]`, curve));
    const segments = curves.map((curve) => wholeSegment(curve));
    if (checkClosed(subject, field, segments, net, domains)) ring ??= field;
    else if (crossesItself(loopOutline(curves))) {
      fail('invalid-trim', subject, `${field} crosses itself; a loop must wind once around what it encloses`);
    }
    return segments;
  });
  const wrapped = wrappedLoops(validated, net, domains);
  if (ring && !wrapped) {
    fail(
      'invalid-trim',
      subject,
      `${ring} runs around the surface, but the loops do not agree on which side of it is kept`,
    );
  }
  return trustedTrimLoops(wrapped ?? validated.map((loop) => loop.map(({ curve }) => curve)), domains);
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
