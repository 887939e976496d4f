/** A field of pots: three surfaces of revolution, each in many places. It needs no DOM. */
import {
  AttributeSet,
  colorFromHex,
  Disk,
  DisplayGroup,
  NullIllumination,
  NURBSurface,
  ScaleTransform,
  TranslateTransform,
  type Point3D,
  type SharedObject,
} from 'qd3d';
import { Curve, revolve } from 'qd3d/nurbs';

const POTS = 240;
const MIDDLE_POT_SIZE = 1.7;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Radius and height, from the foot, over the lip and down inside. */
// prettier-ignore
const PROFILES = [
  [[0, 0], [0.3, 0], [0.2, 0.12], [0.62, 0.6], [0.56, 1.05], [0.1, 1.14], [0.16, 1.42], [0.34, 1.52], [0.1, 1.5], [0, 1.05]],
  [[0, 0], [0.36, 0], [0.6, 0.3], [0.42, 0.62], [0.08, 0.8], [0.08, 1.5], [0.22, 1.85], [0.05, 1.8], [0, 1.5]],
  [[0, 0], [0.34, 0], [0.24, 0.08], [0.7, 0.3], [0.68, 0.66], [0.42, 0.74], [0.56, 0.9], [0.34, 0.8], [0.5, 0.3], [0, 0.2]],
];
const CURVES = PROFILES.map((profile) => Curve.fromPoints(profile.map(([x, y]) => ({ x, y, z: 0 }))));
const GLAZES = ['#e2603a', '#f1e3c6', '#3f7fd6', '#e5ac45', '#3c9f86'];

/** Puts something at each place of a sunflower's spiral on y = 0, about 25 units in radius. */
function field(content: (index: number) => SharedObject[]): DisplayGroup[] {
  return Array.from({ length: POTS }, (_, i) => {
    const [radius, angle] = [i ? 1.6 * Math.sqrt(i + 1.5) : 0, i * GOLDEN_ANGLE];
    const size = i ? 1 + 0.15 * Math.sin(7 * i) : MIDDLE_POT_SIZE;
    return new DisplayGroup([
      new TranslateTransform({ x: radius * Math.cos(angle), y: 0, z: radius * Math.sin(angle) }),
      new ScaleTransform({ x: size, y: size, z: size }),
      ...content(i),
    ]);
  });
}

/** The pots. Those that share a surface and a level of detail are one draw call, whatever their colours. */
export function createPots(): DisplayGroup {
  const shapes = CURVES.map((curve) => new NURBSurface(revolve(curve, { axis: { x: 0, y: 1, z: 0 } })));
  const glazes = GLAZES.map((hex) => new AttributeSet({ diffuseColor: colorFromHex(hex) }));
  return new DisplayGroup(field((i) => [glazes[i % glazes.length], shapes[i % shapes.length]]));
}

/** Returns the point of the middle pot's belly that is on its right outline, when it is seen from a direction. */
export function outlinePoint(from: Point3D): Point3D {
  const [curve] = CURVES;
  const [start, end] = curve.domain;
  const samples = Array.from({ length: 4000 }, (_, i) => curve.pointAt(start + ((end - start) * i) / 4000));
  const widest = samples.reduce((best, sample) => (sample.x > best.x ? sample : best));
  const factor = (MIDDLE_POT_SIZE * widest.x) / Math.hypot(from.x, from.z);
  return { x: factor * from.z, y: MIDDLE_POT_SIZE * widest.y, z: -factor * from.x };
}

/** An unlit disk under each pot, in the colour that is in force. */
export function createShadows(): DisplayGroup {
  const disk = new Disk({
    origin: { x: 0, y: -0.01, z: 0 },
    majorRadius: { x: 0, y: 0, z: 0.55 },
    minorRadius: { x: 0.55, y: 0, z: 0 },
  });
  return new DisplayGroup([new NullIllumination(), ...field(() => [disk])]);
}
