/** Divides a circular edge into equal chords. Most curved edges are circular, and need no sampling. */
import { cross, distance, dot, length, normalize, subtract } from '../../math/vector.js';
import { positionAt } from '../../nurbs/control-points.js';
import type { Curve } from '../../nurbs/curve.js';
import { checkElementLimit } from '../element-limit.js';
import { PLANNED_CHORD_DEVIATION, PLANNED_CHORD_LENGTH } from '../error-budget.js';
import { segmentsForAngle, type Tolerances } from '../tolerances.js';

/** A span is circular if its legs, its weights and its tangents are right to this fraction. Files give about nine digits. */
const EPSILON = 1e-6;

/** Returns the radius of a curve and the angle of each span, if it is a smooth chain of Bézier arcs of one radius. */
function measureArcs({
  order,
  knots,
  homogeneous,
  numPoints,
}: Curve): { radius: number; angles: number[] } | undefined {
  if (order !== 3 || numPoints % 2 === 0 || knots[numPoints] !== knots[numPoints + 1]) return undefined;
  const angles = [];
  let radius = 0;
  let tangent;
  for (let i = 0, at = 0; i < numPoints - 1; i += 2, at += 8) {
    const corner = positionAt(homogeneous, at + 4);
    const incoming = subtract(corner, positionAt(homogeneous, at));
    const outgoing = subtract(positionAt(homogeneous, at + 8), corner);
    const half = Math.atan2(length(cross(incoming, outgoing)), dot(incoming, outgoing)) / 2;
    const weight = homogeneous[at + 7] / Math.sqrt(homogeneous[at + 3] * homogeneous[at + 11]);
    radius ||= length(incoming) / Math.tan(half);
    const leg = radius * Math.tan(half);
    const error =
      Math.abs(length(incoming) / leg - 1) +
      Math.abs(length(outgoing) / leg - 1) +
      Math.abs(weight - Math.cos(half)) +
      (tangent ? distance(tangent, normalize(incoming)) : 0);
    if (!(error < EPSILON) || knots[i + 1] !== knots[i + 2]) return undefined;
    tangent = normalize(outgoing);
    angles.push(2 * half);
  }
  return { radius, angles };
}

/**
 * Returns the parameters of the vertices of a whole curve, or `undefined` if it is not circular.
 *
 * @throws `ElementLimitExceeded` if more than `maxChords` are needed.
 */
export function circleParameters(curve: Curve, tolerances: Tolerances, maxChords: number): number[] | undefined {
  const arcs = measureArcs(curve);
  if (!arcs) return undefined;
  const { radius, angles } = arcs;
  const { knots, homogeneous, domain } = curve;
  const turn = angles.reduce((sum, angle) => sum + angle);
  // A chord that turns by the angle a has a sagitta of at most r a² / 8.
  const sagitta = (radius * turn * turn) / 8;
  const count = Math.ceil(
    Math.max(
      Math.sqrt(sagitta / (PLANNED_CHORD_DEVIATION * tolerances.maxDeviation)),
      (radius * turn) / (PLANNED_CHORD_LENGTH * tolerances.maxEdgeLength),
      segmentsForAngle(tolerances, turn, sagitta),
    ),
  );
  checkElementLimit(count, maxChords);
  const parameters = [domain[0]];
  for (let k = 1, span = 0, start = 0; k < count; k++) {
    while ((k * turn) / count > start + angles[span]) start += angles[span++];
    // The ratio t / (1 − t) is that of the chords to the span's two ends, times a factor for unequal end weights.
    const angle = (k * turn) / count - start;
    const before = Math.sqrt(homogeneous[8 * span + 3]) * Math.sin(angle / 2);
    const after = Math.sqrt(homogeneous[8 * span + 11]) * Math.sin((angles[span] - angle) / 2);
    const low = knots[2 * span + 2];
    parameters.push(low + ((knots[2 * span + 3] - low) * before) / (before + after));
  }
  parameters.push(domain[1]);
  return parameters;
}
