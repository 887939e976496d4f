/** Builds a {@link Shell} from a boundary representation whose edges are given only in space. */
import type { Point3D } from '../../../base/types.js';
import { boxDiagonal, emptyBox, mergeBox } from '../../../math/box.js';
import { distance } from '../../../math/vector.js';
import { hullBox } from '../../../nurbs/control-points.js';
import type { Curve } from '../../../nurbs/curve.js';
import { boundaryCurves } from '../../../nurbs/edit/isocurve.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import type { ShellEdge, ShellFace } from '../../../nurbs/shell/topology.js';
import type { ParametricCurve } from '../geometry/curves.js';
import type { ParametricSurface } from '../geometry/surface.js';
import { reject } from '../report.js';
import { compactShell } from './compact-shell.js';
import { curveBetween } from './edge-curve.js';
import { facesInward, isInsideOut, orientFaces, orientLoops } from './orientation.js';
import { makeTrim } from './trim-curve.js';

/** An edge with a direction. */
export interface EdgeUse {
  readonly edge: number;
  readonly reversed: boolean;
}

/** A face as a file gives it. */
export interface FaceDefinition {
  readonly surface: ParametricSurface;
  /** The loops, in any order. The face lies to the left of each, seen from the side that its outward normal faces. */
  readonly loops: readonly (readonly EdgeUse[])[];
  /** Whether the outward normal is the opposite of the surface's. */
  readonly reversed: boolean;
  /** Whether all the loops are holes, so that the face extends to the borders of its surface. */
  readonly hasOnlyHoles?: boolean;
}

/**
 * An edge may miss its surface, or the next edge, by this fraction of the face's size plus {@link MAX_GAP}. Greater
 * values open sloppier files, but let more damage pass without a warning.
 */
const MAX_GAP_FRACTION = 0.05;

/** The gap in millimetres that any face may have, however small it is. */
const MAX_GAP = 0.1;

/** A longer loop is not searched for a better order, because the time grows with the square of its length. */
const MAX_REORDERED_EDGES = 1000;

/** Returns the same edges, run in the opposite direction. */
export function reverseLoop(loop: readonly EdgeUse[]): EdgeUse[] {
  return loop.map(({ edge, reversed }) => ({ edge, reversed: !reversed })).reverse();
}

/** Collects vertices, edges and faces. A method that rejects its input leaves the faces so far as they were. */
export class ShellBuilder {
  readonly #vertices: Point3D[] = [];
  /** For each vertex, one that it was merged with, or itself. This is a disjoint-set forest. */
  readonly #merged: number[] = [];
  /** The edges. One without length has no curve, and is left out of the loops. */
  readonly #edges: (Omit<ShellEdge, 'curve'> & { readonly curve: Curve | null })[] = [];
  readonly #faces: ShellFace[] = [];
  /** The index of the first face of each void. */
  readonly #voidStarts: number[] = [];

  /** @param tolerance - The distance within which the file counts two points as one, in millimetres. */
  constructor(readonly tolerance: number) {}

  /** Adds a vertex, and returns its index. */
  addVertex(point: Point3D): number {
    this.#merged.push(this.#vertices.length);
    return this.#vertices.push(point) - 1;
  }

  /** Adds an edge that is the whole of a curve, or has no length. */
  addEdge(curve: Curve | null, start: number, end: number): EdgeUse {
    if (!curve) this.#merge(start, end);
    return { edge: this.#edges.push({ curve, start, end }) - 1, reversed: false };
  }

  /**
   * Adds the edge that runs along a curve between two vertices, and returns the use that goes from `start` to `end`.
   *
   * @param sameSense - Whether the edge runs in the curve's direction, which decides between two arcs of a closed one.
   */
  addEdgeOn(basis: ParametricCurve, start: number, end: number, sameSense = true): EdgeUse {
    const [from, to] = sameSense ? [start, end] : [end, start];
    const part = curveBetween(basis, this.#vertices[from], this.#vertices[to], this.tolerance);
    const { edge } = part?.reversed ? this.addEdge(part.curve, to, from) : this.addEdge(part?.curve ?? null, from, to);
    return { edge, reversed: (part?.reversed ?? false) === sameSense };
  }

  /** Adds an edge, with vertices of its own, for each of the curves that make up a loop. */
  addLoopOfCurves(curves: readonly Curve[]): EdgeUse[] {
    return curves.map((curve) => {
      const [start, end] = curve.domain.map((t) => this.addVertex(curve.pointAt(t)));
      return this.addEdge(boxDiagonal(hullBox(curve.homogeneous)) > this.tolerance ? curve : null, start, end);
    });
  }

  /** Adds a face, with trim curves that are made by projecting its edges. */
  addFace({ surface, loops, reversed, hasOnlyHoles = false }: FaceDefinition): void {
    const box = emptyBox();
    const useCounts = new Map<number, number>();
    const edgeLoops = [...(hasOnlyHoles ? this.#borderLoops(surface, reversed) : []), ...loops]
      .map((loop) => loop.filter(({ edge }) => this.#edges[edge].curve))
      .filter((loop) => loop.length > 0);
    const curveOf = (edge: number): Curve => this.#edges[edge].curve as Curve;
    for (const loop of edgeLoops) {
      for (const { edge } of loop) {
        mergeBox(box, hullBox(curveOf(edge).homogeneous));
        useCounts.set(edge, (useCounts.get(edge) ?? 0) + 1);
      }
    }
    const maxGap = MAX_GAP_FRACTION * boxDiagonal(box) + MAX_GAP;
    const boundaryLoops = edgeLoops.map((loop) =>
      this.#chain(reversed ? reverseLoop(loop) : loop, maxGap).map(({ edge, reversed }) => {
        return { edge, reversed, curve: curveOf(edge), isSeam: useCounts.get(edge) === 2 };
      }),
    );
    const { tolerance } = this;
    const faceSurface = surface.cover({ loops: boundaryLoops, tolerance });
    const trimmed = boundaryLoops.map((loop) =>
      loop.map((use) => {
        const { trimCurve, gap } = makeTrim(faceSurface, use, tolerance);
        if (!(gap <= maxGap)) reject(`an edge lies ${gap.toPrecision(3)} mm off the surface`);
        return { trimCurve, edge: use.edge, reversed: use.reversed };
      }),
    );
    for (const loop of boundaryLoops) {
      loop.forEach((use, i) => this.#merge(this.#endOf(use), this.#startOf(loop[(i + 1) % loop.length])));
    }
    this.#faces.push({
      surface: faceSurface.surface,
      loops: orientLoops(trimmed, faceSurface),
      reversed,
    });
  }

  /** Says that the faces from now on bound a void. Their normals are made to point into it. */
  startVoid(): void {
    this.#voidStarts.push(this.#faces.length);
  }

  /**
   * Returns the shell, with the faces in the order in which they were added, or `null` if there are none. If it is closed,
   * its normals point out of the material.
   */
  build(): Shell | null {
    if (this.#faces.length === 0) return null;
    const faces = orientFaces(this.#faces);
    const starts = [0, ...this.#voidStarts, faces.length];
    const boundaries = starts.slice(1).map((end, i) => faces.slice(starts[i], end));
    const shells = boundaries.map((boundary) => (boundary.length > 0 ? this.#shellOf(boundary) : null));
    const isWrong = shells.map(
      (shell, i) => shell && (i === 0 ? isInsideOut(shell) : shell.isClosed && !facesInward(shell)),
    );
    if (shells.length === 1 && !isWrong[0]) return shells[0];
    const turned = (face: ShellFace): ShellFace => ({ ...face, reversed: !face.reversed });
    return this.#shellOf(boundaries.flatMap((boundary, i) => (isWrong[i] ? boundary.map(turned) : boundary)));
  }

  /** Returns loops along the borders of a bounded surface, other than its seams. */
  #borderLoops(surface: ParametricSurface, reversed: boolean): EdgeUse[][] {
    const whole = surface.cover({ loops: [], tolerance: this.tolerance });
    const [bottom, right, top, left] = boundaryCurves(whole.surface).map((curve) => this.addLoopOfCurves([curve]));
    const sides = [bottom, right, reverseLoop(top), reverseLoop(left)];
    const isClosed = whole.periods.some((period) => period > 0);
    const loops = isClosed ? sides.filter((_, i) => whole.periods[1 - (i % 2)] === 0) : [sides.flat()];
    return reversed ? loops.map(reverseLoop) : loops;
  }

  /** Makes a shell of some faces, with only the edges and vertices that they use. */
  #shellOf(faces: readonly ShellFace[]): Shell {
    const edgeAt = (edge: number): ShellEdge => {
      const { curve, start, end } = this.#edges[edge];
      return { curve: curve as Curve, start: this.#find(start), end: this.#find(end) };
    };
    return compactShell(faces, edgeAt, this.#vertices);
  }

  #find(vertex: number): number {
    const merged = this.#merged;
    while (merged[vertex] !== vertex) vertex = merged[vertex] = merged[merged[vertex]];
    return vertex;
  }

  #merge(a: number, b: number): void {
    this.#merged[this.#find(b)] = this.#find(a);
  }

  #startOf({ edge, reversed }: EdgeUse): number {
    return this.#edges[edge][reversed ? 'end' : 'start'];
  }

  #endOf({ edge, reversed }: EdgeUse): number {
    return this.#edges[edge][reversed ? 'start' : 'end'];
  }

  /** Returns the distance from the end of one edge to the start of another. */
  #gapBetween(first: EdgeUse, second: EdgeUse): number {
    const a = this.#find(this.#endOf(first));
    const b = this.#find(this.#startOf(second));
    return a === b ? 0 : distance(this.#vertices[a], this.#vertices[b]);
  }

  /** Returns a loop in which each edge starts where the one before it ends. It reorders and reverses edges if it must. */
  #chain(loop: readonly EdgeUse[], maxGap: number): readonly EdgeUse[] {
    const widestGap = (uses: readonly EdgeUse[]): number =>
      uses.reduce((widest, use, i) => Math.max(widest, this.#gapBetween(use, uses[(i + 1) % uses.length])), 0);
    let [best, gap] = [loop, widestGap(loop)];
    if (gap > this.tolerance && loop.length <= MAX_REORDERED_EDGES) {
      const [first, ...rest] = loop;
      const chained = [first];
      while (rest.length > 0) {
        const last = chained[chained.length - 1];
        const candidates = [...rest, ...reverseLoop(rest).reverse()];
        const gaps = candidates.map((use) => this.#gapBetween(last, use));
        const nearest = gaps.indexOf(Math.min(...gaps));
        chained.push(candidates[nearest]);
        rest.splice(nearest % rest.length, 1);
      }
      if (widestGap(chained) < gap / 2) [best, gap] = [chained, widestGap(chained)];
    }
    return gap <= maxGap ? best : reject(`a loop is open by ${gap.toPrecision(3)} mm`);
  }
}
