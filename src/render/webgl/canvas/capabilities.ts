/** Checks that a page and a device can run the WebGL renderer, and says what they lack if they cannot. */
import { fail } from '../../../base/errors.js';

const NAME = 'CanvasDrawContext';

export const REQUIRED_EXTENSIONS = ['ANGLE_instanced_arrays', 'OES_element_index_uint'];

/** Whether code can be compiled from text. It is tested once, because each refusal is logged and reported. */
let allowsEval: boolean | undefined;

/** Throws `no-webgl`, with the reason and an alternative. */
export function refuseWebGL(reason: string): never {
  fail('no-webgl', NAME, `${reason}; a PixmapDrawContext needs no WebGL`);
}

/** Throws if the content security policy keeps regl from compiling its commands. */
export function checkEval(): void {
  try {
    allowsEval ??= Boolean(new Function(''));
  } catch {
    allowsEval = false;
  }
  if (!allowsEval) refuseWebGL("the content security policy does not allow 'unsafe-eval', which regl needs");
}

/** Throws if the device lacks one of the optional parts of WebGL 1 that every frame uses. */
export function checkFeatures(gl: WebGLRenderingContext): void {
  const missing = REQUIRED_EXTENSIONS.filter((name) => !gl.getExtension(name));
  const highFloat = gl.getShaderPrecisionFormat(gl.FRAGMENT_SHADER, gl.HIGH_FLOAT);
  if (!highFloat?.precision) missing.push('highp floats in fragment shaders');
  // A lost context reports no features, but it may be restored later.
  if (missing.length === 0 || gl.isContextLost()) return;
  refuseWebGL(`this device's WebGL lacks ${missing.join(' and ')}`);
}

function failToLink(gl: WebGLRenderingContext, program: WebGLProgram): never {
  const shaderLogs = (gl.getAttachedShaders(program) ?? []).map((shader) => gl.getShaderInfoLog(shader));
  const log = [...shaderLogs, gl.getProgramInfoLog(program)].join(' ').trim() || 'the driver gives no reason';
  gl.deleteProgram(program);
  const limits = [
    `${gl.getParameter(gl.MAX_VERTEX_ATTRIBS)} attributes`,
    `${gl.getParameter(gl.MAX_VARYING_VECTORS)} varyings`,
    `${gl.getParameter(gl.MAX_VERTEX_UNIFORM_VECTORS)} vertex uniforms`,
    `${gl.getParameter(gl.MAX_FRAGMENT_UNIFORM_VECTORS)} fragment uniforms, of which each light takes several`,
  ];
  fail('shader-failed', NAME, `a shader did not link (${log}); this device allows ${limits.join(', ')}`);
}

/**
 * Runs `compile`, and throws `shader-failed` if a program that it links is not valid. The minified regl neither checks
 * its programs nor exposes them, so the check has to intercept its call of `linkProgram`.
 */
export function checkingLinks<Result>(gl: WebGLRenderingContext, compile: () => Result): Result {
  const { linkProgram } = gl;
  const wasOwnProperty = Object.hasOwn(gl, 'linkProgram');
  gl.linkProgram = (program) => {
    linkProgram.call(gl, program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) failToLink(gl, program);
  };
  try {
    return compile();
  } finally {
    if (wasOwnProperty) gl.linkProgram = linkProgram;
    else Reflect.deleteProperty(gl, 'linkProgram');
  }
}
