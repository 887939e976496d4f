/**
 * The number of frames for which an unused mesh or texture is kept, given the number of frames that have used it. One
 * that was used often is likely to be needed again, as when an orbit repeats. Longer times trade memory for less
 * tessellation and uploading.
 */
export const timeToLive = (uses: number): number => Math.min(4 * uses, 600);
