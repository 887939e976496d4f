import { checkBoolean, checkInteger, checkKeys, checkList, checkObject } from '../base/check.js';
import { checkExtraFields } from '../base/extra-fields.js';
import { fail } from '../base/errors.js';
import type { FloatArray, Point3D, PointInput, RationalPoint4D, Vector3D } from '../base/types.js';
import { vectorAt } from '../math/vector.js';
import { frozenControlPoints, hasVaryingWeights, unpackControlPoints } from './control-points.js';
import { basisTable } from './evaluate/basis-table.js';
import { checkOutput, checkParameters, checkSampleCount } from './evaluate/check-samples.js';
import { evaluateSurface, MAX_DERIVATIVE } from './evaluate/derivatives.js';
import { fillGrid } from './evaluate/sample-grid.js';
import { normalScale, surfaceNormal, type NormalScale } from './evaluate/surface-normal.js';
import { chooseLayout, weightPoints } from './from-points.js';
import { checkParameter, domainOf, type Domain } from './knots.js';
import { controlPointsOf, SURFACE_FIELDS } from './net-fields.js';
import { plainTrimLoop, readTrimLoops, type PlainTrimLoop, type TrimLoop, type TrimLoopData } from './trim/loops.js';
import { checkKnots, checkOrder, checkPointCount, packControlPoints, type ControlPoints } from './validate.js';

/**
 * The data that defines a NURB surface.
 *
 * @category Curves and surfaces
 */
export interface SurfaceData {
  /** The degree in u plus 1: from 2 to 16. */
  readonly uOrder: number;
  /** The degree in v plus 1: from 2 to 16. */
  readonly vOrder: number;
  /** The number of control points along u. */
  readonly numColumns: number;
  /** The number of control points along v. */
  readonly numRows: number;
  /** Homogeneous points, row after row, so that u varies fastest. */
  readonly controlPoints: ControlPoints;
  /** The knots in u: `numColumns + uOrder` non-decreasing values. */
  readonly uKnots: ArrayLike<number>;
  /** The knots in v: `numRows + vOrder` non-decreasing values. */
  readonly vKnots: ArrayLike<number>;
  /** Closed curves in the (u, v) plane that trim the surface. There are none by default. */
  readonly trimLoops?: readonly TrimLoopData[] | null;
}

/**
 * A surface as plain data that survives JSON. The fields are those of {@link SurfaceData}.
 *
 * @category Curves and surfaces
 */
export interface PlainSurface {
  /** The degree in u plus 1. */
  uOrder: number;
  /** The degree in v plus 1. */
  vOrder: number;
  /** The number of control points along u. */
  numColumns: number;
  /** The number of control points along v. */
  numRows: number;
  /** The homogeneous control points, with u varying fastest. */
  controlPoints: RationalPoint4D[];
  /** The knot vector in u, which has `numColumns + uOrder` values. */
  uKnots: number[];
  /** The knot vector in v, which has `numRows + vOrder` values. */
  vKnots: number[];
  /** The trim loops. An untrimmed surface has none. */
  trimLoops: PlainTrimLoop[];
}

/**
 * Options of {@link Surface.fromPoints}.
 *
 * @category Curves and surfaces
 */
export interface SurfaceFromPointsOptions {
  /** The degree in u. The default is 3, or the highest that the points allow. */
  uDegree?: number;
  /** The degree in v. The default is 3, or the highest that the points allow. */
  vDegree?: number;
  /** Rows of weights, laid out like the points. The default weight is 1. */
  weights?: readonly ArrayLike<number>[];
  /** Whether the surface is periodic in u. Do not repeat the first column. The default is false. */
  uClosed?: boolean;
  /** Whether the surface is periodic in v. Do not repeat the first row. The default is false. */
  vClosed?: boolean;
  /**
   * Whether the knots of an open direction are clamped, so that the surface extends to the ends of its control net. The
   * default is true.
   */
  clamped?: boolean;
}

/**
 * Points and unit normals as xyz triples, with u varying fastest.
 *
 * @category Curves and surfaces
 */
export interface GridSamples<P extends FloatArray = Float32Array, N extends FloatArray = P> {
  /** The x, y and z of each sample. That of `us[i]` and `vs[j]` starts at index `3 * (j * us.length + i)`. */
  positions: P;
  /** The unit normal of each sample, laid out like `positions`. */
  normals: N;
}

const scratch = /* @__PURE__ */ new Float64Array(3);

/**
 * An exact NURB surface. It is immutable and is validated once, so its arrays must not be written to. Evaluation
 * ignores the trim loops; tessellation, measurement and intersection honour them.
 *
 * @example
 * const saddle = Surface.fromPoints([
 *   [{ x: 0, y: 0, z: 0 }, { x: 1, y: 0, z: 1 }],
 *   [{ x: 0, y: 1, z: 1 }, { x: 1, y: 1, z: 0 }],
 * ]);
 * saddle.normalAt(0.5, 0.5); // { x: 0, y: 0, z: 1 }
 * @category Curves and surfaces
 */
export class Surface {
  /** The degree in u plus 1. */
  readonly uOrder: number;
  /** The degree in v plus 1. */
  readonly vOrder: number;
  /** The number of control points along u. */
  readonly numColumns: number;
  /** The number of control points along v. */
  readonly numRows: number;
  /** The control points, packed as x, y, z, w, with u varying fastest. */
  readonly homogeneous: Float64Array;
  /** The knot vector in u, which has `numColumns + uOrder` values. */
  readonly uKnots: Float64Array;
  /** The knot vector in v, which has `numRows + vOrder` values. */
  readonly vKnots: Float64Array;
  /** The range of u. */
  readonly uDomain: Domain;
  /** The range of v. */
  readonly vDomain: Domain;
  /** The trim loops, cut at the seam if they crossed that of a closed surface. An untrimmed surface has none. */
  readonly trimLoops: readonly TrimLoop[];
  #controlPoints?: readonly Readonly<RationalPoint4D>[];
  #normalScale?: NormalScale;

  /**
   * Validates the data of a surface. To start from Euclidean points, use {@link Surface.fromPoints}.
   *
   * @param data - The definition. It is copied, so the caller may reuse it.
   * @param subject - The name of the surface in an error message.
   */
  constructor(data: SurfaceData, subject = 'Surface') {
    this.uOrder = checkOrder(subject, 'uOrder', checkExtraFields(subject, 'data', data, SURFACE_FIELDS).uOrder);
    this.vOrder = checkOrder(subject, 'vOrder', data.vOrder);
    this.numColumns = checkPointCount(subject, 'numColumns', data.numColumns, this.uOrder);
    this.numRows = checkPointCount(subject, 'numRows', data.numRows, this.vOrder);
    this.homogeneous = packControlPoints(subject, controlPointsOf(data));
    const count = this.numColumns * this.numRows;
    if (this.homogeneous.length !== 4 * count) {
      const need = `${this.numRows} rows of ${this.numColumns} need ${count}`;
      fail('invalid-count', subject, `controlPoints has ${this.homogeneous.length / 4} points; ${need}`);
    }
    this.uKnots = checkKnots(subject, 'uKnots', data.uKnots, this.uOrder, this.numColumns);
    this.vKnots = checkKnots(subject, 'vKnots', data.vKnots, this.vOrder, this.numRows);
    this.uDomain = domainOf(this.uKnots, this.uOrder);
    this.vDomain = domainOf(this.vKnots, this.vOrder);
    this.trimLoops = readTrimLoops(subject, data.trimLoops ?? [], this, [this.uDomain, this.vDomain]);
    Object.freeze(this);
  }

  /**
   * Creates a surface from rows of Euclidean control points, with evenly spaced knots and both domains 0 to 1. A row
   * runs along u.
   */
  static fromPoints(points: readonly (readonly PointInput[])[], options: SurfaceFromPointsOptions = {}): Surface {
    const subject = 'Surface.fromPoints';
    const {
      uDegree,
      vDegree,
      weights,
      uClosed = false,
      vClosed = false,
      clamped = true,
    } = checkKeys(subject, 'options', options, ['uDegree', 'vDegree', 'weights', 'uClosed', 'vClosed', 'clamped']);
    checkList(subject, 'points', points);
    checkBoolean(subject, 'uClosed', uClosed);
    checkBoolean(subject, 'vClosed', vClosed);
    if (weights !== undefined && checkList(subject, 'weights', weights).length !== points.length) {
      fail('invalid-count', subject, `weights has ${weights.length} rows; it must have ${points.length}`);
    }
    const rows = Array.from(points, (row, i) => weightPoints(subject, row, weights?.[i], `[${i}]`));
    const v = chooseLayout(subject, 'vDegree', rows.length, vDegree, vClosed, clamped);
    const width = rows[0].length;
    const ragged = rows.findIndex((row) => row.length !== width);
    if (ragged >= 0) {
      fail(
        'invalid-count',
        subject,
        `points[${ragged}] has ${rows[ragged].length} points; every row must have ${width}`,
      );
    }
    const u = chooseLayout(subject, 'uDegree', width, uDegree, uClosed, clamped);
    const controlPoints = Array.from(
      { length: u.count * v.count },
      (_, i) => rows[Math.floor(i / u.count) % rows.length][(i % u.count) % width],
    );
    return new Surface(
      {
        uOrder: u.order,
        vOrder: v.order,
        numColumns: u.count,
        numRows: v.count,
        controlPoints,
        uKnots: u.knots,
        vKnots: v.knots,
      },
      subject,
    );
  }

  /** The homogeneous control points, as objects, with u varying fastest. */
  get controlPoints(): readonly Readonly<RationalPoint4D>[] {
    return (this.#controlPoints ??= frozenControlPoints(this.homogeneous));
  }

  /** Whether the weights differ, so that the surface is not a plain polynomial spline. */
  get isRational(): boolean {
    return hasVaryingWeights(this.homogeneous);
  }

  /** @internal */
  get normalScale(): NormalScale {
    return (this.#normalScale ??= normalScale(this));
  }

  /**
   * Returns the point at the parameters (u, v).
   *
   * @throws If `u` or `v` is outside its domain by more than rounding.
   */
  pointAt(u: number, v: number): Point3D {
    evaluateSurface(this, this.#checkU(u), this.#checkV(v), 0, scratch);
    return vectorAt(scratch, 0);
  }

  /**
   * Returns the unit normal, along du × dv. At a pole or a collapsed border it is the limit from inside the surface.
   */
  normalAt(u: number, v: number): Vector3D {
    return surfaceNormal(this, this.normalScale, this.#checkU(u), this.#checkV(v));
  }

  /**
   * Returns the partial derivatives at (u, v). Element `[i][j]` is differentiated `i` times by u and `j` times by v.
   * Both indices run up to `count`, which is at most 64.
   */
  derivativesAt(u: number, v: number, count = 1): Vector3D[][] {
    const length = checkInteger('Surface', 'count', count, 0, MAX_DERIVATIVE) + 1;
    const packed = new Float64Array(3 * length * length);
    evaluateSurface(this, this.#checkU(u), this.#checkV(v), count, packed, undefined, undefined, 2 * count);
    return Array.from({ length }, (_, i) => Array.from({ length }, (_, j) => vectorAt(packed, 3 * (i * length + j))));
  }

  /**
   * Returns the points and normals at every pair of `us` and `vs`. It fills the arrays in `out` if they are given, so
   * pass `Float64Array`s for double precision.
   *
   * @example
   * const { positions, normals } = surface.sampleGrid([0, 0.5, 1], [0, 1]); // Six points and six normals.
   */
  sampleGrid<P extends FloatArray = Float32Array, N extends FloatArray = Float32Array>(
    us: ArrayLike<number>,
    vs: ArrayLike<number>,
    out: Partial<GridSamples<P, N>> = {},
  ): GridSamples<P, N> {
    const uTable = basisTable(this.uKnots, this.uOrder, checkParameters('Surface', 'us', us, this.uDomain));
    const vTable = basisTable(this.vKnots, this.vOrder, checkParameters('Surface', 'vs', vs, this.vDomain));
    const length = 3 * checkSampleCount('Surface', us.length * vs.length);
    if (ArrayBuffer.isView(checkObject('Surface', 'out', out))) {
      fail('invalid-value', 'Surface', 'out is a typed array; it must be { positions, normals }');
    }
    const positions = checkOutput('Surface', 'out.positions', out.positions ?? (new Float32Array(length) as P), length);
    const normals = checkOutput('Surface', 'out.normals', out.normals ?? (new Float32Array(length) as N), length);
    fillGrid(this, this.normalScale, uTable, vTable, positions, normals);
    return { positions, normals };
  }

  /** Returns a plain copy, including the trim loops, that the constructor accepts. */
  toJSON(): PlainSurface {
    return {
      uOrder: this.uOrder,
      vOrder: this.vOrder,
      numColumns: this.numColumns,
      numRows: this.numRows,
      controlPoints: unpackControlPoints(this.homogeneous),
      uKnots: Array.from(this.uKnots),
      vKnots: Array.from(this.vKnots),
      trimLoops: this.trimLoops.map(plainTrimLoop),
    };
  }

  #checkU(u: number): number {
    return checkParameter('Surface', 'u', u, this.uDomain);
  }

  #checkV(v: number): number {
    return checkParameter('Surface', 'v', v, this.vDomain);
  }
}

/** Returns a copy of a surface with some of its data replaced. */
export function surfaceWith(surface: Surface, changes: Partial<SurfaceData>, subject?: string): Surface {
  return new Surface({ ...surface, controlPoints: surface.homogeneous, ...changes }, subject);
}
