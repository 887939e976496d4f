/**
 * What the renderers agree on about strokes. A stroke covers the pixels within half its width of a segment, and fades
 * over one pixel at its edge. Its core hides what is behind it; its fringe, which is drawn after all the cores, only
 * tints it. Near a join, a pixel that would be blended twice is left to the nearer of the two segments.
 */
import { clamp } from '../../math/scalar.js';
import type { Batch } from '../../view/draw-list.js';
import type { Draw } from './draw-mesh.js';

/** Making room for wider lines would let hidden ones show near silhouettes. */
const MAX_RECESSED_WIDTH = 4;

export type StrokePart = 'core' | 'fringe' | 'whole';

/** How a batch's strokes are drawn. Lengths are in pixels. */
export interface Pen {
  /** The distance from the segment at which coverage reaches 0. */
  readonly reach: number;
  /** Below 1 for a stroke that is thinner than a pixel. */
  readonly opacity: number;
  /** The coverage is above `least` and at most `most` in the part that is drawn. */
  readonly least: number;
  readonly most: number;
  /** How far it is brought toward the eye, so that it shows on a surface in which it lies. */
  readonly lift: number;
}

/** `scale` is the number of pixels in a window pixel. */
export function penOf({ primitive, material }: Batch, scale: number, part: StrokePart): Pen {
  const width = scale * (primitive.topology === 'lines' ? material.lineWidth : material.pointSize);
  const radius = Math.max(width, 1) / 2;
  // However a line falls on the grid, it covers some pixel in each row or column by this much.
  const core = Math.min(radius, 1) - 0.01;
  return {
    reach: radius + 0.5,
    opacity: Math.min(width, 1),
    least: part === 'core' ? core : 0,
    most: part === 'fringe' ? core : 1,
    lift: 2 * radius + 1,
  };
}

/**
 * A line that lies in a slanted surface is half under it, so strokes and what is translucent meet each surface as if
 * it were deeper by its slope over this many pixels. The opaque surfaces meet each other at their true depths, or
 * hidden faces would show along the edges of steep ones. It is 0 if there are no lines.
 */
export function recessOf(draws: readonly Draw[], scale: number): number {
  let widest = -1;
  for (const { batch } of draws) {
    if (batch.primitive.topology === 'lines') widest = Math.max(widest, batch.material.lineWidth);
  }
  return widest < 0 ? 0 : (clamp(widest, 1, MAX_RECESSED_WIDTH) * scale + 1) / 2;
}
