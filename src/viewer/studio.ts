/** How to light and face a model of which nothing is known. */
import type { BoundingBox, Vector3D } from '../base/types.js';
import { subtract, vector } from '../math/vector.js';
import { AmbientLight, DirectionalLight, type AnyLight } from '../scene/shading/lights.js';

/** A model whose depth is less than this share of its width and height is seen almost face on. */
const FLAT = 0.1;

/** From the front, the right and above; but a flat model shows its face, and a thin one its length. */
export function sideFor({ min, max }: BoundingBox): Vector3D {
  const { x, y, z } = subtract(max, min);
  if (z <= FLAT * Math.min(x, y)) return vector(0.25, 0.2, 1);
  if (x <= FLAT * Math.min(y, z)) return vector(1, 0.2, 0.25);
  if (y <= FLAT * Math.min(x, z)) return vector(0.3, 1, 0.7);
  return z > 1.5 * x ? vector(1, 0.5, 0.7) : vector(0.65, 0.5, 1);
}

/** Brighter than a view's own, for the dark textures of old games. They turn with the camera. */
export function studioLights(): AnyLight[] {
  const shining = (brightness: number, x: number, y: number, z: number): DirectionalLight =>
    new DirectionalLight({ brightness, direction: vector(x, y, z), followsCamera: true });
  return [new AmbientLight({ brightness: 0.36 }), shining(0.66, 0.4, -0.55, -0.73), shining(0.32, -0.6, 0.35, -0.72)];
}
