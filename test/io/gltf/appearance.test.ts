import { decode } from 'fast-png';
import * as qd3d from 'qd3d';
import { AttributeSet, BackfacingStyle, Box, MatrixTransform, OrientationStyle, Triangle } from 'qd3d';
import { describe, expect, it } from 'vitest';
import { point } from '../../support/shapes.js';
import { exported, primitivesOf } from './support.js';

const RED = { r: 1, g: 0, b: 0 };
const grey = (level) => ({ r: level, g: level, b: level });
/** sRGB's 0.5 in linear light. */
const HALF = expect.closeTo(0.214, 3);
const CORNERS = [point(0, 0), point(1, 0), point(0, 1)];

/** A triangle that faces +z, with attributes for each of its corners. */
const triangle = (attributesAt = () => ({}), attributes = undefined) =>
  new Triangle({ vertices: CORNERS.map((at, i) => ({ point: at, attributes: attributesAt(at, i) })), attributes });
const mapped = (attributes = undefined) => triangle(({ x, y }) => ({ surfaceUV: { u: x, v: y } }), attributes);
const column = (...bytes) =>
  new qd3d.PixmapTexture({ width: 1, height: bytes.length / 4, image: Uint8Array.from(bytes) });
const shader = (texture, options = {}) => new qd3d.TextureShader({ texture, ...options });
const firstPrimitive = async (objects) => primitivesOf((await exported(objects)).root)[0];

describe('exported colours', () => {
  it('are linear, clamped, and not metal', async () => {
    const { material } = await firstPrimitive(new Box({ attributes: { diffuseColor: { r: 0.5, g: 2, b: -1 } } }));
    expect(material.getBaseColorFactor()).toEqual([HALF, 1, 0, 1]);
    expect([material.getMetallicFactor(), material.getAlphaMode()]).toEqual([0, 'OPAQUE']);
  });

  it('blend where they are transparent', async () => {
    const { material } = await firstPrimitive(
      new Box({ attributes: { transparencyColor: { r: 0, g: 0.25, b: 0.5 } } }),
    );
    expect([material.getBaseColorFactor()[3], material.getAlphaMode()]).toEqual([0.25, 'BLEND']);
  });

  it('replace the inherited colour at the vertices that have their own', async () => {
    const own = [{ diffuseColor: RED }, { transparencyColor: grey(0.5) }, {}];
    const { material, list } = await firstPrimitive([
      new AttributeSet({ diffuseColor: grey(0.5) }),
      triangle((_, i) => own[i]),
    ]);
    expect([material.getBaseColorFactor(), material.getAlphaMode()]).toEqual([[1, 1, 1, 1], 'BLEND']);
    expect(list('COLOR_0')).toEqual([
      [1, 0, 0, 1],
      [HALF, HALF, HALF, 0.5],
      [HALF, HALF, HALF, 1],
    ]);
  });

  it('follow the attributes of a face, and a highlight', async () => {
    const box = new Box({ attributes: { diffuseColor: grey(0), highlightState: true } });
    box.setFaceAttributes(4, { diffuseColor: RED });
    const colorsOf = async (objects) =>
      primitivesOf((await exported(objects)).root).flatMap(({ material, list, indices }) =>
        indices.map((i) => material.getBaseColorFactor()[0] * (list('COLOR_0')?.[i][0] ?? 1)),
      );
    expect((await colorsOf(box)).sort()).toEqual([...Array(30).fill(0), ...Array(6).fill(1)]);
    expect(await colorsOf([new qd3d.HighlightStyle({ diffuseColor: grey(0.5) }), box])).toEqual(Array(36).fill(HALF));
  });

  it('are smoother for a sharper highlight, and matt without one', async () => {
    const roughness = async (first) => (await firstPrimitive([first, new Box({})])).material.getRoughnessFactor();
    const dull = await roughness(new AttributeSet({ specularControl: 4 }));
    expect(await roughness(new AttributeSet({ specularControl: 100 }))).toBeLessThan(dull);
    expect(dull).toBeLessThan(1);
    expect(await roughness(new qd3d.LambertIllumination())).toBe(1);
  });

  it('ignore light on lines, points and surfaces under null illumination', async () => {
    const strokes = ['edges', 'points'].flatMap((fill) => [new qd3d.FillStyle(fill), triangle()]);
    const unlit = new qd3d.DisplayGroup([new qd3d.NullIllumination(), triangle()]);
    const { json } = await exported([triangle(), unlit, ...strokes]);
    const parts = json.meshes.map(({ primitives: [{ mode, indices, material }] }) => [
      mode,
      json.accessors[indices].count,
      Object.keys(json.materials[material].extensions ?? {}).join(),
    ]);
    const name = 'KHR_materials_unlit';
    expect(parts).toEqual([
      [4, 3, 'KHR_materials_specular'],
      [4, 3, name],
      [1, 6, name],
      [0, 3, name],
    ]);
  });
});

describe('exported textures', () => {
  const redOverBlue = column(255, 0, 0, 255, 0, 0, 255, 255);

  it('are the right way up', async () => {
    const { material, list } = await firstPrimitive([shader(redOverBlue), mapped()]);
    expect([...decode(material.getBaseColorTexture().getImage()).data]).toEqual([255, 0, 0, 255, 0, 0, 255, 255]);
    // The corner at y = 1 shows the top row, where glTF's second coordinate is 0.
    expect(list('TEXCOORD_0')).toEqual([
      [0, 1],
      [1, 1],
      [0, 0],
    ]);
  });

  it('keep their boundaries and transform, and share an image', async () => {
    const moved = shader(redOverBlue, { uBoundary: 'clamp', uvTransform: [2, 0, 0, 0, 1, 0, 0.5, 0.25, 1] });
    const { root, json } = await exported([moved, mapped(), shader(redOverBlue), mapped()]);
    expect(primitivesOf(root)[0].list('TEXCOORD_0')).toEqual([
      [0.5, 0.75],
      [2.5, 0.75],
      [0.5, -0.25],
    ]);
    expect(json.samplers.map(({ wrapS, wrapT }) => [wrapS, wrapT])).toEqual([
      [33071, 10497],
      [10497, 10497],
    ]);
    expect(json.images).toHaveLength(1);
  });

  it('replace the colour under light, and multiply it without', async () => {
    const objects = [shader(redOverBlue), mapped({ diffuseColor: RED })];
    expect((await firstPrimitive(objects)).material.getBaseColorFactor()).toEqual([1, 1, 1, 1]);
    expect((await firstPrimitive([new qd3d.NullIllumination(), ...objects])).material.getBaseColorFactor()).toEqual([
      1, 0, 0, 1,
    ]);
  });

  it('are not put on a shape that has no coordinates for them', async () => {
    expect((await exported([shader(redOverBlue), triangle()])).json.images).toBeUndefined();
  });

  it.each([
    ['MASK', [0, 255, 0, 255, 9, 9, 9, 0], [0, 255, 0, 255, 0, 255, 0, 0]],
    ['BLEND', [255, 0, 255, 51], [255, 0, 255, 51]],
  ])('have the mode %s, with no dark fringe', async (mode, given, written) => {
    const { material } = await firstPrimitive([shader(column(...given)), mapped()]);
    expect(material.getAlphaMode()).toBe(mode);
    expect([...decode(material.getBaseColorTexture().getImage()).data]).toEqual(written);
  });
});

describe('exported sides', () => {
  const mirror = (shear) => new MatrixTransform([1, 0, 0, 0, shear, -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  const facingBack = triangle(() => ({ normal: point(0, 0, -1) }));

  /** The z of the front face and of the normal, by glTF's rules, which reverse the winding under a mirror. */
  async function sidesOf(objects) {
    const { node, points, indices, list } = await firstPrimitive(objects);
    const [a, b, c] = indices.map((index) => points[index]);
    const m = node.getWorldMatrix();
    const winding = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    return [Math.sign(winding * m[10] * (m[0] * m[5] - m[1] * m[4])), Math.sign(m[10] * list('NORMAL')[0][2])];
  }

  it.each([
    ['as they are wound', [triangle()], [1, 1]],
    ['reversed by a clockwise style', [new OrientationStyle('clockwise'), triangle()], [-1, -1]],
    ['with given normals left alone', [new OrientationStyle('clockwise'), facingBack], [-1, -1]],
    ['the same under a mirror', [mirror(0), triangle()], [1, 1]],
    ['the same under a mirror that shears', [mirror(1), triangle()], [1, 1]],
    ['as wound where back faces flip', [facingBack], [1, -1]],
    ['wound to suit the normals where both are drawn alike', [new BackfacingStyle('both'), facingBack], [-1, -1]],
  ])('are %s', async (_, objects, sides) => {
    expect(await sidesOf(objects)).toEqual(sides);
  });

  it.each([
    ['remove', false],
    ['flip', true],
    ['both', true],
  ])('with %s are two: %s', async (style, isDoubleSided) => {
    expect((await firstPrimitive([new BackfacingStyle(style), triangle()])).material.getDoubleSided()).toBe(
      isDoubleSided,
    );
  });

  it('have one normal each under flat interpolation', async () => {
    const bulging = triangle(({ x, y }) => ({ normal: point(x, y, 1) }));
    const { list } = await firstPrimitive([new qd3d.InterpolationStyle('flat'), bulging]);
    expect(list('NORMAL')).toEqual(Array(3).fill([0, 0, 1]));
  });
});
