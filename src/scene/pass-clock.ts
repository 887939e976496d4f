/**
 * Tells whether any view may still read data that was submitted to it. A view reads a submission until its pass ends,
 * so an array may be overwritten only if no pass has seen it since the last moment at which none was in progress.
 */
export const passClock = {
  /** The number of passes in progress, in all views. */
  open: 0,
  /** The number of times that `open` has fallen to 0. */
  epoch: 0,
};
