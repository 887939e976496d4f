import { checkIndex, checkPoint } from '../../../base/check.js';
import type { Point3D } from '../../../base/types.js';
import type { AttributeSet, AttributesInput } from '../../shading/attributes.js';
import { Geometry } from '../geometry.js';
import { parseSet } from './fields.js';
import type { Vertex, VertexShape } from './vertices.js';

/** A geometry with lists of parts, such as vertices or faces, that are edited one at a time. */
export abstract class PartGeometry<Input, Shape> extends Geometry<Input, Shape> {
  /** Lists that were copied for an edit and that nobody has seen since, so that a run of edits copies each once. */
  #unseen: unknown[] = [];

  override get shape(): Readonly<Shape> {
    if (this.#unseen.length > 0) this.#unseen = [];
    return super.shape;
  }

  /**
   * The shape, for a look that keeps no list.
   * @internal
   */
  protected get current(): Readonly<Shape> {
    return super.shape;
  }

  /**
   * Replaces one item of a list in the shape.
   * @internal
   */
  protected setPart(field: keyof Shape, index: number, part: unknown, length = 0): this {
    let list = this.current[field] as unknown[] | null;
    if (list === null || !this.#unseen.includes(list)) {
      list = list?.slice() ?? new Array<null>(length).fill(null);
      this.#unseen = [...this.#unseen.filter((other) => Object.values(this.current).includes(other)), list];
    }
    list[index] = part;
    return this.setShape({ ...this.current, [field]: list });
  }

  /**
   * One of the `length` attribute sets in a list that may be missing.
   * @internal
   */
  protected getPartSet(field: keyof Shape, index: number, length: number): AttributeSet | null {
    checkIndex(this.kind.name, 'index', index, length);
    return (this.current[field] as (AttributeSet | null)[] | null)?.[index] ?? null;
  }

  /** @internal */
  protected setPartSet(field: keyof Shape & string, index: number, length: number, given: AttributesInput): this {
    checkIndex(this.kind.name, 'index', index, length);
    return this.setPart(field, index, parseSet(this.kind.name, `${field}[${index}]`, given), length);
  }
}

/** A geometry whose vertices are numbered from 0. */
export abstract class VertexGeometry<Input, Shape extends VertexShape> extends PartGeometry<Input, Shape> {
  get numVertices(): number {
    return this.current.vertices.length;
  }

  getVertexPosition(index: number): Point3D {
    return { ...this.#vertex(index).point };
  }

  setVertexPosition(index: number, position: Point3D): this {
    const { attributes } = this.#vertex(index);
    return this.setPart('vertices', index, { point: checkPoint(this.kind.name, 'position', position), attributes });
  }

  getVertexAttributes(index: number): AttributeSet | null {
    return this.#vertex(index).attributes;
  }

  setVertexAttributes(index: number, attributes: AttributesInput): this {
    const { point } = this.#vertex(index);
    const set = parseSet(this.kind.name, `vertices[${index}].attributes`, attributes);
    return this.setPart('vertices', index, { point, attributes: set });
  }

  #vertex(index: number): Vertex {
    return this.current.vertices[checkIndex(this.kind.name, 'index', index, this.numVertices)];
  }
}
