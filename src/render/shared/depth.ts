/** The rules by which both renderers compute and compare depths. */
import { setDepthRange } from '../../math/depth-range.js';
import type { Batch, DrawList, Material } from '../../view/draw-list.js';
import { flatnessOf } from './flatness.js';
import { isPerspective } from './frame-plan.js';

/**
 * Each slice of a perspective frustum reaches this fraction into the next farther one. Less lets rounding open a crack
 * between them, and more widens the band in which translucent surfaces, if there are any, are blended twice.
 */
const SLICE_OVERLAP = { opaque: 0.03, translucent: 5e-4 };

/** A frustum has at most this many slices. More keep deeper scenes precise, but each one draws the whole scene. */
const MAX_SLICES = 4;

/** The depth that is assumed for a parallel view of shapes without bounds, in half widths of the picture. */
const UNBOUNDED_DEPTH = 2 ** 14;

/**
 * Each coplanar layer is offset toward the eye by this many pixels, and by this many times its depth slope. Less lets
 * rounding and the snapping of vertices decide ties, and more lets a face show through what is just in front of it.
 */
export const LAYER_BIAS = 1 / 256;
export const LAYER_SLOPE_FACTOR = 1 / 8;

/**
 * Strokes are tested against a curved surface as if it were this many pixels farther away, since its triangles and the
 * segments of a curve in it both deviate from the true shape. More lets lines that are just behind it show.
 */
const TESSELLATION_ALLOWANCE = 2;

/** An offset toward the eye: a number of pixels, plus a factor times the change in a triangle's depth over one pixel. */
export interface DepthOffset {
  readonly bias: number;
  readonly slopeFactor: number;
}

/**
 * Returns the list with a projection that spends all its precision on the depths at which something is in sight. If the
 * far end is over `maxRatio` times as far as the near end, there is a list for each of several slices, from far to
 * near, and each needs a cleared depth buffer. See Cozzi and Ring, "3D Engine Design for Virtual Globes", chapter 6.
 */
export function depthSlices(list: DrawList, maxRatio: number): DrawList[] {
  const slice = (from: number, to: number): DrawList => ({
    ...list,
    viewToFrustum: setDepthRange(list.viewToFrustum.slice(), from, to),
  });
  const { near, far } = occupiedRange(list);
  if (!(near < far)) return [list];
  if (!isPerspective(list) || far / near <= maxRatio) return [slice(near, far)];
  const ratio = Math.min(far / near, maxRatio ** MAX_SLICES);
  const count = Math.min(Math.ceil(Math.log(ratio) / Math.log(maxRatio)), MAX_SLICES);
  const startOf = (index: number): number => near * ratio ** (index / count);
  const overlap = SLICE_OVERLAP[list.translucent.length > 0 ? 'translucent' : 'opaque'];
  return Array.from({ length: count }, (_, i) =>
    slice(startOf(i), i === count - 1 ? far : startOf(i + 1) * (1 + overlap)),
  ).reverse();
}

const maxBias = (batches: readonly Batch[]): number =>
  batches.reduce((max, { material }) => Math.max(max, material.depth.bias), 0);

/** Returns the part of the camera's range that holds the scene, with room to spare for rounding and depth offsets. */
function occupiedRange(list: DrawList): { near: number; far: number } {
  const { hither, yon } = list.range;
  const { near, far } = list.depthRange;
  const halfWidth = Math.abs(1 / list.viewToFrustum[0]);
  const pixelWidth = (2 * halfWidth) / (list.pane.max.x - list.pane.min.x);
  const bias = pixelWidth * Math.max(maxBias(list.opaque), maxBias(list.translucent));
  if (isPerspective(list)) return { near: Math.max(hither, near / (2 + bias)), far: Math.min(yon, 1.25 * far) };
  const from = Math.max(hither, near);
  const to = Math.min(yon, far === Infinity ? Math.max(from, 0) + UNBOUNDED_DEPTH * halfWidth : far);
  const margin = Math.max(Math.abs(from), Math.abs(to), halfWidth) / 2;
  return { near: Math.max(hither, from - margin - bias), far: Math.min(yon, to + margin) };
}

/** Returns the values of `Material.depth.test` that a list has, in drawing order. Each needs a cleared depth buffer. */
export function depthTests({ opaque, translucent }: DrawList): boolean[] {
  const isOnTop = ({ material }: Batch): boolean => !material.depth.test;
  return opaque.some(isOnTop) || translucent.some(isOnTop) ? [true, false] : [true];
}

/** Returns the offset that a depth style gives a surface. `scale` is the render target's pixels per window pixel. */
export function surfaceOffset({ depth: { bias } }: Material, scale: number): DepthOffset {
  return { bias: bias * scale, slopeFactor: Math.sign(bias) * LAYER_SLOPE_FACTOR };
}

/** Returns the number of render target pixels by which an opaque surface is moved away when strokes are tested. */
export function strokeAllowance({ primitive, nets }: Batch, scale: number): number {
  return nets || flatnessOf(primitive).isCurved ? TESSELLATION_ALLOWANCE * scale : 0;
}
