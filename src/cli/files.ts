/** Reads the command's inputs and writes its outputs safely. */
import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, readFile, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { MAX_BYTES } from '../io/3dmf/limits.js';
import { backUp, hasContent, type Backup } from './backup.js';
import { causeOf } from './terminal.js';

/** Reads a file or a pipe. An oversized input is refused before it fills the memory. */
export async function readInput(path: string): Promise<Uint8Array> {
  const tooLarge = `it is larger than the limit of ${MAX_BYTES} bytes`;
  const stats = await stat(path);
  if (stats.isDirectory()) throw new Error('it is a folder; name the files in it');
  if (stats.size > MAX_BYTES) throw new Error(tooLarge);
  if (stats.isFile()) return readFile(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Error(tooLarge);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Reads the first `length` bytes of a file as Latin-1 text. */
export async function readStart(path: string, length: number): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0);
    return buffer.toString('latin1', 0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Returns a key that is equal for two paths exactly when they name the same file, despite links and letter case. */
export async function fileIdentity(path: string): Promise<string> {
  const stats = await stat(path, { bigint: true }).catch(() => null);
  // Some file systems have no inode numbers.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realpath(path).catch(() => resolve(path));
}

/** Follows symbolic links to their final target, which need not exist yet. */
function resolveLinks(path: string): Promise<string> {
  return realpath(path).catch(async ({ code }: NodeJS.ErrnoException) => {
    const link = code === 'ENOENT' ? await readlink(path).catch(() => null) : null;
    if (link === null) return path;
    // The path is not normalised, because only the operating system can resolve ".." after a link.
    return resolveLinks(isAbsolute(link) ? link : dirname(path) + sep + link);
  });
}

/**
 * Writes a file atomically, by renaming a temporary file in the same folder. A symbolic link to the file stays a link,
 * and the file keeps its permissions.
 *
 * @param needsBackup - Decides whether to keep an existing file. It is not asked about an empty or identical one.
 * @returns The path of the backup, or `null` if there is none.
 */
export async function writeAtomically(
  path: string,
  bytes: Uint8Array,
  needsBackup?: (path: string) => Promise<boolean>,
): Promise<string | null> {
  const target = await resolveLinks(path);
  const old = await stat(target).catch(() => null);
  if (old && !old.isFile()) throw new Error(old.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  const temporary = `${dirname(target)}${sep}.qd3d-${randomUUID()}.tmp`;
  const file = await open(temporary, 'wx', old ? old.mode & 0o777 : undefined);
  let backup: Backup | undefined;
  try {
    try {
      // `open` applied the umask, so the mode is set again. That may fail on file systems without permissions.
      if (old) await file.chmod(old.mode & 0o777).catch(() => {});
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    if (needsBackup && old && old.size > 0 && !(await hasContent(target, bytes)) && (await needsBackup(target))) {
      backup = await backUp(target).catch((error: unknown) => {
        throw new Error(`the old file cannot be kept (${causeOf(error)}); --force replaces it without a copy`);
      });
    }
    await rename(temporary, target);
    return backup?.path ?? null;
  } catch (error) {
    if (backup?.isNew) await rm(backup.path, { force: true });
    await rm(temporary, { force: true });
    throw error;
  }
}
