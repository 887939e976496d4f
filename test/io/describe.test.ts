import { describe3DMF, read3DMF } from 'qd3d/io';
import { expect, it } from 'vitest';
import { lines } from './3dmf/assemble.js';

it('counts each use of a geometry, each texture once, and measures in world coordinates', () => {
  const file = lines(
    'part: BeginGroup ( DisplayGroup ( ) )',
    'Container ( TextureShader ( ) PixmapTexture ( 1 1 4 32 RGB32 BigEndian BigEndian 0x00FF0000 ) )',
    'TriMesh ( 2 0 0 0 3 0  0 1 2  2 1 0  0 0 0  1 0 0  0 2 0  0 0 0  1 2 0 False )',
    'EndGroup ( )',
    'Translate ( 10 0 0 ) Reference ( 1 ) Ellipsoid ( ) Scale ( )',
    'toc: TableOfContents ( none> 2 -1 0 12 1 1 part> )',
  );
  expect(describe3DMF(read3DMF(file))).toEqual({
    format: 'text',
    geometries: { Ellipsoid: 1, TriMesh: 2 },
    triMeshTriangles: 4,
    textures: 1,
    bounds: { min: [0, -1, -1].map((x) => expect.closeTo(x, 9)), max: [11, 2, 1].map((x) => expect.closeTo(x, 9)) },
    warnings: ['line 6: Scale: its data ends too soon; it is skipped'],
  });
});

it('counts only the alternative that is used', () => {
  const file = lines('BeginGroup ( IOProxyDisplayGroup ( ) ) Gadget ( ) Box ( ) Point ( ) EndGroup ( )');
  expect(describe3DMF(read3DMF(file)).geometries).toEqual({ Box: 1 });
});

it('has no bounds without shapes', () => {
  expect(describe3DMF(read3DMF(lines('AmbientLight ( )')))).toMatchObject({ geometries: {}, bounds: null });
});

it('measures a file whose Pop has no Push', () => {
  expect(describe3DMF(read3DMF(lines('Pop ( ) Point ( 1 2 3 ) Push ( )'))).bounds).toEqual({
    min: [1, 2, 3],
    max: [1, 2, 3],
  });
});

it('says why it has no bounds if a transform sends a shape to infinity', () => {
  const summary = describe3DMF(read3DMF(lines('Matrix ( 1 0 0 0  0 1 0 0  0 0 1 0  0 0 0 0 ) Point ( 1 2 3 )')));
  expect(summary).toMatchObject({ bounds: null, warnings: [expect.stringMatching(/^the bounds cannot be found/)] });
});
