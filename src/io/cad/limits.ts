/** The limits on a STEP or IGES file. */

/** The maximum size of a file, after any decompression. Its text must fit in one JavaScript string. */
export const MAX_BYTES = 500_000_000;

/** The maximum number of entities in a file. */
export const MAX_ENTITIES = 16_000_000;

/** The maximum depth of assemblies, of entities that are defined by others, and of lists within lists. */
export const MAX_NESTING = 200;

/** The maximum number of control points of a curve that is joined from others. */
export const MAX_JOINED_POINTS = 100_000;

/** The maximum number of distinct parts. An instance that has colours of its own counts as one more. */
export const MAX_PARTS = 250_000;

/** The maximum number of other files that one model may open. */
export const MAX_EXTERNAL_FILES = 10_000;

/** The maximum depth of files that refer to other files. */
export const MAX_EXTERNAL_NESTING = 32;

/** The maximum absolute value of a coordinate or a length, in millimetres. */
export const MAX_COORDINATE = 1e15;

/**
 * A file's stated tolerance is kept within this range, in millimetres. Files state less than their true error, and also
 * more than their smallest edges.
 */
export const MIN_TOLERANCE = 1e-5;
export const MAX_TOLERANCE = 1e-3;

export { MAX_INSTANCES, MAX_WARNINGS } from '../3dmf/limits.js';
