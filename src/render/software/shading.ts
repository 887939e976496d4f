/** The lighting, fog and texture formulas. `webgl/shaders.ts` has the same ones in GLSL. */
import { saturate } from '../../math/scalar.js';
import type { TextureBinding } from '../../scene/shading/shaders.js';
import type { DrawLight, Material } from '../../view/draw-list.js';
import { addSample, mipmapsOf } from '../shared/mipmaps.js';
import type { Target } from './target.js';

/** Where the values of a vertex or a fragment are, after its four projected coordinates. */
export const POSITION = 4;
export const COLOR = 7;
export const UV = 11;
export const NORMAL = 13;
/** Once the point is lit, its highlight takes the place of its normal. */
export const SPECULAR = NORMAL;
export const POINT_SIZE = 16;

function spotFactor({ hotAngle, outerAngle, fallOff }: NonNullable<DrawLight['cone']>, cosine: number): number {
  const angle = Math.acos(cosine > -1 ? Math.min(cosine, 1) : -1);
  if (angle > outerAngle) return 0;
  if (angle <= hotAngle || fallOff === 0) return 1;
  const t = (angle - hotAngle) / (outerAngle - hotAngle);
  return fallOff === 1 ? 1 - t : fallOff === 2 ? (10 ** (1 - t) - 1) / 9 : Math.cos((Math.PI * t) / 2);
}

/** Multiplies a point's colour by the light that reaches (x, y, z), and replaces its normal with its highlight. */
export function light(target: Target, material: Material, point: Float64Array, x: number, y: number, z: number): void {
  let nx = point[NORMAL];
  let ny = point[NORMAL + 1];
  let nz = point[NORMAL + 2];
  point[SPECULAR] = point[SPECULAR + 1] = point[SPECULAR + 2] = 0;
  if (material.illumination === 'null') return;
  const unit = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
  nx *= unit;
  ny *= unit;
  nz *= unit;
  const toEye = target.isPerspective ? -1 / (Math.sqrt(x * x + y * y + z * z) || 1) : 0;
  const vx = x * toEye;
  const vy = y * toEye;
  const vz = target.isPerspective ? z * toEye : 1;
  const { ambient, lights } = target.list;
  const { ambientCoefficient, specularColor, specularControl } = material;
  let r = ambient.r * ambientCoefficient;
  let g = ambient.g * ambientCoefficient;
  let b = ambient.b * ambientCoefficient;
  for (let i = 0; i < lights.length; i++) {
    const { color, location, direction, attenuation, cone } = lights[i];
    let lx = location ? location.x - x : -direction.x;
    let ly = location ? location.y - y : -direction.y;
    let lz = location ? location.z - z : -direction.z;
    let strength = 1;
    if (location) {
      const inverse = 1 / (Math.sqrt(lx * lx + ly * ly + lz * lz) || 1);
      lx *= inverse;
      ly *= inverse;
      lz *= inverse;
      strength = attenuation === 0 ? 1 : attenuation === 1 ? inverse : inverse * inverse;
      if (cone) strength *= spotFactor(cone, -(lx * direction.x + ly * direction.y + lz * direction.z));
    }
    const facing = nx * lx + ny * ly + nz * lz;
    if (facing <= 0) continue;
    r += color.r * strength * facing;
    g += color.g * strength * facing;
    b += color.b * strength * facing;
    if (material.illumination !== 'phong') continue;
    const reflected = 2 * facing * (nx * vx + ny * vy + nz * vz) - (lx * vx + ly * vy + lz * vz);
    if (reflected <= 0) continue;
    const shine = strength * reflected ** specularControl;
    point[SPECULAR] += color.r * shine * specularColor.r;
    point[SPECULAR + 1] += color.g * shine * specularColor.g;
    point[SPECULAR + 2] += color.b * shine * specularColor.b;
  }
  point[COLOR] *= r;
  point[COLOR + 1] *= g;
  point[COLOR + 2] *= b;
}

/** Clamps `color` and fogs it as at a point. Returns the point's opacity, which `alpha` fog uses up. */
export function finish(target: Target, { fog }: Material, point: Float64Array, color: Float64Array): number {
  const opacity = saturate(point[COLOR + 3]);
  for (let k = 0; k < 3; k++) color[k] = saturate(color[k]);
  if (!fog) return opacity;
  const z = point[POSITION + 2];
  const distance = target.isPerspective ? Math.sqrt(point[POSITION] ** 2 + point[POSITION + 1] ** 2 + z * z) : -z;
  let kept = opacity;
  if (fog.mode === 'linear') kept = (fog.end - distance) / (fog.end - fog.start);
  else if (fog.mode === 'exponential') kept = Math.exp(-fog.density * distance);
  else if (fog.mode === 'exponentialSquared') kept = Math.exp(-((fog.density * distance) ** 2));
  kept = saturate(kept);
  color[0] = kept * color[0] + (1 - kept) * saturate(fog.color.r);
  color[1] = kept * color[1] + (1 - kept) * saturate(fog.color.g);
  color[2] = kept * color[2] + (1 - kept) * saturate(fog.color.b);
  return fog.mode === 'alpha' ? 1 : opacity;
}

/** The premultiplied texel, from 0 to 1, for a sample that is `footprint` texels wide. It is filtered trilinearly. */
export function sampleTexture(texture: TextureBinding, u: number, v: number, footprint: number, out: number[]): void {
  const { images } = texture;
  const levels = images.useMipmapping && footprint > 1 ? mipmapsOf(images) : null;
  const detail = levels ? Math.min(Math.log2(footprint), levels.length - 1) : 0;
  const level = Math.floor(detail);
  out[0] = out[1] = out[2] = out[3] = 0;
  addSample((levels ?? images.levels)[level], u, 1 - v, texture, (1 + level - detail) / 255, out);
  if (levels && detail > level) addSample(levels[level + 1], u, 1 - v, texture, (detail - level) / 255, out);
}
