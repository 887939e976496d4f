/** A ball of hair: each strand is a cubic curve of six control points, with a colour of its own. */
import { colorFromHex, Ellipsoid, NURBCurve, type NURBCurveData, type Vector3D, type View } from 'qd3d';
import { clampedKnots } from 'qd3d/nurbs';

const POINTS = 6;
const RADIUS = 0.8;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

interface Strand {
  /** The unit direction in which the strand leaves the ball. */
  readonly root: Vector3D;
  readonly length: number;
  readonly data: NURBCurveData & { controlPoints: Float32Array };
}

const knots = clampedKnots(POINTS, 4);
const ball = new Ellipsoid({
  orientation: { x: 0, y: RADIUS, z: 0 },
  majorRadius: { x: 0, y: 0, z: RADIUS },
  minorRadius: { x: RADIUS, y: 0, z: 0 },
  attributes: { diffuseColor: colorFromHex('#6b3415'), specularColor: colorFromHex('#000000') },
});
let strands: Strand[] = [];

/** Spreads `count` strands evenly over the ball, on a Fibonacci spiral. */
export function growHair(count: number): void {
  strands = Array.from({ length: count }, (_, i) => {
    const y = 1 - (2 * i + 1) / count;
    const radius = Math.sqrt(1 - y * y);
    const root = { x: radius * Math.cos(GOLDEN_ANGLE * i), y, z: radius * Math.sin(GOLDEN_ANGLE * i) };
    const variation = (i * Math.SQRT2) % 1;
    // Lines are not lit, so the strands on top are given lighter colours.
    const light = 0.62 + 0.22 * y + 0.2 * variation;
    const attributes = { diffuseColor: { r: Math.min(light, 1), g: 0.68 * light * light, b: 0.3 * light ** 3 } };
    const data = { order: 4, knots, controlPoints: new Float32Array(4 * POINTS), attributes };
    return { root, length: 0.85 + 0.3 * variation, data };
  });
}

/** Bends each strand under gravity and a gusty wind, as they are after `time` seconds. */
export function moveHair(time: number): void {
  for (const { root, length, data } of strands) {
    const windX = 0.45 * Math.sin(2.2 * time - 2 * root.x + 1.5 * root.y);
    const windZ = 0.3 * Math.sin(1.7 * time + 3 * root.z);
    for (let i = 0; i < POINTS; i++) {
      const t = i / (POINTS - 1);
      const distance = RADIUS + length * t * (1 - 0.25 * t);
      data.controlPoints[4 * i] = distance * root.x + windX * t ** 3;
      data.controlPoints[4 * i + 1] = distance * root.y - 0.6 * t * t;
      data.controlPoints[4 * i + 2] = distance * root.z + windZ * t ** 3;
      data.controlPoints[4 * i + 3] = 1;
    }
  }
}

export function submitHair(view: View): void {
  view.submit(ball);
  for (const { data } of strands) NURBCurve.submit(data, view);
}
