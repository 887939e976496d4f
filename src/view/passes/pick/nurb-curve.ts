/** Where a probe's line comes near a NURB curve itself, whatever its subdivision. */
import type { Point2D, Point3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import { addScaled, vectorAt } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { bisectPatch, evaluatePatch, type Patch } from '../../../nurbs/bezier/patch.js';
import { decompositionOf, type LocalCoordinates } from '../../../nurbs/bezier/decomposition.js';
import { closestApproaches, EDGE, VERTEX, type Approach, type Contact } from './contact.js';
import { netOf, patchesNear } from './patches.js';
import type { LocalPickVolume } from './pick-volume.js';

const MAX_HALVINGS = 40;
/** The tangent of the angle that a leg of a control polygon may make with the chord, in a piece that counts as straight. */
const STRAIGHT = 0.1;

/** The direction of (x, y). With it as one factor, a product can neither overflow nor vanish. */
function heading({ x, y }: Point2D): Point2D {
  const size = Math.hypot(x, y) || 1;
  return { x: x / size, y: y / size };
}

const jet = /* @__PURE__ */ new Float64Array(9);

export function curveContact(probe: LocalPickVolume, curve: Curve, t: number, rank = EDGE): Contact {
  const point = curve.pointAt(t);
  return { point, depth: probe.depthOf(point), rank, uv: { u: t, v: 0 } };
}

/** Whether a piece, as the probe sees it, is so straight or so small that it comes closest only once. */
function isSimple(probe: LocalPickVolume, net: readonly Point3D[]): boolean {
  const seen = net.map((point) => probe.offsetOf(point));
  const from = (start: Point2D, end: Point2D): Point2D => ({ x: end.x - start.x, y: end.y - start.y });
  const chord = heading(from(seen[0], seen[seen.length - 1]));
  const speck = Math.max(probe.probe.edgeTolerance / 1024, probe.slack / probe.coordinate(3, net[0]));
  return seen.slice(1).every((end, i) => {
    const { x, y } = from(seen[i], end);
    return Math.hypot(x, y) <= speck || Math.abs(x * chord.y - y * chord.x) < STRAIGHT * (x * chord.x + y * chord.y);
  });
}

/** Where a simple piece comes closest, from 0 to 1, by bisection on whether it is moving away. */
function closestShare(probe: LocalPickVolume, piece: Patch, { origin, unit }: LocalCoordinates): number {
  const m = probe.matrix;
  const recedes = (share: number): boolean => {
    evaluatePatch(piece, share, 0, jet);
    const { x, y } = probe.offsetOf(addScaled(origin, vectorAt(jet, 0), unit));
    const rate = (row: number): number => m[row] * jet[3] + m[4 + row] * jet[4] + m[8 + row] * jet[5];
    const away = heading({ x, y });
    return away.x * (rate(0) - x * rate(3)) + away.y * (rate(1) - y * rate(3)) > 0;
  };
  // The derivative may vanish at the very ends.
  if (recedes(1e-12)) return 0;
  if (!recedes(1 - 1e-12)) return 1;
  let [low, high] = [0, 1];
  while (high - low > 1e-15) {
    if (recedes((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return (low + high) / 2;
}

/** Each place where the curve comes closest within the edge tolerance, or failing that its ends within the vertex one. */
export function approachCurve(probe: LocalPickVolume, curve: Curve): Contact[] {
  const { edgeTolerance, vertexTolerance } = probe.probe;
  const frame = decompositionOf(curve);
  const approaches: Approach[] = [];
  const visit = (piece: Patch, halvings: number): void => {
    const net = netOf(piece, frame);
    if (probe.shutsOut(net)) return;
    const isInRange = net.every((point) => probe.isInRange(probe.depthOf(point)));
    if (halvings < MAX_HALVINGS && !(isInRange && isSimple(probe, net))) {
      for (const half of bisectPatch(piece, true)) visit(half, halvings + 1);
    } else if (isInRange) {
      const [start, end] = [net[0], net[net.length - 1]];
      const isThrough = probe.gapTo(start) === 0 && probe.gapTo(end) === 0;
      const share = isThrough ? Number(probe.depthOf(end) < probe.depthOf(start)) : closestShare(probe, piece, frame);
      const contact = curveContact(probe, curve, lerpScalar(piece.u0, piece.u1, share));
      const gap = probe.gapTo(contact.point);
      if (gap <= edgeTolerance) approaches.push({ contact, gap, share });
    }
  };
  for (const span of patchesNear(probe.widen(edgeTolerance), curve)) visit(span, 0);
  if (approaches.length > 0) return closestApproaches(approaches);
  return curve.domain
    .map((t) => curveContact(probe, curve, t, VERTEX))
    .filter(({ point, depth }) => probe.isInRange(depth) && probe.gapTo(point) <= vertexTolerance);
}
