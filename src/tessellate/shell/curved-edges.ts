/** Records which sides of a shell's triangles lie on its edges, so that a view can refine them along the exact curves. */
import { lerpScalar } from '../../math/scalar.js';
import { vectorAt } from '../../math/vector.js';
import { edgePoint, type LayoutEdge, type LoopPiece } from '../../nurbs/shell/layout.js';
import type { LiftedPoint } from '../../nurbs/shell/lifted-curve.js';
import { POSITION, type CurvedEdge } from '../refine/exact-shape.js';
import type { BoundaryChord } from './face-boundary.js';

/** A side of a triangle, or a segment of a line, that stands for an interval of an edge. */
export class EdgeChord implements CurvedEdge {
  /** @param t0 - With `t1`, the edge's parameters at the vertices `from` and `to`. */
  constructor(
    readonly from: number,
    readonly to: number,
    readonly edge: LayoutEdge,
    readonly t0: number,
    readonly t1: number,
  ) {}

  pointAt(fraction: number, vertex: Float64Array): void {
    const { edge, t0, t1 } = this;
    // Counting from the lesser parameter gives the faces on both sides the same rounding.
    const { x, y, z } = edgePoint(edge, t0 < t1 ? lerpScalar(t0, t1, fraction) : lerpScalar(t1, t0, 1 - fraction));
    vertex[POSITION] = x;
    vertex[POSITION + 1] = y;
    vertex[POSITION + 2] = z;
  }
}

/** An edge chord on a face, which also gives the parameters of the face's surface. */
export class FaceChord extends EdgeChord {
  readonly #piece: LoopPiece;
  /** The points of the trim curve at the two vertices. */
  readonly #start: LiftedPoint;
  readonly #end: LiftedPoint;

  constructor(from: number, to: number, edge: LayoutEdge, chord: BoundaryChord) {
    super(from, to, edge, chord.from.position.t, chord.to.position.t);
    this.#piece = chord.side.piece;
    this.#start = chord.from.onSurface;
    this.#end = chord.to.onSurface;
  }

  override pointAt(fraction: number, vertex: Float64Array, needsParameters = true): void {
    super.pointAt(fraction, vertex);
    if (!needsParameters) return;
    const { u, v } = this.#piece.trim.projectBetween(vectorAt(vertex, POSITION), this.#start, this.#end);
    vertex[0] = u;
    vertex[1] = v;
  }
}
