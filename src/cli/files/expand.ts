/** Turns the command's arguments into the paths of its inputs. Some shells, such as Windows's, expand no wildcards. */
import { readdir, stat } from 'node:fs/promises';
import { isAbsolute, join, sep } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { readStart } from './input.js';

/** This argument stands for standard input or standard output. */
export const STANDARD_STREAM = '-';

/** The ending of a model's name, which its outputs do not keep. */
export const MODEL_EXTENSION = /(?<=.)\.(3dmf?|[bt]3d|ste?p|stpz|p21|ige?s|hqx|txt|bin)(\.(gz|hqx|bin))?$/i;

const toPattern = (argument: string): string => argument.replaceAll(sep, '/');

/** Whether an argument is a pattern, and not the name of a file that happens to have a bracket or a star in it. */
export async function isWildcard(argument: string): Promise<boolean> {
  return /[*?[{]/.test(argument) && isDynamicPattern(toPattern(argument)) && !(await stat(argument).catch(() => null));
}

/** Files from a classic Macintosh often have no ending, and `.txt` and `.bin` say little, so their start decides. */
async function looksLikeModel(path: string, name: string): Promise<boolean> {
  if (name.startsWith('.') || !(await stat(path).catch(() => null))?.isFile()) return false;
  if (MODEL_EXTENSION.test(name) && !/^[^.]*\.(txt|bin)$/i.test(name)) return true;
  return !/\.bak$/i.test(name) && /3DMF|FMD3|3DMetafile|ISO-10303-21/.test(await readStart(path, 256).catch(() => ''));
}

async function modelsIn(folder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const name of await readdir(folder))
    if (await looksLikeModel(join(folder, name), name)) paths.push(join(folder, name));
  return paths;
}

/**
 * Replaces each wildcard with the files that it matches, and each folder with the models in it, in order of name. One
 * that yields nothing is kept, so that it fails as an input does, and the rest go on.
 */
export async function expandInputs(args: readonly string[]): Promise<string[]> {
  const expand = async (argument: string): Promise<string[]> => {
    if (argument === STANDARD_STREAM) return [];
    if ((await stat(argument).catch(() => null))?.isDirectory()) return modelsIn(argument).catch(() => []);
    const options = { caseSensitiveMatch: false, expandDirectories: false, absolute: isAbsolute(argument) };
    return (await isWildcard(argument)) ? glob(toPattern(argument), options) : [];
  };
  const found = await Promise.all(args.map(expand));
  return found.flatMap((paths, i) => (paths.length > 0 ? paths.sort() : args[i]));
}
