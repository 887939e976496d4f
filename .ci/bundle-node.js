// Builds the modules that Node loads: one for each entry in the package's exports, and the command.
//
// Node takes about a millisecond for each ES module, and another for each 20 kB of code. For the whole library that is
// longer than it takes to read a small CAD file. So the code is merged into a few chunks, and the parts that a program
// may never call are loaded at their first call. Only CommonJS can be loaded in the middle of a call, so each entry is
// an ES module over CommonJS chunks.
import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, minifySync } from 'vite';
import { entries, stripGLSLPlugin } from './bundle.js';

const source = fileURLToPath(new URL('../src/', import.meta.url));

/** These modules are loaded when one of their functions is first called. They may export only functions and types. */
const DEFERRED = [
  'io/3dmf/element-classes',
  'io/3dmf/read/read',
  'io/3dmf/write/write',
  'io/archive/gzip',
  'io/archive/zip',
  'io/cad/describe',
  'io/describe',
  'io/gltf/write',
  'io/iges/read',
  'io/png',
  'io/step/read',
  'io/stl',
  'nurbs/bezier/decomposition',
  'nurbs/construct/index',
  'nurbs/construct/loft',
  'nurbs/edit/index',
  'nurbs/edit/join',
  'nurbs/evaluate/sample-curve',
  'nurbs/evaluate/sample-grid',
  'nurbs/fit/index',
  'nurbs/intersect/intersect',
  'nurbs/measure/arc-length',
  'nurbs/measure/closest-point',
  'nurbs/measure/index',
  'nurbs/measure/support',
  'nurbs/sew/sew',
  'nurbs/trim/outline',
  'scene/geometry/parts/assemble',
  'tessellate/adaptive/adaptive-surface',
  'tessellate/cdt/triangulate',
  'tessellate/curve/border-curves',
  'tessellate/curve/chords',
  'tessellate/curve/mesh-curve',
  'tessellate/mesh-surface',
  'tessellate/shell/face/close-gaps',
  'tessellate/shell/face/curved-face',
];

/** Each of these chunks has the modules that match, and all that they import which no earlier chunk has. */
const CHUNKS = {
  kernel: /deferred:|nurbs.shell.shell\.ts|basis-functions\.ts/,
  objects: /scene.file-objects./,
  shells: /tessellate-shell\.ts/,
  cad: /io.cad.(?!describe)|io.model\.ts/,
  adaptive: /curved-face\.ts/,
};

const STUB_PREFIX = '\0deferred:';
const moduleOf = (id) => relative(source, id).replaceAll(sep, '/').replace(/\.ts$/, '');
const fileOf = (module) => `${module.replaceAll('/', '-')}.cjs`;

/** Returns the names of the functions that a module declares, or that an index passes on. */
function functionsOf(module) {
  const code = readFileSync(`${source}${module}.ts`, 'utf8');
  const names = module.endsWith('/index')
    ? code.replace(/\/\*[^]*?\*\//g, '').match(/(?<=[{,]\s+)[a-z]\w*(?=,| \})/g)
    : code.match(/(?<=^export (async )?function\*? )\w+/gm);
  return [...new Set(names)];
}

/** Replaces each deferred module with functions of the same names, which load it and call it. */
const deferPlugin = {
  name: 'defer',
  enforce: 'pre',
  buildStart() {
    for (const module of DEFERRED) {
      const [id, fileName] = [`${source}${module}.ts`, `node/${fileOf(module)}`];
      this.emitFile({ type: 'chunk', id, fileName, preserveSignature: 'strict' });
    }
  },
  async resolveId(specifier, importer) {
    const resolved = importer && specifier.startsWith('.') && (await this.resolve(specifier, importer));
    return resolved && DEFERRED.includes(moduleOf(resolved.id)) ? STUB_PREFIX + moduleOf(resolved.id) : null;
  },
  load(id) {
    if (!id.startsWith(STUB_PREFIX)) return null;
    const module = id.slice(STUB_PREFIX.length);
    const loaded = `(loaded ??= requireDeferred('./${fileOf(module)}'))`;
    const names = functionsOf(module);
    // A function that is made as a property keeps its name when the bundler renames the constant.
    const stubs = names.map((name) => `${name}: (...args) => ${loaded}.${name}(...args)`);
    return { code: `let loaded;\nexport const { ${names} } = { ${stubs} };`, moduleSideEffects: false };
  },
};

/** The command finds the package's other files from its own modules' addresses, so those must stay as they were. */
const commandURLPlugin = {
  name: 'command-url',
  transform(code, id) {
    if (!moduleOf(id).startsWith('cli/') || !code.includes('import.meta.url')) return null;
    return code.replaceAll('import.meta.url', `new URL(/* @vite-ignore */ '../${moduleOf(id)}.js', import.meta.url)`);
  },
};

/** Returns an import or an export as a statement that uses `require`. An entry keeps its exports. */
function toRequire({ type, source, specifiers, declaration }, isEntry) {
  const isImport = type === 'ImportDeclaration';
  if (!specifiers || declaration) throw new Error(`a chunk has an ${type} that cannot be converted`);
  const required = source && `require(${source.raw})`;
  if (isImport) {
    const fields = specifiers.map(({ imported, local }) => `${imported.name}: ${local.name}`);
    return `const { ${fields.join(', ')} } = ${required};`;
  }
  const exports = specifiers.map(({ local, exported }) => [
    exported.name,
    source ? `${required}.${local.name}` : local.name,
  ]);
  if (!isEntry) return `Object.assign(exports, { ${exports.map((pair) => pair.join(': ')).join(', ')} });`;
  return source && exports.map(([name, value]) => `export const ${name} = ${value};`).join('\n');
}

/**
 * Makes a chunk load others with `require`. Its imports become constants, whereas the bundler's own CommonJS calls a
 * getter at each use of one, which slows the kernel's loops.
 */
function convert(code, program, isEntry) {
  for (const statement of program.body.filter(({ type }) => /^(Import|Export)/.test(type)).reverse()) {
    const replacement = toRequire(statement, isEntry);
    if (replacement) code = code.slice(0, statement.start) + replacement + code.slice(statement.end);
  }
  code = code
    .replace(/\bimport\(("\..*?")\)/g, 'Promise.resolve(require($1))')
    .replaceAll('requireDeferred', 'require');
  if (!isEntry)
    return `"use strict";\n${code.replaceAll('import.meta.url', 'require("node:url").pathToFileURL(__filename)')}`;
  const start = 'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);\n';
  return code.replace(/^(#!.*\n)?/, `$1${start}`);
}

/** Short names of variables are quicker to parse. Lines and the names of functions stay, for stack traces. */
const MINIFY_OPTIONS = {
  mangle: { keepNames: true, toplevel: true },
  compress: false,
  codegen: { removeWhitespace: false },
};

/** Chunks that import each other in a cycle would read each other's exports before those are set. */
function checkAcyclic(bundle, file, path = [], checked = new Set()) {
  if (path.includes(file)) throw new Error(`these chunks form a cycle: ${path.slice(path.indexOf(file)).join(', ')}`);
  if (checked.has(file)) return;
  for (const other of bundle[file]?.imports ?? []) checkAcyclic(bundle, other, [...path, file], checked);
  checked.add(file);
}

const commonJSPlugin = {
  name: 'commonjs-chunks',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle).filter(({ type }) => type === 'chunk')) {
      checkAcyclic(bundle, chunk.fileName);
      const code = convert(chunk.code, this.parse(chunk.code), chunk.fileName.endsWith('.js'));
      const minified = minifySync(chunk.fileName, code, MINIFY_OPTIONS);
      if (minified.errors.length > 0) this.error(`${chunk.fileName}: ${minified.errors[0].codeframe}`);
      chunk.code = minified.code;
    }
  },
};

/** Writes the entries to the folder `node` in `dist`, and replaces the command's two entries in its folder `cli`. */
export function bundleForNode(dist) {
  const groups = Object.entries(CHUNKS).map(([name, test], i, all) => ({ name, test, priority: all.length - i }));
  const entry = Object.fromEntries([
    ...Object.entries(entries).map(([name, file]) => [`node/${name}`, file]),
    ...['cli/main', 'cli/worker'].map((name) => [name, `${source}${name}.ts`]),
  ]);
  return build({
    configFile: false,
    logLevel: 'error',
    root: source,
    base: './',
    publicDir: false,
    plugins: [stripGLSLPlugin, deferPlugin, commandURLPlugin, commonJSPlugin],
    worker: { rollupOptions: { output: { entryFileNames: 'node/[name]-[hash].js' } } },
    build: {
      outDir: dist,
      emptyOutDir: false,
      target: 'es2022',
      minify: false,
      lib: { entry, formats: ['es'] },
      license: { fileName: 'node/licenses.md' },
      rollupOptions: {
        external: [/^node:/, 'commander', 'tinyglobby'],
        output: {
          // Vite would turn each module's constants into variables, which slows the kernel's loops.
          topLevelVar: false,
          codeSplitting: { groups },
          entryFileNames: '[name].js',
          chunkFileNames: 'node/[name]-[hash].cjs',
        },
      },
    },
  });
}
