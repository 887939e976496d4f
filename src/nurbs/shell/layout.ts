/**
 * The layout of a shell is the form in which it is meshed and measured. Every loop closes within the domain of its
 * surface, and every piece of a loop is tied to an interval of an edge. Seams and open borders get edges of their own.
 */
import type { Point3D } from '../../base/types.js';
import { boxDiagonal } from '../../math/box.js';
import { lerpScalar } from '../../math/scalar.js';
import { distance, vectorAt } from '../../math/vector.js';
import { hullBox } from '../control-points.js';
import type { Curve } from '../curve.js';
import { isocurve } from '../edit/isocurve.js';
import { evaluateCurve } from '../evaluate/derivatives.js';
import { closestPoint } from '../measure/closest-point.js';
import type { Surface } from '../surface.js';
import { MAX_RELATIVE_TRIM_GAP } from '../trim/seams.js';
import { segmentPoint, type TrimSegment } from '../trim/segments.js';
import { bordersOf, faceLoops, type FaceLoop } from './face-loops.js';
import { LiftedCurve } from './lifted-curve.js';
import type { Coedge, ShellFace, ShellTopology } from './topology.js';

/** An interval of a curve in space, whose ends are moved to given points. */
export interface LayoutEdge {
  readonly curve: Curve;
  /** The ascending parameters at which pieces start or end. The first and the last bound the edge. */
  readonly breaks: number[];
  readonly start: Point3D;
  readonly end: Point3D;
}

/** A piece of a loop. */
export interface LoopPiece {
  readonly trim: LiftedCurve;
  /** The piece's edge, or `null` if it runs along a pole. */
  readonly edge: LayoutEdge | null;
  /** The edge's parameters at the start and at the end of the piece. Either may be the greater. */
  readonly from: number;
  readonly to: number;
  /** The position at which the piece starts, which is exactly where the one before it ends. */
  readonly start: Point3D;
}

export interface FaceLayout {
  readonly surface: Surface;
  readonly reversed: boolean;
  readonly loops: readonly (readonly LoopPiece[])[];
  /** Whether the face extends to a border that is neither a seam nor a pole, without an edge there. */
  readonly hasOpenBorder: boolean;
}

export interface ShellLayout {
  /** One for each edge of the shell. The edges that were added for seams are found only through their pieces. */
  readonly edges: readonly LayoutEdge[];
  readonly faces: readonly FaceLayout[];
}

/** A piece while it is being made. */
type Draft = { -readonly [Key in keyof LoopPiece]: LoopPiece[Key] };

/** Two seams that cut an edge within this fraction of its size share a vertex. Less leaves slivers between them. */
const CUT_WELD_FRACTION = 1e-5;

const position = /* @__PURE__ */ new Float64Array(3);

/** Returns a point of an edge. Every face gets its boundary from here, so that all of them agree to the last bit. */
export function edgePoint({ curve, breaks, start, end }: LayoutEdge, t: number): Point3D {
  if (t === breaks[0]) return start;
  if (t === breaks[breaks.length - 1]) return end;
  evaluateCurve(curve, t, 0, position);
  return vectorAt(position, 0);
}

/** The edge's parameters at the cuts of each coedge, by those of its trim curve. Both parts at a cut must get the same. */
type Cuts = Map<Coedge, Map<number, number>>;

/** Returns the edge's parameter for one on a coedge's trim curve. */
function edgeParameter(edge: LayoutEdge, coedge: Coedge, trim: LiftedCurve, s: number, cuts: Cuts): number {
  const [first, last] = coedge.trimCurve.domain;
  const fraction = (s - first) / (last - first);
  const proportional = lerpScalar(...edge.curve.domain, coedge.reversed ? 1 - fraction : fraction);
  if (s === first || s === last) return proportional;
  const known = cuts.get(coedge) ?? new Map<number, number>();
  const t = known.get(s) ?? addBreak(edge, trim.pointAt(s), proportional);
  cuts.set(coedge, known.set(s, t));
  return t;
}

/** Gives an edge a break at its point nearest to `target`, unless it has one there, and returns the parameter. */
function addBreak(edge: LayoutEdge, target: Point3D, estimate: number): number {
  const { curve, breaks } = edge;
  const { t, point } = closestPoint(curve, target);
  const weldTolerance = CUT_WELD_FRACTION * boxDiagonal(hullBox(curve.homogeneous));
  const [existing] = breaks
    .filter((other) => other === t || distance(edgePoint(edge, other), point) <= weldTolerance)
    .sort((a, b) => Math.abs(a - estimate) - Math.abs(b - estimate));
  if (existing !== undefined) return existing;
  breaks.push(t);
  breaks.sort((a, b) => a - b);
  return t;
}

/** Returns the position of a corner of the domain. Corners that a seam or a pole joins get the very same one. */
function cornerPosition({ surface, segment }: LiftedCurve): Point3D {
  const [bottom, right, top, left] = bordersOf(surface);
  const { uDomain, vDomain } = surface;
  const [u, v] = segmentPoint(segment, segment.from);
  let [column, row] = [u > (uDomain[0] + uDomain[1]) / 2 ? 1 : 0, v > (vDomain[0] + vDomain[1]) / 2 ? 1 : 0];
  if (right === 'seam' || [bottom, top][row] === 'pole') column = 0;
  if (bottom === 'seam' || [left, right][column] === 'pole') row = 0;
  return surface.pointAt(uDomain[column], vDomain[row]);
}

function isPole({ surface, segment: { source, border } }: LiftedCurve, edge: LayoutEdge | null): boolean {
  return border === undefined || source ? edge === null : bordersOf(surface)[border] === 'pole';
}

/** Ties the segments of a loop to their edges, and finds where each starts. Pieces along borders get no edge yet. */
function draftLoop(surface: Surface, loop: FaceLoop, edges: readonly LayoutEdge[], cuts: Cuts): Draft[] {
  const pieces = loop.map((segment) => {
    const trim = new LiftedCurve(surface, segment);
    const coedge = segment.source;
    if (!coedge || coedge.edge === null) return { trim, edge: null, from: 0, to: 0 };
    const edge = edges[coedge.edge];
    const [from, to] = [segment.from, segment.to].map((s) => edgeParameter(edge, coedge, trim, s, cuts));
    return { trim, edge, from, to };
  });

  /** Looks for an edge at the start of a piece, forward (1) or backward (−1), past any poles. */
  const adjacentEnd = (index: number, step: number): Point3D | undefined => {
    for (let k = step > 0 ? 0 : 1; k <= pieces.length; k++) {
      const { trim, edge, from, to } = pieces[(index + step * k + pieces.length) % pieces.length];
      if (edge) return edgePoint(edge, step > 0 ? from : to);
      if (!isPole(trim, edge)) break;
    }
    return undefined;
  };
  return pieces.map(({ trim, edge, from, to }, i) => {
    return { trim, edge, from, to, start: adjacentEnd(i, 1) ?? adjacentEnd(i, -1) ?? cornerPosition(trim) };
  });
}

/** Returns the parameters along its border at which a border segment starts and ends. */
function borderInterval(segment: TrimSegment, border: number): number[] {
  return [segment.from, segment.to].map((s) => segmentPoint(segment, s)[border % 2]);
}

/** Gives an edge to each piece along a seam or an open border. The two sides of a seam share theirs. */
function addBorderEdges(surface: Surface, loops: readonly (readonly Draft[])[]): void {
  const unpaired: { border: number; edge: LayoutEdge }[] = [];
  for (const loop of loops) {
    loop.forEach((piece, i) => {
      const { segment } = piece.trim;
      const { border } = segment;
      if (border === undefined || isPole(piece.trim, null)) return;
      const [from, to] = borderInterval(segment, border);
      const ends = [piece.start, loop[(i + 1) % loop.length].start];
      const [start, end] = from < to ? ends : ends.reverse();
      const breaks = [Math.min(from, to), Math.max(from, to)];
      const [first, last] = border % 2 === 0 ? surface.uDomain : surface.vDomain;

      let edge = unpaired.find(({ border: side, edge: other }) => {
        const isOpposite = side === (border + 2) % 4 && bordersOf(surface)[border] === 'seam';
        const isLevel = Math.abs(other.breaks[0] - breaks[0]) <= MAX_RELATIVE_TRIM_GAP * (last - first);
        return isOpposite && isLevel && distance(other.start, start) + distance(other.end, end) === 0;
      })?.edge;
      if (!edge) {
        const level = segmentPoint(segment, segment.from)[1 - (border % 2)];
        edge = { curve: isocurve(surface, border % 2 === 0 ? 'v' : 'u', level), breaks, start, end };
        unpaired.push({ border, edge });
      }
      piece.edge = edge;
      [piece.from, piece.to] = from < to ? edge.breaks : edge.breaks.toReversed();
    });
  }
}

function layOutFace(face: ShellFace, edges: readonly LayoutEdge[]): FaceLayout {
  const { surface, reversed } = face;
  const cuts: Cuts = new Map();
  const loops = faceLoops(face).map((loop) => draftLoop(surface, loop, edges, cuts));
  addBorderEdges(surface, loops);
  return { surface, reversed, loops, hasOpenBorder: face.loops.length === 0 && bordersOf(surface).includes('open') };
}

const layoutCache = /* @__PURE__ */ new WeakMap<ShellTopology, ShellLayout>();

/** Returns the layout of a shell, which is made at the first call and cached for the life of the shell. */
export function layoutOf(shell: ShellTopology): ShellLayout {
  let layout = layoutCache.get(shell);
  if (layout) return layout;
  const edges = shell.edges.map(({ curve, start, end }) => {
    return { curve, breaks: [...curve.domain], start: shell.vertices[start], end: shell.vertices[end] };
  });
  layout = { edges, faces: shell.faces.map((face) => layOutFace(face, edges)) };
  layoutCache.set(shell, layout);
  return layout;
}
