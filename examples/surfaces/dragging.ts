/** Picking a control point in the picture, and carrying it with the pointer. */
import { WindowPointPick, type Point2D, type Point3D, type Vector3D, type View } from 'qd3d';
import type { Surface } from 'qd3d/nurbs';
import { nearest, pointsOf } from '../editing/index.js';
import { submitPoints } from './scene.js';

export const CONSTRAINTS = { free: 'Free', height: 'Height', level: 'Level' };

/** A point moves across the screen, only up and down, or at its own height. */
export type Constraint = keyof typeof CONSTRAINTS;

/** Below this sine, a ray grazes a plane so that the point would shoot away. */
const MIN_GRAZE = 0.06;

const dot = (a: Vector3D, b: Vector3D): number => a.x * b.x + a.y * b.y + a.z * b.z;

/** The index of the control point at a pixel, or −1. Of several within reach it is the one nearest the pointer. */
export function pickPoint(view: View, surface: Surface, point: Point2D, reach: number): number {
  const hits = view.pick(() => submitPoints(view, surface), new WindowPointPick({ point, vertexTolerance: reach }));
  const points = pointsOf(surface);
  const pixels = hits.map(({ pickID }) => view.worldToWindow(points[pickID]) ?? point);
  return hits[nearest(pixels, point, Infinity)]?.pickID ?? -1;
}

/**
 * Where `from` goes when it is dragged by some pixels: where the pointer's ray meets a plane through it.
 *
 * @throws If the plane is seen edge on.
 */
export function dragged(view: View, from: Point3D, by: Point2D, constraint: Constraint): Point3D {
  const pixel = view.worldToWindow(from);
  if (!pixel) throw new Error('That point is behind the camera. Reset the view to reach it.');
  const rayAt = (x: number, y: number) => new WindowPointPick({ point: { x, y } }).getRay(view);
  const sight = rayAt(pixel.x, pixel.y).direction;
  const { origin, direction } = rayAt(pixel.x + by.x, pixel.y + by.y);
  const flat = Math.hypot(sight.x, sight.z);
  const normal = {
    free: sight,
    height: { x: sight.x / flat, y: 0, z: sight.z / flat },
    level: { x: 0, y: Math.sign(sight.y), z: 0 },
  }[constraint];
  if (!(dot(direction, normal) > MIN_GRAZE)) {
    throw new Error(
      `From here the point cannot be dragged that way. Look from ${constraint === 'level' ? 'higher up' : 'the side'}.`,
    );
  }
  const distance = (dot(from, normal) - dot(origin, normal)) / dot(direction, normal);
  const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => origin[axis] + distance * direction[axis]);
  return { free: { x, y, z }, height: { x: from.x, y, z: from.z }, level: { x, y: from.y, z } }[constraint];
}
