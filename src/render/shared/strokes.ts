/**
 * The rules by which both renderers draw anti-aliased lines and points.
 *
 * A stroke covers the pixels within half its width of a segment, and its coverage falls to 0 over one pixel at the
 * edge. An opaque stroke is drawn in two parts. The core, where coverage is nearly full, writes depth. The fringe is
 * blended after all the cores, and writes no depth. Near a join, a pixel that two segments would both blend is drawn
 * only by the nearer one.
 *
 * A stroke has the depth of its centre across its whole width, so half of one that lies in a slanted surface is behind
 * that surface. Two tests tell it from a stroke that really is behind. The depth test has a polygon offset, and rejects
 * what is far behind. The occlusion test then reads the surfaces' depths, and extends the plane of the surface at a pixel
 * to the stroke's centre. The pixel is hidden if the centre is behind both that plane and the surface at the centre, or
 * else if it has no surface near it and is behind both the plane and the pixel. A plane's slope comes from the pixels on
 * either side, and where those disagree, as at a crease, the stroke gets the benefit of the doubt.
 */
import { clamp } from '../../math/scalar.js';
import type { Batch } from '../../view/draw-list.js';
import { strokeAllowance } from './depth.js';
import { isStroked, type Draw } from './draw-mesh.js';

/**
 * The polygon offset stops growing at this stroke width, in window pixels. A higher limit keeps wider lines from
 * sinking into slanted surfaces, but lets hidden lines show near silhouettes.
 */
const MAX_OFFSET_WIDTH = 16;

/** A line is moved toward the eye by this many pixels. Less lets rounding hide it in a surface that faces the eye. */
const LINE_BIAS = 1 / 16;

/** The occlusion test also allows this fraction of a surface's change of depth over a pixel, for its snapped vertices. */
export const SLOPE_TOLERANCE = 1 / 16;

/**
 * A stroke's centre has no surface near it if none is within this many radii behind it. Fewer lets the next face cut a
 * line on a curved surface, and more lets a wide line overlap the outline of a surface that is just in front of it.
 */
export const FREE_RADII = 8;

/** In the depth test, a point or a marker is moved toward the eye by its width and a pixel, so that no line cuts it. */
const pointBias = (halfWidth: number): number => 2 * halfWidth + 1;

/** The core's coverage threshold is lowered by this much, so that rounding cannot leave a gap in the core. */
const COVERAGE_EPSILON = 0.01;

/** A pixel is tested against a neighbouring segment only within this many stroke radii of their join. */
export const JOIN_RADII = 4;

/** The part of a stroke to draw. A translucent stroke is drawn whole. */
export type StrokePart = 'core' | 'fringe' | 'whole';

/** The parameters for drawing one part of a batch's strokes. Lengths are in the pixels of the render target. */
export interface StrokeParams {
  /** The distance from the segment at which coverage falls to 0. */
  readonly radius: number;
  /** A stroke that is thinner than a pixel is drawn one pixel wide, with this opacity. Otherwise it is 1. */
  readonly opacity: number;
  /** A pixel belongs to the part if its coverage is above `minCoverage` and at most `maxCoverage`. */
  readonly minCoverage: number;
  readonly maxCoverage: number;
  /** The distance that the stroke is moved toward the eye, so that it shows on a surface in which it lies. */
  readonly depthBias: number;
  /** The same for its centre, in the occlusion test. */
  readonly centerBias: number;
}

const widthOf = ({ primitive, material }: Batch): number =>
  primitive.topology === 'lines' ? material.lineWidth : material.pointSize;

/** `scale` is the number of render target pixels along the side of a window pixel. */
export function strokeParams(batch: Batch, scale: number, part: StrokePart): StrokeParams {
  const { primitive, material } = batch;
  const width = scale * widthOf(batch);
  const halfWidth = Math.max(width, 1) / 2;
  // However a line falls on the pixel grid, some pixel in each row or column that it crosses has this much coverage.
  const coreCoverage = Math.min(halfWidth, 1) - COVERAGE_EPSILON;
  return {
    radius: halfWidth + 0.5,
    opacity: Math.min(width, 1),
    minCoverage: part === 'core' ? coreCoverage : 0,
    maxCoverage: part === 'fringe' ? coreCoverage : 1,
    depthBias: scale * material.depth.bias + (primitive.topology === 'lines' ? LINE_BIAS : pointBias(halfWidth)),
    centerBias: scale * material.depth.bias + LINE_BIAS,
  };
}

/**
 * Returns the slope factor of the polygon offset, in pixels, or 0 if there are no lines or points.
 *
 * Strokes and translucent triangles are tested against depths that are offset by this factor times the surface's depth
 * slope. Opaque surfaces are tested against each other without it, or hidden faces would show along steep ones' edges.
 */
export function polygonOffsetFactor(draws: readonly Draw[], scale: number): number {
  let widest = -1;
  for (const draw of draws) {
    if (isStroked(draw) && !draw.batch.primitive.marker) widest = Math.max(widest, widthOf(draw.batch));
  }
  if (widest < 0) return 0;
  const width = clamp(widest, 1, MAX_OFFSET_WIDTH) * scale;
  // The slope is the larger of those along x and y, so a diagonal one is √2 times as steep.
  return Math.max(width + 1, Math.SQRT2 * width) / 2;
}

/** Whether an opaque surface takes part in the occlusion test. Under thin strokes a curved one would hide no more. */
export const isOccluder = (batch: Batch, scale: number, offsetFactor: number): boolean =>
  strokeAllowance(batch, scale) < offsetFactor;
