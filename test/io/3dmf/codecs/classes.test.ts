import { NURBSurface } from 'qd3d';
import { read3DMF, StoredObject } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import { binaryFile, ENCODINGS, f, leaf, string, textFile, textOf, u32 } from '../assemble.js';
import { accepted, large, stored, written as small } from '../fixtures/index.js';
import { messagesOf, save, snapshot, xyz } from '../scenes.js';

const written = [...small, ...large];

/** A file as a string in which the layout of text does not show. */
const withoutLayout = (bytes, format) =>
  format === 'text' ? textOf(bytes).trim().replace(/\s+/g, ' ') : Buffer.from(bytes).toString('hex');

describe.each(ENCODINGS)('in %s', (_, assemble, options) => {
  it.each([...written, ...accepted])('reads %s', (_, objects, make) => {
    const file = read3DMF(assemble(objects));
    expect(messagesOf(file)).toEqual([]);
    expect(snapshot(file.objects)).toEqual(snapshot(make()));
  });

  it.each(written)('writes %s', (_, objects, make) => {
    const { bytes, warnings } = save(make(), options);
    expect(warnings).toEqual([]);
    expect(withoutLayout(bytes, options.format)).toBe(withoutLayout(assemble(objects), options.format));
  });

  it.each([
    [[1, 0], xyz(0, 1, 0)],
    [[1, 5], xyz(1, 0, 0)],
  ])('tells the layout of a square patch from the version, %j', (version, corner) => {
    const points = f(0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 1, 1, 0, 1);
    const patch = leaf('nrbp', 'NURBPatch', u32(2, 2, 2, 2), points, f(0, 0, 1, 1, 0, 0, 1, 1));
    const [surface] = read3DMF(assemble(patch, { version })).objects;
    expect(surface).toBeInstanceOf(NURBSurface);
    expect(surface.shape.pointAt(1, 0)).toEqual(corner);
  });

  it.each(['Normal', 'Stream', 'Database'])('reports the header of a %s file', (mode) => {
    expect(read3DMF(assemble([], { version: [1, 5], mode }))).toEqual({
      objects: [],
      viewHints: null,
      warnings: [],
      format: options.format,
      byteOrder: options.byteOrder ?? 'big',
      mode: mode.toLowerCase(),
      version: { major: 1, minor: 5 },
    });
  });
});

describe('a class that has no effect', () => {
  it.each(stored.map((object) => [object.objects?.[0] ?? object, object]))(
    'is translated between the encodings: $label',
    ({ tag, label }, object) => {
      const type = tag < 0 ? [leaf('type', 'Type', u32(tag), string(label))] : [];
      const files = { text: textFile(object), binary: binaryFile([type, object]) };
      for (const [from, to] of [
        ['text', 'binary'],
        ['binary', 'text'],
      ]) {
        const { objects, warnings } = read3DMF(files[from]);
        expect([objects, warnings]).toEqual([[expect.any(StoredObject)], []]);
        expect(withoutLayout(save(objects, { format: to }).bytes, to)).toBe(withoutLayout(files[to], to));
      }
    },
  );
});
