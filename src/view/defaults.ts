/** The settings, attributes and lights that a new view starts with, chosen so that any shape is visible at once. */
import { vector } from '../math/vector.js';
import type { Attributes } from '../scene/shading/attributes.js';
import { AmbientLight, DirectionalLight } from '../scene/shading/lights.js';
import { LightGroup } from '../scene/groups/list-groups.js';
import { DEFAULT_SETTINGS, type Settings } from '../scene/styles/settings.js';

const grey = (level: number): { r: number; g: number; b: number } => ({ r: level, g: level, b: level });

/**
 * The initial settings of a view that is not bare: per-pixel Phong shading, with both sides of a face lit, and curved
 * shapes that are right to half a pixel.
 */
export function litSettings(): Settings {
  const subdivision = { method: 'screenTolerance', c1: 0.5, c2: 0.5 } as const;
  return { ...DEFAULT_SETTINGS, subdivision, illumination: 'phong', interpolation: 'pixel', backfacing: 'flip' };
}

/** The initial attributes. A bare view has QuickDraw 3D's white, and any other has a slightly glossy light grey. */
export function defaultAttributes(isBare: boolean): Attributes {
  const { ambientCoefficient, specularColor, specularControl, highlightState } = DEFAULT_SETTINGS;
  const common = { ambientCoefficient, transparencyColor: grey(1), highlightState };
  return isBare
    ? { ...common, diffuseColor: grey(1), specularColor, specularControl }
    : { ...common, diffuseColor: grey(0.85), specularColor: grey(0.25), specularControl: 40 };
}

/**
 * An ambient light, a key light from the upper left and a fill light from the lower right, fixed to the camera. Only the
 * key light casts shadows.
 */
export function defaultLights(): LightGroup {
  return new LightGroup([
    new AmbientLight({ brightness: 0.22 }),
    new DirectionalLight({
      direction: vector(0.45, -0.6, -0.66),
      brightness: 0.75,
      followsCamera: true,
      castsShadows: true,
    }),
    new DirectionalLight({ direction: vector(-0.75, 0.25, -0.6), brightness: 0.25, followsCamera: true }),
  ]);
}
