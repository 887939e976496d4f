/** What a metafile may hold. Reading and writing have the same limits, so a file that is written can be read. */

/** The size of a file. */
export const MAX_BYTES = 2 ** 30;

/**
 * The size of what becomes one string: a string in a file, the text of an unknown object, or a whole text file if it
 * is in UTF-16 or a code page.
 */
export const MAX_TRANSCODED_BYTES = 2 ** 28;

/** The objects in a file, counting parts such as a colour, but not containers. */
export const MAX_OBJECTS = 2 ** 22;

/** The depth of groups and containers within each other. */
export const MAX_NESTING = 10_000;

/** The objects that drawing a file would visit. It is the view's own limit, so a file that is read can be drawn. */
export { MAX_INSTANCES } from '../../view/traversal/traversal.js';

/** The warnings that are listed one by one. */
export const MAX_WARNINGS = 1000;

/** The vertices, faces and other records in a file that each become an object in memory. A TriMesh has none. */
export const MAX_RECORDS = 2 ** 23;

/** The arrays of custom attributes on the triangles, the edges or the points of one TriMesh. */
export const MAX_CUSTOM_ARRAYS = 16;
