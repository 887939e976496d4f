/** Arithmetic on colours. Only `Q3ColorRGB_Clamp` keeps components within 0 to 1. */
import { clamp } from '../../math/scalar.js';
import { checkNumber, checkRGB } from '../runtime/arguments/numbers.js';
import { computeStruct, failStruct, storeRGB } from '../runtime/calls/math.js';
import type { Out, Ref, TQ3ColorARGB, TQ3ColorRGB } from '../types/index.js';

/** Sets the components of a colour. */
export function Q3ColorRGB_Set(color: Out<TQ3ColorRGB>, r: number, g: number, b: number): TQ3ColorRGB | null {
  try {
    return storeRGB(color, { r, g, b });
  } catch (error) {
    return failStruct(error, color);
  }
}

/** Sets the opacity and components of a colour. */
export function Q3ColorARGB_Set(
  color: Out<TQ3ColorARGB>,
  a: number,
  r: number,
  g: number,
  b: number,
): TQ3ColorARGB | null {
  return computeStruct(color, () => ({ a, r, g, b }));
}

/** Returns c1 + c2. */
export function Q3ColorRGB_Add(c1: TQ3ColorRGB, c2: TQ3ColorRGB, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  try {
    checkRGB(c1, 'c1');
    checkRGB(c2, 'c2');
    return storeRGB(result, { r: c1.r + c2.r, g: c1.g + c2.g, b: c1.b + c2.b });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns c1 − c2. */
export function Q3ColorRGB_Subtract(c1: TQ3ColorRGB, c2: TQ3ColorRGB, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  try {
    checkRGB(c1, 'c1');
    checkRGB(c2, 'c2');
    return storeRGB(result, { r: c1.r - c2.r, g: c1.g - c2.g, b: c1.b - c2.b });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Multiplies a colour by a number. */
export function Q3ColorRGB_Scale(color: TQ3ColorRGB, scale: number, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  try {
    checkRGB(color, 'color');
    checkNumber(scale, 'scale');
    return storeRGB(result, { r: color.r * scale, g: color.g * scale, b: color.b * scale });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Clamps each component to the range 0 to 1. */
export function Q3ColorRGB_Clamp(color: TQ3ColorRGB, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  try {
    checkRGB(color, 'color');
    return storeRGB(result, { r: clamp(color.r, 0, 1), g: clamp(color.g, 0, 1), b: clamp(color.b, 0, 1) });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Interpolates linearly from `first`, at `alpha` = 0, to `last`, at `alpha` = 1. */
export function Q3ColorRGB_Lerp(
  first: TQ3ColorRGB,
  last: TQ3ColorRGB,
  alpha: number,
  result: Out<TQ3ColorRGB>,
): TQ3ColorRGB | null {
  try {
    checkRGB(first, 'first');
    checkRGB(last, 'last');
    checkNumber(alpha, 'alpha');
    return storeRGB(result, {
      r: first.r + (last.r - first.r) * alpha,
      g: first.g + (last.g - first.g) * alpha,
      b: first.b + (last.b - first.b) * alpha,
    });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Adds a colour into `result`. */
export function Q3ColorRGB_Accumulate(src: TQ3ColorRGB, result: TQ3ColorRGB): TQ3ColorRGB | null {
  try {
    checkRGB(src, 'src');
    checkRGB(result, 'result');
    return storeRGB(result, { r: result.r + src.r, g: result.g + src.g, b: result.b + src.b });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Computes the luminance of a colour, with the NTSC weights. */
export function Q3ColorRGB_Luminance(color: TQ3ColorRGB, luminance: Ref<number>): Ref<number> | null {
  return computeStruct(luminance, () => {
    checkRGB(color, 'color');
    return { value: 0.299 * color.r + 0.587 * color.g + 0.114 * color.b };
  });
}
