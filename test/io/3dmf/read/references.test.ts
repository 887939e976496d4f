import { AttributeSet, DisplayGroup, Point, View } from 'qd3d';
import { describe3DMF, ExternalReference, NonDrawable, read3DMF } from 'qd3d/io';
import { describe, expect, it, vi } from 'vitest';
import {
  attributeSet,
  container,
  cString,
  diffuse,
  ENCODINGS,
  f,
  group,
  leaf,
  lines,
  listed,
  point,
  reference,
  u32,
} from '../assemble.js';
import { failure, messagesOf, save, snapshot, xyz } from '../scenes.js';

const external = (id, path) => container(leaf('rfex', 'ExternalReference', u32(id)), cString(path));

describe.each(ENCODINGS)('in %s', (_, assemble, options) => {
  const read = (objects, more) => read3DMF(assemble(objects), { strict: true, ...more });

  it('gives one object for all the references to it, before it or after', () => {
    const { objects } = read([
      reference(2),
      listed(2, group(listed(1, point(1)), reference(1))),
      reference(2),
      reference(1),
    ]);
    expect(objects[0]).toBeInstanceOf(DisplayGroup);
    expect(new Set(objects.slice(0, 3)).size).toBe(1);
    expect(new Set([...objects[0], objects[3]]).size).toBe(1);
  });

  it('shares a sub-object', () => {
    const { objects } = read([
      container(point(1), listed(1, attributeSet(diffuse(1, 0, 0)))),
      container(point(2), reference(1)),
    ]);
    expect(objects[0].attributes).toBeInstanceOf(AttributeSet);
    expect(objects[1].attributes).toBe(objects[0].attributes);
  });

  it('skips a reference to a mere part, and leaves the part to its owner', () => {
    const file = read([reference(1), attributeSet(listed(1, diffuse(1, 0, 0))), reference(1)], { strict: false });
    expect(messagesOf(file)).toEqual(new Array(2).fill(expect.stringMatching(/cannot be shared/)));
    expect(file.objects.map((set) => set.types)).toEqual([['diffuseColor']]);
  });

  it.each([
    ['a group that holds itself', listed(1, group(reference(1)))],
    ['two groups that hold each other', [listed(1, group(reference(2))), listed(2, group(reference(1)))]],
    ['a reference to itself', listed(1, reference(1))],
    ['a set that holds itself', listed(1, attributeSet(reference(1)))],
  ])('refuses %s', (_, objects) => {
    expect(() => read(objects, { strict: false })).toThrow(
      failure('cycle', /(line|byte) \d+: an object contains itself/),
    );
  });

  describe('an external reference', () => {
    it('is reported, kept and written back, but not followed', () => {
      const file = read(external(3, '../parts.3dmf'));
      expect(file.warnings).toMatchObject([
        { code: 'external-reference', message: expect.stringContaining('"../parts.3dmf" is not opened') },
      ]);
      expect(file.objects).toEqual([expect.any(ExternalReference)]);
      expect(read3DMF(save(file.objects, options).bytes).objects).toMatchObject([
        { path: '../parts.3dmf', referenceID: 3 },
      ]);
    });

    it('is followed on request, with each file opened once and no further', () => {
      const openExternal = vi.fn(() => assemble([listed(1, point(5)), listed(2, external(1, 'further'))]));
      const file = read([external(1, 'parts'), external(1, 'parts'), external(2, 'parts')], { openExternal });
      expect(openExternal.mock.calls).toEqual([['parts']]);
      expect(file.objects[0].getData().point).toEqual(xyz(5, 0, 0));
      expect(file.objects[1]).toBe(file.objects[0]);
      expect(messagesOf(file)).toEqual([expect.stringMatching(/^"parts", .*"further" is not opened/)]);
    });

    it.each([
      [/has no object 1/, () => assemble(point(1))],
      [/not a QuickDraw 3D metafile/, () => Uint8Array.of(1, 2, 3)],
    ])('is kept with a warning if its file %s', (cause, openExternal) => {
      const file = read(external(1, 'parts'), { openExternal, strict: false });
      expect([file.objects, messagesOf(file)]).toEqual([
        [expect.any(ExternalReference)],
        [expect.stringMatching(cause)],
      ]);
      expect(() => read(external(1, 'parts'), { openExternal })).toThrow(failure('invalid-file', cause));
    });
  });

  describe('writing', () => {
    function scene() {
      const attributes = new AttributeSet({ specularControl: 3 });
      const part = new DisplayGroup([1, 2].map((x) => new Point({ point: xyz(x, 0, 0), attributes })));
      return [new DisplayGroup([part, part]), part];
    }

    it.each(['normal', 'database'])('keeps sharing in %s mode', (mode) => {
      const file = read3DMF(save(scene(), { ...options, mode }).bytes, { strict: true });
      expect([file.mode, snapshot(file.objects)]).toEqual([mode, snapshot(scene())]);
    });

    it('repeats shared objects in stream mode', () => {
      const file = read3DMF(save(scene(), { ...options, mode: 'stream' }).bytes, { strict: true });
      expect(new Set([...file.objects[0], file.objects[1]]).size).toBe(3);
      expect([file.mode, describe3DMF(file).geometries]).toEqual(['stream', { Point: 6 }]);
    });

    it('lists only what is shared in normal mode, and everything in database mode', () => {
      const [once, twice] = [1, 2].map((x) => new Point({ point: xyz(x, 0, 0) }));
      const essence = (bytes) =>
        Buffer.from(bytes)
          .toString('latin1')
          .replace(options.format === 'text' ? /\s+/g : /$^/, ' ')
          .trim();
      const bytesIn = (mode) => essence(save([once, twice, twice], { ...options, mode }).bytes);
      expect(bytesIn('normal')).toBe(essence(assemble([point(1), listed(1, point(2)), reference(1)])));
      expect(bytesIn('database')).toBe(
        essence(assemble([listed(1, point(1)), listed(2, point(2)), reference(2)], { mode: 'Database' })),
      );
    });
  });

  it('merges the hints, cameras and lights of a file, and can submit all its objects', () => {
    const hints = (...parts) => container(leaf('vwhn', 'ViewHints'), ...parts);
    const [light, camera] = [leaf('ambn', 'AmbientLight'), (fov) => leaf('vana', 'ViewAngleAspectCamera', f(fov, 1))];
    const { objects, viewHints } = read([
      camera(0.5),
      hints(light, camera(1)),
      group(light, point(1)),
      hints(leaf('imdm', 'ImageDimensions', u32(4, 3))),
    ]);
    const merged = viewHints.getData();
    expect([merged.camera.getData().fov, merged.lights.size, merged.dimensions]).toEqual([
      0.5,
      2,
      { width: 4, height: 3 },
    ]);
    expect(objects[0]).toBeInstanceOf(NonDrawable);
    expect(new View().bounds(new DisplayGroup(objects)).max).toEqual(xyz(1, 0, 0));
  });
});

describe('a table of contents', () => {
  const body = ['a: Point ( 1 0 0 )', 'B:Point ( 2 0 0 )', 'Reference ( 2 ) Reference ( 1 )'];
  const xsOf = ({ objects }) => objects.map((object) => object.getData().point.x);

  it.each([
    ['has no types', 'toc: TableOfContents ( none> 3 -1 0 12 2 1 a> 2 b> )'],
    [
      'is one of a chain that loops',
      'toc: TableOfContents ( more> 3 -1 0 12 1 1 a> ) more: TableOfContents ( toc> 3 -1 0 12 1 2 b> )',
    ],
    ['is not where the header says', 'TableOfContents ( none> 3 -1 1 16 2 1 A> Point 2 b> Point )'],
    [
      'has labels with blanks and numbers',
      'toc: TableOfContents ( none> 3 -1 1 16 2 1 a> Studio 54 3D:Dot 2 b> Point )',
    ],
  ])('is used if it %s', (_, table) => {
    expect(xsOf(read3DMF(lines(...body, table), { strict: true }))).toEqual([1, 2, 2, 1]);
  });

  it.each([1, 4e9])('is used if it miscounts its entries as %d', (count) => {
    const file = read3DMF(lines(...body, `toc: TableOfContents ( none> 3 -1 0 12 ${count} 1 a> 2 b> )`));
    expect([xsOf(file), messagesOf(file)]).toEqual([[1, 2, 2, 1], [expect.stringMatching(/entries, but has 2/)]]);
  });
});
