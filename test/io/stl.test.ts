import { describe, expect, it } from 'vitest';
import { Box, DisplayGroup, Line, NURBShell, ScaleTransform, TranslateTransform } from 'qd3d';
import { writeSTL } from 'qd3d/io';
import { sewSurfaces } from 'qd3d/nurbs';
import { canFaces } from '../nurbs/shell/fixtures.js';
import { errorOf, warningsOf } from '../support/recorder.js';
import { point } from '../support/shapes.js';
import { flippedCount, triangleCount, volumeOf } from '../tessellate/measure.js';
import { edgeFaults } from '../tessellate/shell/measure.js';

/** Reads a binary STL file as a mesh in which each triangle has three vertices of its own. */
function readSTL(bytes) {
  const file = new DataView(bytes.buffer);
  const count = file.getUint32(80, true);
  expect(bytes.length).toBe(84 + 50 * count);
  const floats = (offsetOf) =>
    Array.from({ length: 9 * count }, (_, i) => file.getFloat32(84 + 50 * Math.floor(i / 9) + offsetOf(i % 9), true));
  const indices = Uint32Array.from({ length: 3 * count }, (_, i) => i);
  return { positions: floats((k) => 12 + 4 * k), normals: floats((k) => 4 * (k % 3)), uvs: [], indices };
}

describe('writeSTL', () => {
  const can = new NURBShell({ shell: sewSurfaces(canFaces()), edgeColor: { r: 0, g: 0, b: 0 } });

  it('writes a closed shell as a closed mesh, outward, within the tolerance in world units', () => {
    const bytes = writeSTL([new TranslateTransform(point(1, 2, 3)), new ScaleTransform(point(-10, 10, 2)), can], {
      tolerance: 0.01,
    });
    const mesh = readSTL(bytes);
    expect([edgeFaults(mesh), flippedCount(mesh)]).toEqual([{ open: 0, nonManifold: 0 }, 0]);
    expect(volumeOf(mesh)).toBeLessThan(Math.PI * 10 ** 2 * 10);
    expect(volumeOf(mesh)).toBeGreaterThan(Math.PI * 9.99 ** 2 * 10);
    expect(new TextDecoder().decode(bytes.subarray(0, 5))).not.toBe('solid');
  });

  it('writes each use of a shape, and what a function submits, but not a hidden group', () => {
    const box = new Box({});
    const hidden = new DisplayGroup([box], { isDrawn: false });
    expect(triangleCount(readSTL(writeSTL([box, new TranslateTransform(point(2, 0, 0)), box, hidden])))).toBe(24);
    expect(volumeOf(readSTL(writeSTL((view) => Box.submit({}, view))))).toBeCloseTo(1, 6);
  });

  it('warns of what the format cannot hold', () => {
    const line = new Line({ vertices: [point(0, 0), point(1, 0)] });
    expect(warningsOf(() => expect(writeSTL(line)).toHaveLength(84))).toMatchObject([{ code: 'not-saved' }]);
  });

  it('refuses bad arguments, and numbers beyond single precision', () => {
    expect(errorOf(() => writeSTL(can.shell)).message).toMatch(/must be an object of this library/);
    expect(errorOf(() => writeSTL(can, { tolerance: -1 })).message).toMatch(/tolerance = -1/);
    expect(errorOf(() => writeSTL([new ScaleTransform(point(1e40, 1, 1)), new Box({})])).code).toBe('not-finite');
  });
});
