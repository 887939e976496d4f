import { fileURLToPath } from 'node:url';
import { runProgram } from 'qd3d/wasm';
import { beforeAll, expect } from 'vitest';
import { compile } from '../../src/cli/cc/compile.js';

export const programPath = (name) => fileURLToPath(new URL(`programs/${name}`, import.meta.url));

/**
 * Compiles a source from `programs/` once for a test file. Linking is slow, so one program holds many cases, and its
 * first argument names the one to run. The result is a function that runs a case.
 */
export function useProgram(name, options) {
  let bytes;
  beforeAll(async () => {
    const program = await compile([programPath(name)], options);
    expect(program.missing).toEqual([]);
    ({ bytes } = program);
  });
  const run = async (caseName, runOptions = {}) => {
    const printed = { stdout: '', stderr: '' };
    const [stdout, stderr] = Object.keys(printed).map(
      (key) => (chunk) => (printed[key] += Buffer.from(chunk).toString('latin1')),
    );
    const result = await runProgram(bytes, { args: [caseName], stdout, stderr, ...runOptions });
    return { ...result, ...printed, lines: printed.stdout.split('\n').slice(0, -1) };
  };
  /** Runs a case that checks itself with `CHECK`. */
  run.passes = async (caseName, runOptions) => {
    const result = await run(caseName, runOptions);
    expect([result.stderr, result.status]).toEqual(['', 0]);
    expect(result.lines.at(-1)).toMatch(/^[1-9]\d* checks$/);
    return result;
  };
  run.bytes = () => bytes;
  return run;
}
