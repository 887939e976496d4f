/**
 * Tells whether the normals of a closed shell point outward, with as little integration as that needs.
 *
 * The volume is split into two terms for each face. The first is that of a cone from one point of the shell to the fan
 * that joins the face's loops to a point on them, and needs only the loops. The second lies between the fan and the
 * face. It is 0 on a plane and is otherwise bounded by the face's box, so it is integrated only if it could change the sign.
 */
import type { Point3D } from '../../base/types.js';
import { addScaled, cross, dot, subtract, vector } from '../../math/vector.js';
import { faceHullBox } from './face-bounds.js';
import type { LiftedFace } from './lifted-curve.js';
import { faceIntegrals, ROUGH_ACCURACY, SIGN_ACCURACY, type Accuracy } from './measure.js';
import { planeOf } from './plane.js';

/** The rough terms are trusted to this fraction of their magnitudes. Less is faster for thin walls, but less safe. */
const ROUGH_ERROR = 0.02;

const apexOf = ({ loops }: LiftedFace): Point3D => loops[0][0].trim.polyline.points[0];

/** Returns the volume of the cone from `origin` to a face's fan, and a bound on that between the fan and the face. */
function fanVolumes(face: LiftedFace, origin: Point3D): { volume: number; bound: number } {
  const apex = apexOf(face);
  let area = vector(0, 0, 0);
  let perimeter = 0;
  for (const loop of face.loops) {
    for (const { trim } of loop) {
      const { points, lengths } = trim.polyline;
      for (let i = 1; i < points.length; i++)
        area = addScaled(area, cross(subtract(points[i - 1], apex), subtract(points[i], apex)), 0.5);
      perimeter += lengths[lengths.length - 1];
    }
  }
  const volume = dot(subtract(apex, origin), area) / 3;
  if (planeOf(face.surface)) return { volume, bound: 0 };
  const { min, max } = faceHullBox(face);
  const { x, y, z } = subtract(max, min);
  // A face that coils, as a screw thread does, can enclose parts of its box many times.
  return { volume, bound: x * y * z * Math.max(1, perimeter / (2 * (x + y + z))) };
}

/** Returns whether closed faces enclose a negative volume, once those for which `isReversed` holds are turned over. */
export function enclosesNegativeVolume(faces: readonly LiftedFace[], isReversed: (face: number) => boolean): boolean {
  const origin = apexOf(faces[0]);
  const integrate = (face: number, apex: Point3D, accuracy: Accuracy): number =>
    faceIntegrals(faces[face], isReversed(face), apex, accuracy).volume;
  let [volume, uncertainty] = [0, 0];
  const bounds = faces.map((face, i) => {
    const fan = fanVolumes(face, origin);
    volume += isReversed(i) ? -fan.volume : fan.volume;
    uncertainty += fan.bound + ROUGH_ERROR * (Math.abs(fan.volume) + fan.bound);
    return fan.bound;
  });
  for (const face of [...bounds.keys()].sort((a, b) => bounds[b] - bounds[a])) {
    if (Math.abs(volume) > uncertainty || bounds[face] === 0) break;
    volume += integrate(face, apexOf(faces[face]), ROUGH_ACCURACY);
    uncertainty -= bounds[face];
  }
  if (Math.abs(volume) > uncertainty) return volume < 0;
  return faces.reduce((sum, _, face) => sum + integrate(face, origin, SIGN_ACCURACY), 0) < 0;
}
