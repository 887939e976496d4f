/** The edges of a surface's mesh that stand for parts of its trim loops. */
import { clamp, lerpScalar } from '../../math/scalar.js';
import { mapPiecewiseLinear } from '../../math/sorted.js';
import { bezierPoint } from '../../nurbs/bezier/spans.js';
import type { Surface } from '../../nurbs/surface.js';
import type { TrimArc } from '../../nurbs/trim/arcs.js';
import { seedParameters } from '../curve/path.js';
import type { Chart, CurvedEdge } from './exact-shape.js';

/** An edge of a mesh, and the interval of a loop that it replaces. Arc `i` of the loop runs from `i` to `i + 1`. */
export interface TrimEdge {
  readonly from: number;
  readonly to: number;
  readonly arcs: readonly TrimArc[];
  readonly start: number;
  readonly end: number;
}

const point = /* @__PURE__ */ new Float64Array(3);

/** Returns the u and v of a loop at a loop parameter. */
function loopPoint(arcs: readonly TrimArc[], s: number): [u: number, v: number] {
  bezierPoint(arcs[Math.floor(s) % arcs.length].points, s % 1, point);
  return [point[0], point[1]];
}

/** Returns the curve of a trim edge. `uvs` are the parameters of the mesh's vertices. */
export function trimCurve(edge: TrimEdge, uvs: Float64Array, surface: Surface, chart: Chart): CurvedEdge {
  const { from, to, arcs, start, end } = edge;
  // The curve is parameterised by the lengths of its arcs, so that a run of short arcs does not draw all the samples.
  const joins = seedParameters(start, end, () => 1);
  const corners = joins.map((s) => loopPoint(arcs, s));
  const lengths = [0];
  for (let i = 1; i < joins.length; i++) {
    const [[u0, v0], [u1, v1]] = [corners[i - 1], corners[i]];
    lengths.push(lengths[i - 1] + (Math.hypot(u1 - u0, v1 - v0) || Number.MIN_VALUE));
  }
  const last = joins.length - 1;
  const domains = [surface.uDomain, surface.vDomain];
  return {
    from,
    to,
    pointAt(t, vertex) {
      const s = last > 0 ? mapPiecewiseLinear(lengths, joins, t * lengths[last]) : start;
      const exact = loopPoint(arcs, Number.isFinite(s) ? s : start);
      for (let c = 0; c < 2; c++) {
        // The mesher may have snapped the ends to a border or a crease, and the curve must still pass through them.
        const snap = lerpScalar(uvs[2 * from + c] - corners[0][c], uvs[2 * to + c] - corners[last][c], t);
        vertex[c] = clamp(exact[c] + snap, domains[c][0], domains[c][1]);
      }
      chart.position(vertex);
    },
  };
}
