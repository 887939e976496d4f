import { show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { ColorRGB } from '../base/types.js';

/**
 * Converts a CSS hexadecimal colour (`#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`) or a number such as `0xff8800`. The
 * result has an opacity, `a`, only if the text has one.
 *
 * @example
 * const orange = new AttributeSet({ diffuseColor: colorFromHex('#ff8800') });
 * @category Helpers
 */
export function colorFromHex(hex: string | number): ColorRGB & {
  /** The opacity, from 0 to 1. */
  a?: number;
} {
  const isRGBNumber = typeof hex === 'number' && Number.isInteger(hex) && hex >= 0 && hex <= 0xffffff;
  const text = isRGBNumber ? hex.toString(16).padStart(6, '0') : hex;
  const digits = typeof text === 'string' && /^\s*#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\s*$/i.exec(text)?.[1];
  if (!digits)
    fail('invalid-value', 'colorFromHex', `hex is ${show(hex)}; it must be like "#f80", "#ff8800" or 0xff8800`);
  const pairs = (digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits).match(/../g) as string[];
  const [r, g, b, a] = pairs.map((pair) => parseInt(pair, 16) / 255);
  return a === undefined ? { r, g, b } : { r, g, b, a };
}
