/** Tells what each border of a surface's domain is in space. */
import type { Point3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { distance, vectorAt } from '../../math/vector.js';
import { evaluateSurface, type SurfaceNet } from '../evaluate/derivatives.js';
import { domainOf } from '../knots.js';

/** A `seam` is the same curve as the opposite border, a `pole` is a single point, and any other border is `open`. */
export type BorderKind = 'seam' | 'pole' | 'open';

/** The fractions of the domain at which borders are compared. They are uneven, so that no symmetry hides a gap. */
const SAMPLE_FRACTIONS = [0, 0.17, 0.41, 0.6, 0.87, 1];
/**
 * A seam may gape, and a pole may extend, by this fraction of the surface's extent in the same direction. More accepts
 * rougher files, but also closes real slits.
 */
const MAX_RELATIVE_GAP = 2e-4;

const position = /* @__PURE__ */ new Float64Array(3);

function greatestDistance(points: readonly Point3D[], others: readonly Point3D[]): number {
  return Math.max(...points.map((point, i) => distance(point, others[i])));
}

/** Classifies the first and the last of some parallel lines of samples. */
function classifyEnds(lines: readonly (readonly Point3D[])[]): BorderKind[] {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const extentAlong = (line: readonly Point3D[]): number => Math.max(...line.map((point) => distance(point, line[0])));
  const longest = Math.max(...lines.map(extentAlong));
  const widest = Math.max(...lines.map((line) => greatestDistance(line, first)));
  const isClosed = greatestDistance(first, last) < MAX_RELATIVE_GAP * widest;
  return [first, last].map((line) => {
    if (extentAlong(line) < MAX_RELATIVE_GAP * longest) return 'pole';
    return isClosed ? 'seam' : 'open';
  });
}

/** Returns the kinds of the borders in counter-clockwise order: at the first v, the last u, the last v, the first u. */
export function borderKinds(net: SurfaceNet): BorderKind[] {
  const [u0, u1] = domainOf(net.uKnots, net.uOrder);
  const [v0, v1] = domainOf(net.vKnots, net.vOrder);
  const rows = SAMPLE_FRACTIONS.map((y) =>
    SAMPLE_FRACTIONS.map((x) => {
      evaluateSurface(net, lerpScalar(u0, u1, x), lerpScalar(v0, v1, y), 0, position);
      return vectorAt(position, 0);
    }),
  );
  const [bottom, top] = classifyEnds(rows);
  const [left, right] = classifyEnds(rows.map((_, i) => rows.map((row) => row[i])));
  return [bottom, right, top, left];
}
