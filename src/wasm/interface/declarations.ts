/**
 * Finds the exported declarations of `qd3d/q3` in its source, or in the declaration files that the package ships. They
 * have so few forms that patterns suffice, which spares `qd3d cc` a dependency on the TypeScript compiler. A test
 * checks that every export is found.
 */
import { NOT_IN_C } from './annotations.js';

/** A parameter or a field, with its type as TypeScript spells it. */
export interface Member {
  readonly name: string;
  readonly type: string;
}

export interface FunctionDeclaration {
  readonly parameters: readonly Member[];
  readonly result: string;
}

export interface Declarations {
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly functionTypes: ReadonlyMap<string, FunctionDeclaration>;
  readonly interfaces: ReadonlyMap<string, readonly Member[]>;
  /** The other type aliases, each with the type that it stands for. */
  readonly aliases: ReadonlyMap<string, string>;
}

const COMMENT = /\/\*[^]*?\*\/|^\s*\/\/.*/gm;
const FUNCTION = /^export (?:declare )?function ((?:Q3|CE)\w+)(?:<[^(]*>)?\(([^)]*)\): ([^{;]+)/gm;
const FUNCTION_TYPE = /^export type (T(?:Q3|CE)\w+)(?:<[^>]*>)? = \(([^)]*)\) => ([^;]+)/gm;
const INTERFACE = /^export interface (T(?:Q3|CE)\w+) \{([^}]*)\}/gm;
const ALIAS = /^export type (T(?:Q3|CE)\w+) = ([^(;]+);/gm;

function membersOf(list: string): Member[] {
  return Array.from(list.matchAll(/(\w+)\??: ([^,;]+)/g), ([, name, type]) => ({ name, type: type.trim() }));
}

export function findDeclarations(sources: readonly string[]): Declarations {
  const text = sources.join('\n').replace(COMMENT, '');
  const find = <T>(pattern: RegExp, parse: (first: string, second: string) => T): Map<string, T> =>
    new Map(
      [...text.matchAll(pattern)]
        .filter(([, name]) => !NOT_IN_C.test(name))
        .map(([, name, first, second]) => [name, parse(first, second)]),
    );
  const parseFunction = (parameters: string, result: string): FunctionDeclaration => ({
    parameters: membersOf(parameters),
    result: result.trim(),
  });
  return {
    functions: find(FUNCTION, parseFunction),
    functionTypes: find(FUNCTION_TYPE, parseFunction),
    interfaces: find(INTERFACE, membersOf),
    aliases: find(ALIAS, (type) => type),
  };
}
