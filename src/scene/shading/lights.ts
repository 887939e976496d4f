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

/** The data that all lights have in common. */
export interface LightData {
  /** Whether the light shines. The default is true. */
  isOn?: boolean;
  /** The factor by which the colour is multiplied. The default is 1. */
  brightness?: number;
  /** The colour of the light. The default is white. */
  color?: ColorRGB;
}

/** The data that defines a {@link DirectionalLight}. */
export interface DirectionalLightData extends LightData {
  /** The direction in which the light travels. */
  direction: Vector3D;
  /** If true, `direction` is in view space, so the light turns with the camera. The default is false. */
  followsCamera?: boolean;
  /** Whether the light casts shadows, in a view that draws them. The default is `false`. */
  castsShadows?: boolean;
}

/** How a light weakens with the distance d: not at all, as 1/d, or as 1/d². */
export type Attenuation = 'none' | 'inverseDistance' | 'inverseDistanceSquared';

/** The data that defines a {@link PointLight}. */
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
 */
export type FallOff = 'none' | 'linear' | 'exponential' | 'cosine';

/** The data that defines a {@link SpotLight}. Its angles are in radians from its axis, and are at most π/2. */
export interface SpotLightData extends PointLightData {
  /** The direction in which the light travels. */
  direction: Vector3D;
  /** The half-angle of the inner cone, within which the light has full intensity. */
  hotAngle: number;
  /** The half-angle of the outer cone, beyond which there is no light. */
  outerAngle: number;
  /** How the light fades between the two cones. The default is `linear`. */
  fallOff?: FallOff;
}

/** Any of the four lights. */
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
 */
export abstract class Light<Data extends Input & Required<LightData>, Input extends LightData> extends DataObject<
  Data,
  Input
> {}

/** A light that illuminates all surfaces equally, from every direction. */
export class AmbientLight extends Light<Required<LightData>, LightData> {
  constructor(data: LightData = {}) {
    super((given) => parseLight('AmbientLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'AmbientLight';
  }
}

/** A light with parallel rays, like the sun. */
export class DirectionalLight extends Light<Required<DirectionalLightData>, DirectionalLightData> {
  constructor(data: DirectionalLightData) {
    super((given) => parseDirectional('DirectionalLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'DirectionalLight';
  }
}

/** A light that shines from a point in all directions. */
export class PointLight extends Light<Required<PointLightData>, PointLightData> {
  constructor(data: PointLightData) {
    super((given) => parsePoint('PointLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PointLight';
  }
}

/** A light that shines from a point within a cone. */
export class SpotLight extends Light<Required<SpotLightData>, SpotLightData> {
  constructor(data: SpotLightData) {
    super((given) => parseSpot('SpotLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'SpotLight';
  }
}
