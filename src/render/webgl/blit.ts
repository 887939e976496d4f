/** Copies the pixels of a tile to a texture and back, for masks and for the accumulation of anti-aliasing passes. */
import type { Texture2D } from 'regl';
import { defaultState, type DrawCall, type PipelineState } from './command.js';
import type { PassContext } from './pass-context.js';
import { blitProgram, type BlitUniforms } from './shaders/blit.js';

/** Copies the tile from the drawing buffer to a new texture. Call it from a `create` callback of the cache. */
export function captureTile({ cache, glTile }: PassContext): Texture2D {
  return cache.createTexture({ ...glTile, copy: true }, 4 * glTile.width * glTile.height, { countsAsUpload: false });
}

/** Does the same for the pixels that the user's canvas shows, which differ if WebGL draws on a hidden canvas. */
export function captureBackground(context: PassContext): Texture2D {
  const { context2D } = context;
  if (!context2D) return captureTile(context);
  const { x, y, width, height } = context.pass.tile;
  const { data } = context2D.getImageData(x, y, width, height);
  const options = { width, height, data, flipY: true, premultiplyAlpha: true };
  return context.cache.createTexture(options, 4 * width * height, { countsAsUpload: false });
}

/** Mixes an image into the tile, with a weight from 0 to 1. Pixels at which the mask is 1 are left alone. */
export function blit(context: PassContext, image: Texture2D, weight: number, mask: Texture2D | null = null): void {
  const { device, cache, glTile } = context;
  const state: PipelineState = {
    ...defaultState(glTile, glTile),
    testsDepth: false,
    writesDepth: false,
    blends: true,
    blendFunction: { src: 'constant alpha', dst: 'one minus constant alpha' },
    blendColor: [0, 0, 0, weight],
  };
  const uniforms: BlitUniforms = {
    image,
    imageRectangle: [glTile.x, glTile.y, glTile.width, glTile.height],
    mask,
    maskRectangle: mask ? maskRectangle(context, mask) : [0, 0, 0, 0],
  };
  const triangle = cache.getOrCreate('full-screen triangle', (): DrawCall => {
    const aPosition = cache.createBuffer(Float32Array.of(-1, -1, 3, -1, -1, 3), { countsAsUpload: false });
    return { attributes: { aPosition }, instanceAttributes: {}, elements: null, offset: 0, count: 3, instanceCount: 1 };
  });
  const isMasked = mask !== null;
  device.command<BlitUniforms>(['blit', isMasked], () => blitProgram(isMasked))(state, uniforms, [triangle]);
}

/** The mask starts at the pane's top left corner, and has one texel for each window pixel. */
function maskRectangle({ plan, pass, glTile }: PassContext, mask: Texture2D): number[] {
  const { pane, scaleX, scaleY } = plan;
  const left = glTile.x - pass.tile.x + pane.min.x * scaleX;
  const top = glTile.y + glTile.height + pass.tile.y - pane.min.y * scaleY;
  return [left, top, mask.width * scaleX, -mask.height * scaleY];
}
