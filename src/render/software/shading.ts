/**
 * The lighting and fog of the software renderer. `webgl/shaders/` has the same formulas in GLSL.
 * The highlight follows Phong, "Illumination for Computer Generated Pictures" (1975).
 */
import type { FloatArray } from '../../base/types.js';
import { clamp, saturate } from '../../math/scalar.js';
import { FALL_OFFS } from '../../scene/shading/lights.js';
import type { DrawLight, Material } from '../../view/draw-list.js';
import type { RenderTarget } from './render-target.js';
import type { ShadowFilter } from './shadow-filter.js';
import { COLOR, NORMAL, POSITION, SPECULAR } from './varyings.js';

/** The fraction of a spot light's intensity in a direction, given the cosine of its angle from the spot's axis. */
function spotFactor({ hotAngle, outerAngle, fallOff }: NonNullable<DrawLight['cone']>, cosine: number): number {
  const angle = Math.acos(clamp(cosine, -1, 1));
  if (angle > outerAngle) return 0;
  if (angle <= hotAngle) return 1;
  const t = (angle - hotAngle) / (outerAngle - hotAngle);
  switch (FALL_OFFS[fallOff]) {
    case 'none':
      return 1;
    case 'linear':
      return 1 - t;
    case 'exponential':
      return (10 ** (1 - t) - 1) / 9;
    case 'cosine':
      return Math.cos((Math.PI * t) / 2);
  }
}

/**
 * Lights a vertex or a fragment as if it were at the view-space point at `offset` in `positions`. Its colour is
 * multiplied by the ambient and diffuse light, and its normal is overwritten with the specular colour.
 */
export function applyLighting(
  target: RenderTarget,
  material: Material,
  varyings: Float64Array,
  positions: FloatArray,
  offset: number,
  shadows: ShadowFilter | null,
): void {
  const x = positions[offset];
  const y = positions[offset + 1];
  const z = positions[offset + 2];
  // As in the usual notation, n is the normal, v points to the eye and l points to the light. All are unit vectors.
  let nx = varyings[NORMAL];
  let ny = varyings[NORMAL + 1];
  let nz = varyings[NORMAL + 2];
  varyings[SPECULAR] = varyings[SPECULAR + 1] = varyings[SPECULAR + 2] = 0;
  if (material.illumination === 'null') return;
  const normalScale = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
  nx *= normalScale;
  ny *= normalScale;
  nz *= normalScale;
  shadows?.setNormal(nx, ny, nz);
  const eyeScale = target.isPerspective ? -1 / (Math.sqrt(x * x + y * y + z * z) || 1) : 0;
  const vx = x * eyeScale;
  const vy = y * eyeScale;
  const vz = target.isPerspective ? z * eyeScale : 1;

  const { ambient, lights } = target.list;
  const { ambientCoefficient, specularColor, specularControl } = material;
  let r = ambient.r * ambientCoefficient;
  let g = ambient.g * ambientCoefficient;
  let b = ambient.b * ambientCoefficient;
  for (let i = 0; i < lights.length; i++) {
    const { color, location, direction, attenuation, cone, castsShadows } = lights[i];
    let lx = location ? location.x - x : -direction.x;
    let ly = location ? location.y - y : -direction.y;
    let lz = location ? location.z - z : -direction.z;
    let intensity = 1;
    if (location) {
      const inverseDistance = 1 / (Math.sqrt(lx * lx + ly * ly + lz * lz) || 1);
      lx *= inverseDistance;
      ly *= inverseDistance;
      lz *= inverseDistance;
      if (attenuation === 1) intensity = inverseDistance;
      else if (attenuation === 2) intensity = inverseDistance * inverseDistance;
      if (cone) intensity *= spotFactor(cone, -(lx * direction.x + ly * direction.y + lz * direction.z));
    }
    const nDotL = nx * lx + ny * ly + nz * lz;
    if (nDotL <= 0 || intensity === 0) continue;
    if (shadows && castsShadows) intensity *= shadows.visibility(i, varyings);
    r += color.r * intensity * nDotL;
    g += color.g * intensity * nDotL;
    b += color.b * intensity * nDotL;
    if (material.illumination !== 'phong') continue;
    const rDotV = 2 * nDotL * (nx * vx + ny * vy + nz * vz) - (lx * vx + ly * vy + lz * vz);
    if (rDotV <= 0) continue;
    const specular = intensity * rDotV ** specularControl;
    varyings[SPECULAR] += color.r * specular * specularColor.r;
    varyings[SPECULAR + 1] += color.g * specular * specularColor.g;
    varyings[SPECULAR + 2] += color.b * specular * specularColor.b;
  }
  varyings[COLOR] *= r;
  varyings[COLOR + 1] *= g;
  varyings[COLOR + 2] *= b;
}

/**
 * Clamps `color` to the interval from 0 to 1 and applies the fog at a fragment. It returns the opacity to blend with.
 * `alpha` fog uses the fragment's opacity as its fog factor, and so leaves the fragment opaque.
 */
export function applyFog(target: RenderTarget, { fog }: Material, fragment: Float64Array, color: Float64Array): number {
  const opacity = saturate(fragment[COLOR + 3]);
  for (let k = 0; k < 3; k++) color[k] = saturate(color[k]);
  if (!fog) return opacity;
  const z = fragment[POSITION + 2];
  const distance = target.isPerspective ? Math.sqrt(fragment[POSITION] ** 2 + fragment[POSITION + 1] ** 2 + z * z) : -z;
  // The fog factor is the fraction of the fragment's own colour that remains.
  let factor = opacity;
  if (fog.mode === 'linear') factor = (fog.end - distance) / (fog.end - fog.start);
  else if (fog.mode === 'exponential') factor = Math.exp(-fog.density * distance);
  else if (fog.mode === 'exponentialSquared') factor = Math.exp(-((fog.density * distance) ** 2));
  factor = saturate(factor);
  color[0] = factor * color[0] + (1 - factor) * saturate(fog.color.r);
  color[1] = factor * color[1] + (1 - factor) * saturate(fog.color.g);
  color[2] = factor * color[2] + (1 - factor) * saturate(fog.color.b);
  return fog.mode === 'alpha' ? 1 : opacity;
}
