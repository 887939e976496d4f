/** Converts cameras and lights, which are placed in world coordinates, to root nodes. */
import type { GLTF } from '@gltf-transform/core';
import { mat4, quat } from 'gl-matrix';
import type { Point3D, Vector3D } from '../../base/types.js';
import { invert, transformPoint, transformVector } from '../../math/matrix.js';
import { distance, normalize } from '../../math/vector.js';
import { Camera, type AnyCamera } from '../../scene/cameras.js';
import { NonDrawable } from '../../scene/file-objects/non-drawable.js';
import { ViewHints } from '../../scene/file-objects/view-hints.js';
import { LightGroup } from '../../scene/groups/list-groups.js';
import type { SharedObject } from '../../scene/object.js';
import {
  AmbientLight,
  ATTENUATIONS,
  DirectionalLight,
  Light,
  SpotLight,
  type AnyLight,
} from '../../scene/shading/lights.js';
import { toLinear } from './materials.js';
import type { Omissions } from './omissions.js';

export const PUNCTUAL_LIGHTS = 'KHR_lights_punctual';

/** glTF requires a spot light's inner angle to be less than its outer angle. This is the least gap, as a fraction. */
const MIN_PENUMBRA = 1e-4;

/** The JSON of the cameras and lights of an export. */
export interface ViewingJSON {
  readonly nodes: GLTF.INode[];
  readonly cameras: GLTF.ICamera[];
  /** The definitions of the {@link PUNCTUAL_LIGHTS} extension. */
  readonly lights: object[];
}

/** Returns the cameras and lights that an object is or holds, or `null` if it is of another class. */
export function camerasAndLightsOf(object: SharedObject): SharedObject[] | null {
  if (object instanceof NonDrawable) return camerasAndLightsOf(object.object);
  if (object instanceof Camera || object instanceof Light) return [object];
  if (object instanceof LightGroup) return [...object];
  if (!(object instanceof ViewHints)) return null;
  const { camera, lights } = object.data;
  return [...(camera ? [camera] : []), ...(lights ?? [])];
}

const toArray = ({ x, y, z }: Point3D): [number, number, number] => [x, y, z];

/** Returns the rotation that turns −z, along which a glTF light shines, to a direction. */
function rotationTo(direction: Vector3D): number[] {
  return Array.from(quat.rotationTo([0, 0, 0, 1], [0, 0, -1], toArray(normalize(direction))));
}

function cameraJSON(
  camera: AnyCamera,
  metersPerUnit: number,
  omissions: Omissions,
): { definition: GLTF.ICamera; node: GLTF.INode } {
  const { hither, yon } = camera.data.range;
  const toWorld = invert(camera.getWorldToView()) as Float64Array;
  const rotation = Array.from(quat.normalize([0, 0, 0, 1], mat4.getRotation([0, 0, 0, 1], toWorld)));
  const projection = camera.getViewToFrustum();
  const [halfWidth, halfHeight] = [1 / Math.abs(projection[0]), 1 / Math.abs(projection[5])];
  if (projection[11] === 0) {
    // The node moves to the middle of the image, and back if hither is behind it, since glTF allows neither.
    const shift = { x: -projection[12] / projection[0], y: -projection[13] / projection[5], z: Math.max(-hither, 0) };
    const orthographic = {
      xmag: metersPerUnit * halfWidth,
      ymag: metersPerUnit * halfHeight,
      znear: metersPerUnit * (hither + shift.z),
      zfar: Math.min(metersPerUnit * (yon + shift.z), 2 ** 127),
    };
    return {
      definition: { type: 'orthographic', orthographic },
      node: { rotation, translation: toArray(transformPoint(shift, toWorld)) },
    };
  }
  if (projection[8] !== 0 || projection[9] !== 0)
    omissions.report('the format has no off-centre cameras; they are centred');
  const followsPane = 'aspectRatioXToY' in camera.data && camera.data.aspectRatioXToY === null;
  const perspective = {
    yfov: 2 * Math.atan(halfHeight),
    aspectRatio: followsPane ? undefined : halfWidth / halfHeight,
    znear: metersPerUnit * hither,
    zfar: Number.isFinite(yon) ? metersPerUnit * yon : undefined,
  };
  return {
    definition: { type: 'perspective', perspective },
    node: { rotation, translation: toArray(camera.data.placement.cameraLocation) },
  };
}

/**
 * glTF divides a diffuse colour by π, so a brightness of 1 is π lux. Its lights always obey the inverse square law, so
 * one that does not is given the intensity that lights the `focus` as before.
 */
function lightJSON(
  light: Exclude<AnyLight, AmbientLight>,
  focus: Point3D,
  metersPerUnit: number,
  camera: AnyCamera | undefined,
): { definition: object; node: GLTF.INode } {
  const {
    color: { r, g, b },
    brightness,
  } = light.data;
  const color = [r, g, b].map(toLinear);
  if (light instanceof DirectionalLight) {
    const { direction, followsCamera } = light.data;
    const toWorld = followsCamera && camera ? invert(camera.getWorldToView()) : null;
    const rotation = rotationTo(toWorld ? transformVector(direction, toWorld) : direction);
    return { definition: { type: 'directional', color, intensity: Math.PI * brightness }, node: { rotation } };
  }
  const { location, attenuation } = light.data;
  const intensity =
    Math.PI *
    brightness *
    metersPerUnit ** 2 *
    (distance(location, focus) || 1) ** (2 - ATTENUATIONS.indexOf(attenuation));
  const translation = toArray(location);
  if (!(light instanceof SpotLight)) return { definition: { type: 'point', color, intensity }, node: { translation } };
  const { direction, hotAngle, outerAngle, fallOff } = light.data;
  const outerConeAngle = Math.min(Math.max(outerAngle, MIN_PENUMBRA), Math.PI / 2);
  const innerConeAngle = Math.min(fallOff === 'none' ? outerAngle : hotAngle, (1 - MIN_PENUMBRA) * outerConeAngle);
  return {
    definition: { type: 'spot', color, intensity, spot: { innerConeAngle, outerConeAngle } },
    node: { translation, rotation: rotationTo(direction) },
  };
}

/** Converts cameras and lights. `focus` is the middle of the scene. Their own numbers ignore a node's scale, so are in metres. */
export function viewingJSON(
  objects: Iterable<SharedObject>,
  focus: Point3D,
  metersPerUnit: number,
  omissions: Omissions,
): ViewingJSON {
  const json: ViewingJSON = { nodes: [], cameras: [], lights: [] };
  const all = [...objects] as (AnyCamera | AnyLight)[];
  const firstCamera = all.find((object): object is AnyCamera => object instanceof Camera);
  for (const object of all) {
    const name = object.name ?? undefined;
    if (object instanceof Camera) {
      const { definition, node } = cameraJSON(object, metersPerUnit, omissions);
      json.nodes.push({ name, ...node, camera: json.cameras.push({ name, ...definition }) - 1 });
    } else if (!object.data.isOn)
      omissions.report('the format cannot switch a light off; those that are off are left out');
    else if (object instanceof AmbientLight) omissions.report('the format has no ambient light; it is left out');
    else {
      const { definition, node } = lightJSON(object, focus, metersPerUnit, firstCamera);
      const light = json.lights.push({ name, ...definition }) - 1;
      json.nodes.push({ name, ...node, extensions: { [PUNCTUAL_LIGHTS]: { light } } });
    }
  }
  return json;
}
