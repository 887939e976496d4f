/** The stylesheet's colours, for what is drawn with the library. The page follows the system's light or dark. */
import type { ColorRGB } from 'qd3d';

/** The custom properties of site.css that hold a colour. */
export type ColorName =
  'paper' | 'card' | 'stage' | 'ink' | 'muted' | 'line' | 'accent' | 'blue' | 'green' | 'gold' | 'violet';

/** A colour from `#rrggbb` or `#rgb`. */
export function rgb(hex: string): ColorRGB {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16) / 255);
  return { r, g, b };
}

/** A colour of the present theme. */
export function themeColor(name: ColorName): ColorRGB {
  return rgb(getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim());
}

/** Calls `listener` when the system goes from light to dark, or back. A stage redraws by itself. */
export function onThemeChange(listener: () => void): void {
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener);
}
