/** Decides which faces of a sewn shell to turn over. */
import type { BoundingBox } from '../../base/types.js';
import { boxCenter, boxDiagonal, boxesOverlap, boxOfPoints } from '../../math/box.js';
import { findInterval } from '../../math/sorted.js';
import { addScaled, vector } from '../../math/vector.js';
import { intersectRaySurface } from '../intersect/intersect.js';
import { faceHullBox, facesHullBox, trimmedSurface } from '../shell/face-bounds.js';
import { layoutOf, type FaceLayout } from '../shell/layout.js';
import { faceIntegrals, ROUGH_ACCURACY, SIGN_ACCURACY, type Accuracy, type FaceIntegrals } from '../shell/measure.js';
import type { ShellTopology } from '../shell/topology.js';
import type { Side } from './sides.js';

/** Faces that are connected through their edges. */
interface Component {
  readonly faces: number[];
  readonly isClosed: boolean;
}

/** A direction that is unlikely to run along a face or through an edge of a regular model. */
const RAY_DIRECTION = /* @__PURE__ */ vector(0.5377, 0.3188, 0.7806);
/** The points of one solid that must all lie in another, for it to count as a void. Fewer mistake overlaps for that. */
const VOID_SAMPLES = 6;

/** A rough volume is trusted above this fraction of area × size. Less is faster for thin walls, but may turn one inward. */
const MIN_BULK = 0.005;

/** Finds the connected components, and sets `reversed` so that the faces of each agree with its first. */
function propagate(sidesByFace: readonly (readonly Side[])[], reversed: boolean[]): Component[] {
  const components = [];
  for (let seed = 0; seed < sidesByFace.length; seed++) {
    if (seed in reversed) continue;
    reversed[seed] = false;
    const faces = [seed];
    let isClosed = true;
    for (const face of faces) {
      for (const { mate, isFree, isCollapsed } of sidesByFace[face]) {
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
  readonly faces: readonly FaceLayout[];
  readonly box: BoundingBox;
}

/** Returns a solid's volume with some faces reversed, only as accurately as its sign needs. */
function signedVolume({ faces, box }: Solid, reversed: readonly boolean[]): number {
  const integrate = (accuracy: Accuracy): FaceIntegrals => {
    const sum = { area: 0, volume: 0 };
    faces.forEach((face, i) => {
      const { area, volume } = faceIntegrals(face, boxCenter(box), accuracy);
      sum.area += area;
      sum.volume += reversed[i] ? -volume : volume;
    });
    return sum;
  };
  const { area, volume } = integrate(ROUGH_ACCURACY);
  return Math.abs(volume) > MIN_BULK * area * boxDiagonal(box) ? volume : integrate(SIGN_ACCURACY).volume;
}

/** Whether one solid lies within another: rays from points all over it cross the other an odd number of times. */
function liesWithin(inner: Solid, outer: Solid): boolean {
  const { min, max } = outer.box;
  if (!boxesOverlap(inner.box, outer.box, 0)) return false;
  const points = inner.faces.flatMap(({ loops }) => loops.flat().flatMap(({ trim }) => trim.polyline.points));
  if (!points.every(({ x, y, z }) => x > min.x && x < max.x && y > min.y && y < max.y && z > min.z && z < max.z))
    return false;
  return Array.from({ length: VOID_SAMPLES }, (_, k) => points[Math.floor((k * points.length) / VOID_SAMPLES)]).every(
    (origin) => {
      const extent = boxOfPoints([
        origin,
        addScaled(origin, RAY_DIRECTION, 4 * (max.x - min.x + max.y - min.y + max.z - min.z)),
      ]);
      const faces = outer.faces.filter((face) => boxesOverlap(faceHullBox(face), extent, 0));
      const hits = faces.flatMap((face) =>
        intersectRaySurface({ origin, direction: RAY_DIRECTION }, trimmedSurface(face)),
      );
      // A solid that touches the other is a separate part.
      return hits.length % 2 === 1 && hits.every(({ distance }) => distance > 1e-6 * (max.x - min.x));
    },
  );
}

/** Returns the solids around each solid. Only those whose boxes span the x of one of its points are tested. */
function enclosingSolids(solids: ReadonlyMap<Component, Solid>): Map<Component, Component[]> {
  const sorted = Array.from(solids, ([component, solid]) => ({
    component,
    solid,
    x: solid.faces[0].loops[0][0].start.x,
  })).sort((a, b) => a.x - b.x);
  const xs = sorted.map(({ x }) => x);
  const enclosing = new Map(sorted.map(({ component }): [Component, Component[]] => [component, []]));
  for (const [component, outer] of solids.size > 1 ? solids : []) {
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
 *
 * @param shell - The sewn shell, with no face reversed.
 */
export function orientFaces(shell: ShellTopology, sidesByFace: readonly (readonly Side[])[]): Orientation {
  const reversed: boolean[] = [];
  const components = propagate(sidesByFace, reversed);
  const solids = new Map<Component, Solid>();
  for (const component of components.filter(({ isClosed }) => isClosed)) {
    const faces = component.faces.map((face) => layoutOf(shell).faces[face]);
    solids.set(component, { faces, box: facesHullBox(faces) });
  }
  const enclosing = enclosingSolids(solids);
  const depthOf = (component: Component): number => enclosing.get(component)?.length ?? 0;
  const bodies = new Map<Component, number[]>();
  for (const component of components) {
    const depth = depthOf(component);
    const parent =
      depth % 2 === 1 ? enclosing.get(component)?.find((outer) => depthOf(outer) === depth - 1) : undefined;
    bodies.set(parent ?? component, (bodies.get(parent ?? component) ?? []).concat(component.faces));
    const { faces } = component;
    const solid = solids.get(component);
    let isInsideOut = 2 * faces.filter((face) => reversed[face]).length > faces.length;
    if (solid) {
      const volume = signedVolume(
        solid,
        faces.map((face) => reversed[face]),
      );
      isInsideOut = volume < 0 === (depth % 2 === 0);
    }
    if (isInsideOut) for (const face of faces) reversed[face] = !reversed[face];
  }
  return { reversed, bodies: Array.from(bodies.values(), (faces) => faces.sort((a, b) => a - b)) };
}
