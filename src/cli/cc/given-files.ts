/** Reads the files that `run` and `view` give to a program. */
import { basename } from 'node:path';
import { readInput } from '../files/input.js';
import { causeOf } from '../terminal.js';

/** Runs `body`, and puts a path in front of the message of any error. */
export async function withPath<T>(path: string, body: () => Promise<T>): Promise<T> {
  try {
    return await body();
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error).replace(/^runProgram: /, '')}`, { cause: error });
  }
}

/** Reads the files that a program is given, by the names that it will know them by. */
export async function readGivenFiles(paths: readonly string[]): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const path of paths) {
    if (files.has(basename(path))) throw new Error(`${path}: the program is given another file of this name`);
    files.set(basename(path), await withPath(path, () => readInput(path)));
  }
  return files;
}
