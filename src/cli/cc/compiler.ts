/** Finds a clang that can target WebAssembly: an installed one, or else the one in the package `@yowasp/clang`. */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve, sep } from 'node:path';

/** Files by their relative paths. */
export type FileTree = Map<string, Uint8Array>;

export interface Outcome {
  /** The files that the compiler was asked for, or `null` if it failed. */
  readonly outputs: Uint8Array[] | null;
  readonly messages: string;
}

export interface Compiler {
  /** Identifies the compiler and its version, for the cache. */
  readonly version: string;
  /** Runs clang in a folder that holds `files`, and reads `outputs` from it. */
  run(args: readonly string[], files: FileTree, outputs: readonly string[]): Promise<Outcome>;
}

/** The name by which the `--compiler` option asks for the package. */
const PACKAGED = 'yowasp';
const PACKAGE = '@yowasp/clang';

const ADVICE = `Install one of these:
  npm install --save-dev ${PACKAGE}      (any system; 105 MB)
  apt install clang lld wasi-libc libclang-rt-dev-wasm32      (Debian or Ubuntu; add libc++-dev-wasm32 for C++)
  the WASI SDK, with WASI_SDK_PATH set to its folder`;

const MAX_MESSAGE_BYTES = 2 ** 26;

function installedCompiler(command: string): Compiler {
  return {
    version: command,
    async run(args, files, outputs) {
      const cwd = mkdtempSync(join(tmpdir(), 'qd3d-cc-'));
      try {
        for (const [path, contents] of files) {
          mkdirSync(dirname(join(cwd, path)), { recursive: true });
          writeFileSync(join(cwd, path), contents);
        }
        const { error, messages } = await new Promise<{ error: Error | null; messages: string }>((done) =>
          execFile(
            command,
            ['--target=wasm32-wasi', ...args],
            { cwd, maxBuffer: MAX_MESSAGE_BYTES },
            (error, _, stderr) => done({ error, messages: stderr || (error?.message ?? '') }),
          ),
        );
        return { outputs: error ? null : outputs.map((path) => readFileSync(join(cwd, path))), messages };
      } finally {
        rmSync(cwd, { recursive: true, force: true });
      }
    },
  };
}

/** The nested form of a `FileTree`, which the package takes. */
interface Folder {
  [name: string]: Folder | Uint8Array;
}

interface ClangPackage {
  readonly version: string;
  runClang(args: string[] | null, files: Folder, options: object): Promise<Folder>;
}

function nest(files: FileTree): Folder {
  const root: Folder = {};
  for (const [path, contents] of files) {
    const names = path.split('/');
    const folder = names.slice(0, -1).reduce((parent, name) => (parent[name] ??= {}) as Folder, root);
    folder[names.at(-1) as string] = contents;
  }
  return root;
}

async function packagedCompiler(): Promise<Compiler | null> {
  // The name is in a variable so that bundlers leave this optional package alone.
  const clang = (await import(/* @vite-ignore */ PACKAGE).catch(() => null)) as ClangPackage | null;
  if (!clang) return null;
  return {
    version: `${PACKAGE} ${clang.version}`,
    async run(args, files, outputs) {
      const chunks: Uint8Array[] = [];
      const stderr = (bytes: Uint8Array | null): unknown => bytes && chunks.push(bytes.slice());
      const options = { stdout: stderr, stderr, decodeASCII: false };
      // Without arguments the package only loads itself, and only then can it be kept from printing its progress.
      await clang.runClang(null, {}, { fetchProgress: () => {} });
      const result = await clang.runClang(['clang', ...args], nest(files), options).catch((error: Error) => error);
      const messages = Buffer.concat(chunks).toString();
      if (result instanceof Error) return { outputs: null, messages: messages || result.message };
      return { outputs: outputs.map((path) => result[path] as Uint8Array), messages };
    },
  };
}

/** Lists the commands that may be a suitable clang. Debian's have their version in their names. */
function candidateCommands(): string[] {
  const { WASI_SDK_PATH, PATH = '' } = process.env;
  const versioned = PATH.split(delimiter).flatMap((folder) => {
    try {
      return readdirSync(folder).filter((name) => /^clang-\d+$/.test(name));
    } catch {
      return [];
    }
  });
  return [...(WASI_SDK_PATH ? [resolve(WASI_SDK_PATH, 'bin/clang')] : []), 'clang', ...new Set(versioned)];
}

/** Returns the compiler if it can link a program for WebAssembly, with the C++ library if that is needed. */
async function probe(command: string, needsCxxLibrary: boolean): Promise<Compiler | null> {
  const compiler = installedCompiler(command);
  const files: FileTree = new Map([['probe.c', Buffer.from('#include <stdlib.h>\nint main(void) { return 0; }\n')]]);
  const libraries = needsCxxLibrary ? ['-lc++', '-lc++abi'] : [];
  const { outputs, messages } = await compiler.run(['-v', 'probe.c', ...libraries], files, []);
  return outputs && { ...compiler, version: `${command} ${messages.split('\n')[0]}` };
}

/** `choice` is the path of a clang, or `yowasp`. By default an installed clang is preferred, as it is much faster. */
export async function findCompiler(choice: string | undefined, needsCxxLibrary: boolean): Promise<Compiler> {
  const chosen = choice === PACKAGED ? [] : choice && [choice.includes(sep) ? resolve(choice) : choice];
  for (const command of chosen || candidateCommands()) {
    const compiler = await probe(command, needsCxxLibrary);
    if (compiler) return compiler;
  }
  const packaged = !choice || choice === PACKAGED ? await packagedCompiler() : null;
  if (packaged) return packaged;
  const subject = choice ? `${choice} is not a compiler that` : 'no compiler was found that';
  throw new Error(`${subject} can build ${needsCxxLibrary ? 'C++' : 'C'} for WebAssembly. ${ADVICE}`);
}
