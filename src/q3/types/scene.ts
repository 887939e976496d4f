/** The data of lights, styles and transforms. */
import type { TQ3ColorARGB, TQ3ColorRGB, TQ3Point3D, TQ3Vector3D } from './math.js';
import type {
  TQ3AntiAliasMode,
  TQ3AttenuationType,
  TQ3Axis,
  TQ3Boolean,
  TQ3FallOffType,
  TQ3FogMode,
  TQ3SubdivisionMethod,
  TQ3Switch,
} from './scalars.js';

/** The fields that all lights share. */
export interface TQ3LightData {
  isOn: TQ3Boolean;
  brightness: number;
  color: TQ3ColorRGB;
}

/** A directional light. `direction` is the direction in which its rays travel. */
export interface TQ3DirectionalLightData {
  lightData: TQ3LightData;
  castsShadows: TQ3Boolean;
  direction: TQ3Vector3D;
}

/** Light from a point, in all directions. */
export interface TQ3PointLightData {
  lightData: TQ3LightData;
  castsShadows: TQ3Boolean;
  attenuation: TQ3AttenuationType;
  location: TQ3Point3D;
}

/** Light from a point, in a cone whose angles are measured from its axis. */
export interface TQ3SpotLightData {
  lightData: TQ3LightData;
  castsShadows: TQ3Boolean;
  attenuation: TQ3AttenuationType;
  location: TQ3Point3D;
  direction: TQ3Vector3D;
  hotAngle: number;
  outerAngle: number;
  fallOff: TQ3FallOffType;
}

/** How finely curved shapes are drawn. */
export interface TQ3SubdivisionStyleData {
  method: TQ3SubdivisionMethod;
  c1: number;
  c2: number;
}

/** The anti-aliasing state, mode and quality. The quality runs from 0 to 1. */
export interface TQ3AntiAliasStyleData {
  state: TQ3Switch;
  mode: TQ3AntiAliasMode;
  quality: number;
}

/** How colours fade with distance. */
export interface TQ3FogStyleData {
  state: TQ3Switch;
  mode: TQ3FogMode;
  fogStart: number;
  fogEnd: number;
  density: number;
  color: TQ3ColorARGB;
}

/** A rotation about a coordinate axis. */
export interface TQ3RotateTransformData {
  axis: TQ3Axis;
  radians: number;
}

/** A rotation about a line through a point, parallel to a coordinate axis. */
export interface TQ3RotateAboutPointTransformData {
  axis: TQ3Axis;
  radians: number;
  about: TQ3Point3D;
}

/** A rotation about an arbitrary axis. */
export interface TQ3RotateAboutAxisTransformData {
  origin: TQ3Point3D;
  orientation: TQ3Vector3D;
  radians: number;
}
