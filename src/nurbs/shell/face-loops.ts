/** Turns the loops of a face, which close only in space, into loops that close within its surface's domain. */
import { reverseCurve } from '../edit/transform.js';
import { evaluateCurve } from '../evaluate/derivatives.js';
import type { Domain } from '../knots.js';
import { gaussRule } from '../measure/gauss-legendre.js';
import { borderKinds, type BorderKind } from '../trim/borders.js';
import { borderSegments, closeWithinDomain, cutAtSeams, jumpsBefore } from '../trim/seams.js';
import { segmentPoint, trimLine, wholeSegment, type TrimSegment, type UV } from '../trim/segments.js';
import type { Surface } from '../surface.js';
import type { Coedge, ShellFace } from './topology.js';

/** A segment's source is its coedge. A segment with none runs along a border, or bridges a jump along a pole. */
export type FaceLoop = readonly TrimSegment<Coedge>[];

/** The most nodes in a span for the area of a loop. More are exact at high degrees, but only the sign is needed. */
const MAX_AREA_NODES = 3;

const derivatives = /* @__PURE__ */ new Float64Array(6);
const kindCache = /* @__PURE__ */ new WeakMap<Surface, BorderKind[]>();

/** Returns the kinds of a surface's borders. They are cached, since many faces may share the surface. */
export function bordersOf(surface: Surface): BorderKind[] {
  let kinds = kindCache.get(surface);
  if (!kinds) kindCache.set(surface, (kinds = borderKinds(surface)));
  return kinds;
}

/** Returns the integral of (u − origin) dv along a straight line. */
function areaBeside(start: UV, end: UV, origin: number): number {
  return ((start[0] + end[0]) / 2 - origin) * (end[1] - start[1]);
}

/** Returns the integral of (u − origin) dv along a segment. */
function segmentArea(segment: TrimSegment, origin: number): number {
  const { curve, from, to, offset } = segment;
  if (curve.numPoints === 2) return areaBeside(segmentPoint(segment, from), segmentPoint(segment, to), origin);
  const { knots, order } = curve;
  const { nodes, weights } = gaussRule(curve.isRational ? order + 1 : Math.min(order - 1, MAX_AREA_NODES));
  let area = 0;
  for (let span = order - 1; span < curve.numPoints; span++) {
    const start = Math.max(from, knots[span]);
    const width = Math.min(to, knots[span + 1]) - start;
    for (let i = 0; i < nodes.length && width > 0; i++) {
      evaluateCurve(curve, start + nodes[i] * width, 1, derivatives, span);
      area += weights[i] * width * (derivatives[0] + offset[0] - origin) * derivatives[4];
    }
  }
  return area;
}

/** Returns the area that a loop encloses in the parameter plane, which is negative if the loop runs clockwise. */
function signedArea(loop: FaceLoop): number {
  const origin = segmentPoint(loop[0], loop[0].from)[0];
  return loop.reduce((area, segment, i) => {
    const next = loop[(i + 1) % loop.length];
    const gap = areaBeside(segmentPoint(segment, segment.to), segmentPoint(next, next.from), origin);
    return area + segmentArea(segment, origin) + gap;
  }, 0);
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
function bridgeJumps(loop: FaceLoop, domains: readonly Domain[]): FaceLoop {
  const bridged = [];
  for (let i = 0; i < loop.length; i++) {
    const next = (i + 1) % loop.length;
    bridged.push(loop[i]);
    if (!jumpsBefore(loop, next, domains)) continue;
    bridged.push(
      wholeSegment<Coedge>(trimLine(segmentPoint(loop[i], loop[i].to), segmentPoint(loop[next], loop[next].from))),
    );
  }
  return bridged;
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
  return closed.map((loop) => bridgeJumps(loop, [surface.uDomain, surface.vDomain]));
}
