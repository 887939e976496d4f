/** Turns the loops of a face, which close only in space, into loops that close within its surface's domain. */
import { reverseCurve } from '../edit/transform.js';
import { evaluateCurve } from '../evaluate/derivatives.js';
import { breakpoints } from '../knots.js';
import { gaussLegendre } from '../measure/gauss-legendre.js';
import { borderKinds, type BorderKind } from '../trim/borders.js';
import { borderSegments, closeWithinDomain, cutAtSeams, MAX_RELATIVE_TRIM_GAP } from '../trim/seams.js';
import { segmentPoint, trimLine, wholeSegment, type TrimSegment } from '../trim/segments.js';
import type { Surface } from '../surface.js';
import type { Coedge, ShellFace } from './topology.js';

/** A segment's source is its coedge. A segment with none runs along a border, or bridges a jump along a pole. */
export type FaceLoop = readonly TrimSegment<Coedge>[];

const derivatives = /* @__PURE__ */ new Float64Array(6);
const kindCache = /* @__PURE__ */ new WeakMap<Surface, BorderKind[]>();

/** Returns the kinds of a surface's borders. They are cached, since many faces may share the surface. */
export function bordersOf(surface: Surface): BorderKind[] {
  let kinds = kindCache.get(surface);
  if (!kinds) kindCache.set(surface, (kinds = borderKinds(surface)));
  return kinds;
}

/** Returns the area that a loop encloses in the parameter plane, which is negative if the loop runs clockwise. */
function signedArea(loop: FaceLoop): number {
  const [origin] = segmentPoint(loop[0], loop[0].from);
  let area = 0;
  loop.forEach((segment, i) => {
    const { curve, from, to, offset } = segment;
    const integrand = (s: number): number => {
      evaluateCurve(curve, s, 1, derivatives);
      return (derivatives[0] + offset[0] - origin) * derivatives[4];
    };
    const breaks = [from, ...breakpoints(curve.knots, curve.order).filter((s) => s > from && s < to), to];
    const nodeCount = curve.order + (curve.isRational ? 3 : -1);
    for (let k = 1; k < breaks.length; k++) area += gaussLegendre(integrand, breaks[k - 1], breaks[k], nodeCount);
    const next = loop[(i + 1) % loop.length];
    const [[u0, v0], [u1, v1]] = [segmentPoint(segment, to), segmentPoint(next, next.from)];
    area += ((u0 + u1) / 2 - origin) * (v1 - v0);
  });
  return area;
}

/**
 * Removes each edge that the loops use once in each direction, and the coedges along poles. What remains of a loop with
 * a seam edge is a ring on either side of it.
 */
function withoutSeams(loops: readonly (readonly Coedge[])[]): Coedge[][] {
  let result = loops.map((loop) => loop.filter(({ edge }) => edge !== null));
  const firstUses = new Map<number | null, Coedge>();
  for (const coedge of result.flat()) {
    const twin = firstUses.get(coedge.edge);
    firstUses.set(coedge.edge, coedge);
    if (!twin || twin.reversed === coedge.reversed) continue;
    firstUses.delete(coedge.edge);
    const after = (loop: Coedge[], use: Coedge): Coedge[] => {
      const i = loop.indexOf(use);
      return [...loop.slice(i + 1), ...loop.slice(0, i)];
    };
    const [a, b] = [twin, coedge].flatMap((use) => result.filter((loop) => loop.includes(use)));
    const rest = after(a, twin);
    const at = rest.indexOf(coedge);
    const spliced = a === b ? [rest.slice(0, at), rest.slice(at + 1)] : [[...rest, ...after(b, coedge)]];
    result = [...result.filter((loop) => loop !== a && loop !== b), ...spliced];
  }
  return result.filter((loop) => loop.length > 0);
}

function toSegments(loops: readonly (readonly Coedge[])[]): FaceLoop[] {
  return loops.map((loop) => loop.map((coedge) => wholeSegment(coedge.trimCurve, coedge)));
}

/** Returns the same loops, run in the opposite direction. */
function reversedLoops(loops: readonly (readonly Coedge[])[]): Coedge[][] {
  return loops.map((loop) =>
    loop
      .map(({ trimCurve, edge, reversed }) => ({ trimCurve: reverseCurve(trimCurve), edge, reversed: !reversed }))
      .reverse(),
  );
}

/** Puts a straight segment across each jump in a loop. Both ends of a jump are one vertex, so it runs along a pole. */
function bridgeJumps(loop: FaceLoop): FaceLoop {
  const starts = loop.map((segment) => segmentPoint(segment, segment.from));
  const ends = loop.map((segment) => segmentPoint(segment, segment.to));
  const middles = loop.map((segment) => segmentPoint(segment, 0.6 * segment.from + 0.4 * segment.to));
  const [width, height] = [0, 1].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const points of [starts, ends, middles]) {
      for (const point of points) [low, high] = [Math.min(low, point[axis]), Math.max(high, point[axis])];
    }
    return high - low;
  });
  return loop.flatMap((segment, i) => {
    const [end, start] = [ends[i], starts[(i + 1) % loop.length]];
    const jumps = Math.hypot((start[0] - end[0]) / width, (start[1] - end[1]) / height) > 4 * MAX_RELATIVE_TRIM_GAP;
    return jumps ? [segment, wholeSegment<Coedge>(trimLine(end, start))] : [segment];
  });
}

/** Returns `undefined` if the loops have the face on their right, so that it would extend to an open border. */
function closeLoops(surface: Surface, coedges: readonly (readonly Coedge[])[]): FaceLoop[] | undefined {
  const domains = [surface.uDomain, surface.vDomain];
  let loops = toSegments(coedges);
  if (!closeWithinDomain(loops, domains) && bordersOf(surface).includes('seam')) {
    const borders = bordersOf(surface);
    const cut = cutAtSeams(toSegments(withoutSeams(coedges)), { domains, borders });
    if (cut?.flat().some(({ border }) => border !== undefined && borders[border] === 'open')) return undefined;
    loops = cut ?? loops;
  }
  const areas = loops.map(signedArea);
  if (areas.some((area) => area > 0 && !areas.some((other) => other < -area * 1.01))) return loops;
  return bordersOf(surface).includes('open') ? undefined : [borderSegments(0, 4, domains), ...loops];
}

/** Returns loops that close within the domain, with the face on their left. */
export function faceLoops({ surface, loops }: ShellFace): FaceLoop[] {
  if (loops.length === 0) return [borderSegments(0, 4, [surface.uDomain, surface.vDomain])];
  const closed = closeLoops(surface, loops) ?? closeLoops(surface, reversedLoops(loops)) ?? toSegments(loops);
  return closed.map(bridgeJumps);
}
