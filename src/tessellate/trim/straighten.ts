/**
 * Files often write a straight trim as a spline of hundreds of points, with noise in the last digits. Every wiggle
 * would become an arc of the region, so the mesher replaces such a curve with the line that it stands for.
 */
import { distance } from '../../math/vector.js';
import { positionAt } from '../../nurbs/control-points.js';
import type { Curve } from '../../nurbs/curve.js';
import type { Surface } from '../../nurbs/surface.js';
import type { TrimLoop } from '../../nurbs/trim/loops.js';
import { TrimRegion, trimRegion } from '../../nurbs/trim/region.js';
import { segmentPoint, trimLine, wholeSegment } from '../../nurbs/trim/segments.js';
import { MAX_TRIM_SNAP, MIN_STRAIGHTENED_POINTS, TRIM_SNAP_DIVISOR } from '../error-budget.js';
import { basisAlong, DIRECTIONS, U, type Direction } from '../knots.js';

/** The last straightened region of each list of loops, with the curves that were straightened for it. */
const regionCache = /* @__PURE__ */ new WeakMap<readonly TrimLoop[], { key: string; region: TrimRegion }>();

/** Estimates the greatest distance on a surface for a unit of one parameter, from the legs of its control net. */
function maxSpeed(surface: Surface, direction: Direction): number {
  const { homogeneous, numColumns } = surface;
  const { knots, order } = basisAlong(surface, direction);
  const stride = direction === U ? 1 : numColumns;
  let speed = 0;
  for (let point = 0; 4 * point < homogeneous.length; point++) {
    const i = direction === U ? point % numColumns : Math.floor(point / numColumns);
    if (i === 0 || knots[i + order - 1] === knots[i]) continue;
    const leg = distance(positionAt(homogeneous, 4 * point), positionAt(homogeneous, 4 * (point - stride)));
    speed = Math.max(speed, ((order - 1) * leg) / (knots[i + order - 1] - knots[i]));
  }
  return speed;
}

/** Whether every control point lies within the given offsets in u and v of the segment between the first and the last. */
function isStraight({ homogeneous }: Curve, [uOffset, vOffset]: readonly number[]): boolean {
  const [a, b] = [positionAt(homogeneous, 0), positionAt(homogeneous, homogeneous.length - 4)];
  const [dx, dy] = [(b.x - a.x) / uOffset, (b.y - a.y) / vOffset];
  const length = Math.hypot(dx, dy);
  for (let at = 4; at < homogeneous.length; at += 4) {
    const x = (homogeneous[at] / homogeneous[at + 3] - a.x) / uOffset;
    const y = (homogeneous[at + 1] / homogeneous[at + 3] - a.y) / vOffset;
    const along = (x * dx + y * dy) / length;
    if (!(Math.abs(x * dy - y * dx) <= length && along >= -1 && along <= length + 1)) return false;
  }
  return true;
}

function chordOf(curve: Curve): Curve {
  const segment = wholeSegment(curve);
  return trimLine(segmentPoint(segment, segment.from), segmentPoint(segment, segment.to));
}

/** Returns the region to mesh to a given deviation, or `null` if the surface has no trim loops. */
export function straightenedRegion(surface: Surface, maxDeviation: number): TrimRegion | null {
  const { trimLoops, uDomain, vDomain } = surface;
  let offsets: number[] | undefined;
  const allowedOffsets = (): number[] =>
    (offsets ??= DIRECTIONS.map((direction) => {
      const [start, end] = [uDomain, vDomain][direction];
      return Math.min(MAX_TRIM_SNAP * (end - start), maxDeviation / (TRIM_SNAP_DIVISOR * maxSpeed(surface, direction)));
    }));
  const straight = trimLoops.map(({ trimCurves }) =>
    trimCurves.map((curve) => curve.numPoints >= MIN_STRAIGHTENED_POINTS && isStraight(curve, allowedOffsets())),
  );
  if (!straight.flat().includes(true)) return trimRegion(surface);

  const key = straight.join();
  let cached = regionCache.get(trimLoops);
  if (cached?.key !== key) {
    const loops = trimLoops.map(({ trimCurves }, i) => ({
      trimCurves: trimCurves.map((curve, j) => (straight[i][j] ? chordOf(curve) : curve)),
    }));
    regionCache.set(trimLoops, (cached = { key, region: new TrimRegion(loops, uDomain, vDomain) }));
  }
  return cached.region;
}
