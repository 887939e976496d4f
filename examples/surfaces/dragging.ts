/** Picking a control point in the picture, and carrying it with the pointer. */
import { dragInPlane, WindowPointPick, type Point2D, type Point3D, type View } from 'qd3d';
import type { Surface } from 'qd3d/nurbs';
import { nearest, pointsOf } from '../editing/index.js';
import { submitPoints } from './scene.js';

export const CONSTRAINTS = { free: 'Free', height: 'Height', level: 'Level' };

/** A point moves across the screen, only up and down, or at its own height. */
export type Constraint = keyof typeof CONSTRAINTS;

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
  const sight = new WindowPointPick({ point: pixel }).getRay(view).direction;
  const normal = { free: sight, height: { ...sight, y: 0 }, level: { x: 0, y: 1, z: 0 } }[constraint];
  const to = normal.x || normal.y || normal.z ? dragInPlane(view, from, by, normal) : null;
  if (!to) {
    throw new Error(
      `From here the point cannot be dragged that way. Look from ${constraint === 'level' ? 'higher up' : 'the side'}.`,
    );
  }
  return { free: to, height: { x: from.x, y: to.y, z: from.z }, level: { ...to, y: from.y } }[constraint];
}
