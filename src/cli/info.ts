/** `qd3d info` prints a summary of each model, as a table or as JSON. */
import { expandInputs } from './files/expand.js';
import { runJobs } from './pool.js';
import type { Terminal } from './terminal.js';

export interface InfoOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

/** Prints the summaries, and returns whether every file could be read. */
export async function info(
  args: readonly string[],
  { json, strict }: InfoOptions,
  terminal: Terminal,
): Promise<boolean> {
  const inputs = await expandInputs(args);
  // The form depends on the arguments, and not on how many files a folder or a wildcard happens to hold.
  const isList = inputs.length > 1 || inputs[0] !== args[0];
  const summaries: object[] = [];
  let [index, succeeded] = [0, 0];
  for await (const result of runJobs(inputs, { product: { format: json ? 'json' : 'table' }, strict }, terminal)) {
    const file = inputs[index++];
    if ('error' in result) {
      terminal.error(file, result.error);
      continue;
    }
    const text = new TextDecoder().decode(result.bytes);
    if (json) summaries.push({ ...(isList && { file }), ...(JSON.parse(text) as object) });
    else terminal.print([...(succeeded > 0 ? [''] : []), ...(isList ? [file] : []), ...text.split('\n')]);
    succeeded++;
  }
  if (json && (isList || succeeded > 0))
    terminal.print(JSON.stringify(isList ? summaries : summaries[0], null, 2).split('\n'));
  return succeeded === inputs.length;
}
