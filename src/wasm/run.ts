/** Runs a compiled program from start to end. */
import { WASIProcExit } from '@bjorn3/browser_wasi_shim';
import { fail, QD3DError } from '../base/errors.js';
import { Bridge } from './bridge/bridge.js';
import type { ProgramExports } from './bridge/memory.js';
import { Host } from './host/host.js';
import { Stop } from './host/scheduler.js';
import { callNameOf, ENTRY_POINT, HOST_PREFIX } from './interface/description.js';
import { ProgramFiles } from './host/files.js';
import { loadModule } from './module.js';
import { checkBytes, checkOptions, fileEntries, NAME, type ProgramOptions, type ProgramResult } from './options.js';

type Main = (argc: number, argv: number) => number | undefined;

interface Exports extends ProgramExports {
  exit(status: number): never;
  fflush(stream: number): number;
}

/** The number of functions that the message of a trap names. */
const MAX_TRACE_LENGTH = 4;

/** A program that calls one of these looks after its own errors. */
const ERROR_CALLS = ['Q3Error_Get', 'Q3Error_Register'];

function importsOf(module: WebAssembly.Module, bridge: Bridge, host: Host): WebAssembly.Imports {
  const env: WebAssembly.ModuleImports = {};
  const hostImports = host.imports();
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    if (from !== 'env') continue;
    const call = callNameOf(name);
    const found = name.startsWith(HOST_PREFIX) ? hostImports[name.slice(HOST_PREFIX.length)] : null;
    env[name] =
      found ??
      host.bindCall(call) ??
      bridge.bindCall(call) ??
      (() => fail('unsupported', NAME, `the program called ${name}, which is missing`));
  }
  return { env, wasi_snapshot_preview1: host.system.wasiImport };
}

/** Builds the `argv` of `main` in the program's memory. */
function allocateArguments({ memory }: Bridge, args: readonly string[]): number {
  const pointers = [...args.map((text) => memory.allocateCopy(new TextEncoder().encode(text))), 0];
  return memory.allocateCopy(new Uint8Array(Int32Array.from(pointers).buffer));
}

/** Turns a trap into an error that names the functions in which it happened. Any other error is returned unchanged. */
function describeTrap(error: unknown): unknown {
  const isTrap = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
  if (!isTrap) return error;
  const functions = Array.from(
    error.stack?.matchAll(/([\w$]+)(?: \(wasm:|@.*wasm-function)/g) ?? [],
    ([, name]) => name,
  );
  const trace = functions.length > 0 ? `, in ${functions.slice(0, MAX_TRACE_LENGTH).join(', called by ')}` : '';
  const cause = error.message.replace(/^unreachable.*/, 'it aborted, or reached code that cannot be reached');
  return new QD3DError('trap', `${NAME}: the program crashed: ${cause}${trace}`);
}

/** Writes what a program that was cut short has left in its output buffers, unless its memory is too damaged. */
function flushOutput(exports: Exports): void {
  try {
    exports.fflush(0);
  } catch {
    // The cause of the damage is reported instead.
  }
}

/**
 * Runs a program that `qd3d cc` has compiled, and resolves when it exits or is stopped. With a canvas, the program is
 * suspended whenever it waits for an event, so the page stays responsive. Each program has a QuickDraw 3D of its own.
 *
 * @throws `trap`, if the program crashes. `unsupported`, if it calls a function that is missing, or has to wait in a
 * browser that cannot suspend WebAssembly. `invalid-file`, if the bytes are not a program.
 * @example
 * const bytes = await (await fetch('spinner.wasm')).arrayBuffer();
 * const { status } = await runProgram(bytes, { canvas, files: { 'engine.3dmf': modelBytes } });
 * @category Programs
 */
export async function runProgram(
  wasmBytes: Uint8Array | ArrayBuffer,
  options: ProgramOptions = {},
): Promise<ProgramResult> {
  checkOptions(options);
  const files = new ProgramFiles(fileEntries(options));
  const { module, description } = await loadModule(checkBytes('wasmBytes', wasmBytes));
  const bridge = new Bridge(description, files);
  const host = new Host(bridge, files, options);
  const instance = await WebAssembly.instantiate(module, importsOf(module, bridge, host));
  const exports = instance.exports as unknown as Exports;
  const main = instance.exports[ENTRY_POINT] as Main;
  const args = ['program', ...(options.args ?? [])];

  let status = 0;
  let wasStopped = false;
  try {
    bridge.attach(exports);
    if (!ERROR_CALLS.some((name) => name in description.calls)) bridge.reportErrors((message) => host.report(message));
    host.system.initialize({ exports });
    bridge.activate();
    const argv = allocateArguments(bridge, args);
    // A `main` that is declared `void` returns nothing.
    exports.exit((await host.scheduler.run(main, args.length, argv)) ?? 0);
  } catch (error) {
    if (error instanceof WASIProcExit) status = error.code;
    else flushOutput(exports);
    wasStopped = error instanceof Stop;
    if (!(wasStopped || error instanceof WASIProcExit)) throw describeTrap(error);
  } finally {
    bridge.dispose();
    host.dispose();
  }
  return { status, wasStopped, frames: host.scheduler.frames, files: files.changed(), image: host.screen.image() };
}
