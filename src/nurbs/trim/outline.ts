/** The outline of a trim loop, which is its gap-free chain of Bézier curves, and a test for self-intersection. */
import { boxOfPositions } from '../../math/box.js';
import { bezierPoint, bezierSpans } from '../bezier/spans.js';
import type { CurveNet } from '../evaluate/derivatives.js';

/** The number of scanlines on which winding numbers are sampled. More find smaller self-intersections, more slowly. */
const SCANLINES = 128;
/** The number of chords that approximate a curved span, for each degree. More are more accurate and slower. */
const CHORDS = 24;
/**
 * The area with a wrong winding number that a loop may have, as a fraction of its bounding box. A smaller value detects
 * smaller self-intersections, but refuses loops whose only fault is imprecision.
 */
const MAX_MISWOUND_AREA = 3e-4;

/**
 * Returns a loop's Bézier spans, packed as x, y, z, w. Each is followed by the straight line to the next span, which
 * has zero length unless there is a gap.
 */
export function loopOutline(curves: readonly CurveNet[]): Float64Array[] {
  const spans = curves.flatMap(bezierSpans).map(({ points }) => points);
  return spans.flatMap((points, i) => [
    points,
    Float64Array.of(...points.subarray(-4), ...spans[(i + 1) % spans.length].subarray(0, 4)),
  ]);
}

/** Returns the vertices of a polygon that approximates an outline, as xyz triples. */
export function outlinePolygon(outline: readonly Float64Array[]): number[] {
  const vertices: number[] = [];
  const point = new Float64Array(3);
  // A loop of many spans needs fewer chords in each.
  const chords = Math.min(CHORDS, Math.ceil((32 * CHORDS) / outline.length) + 1);
  for (const points of outline) {
    const count = points.length === 8 ? 1 : (chords * (points.length - 4)) / 4;
    for (let i = 0; i < count; i++) {
      bezierPoint(points, i / count, point);
      vertices.push(point[0], point[1], 0);
    }
  }
  return vertices;
}

/**
 * Returns whether a loop clearly intersects itself. A simple loop has the same winding number, 1 or -1, everywhere
 * inside it, so this measures the area that has any other. A seam that is traversed twice, or a small twist at a gap,
 * encloses almost no such area and is accepted.
 */
export function crossesItself(outline: readonly Float64Array[]): boolean {
  const vertices = outlinePolygon(outline);
  const { min, max } = boxOfPositions(vertices);
  const [width, height] = [max.x - min.x, max.y - min.y];
  // A loop whose width or height is only rounding error encloses nothing.
  if (width <= 1e-12 * Math.abs(max.x) || height <= 1e-12 * Math.abs(max.y)) return false;

  const lines = Array.from({ length: SCANLINES }, (): { x: number; sign: number }[] => []);
  for (let to = 0, from = vertices.length - 3; to < vertices.length; from = to, to += 3) {
    const a = ((vertices[from + 1] - min.y) / height) * SCANLINES - 0.5;
    const b = ((vertices[to + 1] - min.y) / height) * SCANLINES - 0.5;
    for (let line = Math.ceil(Math.min(a, b)); line < Math.max(a, b); line++) {
      const x = vertices[from] - min.x + ((vertices[to] - vertices[from]) * (line - a)) / (b - a);
      lines[line].push({ x: x / width, sign: a < b ? 1 : -1 });
    }
  }
  let [enclosed, clockwise, counterClockwise] = [0, 0, 0];
  for (const line of lines) {
    line.sort((a, b) => a.x - b.x);
    for (let i = 1, winding = 0; i < line.length; i++) {
      winding += line[i - 1].sign;
      const area = (line[i].x - line[i - 1].x) / SCANLINES;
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
  return enclosed - Math.max(clockwise, counterClockwise) > MAX_MISWOUND_AREA + widestGap;
}
