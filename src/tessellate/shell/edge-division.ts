/** The vertices of a shell's edge. There is one list for each edge, and all its faces take their boundary from it. */
import type { Point3D } from '../../base/types.js';
import { boxDiagonal, boxOfPoints } from '../../math/box.js';
import { simplifyPolyline } from '../../math/simplify.js';
import { sortedUnique } from '../../math/sorted.js';
import { distanceToSegment, dot, normalize, subtract } from '../../math/vector.js';
import { hullBox, positionAt } from '../../nurbs/control-points.js';
import type { Curve } from '../../nurbs/curve.js';
import { edgePoint, type LayoutEdge } from '../../nurbs/shell/layout.js';
import { curveChords } from '../curve/chords.js';
import type { Detail } from '../detail.js';
import { BORDER_LENGTH, SMOOTH_JOIN_COSINE, UNLOCKED_BOUNDARY_DEVIATION } from '../error-budget.js';
import { c0Knots, divideSpans } from '../knots.js';
import { cornerNoise, tightened, tolerancesFor, type Tolerances } from '../tolerances.js';
import { circleParameters } from './circular-edge.js';

/** A vertex of an edge, with its parameter on the edge's curve. */
export interface EdgeVertex extends Point3D {
  readonly t: number;
}

/** Returns the knots at which a curve has a corner that is more than noise. */
function cornersOf({ order, knots, homogeneous, numPoints }: Curve, tolerances: Tolerances): number[] {
  const kinks = c0Knots(knots, order);
  if (kinks.length === 0) return kinks;
  const pointAt = (index: number): Point3D => positionAt(homogeneous, 4 * index);
  let knot = 0;
  const corners = [];
  for (const t of kinks) {
    // At a C⁰ knot the curve passes through a control point, and is tangent to the control polygon on each side.
    while (knots[knot] < t) knot++;
    const incoming = normalize(subtract(pointAt(knot - 1), pointAt(knot - 2)));
    const outgoing = normalize(subtract(pointAt(knot), pointAt(knot - 1)));
    if (dot(incoming, outgoing) <= SMOOTH_JOIN_COSINE) corners.push({ t, point: knot - 1 });
  }
  if (corners.length === 0) return [];
  const polygon = Array.from({ length: numPoints }, (_, i) => pointAt(i));
  const noise = cornerNoise(tolerances, boxDiagonal(boxOfPoints(polygon)));
  const isKept = simplifyPolyline(numPoints, noise, (i, a, b) => distanceToSegment(polygon[i], polygon[a], polygon[b]));
  return corners.filter(({ point }) => isKept[point]).map(({ t }) => t);
}

/** Returns the parameters of the vertices that an edge needs for its own sake. */
function plannedParameters({ curve, breaks }: LayoutEdge, detail: Detail, maxSegments: number): readonly number[] {
  if (detail.method === 'constant') {
    // A closed edge needs three segments to enclose anything, and two edges between the same vertices need two each.
    const count = Math.max(
      detail.u,
      detail.v,
      curve.order > 2 ? Math.ceil(5 / (curve.numPoints - curve.order + 2)) : 1,
    );
    const inner = divideSpans(curve.knots, curve.order, count).filter(
      (t) => t > breaks[0] && t < breaks[breaks.length - 1],
    );
    return sortedUnique([...breaks, ...inner]);
  }
  if (curve.numPoints === 2 && detail.method === 'tolerance') return breaks;
  // Holes smaller than a pixel keep their form, because a view that zooms in refines this very mesh.
  const limits = tolerancesFor({ method: detail.method, limit: detail.limit }, hullBox(curve.homogeneous));
  const tolerances = tightened(limits, UNLOCKED_BOUNDARY_DEVIATION, BORDER_LENGTH);
  const isWhole = breaks.length === 2 && breaks[0] === curve.domain[0] && breaks[1] === curve.domain[1];
  return (
    (isWhole && circleParameters(curve, tolerances, maxSegments)) ||
    curveChords(curve, tolerances, maxSegments, breaks, cornersOf(curve, tolerances)).parameters
  );
}

export class EdgeDivision {
  /** The vertices, by ascending parameter. */
  readonly vertices: EdgeVertex[];

  /**
   * @param original - A division of the same edge to copy.
   * @throws `ElementLimitExceeded` if more than `maxSegments` are needed.
   */
  constructor(
    readonly edge: LayoutEdge,
    detail: Detail,
    maxSegments: number,
    original?: EdgeDivision,
  ) {
    this.vertices =
      original?.vertices.slice() ?? plannedParameters(edge, detail, maxSegments).map((t) => this.vertexAt(t));
  }

  /** Returns the point at a parameter, without adding it. */
  vertexAt(t: number): EdgeVertex {
    const { x, y, z } = edgePoint(this.edge, t);
    // Adding 0 turns −0 into 0, so that equal positions have equal bits.
    return { t, x: x + 0, y: y + 0, z: z + 0 };
  }

  /** Returns the vertices from one parameter to another, both included and in that order. */
  between(from: number, to: number): EdgeVertex[] {
    const found = this.vertices.slice(this.#indexOf(Math.min(from, to)), this.#indexOf(Math.max(from, to)) + 1);
    return from < to ? found : found.reverse();
  }

  /** Returns the length of the list that `between` gives. */
  countBetween(from: number, to: number): number {
    return Math.abs(this.#indexOf(to) - this.#indexOf(from)) + 1;
  }

  /** Adds a vertex that a face needs, unless there is one at that parameter already. Returns whether it did. */
  insert(vertex: EdgeVertex): boolean {
    const index = this.#indexOf(vertex.t);
    if (this.vertices[index].t === vertex.t) return false;
    this.vertices.splice(index, 0, vertex);
    return true;
  }

  /** Returns the index of the first vertex at or beyond a parameter. */
  #indexOf(t: number): number {
    let [low, high] = [0, this.vertices.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.vertices[middle].t < t) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
