/** What a view starts with, unless it is bare: enough to show any shape well. */
import { vector } from '../math/vector.js';
import type { Attributes } from '../scene/shading/attributes.js';
import { AmbientLight, DirectionalLight } from '../scene/shading/lights.js';
import { LightGroup } from '../scene/groups/list-groups.js';
import { DEFAULT_SETTINGS, type Settings } from '../scene/styles/settings.js';

const grey = (level: number): { r: number; g: number; b: number } => ({ r: level, g: level, b: level });

export function litSettings(): Settings {
  return { ...DEFAULT_SETTINGS, illumination: 'phong', interpolation: 'pixel', backfacing: 'flip' };
}

export function defaultAttributes(isBare: boolean): Attributes {
  const { ambientCoefficient, specularColor, specularControl, highlightState } = DEFAULT_SETTINGS;
  const common = { ambientCoefficient, transparencyColor: grey(1), highlightState };
  return isBare
    ? { ...common, diffuseColor: grey(1), specularColor, specularControl }
    : { ...common, diffuseColor: grey(0.85), specularColor: grey(0.25), specularControl: 40 };
}

/** A key light over the viewer's left shoulder and a fill from the lower right, which both turn with the camera. */
export function defaultLights(): LightGroup {
  return new LightGroup([
    new AmbientLight({ brightness: 0.22 }),
    new DirectionalLight({ direction: vector(0.45, -0.6, -0.66), brightness: 0.75, followsCamera: true }),
    new DirectionalLight({ direction: vector(-0.75, 0.25, -0.6), brightness: 0.25, followsCamera: true }),
  ]);
}
