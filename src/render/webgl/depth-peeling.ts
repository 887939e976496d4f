/**
 * Blends translucent fragments in order of depth at each pixel. See Everitt, "Interactive Order-Independent
 * Transparency" (2001). Here only the depths of the nearest layers are peeled. They divide each pixel's depths into
 * slabs, and the translucent shapes are then drawn once for each slab, from far to near, straight into the drawing
 * buffer. Every fragment is in exactly one slab, so none is lost, and the edges are multisampled as usual.
 */
import type { Framebuffer2D, Texture2D } from 'regl';
import type { Batch } from '../../view/draw-list.js';
import { flatFacesOf } from '../shared/flat-faces.js';
import type { Rectangle } from '../shared/frame-plan.js';
import type { PassContext } from './pass-context.js';
import { NO_LAYER, type PeelingUniforms } from './shaders/peeling.js';

/** The number of layers that are put in order. Each costs two passes over the translucent shapes, and a texture. */
const MAX_LAYERS = 4;

const CACHE_KEY = 'peeled layers';

/** What one pass over the translucent shapes does. */
export interface PeelingStep {
  /** Whether it peels a layer, rather than blends a slab. */
  readonly peels: boolean;
  readonly uniforms: PeelingUniforms;
}

interface LayerTargets {
  readonly width: number;
  readonly height: number;
  readonly textures: readonly Texture2D[];
  readonly framebuffers: readonly Framebuffer2D[];
}

/** Returns the number of layers to peel. A pixel has no more than there are flat faces, and one needs no peeling. */
export function layerCountOf(batches: readonly Batch[]): number {
  let layers = 0;
  for (const { primitive, count, nets } of batches) {
    if (nets || layers + count >= MAX_LAYERS) return MAX_LAYERS;
    const flat = primitive.topology === 'triangles' ? flatFacesOf(primitive) : null;
    if (flat?.isCurved) return MAX_LAYERS;
    layers += count * (flat?.faces.length ?? primitive.count);
  }
  return layers > 1 ? Math.min(layers, MAX_LAYERS) : 0;
}

function reserveTargets({ cache, device, glTile: { width, height } }: PassContext): LayerTargets {
  const create = (): LayerTargets => {
    const bytes = 4 * width * height;
    const depthStencil = cache.track(device.regl.renderbuffer({ width, height, format: 'depth stencil' }), bytes);
    const textures = Array.from({ length: MAX_LAYERS }, () =>
      cache.track(device.regl.texture({ width, height }), bytes),
    );
    const framebuffers = textures.map((color) => cache.track(device.regl.framebuffer({ color, depthStencil }), 0));
    return { width, height, textures, framebuffers };
  };
  const targets = cache.getOrCreate(CACHE_KEY, create);
  if (targets.width === width && targets.height === height) return targets;
  cache.free(CACHE_KEY);
  return cache.getOrCreate(CACHE_KEY, create);
}

/** Calls `draw` for each pass that `layerCount` layers need. It must draw all the translucent shapes. */
export function peel(
  context: PassContext,
  layerCount: number,
  draw: (context: PassContext, step: PeelingStep) => void,
): void {
  const { device, glTile, glViewport } = context;
  const { textures, framebuffers } = reserveTargets(context);
  const uniformsOf = (layer: number, { x, y, width, height }: Rectangle): PeelingUniforms => {
    const layers = [layer - 1, layer, layer + 1];
    const [nearerLayer, ownLayer, fartherLayer] = layers.map((i) => textures[(i + MAX_LAYERS) % MAX_LAYERS]);
    const fixedDepths = layers.map((i) => (i < 0 ? -1 : NO_LAYER * Number(i >= layerCount)));
    return { nearerLayer, ownLayer, fartherLayer, fixedDepths, layerRectangle: [x, y, width, height] };
  };

  const inTexture: PassContext = {
    ...context,
    glTile: { ...glTile, x: 0, y: 0 },
    glViewport: { ...glViewport, x: glViewport.x - glTile.x, y: glViewport.y - glTile.y },
  };
  for (let layer = 0; layer < layerCount; layer++) {
    framebuffers[layer].use(() => {
      device.clear(inTexture.glTile, [1, 1, 1, 1]);
      draw(inTexture, { peels: true, uniforms: uniformsOf(layer, inTexture.glTile) });
    });
  }
  // One more slab holds all that is behind the last layer. Another, in front of the first, holds the edges of shapes
  // that cover some of a pixel's samples but not its centre.
  for (let slab = layerCount; slab >= -1; slab--) draw(context, { peels: false, uniforms: uniformsOf(slab, glTile) });
}
