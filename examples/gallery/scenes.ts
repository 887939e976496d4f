import { DEPTH } from './depth.js';
import { GEOMETRIES } from './geometries.js';
import { SHADING } from './shading.js';
import { SHADOWS } from './shadows.js';
import { STYLES } from './styles.js';

/** The gallery's scenes, by the headings that they stand under. */
export const SECTIONS = {
  Geometries: GEOMETRIES,
  Styles: STYLES,
  Shading: SHADING,
  'Depth and filtering': DEPTH,
  Shadows: SHADOWS,
};

export const SCENES = Object.values(SECTIONS).flat();
