/**
 * A bounds pass that evaluates the support function of the scene: the maximum of `direction · point` over all shapes.
 */
import { isAffine } from '../../../math/matrix.js';
import type { Matrix4, Vector3D } from '../../../base/types.js';
import { supportOfPoints } from '../../../math/support.js';
import { vector } from '../../../math/vector.js';
import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { CachedShape } from '../../cache/cached-shape.js';
import type { Extent } from '../../extent.js';
import type { Pass, ViewStatus } from '../pass.js';
import type { State } from '../../traversal/state.js';
import { failUnbounded, hullPointsOf, projectedHullPoints, type BoundsMethod } from './hull-points.js';

/** Evaluates the support function of the submitted shapes in each of the given directions. */
export class SupportPass implements Pass {
  readonly kind = 'bounds';
  readonly #supports: number[];

  /** `onEnd` receives one value for each direction. All are −Infinity if nothing was submitted. */
  constructor(
    readonly directions: readonly Vector3D[],
    readonly options: { readonly method: BoundsMethod; readonly drawnOnly: boolean },
    readonly onEnd: (supports: readonly number[]) => void,
  ) {
    this.#supports = directions.map(() => -Infinity);
  }

  enters(group: DisplayGroup): boolean {
    return group.state.isDrawn || !this.options.drawnOnly;
  }

  isRelevant({ x, y, z, halfX, halfY, halfZ }: Extent): boolean {
    for (let i = 0; i < this.#supports.length; i++) {
      const direction = this.directions[i];
      const radius = Math.abs(direction.x) * halfX + Math.abs(direction.y) * halfY + Math.abs(direction.z) * halfZ;
      if (!(direction.x * x + direction.y * y + direction.z * z + radius < this.#supports[i])) return true;
    }
    return false;
  }

  shape(shape: CachedShape, { matrix }: State): void {
    if (shape.isEmpty) return;
    const inWorld = isAffine(matrix) ? null : projectedHullPoints(shape, this.options.method, matrix);
    const supports = this.#supports;
    for (let i = 0; i < supports.length; i++) {
      const direction = this.directions[i];
      const support = inWorld
        ? supportOfPoints(inWorld, direction)
        : this.#supportOfShape(shape, matrix, direction, supports[i]);
      if (!(support < Infinity)) failUnbounded(shape);
      if (support > supports[i]) supports[i] = support;
    }
  }

  end(): ViewStatus {
    this.onEnd(this.#supports);
    return 'done';
  }

  /** The support of a transformed shape, or NaN on overflow. If its box does not exceed `best`, the box's will do. */
  #supportOfShape(cached: CachedShape, m: Matrix4, direction: Vector3D, best: number): number {
    const { kind, shape, bounds } = cached;
    // Transform the direction to local coordinates by the transpose of the matrix.
    const x = direction.x * m[0] + direction.y * m[1] + direction.z * m[2];
    const y = direction.x * m[4] + direction.y * m[5] + direction.z * m[6];
    const z = direction.x * m[8] + direction.y * m[9] + direction.z * m[10];
    const offset = direction.x * m[12] + direction.y * m[13] + direction.z * m[14];
    const { min, max } = bounds;
    const boxSupport = offset + x * (x > 0 ? max : min).x + y * (y > 0 ? max : min).y + z * (z > 0 ? max : min).z;
    if (!Number.isFinite(boxSupport)) return NaN;
    if (boxSupport <= best || this.options.method === 'approximate') return boxSupport;
    if (kind.support) return offset + kind.support(shape, vector(x, y, z));
    // The box of a faceted shape is tight, so it is exact along a coordinate axis.
    const isAlongAxis = x === 0 ? y === 0 || z === 0 : y === 0 && z === 0;
    if (isAlongAxis && !kind.curved) return boxSupport;
    return offset + supportOfPoints(hullPointsOf(cached, 'exact'), vector(x, y, z));
  }
}
