/** Decides which faces of a sewn shell to turn over. */
import type { BoundingBox, Point3D } from '../../base/types.js';
import { boxDiagonal } from '../../math/box.js';
import { findInterval } from '../../math/sorted.js';
import { dot, norm, subtract } from '../../math/vector.js';
import { closestPoint } from '../measure/closest-point.js';
import { faceHullBox, facesHullBox, trimmedSurface } from '../shell/face-bounds.js';
import { enclosesNegativeVolume } from '../shell/volume-sign.js';
import type { SewnFace } from './sides.js';

/** Faces that are connected through their edges. */
interface Component {
  readonly faces: number[];
  readonly isClosed: boolean;
}

/** The points of one solid that must all lie in another, for it to count as a void. Fewer mistake overlaps for that. */
const VOID_SAMPLES = 6;

/** A solid that comes within this fraction of another's size touches it, and is a separate part. */
const TOUCH_FRACTION = 1e-6;

/** Faces whose distances differ by less than this fraction may be nearest at the edge that they share. */
const TIE_FRACTION = 0.02;

/** Finds the connected components, and sets `reversed` so that the faces of each agree with its first. */
function propagate(sewnFaces: readonly SewnFace[], reversed: boolean[]): Component[] {
  const components = [];
  for (let seed = 0; seed < sewnFaces.length; seed++) {
    if (seed in reversed) continue;
    reversed[seed] = false;
    const faces = [seed];
    let isClosed = true;
    for (const face of faces) {
      for (const { mate, isFree, isCollapsed } of sewnFaces[face].loops.flat()) {
        if (isFree) isClosed = false;
        // A side that was shorter than its gap says nothing about direction.
        if (!mate || isCollapsed) continue;
        const agreeing = mate.isOpposite ? reversed[face] : !reversed[face];
        if (!(mate.side.face in reversed)) faces.push(mate.side.face);
        reversed[mate.side.face] ??= agreeing;
        // A Möbius band or a Klein bottle cannot be oriented, and bounds no solid.
        if (reversed[mate.side.face] !== agreeing) isClosed = false;
      }
    }
    components.push({ faces, isClosed });
  }
  return components;
}

/** The faces of a closed component, with a box that holds them. */
interface Solid {
  readonly faces: readonly SewnFace[];
  /** Whether each face must be turned over for its normal to point outward. */
  readonly isInward: readonly boolean[];
  readonly box: BoundingBox;
}

function distanceToBox({ x, y, z }: Point3D, { min, max }: BoundingBox): number {
  return norm(Math.max(min.x - x, x - max.x, 0), Math.max(min.y - y, y - max.y, 0), Math.max(min.z - z, z - max.z, 0));
}

/**
 * Whether a point lies behind the nearest face of a solid. Where that is nearest at an edge, the face whose normal is
 * most nearly in line with the point decides.
 */
function encloses({ faces, isInward, box }: Solid, point: Point3D): boolean {
  const bounds = faces.map((face) => distanceToBox(point, faceHullBox(face)));
  let [least, isBehind] = [Infinity, false];
  for (const i of [...bounds.keys()].sort((a, b) => bounds[a] - bounds[b])) {
    if (bounds[i] > least) break;
    const nearest = closestPoint(trimmedSurface(faces[i]), point);
    if (nearest.distance <= TOUCH_FRACTION * boxDiagonal(box)) return false;
    const height = dot(subtract(point, nearest.point), faces[i].surface.normalAt(nearest.u, nearest.v));
    const score = nearest.distance + TIE_FRACTION * (nearest.distance - Math.abs(height));
    if (score < least) [least, isBehind] = [score, height < 0 !== isInward[i]];
  }
  return isBehind;
}

/** Whether one solid lies within another, judged by points all over it. */
function liesWithin(inner: Solid, outer: Solid): boolean {
  const { min, max } = outer.box;
  const isInBox = ({ x, y, z }: Point3D): boolean =>
    x > min.x && x < max.x && y > min.y && y < max.y && z > min.z && z < max.z;
  if (!isInBox(firstPoint(inner))) return false;
  const points = inner.faces.flatMap(({ loops }) => loops.flat().flatMap(({ trim }) => trim.polyline.points));
  const samples = Array.from(
    { length: VOID_SAMPLES },
    (_, k) => points[Math.floor((k * points.length) / VOID_SAMPLES)],
  );
  return points.every(isInBox) && samples.every((point) => encloses(outer, point));
}

const firstPoint = ({ faces }: Solid): Point3D => faces[0].loops[0][0].start.position;

/** Returns the solids around each solid. Only those whose boxes span the x of one of its points are tested. */
function enclosingSolids(solids: ReadonlyMap<Component, Solid>): Map<Component, Component[]> {
  const sorted = Array.from(solids, ([component, solid]) => ({ component, solid, x: firstPoint(solid).x }));
  sorted.sort((a, b) => a.x - b.x);
  const xs = sorted.map(({ x }) => x);
  const enclosing = new Map(sorted.map(({ component }): [Component, Component[]] => [component, []]));
  for (const [component, outer] of solids) {
    for (let i = findInterval(xs, outer.box.min.x, true); xs[i] <= outer.box.max.x; i++) {
      const inner = sorted[i];
      if (inner.solid !== outer && liesWithin(inner.solid, outer)) enclosing.get(inner.component)?.push(component);
    }
  }
  return enclosing;
}

export interface Orientation {
  /** Whether to reverse each face. */
  readonly reversed: boolean[];
  /** The indices of the faces of each sheet, and of each solid with its voids. */
  readonly bodies: number[][];
}

/**
 * Decides which faces to reverse. A closed component faces outward, or inward if it is a void in another. An open
 * one keeps the orientation that most of its faces have.
 */
export function orientFaces(sewnFaces: readonly SewnFace[]): Orientation {
  const reversed: boolean[] = [];
  const components = propagate(sewnFaces, reversed);
  const turnOver = ({ faces }: Component): void => faces.forEach((face) => (reversed[face] = !reversed[face]));
  const solids = new Map<Component, Solid>();
  const mayHaveVoids = components.filter(({ isClosed }) => isClosed).length > 1;
  for (const component of components) {
    const { faces: indices, isClosed } = component;
    const faces = indices.map((face) => sewnFaces[face]);
    const isInsideOut = isClosed
      ? enclosesNegativeVolume(faces, (i) => reversed[indices[i]])
      : 2 * indices.filter((face) => reversed[face]).length > indices.length;
    if (isInsideOut) turnOver(component);
    if (isClosed && mayHaveVoids)
      solids.set(component, { faces, isInward: indices.map((face) => reversed[face]), box: facesHullBox(faces) });
  }
  const enclosing = enclosingSolids(solids);
  const depthOf = (component: Component): number => enclosing.get(component)?.length ?? 0;
  const bodies = new Map<Component, number[]>();
  for (const component of components) {
    const depth = depthOf(component);
    const parent =
      depth % 2 === 1 ? enclosing.get(component)?.find((outer) => depthOf(outer) === depth - 1) : undefined;
    bodies.set(parent ?? component, (bodies.get(parent ?? component) ?? []).concat(component.faces));
    if (depth % 2 === 1) turnOver(component);
  }
  return { reversed, bodies: Array.from(bodies.values(), (faces) => faces.sort((a, b) => a - b)) };
}
