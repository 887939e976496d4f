/** Assembles the headers and the Toolbox's source, from the package's C files and the declarations of `qd3d/q3`. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findDeclarations } from '../../wasm/interface/declarations.js';
import { deriveDescription } from '../../wasm/interface/derive.js';
import type { Description } from '../../wasm/interface/description.js';
import { writeHeader } from '../../wasm/interface/header.js';
import { Q3_HEADERS, TOOLBOX_HEADERS } from '../../wasm/interface/header-names.js';
import type { FileTree } from './compiler.js';

export interface SDK {
  readonly description: Description;
  /** The folders `include` and `toolbox`. */
  readonly files: FileTree;
}

/** The standard header that each of these Toolbox headers stands for, or whose name it differs from only in case. */
const STANDARD_HEADERS: Readonly<Record<string, string>> = {
  'fp.h': 'math.h',
  'Memory.h': 'string.h',
  'Strings.h': 'strings.h',
};

const packageFolder = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

function assemble(): SDK {
  const q3 = packageFolder('q3');
  // These are the sources in a checkout, and the declaration files in the package.
  const declarationFiles = readdirSync(q3, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  const declarations = findDeclarations(declarationFiles.sort().map((name) => readFileSync(join(q3, name), 'utf8')));
  if (declarations.functions.size === 0) throw new Error(`the declaration files in ${q3} are missing`);
  const description = deriveDescription(declarations);

  const files: FileTree = new Map([['include/q3-generated.h', Buffer.from(writeHeader(declarations, description))]]);
  for (const folder of ['include', 'toolbox']) {
    const path = packageFolder(`wasm/${folder}`);
    for (const name of readdirSync(path)) files.set(`${folder}/${name}`, readFileSync(join(path, name)));
  }
  for (const name of Q3_HEADERS) files.set(`include/${name}`, Buffer.from('#include "prefix.h"\n'));
  // These are off the search path, so that they cannot hide a standard header on a system that ignores case.
  for (const name of TOOLBOX_HEADERS) {
    const standard = name in STANDARD_HEADERS ? `#include <${STANDARD_HEADERS[name]}>\n` : '';
    files.set(`include/mac/${name}`, Buffer.from(`#include "prefix.h"\n${standard}`));
  }
  return { description, files };
}

let sdk: SDK | undefined;

export function loadSDK(): SDK {
  return (sdk ??= assemble());
}
