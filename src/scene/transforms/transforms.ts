/** The seven transform classes. The transform that is submitted last acts on the geometry first. */
import { checkExtraFields, isPlainRecord } from '../../base/extra-fields.js';
import type { Matrix4, PointInput, Quaternion, Vector3D } from '../../base/types.js';
import { DataObject } from '../data-object.js';
import type { Role } from '../object.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import {
  MATRIX,
  QUATERNION,
  ROTATE,
  ROTATE_ABOUT_AXIS,
  ROTATE_ABOUT_POINT,
  SCALE,
  TRANSLATE,
  type RotateAboutAxisData,
  type RotateAboutPointData,
  type RotateData,
  type TransformKind,
} from './kinds.js';
import type { LeafType } from '../leaf-type.js';

/** Each transform computes its matrix here as it is submitted, which is quicker than fetching a stored one. */
const scratch = /* @__PURE__ */ new Float64Array(16);

/** A quick test for the usual case, in which the full check of fields has nothing to report. */
function hasOnlyFields(record: unknown, fields: readonly string[]): boolean {
  if (Array.isArray(record) || ArrayBuffer.isView(record)) return true;
  for (const key in record as object) {
    let i = 0;
    while (i < fields.length && fields[i] !== key) i++;
    if (i === fields.length) return false;
  }
  return true;
}

/**
 * The base class of transforms. A transform applies to everything after it, until the end of its group.
 *
 * @example
 * const spin = new RotateTransform({ axis: 'y', radians: 0 });
 * group.add(spin, model);
 * spin.set({ radians: 0.1 });
 * @category Transforms
 */
export abstract class Transform<Data extends Input, Input = Data> extends DataObject<Data, Input> {
  readonly #kind: TransformKind<Data, Input>;

  /** @internal */
  constructor(kind: TransformKind<Data, Input>, data: Input) {
    super(kind.parse, data);
    this.#kind = kind;
  }

  /** @internal */
  override get leafType(): LeafType {
    return this.#kind.name;
  }

  override get role(): Role {
    return 'transform';
  }

  /** Replaces the data. */
  override setData(data: Input): this {
    const { fields, parse } = this.#kind;
    return fields && hasOnlyFields(data, fields) ? this.setParsedData(parse(data)) : super.setData(data);
  }

  /** Replaces some fields of the data, and keeps the rest. */
  override set(changes: Input extends object ? Partial<Input> : never): this {
    const { fields, parse } = this.#kind;
    if (!isPlainRecord(changes) || !fields || !hasOnlyFields(changes, fields)) return super.set(changes);
    const merged = { ...this.data } as Record<string, unknown>;
    for (const key in changes) merged[key] = changes[key];
    return this.setParsedData(parse(merged as Input));
  }

  /** Returns a copy of the transform's matrix. */
  getMatrix(): Matrix4 {
    const matrix = new Float64Array(16);
    this.#kind.toMatrix(matrix, this.data);
    return matrix;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    this.#kind.toMatrix(scratch, this.data);
    visitor.transform(scratch);
  }
}

function submitTransform<Data, Input>(kind: TransformKind<Data, Input>, data: Input, view: SubmitTarget): void {
  const visitor = visitorOf(kind.name, view);
  const { fields } = kind;
  // A vector may have further fields, such as the weight of a control point.
  if (fields && !hasOnlyFields(data, fields) && !fields.includes('x'))
    checkExtraFields(kind.name, 'data', data, { known: fields });
  kind.toMatrix(scratch, kind.parse(data));
  visitor.transform(scratch);
}

/**
 * Translates by an offset. It is the commonest transform, so it keeps its three numbers in itself: an edit allocates
 * nothing, and a traversal reads one object less.
 *
 * @example
 * const raised = new DisplayGroup([new TranslateTransform({ x: 0, y: 2, z: 0 }), model]);
 * @category Transforms
 */
export class TranslateTransform extends Transform<Vector3D, PointInput> {
  #x = NaN;
  #y = NaN;
  #z = NaN;

  /** Creates a translation by an offset in model units. */
  constructor(offset: PointInput) {
    super(TRANSLATE, offset);
    ({ x: this.#x, y: this.#y, z: this.#z } = super.data);
  }

  /** Applies the transform in immediate mode. */
  static submit(offset: PointInput, view: SubmitTarget): void {
    const visitor = visitorOf(TRANSLATE.name, view);
    const { x, y, z } = TRANSLATE.parse(offset);
    visitor.translate(x, y, z);
  }

  /** @internal */
  override get data(): Vector3D {
    return { x: this.#x, y: this.#y, z: this.#z };
  }

  /** Replaces the offset. */
  override setData(offset: PointInput): this {
    return this.setParsedData(TRANSLATE.parse(offset));
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.translate(this.#x, this.#y, this.#z);
  }

  /** @internal */
  protected override setParsedData(offset: Vector3D): this {
    ({ x: this.#x, y: this.#y, z: this.#z } = offset);
    this.edited();
    return this;
  }
}

/**
 * Scales about the origin. A negative factor mirrors, and front faces and normals remain correct.
 *
 * @example
 * const mirrored = new DisplayGroup([new ScaleTransform({ x: -1, y: 1, z: 1 }), model]);
 * @category Transforms
 */
export class ScaleTransform extends Transform<Vector3D, PointInput> {
  /** Creates a scaling from the factors along x, y and z. A factor of 1 leaves its axis unchanged. */
  constructor(factors: PointInput) {
    super(SCALE, factors);
  }

  /** Applies the transform in immediate mode. */
  static submit(factors: PointInput, view: SubmitTarget): void {
    submitTransform(SCALE, factors, view);
  }
}

/**
 * Rotates about the x, y or z axis, by the right-hand rule.
 *
 * @example
 * const yUp = new DisplayGroup([new RotateTransform({ axis: 'x', radians: -Math.PI / 2 }), model]);
 * @category Transforms
 */
export class RotateTransform extends Transform<RotateData> {
  /** Creates a rotation about a coordinate axis through the origin. */
  constructor(data: RotateData) {
    super(ROTATE, data);
  }

  /** Applies the transform in immediate mode. */
  static submit(data: RotateData, view: SubmitTarget): void {
    submitTransform(ROTATE, data, view);
  }
}

/**
 * Rotates about a line that passes through a point and is parallel to the x, y or z axis.
 *
 * @example
 * const hinge = new RotateAboutPointTransform({ axis: 'y', radians: 0.5, about: { x: 1, y: 0, z: 0 } });
 * @category Transforms
 */
export class RotateAboutPointTransform extends Transform<RotateAboutPointData> {
  /** Creates a rotation that leaves the point `about` where it is. */
  constructor(data: RotateAboutPointData) {
    super(ROTATE_ABOUT_POINT, data);
  }

  /** Applies the transform in immediate mode. */
  static submit(data: RotateAboutPointData, view: SubmitTarget): void {
    submitTransform(ROTATE_ABOUT_POINT, data, view);
  }
}

/**
 * Rotates about an arbitrary line.
 *
 * @example
 * const tilt = new RotateAboutAxisTransform({ origin, orientation: { x: 1, y: 1, z: 0 }, radians: 0.5 });
 * @category Transforms
 */
export class RotateAboutAxisTransform extends Transform<RotateAboutAxisData> {
  /** Creates a rotation about the line through `origin` along `orientation`. */
  constructor(data: RotateAboutAxisData) {
    super(ROTATE_ABOUT_AXIS, data);
  }

  /** Applies the transform in immediate mode. */
  static submit(data: RotateAboutAxisData, view: SubmitTarget): void {
    submitTransform(ROTATE_ABOUT_AXIS, data, view);
  }
}

/**
 * Rotates by a quaternion, which may have any length except zero. An array is read in the order x, y, z, w.
 *
 * @example
 * const quarterTurnAboutY = new QuaternionTransform({ w: Math.SQRT1_2, x: 0, y: Math.SQRT1_2, z: 0 });
 * @category Transforms
 */
export class QuaternionTransform extends Transform<Quaternion, Quaternion | ArrayLike<number>> {
  /** Creates a rotation about the origin from `{ w, x, y, z }`, or from an array such as gl-matrix's `quat`. */
  constructor(quaternion: Quaternion | ArrayLike<number>) {
    super(QUATERNION, quaternion);
  }

  /** Applies the transform in immediate mode. */
  static submit(quaternion: Quaternion | ArrayLike<number>, view: SubmitTarget): void {
    submitTransform(QUATERNION, quaternion, view);
  }
}

/**
 * Validates a matrix and copies it to `scratch`, where it is valid until the next transform is submitted or edited. A
 * bad matrix goes to the full parser, which throws the error.
 */
function parseIntoScratch(matrix: ArrayLike<number>): Matrix4 {
  let isValid = (Array.isArray(matrix) || ArrayBuffer.isView(matrix)) && matrix.length === 16;
  for (let i = 0; isValid && i < 16; i++) {
    isValid = Number.isFinite(matrix[i]);
    if (isValid) scratch[i] = matrix[i];
  }
  return isValid ? scratch : MATRIX.parse(matrix);
}

/**
 * Applies any 4 × 4 matrix: sixteen numbers with the translation in elements 12 to 14.
 *
 * @example
 * const shear = new MatrixTransform([1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]); // x grows by y / 2.
 * @category Transforms
 */
export class MatrixTransform extends Transform<Matrix4, ArrayLike<number>> {
  /** Creates a transform from a copy of sixteen numbers, such as gl-matrix's `mat4`. */
  constructor(matrix: ArrayLike<number>) {
    super(MATRIX, matrix);
  }

  /** Applies the transform in immediate mode. */
  static submit(matrix: ArrayLike<number>, view: SubmitTarget): void {
    visitorOf(MATRIX.name, view).transform(parseIntoScratch(matrix));
  }

  /** Replaces the matrix. It allocates nothing, so it suits moving many objects in every frame. */
  override setData(matrix: ArrayLike<number>): this {
    this.data.set(parseIntoScratch(matrix));
    this.edited();
    return this;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.transform(this.data);
  }
}
