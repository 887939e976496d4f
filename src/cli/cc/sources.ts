/**
 * Prepares source files as old compilers saved them for a compiler of today. Each file that is reachable through
 * `#include` is copied into one flat tree, with its includes pointing at the copies, so the originals are never changed
 * and both compilers see the same files. The bytes are otherwise kept, so MacRoman text stays MacRoman.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { Q3_HEADERS, TOOLBOX_HEADERS } from '../../wasm/interface/header-names.js';
import { causeOf } from '../terminal.js';
import type { FileTree } from './compiler.js';

export const CXX_FILE = /\.(cp|cpp|cc|cxx|c\+\+)$/i;

/** C still allows this, and C++ no longer does. */
const VOID_MAIN = /\bvoid\s+main\s*\(/g;

const INCLUDE = /^([ \t]*#[ \t]*(?:include|import)[ \t]*)(["<])([^">\n]+)[">]/gm;
const ALIGNMENT = /^[ \t]*#[ \t]*pragma[ \t]+options[ \t]+align[ \t]*=[ \t]*(\w+).*/gm;

const STANDARD_HEADER = /^(assert|ctype|errno|fcntl|float|limits|locale|math|signal|std\w+|string|time|unistd)\.h$/i;

/** Comments and literals, or else MacRoman's no-break space, which old compilers took for a space. */
const LITERAL_OR_NO_BREAK_SPACE = /\/\*[^]*?\*\/|\/\/.*|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\xca/g;

/** The packing for each mode of `#pragma options align`, which clang refuses for WebAssembly. */
const PACKING: Readonly<Record<string, string>> = { mac68k: 'push, 2', packed: 'push, 1', reset: 'pop' };

const findHeader = (headers: readonly string[], name: string): string | undefined =>
  headers.find((header) => header.toLowerCase() === name.toLowerCase());

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/** Finds a file below a folder, whatever the case of each name on its path. */
function findIgnoringCase(folder: string, names: readonly string[]): string | null {
  if (names.length === 0) return isFile(folder) ? folder : null;
  const [name, ...rest] = names;
  const key = (text: string): string => text.normalize().toLowerCase();
  try {
    const entries = readdirSync(folder);
    const entry = name === '..' || entries.includes(name) ? name : entries.find((other) => key(other) === key(name));
    return entry === undefined ? null : findIgnoringCase(join(folder, entry), rest);
  } catch {
    return null;
  }
}

/** Splits an include's path. A Macintosh path separates its names with colons, and each extra colon goes up. */
function splitPath(path: string): string[] {
  if (path.includes(':'))
    return path
      .replace(/^:/, '')
      .split(':')
      .map((name) => name || '..');
  return path.split(/[/\\]/).filter((name) => name !== '' && name !== '.');
}

/** Decodes the name in an include, whose characters stand for bytes. */
function decodeName(name: string): string {
  const bytes = Buffer.from(name, 'latin1');
  const text = bytes.toString();
  return text.includes('\ufffd') ? new TextDecoder('macintosh').decode(bytes) : text;
}

export class SourceTree {
  readonly files: FileTree = new Map();
  /** Whether any file includes a header of the C++ library. */
  usesCxxLibrary = false;
  readonly #copies = new Map<string, string>();

  /** `folders` are searched for an include that is not beside the file that names it. */
  constructor(private readonly folders: readonly string[]) {}

  /** Copies a file and all that it includes, and returns the path of its copy. */
  add(path: string): string {
    const known = this.#copies.get(resolve(path));
    if (known) return known;
    const copy = `source/${this.#copies.size}-${basename(path).replace(/[^\w.]/g, '_')}`;
    this.#copies.set(resolve(path), copy);
    const text = this.#read(path)
      .replace(/^\xef\xbb\xbf/, '')
      .replace(/\r\n?/g, '\n')
      .replace(LITERAL_OR_NO_BREAK_SPACE, (match) => (match === '\xca' ? ' ' : match))
      .replace(VOID_MAIN, (match) => (CXX_FILE.test(path) ? match.replace('void', 'int') : match))
      .replace(ALIGNMENT, (_, mode: string) => `#pragma pack(${PACKING[mode] ?? 'push, 8'})`)
      .replace(INCLUDE, (line, start: string, quote: string, name: string) => {
        const target = this.#resolveInclude(path, decodeName(name), quote === '<');
        return target === null ? line : `${start}${target}`;
      });
    // The directive makes the compiler's messages name the original.
    this.files.set(
      copy,
      Buffer.concat([Buffer.from(`#line 1 ${JSON.stringify(path)}\n`), Buffer.from(`${text}\n`, 'latin1')]),
    );
    return copy;
  }

  #read(path: string): string {
    try {
      return readFileSync(path, 'latin1');
    } catch (error) {
      throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
    }
  }

  /** Returns what an include should name in its place, or `null` to leave it to the compiler. */
  #resolveInclude(from: string, path: string, isSystem: boolean): string | null {
    const names = splitPath(path);
    const name = names.at(-1) ?? '';
    // Apple's or Quesa's own headers may be on the search path too, and would describe another library.
    const q3Header = findHeader(Q3_HEADERS, name);
    if (q3Header) return `"include/${q3Header}"`;
    const toolboxHeader = names[0] === 'sys' ? undefined : findHeader(TOOLBOX_HEADERS, name);
    const provided = toolboxHeader
      ? `"include/mac/${toolboxHeader}"`
      : STANDARD_HEADER.test(path)
        ? `<${path.toLowerCase()}>`
        : null;
    if (isSystem && provided) return provided;
    for (const folder of isAbsolute(path) ? ['/'] : [dirname(from), ...this.folders]) {
      const found = findIgnoringCase(folder, names);
      if (found) return `"${this.add(found)}"`;
    }
    this.usesCxxLibrary ||= isSystem && !name.includes('.');
    return provided;
  }
}
