import { emptyBox } from '../../math/box.js';
import type { BoundingBox } from '../../math/types.js';
import { checkShape } from '../check-shape.js';
import type { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import type { TrimRegion } from '../trim-region.js';
import { Minimum, scratchGrid } from './minimum.js';
import { treeOf, type PatchNode } from './patch-tree.js';

const AXES = ['x', 'y', 'z'] as const;
/** In the shape's own coordinates, where its size is about 1. */
const TOLERANCE = 1e-14;

/** Lowers `minimum` to the least value of `sign` times one coordinate under `node`. */
function lower(minimum: Minimum, node: PatchNode, axis: number, sign: number, region: TrimRegion | null): void {
  const bound = ({ box }: PatchNode): number => sign * (sign > 0 ? box.min : box.max)[AXES[axis]];
  if (bound(node) >= minimum.value) return;
  if (node.children) {
    const first = bound(node.children[0]) <= bound(node.children[1]) ? 0 : 1;
    lower(minimum, node.children[first], axis, sign, region);
    lower(minimum, node.children[1 - first], axis, sign, region);
  } else if (node.patch) {
    const { columns, rows, points } = node.patch;
    const grid = scratchGrid(0, 2 * columns * rows);
    for (let i = 0; i < columns * rows; i++) {
      grid[2 * i] = sign * points[4 * i + axis];
      grid[2 * i + 1] = points[4 * i + 3];
    }
    minimum.search(node.patch, grid, columns, rows, TOLERANCE, region);
  }
}

/**
 * The smallest axis-aligned box that holds the shape itself, not its control points, to about 1e-12 of its size.
 * Only what the trim loops keep counts; if that is nothing, `min` is Infinity and `max` is -Infinity.
 *
 * @example
 * const { min, max } = boundingBox(surface);
 */
export function boundingBox(shape: Curve | Surface): BoundingBox {
  const { patchwork, root, region, edges } = treeOf(checkShape('boundingBox', 'shape', shape));
  const box = emptyBox();
  AXES.forEach((name, axis) => {
    for (const sign of [1, -1]) {
      const minimum = new Minimum();
      if (edges) lower(minimum, edges, axis, sign, null);
      lower(minimum, root, axis, sign, region);
      (sign > 0 ? box.min : box.max)[name] = patchwork.origin[name] + patchwork.unit * sign * minimum.value;
    }
  });
  return box;
}
