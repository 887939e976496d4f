/** Keeps a copy of a file that is about to be replaced. */
import { constants, copyFile, link, lstat, readFile } from 'node:fs/promises';

/** A copy of a replaced file. */
export interface Backup {
  readonly path: string;
  /** False if an earlier backup already had the same content, so that no file was added. */
  readonly isNew: boolean;
}

/** Whether `path` is an ordinary file with exactly this content. A symbolic link does not count. */
export async function hasContent(path: string, content: Uint8Array): Promise<boolean> {
  try {
    const stats = await lstat(path);
    return stats.isFile() && stats.size === content.length && (await readFile(path)).equals(content);
  } catch {
    return false;
  }
}

/** Copies a file, and returns false if the name of the copy is taken. */
async function copyExclusively(source: string, destination: string): Promise<boolean> {
  try {
    // A hard link is atomic and keeps the file's dates, but not every file system has hard links.
    await link(source, destination).catch(() => copyFile(source, destination, constants.COPYFILE_EXCL));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/**
 * Copies a file to the first free name among `NAME.bak`, `NAME.2.bak` and so on, unless one of those has its content
 * already. The suffix comes last so that a wildcard such as `*.3dmf` does not match the backups.
 */
export async function backUp(original: string): Promise<Backup> {
  let content: Uint8Array | null | undefined;
  for (let number = 1; ; number++) {
    const path = number === 1 ? `${original}.bak` : `${original}.${number}.bak`;
    if (await copyExclusively(original, path)) return { path, isNew: true };
    content ??= await readFile(original).catch(() => null);
    if (content && (await hasContent(path, content))) return { path, isNew: false };
  }
}
