/** The four lights. */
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
import { choice, directionOf, fill, handle, need, put, struct, truth } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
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

/** Any light, typed as the kind that has only what all of them have. */
const lightOf = (value: TQ3LightObject): AmbientLight => handle<object>(value, Light) as AmbientLight;

function unpackLight(data: TQ3LightData): Required<LightData> {
  const { isOn, brightness, color } = struct(data, 'lightData');
  return { isOn: truth(isOn, 'isOn'), brightness: need(brightness, 'brightness'), color: need(color, 'color') };
}

function lightStruct({ isOn, brightness, color }: Required<LightData>): TQ3LightData {
  return { isOn: Number(isOn), brightness, color };
}

/** What all lights but the ambient one have. */
function unpackSource(data: TQ3DirectionalLightData | TQ3PointLightData): LightData & { castsShadows: boolean } {
  return {
    ...unpackLight(struct(data, 'data').lightData),
    castsShadows: truth(data.castsShadows ?? false, 'castsShadows'),
  };
}

function unpackDirectional(data: TQ3DirectionalLightData): DirectionalLightData {
  return { ...unpackSource(data), direction: directionOf(data.direction) };
}

function directionalStruct(data: Required<DirectionalLightData>): TQ3DirectionalLightData {
  return { lightData: lightStruct(data), castsShadows: Number(data.castsShadows), direction: data.direction };
}

function unpackPoint(data: TQ3PointLightData): PointLightData {
  return {
    ...unpackSource(data),
    attenuation: choice(ATTENUATIONS, data.attenuation, 'attenuation'),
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

function unpackSpot(data: TQ3SpotLightData): SpotLightData {
  const { direction, hotAngle, outerAngle, fallOff } = struct(data, 'data');
  return {
    ...unpackPoint(data),
    direction: directionOf(direction),
    hotAngle,
    outerAngle,
    fallOff: choice(FALL_OFFS, fallOff, 'fallOff'),
  };
}

function spotStruct(data: Required<SpotLightData>): TQ3SpotLightData {
  const { direction, hotAngle, outerAngle, fallOff } = data;
  return { ...pointStruct(data), direction, hotAngle, outerAngle, fallOff: FALL_OFFS.indexOf(fallOff) };
}

/** C sets a spot's angles one at a time, in either order, so the one that is set pushes the other along. */
function setAngle(spot: SpotLight, angles: { hotAngle: number } | { outerAngle: number }): void {
  const { hotAngle, outerAngle } = spot.data;
  spot.set(
    'hotAngle' in angles
      ? { ...angles, outerAngle: Math.max(outerAngle, angles.hotAngle) }
      : { ...angles, hotAngle: Math.min(hotAngle, angles.outerAngle) },
  );
}

/** Gives the kind of a light. */
export function Q3Light_GetType(light: TQ3LightObject): TQ3ObjectType {
  return typeBelow(light, kQ3ShapeTypeLight);
}

/** Gives what every light has: its state, brightness and colour. */
export function Q3Light_GetData(light: TQ3LightObject, data: Out<TQ3LightData>): TQ3Status {
  return status(() => fill(data, lightStruct(lightOf(light).getData())));
}

/** Sets what every light has: its state, brightness and colour. */
export function Q3Light_SetData(light: TQ3LightObject, data: TQ3LightData): TQ3Status {
  return status(() => lightOf(light).set(unpackLight(data)));
}

/** Gives whether a light is on. */
export function Q3Light_GetState(light: TQ3LightObject, isOn: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(isOn, lightOf(light).data.isOn));
}

/** Sets whether a light is on. */
export function Q3Light_SetState(light: TQ3LightObject, isOn: TQ3Boolean): TQ3Status {
  return status(() => lightOf(light).set({ isOn: truth(isOn, 'isOn') }));
}

/** Gives the factor on a light's colour. */
export function Q3Light_GetBrightness(light: TQ3LightObject, brightness: Ref<number>): TQ3Status {
  return status(() => put(brightness, lightOf(light).data.brightness));
}

/** Sets the factor on a light's colour. */
export function Q3Light_SetBrightness(light: TQ3LightObject, brightness: number): TQ3Status {
  return status(() => lightOf(light).set({ brightness: need(brightness, 'brightness') }));
}

/** Gives a light's colour. */
export function Q3Light_GetColor(light: TQ3LightObject, color: Out<TQ3ColorRGB>): TQ3Status {
  return status(() => fill(color, lightOf(light).getData().color));
}

/** Sets a light's colour. */
export function Q3Light_SetColor(light: TQ3LightObject, color: TQ3ColorRGB): TQ3Status {
  return status(() => lightOf(light).set({ color: need(color, 'color') }));
}

/** Makes light that comes from everywhere. */
export function Q3AmbientLight_New(data: TQ3LightData): AmbientLight | null {
  return create(() => new AmbientLight(unpackLight(data)));
}

/** Gives all of an ambient light's data. */
export function Q3AmbientLight_GetData(light: TQ3LightObject, data: Out<TQ3LightData>): TQ3Status {
  return status(() => fill(data, lightStruct(handle(light, AmbientLight).getData())));
}

/** Sets all of an ambient light's data. */
export function Q3AmbientLight_SetData(light: TQ3LightObject, data: TQ3LightData): TQ3Status {
  return status(() => handle(light, AmbientLight).set(unpackLight(data)));
}

/** Makes parallel light, like the sun's. */
export function Q3DirectionalLight_New(data: TQ3DirectionalLightData): DirectionalLight | null {
  return create(() => new DirectionalLight(unpackDirectional(data)));
}

/** Gives all of a directional light's data. */
export function Q3DirectionalLight_GetData(light: TQ3LightObject, data: Out<TQ3DirectionalLightData>): TQ3Status {
  return status(() => fill(data, directionalStruct(handle(light, DirectionalLight).getData())));
}

/** Sets all of a directional light's data. */
export function Q3DirectionalLight_SetData(light: TQ3LightObject, data: TQ3DirectionalLightData): TQ3Status {
  return status(() => handle(light, DirectionalLight).set(unpackDirectional(data)));
}

/** Gives whether a directional light casts shadows, which no renderer draws. */
export function Q3DirectionalLight_GetCastShadowsState(
  light: TQ3LightObject,
  castsShadows: Ref<TQ3Boolean>,
): TQ3Status {
  return status(() => put(castsShadows, handle(light, DirectionalLight).data.castsShadows));
}

/** Sets whether a directional light casts shadows, which no renderer draws. */
export function Q3DirectionalLight_SetCastShadowsState(light: TQ3LightObject, castsShadows: TQ3Boolean): TQ3Status {
  return status(() => handle(light, DirectionalLight).set({ castsShadows: truth(castsShadows, 'castsShadows') }));
}

/** Gives the way that a directional light travels. */
export function Q3DirectionalLight_GetDirection(light: TQ3LightObject, direction: Out<TQ3Vector3D>): TQ3Status {
  return status(() => fill(direction, handle(light, DirectionalLight).getData().direction));
}

/** Sets the way that a directional light travels. */
export function Q3DirectionalLight_SetDirection(light: TQ3LightObject, direction: TQ3Vector3D): TQ3Status {
  return status(() => handle(light, DirectionalLight).set({ direction: directionOf(direction) }));
}

/** Makes a light that shines from a point in all directions. */
export function Q3PointLight_New(data: TQ3PointLightData): PointLight | null {
  return create(() => new PointLight(unpackPoint(data)));
}

/** Gives all of a point light's data. */
export function Q3PointLight_GetData(light: TQ3LightObject, data: Out<TQ3PointLightData>): TQ3Status {
  return status(() => fill(data, pointStruct(handle(light, PointLight).getData())));
}

/** Sets all of a point light's data. */
export function Q3PointLight_SetData(light: TQ3LightObject, data: TQ3PointLightData): TQ3Status {
  return status(() => handle(light, PointLight).set(unpackPoint(data)));
}

/** Gives whether a point light casts shadows, which no renderer draws. */
export function Q3PointLight_GetCastShadowsState(light: TQ3LightObject, castsShadows: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(castsShadows, handle(light, PointLight).data.castsShadows));
}

/** Sets whether a point light casts shadows, which no renderer draws. */
export function Q3PointLight_SetCastShadowsState(light: TQ3LightObject, castsShadows: TQ3Boolean): TQ3Status {
  return status(() => handle(light, PointLight).set({ castsShadows: truth(castsShadows, 'castsShadows') }));
}

/** Gives how a point light weakens with distance. */
export function Q3PointLight_GetAttenuation(light: TQ3LightObject, attenuation: Ref<TQ3AttenuationType>): TQ3Status {
  return status(() => put(attenuation, ATTENUATIONS.indexOf(handle(light, PointLight).data.attenuation)));
}

/** Sets how a point light weakens with distance. */
export function Q3PointLight_SetAttenuation(light: TQ3LightObject, attenuation: TQ3AttenuationType): TQ3Status {
  return status(() => handle(light, PointLight).set({ attenuation: choice(ATTENUATIONS, attenuation, 'attenuation') }));
}

/** Gives where a point light is, in world space. */
export function Q3PointLight_GetLocation(light: TQ3LightObject, location: Out<TQ3Point3D>): TQ3Status {
  return status(() => fill(location, handle(light, PointLight).getData().location));
}

/** Sets where a point light is, in world space. */
export function Q3PointLight_SetLocation(light: TQ3LightObject, location: TQ3Point3D): TQ3Status {
  return status(() => handle(light, PointLight).set({ location: need(location, 'location') }));
}

/** Makes a light that shines from a point in a cone. */
export function Q3SpotLight_New(data: TQ3SpotLightData): SpotLight | null {
  return create(() => new SpotLight(unpackSpot(data)));
}

/** Gives all of a spot light's data. */
export function Q3SpotLight_GetData(light: TQ3LightObject, data: Out<TQ3SpotLightData>): TQ3Status {
  return status(() => fill(data, spotStruct(handle(light, SpotLight).getData())));
}

/** Sets all of a spot light's data. */
export function Q3SpotLight_SetData(light: TQ3LightObject, data: TQ3SpotLightData): TQ3Status {
  return status(() => handle(light, SpotLight).set(unpackSpot(data)));
}

/** Gives whether a spot light casts shadows, which no renderer draws. */
export function Q3SpotLight_GetCastShadowsState(light: TQ3LightObject, castsShadows: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(castsShadows, handle(light, SpotLight).data.castsShadows));
}

/** Sets whether a spot light casts shadows, which no renderer draws. */
export function Q3SpotLight_SetCastShadowsState(light: TQ3LightObject, castsShadows: TQ3Boolean): TQ3Status {
  return status(() => handle(light, SpotLight).set({ castsShadows: truth(castsShadows, 'castsShadows') }));
}

/** Gives the way that a spot light points. */
export function Q3SpotLight_GetDirection(light: TQ3LightObject, direction: Out<TQ3Vector3D>): TQ3Status {
  return status(() => fill(direction, handle(light, SpotLight).getData().direction));
}

/** Sets the way that a spot light points. */
export function Q3SpotLight_SetDirection(light: TQ3LightObject, direction: TQ3Vector3D): TQ3Status {
  return status(() => handle(light, SpotLight).set({ direction: directionOf(direction) }));
}

/** Gives how a spot light weakens with distance. */
export function Q3SpotLight_GetAttenuation(light: TQ3LightObject, attenuation: Ref<TQ3AttenuationType>): TQ3Status {
  return status(() => put(attenuation, ATTENUATIONS.indexOf(handle(light, SpotLight).data.attenuation)));
}

/** Sets how a spot light weakens with distance. */
export function Q3SpotLight_SetAttenuation(light: TQ3LightObject, attenuation: TQ3AttenuationType): TQ3Status {
  return status(() => handle(light, SpotLight).set({ attenuation: choice(ATTENUATIONS, attenuation, 'attenuation') }));
}

/** Gives where a spot light is, in world space. */
export function Q3SpotLight_GetLocation(light: TQ3LightObject, location: Out<TQ3Point3D>): TQ3Status {
  return status(() => fill(location, handle(light, SpotLight).getData().location));
}

/** Sets where a spot light is, in world space. */
export function Q3SpotLight_SetLocation(light: TQ3LightObject, location: TQ3Point3D): TQ3Status {
  return status(() => handle(light, SpotLight).set({ location: need(location, 'location') }));
}

/** Gives the angle from a spot's axis within which it has full strength. */
export function Q3SpotLight_GetHotAngle(light: TQ3LightObject, hotAngle: Ref<number>): TQ3Status {
  return status(() => put(hotAngle, handle(light, SpotLight).data.hotAngle));
}

/** Sets the angle from a spot's axis within which it has full strength. The outer angle grows to hold it. */
export function Q3SpotLight_SetHotAngle(light: TQ3LightObject, hotAngle: number): TQ3Status {
  return status(() => setAngle(handle(light, SpotLight), { hotAngle: need(hotAngle, 'hotAngle') }));
}

/** Gives the angle from a spot's axis beyond which it is dark. */
export function Q3SpotLight_GetOuterAngle(light: TQ3LightObject, outerAngle: Ref<number>): TQ3Status {
  return status(() => put(outerAngle, handle(light, SpotLight).data.outerAngle));
}

/** Sets the angle from a spot's axis beyond which it is dark. The hot angle shrinks to fit it. */
export function Q3SpotLight_SetOuterAngle(light: TQ3LightObject, outerAngle: number): TQ3Status {
  return status(() => setAngle(handle(light, SpotLight), { outerAngle: need(outerAngle, 'outerAngle') }));
}

/** Gives how a spot fades between its two angles. */
export function Q3SpotLight_GetFallOff(light: TQ3LightObject, fallOff: Ref<TQ3FallOffType>): TQ3Status {
  return status(() => put(fallOff, FALL_OFFS.indexOf(handle(light, SpotLight).data.fallOff)));
}

/** Sets how a spot fades between its two angles. */
export function Q3SpotLight_SetFallOff(light: TQ3LightObject, fallOff: TQ3FallOffType): TQ3Status {
  return status(() => handle(light, SpotLight).set({ fallOff: choice(FALL_OFFS, fallOff, 'fallOff') }));
}
