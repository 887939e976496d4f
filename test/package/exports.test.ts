import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const entries = Object.entries(JSON.parse(readFileSync(path('package.json'), 'utf8')).exports)
  .filter(([, target]) => target.default)
  .map(([name, target]) => ['qd3d' + name.slice(1), path(target.default.replace(/dist(.*)js$/, 'src$1ts'))]);

const isPublic = (member) =>
  !/^(#|prototype$)/.test(member.name) &&
  !member.getJsDocTags().some((tag) => tag.name === 'internal') &&
  !(ts.getCombinedModifierFlags(member.declarations[0]) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** A class is listed with the public members that it declares, since they are a promise too. */
function describeExport(symbol) {
  if (!(symbol.flags & ts.SymbolFlags.Value)) return ' (type)';
  if (!(symbol.flags & ts.SymbolFlags.Class)) return '';
  const members = [...symbol.exports.values(), ...symbol.members.values()].filter(
    (member) => member.flags & ts.SymbolFlags.ClassMember && !member.name.startsWith('__') && isPublic(member),
  );
  return ` { ${members
    .map((member) => member.name)
    .sort()
    .join(' ')} }`;
}

it('exports exactly what the checked-in list says', async () => {
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const lines = entries.flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => {
        const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        return `${entry}: ${symbol.name}${describeExport(target)}\n`;
      })
      .sort(),
  );
  await expect(lines.join('')).toMatchFileSnapshot('exports.txt');
});

it.each(entries.filter(([entry]) => entry !== 'qd3d/viewer'))('%s loads with no DOM', async (_, file) => {
  expect(globalThis.document).toBeUndefined();
  expect(Object.keys(await import(file)).length).toBeGreaterThan(0);
});
