import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { run } from '../../src/cli/program.js';

export const metafile = (body) => `3DMetafile ( 1 6 Normal toc> )\n${body}\n`;

export const painted = (shape) => `Container ( ${shape} Container ( AttributeSet ( ) DiffuseColor ( 1 0 0 ) ) )`;

/** A red box from the origin to (1, 2, 3). */
export const BOX = metafile(painted('Box ( 0 2 0  0 0 3  1 0 0  0 0 0 )'));

/** Makes a folder of files that lasts for one test, and returns the function that gives paths in it. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'qd3d-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (...parts) => join(folder, ...parts);
}

/** Runs the command in this process. */
export async function qd3d(...args) {
  const printed = { stdout: '', stderr: '' };
  const stream = (name) => ({ write: (text) => (printed[name] += text) });
  const status = await run(args, { stdout: stream('stdout'), stderr: stream('stderr') });
  return { status, ...printed };
}
