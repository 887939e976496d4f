import type { Matrix4, Vector3D } from '../../base/types.js';

/** A transform is anisotropic if its squared axis scales differ by more than this: a factor of 2, less rounding. */
const ANISOTROPY_THRESHOLD = 3.999;

/** Each axis exponent takes this many bits of a key. */
const EXPONENT_BITS = 5;
const MAX_EXPONENT = 2 ** EXPONENT_BITS - 1;

/** The exponent of an axis. A ratio that is just short of a power of two is rounded up. */
function exponentOf(squaredRatio: number): number {
  return Math.min(Math.floor(Math.log2(squaredRatio) / 2 + 1e-3), MAX_EXPONENT);
}

/**
 * Bounds how much a transform magnifies. An anisotropic scale by powers of two is factored out first, so that a shape
 * that is stretched along one axis is not tessellated finely along the others. A later rotation changes nothing.
 */
export class ScaleBound {
  /** The squared magnification of what remains of the transform. */
  squared = NaN;
  /**
   * Identifies the anisotropic scale, and is 0 if there is none. For x, y and z it holds log₂ of the factor by which
   * the axis is scaled less than the longest one, rounded down.
   */
  axisKey = 0;

  /** The anisotropic scale, if there is one. */
  get axisScales(): Vector3D | undefined {
    if (this.axisKey === 0) return undefined;
    const factor = (digit: number): number =>
      1 / ((1 << ((this.axisKey >> (EXPONENT_BITS * digit)) & MAX_EXPONENT)) >>> 0);
    return { x: factor(2), y: factor(1), z: factor(0) };
  }

  /**
   * Measures a transform. Its squared magnification is the largest eigenvalue of its Gram matrix, which Gershgorin's
   * circle theorem bounds by the largest row sum.
   */
  measure(m: Matrix4): this {
    const xx = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
    const yy = m[4] * m[4] + m[5] * m[5] + m[6] * m[6];
    const zz = m[8] * m[8] + m[9] * m[9] + m[10] * m[10];
    const xy = Math.abs(m[0] * m[4] + m[1] * m[5] + m[2] * m[6]);
    const xz = Math.abs(m[0] * m[8] + m[1] * m[9] + m[2] * m[10]);
    const yz = Math.abs(m[4] * m[8] + m[5] * m[9] + m[6] * m[10]);
    const longest = Math.max(xx, yy, zz);
    let x = 1;
    let y = 1;
    let z = 1;
    this.axisKey = 0;
    if (ANISOTROPY_THRESHOLD * Math.min(xx, yy, zz) < longest) {
      x = this.#appendAxis(longest / xx);
      y = this.#appendAxis(longest / yy);
      z = this.#appendAxis(longest / zz);
    }
    this.squared = Math.max(
      x * (x * xx + y * xy + z * xz),
      y * (x * xy + y * yy + z * yz),
      z * (x * xz + y * yz + z * zz),
    );
    return this;
  }

  /** Adds the exponent of an axis to the key, and returns 2 to that power. */
  #appendAxis(squaredRatio: number): number {
    const exponent = exponentOf(squaredRatio);
    this.axisKey = (this.axisKey << EXPONENT_BITS) | exponent;
    return 2 ** exponent;
  }
}
