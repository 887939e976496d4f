/** The four light classes. Lights are defined in world space, and a view takes them from its light group. */
import {
  checkBoolean,
  checkChoice,
  checkColor,
  checkDirection,
  checkObject,
  checkPoint,
  checkRange,
} from '../../base/check.js';
import type { ColorRGB, Point3D, Vector3D } from '../../base/types.js';
import { DataObject } from '../data-object.js';
import type { LeafType } from '../leaf-type.js';

/**
 * The data that all lights have in common.
 *
 * @category Lights
 */
export interface LightData {
  /** Whether the light shines. The default is true. */
  isOn?: boolean;
  /** The factor by which the colour is multiplied. The default is 1. */
  brightness?: number;
  /** The colour of the light. The default is white. */
  color?: ColorRGB;
}

/**
 * The data that defines a {@link DirectionalLight}.
 *
 * @category Lights
 */
export interface DirectionalLightData extends LightData {
  /** The direction in which the light travels. */
  direction: Vector3D;
  /** If true, `direction` is in view space, so the light turns with the camera. The default is false. */
  followsCamera?: boolean;
  /** Whether the light casts shadows, in a view that draws them. The default is `false`. */
  castsShadows?: boolean;
}

/**
 * How a light weakens with the distance d: not at all, as 1/d, or as 1/d².
 *
 * @category Lights
 */
export type Attenuation = 'none' | 'inverseDistance' | 'inverseDistanceSquared';

/**
 * The data that defines a {@link PointLight}.
 *
 * @category Lights
 */
export interface PointLightData extends LightData {
  /** The position of the light, in world coordinates. */
  location: Point3D;
  /** How the light weakens with distance. The default is `none`. */
  attenuation?: Attenuation;
  /** Whether the light casts shadows, in a view that draws them. The default is `false`. */
  castsShadows?: boolean;
}

/**
 * How a spot light fades as t runs from 0 at its hot angle to 1 at its outer angle. In the order listed, the intensity
 * is 1, 1 − t, (10^(1−t) − 1)/9 or cos(πt/2).
 *
 * @category Lights
 */
export type FallOff = 'none' | 'linear' | 'exponential' | 'cosine';

/**
 * The data that defines a {@link SpotLight}. Its angles are in radians from its axis, and are at most π/2.
 *
 * @category Lights
 */
export interface SpotLightData extends PointLightData {
  /** The direction in which the light travels. */
  direction: Vector3D;
  /** The half-angle of the inner cone, within which the light has full intensity, from 0 to `outerAngle` radians. */
  hotAngle: number;
  /** The half-angle of the outer cone, beyond which there is no light, from 0 to π/2 radians. */
  outerAngle: number;
  /** How the light fades between the two cones. The default is `linear`. */
  fallOff?: FallOff;
}

/**
 * Any of the four lights.
 *
 * @category Lights
 */
export type AnyLight = AmbientLight | DirectionalLight | PointLight | SpotLight;

export const ATTENUATIONS: readonly Attenuation[] = ['none', 'inverseDistance', 'inverseDistanceSquared'];
export const FALL_OFFS: readonly FallOff[] = ['none', 'linear', 'exponential', 'cosine'];

function parseLight(name: string, data: LightData): Required<LightData> {
  return {
    isOn: checkBoolean(name, 'isOn', checkObject(name, 'data', data).isOn ?? true),
    brightness: checkRange(name, 'brightness', data.brightness ?? 1, 0),
    color: checkColor(name, 'color', data.color ?? { r: 1, g: 1, b: 1 }),
  };
}

function parseDirectional(name: string, data: DirectionalLightData): Required<DirectionalLightData> {
  return {
    ...parseLight(name, data),
    direction: checkDirection(name, 'direction', data.direction),
    followsCamera: checkBoolean(name, 'followsCamera', data.followsCamera ?? false),
    castsShadows: checkBoolean(name, 'castsShadows', data.castsShadows ?? false),
  };
}

function parsePoint(name: string, data: PointLightData): Required<PointLightData> {
  return {
    ...parseLight(name, data),
    location: checkPoint(name, 'location', data.location),
    attenuation: checkChoice(name, 'attenuation', data.attenuation ?? 'none', ATTENUATIONS),
    castsShadows: checkBoolean(name, 'castsShadows', data.castsShadows ?? false),
  };
}

function parseSpot(name: string, data: SpotLightData): Required<SpotLightData> {
  const point = parsePoint(name, data);
  // Files store π/2 in single precision, which rounds it upward, so the limit is that rounded value.
  const outerAngle = checkRange(name, 'outerAngle', data.outerAngle, 0, Math.fround(Math.PI / 2));
  return {
    ...point,
    direction: checkDirection(name, 'direction', data.direction),
    hotAngle: checkRange(name, 'hotAngle', data.hotAngle, 0, outerAngle),
    outerAngle,
    fallOff: checkChoice(name, 'fallOff', data.fallOff ?? 'linear', FALL_OFFS),
  };
}

/**
 * A source of light. It has an effect only under Lambert or Phong illumination.
 *
 * @example
 * view.lights = new LightGroup([new AmbientLight({ brightness: 0.2 }), new PointLight({ location })]);
 * @category Lights
 */
export abstract class Light<Data extends Input & Required<LightData>, Input extends LightData> extends DataObject<
  Data,
  Input
> {}

/**
 * A light that illuminates all surfaces equally, from every direction.
 *
 * @example
 * const fill = new AmbientLight({ brightness: 0.2 });
 * @category Lights
 */
export class AmbientLight extends Light<Required<LightData>, LightData> {
  /** Creates an ambient light. By default it is on and white, with a brightness of 1. */
  constructor(data: LightData = {}) {
    super((given) => parseLight('AmbientLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'AmbientLight';
  }
}

/**
 * A light with parallel rays, like the sun.
 *
 * @example
 * const sun = new DirectionalLight({ direction: { x: -1, y: -2, z: -1 }, brightness: 0.8 });
 * @category Lights
 */
export class DirectionalLight extends Light<Required<DirectionalLightData>, DirectionalLightData> {
  /** Creates a directional light. Only `direction` is required. */
  constructor(data: DirectionalLightData) {
    super((given) => parseDirectional('DirectionalLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'DirectionalLight';
  }
}

/**
 * A light that shines from a point in all directions.
 *
 * @example
 * const bulb = new PointLight({ location: { x: 0, y: 3, z: 0 }, brightness: 3, attenuation: 'inverseDistance' });
 * @category Lights
 */
export class PointLight extends Light<Required<PointLightData>, PointLightData> {
  /** Creates a point light. Only `location` is required. */
  constructor(data: PointLightData) {
    super((given) => parsePoint('PointLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PointLight';
  }
}

/**
 * A light that shines from a point within a cone.
 *
 * @example
 * const lamp = new SpotLight({ location, direction: { x: 0, y: -1, z: 0 }, hotAngle: 0.3, outerAngle: 0.5 });
 * @category Lights
 */
export class SpotLight extends Light<Required<SpotLightData>, SpotLightData> {
  /** Creates a spot light from its location, its direction and the half-angles of its two cones. */
  constructor(data: SpotLightData) {
    super((given) => parseSpot('SpotLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'SpotLight';
  }
}
