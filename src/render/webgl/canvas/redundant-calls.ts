/**
 * regl sets all the state and the uniforms of a command each time that it runs, and nearly all of them are the same as
 * in the last frame. Every such call crosses from JavaScript into the browser, and from there into its GPU process.
 */

/** The functions that each set one piece of state. */
const SETTERS = [
  'activeTexture',
  'blendColor',
  'blendFuncSeparate',
  'clearColor',
  'clearDepth',
  'colorMask',
  'cullFace',
  'depthFunc',
  'depthMask',
  'frontFace',
  'polygonOffset',
  'scissor',
  'useProgram',
  'viewport',
] as const;

/** The functions whose first argument says which piece of state they set. */
const KEYED_SETTERS = [
  'bindBuffer',
  'disable',
  'enable',
  'pixelStorei',
  'uniform1f',
  'uniform1i',
  'uniform2f',
  'uniform3f',
  'uniform4f',
] as const;

type Setter = (a: unknown, b: unknown, c: unknown, d: unknown, e: unknown) => void;

/**
 * Makes a context skip the calls that would leave its state as it is. It returns the last call for each piece of state,
 * in a map that must be cleared when the context is lost or its programs are deleted.
 */
export function skipRedundantCalls(gl: WebGLRenderingContext): Map<unknown, unknown[]> {
  const lastCalls = new Map<unknown, unknown[]>();
  const wrap = (name: (typeof SETTERS | typeof KEYED_SETTERS)[number], isKeyed: boolean): void => {
    const set = gl[name] as Setter;
    (gl[name] as Setter) = (a, b, c, d, e) => {
      const key = isKeyed ? a : name;
      const last = lastCalls.get(key);
      if (last?.[0] === name && last[1] === a && last[2] === b && last[3] === c && last[4] === d && last[5] === e)
        return;
      lastCalls.set(key, [name, a, b, c, d, e]);
      set.call(gl, a, b, c, d, e);
    };
  };
  for (const name of SETTERS) wrap(name, false);
  for (const name of KEYED_SETTERS) wrap(name, true);
  return lastCalls;
}
