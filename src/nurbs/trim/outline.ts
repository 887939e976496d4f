/** The shape of one trim loop: its unbroken chain of Bézier curves, and how it winds. */
import { boxOfPositions } from '../../math/box.js';
import { bezierPoint, bezierSpans } from '../bezier/spans.js';
import type { CurveNet } from '../evaluate/derivatives.js';

/** How many lines across a loop are used to measure how it winds. */
const SCANLINES = 128;
/** How many chords stand in for a curved span, for each degree. */
const CHORDS = 24;
/** As a share of a loop's box, the most area that may be wound the wrong way before it counts as a crossing. */
const STRAY_AREA = 3e-4;

/** The loop's spans as packed x, y, z, w, each followed by the straight line, often of no length, to the next. */
export function loopOutline(curves: readonly CurveNet[]): Float64Array[] {
  const spans = curves.flatMap(bezierSpans).map(({ points }) => points);
  return spans.flatMap((points, i) => [
    points,
    Float64Array.of(...points.subarray(-4), ...spans[(i + 1) % spans.length].subarray(0, 4)),
  ]);
}

/** The corners of a polygon that follows an outline, as xyz triples. */
export function outlinePolygon(outline: readonly Float64Array[]): number[] {
  const corners: number[] = [];
  const point = new Float64Array(3);
  // A loop of many spans needs fewer chords in each.
  const chords = Math.min(CHORDS, Math.ceil((32 * CHORDS) / outline.length) + 1);
  for (const points of outline) {
    const count = points.length === 8 ? 1 : (chords * (points.length - 4)) / 4;
    for (let i = 0; i < count; i++) {
      bezierPoint(points, i / count, point);
      corners.push(point[0], point[1], 0);
    }
  }
  return corners;
}

/**
 * Whether a loop plainly crosses itself. A sound loop winds once, one way, around all that it encloses, so this
 * measures the area that is wound otherwise. A seam walked twice and a small twist at a gap have next to none.
 */
export function crossesItself(outline: readonly Float64Array[]): boolean {
  const corners = outlinePolygon(outline);
  const { min, max } = boxOfPositions(corners);
  const [width, height] = [max.x - min.x, max.y - min.y];
  // A loop that is flat but for rounding encloses nothing.
  if (width <= 1e-12 * Math.abs(max.x) || height <= 1e-12 * Math.abs(max.y)) return false;

  const lines = Array.from({ length: SCANLINES }, (): [x: number, turn: number][] => []);
  for (let to = 0, from = corners.length - 3; to < corners.length; from = to, to += 3) {
    const a = ((corners[from + 1] - min.y) / height) * SCANLINES - 0.5;
    const b = ((corners[to + 1] - min.y) / height) * SCANLINES - 0.5;
    for (let line = Math.ceil(Math.min(a, b)); line < Math.max(a, b); line++) {
      const x = corners[from] - min.x + ((corners[to] - corners[from]) * (line - a)) / (b - a);
      lines[line].push([x / width, a < b ? 1 : -1]);
    }
  }
  let [enclosed, clockwise, counterClockwise] = [0, 0, 0];
  for (const line of lines) {
    line.sort((a, b) => a[0] - b[0]);
    for (let i = 1, winding = 0; i < line.length; i++) {
      winding += line[i - 1][1];
      const area = (line[i][0] - line[i - 1][0]) / SCANLINES;
      if (winding !== 0) enclosed += area;
      if (winding === 1) clockwise += area;
      if (winding === -1) counterClockwise += area;
    }
  }
  let widestGap = 0;
  for (let i = 1; i < outline.length; i += 2) {
    const [x0, y0, , w0, x1, y1, , w1] = outline[i];
    widestGap = Math.max(widestGap, Math.hypot((x1 / w1 - x0 / w0) / width, (y1 / w1 - y0 / w0) / height));
  }
  return enclosed - Math.max(clockwise, counterClockwise) > STRAY_AREA + widestGap;
}
