import { CString, DisplayGroup, Point } from 'qd3d';
import { describe3DMF, read3DMF, write3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import {
  beginGroup,
  binaryFile,
  container,
  DISPLAY_GROUP,
  ENCODINGS,
  END_GROUP,
  group,
  join,
  leaf,
  listed,
  point,
  reference,
  u32,
} from './assemble.js';
import { failure, xyz } from './scenes.js';

const dot = () => new Point({ point: xyz(1, 0, 0) });
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const nested = (depth) => times(depth, () => 0).reduce((inner) => new DisplayGroup([inner]), dot());

describe.each(ENCODINGS.slice(0, 2))('in %s', (_, assemble, options) => {
  it('writes and reads groups that are nested 10,000 deep, and no deeper', () => {
    const file = read3DMF(write3DMF(nested(10_000), options), { strict: true });
    expect(describe3DMF(file).geometries).toEqual({ Point: 1 });
    expect(() => write3DMF(nested(10_001), options)).toThrow(failure('limit-exceeded', /nested deeper .* 10000/));
    const deeper = assemble([times(10_001, () => beginGroup(DISPLAY_GROUP)), times(10_001, () => END_GROUP)]);
    expect(() => read3DMF(deeper)).toThrow(failure('limit-exceeded', /(line|byte) \d+: .*nested deeper .* 10000/));
  });

  it('refuses a chain of references that leads too deep', () => {
    const chain = [times(20_001, (i) => listed(i + 1, reference(i + 2))), listed(20_002, point(1))];
    expect(() => read3DMF(assemble(chain))).toThrow(failure('limit-exceeded', /references lead deeper/));
  });

  it('refuses a small file whose groups double sixty times', () => {
    const doubling = (levels) =>
      assemble([listed(1, point(1)), times(levels, (i) => listed(i + 2, group(reference(i + 1), reference(i + 1))))]);
    expect(describe3DMF(read3DMF(doubling(10))).geometries).toEqual({ Point: 2 ** 11 - 1 });
    expect(() => read3DMF(doubling(60))).toThrow(failure('limit-exceeded', /instances; the limit is 8388608/));
  });

  it('refuses to write such groups', () => {
    const doubled = times(60, () => 0).reduce((inner) => new DisplayGroup([inner, inner]), dot());
    expect(() => write3DMF(doubled, options)).toThrow(failure('limit-exceeded', /instances/));
  });
});

describe('a large file', () => {
  it('is refused if it has over 1 GiB', () => {
    expect(() => read3DMF(new Uint8Array(2 ** 30 + 1))).toThrow(failure('limit-exceeded', /limit is 1073741824/));
  });

  it('is not written if it has a string that could not be read back', () => {
    expect(() => write3DMF(new CString('a'.repeat(2 ** 28 + 1)))).toThrow(
      failure('limit-exceeded', /CString holds 268435457 bytes of text/),
    );
  });

  it('is refused if it has too many objects, before any is made', () => {
    const bytes = join(binaryFile([]), Buffer.alloc(8 * 2 ** 22, 'box \0\0\0\0'));
    expect(() => read3DMF(bytes)).toThrow(failure('limit-exceeded', /more objects than the limit, 4194304/));
  });

  it('is refused if it has too many faces, before any is made', () => {
    const count = 2 ** 23 + 1;
    const head = binaryFile({ ...leaf('mesh', 'Mesh', u32(0, count, 0)), size: 12 + 4 * count });
    expect(() => read3DMF(join(head, Buffer.alloc(4 * count)))).toThrow(
      failure('limit-exceeded', /vertices and faces/),
    );
  });

  it('does not have one large group of lights copied for each of its hints', () => {
    const light = leaf('ambn', 'AmbientLight');
    const lights = listed(1, [beginGroup(leaf('lghg', 'LightGroup')), times(17, () => light), END_GROUP]);
    const { objects, warnings } = read3DMF(
      binaryFile([lights, container(leaf('vwhn', 'ViewHints'), reference(1), light)]),
    );
    expect(objects[1].getData().lights).toBe(objects[0].object);
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/AmbientLight: it has no place/) }]);
  });
});
