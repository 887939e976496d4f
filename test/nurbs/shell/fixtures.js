/** Loose faces and explicit shells whose areas and volumes follow from elementary geometry. */
import { Curve, fullCircle, Shell, Surface, transformSurface } from 'qd3d/nurbs';
import { point } from '../../support/shapes.js';
import { circleLoop, cylinder, trimmed } from '../../tessellate/fixtures.js';

/** The parallelogram at `origin` with the sides `a` and `b`, on the unit domain. */
export function parallelogram(origin, a, b) {
  const at = (u, v) => point(...origin.map((value, k) => value + u * a[k] + v * b[k]));
  return Surface.fromPoints([0, 1].map((v) => [0, 1].map((u) => at(u, v))));
}

/** The faces of a box, in the order bottom, top, front, back, left, right. Half of them face inward. */
export function boxFaces([x, y, z] = [0, 0, 0], [width, depth, height] = [1, 2, 3]) {
  const [a, b, c] = [
    [width, 0, 0],
    [0, depth, 0],
    [0, 0, height],
  ];
  return [
    parallelogram([x, y, z], a, b),
    parallelogram([x, y, z + height], a, b),
    parallelogram([x, y, z], a, c),
    parallelogram([x, y + depth, z], a, c),
    parallelogram([x, y, z], b, c),
    parallelogram([x + width, y, z], b, c),
  ];
}

export const moved = (surface, x, y, z) => transformSurface(surface, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]);

/** The square from −2 to 2 in the plane at height `z`. */
export const slab = (z) => parallelogram([-2, -2, z], [4, 0, 0], [0, 4, 0]);

/** A tube of radius 1 and height 5, and its two lids. */
export const canFaces = () => [cylinder(), ...[0, 5].map((z) => trimmed(slab(z), circleLoop(0.5, 0.5, 0.25)))];

/** A plate of thickness 1 with `count` × `count` holes of radius 0.25, one in each unit square. */
export function plateFaces(count) {
  const centres = Array.from({ length: count * count }, (_, i) => [(i % count) + 0.5, Math.floor(i / count) + 0.5]);
  const holes = centres.map(([x, y]) => circleLoop(x / count, y / count, -0.25 / count));
  const [bottom, top, ...sides] = boxFaces([0, 0, 0], [count, count, 1]);
  const bores = centres.map(([x, y]) => moved(cylinder(0.25, 1), x, y, 0));
  return [trimmed(bottom, ...holes), trimmed(top, ...holes), ...sides, ...bores];
}

/** A straight trim curve. */
export const line = (u0, v0, u1, v1) => Curve.fromPoints([point(u0, v0), point(u1, v1)]);

/** The circle of a radius about the z axis, at a height, which starts at a number of quarter turns. */
export function ring(radius, z, quarters = 0) {
  const xAxis = point(Math.cos((quarters * Math.PI) / 2), Math.sin((quarters * Math.PI) / 2));
  return fullCircle({ radius, center: point(0, 0, z), xAxis });
}

/** The face of a lid at height `z` that a ring bounds. Its trim curve is that ring, in the slab's parameters. */
export function lid(edge, radius, z, quarters, reversed) {
  const xAxis = point(Math.cos((quarters * Math.PI) / 2), Math.sin((quarters * Math.PI) / 2));
  const trimCurve = fullCircle({ radius: radius / 4, center: point(0.5, 0.5), xAxis });
  return { surface: slab(z), loops: [[{ trimCurve, edge }]], reversed };
}

/** A shell whose edges are closed curves, each with a vertex of its own. */
export function shellOfRings(rings, faces) {
  const edges = rings.map((curve, i) => ({ curve, start: i, end: i }));
  return new Shell({ vertices: rings.map((curve) => curve.pointAt(0)), edges, faces });
}

/** The can as B-rep files give it: two rings that start away from the seam, and no seam edge. They may be too wide. */
export function seamlessCan(edgeRadius = 1) {
  const loops = [
    [{ trimCurve: line(0.25, 0, 1.25, 0), edge: 0 }],
    [{ trimCurve: line(-0.5, 1, -1.5, 1), edge: 1, reversed: true }],
  ];
  return shellOfRings(
    [ring(edgeRadius, 0, 1), ring(edgeRadius, 5, 2)],
    [{ surface: cylinder(), loops }, lid(0, 1, 0, 1, true), lid(1, 1, 5, 2, false)],
  );
}
