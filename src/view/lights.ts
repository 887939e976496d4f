/** Converts a view's lights to the form that a draw list has. */
import { transformPoint, transformVector } from '../math/matrix.js';
import type { ColorRGB, Matrix4 } from '../base/types.js';
import { normalize, vector } from '../math/vector.js';
import { warn } from '../base/warnings.js';
import type { Group } from '../scene/groups/group.js';
import {
  AmbientLight,
  ATTENUATIONS,
  DirectionalLight,
  FALL_OFFS,
  PointLight,
  SpotLight,
  type AnyLight,
} from '../scene/shading/lights.js';
import { MAX_LIGHTS, type DrawLight, type DrawList } from './draw-list.js';

function intensityOf({ data: { color, brightness } }: AnyLight): ColorRGB {
  return { r: color.r * brightness, g: color.g * brightness, b: color.b * brightness };
}

function directionalLightInView(light: DirectionalLight, worldToView: Matrix4): DrawLight {
  const { direction, followsCamera, castsShadows } = light.data;
  return {
    color: intensityOf(light),
    location: null,
    direction: normalize(followsCamera ? direction : transformVector(direction, worldToView)),
    attenuation: 0,
    castsShadows,
    cone: null,
  };
}

function pointLightInView(light: PointLight | SpotLight, worldToView: Matrix4): DrawLight {
  const { location, attenuation, castsShadows } = light.data;
  return {
    color: intensityOf(light),
    location: transformPoint(location, worldToView),
    direction: vector(0, 0, -1),
    attenuation: ATTENUATIONS.indexOf(attenuation),
    castsShadows,
    cone: null,
  };
}

function spotLightInView(light: SpotLight, worldToView: Matrix4): DrawLight {
  const { direction, hotAngle, outerAngle, fallOff } = light.data;
  return {
    ...pointLightInView(light, worldToView),
    direction: normalize(transformVector(direction, worldToView)),
    cone: { hotAngle, outerAngle, fallOff: FALL_OFFS.indexOf(fallOff) },
  };
}

/** Sums the ambient lights that are on, and transforms the other lights that are on to view space. */
export function lightsInView(
  group: Group | null,
  worldToView: Matrix4,
  drawsShadows: boolean,
): Pick<DrawList, 'ambient' | 'lights'> {
  const ambient = { r: 0, g: 0, b: 0 };
  const lights: DrawLight[] = [];
  for (const light of group ?? []) {
    if (light instanceof AmbientLight && light.data.isOn) {
      const { r, g, b } = intensityOf(light);
      ambient.r += r;
      ambient.g += g;
      ambient.b += b;
    }
    if (light instanceof DirectionalLight && light.data.isOn) lights.push(directionalLightInView(light, worldToView));
    if (light instanceof PointLight && light.data.isOn) lights.push(pointLightInView(light, worldToView));
    if (light instanceof SpotLight && light.data.isOn) lights.push(spotLightInView(light, worldToView));
  }
  if (lights.length > MAX_LIGHTS) {
    warn('too-many-lights', 'View', `${lights.length} lights are on; only the first ${MAX_LIGHTS} shine`);
    lights.length = MAX_LIGHTS;
  }
  return { ambient, lights: drawsShadows ? lights : lights.map((light) => ({ ...light, castsShadows: false })) };
}
