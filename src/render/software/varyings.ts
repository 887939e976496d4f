/**
 * The layout of the values that the rasterizers interpolate from vertices to fragments. Each vertex or fragment is a
 * `Float64Array` that starts with the homogeneous screen coordinates x, y, depth and w, at indices 0 to 3.
 */

/** The position in view space: x, y and z. */
export const POSITION = 4;
/** The colour, not premultiplied: red, green, blue and opacity. */
export const COLOR = 7;
/** The texture coordinates: u and v. */
export const UV = 11;
/** The normal in view space: x, y and z. */
export const NORMAL = 13;
/** Lighting overwrites the normal with the specular colour: red, green and blue. */
export const SPECULAR = NORMAL;

/** The number of values that a triangle interpolates. */
export const TRIANGLE_VARYINGS = 16;
/** The number of values that a stroke interpolates. It has no texture coordinates and no normal. */
export const STROKE_VARYINGS = UV;
