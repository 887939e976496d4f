/**
 * Draws triangles into shadow maps. It needs no clipping, because its edge functions are homogeneous: Olano and Greer,
 * "Triangle Scan Conversion using 2D Homogeneous Coordinates" (1997).
 */
import type { TextureBinding } from '../../scene/shading/shaders.js';
import type { DrawList } from '../../view/draw-list.js';
import { drawOf, type Draw } from '../shared/draw-mesh.js';
import { allocateVertices, transformInstance, type ViewVertices } from '../shared/instance.js';
import { alphaTextureOf, isCaster, type ShadowLayout, type ShadowMap } from '../shared/shadows/layout.js';
import { TextureSampler, transformUV } from './texture-sampler.js';

/** Each corner has x·w, y·w, its depth and w, and then its opacity, u and v. */
const DEPTH = 2;
const OPACITY = 4;
const UV = 5;

/** Returns the depths of the atlas, row by row. */
export function drawShadowMaps(list: DrawList, layout: ShadowLayout): Float32Array {
  const rasterizer = new CasterRasterizer(layout);
  const draws = [...list.opaque, ...list.translucent].filter(isCaster).map(drawOf);
  const vertices = allocateVertices(draws.reduce((max, { mesh }) => Math.max(max, mesh.positions.length / 3), 0));
  for (const draw of draws) {
    const withoutNormals = { ...draw.mesh, normals: undefined };
    for (let instance = 0; instance < draw.batch.count; instance++) {
      transformInstance(draw.batch, withoutNormals, instance, vertices, 0, list.worldToView);
      for (const map of layout.maps) rasterizer.draw(draw, vertices, map);
    }
  }
  return rasterizer.depths;
}

class CasterRasterizer {
  readonly depths: Float32Array;
  readonly #stride: number;
  readonly #corners = [0, 1, 2].map(() => new Float64Array(UV + 2));
  /** For each corner, A, B and C of the function Ax + By + C, which is proportional to its barycentric coordinate. */
  readonly #edges = new Float64Array(9);
  readonly #sampler = new TextureSampler();
  /** The texture of the current draw, if it has an alpha. */
  #texture: TextureBinding | null = null;

  constructor({ width, height }: ShadowLayout) {
    this.depths = new Float32Array(width * height).fill(1);
    this.#stride = width;
  }

  draw(draw: Draw, { positions, colors }: ViewVertices, map: ShadowMap): void {
    const { uvs, indices } = draw.mesh;
    const m = map.matrix;
    this.#texture = alphaTextureOf(draw);
    for (let i = 0; i < indices.length; i++) {
      const corner = this.#corners[i % 3];
      const vertex = indices[i];
      const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
      for (let k = 0; k < 4; k++) corner[k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
      corner[OPACITY] = colors[4 * vertex + 3] % 2;
      if (this.#texture && uvs) transformUV(this.#texture, uvs, vertex, corner, UV);
      if (i % 3 === 2) this.#rasterize(map);
    }
  }

  #rasterize(map: ShadowMap): void {
    const [a, b, c] = this.#corners;
    if (Math.max(a[DEPTH], b[DEPTH], c[DEPTH]) < 0) return;
    let firstRow = map.y;
    let endRow = map.y + map.height;
    if (Math.min(a[3], b[3], c[3]) > 0) {
      firstRow = Math.max(firstRow, Math.ceil(Math.min(a[1] / a[3], b[1] / b[3], c[1] / c[3]) - 0.5));
      endRow = Math.min(endRow, Math.floor(Math.max(a[1] / a[3], b[1] / b[3], c[1] / c[3]) + 0.5));
    }
    if (firstRow >= endRow || !this.#setUpEdges()) return;
    const { depths } = this;
    const edges = this.#edges;
    const isOpaque = !this.#texture && Math.min(a[OPACITY], b[OPACITY], c[OPACITY]) >= 1;
    for (let y = firstRow; y < endRow; y++) {
      let firstX = map.x;
      let endX = map.x + map.width;
      for (let k = 0; k < 9; k += 3) {
        const constant = edges[k + 1] * (y + 0.5) + edges[k + 2];
        if (edges[k] > 0) firstX = Math.max(firstX, Math.ceil(-constant / edges[k] - 0.5));
        else if (edges[k] < 0) endX = Math.min(endX, Math.floor(-constant / edges[k] + 0.5));
        else if (constant < 0) endX = map.x;
      }
      for (let x = firstX; x < endX; x++) {
        const depth = this.#interpolate(DEPTH, x + 0.5, y + 0.5);
        const texel = y * this.#stride + x;
        if (depth >= 0 && depth < depths[texel] && (isOpaque || this.#covers(x, y))) depths[texel] = depth;
      }
    }
  }

  /** Returns false if the triangle is seen edge on. */
  #setUpEdges(): boolean {
    const corners = this.#corners;
    const edges = this.#edges;
    for (let k = 0; k < 3; k++) {
      const from = corners[(k + 1) % 3];
      const to = corners[(k + 2) % 3];
      edges[3 * k] = from[1] * to[3] - from[3] * to[1];
      edges[3 * k + 1] = from[3] * to[0] - from[0] * to[3];
      edges[3 * k + 2] = from[0] * to[1] - from[1] * to[0];
    }
    const determinant = edges[0] * corners[0][0] + edges[1] * corners[0][1] + edges[2] * corners[0][3];
    if (determinant < 0) for (let k = 0; k < 9; k++) edges[k] = -edges[k];
    return Math.abs(determinant) > 0;
  }

  #interpolate(index: number, x: number, y: number): number {
    const corners = this.#corners;
    const edges = this.#edges;
    const a = edges[0] * x + edges[1] * y + edges[2];
    const b = edges[3] * x + edges[4] * y + edges[5];
    const c = edges[6] * x + edges[7] * y + edges[8];
    return (a * corners[0][index] + b * corners[1][index] + c * corners[2][index]) / (a + b + c);
  }

  /** A translucent caster fills some texels of each 3 × 3 block, which the shadow filter averages exactly. */
  #covers(column: number, row: number): boolean {
    const [x, y] = [column + 0.5, row + 0.5];
    const opacity = this.#interpolate(OPACITY, x, y) * (this.#texture ? this.#alphaAt(this.#texture, x, y) : 1);
    return 9 * opacity >= 3 * ((column + row) % 3) + ((column + 2 * row) % 3) + 0.5;
  }

  #alphaAt(texture: TextureBinding, x: number, y: number): number {
    const sampler = this.#sampler;
    const uv = [this.#interpolate(UV, x, y), this.#interpolate(UV + 1, x, y)];
    for (let k = 0; k < 2; k++) {
      sampler.derivatives[k] = this.#interpolate(UV + k, x + 1, y) - uv[k];
      sampler.derivatives[2 + k] = this.#interpolate(UV + k, x, y + 1) - uv[k];
    }
    sampler.sample(texture, uv[0], uv[1]);
    return texture.images.levels[0].alpha === 'blended'
      ? sampler.texel[3]
      : Number(sampler.passesAlphaTest(texture, x, y, 0));
  }
}
