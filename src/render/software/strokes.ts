/** Draws segments, points and markers. See `../strokes.ts` for the rules. */
import { saturate } from '../../math/scalar.js';
import { MARKER_EPSILON } from '../../scene/geometry/parts/marker-image.js';
import type { MarkerImage } from '../../scene/geometry/primitive.js';
import type { Material } from '../../view/draw-list.js';
import type { Draw, Vertices } from '../shared/draw-mesh.js';
import { penOf, type Pen, type StrokePart } from '../shared/strokes.js';
import { COLOR, finish, POSITION, UV } from './shading.js';
import type { Target } from './target.js';

/** A segment on the screen. */
class Segment {
  /** Its ends, with the values of a point up to the colour. Their x, y and depth have been divided by w. */
  readonly from = new Float64Array(UV);
  readonly to = new Float64Array(UV);
  isVisible = false;
  /** How far along it the point was that `distance` last found. */
  t = 0;

  /** Projects it, and cuts it at hither and yon. */
  set(target: Target, vertices: Vertices, a: number, b: number): void {
    const { from, to } = this;
    load(target, vertices, a, from);
    load(target, vertices, b, to);
    this.isVisible = this.#cut(from[3] - from[2], to[3] - to[2]) && this.#cut(from[2], to[2]);
    for (let k = 0; k < 3; k++) {
      from[k] /= from[3];
      to[k] /= to[3];
    }
  }

  distance(x: number, y: number): number {
    const { from, to } = this;
    const dx = to[0] - from[0];
    const dy = to[1] - from[1];
    const t = (this.t = saturate(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy)));
    return Math.sqrt((x - from[0] - t * dx) ** 2 + (y - from[1] - t * dy) ** 2);
  }

  /** Keeps the part where a function with these values at the ends is not negative, and says if there is any. */
  #cut(atFrom: number, atTo: number): boolean {
    if (atFrom >= 0 && atTo >= 0) return true;
    const { from, to } = this;
    const outer = atFrom < 0 ? from : to;
    for (let k = 0; k < UV; k++) outer[k] = from[k] + ((to[k] - from[k]) * atFrom) / (atFrom - atTo);
    return atFrom >= 0 || atTo >= 0;
  }
}

function load(target: Target, { positions, colors }: Vertices, vertex: number, point: Float64Array): void {
  target.project(positions, 3 * vertex, point);
  for (let k = 0; k < 3; k++) point[POSITION + k] = positions[3 * vertex + k];
  for (let k = 0; k < 4; k++) point[COLOR + k] = colors[4 * vertex + k];
}

/** Two distances that differ by less than this are a tie, which the earlier segment wins. */
const TIE = 1e-6;

/** Draws the strokes of a pass. */
export class StrokePainter {
  readonly #target: Target;
  readonly #before = new Segment();
  readonly #segment = new Segment();
  readonly #after = new Segment();
  readonly #fragment = new Float64Array(UV);
  readonly #color = new Float64Array(3);

  constructor(target: Target) {
    this.#target = target;
  }

  /** Draws one instance, whose vertices are already in view space. */
  paint({ batch, indices, start, end }: Draw, vertices: Vertices, part: StrokePart): void {
    const target = this.#target;
    const { marker } = batch.primitive;
    const pen = penOf(batch, target.scale, part);
    for (let i = start; i < end; i += 4) {
      this.#segment.set(target, vertices, indices[i + 1], indices[i + 2]);
      if (!this.#segment.isVisible) continue;
      if (marker) {
        this.#stamp(marker, batch.material, pen, part);
        continue;
      }
      this.#before.isVisible = this.#after.isVisible = false;
      if (indices[i] !== indices[i + 1]) this.#before.set(target, vertices, indices[i], indices[i + 1]);
      if (indices[i + 2] !== indices[i + 3]) this.#after.set(target, vertices, indices[i + 2], indices[i + 3]);
      this.#stroke(batch.material, pen, part);
    }
  }

  #stroke(material: Material, { reach, opacity, least, most, lift }: Pen, part: StrokePart): void {
    const target = this.#target;
    const { left, top, width, height, depths } = target;
    const segment = this.#segment;
    const fragment = this.#fragment;
    const { from, to } = segment;
    const dx = to[0] - from[0];
    const dy = to[1] - from[1];
    const fromDepth = from[2] + (lift * target.depthPerSample) / from[3];
    const toDepth = to[2] + (lift * target.depthPerSample) / to[3];
    const bottom = Math.min(top + height, Math.max(from[1], to[1]) + reach);
    for (let y = Math.max(top, Math.floor(Math.min(from[1], to[1]) - reach)) + 0.5; y < bottom; y++) {
      // Only the part of the segment that is within reach of this row matters to it.
      const x0 = from[0] + dx * (dy ? saturate((y - reach - from[1]) / dy) : 0);
      const x1 = from[0] + dx * (dy ? saturate((y + reach - from[1]) / dy) : 1);
      const right = Math.min(left + width, Math.max(x0, x1) + reach);
      for (let x = Math.max(left, Math.floor(Math.min(x0, x1) - reach)) + 0.5; x < right; x++) {
        const distance = segment.distance(x, y);
        const coverage = Math.min(reach - distance, 1);
        if (coverage <= least || coverage > most) continue;
        const { t } = segment;
        const sample = (y - 0.5 - top) * width + x - 0.5 - left;
        const depth = Math.fround(fromDepth + t * (toDepth - fromDepth));
        if (depth < depths[sample]) continue;
        if ((part === 'whole' || coverage * opacity < 1) && this.#yields(x, y, distance, 4 * reach)) continue;
        const inSpace = (t * from[3]) / (t * from[3] + (1 - t) * to[3]);
        for (let k = POSITION; k < UV; k++) fragment[k] = from[k] + inSpace * (to[k] - from[k]);
        for (let k = 0; k < 3; k++) this.#color[k] = fragment[COLOR + k];
        target.blend(sample, this.#color, coverage * opacity * finish(target, material, fragment, this.#color));
        if (part === 'core') depths[sample] = depth;
      }
    }
  }

  /** Whether (x, y) is within `range` of a join, and belongs to the neighbour there. */
  #yields(x: number, y: number, distance: number, range: number): boolean {
    const { from, to } = this.#segment;
    const isNear = (end: Float64Array): boolean => (x - end[0]) ** 2 + (y - end[1]) ** 2 < range * range;
    return (
      (this.#before.isVisible && isNear(from) && this.#before.distance(x, y) <= distance + TIE) ||
      (this.#after.isVisible && isNear(to) && distance > this.#after.distance(x, y) + TIE)
    );
  }

  /** A marker's top left is in the pixel that its point falls in, whatever the jitter, so that it stays sharp. */
  #stamp({ image, xOffset, yOffset, isTinted }: MarkerImage, material: Material, pen: Pen, part: StrokePart): void {
    const target = this.#target;
    const { left, top, width, height, depths, scale, pass } = target;
    const point = this.#segment.from;
    const depth = Math.fround(point[2] + (pen.lift * target.depthPerSample) / point[3]);
    const x0 = scale * Math.floor(point[0] / scale - pass.jitterX + xOffset + MARKER_EPSILON);
    const y0 = scale * Math.floor(point[1] / scale - pass.jitterY + yOffset + MARKER_EPSILON);
    for (let y = Math.max(top, y0); y < Math.min(top + height, y0 + scale * image.height); y++) {
      for (let x = Math.max(left, x0); x < Math.min(left + width, x0 + scale * image.width); x++) {
        const at = 4 * (Math.floor((y - y0) / scale) * image.width + Math.floor((x - x0) / scale));
        const alpha = image.rgba[at + 3];
        const sample = (y - top) * width + x - left;
        if (alpha === 0 || depth < depths[sample]) continue;
        for (let k = 0; k < 3; k++) this.#color[k] = (image.rgba[at + k] / alpha) * (isTinted ? point[COLOR + k] : 1);
        target.blend(sample, this.#color, (alpha / 255) * finish(target, material, point, this.#color));
        if (part === 'core') depths[sample] = depth;
      }
    }
  }
}
