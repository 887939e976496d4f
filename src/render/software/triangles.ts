/** Clips, rasterizes and shades triangles. */
import type { TextureBinding } from '../../scene/shading/shaders.js';
import type { Material } from '../../view/draw-list.js';
import type { Draw, Vertices } from '../shared/draw-mesh.js';
import { COLOR, finish, light, NORMAL, POINT_SIZE, POSITION, sampleTexture, SPECULAR, UV } from './shading.js';
import type { Target } from './target.js';

/** Corners snap to this many steps in a sample, which makes the edge functions exact. */
const SUBSAMPLES = 256;

const newPoint = (): Float64Array => new Float64Array(POINT_SIZE);

/** Draws the triangles of a pass. */
export class TrianglePainter {
  readonly #target: Target;
  /** See `recessOf`. */
  readonly #recess: number;
  /** The depths that the opaque surfaces will have once they have receded. */
  readonly #receded: Float32Array | null;
  readonly #corners = [newPoint(), newPoint(), newPoint()];
  readonly #fragment = newPoint();
  readonly #color = new Float64Array(3);
  readonly #texel = [0.5, 0.5, 0.5, 0.5];
  /** For each corner, the A, B and C of the function Ax + By + C that is 0 on the opposite edge and positive inside. */
  readonly #edges = new Float64Array(9);
  readonly #xs = new Float64Array(3);
  readonly #ys = new Float64Array(3);
  #material!: Material;
  #texture: TextureBinding | null = null;
  #writesDepth = true;

  constructor(target: Target, recess: number) {
    this.#target = target;
    this.#recess = recess;
    this.#receded = recess > 0 ? new Float32Array(target.depths.length) : null;
  }

  /** Makes way for strokes, after the last opaque surface. */
  recede(): void {
    if (this.#receded) this.#target.depths.set(this.#receded);
  }

  /** Draws one instance, whose vertices are already in view space. */
  paint(draw: Draw, vertices: Vertices, writesDepth: boolean): void {
    const { batch, mesh, indices, start, end } = draw;
    const { backfacing, texture } = (this.#material = batch.material);
    const { left, top, width, height, list } = this.#target;
    const isMirrored = list.viewToFrustum[0] * list.viewToFrustum[5] < 0;
    const corners = this.#corners;
    const [a, b, c] = corners;
    this.#texture = mesh.uvs ? texture : null;
    this.#writesDepth = writesDepth;
    const isBefore = (k: number, at: number): boolean => a[k] < at * a[3] && b[k] < at * b[3] && c[k] < at * c[3];
    const isBeyond = (k: number, at: number): boolean => a[k] > at * a[3] && b[k] > at * b[3] && c[k] > at * c[3];
    for (let i = start; i < end; i += 3) {
      for (let k = 0; k < 3; k++) this.#target.project(vertices.positions, 3 * indices[i + k], corners[k]);
      if (isBefore(0, left) || isBeyond(0, left + width) || isBefore(1, top) || isBeyond(1, top + height)) continue;
      // The determinant of the corners' x, y and w gives the winding even where some are behind the eye.
      const winding =
        a[0] * (b[1] * c[3] - b[3] * c[1]) - a[1] * (b[0] * c[3] - b[3] * c[0]) + a[3] * (b[0] * c[1] - b[1] * c[0]);
      const isBack = winding > 0 !== (batch.isClockwise !== isMirrored);
      if (isBack && backfacing === 'remove') continue;
      const sign = isBack && backfacing === 'flip' ? -1 : 1;
      for (let k = 0; k < 3; k++) this.#load(corners[k], draw, vertices, indices[i + k], sign);
      if (a[2] <= a[3] && b[2] <= b[3] && c[2] <= c[3]) this.#fill(a, b, c);
      else this.#fillClipped();
    }
  }

  #load(point: Float64Array, { mesh }: Draw, vertices: Vertices, vertex: number, normalSign: number): void {
    const { positions, normals, colors, centers } = vertices;
    const material = this.#material;
    const at = 3 * vertex;
    for (let k = 0; k < 3; k++) {
      point[POSITION + k] = positions[at + k];
      point[NORMAL + k] = normalSign * normals[at + k];
      point[COLOR + k] = this.#texture && material.illumination !== 'null' ? 1 : colors[4 * vertex + k];
    }
    point[COLOR + 3] = colors[4 * vertex + 3];
    if (this.#texture && mesh.uvs) {
      const m = this.#texture.uvTransform;
      const u = mesh.uvs[2 * vertex];
      const v = mesh.uvs[2 * vertex + 1];
      const w = u * m[2] + v * m[5] + m[8] || 1;
      point[UV] = (u * m[0] + v * m[3] + m[6]) / w;
      point[UV + 1] = (u * m[1] + v * m[4] + m[7]) / w;
    }
    if (material.interpolation === 'pixel') return;
    light(this.#target, material, point, centers[at], centers[at + 1], centers[at + 2]);
  }

  /** Cuts off what is nearer than hither. Edges are cut from their inner ends, so that neighbours agree on where. */
  #fillClipped(): void {
    const polygon: Float64Array[] = [];
    this.#corners.forEach((from, i) => {
      const to = this.#corners[(i + 1) % 3];
      const isInside = from[2] <= from[3];
      if (isInside) polygon.push(from);
      if (isInside === to[2] <= to[3]) return;
      const [inner, outer] = isInside ? [from, to] : [to, from];
      const t = (inner[3] - inner[2]) / (inner[3] - inner[2] - outer[3] + outer[2]);
      polygon.push(inner.map((value, k) => value + t * (outer[k] - value)));
    });
    for (let i = 2; i < polygon.length; i++) this.#fill(polygon[0], polygon[i - 1], polygon[i]);
  }

  /** Finds the edge functions, and returns twice the area. */
  #setUp(a: Float64Array, b: Float64Array, c: Float64Array): number {
    const xs = this.#xs;
    const ys = this.#ys;
    for (let k = 0; k < 3; k++) {
      const corner = k === 0 ? a : k === 1 ? b : c;
      xs[k] = Math.round((corner[0] / corner[3]) * SUBSAMPLES) / SUBSAMPLES;
      ys[k] = Math.round((corner[1] / corner[3]) * SUBSAMPLES) / SUBSAMPLES;
    }
    const area = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
    const sign = Math.sign(area);
    for (let k = 0; k < 3; k++) {
      const from = (k + 1) % 3;
      const to = (k + 2) % 3;
      this.#edges[3 * k] = sign * (ys[from] - ys[to]);
      this.#edges[3 * k + 1] = sign * (xs[to] - xs[from]);
      this.#edges[3 * k + 2] = sign * (xs[from] * ys[to] - xs[to] * ys[from]);
    }
    return sign * area;
  }

  /** Edge functions (Pineda, 1988). A sample on an edge belongs to the triangle to its right, or below it. */
  #fill(a: Float64Array, b: Float64Array, c: Float64Array): void {
    const area = this.#setUp(a, b, c);
    if (!(area > 0)) return;
    const { left, top, width, height, depths } = this.#target;
    const e = this.#edges;
    const ys = this.#ys;
    const fragment = this.#fragment;
    const depthA = a[2] / a[3] / area;
    const depthB = b[2] / b[3] / area;
    const depthC = c[2] / c[3] / area;
    const slopeX = Math.abs(e[0] * depthA + e[3] * depthB + e[6] * depthC);
    const slopeY = Math.abs(e[1] * depthA + e[4] * depthB + e[7] * depthC);
    const offset = this.#recess * Math.max(slopeX, slopeY);
    const receded = this.#receded;
    const lastRow = Math.min(top + height - 1, Math.floor(Math.max(ys[0], ys[1], ys[2]) - 0.5));
    for (let y = Math.max(top, Math.ceil(Math.min(ys[0], ys[1], ys[2]) - 0.5)); y <= lastRow; y++) {
      let first = left;
      let end = left + width;
      for (let k = 0; k < 9; k += 3) {
        const rest = e[k + 1] * (y + 0.5) + e[k + 2];
        if (e[k] > 0) first = Math.max(first, Math.ceil(-rest / e[k] - 0.5));
        else if (e[k] < 0) end = Math.min(end, Math.ceil(-rest / e[k] - 0.5));
        else if (rest < 0 || (rest === 0 && e[k + 1] < 0)) end = left;
      }
      for (let x = first; x < end; x++) {
        let p = e[0] * (x + 0.5) + e[1] * (y + 0.5) + e[2];
        let q = e[3] * (x + 0.5) + e[4] * (y + 0.5) + e[5];
        let r = e[6] * (x + 0.5) + e[7] * (y + 0.5) + e[8];
        const exact = p * depthA + q * depthB + r * depthC;
        const depth = Math.fround(this.#writesDepth ? exact : Math.max(0, exact - offset));
        const sample = (y - top) * width + x - left;
        if (exact < 0 || depth < depths[sample]) continue;
        const w = 1 / ((p /= a[3]) + (q /= b[3]) + (r /= c[3]));
        for (let k = POSITION; k < POINT_SIZE; k++) fragment[k] = (p * a[k] + q * b[k] + r * c[k]) * w;
        if (this.#shade(sample, this.#texture ? w * this.#footprint(a, b, c) : 0) && this.#writesDepth) {
          depths[sample] = depth;
          if (receded) receded[sample] = Math.max(0, exact - offset);
        }
      }
    }
  }

  /** How many texels a step of one sample crosses at the fragment, but for the factor that corrects perspective. */
  #footprint(a: Float64Array, b: Float64Array, c: Float64Array): number {
    const { width, height } = (this.#texture as TextureBinding).images.levels[0];
    const u = this.#fragment[UV];
    const v = this.#fragment[UV + 1];
    let longest = 0;
    for (let axis = 0; axis < 2; axis++) {
      const p = this.#edges[axis] / a[3];
      const q = this.#edges[3 + axis] / b[3];
      const r = this.#edges[6 + axis] / c[3];
      const du = width * (p * (a[UV] - u) + q * (b[UV] - u) + r * (c[UV] - u));
      const dv = height * (p * (a[UV + 1] - v) + q * (b[UV + 1] - v) + r * (c[UV + 1] - v));
      longest = Math.max(longest, du * du + dv * dv);
    }
    return Math.sqrt(longest);
  }

  /** Colours a sample with the fragment, and returns true, unless its texture is cut out there. */
  #shade(sample: number, footprint: number): boolean {
    const target = this.#target;
    const material = this.#material;
    const point = this.#fragment;
    const texel = this.#texel;
    const color = this.#color;
    let alpha = 1;
    if (this.#texture) {
      sampleTexture(this.#texture, point[UV], point[UV + 1], footprint, texel);
      const isBlended = this.#texture.images.levels[0].alpha === 'blended';
      if (isBlended ? texel[3] === 0 : texel[3] < 0.5) return false;
      for (let k = 0; k < 3; k++) point[COLOR + k] *= texel[k] / texel[3];
      if (isBlended) alpha = texel[3];
    }
    if (material.interpolation === 'pixel') {
      light(target, material, point, point[POSITION], point[POSITION + 1], point[POSITION + 2]);
    }
    for (let k = 0; k < 3; k++) color[k] = point[COLOR + k] + point[SPECULAR + k];
    target.blend(sample, color, alpha * finish(target, material, point, color));
    return true;
  }
}
