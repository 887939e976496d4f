/** The program that copies a texture over a tile. It draws one triangle that covers the viewport. */
import { assembleProgram, type Chunk, type Program, type UniformsOf } from './program.js';

const VERTEX_MAIN: Chunk = {
  attributes: { aPosition: 'vec2' },
  code: /* glsl */ `
    void main() {
      gl_Position = vec4(aPosition, 0.0, 1.0);
    }
  `,
};

const FRAGMENT_MAIN = {
  uniforms: {
    image: 'sampler2D',
    /** The x, y, width and height of the image in the drawing buffer, with y up. */
    imageRectangle: 'vec4',
    /** The masked variant leaves a pixel alone where this texture is opaque. */
    mask: 'sampler2D',
    /** The same for the mask. It is stored with its top row first, so y is its top and its height is negative. */
    maskRectangle: 'vec4',
  },
  code: /* glsl */ `
    vec2 uvWithin(vec4 rectangle) {
      return (gl_FragCoord.xy - rectangle.xy) / rectangle.zw;
    }

    void main() {
      #if MASKED
        vec2 maskUV = uvWithin(maskRectangle);
        bool isInsideMask = floor(maskUV) == vec2(0.0);
        if (isInsideMask && texture2D(mask, maskUV).a > 0.5) discard;
      #endif
      gl_FragColor = texture2D(image, uvWithin(imageRectangle));
    }
  `,
} as const satisfies Chunk;

export type BlitUniforms = UniformsOf<typeof FRAGMENT_MAIN>;

export const blitProgram = (isMasked: boolean): Program =>
  assembleProgram([VERTEX_MAIN], [{ defines: { MASKED: isMasked } }, FRAGMENT_MAIN]);
