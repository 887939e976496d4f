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

/** Sets `point` to the u and v of a loop at a loop parameter. */
function evaluateLoop(arcs: readonly TrimArc[], s: number): void {
  bezierPoint(arcs[Math.floor(s) % arcs.length].points, s % 1, point);
}

/** The curve of a trim edge. It is parameterised by length, so that a run of short arcs does not draw all the samples. */
export class TrimEdgeCurve implements CurvedEdge {
  readonly from: number;
  readonly to: number;
  /** The loop parameters of the ends and of the joins between them, and the length in u and v up to each. */
  #joins: number[] = [];
  readonly #lengths = [0];
  /** The offsets in u and v from the loop to the two vertices, which the mesher may have snapped to a border or crease. */
  readonly #snaps: number[] = [];

  /** @param uvs - The parameters of the mesh's vertices. */
  constructor(
    readonly edge: TrimEdge,
    readonly uvs: Float64Array,
    readonly surface: Surface,
    readonly chart: Chart,
  ) {
    this.from = edge.from;
    this.to = edge.to;
  }

  pointAt(t: number, vertex: Float64Array): void {
    if (this.#joins.length === 0) this.#measure();
    const { edge, surface } = this;
    const lengths = this.#lengths;
    const total = lengths[lengths.length - 1];
    evaluateLoop(edge.arcs, total > 0 ? mapPiecewiseLinear(lengths, this.#joins, t * total) : edge.start);
    for (let c = 0; c < 2; c++) {
      const domain = c === 0 ? surface.uDomain : surface.vDomain;
      vertex[c] = clamp(point[c] + lerpScalar(this.#snaps[c], this.#snaps[2 + c], t), domain[0], domain[1]);
    }
    this.chart.position(vertex);
  }

  #measure(): void {
    const { edge, uvs } = this;
    this.#joins = seedParameters(edge.start, edge.end, () => 1);
    evaluateLoop(edge.arcs, edge.start);
    this.#snaps.push(uvs[2 * edge.from] - point[0], uvs[2 * edge.from + 1] - point[1]);
    for (let i = 1; i < this.#joins.length; i++) {
      const u = point[0];
      const v = point[1];
      evaluateLoop(edge.arcs, this.#joins[i]);
      this.#lengths.push(this.#lengths[i - 1] + Math.hypot(point[0] - u, point[1] - v));
    }
    this.#snaps.push(uvs[2 * edge.to] - point[0], uvs[2 * edge.to + 1] - point[1]);
  }
}
