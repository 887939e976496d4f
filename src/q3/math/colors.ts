/** Arithmetic on colours. Only `Q3ColorRGB_Clamp` keeps components within 0 to 1. */
import { clamp } from '../../math/scalar.js';
import { checkNumber, checkRGB } from '../runtime/arguments/numbers.js';
import { computeStruct, storeAny, storeRGB } from '../runtime/calls/math.js';
import type { Out, Ref, TQ3ColorARGB, TQ3ColorRGB } from '../types/index.js';

function byChannel(value: (channel: keyof TQ3ColorRGB) => number): TQ3ColorRGB {
  return { r: value('r'), g: value('g'), b: value('b') };
}

/** Sets the components of a colour. */
export function Q3ColorRGB_Set(color: Out<TQ3ColorRGB>, r: number, g: number, b: number): TQ3ColorRGB | null {
  return computeStruct(color, storeRGB, () => ({ r, g, b }));
}

/** Sets the opacity and components of a colour. */
export function Q3ColorARGB_Set(
  color: Out<TQ3ColorARGB>,
  a: number,
  r: number,
  g: number,
  b: number,
): TQ3ColorARGB | null {
  return computeStruct(color, storeAny, () => ({ a, r, g, b }));
}

/** Returns c1 + c2. */
export function Q3ColorRGB_Add(c1: TQ3ColorRGB, c2: TQ3ColorRGB, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  return computeStruct(result, storeRGB, () => {
    checkRGB(c1, 'c1');
    checkRGB(c2, 'c2');
    return byChannel((k) => c1[k] + c2[k]);
  });
}

/** Returns c1 − c2. */
export function Q3ColorRGB_Subtract(c1: TQ3ColorRGB, c2: TQ3ColorRGB, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  return computeStruct(result, storeRGB, () => {
    checkRGB(c1, 'c1');
    checkRGB(c2, 'c2');
    return byChannel((k) => c1[k] - c2[k]);
  });
}

/** Multiplies a colour by a number. */
export function Q3ColorRGB_Scale(color: TQ3ColorRGB, scale: number, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  return computeStruct(result, storeRGB, () => {
    checkRGB(color, 'color');
    checkNumber(scale, 'scale');
    return byChannel((k) => color[k] * scale);
  });
}

/** Clamps each component to the range 0 to 1. */
export function Q3ColorRGB_Clamp(color: TQ3ColorRGB, result: Out<TQ3ColorRGB>): TQ3ColorRGB | null {
  return computeStruct(result, storeRGB, () => {
    checkRGB(color, 'color');
    return byChannel((k) => clamp(color[k], 0, 1));
  });
}

/** Interpolates linearly from `first`, at `alpha` = 0, to `last`, at `alpha` = 1. */
export function Q3ColorRGB_Lerp(
  first: TQ3ColorRGB,
  last: TQ3ColorRGB,
  alpha: number,
  result: Out<TQ3ColorRGB>,
): TQ3ColorRGB | null {
  return computeStruct(result, storeRGB, () => {
    checkRGB(first, 'first');
    checkRGB(last, 'last');
    checkNumber(alpha, 'alpha');
    return byChannel((k) => first[k] + (last[k] - first[k]) * alpha);
  });
}

/** Adds a colour into `result`. */
export function Q3ColorRGB_Accumulate(src: TQ3ColorRGB, result: TQ3ColorRGB): TQ3ColorRGB | null {
  return computeStruct(result, storeRGB, () => {
    checkRGB(src, 'src');
    checkRGB(result, 'result');
    return byChannel((k) => result[k] + src[k]);
  });
}

/** Computes the luminance of a colour, with the NTSC weights. */
export function Q3ColorRGB_Luminance(color: TQ3ColorRGB, luminance: Ref<number>): Ref<number> | null {
  return computeStruct(luminance, storeAny, () => {
    checkRGB(color, 'color');
    return { value: 0.299 * color.r + 0.587 * color.g + 0.114 * color.b };
  });
}
