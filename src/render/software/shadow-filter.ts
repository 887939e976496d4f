/** Samples shadow maps on the CPU. `webgl/shaders/shadow-filter.ts` is the same in GLSL, and explains the method. */
import type { Vector3D } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import { cross, dot, normalize, subtract, vector, vectorAt } from '../../math/vector.js';
import type { DrawList } from '../../view/draw-list.js';
import {
  CORNER_SLOPE,
  DEPTH_EPSILON,
  FACET_OFFSET_FACTOR,
  FILTER_MARGIN,
  LIGHT_OFFSET,
  MAX_NORMAL_OFFSET,
  MAX_RECEIVER_SLOPE,
  NORMAL_OFFSET,
  SLOPE_OFFSET,
  type ShadowLayout,
  type ShadowMap,
} from '../shared/shadows/layout.js';
import { drawShadowMaps } from './shadow-casters.js';
import { POSITION } from './varyings.js';

/** The shadow maps of one frame. */
export class ShadowFilter {
  /** The greatest fraction of a light that is blocked at the current fragment. */
  occlusion = 0;
  readonly #layout: ShadowLayout;
  readonly #depths: Float32Array;
  readonly #normal = vector(0.5, 0.5, 0.5);
  #facet: Vector3D = vector(0, 0, 1);
  readonly #gradientX = vector(0.5, 0.5, 0.5);
  readonly #gradientY = vector(0.5, 0.5, 0.5);
  readonly #gradientZ = vector(0.5, 0.5, 0.5);

  constructor(list: DrawList, layout: ShadowLayout) {
    this.#layout = layout;
    this.#depths = drawShadowMaps(list, layout);
  }

  /** Takes the varyings of the corners of the triangle whose fragments follow. */
  setTriangle(corners: readonly Float64Array[]): void {
    const [a, b, c] = corners.map((corner) => vectorAt(corner, POSITION));
    this.#facet = normalize(cross(subtract(b, a), subtract(c, a)));
  }

  /** Starts a fragment, with its unit shading normal. */
  setNormal(x: number, y: number, z: number): void {
    setVector(this.#normal, 1, x, y, z);
    this.occlusion = 0;
  }

  /** Returns the fraction of a light that reaches a fragment, from the first of the light's maps that contains it. */
  visibility(light: number, fragment: Float64Array): number {
    const x = fragment[POSITION];
    const y = fragment[POSITION + 1];
    const z = fragment[POSITION + 2];
    for (const map of this.#layout.maps) {
      if (map.light !== light) continue;
      const m = map.matrix;
      const w = m[3] * x + m[7] * y + m[11] * z + m[15];
      const mapX = (m[0] * x + m[4] * y + m[8] * z + m[12]) / w;
      const mapY = (m[1] * x + m[5] * y + m[9] * z + m[13]) / w;
      const depth = m[2] * x + m[6] * y + m[10] * z + m[14];
      const inside = Math.min(mapX - map.x, map.x + map.width - mapX, mapY - map.y, map.y + map.height - mapY);
      if (!(w > 0 && depth <= 1 && inside > FILTER_MARGIN - 1)) continue;
      const visibility = this.#filter(map, mapX, mapY, depth, w);
      this.occlusion = Math.max(this.occlusion, 1 - visibility);
      return visibility;
    }
    return 1;
  }

  #filter({ matrix: m }: ShadowMap, x: number, y: number, depth: number, w: number): number {
    const gradientX = this.#gradientX;
    const gradientY = this.#gradientY;
    const gradientZ = this.#gradientZ;
    const scale = 1 / Math.sqrt((m[0] - x * m[3]) ** 2 + (m[4] - x * m[7]) ** 2 + (m[8] - x * m[11]) ** 2);
    setVector(gradientX, scale, m[0] - x * m[3], m[4] - x * m[7], m[8] - x * m[11]);
    setVector(gradientY, scale, m[1] - y * m[3], m[5] - y * m[7], m[9] - y * m[11]);
    setVector(gradientZ, scale * w, m[2], m[6], m[10]);
    const sine = Math.sqrt(Math.max(1 - dot(this.#normal, this.#facet) ** 2, 0));
    const offset = Math.min(NORMAL_OFFSET + FACET_OFFSET_FACTOR * sine, MAX_NORMAL_OFFSET);
    x += offset * dot(gradientX, this.#normal);
    y += offset * dot(gradientY, this.#normal);
    depth += offset * dot(gradientZ, this.#normal);

    const alongX = cross(gradientY, this.#facet);
    const alongY = cross(this.#facet, gradientX);
    const determinant = dot(gradientX, alongX) || Infinity;
    const depthPerTexel = Math.sqrt(dot(gradientZ, gradientZ));
    const maxSlope = MAX_RECEIVER_SLOPE * depthPerTexel;
    const slopeX = clamp(dot(gradientZ, alongX) / determinant, -maxSlope, maxSlope);
    const slopeY = clamp(dot(gradientZ, alongY) / determinant, -maxSlope, maxSlope);
    depth -= DEPTH_EPSILON + LIGHT_OFFSET * depthPerTexel + SLOPE_OFFSET * (Math.abs(slopeX) + Math.abs(slopeY));

    const depths = this.#depths;
    const firstColumn = Math.floor(x) - 2;
    const firstRow = Math.floor(y) - 2;
    let blocked = 0;
    for (let row = firstRow; row < firstRow + 5; row++) {
      const offsetY = row + 0.5 - y;
      for (let column = firstColumn; column < firstColumn + 5; column++) {
        const offsetX = column + 0.5 - x;
        const stored = depths[row * this.#layout.width + column];
        if (!(stored < depth + slopeX * offsetX + slopeY * offsetY)) continue;
        const cornerDepth = depth - CORNER_SLOPE * depthPerTexel * Math.sqrt(offsetX * offsetX + offsetY * offsetY);
        if (stored < cornerDepth) blocked += filterWeight(offsetX) * filterWeight(offsetY);
      }
    }
    return 1 - blocked;
  }
}

function filterWeight(offset: number): number {
  const t = Math.min(2.5 - Math.abs(offset), 2);
  return (t < 1 ? t * t : 2 - (2 - t) * (2 - t)) / 6;
}

function setVector(out: Vector3D, scale: number, x: number, y: number, z: number): void {
  out.x = scale * x;
  out.y = scale * y;
  out.z = scale * z;
}
