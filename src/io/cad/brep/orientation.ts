/** Repairs the directions of loops and faces, for which files set up to five flags and sometimes get one wrong. */
import { cross, dot, subtract } from '../../../math/vector.js';
import { positionAt } from '../../../nurbs/control-points.js';
import { reverseCurve } from '../../../nurbs/edit/transform.js';
import { layoutOf } from '../../../nurbs/shell/layout.js';
import { enclosesNegativeVolume } from '../../../nurbs/shell/volume-sign.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import type { Coedge, ShellFace } from '../../../nurbs/shell/topology.js';
import type { Point3D } from '../../../base/types.js';
import { boxOfPoints, emptyBox, mergeBox } from '../../../math/box.js';
import { polyline } from '../geometry/polyline.js';
import type { FaceSurface } from '../geometry/surface.js';
import { reject } from '../report.js';

/** A loop whose area is below this fraction of its box's is a sliver, whose direction the samples cannot tell. */
const SLIVER_FRACTION = 0.01;

/**
 * A solid's exact volume is checked if its rough volume is negative by this fraction of its terms' magnitudes. A smaller
 * value finds thinner solids that are inside out, but makes many sound ones slower to read.
 */
const INWARD_FRACTION = 0.1;

type Loop = readonly Coedge[];

interface LoopMeasures {
  /** The signed area. For a ring it is the area between the ring and the line where the other parameter is 0. */
  readonly area: number;
  /** The signed number of times that the loop goes round a closed surface. */
  readonly turns: number;
  readonly isSliver: boolean;
}

function measureLoop(loop: Loop, [uPeriod, vPeriod]: readonly number[]): LoopMeasures {
  const period = uPeriod || vPeriod;
  const box = emptyBox();
  let area = 0;
  let change = 0;
  const polylines = loop.map(({ trimCurve }) => polyline(trimCurve));
  polylines.forEach((path, k) => {
    // On a closed surface the curves may be whole periods apart. On an open one, any jump runs along a pole.
    if (!period) path.push(polylines[(k + 1) % loop.length][0]);
    mergeBox(box, boxOfPoints(path));
    for (let i = 1; i < path.length; i++) {
      const a = path[i - 1];
      const b = path[i];
      area += vPeriod ? ((a.x + b.x) / 2) * (b.y - a.y) : ((a.y + b.y) / 2) * (a.x - b.x);
      change += vPeriod ? b.y - a.y : b.x - a.x;
    }
  });
  const { min, max } = box;
  const isSliver = Math.abs(area) <= SLIVER_FRACTION * (max.x - min.x) * (max.y - min.y);
  return { area, turns: period && Math.round(change / period), isSliver };
}

/** Returns for each loop whether it has the face on its right. */
function wrongLoops(loops: readonly Loop[], { periods, poles }: FaceSurface): boolean[] {
  // On a sphere or a torus either side of a loop can be the face, so only the file knows.
  if ((periods[0] && periods[1]) || ((periods[0] || periods[1]) && poles.length > 0)) return [];
  const measures = loops.map((loop) => measureLoop(loop, periods));
  const rings = measures.filter(({ turns }) => turns !== 0);
  if (rings.length !== 0 && rings.length !== 2) return [];
  const largest = measures.reduce((a, b) => (Math.abs(b.area) > Math.abs(a.area) ? b : a));
  return measures.map((loop) => {
    const { area, turns, isSliver } = loop;
    if (turns === 0) return !isSliver && area > 0 !== (rings.length === 0 && loop === largest);
    // The area is positive once the other ring runs opposite to this one, unless this one is wrong.
    const other = rings[rings[0] === loop ? 1 : 0];
    return area + (other.turns * turns > 0 ? -other.area : other.area) < 0;
  });
}

/** Rejects loops on a surface that is closed both ways unless they go round it equally often in each direction. */
function checkBalance(loops: readonly Loop[], [uPeriod, vPeriod]: readonly number[]): void {
  let [uTurns, vTurns] = [0, 0];
  for (const { trimCurve } of loops.flat()) {
    const [start, end] = trimCurve.domain.map((t) => trimCurve.pointAt(t));
    uTurns += (end.x - start.x) / uPeriod;
    vTurns += (end.y - start.y) / vPeriod;
  }
  if (Math.round(uTurns) !== 0 || Math.round(vTurns) !== 0) reject('the directions of its loops contradict each other');
}

/** Reverses each loop that has the face on its right, as far as the geometry tells. */
export function orientLoops(loops: readonly Loop[], surface: FaceSurface): readonly Loop[] {
  if (loops.length === 0) return loops;
  if (surface.periods.every((period) => period > 0)) checkBalance(loops, surface.periods);
  const isWrong = wrongLoops(loops, surface);
  const reverse = ({ trimCurve, edge, reversed }: Coedge): Coedge => ({
    trimCurve: reverseCurve(trimCurve),
    edge,
    reversed: !reversed,
  });
  return loops.map((loop, i) => (isWrong[i] ? loop.map(reverse).reverse() : loop));
}

/**
 * Turns faces over so that neighbours run along their shared edge in opposite directions. In each connected set, the
 * majority of faces keep their side.
 */
export function orientFaces(faces: readonly ShellFace[]): ShellFace[] {
  const uses = new Map<number | null, { face: number; isForward: boolean }[]>();
  faces.forEach(({ loops, reversed }, face) => {
    for (const coedge of loops.flat()) {
      if (!uses.has(coedge.edge)) uses.set(coedge.edge, []);
      uses.get(coedge.edge)?.push({ face, isForward: coedge.reversed === reversed });
    }
  });
  const isTurned = new Array<boolean | undefined>(faces.length);
  for (let seed = 0; seed < faces.length; seed++) {
    if (isTurned[seed] !== undefined) continue;
    isTurned[seed] = false;
    const connected = [seed];
    for (const face of connected) {
      for (const { edge } of faces[face].loops.flat()) {
        const pair = uses.get(edge);
        if (edge === null || pair?.length !== 2) continue;
        const neighbor = pair[0].face + pair[1].face - face;
        if (isTurned[neighbor] !== undefined) continue;
        isTurned[neighbor] = isTurned[face] !== (pair[0].isForward === pair[1].isForward);
        connected.push(neighbor);
      }
    }
    if (2 * connected.filter((face) => isTurned[face]).length <= connected.length) continue;
    for (const face of connected) isTurned[face] = !isTurned[face];
  }
  return faces.map((face, i) => (isTurned[i] ? { ...face, reversed: !face.reversed } : face));
}

/**
 * Returns whether a rough polyhedron has a clearly negative volume, or none at all. Each of its faces is a fan of triangles from one
 * vertex to the control polygons of the face's edges.
 */
function seemsInward({ vertices, edges, faces }: Shell): boolean {
  let [volume, magnitude] = [0, 0];
  for (const face of faces) {
    let apex: Point3D | undefined;
    for (const { edge, reversed } of face.loops.flat()) {
      const { curve, start } = edges[edge as number];
      apex ??= subtract(vertices[start], vertices[0]);
      for (let at = 4; at < curve.homogeneous.length; at += 4) {
        const a = subtract(positionAt(curve.homogeneous, at - 4), vertices[0]);
        const b = subtract(positionAt(curve.homogeneous, at), vertices[0]);
        const term = dot(apex, cross(a, b));
        volume += reversed === face.reversed ? term : -term;
        magnitude += Math.abs(term);
      }
    }
  }
  return volume <= -INWARD_FRACTION * magnitude;
}

/** Returns whether the normals of a closed shell point inward. */
export function facesInward(shell: Shell): boolean {
  const { faces } = layoutOf(shell);
  return enclosesNegativeVolume(faces, (face) => faces[face].reversed);
}

/** Returns whether a shell is closed and its normals point inward. The costlier test only confirms a suspicion. */
export function isInsideOut(shell: Shell): boolean {
  return seemsInward(shell) && shell.isClosed && facesInward(shell);
}
