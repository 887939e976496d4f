import { identity, isAffine } from '../../../math/matrix.js';
import type { BoundingBox, Matrix4 } from '../../../base/types.js';
import { affineApproximation } from '../projective.js';
import type { State } from '../../traversal/state.js';

/**
 * The model-view matrix of the current shape. If consecutive shapes differ only by a translation, only the translation
 * is recomputed.
 */
export class ModelView {
  readonly matrix = identity();
  /** Under a projective transform, the affine approximation from which `matrix` was built. Otherwise it is `null`. */
  affine: Matrix4 | null = null;
  /** The `baseId` of the state that the linear part was computed from, or −1 if it cannot be reused. */
  linearId = -1;
  /** The origin of that state's base transform, in view space. */
  #originX = 0;
  #originY = 0;
  #originZ = 0;
  readonly #worldToView: Matrix4;

  constructor(worldToView: Matrix4) {
    this.#worldToView = worldToView;
  }

  /** Updates and returns the matrix for a shape with the given state and local bounds. */
  update(state: State, bounds: BoundingBox): Matrix4 {
    const m = this.matrix;
    if (state.baseId !== this.linearId) {
      const affine = isAffine(state.base) ? null : affineApproximation(state.matrix, bounds);
      this.affine = affine;
      composeAffine(affine ?? state.base, this.#worldToView, m);
      this.linearId = affine ? -1 : state.baseId;
      if (affine) return m;
      this.#originX = m[12];
      this.#originY = m[13];
      this.#originZ = m[14];
    }
    const { x, y, z } = state;
    m[12] = m[0] * x + m[4] * y + m[8] * z + this.#originX;
    m[13] = m[1] * x + m[5] * y + m[9] * z + this.#originY;
    m[14] = m[2] * x + m[6] * y + m[10] * z + this.#originZ;
    return m;
  }
}

/** Composes two affine transforms so that `a` applies first. Elements 3, 7, 11 and 15 of `out` are not written. */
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
