import { identity, isAffine } from '../../../math/matrix.js';
import type { BoundingBox, Matrix4 } from '../../../base/types.js';
import { affineApproximation } from '../projective.js';
import type { State } from '../../traversal/state.js';

/** The transform from the shape in hand to view space. Shapes that differ only by translations share most of it. */
export class ModelView {
  readonly matrix = identity();
  /** Under a projective transform, the affine one that stands in for it in `matrix`. */
  tangent: Matrix4 | null = null;
  /** The `baseId` of the state that the linear part came from, or −1 if no other shape can share it. */
  linearId = -1;
  /** Where that state's base takes the origin. */
  #x = 0;
  #y = 0;
  #z = 0;
  readonly #worldToView: Matrix4;

  constructor(worldToView: Matrix4) {
    this.#worldToView = worldToView;
  }

  follow(state: State, bounds: BoundingBox): Matrix4 {
    const m = this.matrix;
    if (state.baseId !== this.linearId) {
      const tangent = (this.tangent = isAffine(state.base) ? null : affineApproximation(state.matrix, bounds));
      composeAffine(tangent ?? state.base, this.#worldToView, m);
      this.linearId = tangent ? -1 : state.baseId;
      if (tangent) return m;
      this.#x = m[12];
      this.#y = m[13];
      this.#z = m[14];
    }
    const { x, y, z } = state;
    m[12] = m[0] * x + m[4] * y + m[8] * z + this.#x;
    m[13] = m[1] * x + m[5] * y + m[9] * z + this.#y;
    m[14] = m[2] * x + m[6] * y + m[10] * z + this.#z;
    return m;
  }
}

/** The affine transform that does `a` and then `b`. It leaves the last column of `out` alone. */
function composeAffine(a: Matrix4, b: Matrix4, out: Matrix4): Matrix4 {
  for (let row = 0; row < 3; row++) {
    const x = b[row];
    const y = b[4 + row];
    const z = b[8 + row];
    out[row] = x * a[0] + y * a[1] + z * a[2];
    out[4 + row] = x * a[4] + y * a[5] + z * a[6];
    out[8 + row] = x * a[8] + y * a[9] + z * a[10];
    out[12 + row] = x * a[12] + y * a[13] + z * a[14] + b[12 + row];
  }
  return out;
}
