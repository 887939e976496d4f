import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { bundle } from './support/bundle.js';
import { corpusPath, hasCorpus } from './support/corpus.js';

const folder = new URL('../src/q3/', import.meta.url);
const source = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => readFileSync(new URL(name, folder), 'utf8'))
  .join('\n');
const calls = Object.entries(q3).filter(([name, value]) => typeof value === 'function' && name !== 'ref');

function table(name) {
  const text = readFileSync(corpusPath('..', 'reference', name), 'utf8');
  const [head, ...rows] = text
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(head.map((key, i) => [key, row[i]])));
}

const isPorted = ({ scope }) => scope === 'portable' || scope === 'custom';

describe.skipIf(!hasCorpus)("the exports, against the tables of Apple's interface", () => {
  it('has every portable and custom call, with its number of arguments', () => {
    const rows = table('functions.tsv').filter(isPorted);
    expect(rows.filter(({ scope }) => scope === 'portable')).toHaveLength(973);
    const wanted = rows.map(({ name, params }) => [name, params.split(';').filter(Boolean).length]);
    expect(rows.map(({ name }) => [name, q3[name]?.length])).toEqual(wanted);
  });

  it('adds only three calls of its own, apart from the extensions', () => {
    const known = new Set(table('functions.tsv').map(({ name }) => name));
    const extensions = readdirSync(new URL('extensions/', folder))
      .map((name) => readFileSync(new URL(`extensions/${name}`, folder), 'utf8'))
      .join('\n');
    const added = calls
      .map(([name]) => name)
      .filter((name) => !known.has(name) && !extensions.includes(`function ${name}`));
    expect(added.sort()).toEqual(['Q3CanvasDrawContext_New', 'Q3Error_GetMessage', 'Q3Warning_GetMessage']);
  });

  it('has every constant, with its value', () => {
    const rows = table('constants.tsv').filter(isPorted);
    const valueOf = ({ value }) => {
      if (/^[\d.]+,/.test(value)) return value.split(',').map(Number);
      if (Number.isNaN(Number(value))) return value.replaceAll('"', '');
      return Number.isInteger(Number(value))
        ? Number(value)
        : expect.toSatisfy((ours) => Math.abs(ours / value - 1) < 1e-7);
    };
    expect(rows.length).toBeGreaterThan(400);
    expect(rows.map(({ name }) => [name, q3[name]])).toEqual(rows.map((row) => [row.name, valueOf(row)]));
  });

  it('has every struct, with its fields', () => {
    const missing = table('structs.tsv').filter(({ struct, field }) => {
      const body = source.match(new RegExp(`^export interface ${struct} \\{$([^]*?)^\\}`, 'm'))?.[1] ?? '';
      return !new RegExp(`^  ${field}\\??:`, 'm').test(body);
    });
    expect(missing).toEqual([]);
  });
});

describe('every export', () => {
  it('has a doc comment', () => {
    const documented = source.matchAll(/\*\/\n(?:\/\/.*\n)?export (?:function|const) (\w+)/g);
    const names = new Set(Array.from(documented, ([, name]) => name));
    expect(Object.keys(q3).filter((name) => !names.has(name))).toEqual([]);
  });

  const tolerant = /^Q3(Initialize|Exit|IsInitialized|Math_|Error_|Warning_|Notice_|X\w+_Post)/;
  const withArguments = calls.filter(([name, call]) => call.length > 0 && !tolerant.test(name));
  const acceptingNull = [
    'Q3HighlightStyle_New',
    'Q3TextureShader_New',
    'Q3ViewHints_New',
    'Q3MemoryStorage_New',
    'Q3MemoryStorage_NewBuffer',
  ];

  it.each([
    ['NaN', NaN, []],
    ['a bigint', 1n, []],
    ['a symbol', Symbol('bad'), []],
    ['null', null, acceptingNull],
    ['undefined', undefined, acceptingNull],
  ])('posts an error that is not internal, and does not throw, when all its arguments are %s', (_, bad, accepting) => {
    q3.Q3Initialize();
    const internalErrors = [];
    const silent = withArguments.filter(([name, call]) => {
      q3.Q3Error_Get(null);
      const result = call(...new Array(call.length).fill(bad));
      if (name.startsWith('Q3ForEach')) expect([...result]).toEqual([]);
      const error = q3.Q3Error_Get(null);
      if (error === q3.kQ3ErrorInternalError) internalErrors.push(`${name}: ${q3.Q3Error_GetMessage()}`);
      return error === q3.kQ3ErrorNone;
    });
    q3.Q3Exit();
    expect(internalErrors).toEqual([]);
    expect(silent.map(([name]) => name).sort()).toEqual(accepting.sort());
  });
});

describe('a bundle', () => {
  async function bundleOf(names) {
    const scratch = mkdtempSync(join(tmpdir(), 'qd3d-'));
    const entry = join(scratch, 'program.js');
    writeFileSync(entry, `import { ${names} } from 'qd3d/q3';\nconsole.log(${names});\n`);
    return bundle(entry).finally(() => rmSync(scratch, { recursive: true }));
  }

  /** Text that only one area has. */
  const marks = {
    webgl: 'gl_Position',
    software: 'supersampling',
    files: '3DMetafile',
    picks: 'vertexTolerance',
    views: 'retraverse',
    nurbs: 'uKnots',
    mesh: 'belongs to another mesh',
    triMesh: 'edgeTriangles',
    cameras: 'aspectRatioXToY',
    lights: 'hotAngle',
    boxes: 'majorAxis',
  };
  const areasIn = (code) => Object.keys(marks).filter((area) => code.includes(marks[area]));

  it('of everything has every area', async () => {
    expect(areasIn(await bundleOf(calls.map(([name]) => name)))).toEqual(Object.keys(marks));
  });

  it('of ten math calls has no other area', async () => {
    const code = await bundleOf([
      'Q3Point3D_Set',
      'Q3Point3D_Transform',
      'Q3Point3D_Distance',
      'Q3Vector3D_Cross',
      'Q3Vector3D_Normalize',
      'Q3Matrix4x4_Multiply',
      'Q3Matrix4x4_Invert',
      'Q3Matrix4x4_SetRotate_XYZ',
      'Q3Quaternion_SetMatrix',
      'Q3BoundingBox_Union',
    ]);
    expect(areasIn(code)).toEqual([]);
    expect(code.length).toBeLessThan(16_000);
  });

  it('of ten calls that build a scene of boxes has no other area', async () => {
    const code = await bundleOf([
      'Q3Initialize',
      'Q3Exit',
      'Q3Box_New',
      'Q3Box_Submit',
      'Q3DisplayGroup_New',
      'Q3Group_AddObject',
      'Q3AttributeSet_New',
      'Q3AttributeSet_Add',
      'Q3TranslateTransform_New',
      'Q3Object_Dispose',
    ]);
    expect(areasIn(code)).toEqual(['boxes']);
  });
});
