/**
 * Blends translucent fragments in order of depth at each pixel. See Everitt, "Interactive Order-Independent
 * Transparency" (2001). Here only the depths of the nearest layers are peeled. They divide each pixel's depths into
 * slabs, and the translucent shapes are then drawn once for each slab, from far to near, straight into the drawing
 * buffer. Every fragment is in exactly one slab, so none is lost, and the edges are multisampled as usual.
 */
import type { Framebuffer2D, Texture2D } from 'regl';
import { clamp } from '../../math/scalar.js';
import type { Batch } from '../../view/draw-list.js';
import { flatnessOf } from '../shared/flatness.js';
import type { PassContext } from './pass-context.js';
import { NO_LAYER, type PeelingUniforms } from './shaders/peeling.js';

/** The number of layers that are put in order. Each costs two passes over the translucent shapes, and a texture. */
const MAX_LAYERS = 4;

/** What one pass over the translucent shapes does. */
export interface PeelingStep {
  /** Whether it peels a layer, rather than blends a slab. */
  readonly peels: boolean;
  readonly uniforms: PeelingUniforms;
}

type DrawStep = (context: PassContext, step: PeelingStep) => void;

interface LayerTargets {
  readonly width: number;
  readonly height: number;
  readonly textures: readonly Texture2D[];
  readonly framebuffers: readonly Framebuffer2D[];
}

/** Returns the number of layers to peel. It is one less than a pixel can have, since the last slab orders the last one. */
export function layerCountOf(batches: readonly Batch[]): number {
  let layers = -1;
  for (const { primitive, count, nets } of batches) {
    if (nets || layers + count >= MAX_LAYERS) return MAX_LAYERS;
    layers += count * (primitive.topology === 'triangles' && flatnessOf(primitive).isPlanar ? 1 : primitive.count);
  }
  return clamp(layers, 0, MAX_LAYERS);
}

/** Returns a texture that stands in for depths that are not read. */
export const unusedDepths = ({ cache }: PassContext): Texture2D =>
  cache.getOrCreate('unused depths', () => cache.track(cache.device.regl.texture(), 0));

function reserveTargets(
  { cache, device, glTile: { width, height } }: PassContext,
  key: string,
  length: number,
): LayerTargets {
  const create = (): LayerTargets => {
    const bytes = 4 * width * height;
    const depthStencil = cache.track(device.regl.renderbuffer({ width, height, format: 'depth stencil' }), bytes);
    const textures = Array.from({ length }, () => cache.track(device.regl.texture({ width, height }), bytes));
    const framebuffers = textures.map((color) => cache.track(device.regl.framebuffer({ color, depthStencil }), 0));
    return { width, height, textures, framebuffers };
  };
  const targets = cache.getOrCreate(key, create);
  if (targets.width === width && targets.height === height) return targets;
  cache.free(key);
  return cache.getOrCreate(key, create);
}

/** Returns the uniforms for peeling a layer, or for blending its slab, given the layers that have been peeled. */
function uniformsOf(context: PassContext, peeled: readonly Texture2D[], layer: number): PeelingUniforms {
  const { x, y, width, height } = context.glTile;
  const layers = [layer - 1, layer, layer + 1];
  const [nearerLayer, ownLayer, fartherLayer] = layers.map((i) => peeled[i] ?? unusedDepths(context));
  const fixedDepths = layers.map((i) => (i < 0 ? -1 : NO_LAYER * Number(i >= peeled.length)));
  return { nearerLayer, ownLayer, fartherLayer, fixedDepths, layerRectangle: [x, y, width, height] };
}

function peelLayers(context: PassContext, targets: LayerTargets, layerCount: number, draw: DrawStep): Texture2D[] {
  const { device, glTile, glViewport } = context;
  const inTexture: PassContext = {
    ...context,
    glTile: { ...glTile, x: 0, y: 0 },
    glViewport: { ...glViewport, x: glViewport.x - glTile.x, y: glViewport.y - glTile.y },
  };
  const peeled: Texture2D[] = [];
  for (let layer = 0; layer < layerCount; layer++) {
    targets.framebuffers[layer].use(() => {
      device.clear(inTexture.glTile, [1, 1, 1, 1]);
      draw(inTexture, { peels: true, uniforms: uniformsOf(inTexture, peeled, layer) });
    });
    peeled.push(targets.textures[layer]);
  }
  return peeled;
}

/** Returns a texture with the nearest depths of the shapes that `draw` draws. */
export const peelNearest = (context: PassContext, draw: DrawStep): Texture2D =>
  peelLayers(context, reserveTargets(context, 'nearest layer', 1), 1, draw)[0];

/** Calls `draw` for each pass that `layerCount` layers need. It must draw all the translucent shapes. */
export function peel(context: PassContext, layerCount: number, draw: DrawStep): void {
  const peeled = peelLayers(context, reserveTargets(context, 'peeled layers', MAX_LAYERS), layerCount, draw);
  // One more slab holds all that is behind the last layer. Another, in front of the first, holds the edges of shapes
  // that cover some of a pixel's samples but not its centre.
  for (let slab = layerCount; slab >= -1; slab--)
    draw(context, { peels: false, uniforms: uniformsOf(context, peeled, slab) });
}
