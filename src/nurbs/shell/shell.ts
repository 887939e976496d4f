import { checkIndex, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { BoundingBox, Point3D } from '../../base/types.js';
import { boxCenter } from '../../math/box.js';
import { boxOfSupport } from '../measure/bounds.js';
import type { Surface } from '../surface.js';
import { facesHullBox, outwardSurface, supportOfFaces } from './face-bounds.js';
import { layoutOf } from './layout.js';
import { faceIntegrals, FULL_ACCURACY, type FaceIntegrals } from './measure.js';
import { checkTopology, edgeUses, type ShellData, type ShellEdge, type ShellFace } from './topology.js';

/**
 * Trimmed faces, and the edges in space that they share. A shell is immutable and is validated once. It usually comes
 * from {@link sewSurfaces} or from a CAD file.
 *
 * @example
 * const shell = sewSurfaces([tube, lid, base]);
 * if (shell.isClosed) console.log(shell.area, shell.volume);
 * @category Shells
 */
export class Shell {
  /** The points at which edges end. */
  readonly vertices: readonly Readonly<Point3D>[];
  /** The edges, in the order in which they were given. */
  readonly edges: readonly ShellEdge[];
  /** The faces, in the order in which they were given. */
  readonly faces: readonly ShellFace[];
  #integrals?: FaceIntegrals;
  #hullBox?: BoundingBox;
  #boundingBox?: BoundingBox;

  /**
   * Validates faces whose shared edges are already known. For loose surfaces, use {@link sewSurfaces}.
   *
   * @param data - The definition. Its lists are copied, so the caller may reuse them.
   * @param subject - The name of the shell in an error message.
   */
  constructor(data: ShellData, subject = 'Shell') {
    ({ vertices: this.vertices, edges: this.edges, faces: this.faces } = checkTopology(subject, data));
    Object.freeze(this);
  }

  /** The indices of the edges that only one face uses. */
  get freeEdges(): number[] {
    return edgeUses(this).flatMap(({ forward, backward }, edge) => (forward + backward === 1 ? edge : []));
  }

  /** Whether the shell bounds a solid: the faces run along each edge equally often in both directions. */
  get isClosed(): boolean {
    const isBalanced = edgeUses(this).every(({ forward, backward }) => forward === backward);
    return isBalanced && !layoutOf(this).faces.some(({ hasOpenBorder }) => hasOpenBorder);
  }

  /** The area of the exact faces, in square model units, to about 1e-6 of itself. */
  get area(): number {
    return this.#integrate().area;
  }

  /**
   * The volume that the exact faces enclose, in cubic model units. It is negative if their normals point inward, and
   * has no meaning unless the shell is closed.
   */
  get volume(): number {
    return this.#integrate().volume;
  }

  /** The tight axis-aligned box of the exact faces. */
  get boundingBox(): BoundingBox {
    const { min, max } = (this.#boundingBox ??= boxOfSupport((axis) => supportOfFaces(layoutOf(this).faces, axis)));
    return { min: { ...min }, max: { ...max } };
  }

  /** @internal A box of control points, which holds the shell and is quick to find. */
  get hullBox(): BoundingBox {
    return (this.#hullBox ??= facesHullBox(layoutOf(this).faces));
  }

  /** Returns one face as a trimmed surface, whose normal is the face's outward one. */
  faceSurface(index: number): Surface {
    return outwardSurface(layoutOf(this).faces[checkIndex('Shell.faceSurface', 'index', index, this.faces.length)]);
  }

  #integrate(): FaceIntegrals {
    if (this.#integrals) return this.#integrals;
    const apex = boxCenter(this.hullBox);
    const sum = { area: 0, volume: 0 };
    for (const face of layoutOf(this).faces) {
      const { area, volume } = faceIntegrals(face, face.reversed, apex, FULL_ACCURACY);
      sum.area += area;
      sum.volume += volume;
    }
    return (this.#integrals = sum);
  }
}

export function checkShell(subject: string, field: string, value: unknown): Shell {
  if (value instanceof Shell) return value;
  return fail('invalid-value', subject, `${field} is ${show(value)}; it must be a Shell`);
}
