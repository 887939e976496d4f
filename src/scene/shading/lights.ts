/** The four lights. They are given in world space, and reach a view through its light group. */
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

/** What every light has. By default it is on, white, and of brightness 1. */
export interface LightData {
  isOn?: boolean;
  brightness?: number;
  color?: ColorRGB;
}

/** What defines a {@link DirectionalLight}. */
export interface DirectionalLightData extends LightData {
  /** The way that the light travels. */
  direction: Vector3D;
  /** Takes `direction` in view space, so that the light turns with the camera. */
  followsCamera?: boolean;
  /** Stored and saved, but no renderer draws shadows yet. */
  castsShadows?: boolean;
}

/** How a light weakens with the distance d: not at all, as 1/d, or as 1/d². */
export type Attenuation = 'none' | 'inverseDistance' | 'inverseDistanceSquared';

/** What defines a {@link PointLight}. */
export interface PointLightData extends LightData {
  location: Point3D;
  /** The default is `none`. */
  attenuation?: Attenuation;
  /** Stored and saved, but no renderer draws shadows yet. */
  castsShadows?: boolean;
}

/** A spot's strength as t goes from 0 at its hot angle to 1 at its outer one: 1, 1 − t, (10^(1−t) − 1)/9, cos(πt/2). */
export type FallOff = 'none' | 'linear' | 'exponential' | 'cosine';

/** What defines a {@link SpotLight}. Its angles are measured from its axis, and are at most π/2. */
export interface SpotLightData extends PointLightData {
  /** The way that the light travels. */
  direction: Vector3D;
  /** Inside it the light has full strength. */
  hotAngle: number;
  /** Outside it there is no light. */
  outerAngle: number;
  /** The default is `linear`. */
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
  // Single precision rounds π/2 upward, and files hold that.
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

/** Light that comes from everywhere. */
export class AmbientLight extends Light<Required<LightData>, LightData> {
  constructor(data: LightData = {}) {
    super((given) => parseLight('AmbientLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'AmbientLight';
  }
}

/** Parallel light, like the sun's. */
export class DirectionalLight extends Light<Required<DirectionalLightData>, DirectionalLightData> {
  constructor(data: DirectionalLightData) {
    super((given) => parseDirectional('DirectionalLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'DirectionalLight';
  }
}

/** Light from a point, in all directions. */
export class PointLight extends Light<Required<PointLightData>, PointLightData> {
  constructor(data: PointLightData) {
    super((given) => parsePoint('PointLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PointLight';
  }
}

/** Light from a point, in a cone. */
export class SpotLight extends Light<Required<SpotLightData>, SpotLightData> {
  constructor(data: SpotLightData) {
    super((given) => parseSpot('SpotLight', given), data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'SpotLight';
  }
}
