/** The command's use of the file system. */
import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, readFile, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { MAX_BYTES } from '../io/3dmf/limits.js';

/** Reads a file or a pipe. One that is too large is refused before it fills the memory. */
export async function readInput(path: string): Promise<Uint8Array> {
  const tooLarge = `it is larger than the limit of ${MAX_BYTES} bytes`;
  const stats = await stat(path);
  if (stats.isDirectory()) throw new Error('it is a folder; name the files in it');
  if (stats.size > MAX_BYTES) throw new Error(tooLarge);
  if (stats.isFile()) return readFile(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BYTES) throw new Error(tooLarge);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The same for two paths exactly when they lead to one file, by whatever links or letter case. */
export async function identityOf(path: string): Promise<string> {
  const stats = await stat(path, { bigint: true }).catch(() => null);
  // Some file systems do not number their files.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realpath(path).catch(() => resolve(path));
}

/** Where a path leads, through any links, whether or not a file is there yet. */
function targetOf(path: string): Promise<string> {
  return realpath(path).catch(async ({ code }: NodeJS.ErrnoException) => {
    const link = code === 'ENOENT' ? await readlink(path).catch(() => null) : null;
    if (link === null) return path;
    // Only the system knows what ".." means after a link, so the two parts are not normalised.
    return targetOf(isAbsolute(link) ? link : dirname(path) + sep + link);
  });
}

/**
 * Writes a file whole or not at all: beside its place first, and then by renaming. A link to it stays a link, and
 * it keeps its permissions.
 */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const target = await targetOf(path);
  const old = await stat(target).catch(() => null);
  if (old && !old.isFile()) throw new Error(old.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  const draft = `${dirname(target)}${sep}.qd3d-${randomUUID()}.tmp`;
  const file = await open(draft, 'wx', old ? old.mode & 0o777 : undefined);
  try {
    try {
      // Opening took the umask off the mode. Some file systems have no permissions to set.
      if (old) await file.chmod(old.mode & 0o777).catch(() => {});
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
