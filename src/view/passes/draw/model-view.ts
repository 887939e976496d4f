import { identity, isAffine } from '../../../math/matrix.js';
import type { BoundingBox, Matrix4 } from '../../../base/types.js';
import { affineApproximation } from '../projective.js';
import type { State } from '../../traversal/state.js';

/** The model-view matrix of the current shape. */
export class ModelView {
  readonly matrix = identity();
  /** Under a projective transform, the affine approximation from which `matrix` was built. Otherwise it is `null`. */
  affine: Matrix4 | null = null;

  /** Updates and returns the matrix for a shape with the given state and local bounds. */
  update(state: State, bounds: BoundingBox, worldToView: Matrix4): Matrix4 {
    this.affine = isAffine(state.matrix) ? null : affineApproximation(state.matrix, bounds);
    return composeAffine(this.affine ?? state.matrix, worldToView, this.matrix);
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
