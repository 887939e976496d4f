/** The default viewing direction and lights for a model that comes with neither. */
import type { BoundingBox, Vector3D } from '../base/types.js';
import { subtract, vector } from '../math/vector.js';
import { AmbientLight, DirectionalLight, type AnyLight } from '../scene/shading/lights.js';

/**
 * A model counts as flat if one side of its box is at most this fraction of the other two. A larger value shows more
 * models face on, which hides their depth.
 */
const FLAT_RATIO = 0.1;

/** A model that is this many times as deep as it is wide is seen from the side, which shows its length. */
const ELONGATED_RATIO = 1.5;

/**
 * Returns the direction from a model to the camera. The camera is usually in front, to the right and above. A flat
 * model is seen almost face on, and an elongated one from the side.
 */
export function sideFor({ min, max }: BoundingBox): Vector3D {
  const { x, y, z } = subtract(max, min);
  if (z <= FLAT_RATIO * Math.min(x, y)) return vector(0.25, 0.2, 1);
  if (x <= FLAT_RATIO * Math.min(y, z)) return vector(1, 0.2, 0.25);
  if (y <= FLAT_RATIO * Math.min(x, z)) return vector(0.3, 1, 0.7);
  return z > ELONGATED_RATIO * x ? vector(1, 0.5, 0.7) : vector(0.65, 0.5, 1);
}

/** Returns lights that follow the camera. They are brighter than a view's defaults, to suit old, dark textures. */
export function studioLights(): AnyLight[] {
  const directional = (brightness: number, x: number, y: number, z: number): DirectionalLight =>
    new DirectionalLight({ brightness, direction: vector(x, y, z), followsCamera: true });
  return [
    new AmbientLight({ brightness: 0.36 }),
    directional(0.66, 0.4, -0.55, -0.73),
    directional(0.32, -0.6, 0.35, -0.72),
  ];
}
