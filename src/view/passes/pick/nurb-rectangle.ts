/** Whether any of a NURB itself, whatever its subdivision, lies in a rectangle. */
import type { Point3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import { distance } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { bvhOf } from '../../../nurbs/bezier/bvh.js';
import { bisectPatch, type Patch } from '../../../nurbs/bezier/patch.js';
import type { Surface } from '../../../nurbs/surface.js';
import type { Contact } from './contact.js';
import { curveContact } from './nurb-curve.js';
import { surfaceContact } from './nurb-surface.js';
import { netOf, patchesNear } from './patches.js';
import type { LocalPickVolume } from './pick-volume.js';

/** A shape that has no point inside after so many pieces have been tried at most grazes the rectangle. */
const BROAD_VISITS = 4000;
const DEEP_VISITS = 16_000;
const MAX_HALVINGS = 80;

/** Whether a net is longer along u than along v, to judge by its longest legs. */
function isLongerAlongU({ columns, rows }: Patch, net: readonly Point3D[]): boolean {
  let [alongU, alongV] = [0, 0];
  net.forEach((point, i) => {
    if (i % columns > 0) alongU = Math.max(alongU, (columns - 1) * distance(point, net[i - 1]));
    if (i >= columns) alongV = Math.max(alongV, (rows - 1) * distance(point, net[i - columns]));
  });
  return alongU >= alongV;
}

/**
 * Halves the patches that may reach into the rectangle until the middle of one is found there. The largest go first,
 * which soon finds any broad overlap; then the smallest, which finds a sliver.
 */
export function nurbInRectangle(probe: LocalPickVolume, shape: Curve | Surface): Contact[] {
  const { decomposition: patchwork, region } = bvhOf(shape);
  const waiting = patchesNear(probe, shape).map((piece) => ({ piece, level: 0 }));
  const broadVisits = waiting.length + BROAD_VISITS;
  for (let visits = 0, first = 0; first < waiting.length && visits < broadVisits + DEEP_VISITS; visits++) {
    const { piece, level } = visits < broadVisits ? waiting[first++] : waiting.pop()!;
    const net = netOf(piece, patchwork);
    if (probe.shutsOut(net)) continue;
    const { u0, u1, v0, v1 } = piece;
    const [u, v] = [lerpScalar(u0, u1, 0.5), lerpScalar(v0, v1, 0.5)];
    if (!region || region.contains(u, v)) {
      const isCurve = shape instanceof Curve;
      if (!probe.shutsOut([isCurve ? shape.pointAt(u) : shape.pointAt(u, v)])) {
        return [isCurve ? curveContact(probe, shape, u) : surfaceContact(probe, shape, u, v)];
      }
    } else if (!region.intersectsLoop(u0, u1, v0, v1)) continue;
    if (level === MAX_HALVINGS) continue;
    for (const half of bisectPatch(piece, isLongerAlongU(piece, net))) waiting.push({ piece: half, level: level + 1 });
  }
  return [];
}
