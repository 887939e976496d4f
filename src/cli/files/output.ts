/** Writes the command's outputs safely. */
import { randomUUID } from 'node:crypto';
import { closeSync, constants, openSync, rmSync } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { backUp, hasContent, type Backup } from './backup.js';
import { causeOf } from '../terminal.js';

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

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Removes a file if a signal ends the process, until the returned function is called. */
function removeOnSignal(path: string): () => void {
  const stop = (): void => SIGNALS.forEach((signal) => process.off(signal, onSignal));
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(path, { force: true });
    stop();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return stop;
}

/** Renaming needs no permission on the old file, so that is checked first. The mode counts even for an administrator. */
async function isReadOnly(path: string, mode: number): Promise<boolean> {
  return (
    (mode & 0o222) === 0 ||
    access(path, constants.W_OK).then(
      () => false,
      () => true,
    )
  );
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
  if (old && (await isReadOnly(target, old.mode))) throw new Error('it is read-only');
  const temporary = `${dirname(target)}${sep}.qd3d-${randomUUID()}.tmp`;
  const stopWatching = removeOnSignal(temporary);
  let backup: Backup | undefined;
  try {
    // The file is made synchronously, so that a signal's handler cannot run just before it appears.
    closeSync(openSync(temporary, 'wx', old ? 0o600 : undefined));
    const file = await open(temporary, 'r+');
    try {
      // Setting the mode may fail on file systems without permissions.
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
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  } finally {
    stopWatching();
  }
}
