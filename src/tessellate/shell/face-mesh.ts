/** The triangles of one face, as they are collected from its triangulation. */
import type { Point3D, Vector3D } from '../../base/types.js';
import { next } from '../cdt/half-edges.js';
import type { TriangleMesh } from '../triangle-mesh.js';
import { FaceChord } from './curved-edges.js';
import type { BoundaryChord } from './face-boundary.js';

/** A triangle mesh in plain arrays, which are quicker to make than typed ones when there are many small meshes. */
export class FaceMesh implements Record<keyof TriangleMesh, number[]> {
  readonly positions: number[] = [];
  readonly normals: number[] = [];
  readonly uvs: number[] = [];
  readonly indices: number[] = [];
  /** The sides of triangles that lie on the shell's edges. */
  curvedEdges: FaceChord[] = [];

  /** Adds a vertex, and returns its index. */
  addVertex(position: Point3D, normal: Vector3D, u: number, v: number): number {
    // Adding 0 turns −0 into 0, so that equal positions have equal bits.
    this.positions.push(position.x + 0, position.y + 0, position.z + 0);
    this.normals.push(normal.x, normal.y, normal.z);
    this.uvs.push(u, v);
    return this.uvs.length / 2 - 1;
  }

  /** Adds a triangle, unless two of its corners have the same position, as they do at a pole. Returns whether it did. */
  addTriangle(a: number, b: number, c: number): boolean {
    if (this.#coincide(a, b) || this.#coincide(b, c) || this.#coincide(c, a)) return false;
    this.indices.push(a, b, c);
    return true;
  }

  /** Records that the side from vertex `from` to vertex `to` stands for a chord, if there is one. */
  addChord(from: number, to: number, chord: BoundaryChord | undefined): void {
    const edge = chord?.side.piece.edge;
    if (edge && !this.#coincide(from, to)) this.curvedEdges.push(new FaceChord(from, to, edge, chord));
  }

  /** Like `addChord`, for a side of a triangle that was left out. Another triangle has a side at the same positions. */
  addOrphanedChord(from: number, to: number, chord: BoundaryChord | undefined): void {
    const { indices } = this;
    const side = chord?.side.division
      ? indices.findIndex((a, i) => this.#coincide(a, from) && this.#coincide(indices[next(i)], to))
      : -1;
    if (side >= 0) this.addChord(indices[side], indices[next(side)], chord);
  }

  /** Turns every triangle and every normal over. */
  reverse(): void {
    const { normals, indices } = this;
    for (let i = 0; i < normals.length; i++) normals[i] = -normals[i];
    for (let i = 0; i < indices.length; i += 3) {
      const second = indices[i + 1];
      indices[i + 1] = indices[i + 2];
      indices[i + 2] = second;
    }
  }

  #coincide(a: number, b: number): boolean {
    const { positions } = this;
    return (
      positions[3 * a] === positions[3 * b] &&
      positions[3 * a + 1] === positions[3 * b + 1] &&
      positions[3 * a + 2] === positions[3 * b + 2]
    );
  }
}
