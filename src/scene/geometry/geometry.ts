import { checkKeys, checkObject } from '../../base/check.js';
import type { BoundingBox, FloatArray, Vector3D } from '../../base/types.js';
import type { Detail } from '../../tessellate/detail.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../shading/attributes.js';
import { SharedObject, type CopyOf, type Role } from '../object.js';
import { cloneData, referencesIn } from '../plain-data.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import type { Primitive } from './primitive.js';
import type { Revolution } from './quadric/revolution.js';
import type { GeometryType, LeafType } from '../leaf-type.js';

/** What the data of every geometry may have. */
export interface GeometryData {
  /** Attributes for the whole geometry. */
  attributes?: AttributesInput;
}

/** A shape at one level of detail. */
export interface Tessellation {
  /** Empty for a degenerate shape. */
  readonly primitives: readonly Primitive[];
  /** Whether the detail that was asked for would have taken too many triangles. */
  readonly limited?: boolean;
  /** Set if the one primitive is the previous one's arrays with only these ranges of vertices rewritten. */
  readonly changed?: readonly (readonly [firstVertex: number, endVertex: number])[];
}

/**
 * All that the library knows about one kind of geometry. Rendering, picking, bounds and export come from it.
 *
 * A `Shape` is validated and never changes: an edit makes a new one. It holds plain data, typed arrays, immutable
 * class instances, and the attribute sets of its parts, but not the attributes of the whole.
 */
export interface GeometryKind<Input = never, Shape = unknown> {
  /** The class's name, for messages. */
  readonly name: GeometryType;
  /** Validates and copies. */
  parse(data: Input): Shape;
  /** A box that surely holds the shape, and is cheap to find. */
  bounds(shape: Shape): BoundingBox;
  /** For exact bounds of a curved shape: the greatest `direction · point` on it. */
  support?(shape: Shape, direction: Vector3D): number;
  /** For exact bounds of a shape that may have vertices that its mesh lacks: all of them, as xyz triples. */
  vertices?(shape: Shape): FloatArray;
  /** For the sphere round a quadric. */
  revolution?(shape: Shape): Revolution;
  /**
   * Meshes the shape. `previous` is the mesh of an earlier version at the same detail, which may be overwritten.
   * A degenerate shape posts a warning and gives no primitives.
   */
  tessellate(shape: Shape, detail: Detail, previous?: Tessellation): Tessellation;
  /** Set if the mesh depends on the detail. */
  readonly curved?: 'curve' | 'surface';
  /** Set if the shape is drawn at a size in pixels, so that it may show while its bounds are out of view. */
  readonly isScreenSized?: boolean;
  /** Boxes of the four boundaries of a patch, in the order of `boundaryLimits`; `null` for one that cannot be shared. */
  boundaries?(shape: Shape): readonly (BoundingBox | null)[];
}

/**
 * Something that has a shape. Data is copied going in and coming out, and a failed edit changes nothing. Every
 * geometry but `Mesh` also has a static `submit(data, view)`, for immediate mode.
 *
 * @typeParam Input - The data that it accepts.
 * @typeParam Shape - Its validated form.
 * @typeParam Data - What `getData` gives: `Input` with the defaults filled in.
 */
export abstract class Geometry<Input = never, Shape = unknown, Data = Shape> extends SharedObject {
  /** @internal */
  readonly kind: GeometryKind<Input, Shape>;
  /**
   * What the view that saw it last knows about it, until the next edit. It saves that view a look-up.
   * @internal
   */
  cacheEntry: object | null = null;
  #shape: Shape;
  #attributes: AttributeSet | null;

  /** @internal */
  constructor(kind: GeometryKind<Input, Shape>, data: Input) {
    super();
    this.kind = kind;
    this.#shape = kind.parse(checkObject(kind.name, 'data', data));
    this.#attributes = toAttributeSet(kind.name, (data as GeometryData).attributes);
  }

  /** @internal */
  override get leafType(): LeafType {
    return this.kind.name;
  }

  override get role(): Role {
    return 'geometry';
  }

  /** The present shape, without a copy. It must not be changed, and an edit replaces it. */
  get shape(): Readonly<Shape> {
    return this.#shape;
  }

  /** Attributes for the whole geometry. They do not outlast it. */
  get attributes(): AttributeSet | null {
    return this.#attributes;
  }

  set attributes(attributes: AttributesInput) {
    this.#attributes = toAttributeSet(this.kind.name, attributes);
    this.edited();
  }

  /** A copy of the data. Attribute sets are shared, not copied. */
  getData(): Data & { attributes: AttributeSet | null } {
    return { ...this.dataOf(this.shape), attributes: this.#attributes };
  }

  /** Replaces the data. The geometry keeps its attributes if `data` does not mention them. */
  setData(data: Input): this {
    const shape = this.kind.parse(checkObject(this.kind.name, 'data', data));
    const { attributes } = data as GeometryData;
    if (attributes !== undefined) this.#attributes = toAttributeSet(this.kind.name, attributes);
    return this.setShape(shape);
  }

  /** Replaces some fields of the data, and keeps the rest. */
  set(changes: Partial<Input>): this {
    const data = this.getData();
    return this.setData({ ...data, ...checkKeys(this.kind.name, 'data', changes, Object.keys(data)) } as Input);
  }

  override edited(): void {
    super.edited();
    this.cacheEntry = null;
  }

  /** @internal */
  override references(): readonly SharedObject[] {
    return referencesIn([this.shape, this.#attributes]);
  }

  /** @internal */
  copy(copyOf: CopyOf): SharedObject {
    const copy = new (this.constructor as new (shape: Shape) => this)(cloneData(this.shape, copyOf));
    copy.#attributes = this.#attributes && copyOf(this.#attributes);
    return copy;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.retained(this);
  }

  /**
   * Takes a shape that is already validated.
   * @internal
   */
  protected setShape(shape: Shape): this {
    this.#shape = shape;
    this.edited();
    return this;
  }

  /**
   * A shape as data that the caller may keep and change.
   * @internal
   */
  protected dataOf(shape: Shape): Data {
    return cloneData(shape) as unknown as Data;
  }
}

/** A geometry of any kind. */
export type AnyGeometry = Geometry<unknown, unknown, unknown>;

/** The immediate form of a geometry. */
export function submitGeometry<Input extends object, Shape>(
  kind: GeometryKind<Input, Shape>,
  data: Input,
  view: SubmitTarget,
): void {
  visitorOf(kind.name, view).immediate(kind, checkObject(kind.name, 'data', data));
}
