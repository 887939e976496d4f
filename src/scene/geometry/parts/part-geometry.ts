/** The base classes of the geometries whose vertices or faces can be edited one at a time. */
import { checkIndex, checkPoint } from '../../../base/check.js';
import type { Point3D } from '../../../base/types.js';
import type { AttributeSet, AttributesInput } from '../../shading/attributes.js';
import { Geometry } from '../geometry.js';
import { parseSet } from './fields.js';
import type { Vertex, VertexShape } from './vertices.js';

/**
 * A geometry with lists of parts, such as vertices or faces, that are edited one at a time.
 *
 * @category Geometry basics
 */
export abstract class PartGeometry<Input, Shape> extends Geometry<Input, Shape> {
  /**
   * The lists that were copied for an edit and have not been exposed through `shape` since. They can be modified in
   * place (copy on write), so a run of edits copies each list only once.
   */
  #privateLists: unknown[] = [];

  override get shape(): Readonly<Shape> {
    if (this.#privateLists.length > 0) this.#privateLists = [];
    return super.shape;
  }

  /**
   * The shape, for callers that keep no reference to its lists. Unlike reading `shape`, it forces no later copy.
   * @internal
   */
  protected get current(): Readonly<Shape> {
    return super.shape;
  }

  /**
   * Replaces one item of a list in the shape. If the list is `null`, it is first created with `length` nulls.
   * @internal
   */
  protected setPart(field: keyof Shape, index: number, part: unknown, length = 0): this {
    let list = this.current[field] as unknown[] | null;
    if (list === null || !this.#privateLists.includes(list)) {
      list = list?.slice() ?? new Array<null>(length).fill(null);
      const currentLists = Object.values(this.current);
      this.#privateLists = [...this.#privateLists.filter((other) => currentLists.includes(other)), list];
    }
    list[index] = part;
    return this.setShape({ ...this.current, [field]: list });
  }

  /**
   * Returns one attribute set from a list of `length` sets, or `null` if the shape has no such list.
   * @internal
   */
  protected getPartSet(field: keyof Shape, index: number, length: number): AttributeSet | null {
    checkIndex(this.kind.name, 'index', index, length);
    return (this.current[field] as (AttributeSet | null)[] | null)?.[index] ?? null;
  }

  /**
   * Validates attributes and stores them in a list of `length` sets.
   * @internal
   */
  protected setPartSet(field: keyof Shape & string, index: number, length: number, given: AttributesInput): this {
    checkIndex(this.kind.name, 'index', index, length);
    return this.setPart(field, index, parseSet(this.kind.name, `${field}[${index}]`, given), length);
  }
}

/**
 * A geometry with a list of vertices, which are indexed from 0.
 *
 * @category Geometry basics
 */
export abstract class VertexGeometry<Input, Shape extends VertexShape> extends PartGeometry<Input, Shape> {
  /** The number of vertices. */
  get numVertices(): number {
    return this.current.vertices.length;
  }

  /** Returns the position of a vertex. */
  getVertexPosition(index: number): Point3D {
    return { ...this.#vertex(index).point };
  }

  /** Moves a vertex. */
  setVertexPosition(index: number, position: Point3D): this {
    const { attributes } = this.#vertex(index);
    return this.setPart('vertices', index, { point: checkPoint(this.kind.name, 'position', position), attributes });
  }

  /** Returns the attribute set of a vertex. */
  getVertexAttributes(index: number): AttributeSet | null {
    return this.#vertex(index).attributes;
  }

  /** Replaces the attribute set of a vertex. */
  setVertexAttributes(index: number, attributes: AttributesInput): this {
    const { point } = this.#vertex(index);
    const set = parseSet(this.kind.name, `vertices[${index}].attributes`, attributes);
    return this.setPart('vertices', index, { point, attributes: set });
  }

  #vertex(index: number): Vertex {
    return this.current.vertices[checkIndex(this.kind.name, 'index', index, this.numVertices)];
  }
}
