/** The sides of loose faces: the parts of their boundaries between corners, which sewing pairs up. */
import type { BoundingBox, Point3D } from '../../base/types.js';
import { boxDiagonal, boxOfPoints, emptyBox, growBox } from '../../math/box.js';
import { simplifyPolyline } from '../../math/simplify.js';
import { distance, distanceToSegment, dot, normalize, subtract } from '../../math/vector.js';
import { positionAt } from '../control-points.js';
import { findSpan } from '../knots.js';
import { LiftedCurve, segmentBreaks, type LiftedFace, type LiftedPoint } from '../shell/lifted-curve.js';
import { surfaceWith, type Surface } from '../surface.js';
import { regionBoundary } from '../trim/boundary.js';
import type { TrimSegment } from '../trim/segments.js';

/** A trim curve is cut where it turns in space by more than the angle with this cosine (15°). More makes more edges. */
const CORNER_COSINE = 0.966;
/** A corner within this fraction of its curve's size of a chord is noise. More leaves larger steps within one edge. */
const CORNER_NOISE = 0.01;
/** A span shorter than this fraction of that noise lies along a pole. More also cuts curves at very short spans. */
const POLE_NOISE = 1e-3;
/** The tangents at a knot are estimated over this fraction of the spans beside it. */
const TANGENT_STEP = 1e-3;

/** A trim curve is smooth where its control polygon turns by less than the angle with this cosine (0.08°). */
const SMOOTH_COSINE = 0.999999;

/** An untrimmed surface, and loops that close within its domain and have the face on their left. */
export interface BoundedSurface {
  readonly surface: Surface;
  readonly loops: readonly (readonly TrimSegment[])[];
}

/** Separates a surface from the boundary that its trim loops give it. There is no loop if they keep nothing. */
export function boundedSurface(surface: Surface): BoundedSurface {
  const loops = regionBoundary(surface);
  return { surface: surface.trimLoops.length > 0 ? surfaceWith(surface, { trimLoops: [] }) : surface, loops };
}

/** A corner of one face. Corners that have been sewn together form a disjoint set, and become one vertex. */
export class Corner {
  #parent: Corner = this;

  constructor(readonly position: Point3D) {}

  /** The corner that stands for the whole set. */
  get root(): Corner {
    if (this.#parent !== this) this.#parent = this.#parent.root;
    return this.#parent;
  }

  join(other: Corner): void {
    other.root.#parent = this.root;
  }
}

export class Side {
  /** The side that this one is sewn to, and whether the two run in opposite directions. */
  mate?: { readonly side: Side; readonly isOpposite: boolean };
  /** Whether the side has been shrunk to a point. */
  isCollapsed = false;
  /** The sides that replace this one, once it has been split. */
  #parts?: Side[];

  /** @param face - The index of the face. */
  constructor(
    readonly face: number,
    readonly trim: LiftedCurve,
    readonly start: Corner,
    readonly end: Corner,
  ) {}

  get length(): number {
    const { lengths } = this.trim.polyline;
    return lengths[lengths.length - 1];
  }

  get isFree(): boolean {
    return !this.mate && !this.isCollapsed;
  }

  /** Appends the side itself to a list, or else the sides that it has been split into, in order. */
  appendPartsTo(list: Side[]): void {
    if (this.#parts) for (const part of this.#parts) part.appendPartsTo(list);
    else list.push(this);
  }

  /** Splits the side at some of its points, which are in order. */
  split(points: readonly LiftedPoint[]): void {
    const { surface, segment } = this.trim;
    const corners = [this.start, ...points.map((point) => new Corner(point)), this.end];
    const cuts = [segment.from, ...points.map(({ s }) => s), segment.to];
    this.#parts = cuts.slice(1).map((to, i) => {
      return new Side(
        this.face,
        new LiftedCurve(surface, { ...segment, from: cuts[i], to }),
        corners[i],
        corners[i + 1],
      );
    });
  }

  collapse(): void {
    this.isCollapsed = true;
    this.start.join(this.end);
  }
}

/** A face whose loops are made of sides. */
export interface SewnFace extends LiftedFace {
  readonly loops: readonly (readonly Side[])[];
}

/** Returns some sides, with each that has been split replaced by its parts. */
export function partsOf(sides: readonly Side[]): Side[] {
  const parts: Side[] = [];
  for (const side of sides) side.appendPartsTo(parts);
  return parts;
}

function cosineAt(before: Point3D, point: Point3D, after: Point3D): number {
  return dot(normalize(subtract(point, before)), normalize(subtract(after, point)));
}

/** Returns the box of each set of corners, by its root. */
export function cornerBoxes(sides: readonly Side[]): Map<Corner, BoundingBox> {
  const boxes = new Map<Corner, BoundingBox>();
  for (const { root, position } of sides.map(({ start }) => start)) {
    const box = boxes.get(root) ?? emptyBox();
    growBox(box, position.x, position.y, position.z);
    boxes.set(root, box);
  }
  return boxes;
}

/** Returns the points at which a trim curve has a corner between two of its spans. */
function innerCorners(trim: LiftedCurve): LiftedPoint[] {
  const { order, knots, homogeneous } = trim.segment.curve;
  const breaks = segmentBreaks(trim.segment);
  const isCorner = breaks.map((s, i) => {
    if (i === 0 || i === breaks.length - 1) return false;
    // At a knot of full multiplicity the curve passes through a control point, along the control polygon.
    const index = findSpan(knots, order, s) - order + 1;
    const control = (step: number): Point3D => positionAt(homogeneous, 4 * (index + step));
    if (knots[index + 1] !== s || cosineAt(control(-1), control(0), control(1)) > SMOOTH_COSINE) return false;
    const near = (step: number): Point3D => trim.pointAt(s + TANGENT_STEP * (breaks[i + step] - s));
    return cosineAt(near(-1), near(0), near(1)) < CORNER_COSINE;
  });
  if (!isCorner.includes(true)) return [];
  // The middles of the spans take part, so that a corner between two arcs stands out.
  const points = breaks.flatMap((s, i) => (i > 0 ? [(breaks[i - 1] + s) / 2, s] : s)).map((s) => trim.pointAt(s));
  const noise = CORNER_NOISE * boxDiagonal(boxOfPoints(points));
  const isKept = simplifyPolyline(points.length, noise, (i, a, b) =>
    distanceToSegment(points[i], points[a], points[b]),
  );
  // A span along a pole is a single point in space, and must not become part of an edge.
  const adjoinsPole = (i: number): boolean =>
    [i - 1, i + 1].some((k) => distance(points[i], points[k]) < POLE_NOISE * noise);
  return points.filter((_, i) => isCorner[i / 2] && (isKept[i] || adjoinsPole(i)));
}

function loopSides(surface: Surface, face: number, loop: readonly TrimSegment[]): Side[] {
  const trims = loop.map((segment) => new LiftedCurve(surface, segment));
  const corners = trims.map((trim) => new Corner(trim.pointAt(trim.segment.from)));
  const sides = trims.map((trim, i) => {
    const side = new Side(face, trim, corners[i], corners[(i + 1) % loop.length]);
    const cuts = innerCorners(trim);
    if (cuts.length > 0) side.split(cuts);
    return side;
  });
  return partsOf(sides);
}

/** Returns the sides of a surface, loop by loop, with the surface on their left. */
export function faceSides({ surface, loops }: BoundedSurface, face: number): Side[][] {
  return loops.map((loop) => loopSides(surface, face, loop));
}
