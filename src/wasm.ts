/**
 * Runs QuickDraw 3D programs that `qd3d cc` has compiled from C to WebAssembly, in a browser or in Node.
 *
 * @module qd3d/wasm
 */
export { runProgram } from './wasm/run.js';
export type { ProgramOptions, ProgramResult } from './wasm/options.js';
export type { ProgramEvent } from './wasm/host/input.js';
