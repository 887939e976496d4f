import { readFileSync } from 'node:fs';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { loadSDK } from '../../../src/cli/cc/sdk.js';
import { Bridge } from '../../../src/wasm/bridge/bridge.js';
import { lengthOf } from '../../../src/wasm/bridge/fields.js';
import { corpusPath, hasCorpus } from '../../support/corpus.js';

const { description, files } = loadSDK();
const headers = [...files].flatMap(([path, contents]) => (path.startsWith('include/') ? [contents] : [])).join('\n');

describe('the description of the C interface', () => {
  it('has every export of qd3d/q3, as a call with as many arguments or as a macro', () => {
    const macros = new Set(Array.from(headers.matchAll(/^#define (\w+)/gm), ([, name]) => name));
    const exports = Object.entries(q3).filter(([name]) => !macros.has(name));
    const absent = exports.filter(([name, call]) => description.calls[name]?.parameters.length !== call.length);
    expect(absent.map(([name]) => name).sort()).toEqual([
      'Q3CanvasDrawContext_New',
      'Q3PathStorage_SetFileSystem',
      'ref',
    ]);
  });

  it('can be bound, call by call', () => {
    const bridge = new Bridge(description, new Map());
    expect(Object.keys(description.calls).filter((name) => !bridge.bindCall(name))).toEqual([]);
  });

  it('has a length for every pointer field', () => {
    const unmeasured = Object.entries(description.structs).flatMap(([struct, fields]) => {
      const ones = Object.fromEntries(fields.map(({ name }) => [name, 1]));
      const pointers = fields.filter(({ type }) => type.kind === 'array' || type.kind === 'bytes');
      return pointers.filter(({ name }) => Number.isNaN(lengthOf(struct, name)(ones))).map(({ name }) => name);
    });
    // This one takes its length from the TriMesh.
    expect(unmeasured).toEqual(['attributeUseArray']);
  });
});

describe.skipIf(!hasCorpus)("the description, against the tables of Apple's interface", () => {
  const rows = (name) =>
    readFileSync(corpusPath('..', 'reference', name), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'));

  /** Spells a type as the tables do, apart from the differences that C's layout does not see. */
  const simplify = (type) =>
    type
      .replace(/^signed /, '')
      .replace(/^(unsigned char|char|void)(\[\]|\*)/, 'bytes')
      .replace(/^TQ3(\w*Object|AttributeSet)\b/, 'object')
      .replace('[]', '*');

  function spell(type) {
    if (type.kind === 'fixedArray') return spell(type.item).replace(/^[^[]*/, `$&[${type.length}]`);
    if (type.item) return `${spell(type.item)}*`;
    return ['string', 'textBuffer', 'bytes', 'variant'].includes(type.kind)
      ? 'bytes'
      : simplify((type.name ?? 'void').replace(' *', '*'));
  }

  it('has the same type for every argument and result', () => {
    const calls = rows('functions.tsv').filter(([name, , scope]) => scope !== 'platform' && name in description.calls);
    const ours = calls.map(([name]) => {
      const { parameters, result } = description.calls[name];
      const isPointer = ({ type, direction }) =>
        direction !== 'value' && !['array', 'bytes', 'variant', 'textBuffer'].includes(type.kind);
      return `${spell(result)} ${name}(${parameters.map((parameter) => spell(parameter.type) + (isPointer(parameter) ? '*' : ''))})`;
    });
    const theirs = calls.map(([name, , , result, parameters]) => {
      const types = parameters
        .split(';')
        .filter(Boolean)
        .map((parameter) => simplify(parameter.split(':')[1]));
      // The count of a transform is unsigned here, as it is in Quesa.
      return `${simplify(result)} ${name}(${types})`.replace(/(TransformArray.*,)long/, '$1unsigned long');
    });
    expect(calls.length).toBeGreaterThan(1000);
    expect(ours).toEqual(theirs);
  });

  it('has the same fields in the same order', () => {
    const fields = rows('structs.tsv').filter(([struct]) => !/Iterator|64$/.test(struct));
    const ours = [...new Set(fields.map(([struct]) => struct))].flatMap((struct) =>
      description.structs[struct].map(({ name, type }) => [struct, name, spell(type)]),
    );
    expect(ours).toEqual(fields.map(([struct, name, type]) => [struct, name, simplify(type)]));
  });
});
