/** The calls for ambient, directional, point and spot lights. */
import {
  AmbientLight,
  ATTENUATIONS,
  DirectionalLight,
  FALL_OFFS,
  Light,
  PointLight,
  SpotLight,
  type DirectionalLightData,
  type LightData,
  type PointLightData,
  type SpotLightData,
} from '../../scene/shading/lights.js';
import { kQ3ShapeTypeLight } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct, parseBoolean, parseEnum } from '../runtime/arguments/inputs.js';
import { checkNumber } from '../runtime/arguments/numbers.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { parseDirection } from '../runtime/structs/math.js';
import type {
  Out,
  Ref,
  TQ3AttenuationType,
  TQ3Boolean,
  TQ3ColorRGB,
  TQ3DirectionalLightData,
  TQ3FallOffType,
  TQ3LightData,
  TQ3LightObject,
  TQ3ObjectType,
  TQ3Point3D,
  TQ3PointLightData,
  TQ3SpotLightData,
  TQ3Status,
  TQ3Vector3D,
} from '../types/index.js';

/** Checks a light of any class. It is typed as an ambient light, which has only the fields that all lights share. */
const lightOf = (value: TQ3LightObject): AmbientLight => checkHandle<object>(value, Light) as AmbientLight;

function parseLight(data: TQ3LightData): Required<LightData> {
  const { isOn, brightness, color } = checkStruct(data, 'lightData');
  return {
    isOn: parseBoolean(isOn, 'isOn'),
    brightness: checkNotNull(brightness, 'brightness'),
    color: checkNotNull(color, 'color'),
  };
}

function lightStruct({ isOn, brightness, color }: Required<LightData>): TQ3LightData {
  return { isOn: Number(isOn), brightness, color };
}

/** Converts the fields that all lights but the ambient one share. */
function parseShadowCastingLight(
  data: TQ3DirectionalLightData | TQ3PointLightData,
): LightData & { castsShadows: boolean } {
  return {
    ...parseLight(checkStruct(data, 'data').lightData),
    castsShadows: parseBoolean(data.castsShadows ?? false, 'castsShadows'),
  };
}

function parseDirectional(data: TQ3DirectionalLightData): DirectionalLightData {
  return { ...parseShadowCastingLight(data), direction: parseDirection(data.direction) };
}

function directionalStruct(data: Required<DirectionalLightData>): TQ3DirectionalLightData {
  return { lightData: lightStruct(data), castsShadows: Number(data.castsShadows), direction: data.direction };
}

function parsePoint(data: TQ3PointLightData): PointLightData {
  return {
    ...parseShadowCastingLight(data),
    attenuation: parseEnum(ATTENUATIONS, data.attenuation, 'attenuation'),
    location: data.location,
  };
}

function pointStruct(data: Required<PointLightData>): TQ3PointLightData {
  const { castsShadows, attenuation, location } = data;
  return {
    lightData: lightStruct(data),
    castsShadows: Number(castsShadows),
    attenuation: ATTENUATIONS.indexOf(attenuation),
    location,
  };
}

function parseSpot(data: TQ3SpotLightData): SpotLightData {
  const { direction, hotAngle, outerAngle, fallOff } = checkStruct(data, 'data');
  return {
    ...parsePoint(data),
    direction: parseDirection(direction),
    hotAngle,
    outerAngle,
    fallOff: parseEnum(FALL_OFFS, fallOff, 'fallOff'),
  };
}

function spotStruct(data: Required<SpotLightData>): TQ3SpotLightData {
  const { direction, hotAngle, outerAngle, fallOff } = data;
  return { ...pointStruct(data), direction, hotAngle, outerAngle, fallOff: FALL_OFFS.indexOf(fallOff) };
}

/** C sets a spot light's angles one at a time, in either order, so the other angle is adjusted to keep hot ≤ outer. */
function setAngle(spot: SpotLight, angles: { hotAngle: number } | { outerAngle: number }): void {
  const { hotAngle, outerAngle } = spot.data;
  spot.set(
    'hotAngle' in angles
      ? { ...angles, outerAngle: Math.max(outerAngle, angles.hotAngle) }
      : { ...angles, hotAngle: Math.min(hotAngle, angles.outerAngle) },
  );
}

/** Returns the type of a light. */
export function Q3Light_GetType(light: TQ3LightObject): TQ3ObjectType {
  return subtypeCall(light, kQ3ShapeTypeLight);
}

/** Gets the fields that all lights share: the state, brightness and colour. */
export function Q3Light_GetData(light: TQ3LightObject, data: Out<TQ3LightData>): TQ3Status {
  return statusCall(() => outputStruct(data, lightStruct(lightOf(light).getData())));
}

/** Sets the fields that all lights share: the state, brightness and colour. */
export function Q3Light_SetData(light: TQ3LightObject, data: TQ3LightData): TQ3Status {
  return statusCall(() => lightOf(light).set(parseLight(data)));
}

/** Gets whether a light is on. */
export function Q3Light_GetState(light: TQ3LightObject, isOn: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(isOn, lightOf(light).data.isOn));
}

/** Sets whether a light is on. */
export function Q3Light_SetState(light: TQ3LightObject, isOn: TQ3Boolean): TQ3Status {
  return statusCall(() => lightOf(light).set({ isOn: parseBoolean(isOn, 'isOn') }));
}

/** Gets a light's brightness, which scales its colour. */
export function Q3Light_GetBrightness(light: TQ3LightObject, brightness: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(brightness, lightOf(light).data.brightness));
}

/** Sets a light's brightness, which scales its colour. */
export function Q3Light_SetBrightness(light: TQ3LightObject, brightness: number): TQ3Status {
  return statusCall(() => lightOf(light).set({ brightness: checkNotNull(brightness, 'brightness') }));
}

/** Gets a light's colour. */
export function Q3Light_GetColor(light: TQ3LightObject, color: Out<TQ3ColorRGB>): TQ3Status {
  return statusCall(() => outputStruct(color, lightOf(light).getData().color));
}

/** Sets a light's colour. */
export function Q3Light_SetColor(light: TQ3LightObject, color: TQ3ColorRGB): TQ3Status {
  return statusCall(() => lightOf(light).set({ color: checkNotNull(color, 'color') }));
}

/** Creates an ambient light. */
export function Q3AmbientLight_New(data: TQ3LightData): AmbientLight | null {
  return createCall(() => new AmbientLight(parseLight(data)));
}

/** Gets all of an ambient light's data. */
export function Q3AmbientLight_GetData(light: TQ3LightObject, data: Out<TQ3LightData>): TQ3Status {
  return statusCall(() => outputStruct(data, lightStruct(checkHandle(light, AmbientLight).getData())));
}

/** Sets all of an ambient light's data. */
export function Q3AmbientLight_SetData(light: TQ3LightObject, data: TQ3LightData): TQ3Status {
  return statusCall(() => checkHandle(light, AmbientLight).set(parseLight(data)));
}

/** Creates a directional light, whose rays are parallel. */
export function Q3DirectionalLight_New(data: TQ3DirectionalLightData): DirectionalLight | null {
  return createCall(() => new DirectionalLight(parseDirectional(data)));
}

/** Gets all of a directional light's data. */
export function Q3DirectionalLight_GetData(light: TQ3LightObject, data: Out<TQ3DirectionalLightData>): TQ3Status {
  return statusCall(() => outputStruct(data, directionalStruct(checkHandle(light, DirectionalLight).getData())));
}

/** Sets all of a directional light's data. */
export function Q3DirectionalLight_SetData(light: TQ3LightObject, data: TQ3DirectionalLightData): TQ3Status {
  return statusCall(() => checkHandle(light, DirectionalLight).set(parseDirectional(data)));
}

/** Gets whether a directional light casts shadows. They are drawn only if the view has `shadows` on. */
export function Q3DirectionalLight_GetCastShadowsState(
  light: TQ3LightObject,
  castsShadows: Ref<TQ3Boolean>,
): TQ3Status {
  return statusCall(() => outputValue(castsShadows, checkHandle(light, DirectionalLight).data.castsShadows));
}

/** Sets whether a directional light casts shadows. They are drawn only if the view has `shadows` on. */
export function Q3DirectionalLight_SetCastShadowsState(light: TQ3LightObject, castsShadows: TQ3Boolean): TQ3Status {
  return statusCall(() =>
    checkHandle(light, DirectionalLight).set({ castsShadows: parseBoolean(castsShadows, 'castsShadows') }),
  );
}

/** Gets the direction of a directional light's rays. */
export function Q3DirectionalLight_GetDirection(light: TQ3LightObject, direction: Out<TQ3Vector3D>): TQ3Status {
  return statusCall(() => outputStruct(direction, checkHandle(light, DirectionalLight).getData().direction));
}

/** Sets the direction of a directional light's rays. */
export function Q3DirectionalLight_SetDirection(light: TQ3LightObject, direction: TQ3Vector3D): TQ3Status {
  return statusCall(() => checkHandle(light, DirectionalLight).set({ direction: parseDirection(direction) }));
}

/** Creates a light that shines from a point in all directions. */
export function Q3PointLight_New(data: TQ3PointLightData): PointLight | null {
  return createCall(() => new PointLight(parsePoint(data)));
}

/** Gets all of a point light's data. */
export function Q3PointLight_GetData(light: TQ3LightObject, data: Out<TQ3PointLightData>): TQ3Status {
  return statusCall(() => outputStruct(data, pointStruct(checkHandle(light, PointLight).getData())));
}

/** Sets all of a point light's data. */
export function Q3PointLight_SetData(light: TQ3LightObject, data: TQ3PointLightData): TQ3Status {
  return statusCall(() => checkHandle(light, PointLight).set(parsePoint(data)));
}

/** Gets whether a point light casts shadows. They are drawn only if the view has `shadows` on. */
export function Q3PointLight_GetCastShadowsState(light: TQ3LightObject, castsShadows: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(castsShadows, checkHandle(light, PointLight).data.castsShadows));
}

/** Sets whether a point light casts shadows. They are drawn only if the view has `shadows` on. */
export function Q3PointLight_SetCastShadowsState(light: TQ3LightObject, castsShadows: TQ3Boolean): TQ3Status {
  return statusCall(() =>
    checkHandle(light, PointLight).set({ castsShadows: parseBoolean(castsShadows, 'castsShadows') }),
  );
}

/** Gets a point light's attenuation with distance. */
export function Q3PointLight_GetAttenuation(light: TQ3LightObject, attenuation: Ref<TQ3AttenuationType>): TQ3Status {
  return statusCall(() =>
    outputValue(attenuation, ATTENUATIONS.indexOf(checkHandle(light, PointLight).data.attenuation)),
  );
}

/** Sets a point light's attenuation with distance. */
export function Q3PointLight_SetAttenuation(light: TQ3LightObject, attenuation: TQ3AttenuationType): TQ3Status {
  return statusCall(() =>
    checkHandle(light, PointLight).set({ attenuation: parseEnum(ATTENUATIONS, attenuation, 'attenuation') }),
  );
}

/** Gets the position of a point light, in world space. */
export function Q3PointLight_GetLocation(light: TQ3LightObject, location: Out<TQ3Point3D>): TQ3Status {
  return statusCall(() => outputStruct(location, checkHandle(light, PointLight).getData().location));
}

/** Sets the position of a point light, in world space. */
export function Q3PointLight_SetLocation(light: TQ3LightObject, location: TQ3Point3D): TQ3Status {
  return statusCall(() => checkHandle(light, PointLight).set({ location: checkNotNull(location, 'location') }));
}

/** Creates a light that shines from a point in a cone. */
export function Q3SpotLight_New(data: TQ3SpotLightData): SpotLight | null {
  return createCall(() => new SpotLight(parseSpot(data)));
}

/** Gets all of a spot light's data. */
export function Q3SpotLight_GetData(light: TQ3LightObject, data: Out<TQ3SpotLightData>): TQ3Status {
  return statusCall(() => outputStruct(data, spotStruct(checkHandle(light, SpotLight).getData())));
}

/** Sets all of a spot light's data. */
export function Q3SpotLight_SetData(light: TQ3LightObject, data: TQ3SpotLightData): TQ3Status {
  return statusCall(() => checkHandle(light, SpotLight).set(parseSpot(data)));
}

/** Gets whether a spot light casts shadows. They are drawn only if the view has `shadows` on. */
export function Q3SpotLight_GetCastShadowsState(light: TQ3LightObject, castsShadows: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(castsShadows, checkHandle(light, SpotLight).data.castsShadows));
}

/** Sets whether a spot light casts shadows. They are drawn only if the view has `shadows` on. */
export function Q3SpotLight_SetCastShadowsState(light: TQ3LightObject, castsShadows: TQ3Boolean): TQ3Status {
  return statusCall(() =>
    checkHandle(light, SpotLight).set({ castsShadows: parseBoolean(castsShadows, 'castsShadows') }),
  );
}

/** Gets the direction of a spot light's axis. */
export function Q3SpotLight_GetDirection(light: TQ3LightObject, direction: Out<TQ3Vector3D>): TQ3Status {
  return statusCall(() => outputStruct(direction, checkHandle(light, SpotLight).getData().direction));
}

/** Sets the direction of a spot light's axis. */
export function Q3SpotLight_SetDirection(light: TQ3LightObject, direction: TQ3Vector3D): TQ3Status {
  return statusCall(() => checkHandle(light, SpotLight).set({ direction: parseDirection(direction) }));
}

/** Gets a spot light's attenuation with distance. */
export function Q3SpotLight_GetAttenuation(light: TQ3LightObject, attenuation: Ref<TQ3AttenuationType>): TQ3Status {
  return statusCall(() =>
    outputValue(attenuation, ATTENUATIONS.indexOf(checkHandle(light, SpotLight).data.attenuation)),
  );
}

/** Sets a spot light's attenuation with distance. */
export function Q3SpotLight_SetAttenuation(light: TQ3LightObject, attenuation: TQ3AttenuationType): TQ3Status {
  return statusCall(() =>
    checkHandle(light, SpotLight).set({ attenuation: parseEnum(ATTENUATIONS, attenuation, 'attenuation') }),
  );
}

/** Gets the position of a spot light, in world space. */
export function Q3SpotLight_GetLocation(light: TQ3LightObject, location: Out<TQ3Point3D>): TQ3Status {
  return statusCall(() => outputStruct(location, checkHandle(light, SpotLight).getData().location));
}

/** Sets the position of a spot light, in world space. */
export function Q3SpotLight_SetLocation(light: TQ3LightObject, location: TQ3Point3D): TQ3Status {
  return statusCall(() => checkHandle(light, SpotLight).set({ location: checkNotNull(location, 'location') }));
}

/** Gets the angle, in radians, from a spot light's axis within which it has full strength. */
export function Q3SpotLight_GetHotAngle(light: TQ3LightObject, hotAngle: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(hotAngle, checkHandle(light, SpotLight).data.hotAngle));
}

/**
 * Sets the angle, in radians, from a spot light's axis within which it has full strength. The outer angle is raised to
 * it if smaller.
 */
export function Q3SpotLight_SetHotAngle(light: TQ3LightObject, hotAngle: number): TQ3Status {
  return statusCall(() => setAngle(checkHandle(light, SpotLight), { hotAngle: checkNumber(hotAngle, 'hotAngle') }));
}

/** Gets the angle, in radians, from a spot light's axis beyond which it is dark. */
export function Q3SpotLight_GetOuterAngle(light: TQ3LightObject, outerAngle: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(outerAngle, checkHandle(light, SpotLight).data.outerAngle));
}

/**
 * Sets the angle, in radians, from a spot light's axis beyond which it is dark. The hot angle is lowered to it if
 * larger.
 */
export function Q3SpotLight_SetOuterAngle(light: TQ3LightObject, outerAngle: number): TQ3Status {
  return statusCall(() =>
    setAngle(checkHandle(light, SpotLight), { outerAngle: checkNumber(outerAngle, 'outerAngle') }),
  );
}

/** Gets a spot light's fall-off between its hot and outer angles. */
export function Q3SpotLight_GetFallOff(light: TQ3LightObject, fallOff: Ref<TQ3FallOffType>): TQ3Status {
  return statusCall(() => outputValue(fallOff, FALL_OFFS.indexOf(checkHandle(light, SpotLight).data.fallOff)));
}

/** Sets a spot light's fall-off between its hot and outer angles. */
export function Q3SpotLight_SetFallOff(light: TQ3LightObject, fallOff: TQ3FallOffType): TQ3Status {
  return statusCall(() => checkHandle(light, SpotLight).set({ fallOff: parseEnum(FALL_OFFS, fallOff, 'fallOff') }));
}
