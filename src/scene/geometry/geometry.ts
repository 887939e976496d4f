/** The base class of geometries, and `GeometryKind`, the interface through which the view works with any of them. */
import { checkKeys, checkObject, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { BoundingBox, FloatArray, Vector3D } from '../../base/types.js';
import type { Curve } from '../../nurbs/curve.js';
import type { Surface } from '../../nurbs/surface.js';
import type { Detail } from '../../tessellate/detail.js';
import type { ExactShape } from '../../tessellate/refine/exact-shape.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../shading/attributes.js';
import { defineFieldAccessors } from '../field-accessors.js';
import { SharedObject, type CopyOf, type Role } from '../object.js';
import { cloneData, referencesIn } from '../plain-data.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import type { Mesh } from './mesh/mesh.js';
import type { Mergeable } from './parts/soup-merger.js';
import type { Primitive } from './primitive.js';
import type { Revolution } from './quadric/revolution.js';
import type { GeometryType, LeafType } from '../leaf-type.js';

/**
 * The data that all geometries have in common.
 *
 * @category Geometry basics
 */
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
   * A curved shape must provide it under an adaptive detail, unless its kind `lacksTiles`.
   */
  exactShape?(primitiveIndex: number): ExactShape;
}

/** The numbers, which are above 0, of the parts that a shape is divided into. */
export interface ShapeParts {
  readonly all: readonly number[];
  readonly inSight: readonly number[];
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
 * The operations on one class of geometry. Rendering, picking, bounds and export are all built on them, and know nothing
 * else about the class. {@link defineGeometry} makes the kind of a class of your own.
 *
 * A `Shape` is validated and immutable: an edit makes a new one. It holds plain data, typed arrays, immutable class
 * instances and the attribute sets of its parts, but not the attributes of the whole geometry.
 *
 * @category Extending
 */
export interface GeometryKind<Input = never, Shape = unknown> {
  /** The name of the class, which messages use. */
  readonly name: string;
  /** This is set for curved shapes, whose tessellation depends on the detail. */
  readonly curved?: 'curve' | 'surface';
  /** Validates a user's data and copies it into a shape. */
  parse(data: Input): Shape;
  /** Returns a conservative bounding box that is cheap to compute. */
  bounds(shape: Shape): BoundingBox;
  /** This keeps a {@link GeometryDefinition} from being passed as a kind before `defineGeometry` has checked it. */
  readonly decompose?: undefined;
  /**
   * Tessellates the shape. `previous` is the tessellation of an earlier version at the same detail, and its arrays may
   * be overwritten. A degenerate shape posts a warning and gives no primitives.
   * @internal
   */
  tessellate(shape: Shape, detail: Detail, previous?: Tessellation): Tessellation;
  /**
   * Does the work of `tessellate` in steps of a few milliseconds at most, between which the view may draw frames.
   * With a `part`, it tessellates only that.
   * @internal
   */
  tessellateInSteps?(shape: Shape, detail: Detail, part?: number): Generator<void, Tessellation>;
  /**
   * Divides a large shape into parts whose meshes fit together, so that those out of sight need none.
   * @internal
   */
  parts?(shape: Shape, isInSight: (box: BoundingBox) => boolean): ShapeParts;
  /**
   * The fields of the data that a shape does not keep, because they are short forms of others.
   * @internal
   */
  readonly shorthands?: readonly string[];
  /**
   * Reads unvalidated data into `net` for streaming. It returns `false` if the data cannot be streamed, or has an
   * invalid value, which is left for `parse` to report.
   * @internal
   */
  readNet?(data: Input, net: ControlNet): boolean;
  /**
   * This is set for a kind whose shapes are so small that a program may submit thousands in each frame.
   * @internal
   */
  readonly merging?: Mergeable<Input>;
  /**
   * Does the work of `parse` for large arrays that may change in every frame, which then need no hash and no snapshot.
   * The result shares the arrays that have not changed with an earlier shape, and is that very shape if none has.
   * `expected` is the shape that the data most likely equals. A shape that no pass is using may be overwritten.
   * @internal
   */
  reparse?(data: Input, expected: Shape | null): Shape;
  /**
   * The support function of a curved shape, for exact bounds: the maximum of `direction · point` over the shape.
   * @internal
   */
  support?(shape: Shape, direction: Vector3D): number;
  /**
   * Returns all the vertices of a faceted shape as xyz triples, including any unused ones, for exact bounds.
   * @internal
   */
  vertices?(shape: Shape): FloatArray;
  /**
   * Returns the shape as one NURB curve, if it is that, for exact picks and bounding spheres.
   * @internal
   */
  exactCurve?(shape: Shape): Curve | undefined;
  /**
   * Does the same for a shape that is one NURB surface.
   * @internal
   */
  exactSurface?(shape: Shape): Surface;
  /**
   * Does the same for a shape that is made of trimmed surfaces.
   * @internal
   */
  exactFaces?(shape: Shape): readonly ExactFace[] | undefined;
  /**
   * Returns a quadric as a surface of revolution, for computing its bounding sphere.
   * @internal
   */
  revolution?(shape: Shape): Revolution;
  /**
   * Returns the boxes of a surface's four borders, in the order of `boundaryLimits`. The entry is `null` for a border
   * that another surface cannot share.
   * @internal
   */
  boundaries?(shape: Shape): readonly (BoundingBox | null)[];
  /**
   * Whether the shape has a fixed size in pixels, so that it may be visible while its bounds are outside the view.
   * @internal
   */
  readonly isScreenSized?: boolean;
  /**
   * Whether a curved shape's tessellations lack `exactShape`, so that it is tessellated whole however large it appears.
   * @internal
   */
  lacksTiles?(shape: Shape): boolean;
  /**
   * Whether the class is defined outside the library, so that neither a metafile nor the port API has a type for it.
   * @internal
   */
  readonly isCustom?: boolean;
}

/** The control points of a geometry that edits them in place, from which a view streams the geometry. */
export interface NetSource {
  /** The number of control points that have been changed so far. */
  readonly pointEdits: number;
  /** Reads the current control net, and returns whether it can be streamed. It may skip the hash if none is needed. */
  readNet(net: ControlNet, needsHash: boolean): boolean;
}

function checkKind<Input, Shape>(kind: GeometryKind<Input, Shape>): GeometryKind<Input, Shape> {
  if (!kind?.tessellate) fail('invalid-object', 'Geometry', `kind is ${show(kind)}; it must come from defineGeometry`);
  return kind;
}

/** Converts an instance of the kernel, such as a `Surface`, to plain data. Any other value is returned as it is. */
function plainForm(value: unknown): object {
  return (value as { toJSON?(): object } | null)?.toJSON?.() ?? (value as object);
}

/**
 * The base class of geometries. Data is copied on the way in and out, and a failed edit changes nothing. Every geometry
 * except `Mesh` also has a static `submit(data, view)` for immediate mode. To add a class of your own, see
 * {@link defineGeometry}.
 *
 * @typeParam Input - The data that it accepts.
 * @typeParam Shape - Its validated form.
 * @typeParam Data - The type that `getData` returns: `Input` with the defaults filled in.
 * @category Geometry basics
 */
export abstract class Geometry<Input = never, Shape = unknown, Data = Shape> extends SharedObject {
  /** @internal */
  readonly kind: GeometryKind<Input, Shape>;
  /**
   * The cache entry of the view that last visited this geometry, which saves that view a map look-up. An edit marks
   * it as stale. The rest of its type belongs to the view.
   * @internal
   */
  cacheEntry: { isStale: boolean } | null = null;
  #shape: Shape;
  #attributes: AttributeSet | null;

  /** A subclass passes its kind, and the data that its own constructor was given as its only argument. */
  constructor(kind: GeometryKind<Input, Shape>, data: Input) {
    super();
    this.kind = checkKind(kind);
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
    return this.kind.isCustom ? 'Geometry' : (this.kind.name as GeometryType);
  }

  /**
   * The control points from which a view may stream the geometry while it changes, or `null` if it has none.
   * @internal
   */
  get netSource(): NetSource | null {
    return null;
  }

  /**
   * The faces, edges and vertices that a pick may report one by one, or `null` if the geometry is only picked whole.
   * @internal
   */
  get pickableParts(): Mesh | null {
    return null;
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

  /** Shares the given set, or makes a new one from plain values. With `null` every attribute is inherited. */
  set attributes(attributes: AttributesInput) {
    this.#attributes = toAttributeSet(this.kind.name, attributes);
    this.edited();
  }

  /** Returns a copy of the data. Attribute sets are shared, not copied. */
  getData(): Data & {
    /** The attribute set of the whole geometry, or `null`. */
    attributes: AttributeSet | null;
  } {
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
    if (this.cacheEntry !== null) this.cacheEntry.isStale = true;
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

/**
 * A geometry of any kind.
 *
 * @category Geometry basics
 */
export type AnyGeometry = Geometry<unknown, unknown, unknown>;

/**
 * Submits geometry data in immediate mode. The static `submit` method of each class of geometry calls it.
 *
 * @category Extending
 * @example
 * static submit(data: HelixData, view: SubmitTarget): void { submitGeometry(HELIX, data, view); }
 */
export function submitGeometry<Input extends object, Shape>(
  kind: GeometryKind<Input, Shape>,
  data: Input,
  view: SubmitTarget,
): void {
  visitorOf(checkKind(kind).name, view).immediate(kind, checkObject(kind.name, 'data', data));
}
