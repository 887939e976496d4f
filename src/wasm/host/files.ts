/**
 * The files of a program: copies of those that it was given, and those that it creates, all in one folder in memory. As
 * on the Macintosh, case does not matter. The folders in a path are ignored, whichever separator it uses.
 */
import { File, PreopenDirectory, type Inode } from '@bjorn3/browser_wasi_shim';
import type { TQ3FileSystem } from '../../q3/types/index.js';

/** The extensions from which a file's Macintosh type is known, unless its contents show that it is a metafile. */
const TYPES_BY_EXTENSION: Readonly<Record<string, string>> = {
  pict: 'PICT',
  pct: 'PICT',
  txt: 'TEXT',
  mov: 'MooV',
  '3dmf': '3DMF',
};

const baseName = (path: string): string => path.split(/[/\\:]/).pop() as string;

const isSame = (a: Uint8Array, b: Uint8Array | undefined): boolean =>
  a.length === b?.length && a.every((byte, i) => byte === b[i]);

export class ProgramFiles extends PreopenDirectory implements TQ3FileSystem {
  readonly #given = new Map<string, Uint8Array>();
  /** The files that the open dialog has yet to offer. */
  readonly #unoffered: string[] = [];

  constructor(given: readonly (readonly [name: string, contents: Uint8Array])[]) {
    super('/', new Map<string, Inode>());
    for (const [name, contents] of given) this.give(name, contents);
  }

  /** Adds a file from outside the program. */
  give(path: string, contents: Uint8Array): void {
    const name = this.#resolve(path);
    this.set(name, contents);
    this.#given.set(name, contents);
    this.#unoffered.push(name);
  }

  get(path: string): Uint8Array | undefined {
    const entry = this.dir.contents.get(this.#resolve(path));
    return entry instanceof File ? entry.data : undefined;
  }

  set(path: string, contents: Uint8Array): void {
    this.dir.contents.set(this.#resolve(path), new File(contents));
  }

  /** Returns the four-character type of a file, or `'????'`. */
  typeOf(path: string): string {
    const start = String.fromCharCode(...(this.get(path)?.subarray(0, 256) ?? []));
    if (/^(3DMF|FMD3)|3DMetafile/.test(start)) return '3DMF';
    return TYPES_BY_EXTENSION[path.toLowerCase().split('.').pop() as string] ?? '????';
  }

  /** Returns the next file for the open dialog: one of the types, or else of an unknown type. No types mean any. */
  offer(types: readonly string[]): string | null {
    const find = (wanted: readonly string[]): number =>
      this.#unoffered.findIndex((name) => wanted.length === 0 || wanted.includes(this.typeOf(name)));
    const index = [find(types), find(['????'])].find((found) => found >= 0);
    return index === undefined ? null : this.#unoffered.splice(index, 1)[0];
  }

  /** Returns the files that the program has created or changed. */
  changed(): Map<string, Uint8Array> {
    const changed = new Map<string, Uint8Array>();
    for (const [name, entry] of this.dir.contents) {
      if (entry instanceof File && !isSame(entry.data, this.#given.get(name))) changed.set(name, entry.data);
    }
    return changed;
  }

  override path_open(
    ...[flags, path, ...rest]: Parameters<PreopenDirectory['path_open']>
  ): ReturnType<PreopenDirectory['path_open']> {
    return super.path_open(flags, this.#resolve(path), ...rest);
  }

  override path_filestat_get(flags: number, path: string): ReturnType<PreopenDirectory['path_filestat_get']> {
    return super.path_filestat_get(flags, this.#resolve(path));
  }

  override path_unlink_file(path: string): number {
    return super.path_unlink_file(this.#resolve(path));
  }

  /** Returns the name of the file that a path refers to, whether or not it exists. */
  #resolve(path: string): string {
    const name = baseName(path);
    // The C library's paths are decoded as UTF-8, which turns each MacRoman letter into U+FFFD.
    const ignored = name.includes('\ufffd') ? /[^ -~]/g : /^$/;
    const key = (text: string): string => text.normalize().toLowerCase().replace(ignored, '');
    return [...this.dir.contents.keys()].find((existing) => key(existing) === key(name)) ?? name;
  }
}
