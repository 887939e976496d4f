/**
 * The boundary of a face as polygons. Each corner is a vertex of an edge, paired with the nearest point of the face's
 * trim curve, since the two curves have different parameters and lie a little apart.
 */
import type { Point3D } from '../../base/types.js';
import { bracketedRoot } from '../../math/root.js';
import { lerpScalar } from '../../math/scalar.js';
import { distance } from '../../math/vector.js';
import type { FaceLayout, LayoutEdge, LoopPiece } from '../../nurbs/shell/layout.js';
import type { LiftedPoint } from '../../nurbs/shell/lifted-curve.js';
import { SAME_PARAMETER_OFFSET } from '../error-budget.js';
import { U, type Direction } from '../knots.js';
import type { EdgeDivision, EdgeVertex } from './edge-division.js';

/** A corner of a boundary polygon. */
export interface BoundaryPoint {
  /** The position that the mesh gets. */
  readonly position: EdgeVertex;
  /** The matching point of the face's surface. */
  readonly onSurface: LiftedPoint;
}

/** A side of a boundary polygon. */
export interface BoundaryChord {
  readonly from: BoundaryPoint;
  readonly to: BoundaryPoint;
  readonly side: FaceSide;
}

export function parameterOf({ onSurface }: BoundaryPoint, direction: Direction): number {
  return direction === U ? onSurface.u : onSurface.v;
}

/** The polyline of one piece of a loop. */
export class FaceSide {
  /** The points in order. They last for as long as the shell is being meshed. */
  #points: BoundaryPoint[] = [];

  /** @param division - The vertices of the piece's edge, or `null` if it runs along a pole. */
  constructor(
    readonly piece: LoopPiece,
    readonly division: EdgeDivision | null,
  ) {}

  /** Whether the edge has gained vertices from another face, or from another side of this one. */
  get isStale(): boolean {
    const { division, piece } = this;
    return (
      division !== null && piece.from !== piece.to && division.countBetween(piece.from, piece.to) > this.#points.length
    );
  }

  /** Returns the points of the polyline in order, both ends included. */
  points(): BoundaryPoint[] {
    const { piece, division } = this;
    const { trim } = piece;
    if (!division || piece.from === piece.to) {
      return [trim.segment.from, trim.segment.to].map((s) => polePoint(piece.start, trim.pointAt(s)));
    }
    const vertices = division.between(piece.from, piece.to);
    const known = this.#points;
    if (known.length === 0) this.#points = this.#matchAll(vertices);
    else if (known.length < vertices.length) this.#points = this.#matchNew(vertices, known);
    return this.#points.slice();
  }

  /** Returns the point at a fraction of the way between two others, without adding it. */
  pointBetween(a: BoundaryPoint, b: BoundaryPoint, fraction: number): BoundaryPoint {
    if (this.division)
      return this.#match(this.division.vertexAt(lerpScalar(a.position.t, b.position.t, fraction)), a, b);
    return polePoint(a.position, this.piece.trim.pointAt(lerpScalar(a.onSurface.s, b.onSurface.s, fraction)));
  }

  /** Returns the point between two others at which a parameter of the surface equals `level`, without adding it. */
  pointAtLevel(a: BoundaryPoint, b: BoundaryPoint, direction: Direction, level: number): BoundaryPoint {
    const [start, end] = [parameterOf(a, direction) - level, parameterOf(b, direction) - level];
    const residual = (fraction: number): number => {
      const value = parameterOf(this.pointBetween(a, b, fraction), direction) - level;
      return Math.abs(value) < 1e-6 * Math.abs(end - start) ? 0 : value;
    };
    const { position, onSurface } = this.pointBetween(a, b, bracketedRoot(residual, 0, 1, start, end));
    return { position, onSurface: direction === U ? { ...onSurface, u: level } : { ...onSurface, v: level } };
  }

  /** Makes a point a vertex of the edge, and so of every face that uses the edge. */
  add(point: BoundaryPoint): void {
    if (!this.division?.insert(point.position)) return;
    const sign = Math.sign(this.piece.to - this.piece.from);
    const index = this.#points.findIndex(({ position }) => sign * position.t > sign * point.position.t);
    this.#points.splice(index, 0, point);
  }

  #match(position: EdgeVertex, a: BoundaryPoint, b: BoundaryPoint): BoundaryPoint {
    return { position, onSurface: this.piece.trim.projectBetween(position, a.onSurface, b.onSurface) };
  }

  /** Matches the vertices that have been added to the edge, each between its neighbours. */
  #matchNew(vertices: readonly EdgeVertex[], known: readonly BoundaryPoint[]): BoundaryPoint[] {
    let next = 0;
    let previous = known[0];
    return vertices.map((position) => {
      return (previous =
        position.t === known[next].position.t ? known[next++] : this.#match(position, previous, known[next]));
    });
  }

  /** Matches every vertex. The edge's own parameter is tried first, since many files give the trim curve the same. */
  #matchAll(vertices: readonly EdgeVertex[]): BoundaryPoint[] {
    const { trim, from, to } = this.piece;
    const lengths = [0];
    for (let i = 1; i < vertices.length; i++) lengths.push(lengths[i - 1] + distance(vertices[i - 1], vertices[i]));
    const last = vertices.length - 1;
    let hasSameParameter = true;
    let previous = trim.segment.from;
    return vertices.map((position, i) => {
      let onSurface: LiftedPoint | undefined;
      if (hasSameParameter || i === last) {
        onSurface = trim.pointAt(lerpScalar(trim.segment.from, trim.segment.to, (position.t - from) / (to - from)));
      }
      if (onSurface && i > 0 && i < last) {
        const step = Math.min(lengths[i] - lengths[i - 1], lengths[i + 1] - lengths[i]);
        hasSameParameter = distance(onSurface, position) <= SAME_PARAMETER_OFFSET * step;
        if (!hasSameParameter) onSurface = undefined;
      }
      onSurface ??= trim.projectNear(position, lengths[i] / lengths[last]);
      if (onSurface.s < previous) onSurface = trim.pointAt(previous);
      previous = onSurface.s;
      return { position, onSurface };
    });
  }
}

function polePoint({ x, y, z }: Point3D, onSurface: LiftedPoint): BoundaryPoint {
  return { position: { t: 0, x, y, z }, onSurface };
}

/** The sides of a face, loop by loop. */
export type FaceBoundary = readonly (readonly FaceSide[])[];

export function faceBoundary({ loops }: FaceLayout, divisionOf: (edge: LayoutEdge) => EdgeDivision): FaceBoundary {
  return loops.map((loop) => loop.map((piece) => new FaceSide(piece, piece.edge && divisionOf(piece.edge))));
}

/**
 * Returns the chords of all the polygons. Where two sides join, their trim curves may leave a small gap, so a chord
 * then ends with its own side's parameters but at the next side's (u, v).
 */
export function boundaryChords(boundary: FaceBoundary): BoundaryChord[] {
  const chords: BoundaryChord[] = [];
  for (const loop of boundary) {
    const polylines = loop.map((side) => side.points());
    polylines.forEach((points, k) => {
      const { u, v } = polylines[(k + 1) % loop.length][0].onSurface;
      const { position, onSurface } = points[points.length - 1];
      points[points.length - 1] = {
        position,
        onSurface: { s: onSurface.s, u, v, x: onSurface.x, y: onSurface.y, z: onSurface.z },
      };
      for (let i = 1; i < points.length; i++) chords.push({ from: points[i - 1], to: points[i], side: loop[k] });
    });
  }
  return chords;
}

/** Returns how far the edges lie from the face, at the corners of its polygons. */
export function widestGap(chords: readonly BoundaryChord[]): number {
  return chords.reduce((widest, { from }) => Math.max(widest, distance(from.position, from.onSurface)), 0);
}

/** Splits chords wherever they cross one of some ascending levels of a parameter. */
export function splitAtLevels(
  chords: readonly BoundaryChord[],
  direction: Direction,
  levels: readonly number[],
  margin: number,
): BoundaryChord[] {
  return chords.flatMap(({ from, to, side }) => {
    const [start, end] = [parameterOf(from, direction), parameterOf(to, direction)];
    const crossed = levels.filter(
      (level) => level > Math.min(start, end) + margin && level < Math.max(start, end) - margin,
    );
    if (start > end) crossed.reverse();
    const points = [from];
    for (const level of crossed) {
      const point = side.pointAtLevel(points[points.length - 1], to, direction, level);
      side.add(point);
      points.push(point);
    }
    return points.map((point, i) => ({ from: point, to: points[i + 1] ?? to, side }));
  });
}
