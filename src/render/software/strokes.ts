/** Rasterizes segments, points and markers by the rules in `shared/strokes.ts`. */
import { saturate } from '../../math/scalar.js';
import { MARKER_EPSILON } from '../../scene/geometry/parts/marker-image.js';
import type { MarkerImage } from '../../scene/geometry/primitive.js';
import type { Material } from '../../view/draw-list.js';
import type { Draw } from '../shared/draw-mesh.js';
import type { ViewVertices } from '../shared/instance.js';
import { JOIN_RADII, strokeParams, type StrokeParams, type StrokePart } from '../shared/strokes.js';
import type { Occluders } from './occlusion.js';
import type { RenderTarget } from './render-target.js';
import { applyFog } from './shading.js';
import { COLOR, POSITION, STROKE_VARYINGS } from './varyings.js';

/** A sample whose distances to two segments differ by less than this belongs to the earlier segment. */
const TIE_EPSILON = 1e-6;

/** A segment that has been projected to the screen. */
class ScreenSegment {
  /** The varyings of the two ends. Their x, y and depth have been divided by w. */
  readonly start = new Float64Array(STROKE_VARYINGS);
  readonly end = new Float64Array(STROKE_VARYINGS);
  isVisible = false;
  /** The parameter, from 0 to 1, of the closest point that the last call of `distanceTo` found. */
  closestT = 0;

  /** Projects the segment between two vertices, and clips it to the hither and yon planes. */
  set(target: RenderTarget, vertices: ViewVertices, startVertex: number, endVertex: number): void {
    const { start, end } = this;
    loadVertex(target, vertices, startVertex, start);
    loadVertex(target, vertices, endVertex, end);
    this.isVisible = this.#clip(start[3] - start[2], end[3] - end[2]) && this.#clip(start[2], end[2]);
    for (let k = 0; k < 3; k++) {
      start[k] /= start[3];
      end[k] /= end[3];
    }
  }

  /** Returns the distance from (x, y) to the segment, and sets `closestT`. */
  distanceTo(x: number, y: number): number {
    const { start, end } = this;
    const dx = end[0] - start[0];
    const dy = end[1] - start[1];
    // A segment of zero length gives NaN here, which `saturate` turns into 0.
    const t = saturate(((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy));
    this.closestT = t;
    return Math.sqrt((x - start[0] - t * dx) ** 2 + (y - start[1] - t * dy) ** 2);
  }

  /** Clips to a plane, given the ends' signed distances from it (negative outside). Returns false if none is left. */
  #clip(startDistance: number, endDistance: number): boolean {
    if (startDistance >= 0 && endDistance >= 0) return true;
    const { start, end } = this;
    const outside = startDistance < 0 ? start : end;
    for (let k = 0; k < STROKE_VARYINGS; k++) {
      outside[k] = start[k] + ((end[k] - start[k]) * startDistance) / (startDistance - endDistance);
    }
    return startDistance >= 0 || endDistance >= 0;
  }
}

function loadVertex(
  target: RenderTarget,
  { positions, colors }: ViewVertices,
  vertex: number,
  out: Float64Array,
): void {
  target.project(positions, 3 * vertex, out);
  for (let k = 0; k < 3; k++) out[POSITION + k] = positions[3 * vertex + k];
  for (let k = 0; k < 4; k++) out[COLOR + k] = colors[4 * vertex + k];
}

const isWithin = (x: number, y: number, point: Float64Array, distance: number): boolean =>
  (x - point[0]) ** 2 + (y - point[1]) ** 2 < distance * distance;

/** Draws the strokes of one pass. */
export class StrokeRasterizer {
  readonly #target: RenderTarget;
  readonly #occluders: Occluders | null;
  readonly #previous = new ScreenSegment();
  readonly #segment = new ScreenSegment();
  readonly #next = new ScreenSegment();
  readonly #fragment = new Float64Array(STROKE_VARYINGS);
  readonly #color = new Float64Array(3);

  constructor(target: RenderTarget, occluders: Occluders | null) {
    this.#target = target;
    this.#occluders = occluders;
  }

  /** Draws one part of the strokes of one instance, whose vertices are already in view space. */
  draw({ batch, mesh, start, end }: Draw, vertices: ViewVertices, part: StrokePart): void {
    const target = this.#target;
    const { marker } = batch.primitive;
    const params = strokeParams(batch, target.supersampling, part);
    const { indices } = mesh;
    const isPoint = mesh.topology === 'points';
    for (let i = start; i < end; i += isPoint ? 1 : 4) {
      this.#segment.set(target, vertices, indices[isPoint ? i : i + 1], indices[isPoint ? i : i + 2]);
      if (!this.#segment.isVisible) continue;
      if (marker) {
        this.#drawMarker(marker, batch.material, params, part);
        continue;
      }
      this.#previous.isVisible = this.#next.isVisible = false;
      if (!isPoint) {
        if (indices[i] !== indices[i + 1]) this.#previous.set(target, vertices, indices[i], indices[i + 1]);
        if (indices[i + 2] !== indices[i + 3]) this.#next.set(target, vertices, indices[i + 2], indices[i + 3]);
      }
      this.#drawSegment(batch.material, params, part);
    }
  }

  #drawSegment(material: Material, params: StrokeParams, part: StrokePart): void {
    const { radius, opacity, minCoverage, maxCoverage, depthBias, centerBias } = params;
    const target = this.#target;
    const { left, top, width, height, depths } = target;
    const segment = this.#segment;
    const fragment = this.#fragment;
    const color = this.#color;
    const { start, end } = segment;
    const dx = end[0] - start[0];
    const dy = end[1] - start[1];
    const startDepth = start[2] + (depthBias * target.depthPerSample) / start[3];
    const endDepth = end[2] + (depthBias * target.depthPerSample) / end[3];
    const bottom = Math.min(top + height, Math.max(start[1], end[1]) + radius);
    // The loop variables are the coordinates of sample centres.
    for (let y = Math.max(top, Math.floor(Math.min(start[1], end[1]) - radius)) + 0.5; y < bottom; y++) {
      // Only the part of the segment that is within one radius of this row can cover any of it.
      const x0 = start[0] + dx * (dy ? saturate((y - radius - start[1]) / dy) : 0);
      const x1 = start[0] + dx * (dy ? saturate((y + radius - start[1]) / dy) : 1);
      const right = Math.min(left + width, Math.max(x0, x1) + radius);
      for (let x = Math.max(left, Math.floor(Math.min(x0, x1) - radius)) + 0.5; x < right; x++) {
        const distance = segment.distanceTo(x, y);
        const coverage = Math.min(radius - distance, 1);
        if (coverage <= minCoverage || coverage > maxCoverage) continue;
        const t = segment.closestT;
        const sample = (y - 0.5 - top) * width + x - 0.5 - left;
        const depth = Math.fround(startDepth + t * (endDepth - startDepth));
        if (depth < depths[sample]) continue;
        const isBlended = part === 'whole' || coverage * opacity < 1;
        if (isBlended && this.#belongsToNeighbor(x, y, distance, JOIN_RADII * radius)) continue;
        const perspectiveT = (t * start[3]) / (t * start[3] + (1 - t) * end[3]);
        for (let k = 0; k < 3; k++) fragment[k] = start[k] + t * (end[k] - start[k]);
        fragment[3] = start[3] + perspectiveT * (end[3] - start[3]);
        fragment[2] += (centerBias * target.depthPerSample) / fragment[3];
        if (this.#occluders?.hide(x, y, fragment, radius)) continue;
        for (let k = POSITION; k < STROKE_VARYINGS; k++) fragment[k] = start[k] + perspectiveT * (end[k] - start[k]);
        for (let k = 0; k < 3; k++) color[k] = fragment[COLOR + k];
        target.blend(sample, depth, color, coverage * opacity * applyFog(target, material, fragment, color));
        if (part === 'core') depths[sample] = depth;
      }
    }
  }

  /** Whether (x, y), at `distance` from this segment, is near a join and closer to the other segment of that join. */
  #belongsToNeighbor(x: number, y: number, distance: number, joinRadius: number): boolean {
    const { start, end } = this.#segment;
    const previous = this.#previous;
    const next = this.#next;
    return (
      (previous.isVisible &&
        isWithin(x, y, start, joinRadius) &&
        previous.distanceTo(x, y) <= distance + TIE_EPSILON) ||
      (next.isVisible && isWithin(x, y, end, joinRadius) && distance > next.distanceTo(x, y) + TIE_EPSILON)
    );
  }

  /** The marker is snapped to whole pixels and ignores the anti-aliasing jitter, so that it stays sharp. */
  #drawMarker(marker: MarkerImage, material: Material, { depthBias }: StrokeParams, part: StrokePart): void {
    const { image, xOffset, yOffset, isTinted } = marker;
    const target = this.#target;
    const { left, top, width, height, depths, supersampling, pass } = target;
    const anchor = this.#segment.start;
    const color = this.#color;
    const depth = Math.fround(anchor[2] + (depthBias * target.depthPerSample) / anchor[3]);
    const markerLeft = supersampling * Math.floor(anchor[0] / supersampling - pass.jitterX + xOffset + MARKER_EPSILON);
    const markerTop = supersampling * Math.floor(anchor[1] / supersampling - pass.jitterY + yOffset + MARKER_EPSILON);
    const right = Math.min(left + width, markerLeft + supersampling * image.width);
    const bottom = Math.min(top + height, markerTop + supersampling * image.height);
    for (let y = Math.max(top, markerTop); y < bottom; y++) {
      const row = Math.floor((y - markerTop) / supersampling);
      for (let x = Math.max(left, markerLeft); x < right; x++) {
        const texel = 4 * (row * image.width + Math.floor((x - markerLeft) / supersampling));
        const alpha = image.rgba[texel + 3];
        const sample = (y - top) * width + x - left;
        if (alpha === 0 || depth < depths[sample]) continue;
        for (let k = 0; k < 3; k++) color[k] = (image.rgba[texel + k] / alpha) * (isTinted ? anchor[COLOR + k] : 1);
        target.blend(sample, depth, color, (alpha / 255) * applyFog(target, material, anchor, color));
        if (part === 'core') depths[sample] = depth;
      }
    }
  }
}
