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

/**
 * A face of a {@link Mesh}. It may be concave and have holes, and should be nearly planar.
 *
 * @category Editable meshes
 */
export class MeshFace extends AttributedMeshPart {
  /**
   * The outer contour, followed by the holes.
   * @internal
   */
  loops: MeshContour[] = [];
  /**
   * The attribute sets of the corners that have one.
   * @internal
   */
  corners: Map<MeshVertex, AttributeSet> | null = null;
  /**
   * The vertices of all the contours, cached for membership tests.
   * @internal
   */
  vertexSet: Set<MeshVertex> | null = null;

  /** The index of this face in `mesh.faces`. */
  get index(): number {
    return this.checkAlive().faces.indexOf(this);
  }

  /** The outer contour, followed by the holes. */
  get contours(): MeshContour[] {
    this.checkAlive();
    return [...this.loops];
  }

  /** The vertices of all the contours, in order. */
  get vertices(): MeshVertex[] {
    return this.contours.flatMap((contour) => contour.vertices);
  }

  /** The edges of all the contours, in order. */
  get edges(): MeshEdge[] {
    return this.contours.flatMap((contour) => contour.edges);
  }

  /** The faces that share an edge with this one. */
  get neighbors(): MeshFace[] {
    return unique(this.contours.flatMap((contour) => contour.neighbors));
  }

  /** The connected component that this part belongs to. */
  get component(): MeshComponent {
    return this.contours[0].vertices[0].component;
  }

  /**
   * The plane `normal · point + constant = 0` that fits the outer contour. The normal has unit length, or is zero if
   * the contour has no area.
   */
  get plane(): {
    /** The unit normal, which points to the front of the face. */
    normal: Vector3D;
    /** The signed distance from the plane to the origin along the normal, in model units. */
    constant: number;
  } {
    const points = this.contours[0].vertices.map((vertex) => vertex.point);
    const normal = loopNormal(points);
    return { normal, constant: points.reduce((sum, point) => sum - dot(normal, point), 0) / points.length };
  }

  /** Returns the attributes that a vertex has on this face only. */
  getCornerAttributes(vertex: MeshVertex): AttributeSet | null {
    this.#checkCorner(vertex);
    return this.corners?.get(vertex) ?? null;
  }

  /** Gives a vertex attributes that apply on this face only, such as the normal on one side of a crease. */
  setCornerAttributes(vertex: MeshVertex, attributes: AttributesInput): this {
    this.#checkCorner(vertex);
    const set = toAttributeSet(`${NAME}: attributes`, attributes);
    if (set) (this.corners ??= new Map()).set(vertex, set);
    else this.corners?.delete(vertex);
    this.checkAlive().notifyEdit();
    return this;
  }

  #checkCorner(vertex: MeshVertex): void {
    checkPart(this.checkAlive(), 'vertex', vertex, MeshVertex);
    if (!(this.vertexSet ??= new Set(this.vertices)).has(vertex)) {
      fail('invalid-value', NAME, `vertex ${vertex.index} is not a corner of face ${this.index}`);
    }
  }
}
