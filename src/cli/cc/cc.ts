/** The `cc` command. */
import { fileIdentity, writeAtomically } from '../files/output.js';
import { causeOf, type Terminal } from '../terminal.js';
import { compile, type CompileOptions } from './compile.js';
import { withPath } from './given-files.js';

export interface CCOptions extends CompileOptions {
  readonly output: string;
  readonly allowMissing?: boolean;
}

export async function cc(paths: readonly string[], options: CCOptions, terminal: Terminal): Promise<boolean> {
  const { output, allowMissing } = options;
  try {
    const [target, ...sources] = await Promise.all([output, ...paths].map(fileIdentity));
    if (sources.includes(target) || /\.(c|h|cp|cpp)$/i.test(output))
      throw new Error(`${output}: the output may not be a source file`);
    const { bytes, missing } = await compile(paths, options);
    for (const name of missing)
      terminal.log(
        `qd3d: ${allowMissing ? 'warning' : 'error'}: ${name} is missing: neither the program nor qd3d defines it`,
      );
    if (missing.length > 0 && !allowMissing) {
      terminal.log('Define each in a file of your own, or add --allow-missing to stop only when one is called.');
      return false;
    }
    await withPath(output, () => writeAtomically(output, bytes));
    return true;
  } catch (error) {
    for (const line of `qd3d: error: ${causeOf(error)}`.split('\n')) terminal.log(line.replaceAll('\t', ' '));
    return false;
  }
}
