/**
 * Pairs up the sides of loose faces. It works in passes of growing tolerance, in which only the sides that are still
 * free take part, so that a wide gap in one place does not destroy fine detail in another.
 */
import type { Point3D } from '../../base/types.js';
import { boxDiagonal, boxOfPoints, emptyBox } from '../../math/box.js';
import { lerpScalar } from '../../math/scalar.js';
import { findInterval } from '../../math/sorted.js';
import { distance } from '../../math/vector.js';
import type { LiftedPoint } from '../shell/lifted-curve.js';
import { cornerBoxes, partsOf, type Corner, type Side } from './sides.js';

/** The fractions of the tolerance that the passes use. More passes tell near features apart better, but take longer. */
const PASS_FRACTIONS = [1 / 512, 1 / 64, 1 / 8, 1 / 3, 1];
/**
 * Up to this fraction of the tolerance, gaps are noise and the order of the faces decides between matches. More keeps
 * rougher solids apart where they touch, but may sew past a narrow face.
 */
const NOISE_FRACTION = 1 / 64;
/** Two ends match within this many tolerances. It exceeds √2, since they may be a tolerance apart both along and across. */
const END_GAP_FACTOR = 1.5;
/** A side shorter than this many tolerances is too short for its direction to be known, and is not matched. */
const MIN_LENGTH_FACTOR = 2;
/** The points at which each of two sides is compared with the other. More find smaller notches, and take longer. */
const COMPARED_POINTS = 5;

/** Returns a point's distance along an oblique unit vector, on which the points of a regular model seldom coincide. */
function sortKey({ x, y, z }: Point3D): number {
  return 0.48 * x + 0.6 * y + 0.64 * z;
}

/** The ends of some sides, sorted so that those near a point can be found. */
class EndIndex {
  readonly #ends: { side: Side; position: Point3D; key: number }[] = [];
  readonly #keys: number[];

  constructor(sides: readonly Side[]) {
    for (const side of sides) {
      for (const { position } of [side.start, side.end]) this.#ends.push({ side, position, key: sortKey(position) });
    }
    this.#keys = this.#ends.sort((a, b) => a.key - b.key).map(({ key }) => key);
  }

  /** Returns the ends that lie within `margin` of the box of some points. */
  near(points: readonly Point3D[], margin: number): { side: Side; position: Point3D }[] {
    const { min, max } = boxOfPoints(points);
    const found = [];
    const last = sortKey(max) + margin;
    for (let i = findInterval(this.#keys, sortKey(min) - margin, true); this.#keys[i] <= last; i++) {
      const { x, y, z } = this.#ends[i].position;
      if (Math.max(min.x - x, x - max.x, min.y - y, y - max.y, min.z - z, z - max.z) <= margin)
        found.push(this.#ends[i]);
    }
    return found;
  }
}

interface Match {
  readonly a: Side;
  readonly b: Side;
  readonly isOpposite: boolean;
  /** The widest gap that was found between the two. */
  readonly gap: number;
}

/** Returns the point of a side's polyline that is nearest to a fraction of its length, other than its ends. */
function innerPoint({ trim, length }: Side, fraction: number): { point: LiftedPoint; fraction: number } {
  const { points, lengths } = trim.polyline;
  const i = Math.max(1, findInterval(lengths, fraction * length));
  return { point: points[i], fraction: lengths[i] / length };
}

/** Returns the widest gap between two sides, or stops at the first that exceeds the tolerance. */
function innerGap(a: Side, b: Side, isOpposite: boolean, tolerance: number): number {
  let gap = 0;
  const count = a.trim.isStraight && b.trim.isStraight ? 1 : COMPARED_POINTS;
  for (let k = 0; k < count && gap <= tolerance; k++) {
    const { point, fraction } = innerPoint(k % 2 === 0 ? a : b, (k + 1) / (count + 1));
    const to = k % 2 === 0 ? b : a;
    gap = Math.max(gap, distance(point, to.trim.projectNear(point, isOpposite ? 1 - fraction : fraction)));
  }
  return gap;
}

/**
 * Whether two sides of one face may be sewn together. They may if the face leaves them in between, as at a seam, or if
 * their ends have been joined through other faces. The two long sides of a narrow face may not.
 */
function maySewToItself(a: Side, b: Side, tolerance: number): boolean {
  if (a.start.root === b.end.root && a.end.root === b.start.root && a.start !== b.end) return true;
  const { point } = innerPoint(a, 0.5);
  const other = b.trim.project(point);
  return distance(point, a.trim.surface.pointAt((point.u + other.u) / 2, (point.v + other.v) / 2)) > 4 * tolerance;
}

/** Whether two sides that coincide run in opposite directions. Their ends cannot tell that if they are closed. */
function runOpposite(a: Side, b: Side): boolean {
  const { from, to } = a.trim.segment;
  const [first, second] = [0.3, 0.6].map((fraction) => b.trim.project(a.trim.pointAt(lerpScalar(from, to, fraction))));
  return second.s < first.s;
}

function matchOf(a: Side, b: Side, isOpposite: boolean, tolerance: number): Match | undefined {
  const start = isOpposite ? b.end : b.start;
  const end = isOpposite ? b.start : b.end;
  const endGap = Math.max(distance(a.start.position, start.position), distance(a.end.position, end.position));
  if (endGap > END_GAP_FACTOR * tolerance) return undefined;
  const gap = innerGap(a, b, isOpposite, tolerance);
  if (gap > tolerance || (a.face === b.face && !maySewToItself(a, b, tolerance))) return undefined;
  const isClosed = distance(a.start.position, a.end.position) <= 2 * END_GAP_FACTOR * tolerance;
  if (isClosed && runOpposite(a, b) !== isOpposite) return undefined;
  return { a, b, isOpposite, gap: Math.max(gap, endGap / END_GAP_FACTOR) };
}

/**
 * Sews together the sides that match from end to end, the closest first. If `isInOrder`, the earliest faces come first
 * instead, so that a solid is closed before the faces of a later one that touches it are considered.
 */
function sewWholeSides(free: readonly Side[], tolerance: number, isInOrder: boolean): void {
  const sides = free.filter(({ length }) => length > MIN_LENGTH_FACTOR * tolerance);
  const index = new EndIndex(sides);
  /** For each side, the one that it was last compared with. A side that has had its own turn has `null`. */
  const compared = new Map<Side, Side | null>();
  const matches: Match[] = [];
  for (const a of sides) {
    compared.set(a, null);
    for (const { side: b } of index.near([a.start.position], END_GAP_FACTOR * tolerance)) {
      if (compared.get(b) === null || compared.get(b) === a) continue;
      compared.set(b, a);
      const match = matchOf(a, b, true, tolerance) ?? matchOf(a, b, false, tolerance);
      if (match) matches.push(match);
    }
  }
  // Where more than two faces meet, those that already agree in orientation are the likelier to belong together.
  const cost = ({ gap, isOpposite }: Match): number => gap + (isOpposite ? 0 : tolerance / 8);
  const rank = ({ a, b }: Match): number => (isInOrder ? Math.max(a.face, b.face) : 0);
  matches.sort((first, second) => rank(first) - rank(second) || cost(first) - cost(second));
  for (const { a, b, isOpposite } of matches) {
    if (a.mate || b.mate) continue;
    a.mate = { side: b, isOpposite };
    b.mate = { side: a, isOpposite };
    a.start.join(isOpposite ? b.end : b.start);
    a.end.join(isOpposite ? b.start : b.end);
  }
}

/** Splits each side wherever another ends on it, so that one long side can be sewn to several short ones. */
function splitAtJunctions(free: readonly Side[], tolerance: number): void {
  const index = new EndIndex(free);
  for (const side of free) {
    const { trim, start, end } = side;
    // The curve bulges from its polyline by far less than the margin that is added here.
    const projections = index.near(trim.polyline.points, tolerance + side.length / 32).flatMap(({ position }) => {
      if (distance(position, start.position) <= tolerance || distance(position, end.position) <= tolerance) return [];
      const point = trim.project(position);
      return distance(point, position) <= tolerance ? point : [];
    });
    const cuts: LiftedPoint[] = [];
    for (const point of projections.sort((a, b) => a.s - b.s)) {
      const isApart =
        distance(point, cuts.at(-1) ?? start.position) > tolerance && distance(point, end.position) > tolerance;
      if (isApart && point.s > trim.segment.from && point.s < trim.segment.to) cuts.push(point);
    }
    if (cuts.length > 0) side.split(cuts);
  }
}

/** Collapses the short sides that sewing has left between two sewn ones, and the holes that only short sides bound. */
function collapseShortSides(free: readonly Side[], tolerance: number): void {
  const isShort = ({ length }: Side): boolean => length <= MIN_LENGTH_FACTOR * END_GAP_FACTOR * tolerance;
  const sidesAt = new Map<Corner, Side[]>();
  for (const side of free) {
    for (const { root } of [side.start, side.end]) sidesAt.set(root, [...(sidesAt.get(root) ?? []), side]);
  }
  const visited = new Set<Side>();
  const collapsing = free.filter((side) => isShort(side) && side.start.root === side.end.root);
  for (const seed of free) {
    if (visited.has(seed)) continue;
    const hole = new Set([seed]);
    let perimeter = 0;
    for (const side of hole) {
      visited.add(side);
      perimeter += side.length;
      for (const { root } of [side.start, side.end]) for (const other of sidesAt.get(root) ?? []) hole.add(other);
    }
    if ([...hole].every(isShort) && perimeter <= 8 * tolerance) collapsing.push(...hole);
  }
  for (const side of collapsing) side.collapse();
}

/** Collapses each side that is no longer than the gaps at its ends, since it may point the wrong way once they close. */
function collapseWithinGaps(sides: readonly Side[], tolerance: number): void {
  const short = sides.filter(({ length }) => length <= tolerance);
  const boxes = cornerBoxes(short.length > 0 ? sides : []);
  const gapAt = ({ root }: Corner): number => boxDiagonal(boxes.get(root) ?? emptyBox());
  for (const side of short.filter(({ start, end, length }) => length <= 2 * (gapAt(start) + gapAt(end)))) {
    side.collapse();
    side.mate?.side.collapse();
  }
}

/** Finds the mates of some sides, splitting them where that is needed. */
export function matchSides(sides: readonly Side[], tolerance: number): void {
  let free = sides;
  const stillFree = (): readonly Side[] => (free = partsOf(free).filter((side) => side.isFree));
  for (const side of sides) if (side.length <= PASS_FRACTIONS[0] * tolerance) side.collapse();
  for (const fraction of PASS_FRACTIONS) {
    sewWholeSides(stillFree(), fraction * tolerance, fraction <= NOISE_FRACTION);
    if (stillFree().length === 0) break;
    splitAtJunctions(free, fraction * tolerance);
    sewWholeSides(stillFree(), fraction * tolerance, fraction <= NOISE_FRACTION);
  }
  collapseShortSides(stillFree(), tolerance);
  collapseWithinGaps(partsOf(sides), tolerance);
}
