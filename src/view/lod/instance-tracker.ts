/** Follows the instances of curved shapes from frame to frame, so that each can go on showing the meshes that it has. */
import type { Matrix4 } from '../../base/types.js';
import type { CachedMesh, CachedShape } from '../cache/cached-shape.js';
import type { DetailLevel } from './detail-level.js';
import type { MeshRequest } from './mesh-request.js';

/** The most instances of one shape that are followed. More gives further ones their own stand-ins, but slows each search. */
const MAX_TRACKED_INSTANCES = 32;

export class TrackedInstance {
  /** The world position of a corner of the shape's box, by which the instance is recognised. */
  x = NaN;
  y = NaN;
  z = NaN;
  /** The last pass in which the instance was submitted. */
  pass = -1;
  /** The meshes that the instance showed last, and the chooser of detail of the pass that asked for them. */
  shown: readonly CachedMesh[] | null = null;
  shownLevel: DetailLevel | null = null;
  /** The meshes that this frame needs, or else the request for them. */
  wanted: readonly CachedMesh[] | null = null;
  request: MeshRequest | null = null;
  /** If the instance has nothing to show, this frame's choice, from which a stand-in can be derived. */
  fallback: MeshRequest | null = null;
  /** The last frame in which the instance showed stand-ins. */
  heldAt = -1;
  /** The frames for which the instance has shown stand-ins without a break. */
  framesHeld = 0;

  constructor(readonly shape: CachedShape) {}
}

/**
 * Returns the instance of a shape that was nearest to this one and has not been submitted in this pass, or a new one. It
 * returns `null` if the shape has too many.
 */
export function trackInstance(shape: CachedShape, m: Matrix4, pass: number): TrackedInstance | null {
  const { instances, bounds } = shape;
  if (shape.allTrackedIn === pass) return null;
  const { max } = bounds;
  const x = m[0] * max.x + m[4] * max.y + m[8] * max.z + m[12];
  const y = m[1] * max.x + m[5] * max.y + m[9] * max.z + m[13];
  const z = m[2] * max.x + m[6] * max.y + m[10] * max.z + m[14];
  let nearest: TrackedInstance | null = null;
  let least = Infinity;
  for (const instance of instances) {
    const squaredDistance = (instance.x - x) ** 2 + (instance.y - y) ** 2 + (instance.z - z) ** 2;
    if (instance.pass === pass || !(squaredDistance < least)) continue;
    nearest = instance;
    least = squaredDistance;
  }
  // An instance that has moved by more than its own size is taken for a new one, while there is room.
  const { halfX, halfY, halfZ } = shape.extent;
  const squaredScale =
    m[0] ** 2 + m[1] ** 2 + m[2] ** 2 + m[4] ** 2 + m[5] ** 2 + m[6] ** 2 + m[8] ** 2 + m[9] ** 2 + m[10] ** 2;
  const isNear = least <= (squaredScale / 3) * (halfX ** 2 + halfY ** 2 + halfZ ** 2);
  if (!isNear && instances.length < MAX_TRACKED_INSTANCES) instances.push((nearest = new TrackedInstance(shape)));
  if (nearest === null) {
    shape.allTrackedIn = pass;
    return null;
  }
  nearest.x = x;
  nearest.y = y;
  nearest.z = z;
  nearest.pass = pass;
  return nearest;
}

/** Divides instances into groups whose shapes are connected by shared borders. */
export function connectedGroups(instances: readonly TrackedInstance[]): TrackedInstance[][] {
  const byBorder = new Map<number, TrackedInstance[]>();
  for (const instance of instances) {
    for (const border of instance.shape.borders ?? []) {
      const sharers = byBorder.get(border);
      if (sharers) sharers.push(instance);
      else byBorder.set(border, [instance]);
    }
  }
  const unvisited = new Set(instances);
  const groups: TrackedInstance[][] = [];
  for (const first of unvisited) {
    const group = [first];
    unvisited.delete(first);
    for (const member of group) {
      for (const border of member.shape.borders ?? []) {
        for (const other of byBorder.get(border) ?? []) if (unvisited.delete(other)) group.push(other);
        byBorder.delete(border);
      }
    }
    groups.push(group);
  }
  return groups;
}
