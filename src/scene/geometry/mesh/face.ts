import { fail } from '../../../base/errors.js';
import type { Vector3D } from '../../../base/types.js';
import { dot } from '../../../math/vector.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../../shading/attributes.js';
import type { MeshComponent } from './component.js';
import type { MeshContour } from './contour.js';
import { NAME } from './data.js';
import type { MeshEdge } from './edge.js';
import { loopNormal } from './loop-normal.js';
import { AttributedMeshPart, checkPart, unique } from './part.js';
import { MeshVertex } from './vertex.js';

/** A polygon of a {@link Mesh}. It may be concave and have holes, and should be nearly flat. */
export class MeshFace extends AttributedMeshPart {
  /** @internal */
  loops: MeshContour[] = [];
  /** @internal */
  corners: Map<MeshVertex, AttributeSet> | null = null;
  /**
   * The set of its vertices, kept once it has been asked for.
   * @internal
   */
  members: Set<MeshVertex> | null = null;

  /** Its place in `mesh.faces`. */
  get index(): number {
    return this.live().faces.indexOf(this);
  }

  /** Its outline, and then its holes. */
  get contours(): MeshContour[] {
    this.live();
    return [...this.loops];
  }

  /** Those of all its contours, in order. */
  get vertices(): MeshVertex[] {
    return this.contours.flatMap((contour) => contour.vertices);
  }

  /** Those of all its contours, in order. */
  get edges(): MeshEdge[] {
    return this.contours.flatMap((contour) => contour.edges);
  }

  /** The faces that share an edge with it. */
  get neighbors(): MeshFace[] {
    return unique(this.contours.flatMap((contour) => contour.neighbors));
  }

  get component(): MeshComponent {
    return this.contours[0].vertices[0].component;
  }

  /** The plane `normal · point + constant = 0` that fits its outline. The normal is a unit, or zero if it has no area. */
  get plane(): { normal: Vector3D; constant: number } {
    const points = this.contours[0].vertices.map((vertex) => vertex.point);
    const normal = loopNormal(points);
    return { normal, constant: points.reduce((sum, point) => sum - dot(normal, point), 0) / points.length };
  }

  /** The attributes that one of its vertices has on this face alone. */
  getCornerAttributes(vertex: MeshVertex): AttributeSet | null {
    this.#checkCorner(vertex);
    return this.corners?.get(vertex) ?? null;
  }

  /** Gives one of its vertices attributes for this face alone, such as the normal on one side of a crease. */
  setCornerAttributes(vertex: MeshVertex, attributes: AttributesInput): this {
    this.#checkCorner(vertex);
    const set = toAttributeSet(`${NAME}: attributes`, attributes);
    if (set) (this.corners ??= new Map()).set(vertex, set);
    else this.corners?.delete(vertex);
    this.live().changed();
    return this;
  }

  #checkCorner(vertex: MeshVertex): void {
    checkPart(this.live(), 'vertex', vertex, MeshVertex);
    if (!(this.members ??= new Set(this.vertices)).has(vertex)) {
      fail('invalid-value', NAME, `vertex ${vertex.index} is not a corner of face ${this.index}`);
    }
  }
}
