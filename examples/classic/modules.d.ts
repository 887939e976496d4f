/** The address of a compiled C program, which `.ci/compile-c.js` provides. */
declare module '*.c?wasm' {
  const url: string;
  export default url;
}

/** The text of a C program. */
declare module '*.c?raw' {
  const text: string;
  export default text;
}
