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
  type SharedObject,
} from 'qd3d';
import { Curve, revolve } from 'qd3d/nurbs';

const POTS = 240;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Radius and height, from the foot, over the lip and down inside. */
// prettier-ignore
const PROFILES = [
  [[0, 0], [0.3, 0], [0.2, 0.12], [0.62, 0.6], [0.56, 1.05], [0.1, 1.14], [0.16, 1.42], [0.34, 1.52], [0.1, 1.5], [0, 1.05]],
  [[0, 0], [0.36, 0], [0.6, 0.3], [0.42, 0.62], [0.08, 0.8], [0.08, 1.5], [0.22, 1.85], [0.05, 1.8], [0, 1.5]],
  [[0, 0], [0.34, 0], [0.24, 0.08], [0.7, 0.3], [0.68, 0.66], [0.42, 0.74], [0.56, 0.9], [0.34, 0.8], [0.5, 0.3], [0, 0.2]],
];
const GLAZES = ['#e2603a', '#f1e3c6', '#3f7fd6', '#e5ac45', '#3c9f86'];

/** Puts something at each place of a sunflower's spiral on y = 0, about 25 units in radius. */
function field(content: (index: number) => SharedObject[]): DisplayGroup[] {
  return Array.from({ length: POTS }, (_, i) => {
    const [radius, angle] = [i ? 1.6 * Math.sqrt(i + 1.5) : 0, i * GOLDEN_ANGLE];
    const size = i ? 1 + 0.15 * Math.sin(7 * i) : 1.7;
    return new DisplayGroup([
      new TranslateTransform({ x: radius * Math.cos(angle), y: 0, z: radius * Math.sin(angle) }),
      new ScaleTransform({ x: size, y: size, z: size }),
      ...content(i),
    ]);
  });
}

/** The pots. Those that share a surface and a level of detail are one draw call, whatever their colours. */
export function createPots(): DisplayGroup {
  const shapes = PROFILES.map((profile) => {
    const curve = Curve.fromPoints(profile.map(([x, y]) => ({ x, y, z: 0 })));
    return new NURBSurface(revolve(curve, { axis: { x: 0, y: 1, z: 0 } }));
  });
  const glazes = GLAZES.map((hex) => new AttributeSet({ diffuseColor: colorFromHex(hex) }));
  return new DisplayGroup(field((i) => [glazes[i % glazes.length], shapes[i % shapes.length]]));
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
