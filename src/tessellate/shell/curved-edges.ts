/** Records which sides of a shell's triangles lie on its edges, so that a view can refine them along the exact curves. */
import type { Point3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { edgePoint, type LayoutEdge, type LoopPiece } from '../../nurbs/shell/layout.js';
import { POSITION, type CurvedEdge } from '../refine/exact-shape.js';
import type { BoundaryChord } from './face-boundary.js';

/** A side of a triangle, or a segment of a line, that stands for an interval of an edge. */
export class EdgeChord implements CurvedEdge {
  /** @param t0 - With `t1`, the edge's parameters at the vertices `from` and `to`. */
  constructor(
    public from: number,
    public to: number,
    readonly edge: LayoutEdge,
    readonly t0: number,
    readonly t1: number,
  ) {}

  pointAt(fraction: number, vertex: Float64Array): void {
    const { x, y, z } = this.positionAt(fraction);
    vertex[POSITION] = x;
    vertex[POSITION + 1] = y;
    vertex[POSITION + 2] = z;
  }

  protected positionAt(fraction: number): Point3D {
    const { edge, t0, t1 } = this;
    // Counting from the lesser parameter gives the faces on both sides the same rounding.
    return edgePoint(edge, t0 < t1 ? lerpScalar(t0, t1, fraction) : lerpScalar(t1, t0, 1 - fraction));
  }
}

/** An edge chord on a face, which also gives the parameters of the face's surface. */
export class FaceChord extends EdgeChord {
  readonly #piece: LoopPiece;
  /** The trim curve's parameters at the two vertices. */
  readonly #s0: number;
  readonly #s1: number;

  constructor(from: number, to: number, edge: LayoutEdge, chord: BoundaryChord) {
    super(from, to, edge, chord.from.position.t, chord.to.position.t);
    this.#piece = chord.side.piece;
    this.#s0 = chord.from.onSurface.s;
    this.#s1 = chord.to.onSurface.s;
  }

  override pointAt(fraction: number, vertex: Float64Array): void {
    super.pointAt(fraction, vertex);
    const { trim } = this.#piece;
    const { u, v } = trim.projectBetween(this.positionAt(fraction), trim.pointAt(this.#s0), trim.pointAt(this.#s1));
    vertex[0] = u;
    vertex[1] = v;
  }
}
