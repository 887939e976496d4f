/** What the meshers of flat faces and of curved faces have in common. */
import type { Domain } from '../../../nurbs/knots.js';
import type { HalfEdges } from '../../cdt/half-edges.js';
import type { Detail } from '../../detail.js';
import type { BoundaryEdges } from './boundary-edges.js';
import type { BoundaryChord } from '../face-boundary.js';
import type { FaceMesh } from '../face-mesh.js';

/** How a face is to be meshed. */
export interface FaceSettings {
  readonly detail: Detail;
  /** Whether the shell's edges must stay as they are. */
  readonly isLocked: boolean;
  readonly maxTriangles: number;
}

/** A face whose boundary has been triangulated. It is valid only within the arena scope in which it was made. */
export interface FaceTriangulation {
  readonly edges: BoundaryEdges;
  readonly halfEdges: HalfEdges;
  /** Refines the triangulation, which may split the shell's edges, and returns the mesh. */
  finish(): Generator<void, FaceMesh>;
}

/** Returns the intervals of u and v that the chords cover. */
export function parameterIntervals(chords: readonly BoundaryChord[]): Domain[] {
  let [u0, u1, v0, v1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { from } of chords) {
    const { u, v } = from.onSurface;
    u0 = Math.min(u0, u);
    u1 = Math.max(u1, u);
    v0 = Math.min(v0, v);
    v1 = Math.max(v1, v);
  }
  return [
    [u0, u1],
    [v0, v1],
  ];
}
