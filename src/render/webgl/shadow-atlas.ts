/** Draws the shadow maps of a frame into a texture. */
import type { Framebuffer2D, Texture2D } from 'regl';
import type { Draw } from '../shared/draw-mesh.js';
import { alphaTextureOf, isCaster, layOutShadows, type ShadowMap } from '../shared/shadows/layout.js';
import { defaultState, type DrawCall } from './command.js';
import type { PassContext } from './pass-context.js';
import { spareFragmentVectors } from './shaders/lighting.js';
import { casterProgram, type CasterUniforms } from './shaders/shadow-caster.js';
import { VECTORS_PER_MAP, type ShadowUniforms } from './shaders/shadow-filter.js';
import { sourceKey, sourceOf } from './sources.js';
import { textureUniforms } from './textures.js';

/** The atlas has sides that are multiples of this. A larger step reallocates it less often, but wastes more memory. */
const SIZE_STEP = 512;

/** A program has room for a multiple of this many maps. A larger step compiles fewer programs, but slower ones. */
const MAP_COUNT_STEP = 4;

const UNUSED_MAP = { matrix: /* @__PURE__ */ new Float32Array(16), box: [0, 0, 0, 0], light: -1 };

interface Target {
  readonly texture: Texture2D;
  readonly framebuffer: Framebuffer2D;
}

/** The shadow maps of one renderer. */
export class ShadowAtlas {
  /** The uniforms by which receivers sample the maps of the current frame, or `null` if it has none. */
  uniforms: ShadowUniforms | null = null;
  #width = 0;
  #height = 0;

  /** Draws the maps in the first pass of a frame. They serve the later passes too. */
  update(context: PassContext, draws: readonly Draw[], calls: readonly DrawCall[]): void {
    const { device, list } = context;
    if (list.pass > 0) return;
    const steps = Math.floor(spareFragmentVectors(list.lights.length, device) / VECTORS_PER_MAP / MAP_COUNT_STEP);
    const layout = layOutShadows(list, MAP_COUNT_STEP * Math.max(steps, 0), device.maxSide);
    this.uniforms = null;
    if (!layout) return context.cache.free(this);

    const { maps, width, height } = layout;
    const { texture, framebuffer } = this.#reserve(context, width, height);
    framebuffer.use(() => {
      device.clear({ x: 0, y: 0, width, height }, [1, 1, 1, 1]);
      drawCasters(context, draws, calls, maps);
    });
    const length = MAP_COUNT_STEP * Math.ceil(maps.length / MAP_COUNT_STEP);
    const shadowMaps = Array.from({ length }, (_, i) => (i < maps.length ? mapUniform(maps[i]) : UNUSED_MAP));
    this.uniforms = { shadowAtlas: texture, atlasSize: [this.#width, this.#height], shadowMaps };
  }

  /** Returns a target of at least this size. The last one is kept unless most of it would be unused. */
  #reserve({ cache }: PassContext, width: number, height: number): Target {
    const [neededWidth, neededHeight] = [width, height].map((side) => SIZE_STEP * Math.ceil(side / SIZE_STEP));
    const isWasteful = this.#width * this.#height > 4 * neededWidth * neededHeight;
    if (isWasteful || width > this.#width || height > this.#height) {
      this.#width = Math.max(neededWidth, isWasteful ? 0 : this.#width);
      this.#height = Math.max(neededHeight, isWasteful ? 0 : this.#height);
      cache.free(this);
    }
    return cache.getOrCreate(this, () => {
      const size = { width: this.#width, height: this.#height };
      const bytes = 4 * size.width * size.height;
      const texture = cache.createTexture(size, bytes, { countsAsUpload: false });
      return {
        texture,
        framebuffer: cache.track(cache.device.regl.framebuffer({ color: texture, depthStencil: true }), bytes),
      };
    });
  }
}

function mapUniform({ matrix, x, y, width, height, light }: ShadowMap): ShadowUniforms['shadowMaps'][number] {
  return { matrix: new Float32Array(matrix), box: [x + width / 2, y + height / 2, width / 2, height / 2], light };
}

/** Draws both sides of every caster into every map. Casters that need the same program and uniforms go together. */
function drawCasters(
  context: PassContext,
  draws: readonly Draw[],
  calls: readonly DrawCall[],
  maps: readonly ShadowMap[],
): void {
  const { device, list, cache } = context;
  const groups = new Map<unknown, { draw: Draw; calls: DrawCall[] }>();
  draws.forEach((draw, i) => {
    if (!isCaster(draw.batch)) return;
    const key = draw.batch.nets ?? alphaTextureOf(draw);
    if (!groups.has(key)) groups.set(key, { draw, calls: [] });
    groups.get(key)?.calls.push(calls[i]);
  });
  for (const { draw, calls: groupCalls } of groups.values()) {
    const { batch } = draw;
    const texture = alphaTextureOf(draw);
    const texturing = texture && textureUniforms(context, texture);
    const hasBaseLevel = Boolean(texturing?.baseLevel);
    const command = device.command<CasterUniforms>(['caster', Boolean(texture), hasBaseLevel, sourceKey(batch)], () =>
      casterProgram(texture !== null, hasBaseLevel, sourceOf(batch, device)),
    );
    for (const { matrix, x, y, width, height, farW } of maps) {
      const uniforms = {
        worldToView: new Float32Array(list.worldToView),
        usesVertexColors: false,
        mapMatrix: new Float32Array(matrix),
        mapRectangle: [x, y, width, height],
        farW,
        ...texturing,
      };
      command(defaultState({ x, y, width, height }, { x, y, width, height }), uniforms, groupCalls);
      cache.counts.drawCalls += groupCalls.length;
    }
  }
}
