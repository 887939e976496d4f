import { WebIO } from '@gltf-transform/core';
import * as qd3d from 'qd3d';
import { Box, Cylinder, DisplayGroup, Ellipse, Ellipsoid, MatrixTransform, NURBSurface, Point } from 'qd3d';
import { RotateTransform, ScaleTransform, SubdivisionStyle, TranslateTransform, Triangle, TriMesh, View } from 'qd3d';
import { ExternalReference, ViewHints, writeGLB, writeGLTF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import { point, seeded, sphereData } from '../../support/shapes.js';
import { boundsOf, validationIssues, exported, primitivesOf } from './support.js';

const named = (name, object) => Object.assign(object, { name });
const translation = (x, y, z) => new TranslateTransform({ x, y, z });
const scaling = (x, y = x, z = x) => new ScaleTransform({ x, y, z });
const rotation = (radians, axis = 'z') => new RotateTransform({ axis, radians });
const near = (numbers, digits = 5) => numbers.map((value) => expect.closeTo(value, digits));

/** How far the middle of a triangle or a segment lies inside a sphere round the origin, at worst. */
function maxDeviation({ points, indices, primitive }, radius) {
  const size = primitive.getMode() === 4 ? 3 : 2;
  let sag = 0;
  for (let at = 0; at < indices.length; at += size) {
    const corners = indices.slice(at, at + size).map((index) => points[index]);
    sag = Math.max(sag, radius - Math.hypot(...[0, 1, 2].map((k) => corners.reduce((sum, p) => sum + p[k], 0) / size)));
  }
  return sag;
}

describe('the hierarchy of an export', () => {
  it('has a named node for each group, which carries the transforms at its start', async () => {
    const tyre = named('tyre "é"\n', new Box({}));
    const wheel = (name, x) => named(name, new DisplayGroup([translation(x, 0, 0), tyre]));
    const car = named(
      'car',
      new DisplayGroup([translation(0, 5, 0), scaling(2), wheel('left', -1), wheel('right', 1)]),
    );
    const { json } = await exported([car, new Point({ point: point(0, 0) })]);
    expect(json.scenes).toEqual([{ nodes: [0, 5] }]);
    expect(json.nodes).toEqual([
      { name: 'car', translation: [0, 5, 0], scale: [2, 2, 2], children: [1, 3] },
      { name: 'left', translation: [-1, 0, 0], children: [2] },
      { name: tyre.name, mesh: 0 },
      { name: 'right', translation: [1, 0, 0], children: [4] },
      { name: tyre.name, mesh: 0 },
      { mesh: 1 },
    ]);
  });

  it('puts shapes where the view does, under any nest of mirrors, shears, flattenings and projections', async () => {
    const random = seeded(7);
    const any = () => 4 * random() - 2;
    const makers = [
      () => translation(any(), any(), any()),
      () => scaling(any(), any(), any()),
      () => rotation(any(), 'x'),
      () => rotation(any()),
      () => (random() < 0.3 ? scaling(1, 0, 1) : new qd3d.ResetTransform()),
      () => new MatrixTransform([1, 0, 0, 0.001, any(), 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]),
    ];
    const transform = () => makers[Math.floor(random() ** 2 * makers.length)]();
    const nest = (depth) =>
      depth === 0
        ? new Box({})
        : new DisplayGroup([transform(), nest(depth - 1), transform(), nest(depth - 1)], { isInline: random() < 0.2 });
    for (let i = 0; i < 40; i++) {
      const scene = nest(3);
      const { min, max } = new View().bounds(scene);
      expect(boundsOf((await exported(scene)).root)).toEqual(near([min.x, min.y, min.z, max.x, max.y, max.z], 4));
    }
  });

  it('shares one mesh among all sizes of a shape, and its arrays among its colours', async () => {
    const ball = new Ellipsoid({});
    const red = new qd3d.AttributeSet({ diffuseColor: { r: 1, g: 0, b: 0 } });
    const { json } = await exported([ball, scaling(3), ball, rotation(1), scaling(-1), ball, red, ball]);
    expect(json.nodes.map(({ mesh }) => mesh)).toEqual([0, 0, 0, 1]);
    const [grey, painted] = json.meshes.map(({ primitives }) => primitives[0]);
    expect(painted).toEqual({ ...grey, material: 1 });
  });

  it('keeps the form of a tiny model, and of one far from the origin', async () => {
    const tiny = await exported([translation(3e-7, 0, 0), scaling(1e-7), new Box({})]);
    expect(boundsOf(tiny.root).map((value) => value * 1e7)).toEqual(near([3, 0, 0, 4, 1, 1]));
    const far = await exported([rotation(Math.PI), new Box({ origin: point(1e9 + 0.25, 0) })]);
    expect(boundsOf(far.root)).toEqual(near([-1e9 - 1.25, -1, 0, -1e9 - 0.25, 0, 1]));
  });

  it('takes immediate data', async () => {
    const { root } = await exported((view) => {
      TranslateTransform.submit(point(2, 0), view);
      Box.submit({}, view);
    });
    expect(boundsOf(root)).toEqual([2, 0, 0, 3, 1, 1]);
  });

  it('writes a valid file for nothing, and for groups nested thousands deep', async () => {
    expect((await exported([])).json.nodes).toBeUndefined();
    expect(await validationIssues(await writeGLTF([]))).toEqual([]);
    let group = new Box({});
    for (let i = 0; i < 10_000; i++) group = new DisplayGroup([group]);
    expect((await new WebIO().binaryToJSON(await writeGLB(group))).json.nodes).toHaveLength(10_001);
  });

  it('uses wide indices from 65,536 vertices on', async () => {
    const points = new Float32Array(3 * 65_538).map(seeded(1));
    const triangles = new Uint32Array(65_538).map((_, i) => i);
    const [{ indices }] = primitivesOf((await exported(new TriMesh({ points, triangles }))).root);
    expect(indices.at(-1)).toBe(65_537);
  });

  it('embeds the same scene in a .gltf file', async () => {
    const bytes = await writeGLTF(new Ellipsoid({}));
    expect(await validationIssues(bytes)).toEqual([]);
    const read = await new WebIO().readJSON({ json: JSON.parse(new TextDecoder().decode(bytes)), resources: {} });
    expect(primitivesOf(read.getRoot())[0].points).toEqual(
      primitivesOf((await exported(new Ellipsoid({}))).root)[0].points,
    );
  });

  it('is of the scene as it was at the call', async () => {
    const box = new Box({});
    const pending = exported(box);
    box.set({ origin: point(9, 9) });
    expect(boundsOf((await pending).root)).toEqual([0, 0, 0, 1, 1, 1]);
  });
});

describe('an export of thousands of separate polygons', () => {
  const tile = (x, attributes = undefined) =>
    new Triangle({ vertices: [point(x, 0), point(x + 1, 0), point(x, 1)], attributes });
  const row = (start, count, make) => Array.from({ length: count }, (_, i) => make(start + i));

  it('batches them, and keeps names, shared shapes, large groups and positions', async () => {
    const shared = new Box({});
    const floor = new DisplayGroup([
      translation(0, 0, 7),
      ...row(0, 4000, (x) => new DisplayGroup([scaling(1, -2), tile(x)])),
    ]);
    const door = named('door', new DisplayGroup([tile(-1), named('knob', tile(-2)), shared]));
    const { json, root } = await exported([floor, door, shared, ...row(5000, 200, tile)]);
    const triangles = ({ mesh }) => json.accessors[json.meshes[mesh].primitives[0].indices].count / 3;
    const outline = (index) => {
      const node = json.nodes[index];
      return [node.name ?? '', node.children?.map(outline) ?? triangles(node)];
    };
    expect(json.scenes[0].nodes.map(outline)).toEqual([
      ['', [['', 4000]]],
      [
        'door',
        [
          ['knob', 1],
          ['', 12],
          ['', 1],
        ],
      ],
      ['', 12],
      ['', 200],
    ]);
    expect(boundsOf(root)).toEqual([-2, -2, 0, 5200, 1, 7]);
  });

  it('keeps the colour of each, and the transparent apart from the opaque', async () => {
    const paints = [
      { diffuseColor: { r: 1, g: 0, b: 0 } },
      { diffuseColor: { r: 0, g: 1, b: 0 } },
      { diffuseColor: { r: 0, g: 0, b: 1 }, transparencyColor: { r: 0.5, g: 0.5, b: 0.5 } },
    ];
    const [solid, clear] = primitivesOf((await exported(row(0, 4200, (x) => tile(x, paints[x % 3])))).root);
    const colors = solid.list('COLOR_0');
    const places = (color) =>
      solid.points.filter(([, y], i) => y === 1 && `${colors[i]}` === color).map(([x]) => x % 3);
    expect([places('1,0,0,1'), places('0,1,0,1')]).toEqual([Array(1400).fill(0), Array(1400).fill(1)]);
    expect([solid.material.getBaseColorFactor(), solid.material.getAlphaMode()]).toEqual([[1, 1, 1, 1], 'OPAQUE']);
    expect([clear.material.getBaseColorFactor(), clear.indices.length]).toEqual([[0, 0, 1, 0.5], 4200]);
  });

  it('is refused if too many have names', async () => {
    const points = row(0, 2 ** 16 + 1, (x) => named('p', new Point({ point: point(x, 0) })));
    await expect(writeGLB(points)).rejects.toThrow('over 65536 different meshes');
  });
});

describe('the meshes of curved shapes', () => {
  it.each([
    ['a quadric', () => new Ellipsoid({})],
    ['a NURB surface', () => new NURBSurface(sphereData())],
    ['a curve', () => new Ellipse({})],
  ])('keep %s within the tolerance in world units, without waste', async (_, make) => {
    const coarse = new SubdivisionStyle({ method: 'constant', c1: 3 });
    const shape = make();
    for (const tolerance of [0.5, 0.02]) {
      const { root } = await exported([coarse, shape, rotation(1), scaling(10), shape], { tolerance });
      const sag = maxDeviation(primitivesOf(root)[1], 10);
      expect(sag).toBeLessThanOrEqual(tolerance);
      expect(sag).toBeGreaterThan(tolerance / 10);
    }
  });

  it('follow a constant subdivision when no tolerance is given', async () => {
    const tube = new Cylinder({
      orientation: point(1, 0, 0),
      majorRadius: point(0, 1, 0),
      minorRadius: point(0, 0, 1),
    });
    const { root } = await exported([new SubdivisionStyle({ method: 'constant', c1: 6 }), tube]);
    const rim = primitivesOf(root)[0].points.filter(([, y, z]) => y || z);
    const angles = rim.map(([, y, z]) => Math.round(Math.atan2(z, y) * (180 / Math.PI) + 360) % 360);
    expect(new Set(angles)).toEqual(new Set([0, 60, 120, 180, 240, 300]));
  });

  it('are round by default, the small beside the large', async () => {
    const { root } = await exported([new Ellipsoid({}), scaling(1000), new NURBSurface(sphereData())]);
    const [small, large] = primitivesOf(root);
    expect(maxDeviation(small, 1)).toBeLessThan(0.02);
    expect(maxDeviation(large, 1000)).toBeLessThan(2 * Math.sqrt(3));
  });
});

describe('what an export cannot hold', () => {
  const line = new qd3d.Line({ vertices: [point(0, 0), point(1, 0)] });
  const [tagged, taggedGroup] = [new Box({}), new DisplayGroup([line])];
  for (const { elements } of [tagged, taggedGroup]) elements.set('part number', 7);

  it.each([
    [/markers/, [new qd3d.Marker({ bitmap: { width: 1, height: 1, image: Uint8Array.of(128) } })]],
    [/fog/, [new qd3d.FogStyle({ isOn: true }), new Box({}), line]],
    [/line widths/, [new qd3d.LineWidthStyle(3), line]],
    [/hidden/, [new DisplayGroup([line], { isDrawn: false })]],
    [
      /ambient light/,
      [new ViewHints({ lights: new qd3d.LightGroup([new qd3d.AmbientLight(), new qd3d.AmbientLight()]) })],
    ],
    [/other files/, [new DisplayGroup([new ExternalReference({ path: 'a.3dmf', referenceID: 1 })])]],
    [/custom elements/, [tagged]],
    [/custom elements/, (view) => view.submit(tagged)],
    [/custom elements/, (view) => view.submit(taggedGroup)],
  ])('is reported once: %s', async (message, objects) => {
    const { warnings } = await exported(objects);
    expect(warnings).toEqual([{ code: 'not-saved', message: expect.stringMatching(message) }]);
  });

  it('leaves out hidden groups and those that are not to be written', async () => {
    const groups = [{ isDrawn: false }, { isWritten: false }].map((state) => new DisplayGroup([line], state));
    expect((await exported(groups)).json.meshes).toBeUndefined();
  });

  const huge = new Triangle({ vertices: [point(0, 0), point(1e39, 0), point(0, 1e39)] });
  let doubled = new Point({ point: point(0, 0) });
  for (let i = 0; i < 20; i++) doubled = new DisplayGroup([doubled, doubled]);

  it.each([
    [/objects\[1\] is null/, [line, null], {}],
    [/objects is undefined/, undefined, {}],
    [/tolerance = 0; it must be above 0/, line, { tolerance: 0 }],
    [/options has "tolerence"/, line, { tolerence: 1 }],
    [/tolerance = 1e-14 needs more than/, new Ellipse({}), { tolerance: 1e-14 }],
    [/beyond the range of single precision/, huge, {}],
    [/beyond the range of single precision/, [scaling(1e39), line], {}],
    [/over 1048576 groups and shapes/, doubled, {}],
  ])('is refused: %s', async (message, objects, options) => {
    const refusal = { name: 'QD3DError', message: expect.stringMatching(message) };
    await expect(writeGLB(objects, options)).rejects.toMatchObject(refusal);
  });
});
