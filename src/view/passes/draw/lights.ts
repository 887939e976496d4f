import { transformPoint, transformVector } from '../../../math/matrix.js';
import type { Matrix4 } from '../../../base/types.js';
import { normalize, vector } from '../../../math/vector.js';
import { warn } from '../../../base/warnings.js';
import type { Group } from '../../../scene/groups/group.js';
import {
  ATTENUATIONS,
  FALL_OFFS,
  type DirectionalLightData,
  type SpotLightData,
} from '../../../scene/shading/lights.js';
import { MAX_LIGHTS, type DrawLight, type DrawList } from '../../draw-list.js';

/** The data of any light; which fields it has tells its kind. */
type AnyLightData = Required<Pick<SpotLightData, 'isOn' | 'brightness' | 'color'>> &
  Partial<SpotLightData & DirectionalLightData>;

/** The lights that are on, in view space. */
export function lightsInView(group: Group | null, worldToView: Matrix4): Pick<DrawList, 'ambient' | 'lights'> {
  const ambient = { r: 0, g: 0, b: 0 };
  const lights: DrawLight[] = [];
  for (const light of group ?? []) {
    const { data } = light as unknown as { data: AnyLightData };
    if (!data.isOn) continue;
    const { brightness, location, direction, hotAngle = 0, outerAngle = 0, fallOff } = data;
    const color = { r: data.color.r * brightness, g: data.color.g * brightness, b: data.color.b * brightness };
    if (!location && !direction) {
      ambient.r += color.r;
      ambient.g += color.g;
      ambient.b += color.b;
      continue;
    }
    const heading = direction ?? vector(0, 0, -1);
    lights.push({
      color,
      location: location ? transformPoint(location, worldToView) : null,
      direction: normalize(data.followsCamera ? heading : transformVector(heading, worldToView)),
      attenuation: ATTENUATIONS.indexOf(data.attenuation ?? 'none'),
      cone: fallOff ? { hotAngle, outerAngle, fallOff: FALL_OFFS.indexOf(fallOff) } : null,
    });
  }
  if (lights.length > MAX_LIGHTS) {
    warn('too-many-lights', 'View', `${lights.length} lights are on; only the first ${MAX_LIGHTS} shine`);
    lights.length = MAX_LIGHTS;
  }
  return { ambient, lights };
}
