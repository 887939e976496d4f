/** Wraps any program for the two kinds of pass in `depth-peeling.ts`. */
import { assembleProgram, type Chunk, type Program, type UniformsOf } from './program.js';

/** The depth of a pixel that has no such layer. Depths are whole numbers below this, stored in three bytes. */
export const NO_LAYER = 2 ** 24 - 1;

const SHARED: Chunk = {
  code: /* glsl */ `
    #undef main
    // This is z and w in clip space. Unlike gl_FragCoord.z, it is the same with and without multisampling.
    varying vec2 vClipDepth;
  `,
};

const VERTEX_MAIN: Chunk = {
  requires: [SHARED],
  code: /* glsl */ `
    void main() {
      wrappedMain();
      vClipDepth = gl_Position.zw;
    }
  `,
};

const FRAGMENT_MAIN = {
  requires: [SHARED],
  defines: { NO_LAYER },
  uniforms: {
    /** The depths of three consecutive layers. The one in the middle is being peeled or blended. */
    nearerLayer: 'highp sampler2D',
    ownLayer: 'highp sampler2D',
    fartherLayer: 'highp sampler2D',
    /** For each of them, 0 if its texture is to be read. Otherwise −1 before the first layer, or `NO_LAYER`. */
    fixedDepths: 'vec3',
    /** The x, y, width and height of the textures in the drawing buffer. */
    layerRectangle: 'vec4',
  },
  code: /* glsl */ `
    const vec3 BYTE_VALUES = vec3(65536.0, 256.0, 1.0);

    // The depths that two programs compute for a fragment differ by less than this.
    const float SLAB_EPSILON = 4.0;

    float readDepth(highp sampler2D layer, float fixedDepth) {
      vec3 bytes = floor(255.0 * texture2D(layer, (gl_FragCoord.xy - layerRectangle.xy) / layerRectangle.zw).rgb + 0.5);
      return fixedDepth == 0.0 ? dot(bytes, BYTE_VALUES) : fixedDepth;
    }

    // Returns the depth at which the slab of one layer ends and that of the next begins.
    float boundary(float nearer, float farther) {
      if (nearer < 0.0) return farther - SLAB_EPSILON;
      return farther == float(NO_LAYER) ? nearer + SLAB_EPSILON : (nearer + farther) / 2.0;
    }

    void main() {
      float depth = floor(clamp(0.5 + 0.5 * vClipDepth.x / vClipDepth.y, 0.0, 1.0) * float(NO_LAYER - 1));
      float nearer = readDepth(nearerLayer, fixedDepths.x);
      #if PEELS
        wrappedMain();
        if (depth <= nearer || gl_FragColor.a == 0.0) discard;
        gl_FragColor = vec4(mod(floor(depth / BYTE_VALUES), 256.0) / 255.0, 1.0);
      #else
        float own = readDepth(ownLayer, fixedDepths.y);
        bool isOutside = depth <= boundary(nearer, own) || depth > boundary(own, readDepth(fartherLayer, fixedDepths.z));
        // Textures and shadows take derivatives across neighbouring fragments, which an earlier discard may spoil.
        #if USES_DERIVATIVES
          wrappedMain();
          if (isOutside) discard;
        #else
          if (isOutside) discard;
          wrappedMain();
        #endif
      #endif
    }
  `,
} as const satisfies Chunk;

export type PeelingUniforms = UniformsOf<typeof FRAGMENT_MAIN>;

/**
 * If `peels`, the result writes the depth of each fragment behind the nearer layer. Otherwise it draws as `program`
 * does, but only the fragments in the slab of its own layer.
 */
export function peelingProgram(program: Program, peels: boolean): Program {
  const defines = { PEELS: peels, USES_DERIVATIVES: program.frag.includes('dFdx') };
  const wrapper = assembleProgram([VERTEX_MAIN], [{ defines }, FRAGMENT_MAIN]);
  const wrap = (shader: 'vert' | 'frag'): string => `#define main wrappedMain\n${program[shader]}\n${wrapper[shader]}`;
  return { ...program, vert: wrap('vert'), frag: wrap('frag'), uniforms: [...program.uniforms, ...wrapper.uniforms] };
}
