import type { Point3D } from '../../base/types.js';
import { checkTopology, type ShellData, type ShellEdge, type ShellFace } from './topology.js';

/** Trimmed faces, and the edges in space that they share. A shell is immutable and is validated once. */
export class Shell {
  /** The points at which edges end. */
  readonly vertices: readonly Readonly<Point3D>[];
  /** The edges, in the order in which they were given. */
  readonly edges: readonly ShellEdge[];
  /** The faces, in the order in which they were given. */
  readonly faces: readonly ShellFace[];

  /**
   * @param data - The definition. Its lists are copied, so the caller may reuse them.
   * @param subject - The name of the shell in an error message.
   */
  constructor(data: ShellData, subject = 'Shell') {
    ({ vertices: this.vertices, edges: this.edges, faces: this.faces } = checkTopology(subject, data));
    Object.freeze(this);
  }
}
