/** Compiles the Toolbox once for each compiler and each version of its source, and keeps the object in the user's cache. */
import { createHash } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../files/output.js';
import type { Compiler } from './compiler.js';
import type { SDK } from './sdk.js';

const ARGS = [
  '-c',
  '-std=gnu11',
  '-O2',
  '-flto',
  '-fpascal-strings',
  '-fno-strict-aliasing',
  '-w',
  '-Iinclude',
  'toolbox/toolbox.c',
];

export async function toolboxObject(compiler: Compiler, { files }: SDK): Promise<Uint8Array> {
  const hash = createHash('sha256').update(`${compiler.version} ${ARGS.join(' ')}`);
  for (const contents of files.values()) hash.update(contents);
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'qd3d');
  const path = join(folder, `toolbox-${hash.digest('hex').slice(0, 16)}.o`);
  const cached = await readFile(path).catch(() => null);
  if (cached) return cached;

  const { outputs, messages } = await compiler.run(ARGS, files, ['toolbox.o']);
  if (!outputs) throw new Error(`${compiler.version} cannot compile the Toolbox:\n${messages}`);
  // Without a writable cache, each build only takes longer.
  await mkdir(folder, { recursive: true })
    .then(() => writeAtomically(path, outputs[0]))
    .catch(() => {});
  return outputs[0];
}
