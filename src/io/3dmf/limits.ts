/** The limits on a metafile. Reading and writing share them, so that every file that is written can be read. */

/** The maximum size of a file. */
export const MAX_BYTES = 2 ** 30;

/**
 * The maximum size of text that is decoded into one string: a string field, the text of an unknown object, or a whole
 * text file in UTF-16 or a code page.
 */
export const MAX_TRANSCODED_BYTES = 2 ** 28;

/** The maximum number of chunks in a file. Parts, such as a colour, count, but containers do not. */
export const MAX_OBJECTS = 2 ** 22;

/** The maximum nesting depth of groups and containers. */
export const MAX_NESTING = 10_000;

/** The view's limit on the objects that a traversal visits also applies here, so that every file can be drawn. */
export { MAX_INSTANCES } from '../../view/traversal/traversal.js';

/** The maximum number of warnings that are listed individually. Further ones are only counted. */
export const MAX_WARNINGS = 1000;

/** The maximum number of vertices, faces and other records that each become an object. A TriMesh has none. */
export const MAX_RECORDS = 2 ** 23;

/** The maximum number of custom attribute arrays on each of a TriMesh's triangles, edges and points. */
export const MAX_CUSTOM_ARRAYS = 16;
