/** The vertices on a surface's four borders. Each border is divided as a curve, with no regard to the surface. */
import { boxDiagonal } from '../math/box.js';
import { spanToBezier } from '../nurbs/bezier-net.js';
import { hullBox } from '../nurbs/control-points.js';
import type { CurveNet, SurfaceNet } from '../nurbs/evaluate.js';
import { domainOf, findSpan } from '../nurbs/knots.js';
import { coincide, curveChords, type Chords } from './curve-chords.js';
import type { AdaptiveDetail } from './detail.js';
import { goalOf } from './goal.js';
import { CHECKED, LOCKED, WALL } from './half-edges.js';
import { scratch } from './scratch.js';
import { ascending } from './sorted.js';
import type { TrimPolygons } from './trim-polygons.js';
import { POSITION, SLACK, VERTEX, type Vertices } from './vertices.js';

/** The shares of the limits that a locked border takes, which leave room for the triangles on it. */
const LOCKED_ERROR = 0.7;
const LOCKED_LENGTH = 0.7;
/** The share of the tolerance for an outline that can still be split. */
export const OPEN_ERROR = 0.8;

/** The border at the start (`end` 0) or end (1) of u (`direction` 0) or v (1). On a clamped surface it is exact. */
function borderCurve(net: SurfaceNet, direction: number, end: number): CurveNet {
  const { uOrder, vOrder, uKnots, vKnots, numColumns, numRows } = net;
  const [knots, order, step, stride] = direction ? [vKnots, vOrder, numColumns, 1] : [uKnots, uOrder, 1, numColumns];
  const span = findSpan(knots, order, domainOf(knots, order)[end]);
  const homogeneous = scratch(Float64Array, 4 * (direction ? numColumns : numRows));
  const across = scratch(Float64Array, 4 * order);
  for (let i = 0; i < homogeneous.length; i += 4) {
    const first = i * stride + 4 * step * (span - order + 1);
    for (let k = 0; k < across.length; k++) across[k] = net.homogeneous[first + step * (k & ~3) + (k & 3)];
    spanToBezier(knots, order, span, across);
    for (let c = 0; c < 4; c++) homogeneous[i + c] = across[end * (across.length - 4) + c];
  }
  return direction ? { order: uOrder, knots: uKnots, homogeneous } : { order: vOrder, knots: vKnots, homogeneous };
}

/** Whether two borders have the same control points, and weights in proportion. */
function isSeam(a: Float64Array, b: Float64Array, slack: number): boolean {
  for (let i = 0; i < a.length; i += 4) {
    if (!coincide(a, i, i, slack, b) || Math.abs((a[i + 3] * b[3]) / (b[i + 3] * a[3]) - 1) > 1e-7) return false;
  }
  return true;
}

/** What became of one border. */
export interface Border {
  readonly flags: number;
  /** If the border is a single point, a vertex there. Its other vertices are left to the grid beside it. */
  readonly pole?: number;
}

/**
 * Adds the vertices of the two borders across u (`direction` 0) or v (1).
 *
 * @param creases - The places along them at which creases end.
 */
export function addBorders(
  vertices: Vertices,
  direction: number,
  { method, limit, boundaryLimits }: AdaptiveDetail,
  creases: readonly number[],
  trims: TrimPolygons | undefined,
  most: number,
): Border[] {
  const { net, u, v } = vertices.patches;
  const [across, along] = direction ? [v, u] : [u, v];
  const curves = [0, 1].map((end) => borderCurve(net, direction, end));
  const reached = [across.breaks[0] === across.window[0], across.breaks.at(-1) === across.window[1]];
  const closed = reached[0] && reached[1] && isSeam(curves[0].homogeneous, curves[1].homogeneous, vertices.negligible);
  const shared = !trims || trims.region.keepsBorder;
  let chords: Chords | undefined;

  return curves.map((curve, end): Border => {
    const add = (place: number): number => (direction ? vertices.share(place, end) : vertices.share(end, place));
    const touches = (trims?.chords ?? [])
      .filter(({ from }) => (closed ? from[direction] % 1 === 0 : from[direction] === end))
      .map(({ from }) => from[1 - direction]);
    const corner = add(0);
    add(1);
    for (const place of creases) add(place);
    if (!shared && touches.length < 2) return { flags: WALL };
    const box = hullBox(curve.homogeneous);
    if (boxDiagonal(box) <= vertices.negligible) return { flags: WALL, pole: corner };

    const locked = shared || closed;
    const own = (!closed && boundaryLimits?.[direction ? 2 * end : 3 - 2 * end]) || limit;
    if (!closed || !chords) {
      const goal = goalOf(method, own, box);
      const tolerance = goal.tolerance * (locked ? LOCKED_ERROR : OPEN_ERROR);
      const ends = ascending(shared ? [0, 1, ...touches] : touches);
      const inner = creases.filter((place) => place > ends[0] && place < ends[ends.length - 1]);
      const cuts = ascending([...ends, ...inner]).map((place) => along.toParameter(place));
      const tight = { ...goal, tolerance, length: goal.length * LOCKED_LENGTH };
      chords = curveChords(curve, tight, most - vertices.count, cuts, shared ? undefined : []);
    }
    const { parameters, positions } = chords;
    parameters.forEach((t, i) => {
      const at = VERTEX * add(along.toPlane(t));
      const { data } = vertices;
      for (let c = 0; c < 3; c++) data[at + POSITION + c] = positions[3 * i + c];
      if (locked) data[at + SLACK] = Math.max(data[at + SLACK], own / limit);
    });
    return { flags: locked ? WALL | LOCKED | CHECKED : WALL };
  });
}
