/** The base class of geometries, and `GeometryKind`, the interface through which the view works with any of them. */
import { checkKeys, checkObject } from '../../base/check.js';
import type { BoundingBox, FloatArray, Vector3D } from '../../base/types.js';
import type { Surface } from '../../nurbs/surface.js';
import type { Detail } from '../../tessellate/detail.js';
import type { ExactShape } from '../../tessellate/refine/exact-shape.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../shading/attributes.js';
import { defineFieldAccessors } from '../field-accessors.js';
import { SharedObject, type CopyOf, type Role } from '../object.js';
import { cloneData, referencesIn } from '../plain-data.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import type { Primitive } from './primitive.js';
import type { Revolution } from './quadric/revolution.js';
import type { GeometryType, LeafType } from '../leaf-type.js';

/** The data that all geometries have in common. */
export interface GeometryData {
  /** Attributes for the whole geometry. */
  attributes?: AttributesInput;
}

/** The triangles, segments or points of a shape at one level of detail. */
export interface Tessellation {
  /** The primitives to draw. A degenerate shape has none. */
  readonly primitives: readonly Primitive[];
  /** Whether the result is coarser than requested, because the requested detail needed too many triangles. */
  readonly limited?: boolean;
  /**
   * After an incremental update, the vertex ranges that were rewritten. The tessellation then has a single primitive,
   * which reuses the arrays of the previous one.
   */
  readonly changed?: readonly (readonly [firstVertex: number, endVertex: number])[];
  /**
   * Returns the exact shape behind the primitive at an index, with which the view refines the part that is in sight.
   * A curved shape must provide it under an adaptive detail.
   */
  exactShape?(primitiveIndex: number): ExactShape;
}

/** One face of a shape that is made of trimmed surfaces. */
export interface ExactFace {
  /** A conservative bounding box. */
  readonly box: BoundingBox;
  /** Whether the face's normal is the opposite of its surface's. */
  readonly reversed: boolean;
  /** Returns the trimmed surface, which is made at the first call. */
  surface(): Surface;
}

/**
 * The operations on one class of geometry. Rendering, picking, bounds and export are all built on them.
 *
 * A `Shape` is validated and immutable: an edit makes a new one. It holds plain data, typed arrays, immutable class
 * instances and the attribute sets of its parts, but not the attributes of the whole geometry.
 */
export interface GeometryKind<Input = never, Shape = unknown> {
  /** The name of the class, which messages use. */
  readonly name: GeometryType;
  /** The fields of the data that a shape does not keep, because they are short forms of others. */
  readonly shorthands?: readonly string[];
  /** Validates a user's data and copies it into a shape. */
  parse(data: Input): Shape;
  /**
   * Reads unvalidated data into `net` for streaming. It returns `false` if the data cannot be streamed, or has an
   * invalid value, which is left for `parse` to report.
   */
  readNet?(data: Input, net: ControlNet): boolean;
  /**
   * Does the work of `parse` for large arrays that may change in every frame, which then need no hash and no snapshot.
   * The result shares the arrays that have not changed with an earlier shape, and is that very shape if none has.
   * `expected` is the shape that the data most likely equals. A shape that no pass is using may be overwritten.
   */
  reparse?(data: Input, expected: Shape | null): Shape;
  /** Returns a conservative bounding box that is cheap to compute. */
  bounds(shape: Shape): BoundingBox;
  /** The support function of a curved shape, for exact bounds: the maximum of `direction · point` over the shape. */
  support?(shape: Shape, direction: Vector3D): number;
  /** Returns all the vertices of a faceted shape as xyz triples, including any unused ones, for exact bounds. */
  vertices?(shape: Shape): FloatArray;
  /** Returns the faces of a shape that is made of trimmed surfaces, for exact picks and bounding spheres. */
  exactFaces?(shape: Shape): readonly ExactFace[];
  /** Returns a quadric as a surface of revolution, for computing its bounding sphere. */
  revolution?(shape: Shape): Revolution;
  /**
   * Tessellates the shape. `previous` is the tessellation of an earlier version at the same detail, and its arrays may
   * be overwritten. A degenerate shape posts a warning and gives no primitives.
   */
  tessellate(shape: Shape, detail: Detail, previous?: Tessellation): Tessellation;
  /** Does the work of `tessellate` in steps of a few milliseconds at most, between which the view may draw frames. */
  tessellateInSteps?(shape: Shape, detail: Detail): Generator<void, Tessellation>;
  /** This is set for curved shapes, whose tessellation depends on the detail. */
  readonly curved?: 'curve' | 'surface';
  /** Whether the shape has a fixed size in pixels, so that it may be visible while its bounds are outside the view. */
  readonly isScreenSized?: boolean;
  /**
   * Returns the boxes of a surface's four borders, in the order of `boundaryLimits`. The entry is `null` for a border
   * that another surface cannot share.
   */
  boundaries?(shape: Shape): readonly (BoundingBox | null)[];
}

/** Converts an instance of the kernel, such as a `Surface`, to plain data. Any other value is returned as it is. */
function plainForm(value: unknown): object {
  return (value as { toJSON?(): object } | null)?.toJSON?.() ?? (value as object);
}

/**
 * The base class of geometries. Data is copied on the way in and out, and a failed edit changes nothing. Every geometry
 * except `Mesh` also has a static `submit(data, view)` for immediate mode.
 *
 * @typeParam Input - The data that it accepts.
 * @typeParam Shape - Its validated form.
 * @typeParam Data - The type that `getData` returns: `Input` with the defaults filled in.
 */
export abstract class Geometry<Input = never, Shape = unknown, Data = Shape> extends SharedObject {
  /** @internal */
  readonly kind: GeometryKind<Input, Shape>;
  /**
   * The cache entry of the view that last visited this geometry, which saves that view a map look-up. An edit clears
   * it. Its type belongs to the view.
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
    defineFieldAccessors(this);
  }

  /**
   * The names of the fields that `set` accepts.
   * @internal
   */
  get fieldNames(): readonly string[] {
    return [...Object.keys(plainForm(this.#shape)), ...(this.kind.shorthands ?? []), 'attributes'];
  }

  /** @internal */
  protected override get inspected(): object {
    return this.getData();
  }

  /** @internal */
  override get leafType(): LeafType {
    return this.kind.name;
  }

  override get role(): Role {
    return 'geometry';
  }

  /** The current shape, without a copy. Do not modify it. An edit replaces it with a new object. */
  get shape(): Readonly<Shape> {
    return this.#shape;
  }

  /** The attributes of the whole geometry. They do not affect the objects submitted after it. */
  get attributes(): AttributeSet | null {
    return this.#attributes;
  }

  set attributes(attributes: AttributesInput) {
    this.#attributes = toAttributeSet(this.kind.name, attributes);
    this.edited();
  }

  /** Returns a copy of the data. Attribute sets are shared, not copied. */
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
    const fields = [...Object.keys(data), ...(this.kind.shorthands ?? [])];
    return this.setData({ ...data, ...checkKeys(this.kind.name, 'data', plainForm(changes), fields) } as Input);
  }

  /**
   * Returns a group of simpler geometries that looks the same. Only a class that a metafile cannot hold has this.
   * @internal
   */
  toGroup?(): SharedObject;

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
   * Replaces the shape with one that is already validated.
   * @internal
   */
  protected setShape(shape: Shape): this {
    this.#shape = shape;
    this.edited();
    return this;
  }

  /**
   * Converts a shape to data that the caller may keep and modify. A subclass whose `Data` differs from its `Shape` must
   * override this method.
   * @internal
   */
  protected dataOf(shape: Shape): Data {
    return cloneData(shape) as Shape & Data;
  }
}

/** A geometry of any kind. */
export type AnyGeometry = Geometry<unknown, unknown, unknown>;

/** Submits geometry data in immediate mode. */
export function submitGeometry<Input extends object, Shape>(
  kind: GeometryKind<Input, Shape>,
  data: Input,
  view: SubmitTarget,
): void {
  visitorOf(kind.name, view).immediate(kind, checkObject(kind.name, 'data', data));
}
