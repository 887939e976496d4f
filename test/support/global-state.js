/** What code that uses the library's global state mentions. Add to it when the library gains more. */
const MARKS = [
  /\/q3\b/, // The port API's reference counts, errors and classes.
  /\bwasm\b/, // Compiled programs register their classes in the same place.
  /registerElementClass/, // The custom elements of 3DMF.
  /setWarningHandler|console, 'warn'/, // The warning handler, and the record of warnings that were logged once.
];

/** Whether a program, given by its text, must not share the library's modules with another. */
export const usesGlobalState = (text) => MARKS.some((mark) => mark.test(text));
