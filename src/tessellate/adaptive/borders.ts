/** The vertices on a surface's four borders. Each border is divided as a curve, with no regard to the surface. */
import { boxDiagonal } from '../../math/box.js';
import { sortedUnique } from '../../math/sorted.js';
import { hullBox } from '../../nurbs/control-points.js';
import { borderCurve, isSeam } from '../curve/border-curves.js';
import { curveChords, type Chords } from '../curve/chords.js';
import type { AdaptiveDetail } from '../detail.js';
import { goalOf } from '../tolerances.js';
import { CHECKED, LOCKED, WALL } from '../cdt/half-edges.js';
import type { TrimPolygons } from '../trim/polygons.js';
import { POSITION, SLACK, VERTEX, type Vertices } from '../cdt/vertices.js';

/** The shares of the limits that a locked border takes, which leave room for the triangles on it. */
const LOCKED_ERROR = 0.7;
const LOCKED_LENGTH = 0.7;
/** The share of the tolerance for an outline that can still be split. */
export const OPEN_ERROR = 0.8;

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
      const ends = sortedUnique(shared ? [0, 1, ...touches] : touches);
      const inner = creases.filter((place) => place > ends[0] && place < ends[ends.length - 1]);
      const cuts = sortedUnique([...ends, ...inner]).map((place) => along.toParameter(place));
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
