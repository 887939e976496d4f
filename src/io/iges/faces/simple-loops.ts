/**
 * Most faces have an outer loop and holes that do not touch it or each other. Their loops bound them as they are, which
 * saves the general treatment of loops that overlap, nest or cross a seam.
 */
import type { BoundingBox, Point3D } from '../../../base/types.js';
import { boxesOverlap, boxOfPoints } from '../../../math/box.js';
import type { Curve } from '../../../nurbs/curve.js';
import type { BoundedSurface } from '../../../nurbs/sew/sides.js';
import type { Surface } from '../../../nurbs/surface.js';
import { bridgedSegments } from '../../../nurbs/trim/boundary.js';
import { closeWithinDomain } from '../../../nurbs/trim/seams.js';
import { wholeSegment } from '../../../nurbs/trim/segments.js';

/** Points along a loop, with u for x and v for y. The first is not repeated at the end. */
export type Polygon = readonly Point3D[];

/** A loop whose area is below this fraction of its box's may enclose nothing. */
const MIN_AREA_FRACTION = 1e-6;

/** Joins the polylines of a loop's curves. The end of each is left out, since the next starts there or nearly so. */
export function polygonOf(polylines: readonly Polygon[]): Polygon {
  const points: Point3D[] = [];
  for (const polyline of polylines) for (let i = 0; i < polyline.length - 1; i++) points.push(polyline[i]);
  return points;
}

/** Returns the area of a polygon, which is negative if it runs clockwise. */
export function signedArea(points: Polygon): number {
  return points.reduce((sum, a, i) => sum + turn(points[0], a, points[(i + 1) % points.length]) / 2, 0);
}

/** Returns twice the area of a triangle, which is positive if it runs counter-clockwise. */
function turn(a: Point3D, b: Point3D, c: Point3D): number {
  return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
}

/** Returns whether two sides of the polygons cross. It sweeps along x, and compares those whose ranges overlap. */
function haveCrossing(polygons: readonly Polygon[]): boolean {
  const sides: { left: Point3D; right: Point3D }[] = [];
  for (const points of polygons) {
    points.forEach((a, i) => {
      const b = points[(i + 1) % points.length];
      sides.push(a.x < b.x ? { left: a, right: b } : { left: b, right: a });
    });
  }
  sides.sort((a, b) => a.left.x - b.left.x);
  return sides.some(({ left: a, right: b }, i) => {
    for (let k = i + 1; k < sides.length && sides[k].left.x <= b.x; k++) {
      const { left: c, right: d } = sides[k];
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return true;
    }
    return false;
  });
}

function contains(points: Polygon, point: Point3D): boolean {
  return points.reduce((isInside, a, i) => {
    const b = points[(i + 1) % points.length];
    return isInside !== (a.y <= point.y !== b.y <= point.y && turn(a, b, point) > 0 === b.y > a.y);
  }, false);
}

/** Returns whether the first polygon has all the others inside it, and no other two nest or cross. */
function areSimple(polygons: readonly Polygon[]): boolean {
  const boxes = polygons.map(boxOfPoints);
  const hasArea = (points: Polygon, { min, max }: BoundingBox): boolean =>
    Math.abs(signedArea(points)) > MIN_AREA_FRACTION * (max.x - min.x) * (max.y - min.y);
  const encloses = (outer: number, inner: number): boolean =>
    outer !== inner && boxesOverlap(boxes[outer], boxes[inner], 0) && contains(polygons[outer], polygons[inner][0]);
  const isInPlace = (i: number): boolean => i === 0 || polygons.every((_, k) => encloses(k, i) === (k === 0));
  return polygons.every((points, i) => hasArea(points, boxes[i]) && isInPlace(i)) && !haveCrossing(polygons);
}

/**
 * Returns the part of a surface that lies to the left of some loops, or `undefined` if they are not simple.
 *
 * @param polygons - Polygons for the loops, the outer one first. They may be in other parameters than the surface's,
 *   and may run either way.
 */
export function simplyBounded(
  surface: Surface,
  loops: readonly (readonly Curve[])[],
  polygons: readonly Polygon[],
): BoundedSurface | undefined {
  const domains = [surface.uDomain, surface.vDomain];
  const segments = loops.map((curves) => curves.map((curve) => wholeSegment(curve)));
  const closes = loops.every((curves) => curves.length > 0) && closeWithinDomain(segments, domains);
  if (!closes || !areSimple(polygons)) return undefined;
  return { surface, loops: segments.map((loop) => bridgedSegments(loop, domains)) };
}
