/** The seven transform classes. The transform that is submitted last acts on the geometry first. */
import { checkObject } from '../../base/check.js';
import type { Matrix4, Quaternion, Vector3D } from '../../base/types.js';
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

/**
 * The base class of transforms. A transform applies to everything after it, until the end of its group.
 *
 * @example
 * const spin = new RotateTransform({ axis: 'y', radians: 0 });
 * group.add(spin, model);
 * spin.set({ radians: 0.1 });
 */
export abstract class Transform<Data extends Input, Input = Data> extends DataObject<Data, Input> {
  readonly #kind: TransformKind<Data, Input>;
  #matrix: Matrix4 | null = null;
  /** The edit index at which `#matrix` was computed. */
  #matrixEditIndex = 0;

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

  /** Returns a copy of the transform's matrix. */
  getMatrix(): Matrix4 {
    return this.#currentMatrix().slice();
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.transform(this.#currentMatrix());
  }

  #currentMatrix(): Matrix4 {
    const matrix = (this.#matrix ??= new Float64Array(16));
    if (this.#matrixEditIndex !== this.editIndex) this.#kind.toMatrix(matrix, this.data);
    this.#matrixEditIndex = this.editIndex;
    return matrix;
  }
}

/** The matrix that immediate-mode transforms are written to, so that submitting one allocates no matrix. */
const scratch = /* @__PURE__ */ new Float64Array(16);

function submitTransform<Data>(kind: TransformKind<Data>, data: Data, view: SubmitTarget): void {
  const visitor = visitorOf(kind.name, view);
  kind.toMatrix(scratch, kind.parse(data));
  visitor.transform(scratch);
}

/** Validates an offset without copying it. A bad offset goes to the full parser, which throws the error. */
function checkOffset(offset: Vector3D): Vector3D {
  const { x, y, z } = checkObject(TRANSLATE.name, 'offset', offset);
  return Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z) ? offset : TRANSLATE.parse(offset);
}

/** Translates by an offset. The offset is stored as three numbers, so editing it in every frame allocates nothing. */
export class TranslateTransform extends Transform<Vector3D> {
  #x = 0;
  #y = 0;
  #z = 0;

  constructor(offset: Vector3D) {
    super(TRANSLATE, offset);
    ({ x: this.#x, y: this.#y, z: this.#z } = super.data);
  }

  /** Applies the transform in immediate mode. */
  static submit(offset: Vector3D, view: SubmitTarget): void {
    const visitor = visitorOf(TRANSLATE.name, view);
    const { x, y, z } = checkOffset(offset);
    visitor.translate(x, y, z);
  }

  /** @internal */
  override get data(): Vector3D {
    return { x: this.#x, y: this.#y, z: this.#z };
  }

  /** Replaces the offset. */
  override setData(offset: Vector3D): this {
    ({ x: this.#x, y: this.#y, z: this.#z } = checkOffset(offset));
    this.edited();
    return this;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.translate(this.#x, this.#y, this.#z);
  }
}

/** Scales about the origin. A negative factor mirrors, and front faces and normals remain correct. */
export class ScaleTransform extends Transform<Vector3D> {
  constructor(factors: Vector3D) {
    super(SCALE, factors);
  }

  /** Applies the transform in immediate mode. */
  static submit(factors: Vector3D, view: SubmitTarget): void {
    submitTransform(SCALE, factors, view);
  }
}

/** Rotates about the x, y or z axis, by the right-hand rule. */
export class RotateTransform extends Transform<RotateData> {
  constructor(data: RotateData) {
    super(ROTATE, data);
  }

  /** Applies the transform in immediate mode. */
  static submit(data: RotateData, view: SubmitTarget): void {
    submitTransform(ROTATE, data, view);
  }
}

/** Rotates about a line that passes through a point and is parallel to the x, y or z axis. */
export class RotateAboutPointTransform extends Transform<RotateAboutPointData> {
  constructor(data: RotateAboutPointData) {
    super(ROTATE_ABOUT_POINT, data);
  }

  /** Applies the transform in immediate mode. */
  static submit(data: RotateAboutPointData, view: SubmitTarget): void {
    submitTransform(ROTATE_ABOUT_POINT, data, view);
  }
}

/** Rotates about an arbitrary line. */
export class RotateAboutAxisTransform extends Transform<RotateAboutAxisData> {
  constructor(data: RotateAboutAxisData) {
    super(ROTATE_ABOUT_AXIS, data);
  }

  /** Applies the transform in immediate mode. */
  static submit(data: RotateAboutAxisData, view: SubmitTarget): void {
    submitTransform(ROTATE_ABOUT_AXIS, data, view);
  }
}

/** Rotates by a quaternion, which may have any length except zero. */
export class QuaternionTransform extends Transform<Quaternion> {
  constructor(quaternion: Quaternion) {
    super(QUATERNION, quaternion);
  }

  /** Applies the transform in immediate mode. */
  static submit(quaternion: Quaternion, view: SubmitTarget): void {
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

/** Applies any 4 × 4 matrix: sixteen numbers with the translation in elements 12 to 14. */
export class MatrixTransform extends Transform<Matrix4, ArrayLike<number>> {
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
