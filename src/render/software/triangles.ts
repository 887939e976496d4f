/**
 * Clips, rasterizes and shades triangles. Coverage and barycentric coordinates come from edge functions: Pineda,
 * "A Parallel Algorithm for Polygon Rasterization" (1988). The functions are solved for the covered run of each row.
 */
import type { TextureBinding } from '../../scene/shading/shaders.js';
import type { Material } from '../../view/draw-list.js';
import { LAYER_BIAS, LAYER_SLOPE_FACTOR, strokeAllowance, surfaceOffset } from '../shared/depth.js';
import type { Draw } from '../shared/draw-mesh.js';
import { isMirrored } from '../shared/frame-plan.js';
import type { ViewVertices } from '../shared/instance.js';
import { isReceiver } from '../shared/shadows/layout.js';
import { isOccluder } from '../shared/strokes.js';
import { Occluders } from './occlusion.js';
import type { RenderTarget } from './render-target.js';
import { applyFog, applyLighting } from './shading.js';
import type { ShadowFilter } from './shadow-filter.js';
import { TextureSampler, transformUV } from './texture-sampler.js';
import { COLOR, NORMAL, POSITION, SPECULAR, TRIANGLE_VARYINGS, UV } from './varyings.js';

/**
 * Vertices snap to this many steps in a sample, which makes the edge functions exact, so that neighbouring triangles
 * neither overlap nor leave a gap. More steps would move vertices less, but stay exact over a smaller screen.
 */
const SUBSAMPLE_STEPS = 256;

const allocateVaryings = (): Float64Array => new Float64Array(TRIANGLE_VARYINGS);

/** Whether a projected vertex is on the visible side of the hither plane. */
const isInsideHither = (vertex: Float64Array): boolean => vertex[2] <= vertex[3];

/** Draws the triangles of one pass. */
export class TriangleRasterizer {
  /** It is `null` if there is no polygon offset, and so no stroke to test. */
  readonly occluders: Occluders | null;
  readonly #target: RenderTarget;
  readonly #polygonOffsetFactor: number;
  /** A second depth buffer, with the polygon offset applied to the opaque surfaces. It is `null` without one. */
  readonly #offsetDepths: Float32Array | null;
  readonly #corners = [allocateVaryings(), allocateVaryings(), allocateVaryings()];
  readonly #fragment = allocateVaryings();
  readonly #color = new Float64Array(3);
  readonly #sampler = new TextureSampler();
  /** For each corner, A, B and C of the edge function Ax + By + C: 0 on the opposite edge, and positive inside. */
  readonly #edges = new Float64Array(9);
  /** The snapped screen coordinates of the corners. */
  readonly #xs = new Float64Array(3);
  readonly #ys = new Float64Array(3);
  #material!: Material;
  #texture: TextureBinding | null = null;
  /** The frame's shadows, if the current draw receives them. They need lighting per pixel. */
  #shadows: ShadowFilter | null = null;
  #isLitPerPixel = false;
  #writesDepth = true;
  /** The current draw's `DepthOffset` and `strokeAllowance`. The bias and the allowance are yet to be divided by w. */
  #bias = 0;
  #slopeFactor = 0;
  #allowance = 0;
  #isOccluder = false;
  /** The coplanar layer of the current triangle. */
  #layer = 0;

  constructor(target: RenderTarget, polygonOffsetFactor: number) {
    this.#target = target;
    this.#polygonOffsetFactor = polygonOffsetFactor;
    this.#offsetDepths = polygonOffsetFactor > 0 ? new Float32Array(target.depths.length) : null;
    this.occluders = polygonOffsetFactor > 0 ? new Occluders(target) : null;
  }

  /** Replaces the target's depths with the offset ones. Call it after the opaque surfaces and before any stroke. */
  applyPolygonOffset(): void {
    if (this.#offsetDepths) this.#target.depths.set(this.#offsetDepths);
  }

  /** Draws the triangles of one instance, whose vertices are already in view space. */
  draw(draw: Draw, vertices: ViewVertices, writesDepth: boolean): void {
    const { batch, mesh, start, end } = draw;
    const { indices } = mesh;
    const { backfacing, texture } = batch.material;
    this.#material = batch.material;
    this.#texture = mesh.uvs ? texture : null;
    this.#shadows = isReceiver(batch) ? this.#target.shadows : null;
    this.#isLitPerPixel = batch.material.interpolation === 'pixel' || this.#shadows !== null;
    this.#writesDepth = writesDepth;
    const { left, top, width, height, list, supersampling, depthPerSample } = this.#target;
    const { bias, slopeFactor } = surfaceOffset(batch.material, supersampling);
    this.#bias = bias * depthPerSample;
    this.#slopeFactor = slopeFactor;
    this.#allowance = this.#offsetDepths && writesDepth ? strokeAllowance(batch, supersampling) * depthPerSample : 0;
    this.#isOccluder = this.occluders !== null && isOccluder(batch, supersampling, this.#polygonOffsetFactor);
    const isFrontClockwise = batch.isClockwise !== isMirrored(list);
    const corners = this.#corners;
    const [a, b, c] = corners;
    const isOutside = (axis: number, min: number, max: number): boolean =>
      (a[axis] < min * a[3] && b[axis] < min * b[3] && c[axis] < min * c[3]) ||
      (a[axis] > max * a[3] && b[axis] > max * b[3] && c[axis] > max * c[3]);
    for (let i = start; i < end; i += 3) {
      for (let k = 0; k < 3; k++) this.#target.project(vertices.positions, 3 * indices[i + k], corners[k]);
      if (isOutside(0, left, left + width) || isOutside(1, top, top + height)) continue;
      // The determinant of the corners' x, y and w gives the winding even if some of them are behind the eye.
      const determinant =
        a[0] * (b[1] * c[3] - b[3] * c[1]) - a[1] * (b[0] * c[3] - b[3] * c[0]) + a[3] * (b[0] * c[1] - b[1] * c[0]);
      const isClockwise = determinant > 0;
      const isBackFace = isClockwise !== isFrontClockwise;
      if (backfacing === (isBackFace ? 'remove' : 'removeFront')) continue;
      const normalSign = isBackFace && backfacing === 'flip' ? -1 : 1;
      for (let k = 0; k < 3; k++) this.#shadeVertex(corners[k], draw, vertices, indices[i + k], normalSign);
      this.#shadows?.setTriangle(corners);
      if (isInsideHither(a) && isInsideHither(b) && isInsideHither(c)) this.#rasterize(a, b, c);
      else this.#clipAndRasterize();
    }
  }

  /** Fills in the varyings of a projected vertex, and lights it unless lighting is per pixel. */
  #shadeVertex(out: Float64Array, { mesh }: Draw, vertices: ViewVertices, vertex: number, normalSign: number): void {
    const { positions, normals, colors, centroids } = vertices;
    const material = this.#material;
    const offset = 3 * vertex;
    // On a lit surface the texture replaces the diffuse colour. On an unlit one it multiplies that colour.
    const ignoresColor = this.#texture !== null && material.illumination !== 'null';
    for (let k = 0; k < 3; k++) {
      out[POSITION + k] = positions[offset + k];
      out[NORMAL + k] = normalSign * normals[offset + k];
      out[COLOR + k] = ignoresColor ? 1 : colors[4 * vertex + k];
    }
    this.#layer = Math.floor(colors[4 * vertex + 3] / 2);
    out[COLOR + 3] = colors[4 * vertex + 3] - 2 * this.#layer;
    if (this.#texture && mesh.uvs) transformUV(this.#texture, mesh.uvs, vertex, out, UV);
    if (this.#isLitPerPixel) return;
    applyLighting(this.#target, material, out, centroids, offset, null);
  }

  /**
   * Clips the triangle to the hither plane (Sutherland and Hodgman, "Reentrant Polygon Clipping", 1974). An edge is
   * always interpolated from its inside end, so that two triangles that share it get exactly the same new vertex.
   */
  #clipAndRasterize(): void {
    const polygon: Float64Array[] = [];
    this.#corners.forEach((from, i) => {
      const to = this.#corners[(i + 1) % 3];
      const startsInside = isInsideHither(from);
      if (startsInside) polygon.push(from);
      if (startsInside === isInsideHither(to)) return;
      const [inside, outside] = startsInside ? [from, to] : [to, from];
      const t = (inside[3] - inside[2]) / (inside[3] - inside[2] - outside[3] + outside[2]);
      polygon.push(inside.map((value, k) => value + t * (outside[k] - value)));
    });
    for (let i = 2; i < polygon.length; i++) this.#rasterize(polygon[0], polygon[i - 1], polygon[i]);
  }

  /** Snaps the corners, computes the edge functions, and returns twice the triangle's area. */
  #setUpEdges(a: Float64Array, b: Float64Array, c: Float64Array): number {
    const xs = this.#xs;
    const ys = this.#ys;
    this.#snapCorner(0, a);
    this.#snapCorner(1, b);
    this.#snapCorner(2, c);
    const signedArea = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
    const sign = Math.sign(signedArea);
    for (let k = 0; k < 3; k++) {
      const from = (k + 1) % 3;
      const to = (k + 2) % 3;
      this.#edges[3 * k] = sign * (ys[from] - ys[to]);
      this.#edges[3 * k + 1] = sign * (xs[to] - xs[from]);
      this.#edges[3 * k + 2] = sign * (xs[from] * ys[to] - xs[to] * ys[from]);
    }
    return sign * signedArea;
  }

  #snapCorner(index: number, vertex: Float64Array): void {
    this.#xs[index] = Math.round((vertex[0] / vertex[3]) * SUBSAMPLE_STEPS) / SUBSAMPLE_STEPS;
    this.#ys[index] = Math.round((vertex[1] / vertex[3]) * SUBSAMPLE_STEPS) / SUBSAMPLE_STEPS;
  }

  /** Shades each sample that a triangle covers. Samples that lie exactly on an edge follow the top-left rule. */
  #rasterize(a: Float64Array, b: Float64Array, c: Float64Array): void {
    const doubleArea = this.#setUpEdges(a, b, c);
    if (!(doubleArea > 0)) return;
    const { left, top, width, height, depths } = this.#target;
    const edges = this.#edges;
    const ys = this.#ys;
    const fragment = this.#fragment;
    const offsetDepths = this.#offsetDepths;
    const occluderDepths = this.occluders?.depths;
    // The three edge functions add up to twice the area, so dividing by that here normalizes them as weights of depth.
    const depthA = a[2] / a[3] / doubleArea;
    const depthB = b[2] / b[3] / doubleArea;
    const depthC = c[2] / c[3] / doubleArea;
    const slopeX = Math.abs(edges[0] * depthA + edges[3] * depthB + edges[6] * depthC);
    const slopeY = Math.abs(edges[1] * depthA + edges[4] * depthB + edges[7] * depthC);
    const polygonOffset = this.#polygonOffsetFactor * Math.max(slopeX, slopeY);
    const layer = this.#layer;
    const slopeOffset = (this.#slopeFactor + layer * LAYER_SLOPE_FACTOR) * Math.max(slopeX, slopeY);
    const bias = this.#bias + layer * LAYER_BIAS * this.#target.depthPerSample;
    const slopeAllowance = (this.#allowance / this.#target.depthPerSample) * Math.max(slopeX, slopeY);

    const firstRow = Math.max(top, Math.ceil(Math.min(ys[0], ys[1], ys[2]) - 0.5));
    const lastRow = Math.min(top + height - 1, Math.floor(Math.max(ys[0], ys[1], ys[2]) - 0.5));
    for (let y = firstRow; y <= lastRow; y++) {
      // Each edge bounds the row's run on the left or on the right. A horizontal edge keeps or rejects the whole row.
      let firstX = left;
      let endX = left + width;
      for (let k = 0; k < 9; k += 3) {
        const constant = edges[k + 1] * (y + 0.5) + edges[k + 2];
        if (edges[k] > 0) firstX = Math.max(firstX, Math.ceil(-constant / edges[k] - 0.5));
        else if (edges[k] < 0) endX = Math.min(endX, Math.ceil(-constant / edges[k] - 0.5));
        else if (constant < 0 || (constant === 0 && edges[k + 1] < 0)) endX = left;
      }
      for (let x = firstX; x < endX; x++) {
        let weightA = edges[0] * (x + 0.5) + edges[1] * (y + 0.5) + edges[2];
        let weightB = edges[3] * (x + 0.5) + edges[4] * (y + 0.5) + edges[5];
        let weightC = edges[6] * (x + 0.5) + edges[7] * (y + 0.5) + edges[8];
        const trueDepth = weightA * depthA + weightB * depthB + weightC * depthC;
        // Dividing each weight by its corner's w makes the interpolation perspective-correct.
        weightA /= a[3];
        weightB /= b[3];
        weightC /= c[3];
        const sum = weightA + weightB + weightC;
        const inverseW = sum / doubleArea;
        const biasedDepth = trueDepth + slopeOffset + bias * inverseW;
        const offsetDepth = Math.max(0, biasedDepth - polygonOffset - this.#allowance * inverseW);
        const depth = Math.fround(this.#writesDepth ? Math.max(0, biasedDepth) : offsetDepth);
        const sample = (y - top) * width + x - left;
        // A negative depth is beyond the yon plane.
        if (trueDepth < 0 || depth < depths[sample]) continue;

        const inverseSum = 1 / sum;
        for (let k = POSITION; k < TRIANGLE_VARYINGS; k++) {
          fragment[k] = (weightA * a[k] + weightB * b[k] + weightC * c[k]) * inverseSum;
        }
        if (this.#texture) this.#sampleTexture(this.#texture, a, b, c, inverseSum);
        if (this.#shadeFragment(sample, biasedDepth, x + 0.5, y + 0.5) && this.#writesDepth) {
          depths[sample] = depth;
          if (!offsetDepths || !occluderDepths) continue;
          offsetDepths[sample] = offsetDepth;
          const occluderDepth = trueDepth + (this.#bias - this.#allowance) * inverseW - slopeAllowance;
          occluderDepths[sample] = this.#isOccluder ? occluderDepth : 0;
        }
      }
    }
  }

  /** Samples the texture at the fragment. `inverseSum` normalizes the perspective-correct weights there. */
  #sampleTexture(texture: TextureBinding, a: Float64Array, b: Float64Array, c: Float64Array, inverseSum: number): void {
    const fragment = this.#fragment;
    for (let axis = 0; axis < 2; axis++) {
      const slopeA = this.#edges[axis] / a[3];
      const slopeB = this.#edges[3 + axis] / b[3];
      const slopeC = this.#edges[6 + axis] / c[3];
      for (let k = UV; k < UV + 2; k++) {
        const slope = slopeA * (a[k] - fragment[k]) + slopeB * (b[k] - fragment[k]) + slopeC * (c[k] - fragment[k]);
        this.#sampler.derivatives[2 * axis + k - UV] = slope * inverseSum;
      }
    }
    this.#sampler.sample(texture, fragment[UV], fragment[UV + 1]);
  }

  /** Textures, lights and fogs the fragment, and blends it into a sample. It returns false if the alpha test fails. */
  #shadeFragment(sample: number, depth: number, x: number, y: number): boolean {
    const target = this.#target;
    const material = this.#material;
    const fragment = this.#fragment;
    const { texel } = this.#sampler;
    const color = this.#color;
    let alpha = 1;
    if (this.#texture) {
      const isBlended = this.#texture.images.levels[0].alpha === 'blended';
      if (isBlended ? texel[3] === 0 : !this.#sampler.passesAlphaTest(this.#texture, x, y, target.pass.sample))
        return false;
      for (let k = 0; k < 3; k++) fragment[COLOR + k] *= texel[k] / texel[3];
      if (isBlended) alpha = texel[3];
    }
    if (this.#isLitPerPixel) applyLighting(target, material, fragment, fragment, POSITION, this.#shadows);
    for (let k = 0; k < 3; k++) color[k] = fragment[COLOR + k] + fragment[SPECULAR + k];
    if (material.isShadowCatcher) {
      color.fill(0);
      alpha = this.#shadows?.occlusion ?? 0;
    }
    target.blend(sample, depth, color, alpha * applyFog(target, material, fragment, color));
    return true;
  }
}
