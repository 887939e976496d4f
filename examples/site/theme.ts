/** The stylesheet's colours, for what is drawn with the library. The page follows the system's light or dark. */
import { colorFromHex, type ColorRGB } from 'qd3d';

/** The custom properties of site.css that hold a colour. */
export type ColorName =
  'paper' | 'card' | 'stage' | 'ink' | 'muted' | 'line' | 'accent' | 'blue' | 'green' | 'gold' | 'violet';

/** A colour of the present theme. */
export function themeColor(name: ColorName): ColorRGB {
  return colorFromHex(getComputedStyle(document.documentElement).getPropertyValue(`--${name}`));
}

/** Calls `listener` when the system goes from light to dark, or back. A stage redraws by itself. */
export function onThemeChange(listener: () => void): void {
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener);
}
