/** Hierarchies of boxes over a shape's patches, for branch and bound. */
import type { BoundingBox } from '../../base/types.js';
import { emptyBox, mergeBox } from '../../math/box.js';
import { hullBox } from '../control-points.js';
import type { Curve } from '../curve.js';
import { Surface } from '../surface.js';
import { trimRegion, type TrimRegion } from '../trim/region.js';
import type { Patch } from './patch.js';
import { decompositionOf, type BezierDecomposition } from './decomposition.js';
import { liftSegment, boundarySegments } from './trim-boundary.js';

/** A box that holds either one patch or two smaller nodes. */
export interface PatchNode {
  readonly box: BoundingBox;
  readonly patch: Patch | null;
  readonly children: readonly [PatchNode, PatchNode] | null;
  /** What the closest-point search has worked out about the patch. */
  distanceCoefficients: Float64Array | null;
}

/** All that a search needs to know of a shape. */
export interface PatchBVH {
  readonly decomposition: BezierDecomposition;
  readonly root: PatchNode;
  readonly region: TrimRegion | null;
  /** The trimmed boundary, if any of it lies in the domain. */
  readonly boundary: PatchNode | null;
}

/** The tree over the block of `columns` × `rows` patches from `first`, in a grid that is `across` wide. */
function grow(patches: readonly Patch[], across: number, first: number, columns: number, rows: number): PatchNode {
  if (columns * rows === 1) {
    return { box: hullBox(patches[first].points), patch: patches[first], children: null, distanceCoefficients: null };
  }
  const half = Math.max(columns, rows) >> 1;
  const children: [PatchNode, PatchNode] =
    columns >= rows
      ? [grow(patches, across, first, half, rows), grow(patches, across, first + half, columns - half, rows)]
      : [
          grow(patches, across, first, columns, half),
          grow(patches, across, first + half * across, columns, rows - half),
        ];
  const box = mergeBox(mergeBox(emptyBox(), children[0].box), children[1].box);
  return { box, patch: null, children, distanceCoefficients: null };
}

const trees = /* @__PURE__ */ new WeakMap<Curve | Surface, PatchBVH>();

/** The shape's tree, made once and kept as long as it lives. */
export function bvhOf(shape: Curve | Surface): PatchBVH {
  let tree = trees.get(shape);
  if (tree) return tree;
  const decomposition = decompositionOf(shape);
  const { patches, uPatchCount: across } = decomposition;
  const region = shape instanceof Surface ? trimRegion(shape) : null;
  const boundary = region ? boundarySegments(decomposition, region).flatMap((edge) => liftSegment(edge)) : [];
  tree = {
    decomposition,
    root: grow(patches, across, 0, across, patches.length / across),
    region,
    boundary: boundary.length > 0 ? grow(boundary, boundary.length, 0, boundary.length, 1) : null,
  };
  trees.set(shape, tree);
  return tree;
}
