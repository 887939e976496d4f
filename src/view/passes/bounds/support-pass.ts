import { isAffine } from '../../../math/matrix.js';
import type { FloatArray, Matrix4, Vector3D } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { CachedShape } from '../../cache/cached-shape.js';
import type { Pass, ViewStatus } from '../pass.js';
import type { State } from '../../traversal/state.js';
import { failUnbounded, outlineOf, projectedOutline, type BoundsMethod } from './hull-points.js';

function reachOfPoints(lists: readonly FloatArray[], { x, y, z }: Vector3D): number {
  let reach = -Infinity;
  for (const points of lists) {
    for (let at = 0; at < points.length; at += 3) {
      const height = x * points[at] + y * points[at + 1] + z * points[at + 2];
      if (height > reach) reach = height;
    }
  }
  return reach;
}

/** A loop that finds how far everything reaches along each of some directions: the greatest `direction · point`. */
export class SupportPass implements Pass {
  readonly kind = 'bounds';
  readonly #reaches: number[];

  /** `finish` is given −Infinity for each direction if nothing was submitted. */
  constructor(
    readonly directions: readonly Vector3D[],
    readonly options: { readonly method: BoundsMethod; readonly drawnOnly: boolean },
    readonly finish: (reaches: readonly number[]) => void,
  ) {
    this.#reaches = directions.map(() => -Infinity);
  }

  enters(group: DisplayGroup): boolean {
    return group.state.isDrawn || !this.options.drawnOnly;
  }

  shape(shape: CachedShape, { matrix }: State): void {
    if (shape.isEmpty) return;
    const inWorld = isAffine(matrix) ? null : projectedOutline(shape, this.options.method, matrix);
    const reaches = this.#reaches;
    for (let i = 0; i < reaches.length; i++) {
      const direction = this.directions[i];
      const reach = inWorld ? reachOfPoints(inWorld, direction) : this.#reach(shape, matrix, direction, reaches[i]);
      if (!(reach < Infinity)) failUnbounded(shape);
      if (reach > reaches[i]) reaches[i] = reach;
    }
  }

  end(): ViewStatus {
    this.finish(this.#reaches);
    return 'done';
  }

  /** Only a shape whose box goes beyond `best` is looked at closely. */
  #reach(cached: CachedShape, m: Matrix4, direction: Vector3D, best: number): number {
    const { kind, shape, bounds } = cached;
    const x = direction.x * m[0] + direction.y * m[1] + direction.z * m[2];
    const y = direction.x * m[4] + direction.y * m[5] + direction.z * m[6];
    const z = direction.x * m[8] + direction.y * m[9] + direction.z * m[10];
    const offset = direction.x * m[12] + direction.y * m[13] + direction.z * m[14];
    const { min, max } = bounds;
    const ofBox = offset + x * (x > 0 ? max : min).x + y * (y > 0 ? max : min).y + z * (z > 0 ? max : min).z;
    if (!Number.isFinite(ofBox)) return NaN;
    if (ofBox <= best || this.options.method === 'approximate') return ofBox;
    if (kind.support) return offset + kind.support(shape, vector(x, y, z));
    // A shape that is flat-sided touches every side of its box.
    const isAlongAxis = Number(x !== 0) + Number(y !== 0) + Number(z !== 0) <= 1;
    return isAlongAxis && !kind.curved ? ofBox : offset + reachOfPoints(outlineOf(cached, 'exact'), vector(x, y, z));
  }
}
