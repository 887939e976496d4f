/** Compiles and links a program's C or C++ sources into a module for `runProgram`. */
import { basename, dirname } from 'node:path';
import { callNameOf, ENTRY_POINT, HOST_PREFIX, withDescription } from '../../wasm/interface/description.js';
import { findCompiler, type Compiler, type FileTree, type Outcome } from './compiler.js';
import { loadSDK } from './sdk.js';
import { CXX_FILE, SourceTree } from './sources.js';
import { toolboxObject } from './toolbox-cache.js';

export interface CompileOptions {
  /** The folders to search for includes, besides those of the sources. */
  readonly includeDir?: readonly string[];
  /** Macros, each as `NAME` or `NAME=VALUE`. */
  readonly define?: readonly string[];
  /** Headers to include before every source, as a project's prefix file was. */
  readonly prefix?: readonly string[];
  readonly compiler?: string;
}

export interface Program {
  readonly bytes: Uint8Array;
  /** The functions that the program calls and nothing defines. Calling one stops the program. */
  readonly missing: readonly string[];
}

/** The program's own size of stack, in bytes. It is far more than a Macintosh gave, and an overflow traps. */
const STACK_SIZE = 2 ** 22;

/** Pointers stay positive below this size of memory, in bytes. */
const MAX_MEMORY = 2 ** 31;

const COMMON_FLAGS = [
  ...['-c', '-I.', '-Iinclude', '-w', '-ferror-limit=0', '-fno-color-diagnostics', '-fpascal-strings'],
  // Among other things, this allows a function to be declared before it is defined as static.
  '-fms-extensions',
  // Optimizing at link time inlines the math calls, and mends calls that do not match an unprototyped function.
  ...['-O2', '-flto'],
  // Old programs rely on what their compilers did with behaviour that is undefined.
  ...['-fno-strict-aliasing', '-fwrapv', '-fno-delete-null-pointer-checks', '-fno-strict-float-cast-overflow'],
  ...['-D_WASI_EMULATED_PROCESS_CLOCKS', '-D_WASI_EMULATED_SIGNAL'],
];

/** C99 is a superset of the C89 of the time, once these are not errors. */
const C_FLAGS = [
  ...[
    '-xc',
    '-std=gnu99',
    '-fgnu89-inline',
    '-Wno-implicit-function-declaration',
    '-Wno-implicit-int',
    '-Wno-int-conversion',
  ],
  ...[
    '-Wno-incompatible-pointer-types',
    '-Wno-incompatible-function-pointer-types',
    '-Wno-return-type',
    '-Wno-return-mismatch',
  ],
];

const CXX_FLAGS = [
  '-xc++',
  '-std=gnu++14',
  '-fno-exceptions',
  '-Wno-narrowing',
  '-Wno-return-type',
  '-Wno-return-mismatch',
  '-fno-strict-return',
  '-Wno-reserved-user-defined-literal',
];

const LINK_FLAGS = [
  ...['-O2', '-flto', '-mexec-model=reactor', '-lwasi-emulated-process-clocks', '-lwasi-emulated-signal'],
  ...[
    '--allow-undefined',
    '--error-limit=0',
    '--export-table',
    '--strip-debug',
    '--stack-first',
    `--max-memory=${MAX_MEMORY}`,
    `-z,stack-size=${STACK_SIZE}`,
  ].map((flag) => `-Wl,${flag}`),
  ...['malloc', 'free', 'exit', 'fflush'].map((name) => `-Wl,--export=${name}`),
];

/** A message that a name is declared twice, with its excerpt and caret. Only the excerpt shows a name before macros. */
const REDECLARATION =
  /error: (?:conflicting types|redefinition|typedef redefinition|static declaration|functions that differ).*\n(.*)\n([ |~]*)\^/g;

/** Returns the names that clash according to the compiler's messages, and that the SDK's headers declare. */
function clashingNames(messages: string, headers: string): string[] {
  const names = [
    ...Array.from(messages.matchAll(REDECLARATION), ([, line, indent]) => /^\w*/.exec(line.slice(indent.length))?.[0]),
    ...Array.from(messages.matchAll(/error: duplicate symbol: (\w+)/g), ([, name]) => name),
  ];
  return names.filter((name): name is string => Boolean(name) && new RegExp(`\\b${name}\\b`).test(headers));
}

const objectOf = (source: string): string => basename(source).replace(/\.[^.]*$|$/, '.o');

/** Compiles the sources of each language, and links them. */
async function build(
  compiler: Compiler,
  files: FileTree,
  sources: readonly string[],
  flags: readonly string[],
  linked: FileTree,
  libraries: readonly string[],
): Promise<Outcome> {
  const objects = new Map(linked);
  for (const isCxx of [false, true]) {
    const group = sources.filter((source) => CXX_FILE.test(source) === isCxx);
    if (group.length === 0) continue;
    const outcome = await compiler.run(
      [...flags, ...(isCxx ? CXX_FLAGS : C_FLAGS), ...group],
      files,
      group.map(objectOf),
    );
    if (!outcome.outputs) return outcome;
    outcome.outputs.forEach((object, i) => objects.set(objectOf(group[i]), object));
  }
  return compiler.run([...objects.keys(), ...LINK_FLAGS, ...libraries, '-o', 'program.wasm'], objects, [
    'program.wasm',
  ]);
}

/** A recent clang wraps `int main(void)`, and exports both under one name, which is invalid. Renames the second. */
function withOneEntryPoint(linked: Uint8Array): Uint8Array {
  const bytes = Buffer.from(linked);
  // A function's export is the length of its name, the name, and a zero.
  const entry = Buffer.from([ENTRY_POINT.length, ...Buffer.from(ENTRY_POINT), 0]);
  const second = bytes.indexOf(entry, bytes.indexOf(entry) + 1);
  if (second >= 0) bytes.write('_', second + 1);
  return bytes;
}

/** Checks a linked module, and adds the description of the calls that it imports. */
function finish(linked: Uint8Array): Program {
  const module = new WebAssembly.Module(linked as Uint8Array<ArrayBuffer>);
  const { description } = loadSDK();
  const imports = WebAssembly.Module.imports(module)
    .filter(({ module: from, name }) => from === 'env' && !name.startsWith(HOST_PREFIX))
    .map(({ name }) => callNameOf(name));
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === ENTRY_POINT))
    throw new Error('the program has no main function');
  const isKnown = (name: string): boolean => Object.hasOwn(description.calls, name);
  const calls = Object.fromEntries(imports.filter(isKnown).map((name) => [name, description.calls[name]]));
  return {
    bytes: withDescription(linked, { ...description, calls }),
    missing: imports.filter((name) => !isKnown(name)).sort(),
  };
}

/** @throws With the compiler's messages, if the program has errors. */
export async function compile(paths: readonly string[], options: CompileOptions = {}): Promise<Program> {
  const { includeDir = [], define = [], prefix = [] } = options;
  const tree = new SourceTree([...includeDir, ...new Set(paths.map((path) => dirname(path)))]);
  const sources = [...new Set(paths.filter((path) => !/\.h$/i.test(path)).map((path) => tree.add(path)))];
  const prefixes = ['include/prefix.h', 'renames.h', ...prefix.map((path) => tree.add(path))];
  const needsCxxLibrary = tree.usesCxxLibrary && sources.some((source) => CXX_FILE.test(source));
  const compiler = await findCompiler(options.compiler, needsCxxLibrary);
  const sdk = loadSDK();
  const toolbox: FileTree = new Map([['toolbox.o', await toolboxObject(compiler, sdk)]]);
  const flags = [
    ...COMMON_FLAGS,
    ...define.map((macro) => `-D${macro}`),
    ...prefixes.flatMap((path) => ['-include', path]),
  ];
  const headers = [...sdk.files]
    .flatMap(([path, contents]) => (path.startsWith('include/') ? [contents.toString()] : []))
    .join('\n');

  // Every program gets all the headers, and may have names of its own that they use too. Those are renamed.
  const renamed = new Set<string>();
  for (;;) {
    const renames = Buffer.from([...renamed].map((name) => `#undef ${name}\n#define ${name} ${name}_\n`).join(''));
    const files = new Map([...sdk.files, ...tree.files, ['renames.h', renames]]);
    const { outputs, messages } = await build(
      compiler,
      files,
      sources,
      flags,
      toolbox,
      needsCxxLibrary ? ['-lc++', '-lc++abi'] : [],
    );
    if (outputs) return finish(withOneEntryPoint(outputs[0]));
    const clashes = clashingNames(messages, headers).filter((name) => !renamed.has(name));
    if (clashes.length === 0) throw new Error(`the program has errors:\n${messages.trimEnd()}`);
    for (const name of clashes) renamed.add(name);
  }
}
