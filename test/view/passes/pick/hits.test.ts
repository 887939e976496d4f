import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/recorder.js';
import { point, seeded } from '../../../support/shapes.js';
import { clickAt, downAt, dragOver, expectAt, flatView, moved, rayPick, triangleAt } from './scenes.js';

const { DisplayGroup, Line, Mesh, PickIDStyle, PickPartsStyle, Point, Triangle, View } = qd3d;

describe('the order of hits', () => {
  const layers = [1, 3, 0, 2].map(triangleAt);
  const heights = (pick) =>
    flatView()
      .pick(layers, pick)
      .map((hit) => hit.point.z);

  it.each([
    [undefined, [3, 2, 1, 0]],
    ['farToNear', [0, 1, 2, 3]],
    ['none', [1, 3, 0, 2]],
  ])('follows the sort %s, and is cut to length afterwards', (sort, expected) => {
    for (const pickAt of [downAt, clickAt]) {
      for (const maxHits of [0, 1, 2, 3, 9]) {
        expect(heights(pickAt(0, 0, { sort, maxHits }))).toEqual(expected.slice(0, maxHits || 4));
      }
    }
  });

  it('is that of submission in a rectangle', () => {
    expect(heights(dragOver(0, 0, 1, 1, { sort: 'nearToFar', maxHits: 3 }))).toEqual([1, 3, 0]);
  });

  it('goes by the distance that is reported, also for hits to one side', () => {
    const random = seeded(1);
    const cloud = Array.from({ length: 200 }, () => new Point({ point: point(random(), random(), 9 + random() / 2) }));
    const distances = (maxHits) =>
      new View().pick(cloud, downAt(0, 0, { vertexTolerance: 2, maxHits })).map((hit) => hit.distance);
    const expected = cloud.map(({ shape: { point: p } }) => Math.hypot(p.x, p.y, 10 - p.z)).sort((a, b) => a - b);
    for (const count of [200, 5])
      expect(distances(count)).toEqual(expected.slice(0, count).map((d) => expect.closeTo(d, 12)));
  });

  it('runs front to back where an orthographic camera sees behind itself', () => {
    const view = flatView();
    view.camera.set({ range: { hither: -50, yon: 50 } });
    const found = (maxHits) => view.pick([9, 12, 30, 0].map(triangleAt), clickAt(0.5, 0, { maxHits }));
    expect(found(0).map((hit) => hit.point.z)).toEqual([30, 12, 9, 0]);
    expect(found(1).map((hit) => hit.point.z)).toEqual([30]);
  });

  it('puts a vertex before an edge before a face where they tie', () => {
    const tied = [
      triangleAt(0),
      new Line({ vertices: [point(-1, 0), point(1, 0)] }),
      new Point({ point: point(0, 0) }),
    ];
    for (const sort of ['nearToFar', 'farToNear']) {
      expect(new View().pick(tied, downAt(0, 0, { sort })).map((hit) => tied.indexOf(hit.object))).toEqual([2, 1, 0]);
    }
  });
});

describe('the details of a hit', () => {
  const vertices = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([x, y]) => ({
    point: point(x, y, y),
    attributes: { surfaceUV: { u: 10 * x, v: 20 * y } },
  }));
  const ramp = new Triangle({ vertices });

  it('are all in world space', () => {
    const inner = new DisplayGroup([new PickIDStyle(2 ** 32 - 1), new qd3d.ScaleTransform(point(-2, 4, 1)), ramp]);
    const root = moved(1, 0, 3, inner);
    for (const pick of [downAt(0.5, 2), rayPick(point(0.5, 2, 10), point(0, 0, -7))]) {
      const [hit] = new View().pick(root, pick);
      expect(hit).toMatchObject({ pickID: 2 ** 32 - 1, pickPart: 'object', shapePart: null, distance: 6.5 });
      expect(hit.object).toBe(ramp);
      expect([...hit.localToWorld]).toEqual(
        [-2, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1, 0, 1, 0, 3, 1].map((x) => expect.closeTo(x, 12)),
      );
      expectAt(hit.point, point(0.5, 2, 3.5));
      expectAt(hit.normal, point(0, -1 / Math.sqrt(17), 4 / Math.sqrt(17)), 1e-7);
      expect(hit.uv).toEqual({ u: 2.5, v: 10 });
      expect(hit.path.rootGroup).toBe(root);
      expect(hit.path.positions.map((position, i) => position === [root.last, inner.last][i])).toEqual([true, true]);
    }
  });

  it('measure from the camera, and blend in space under perspective', () => {
    const view = flatView();
    view.camera = new qd3d.ViewAngleAspectCamera({ fov: Math.PI / 2 });
    const [hit] = view.pick(ramp, new qd3d.WindowPointPick({ point: { x: 400 + 75 / 9.5, y: 300 - 150 / 9.5 } }));
    expect(hit.distance).toBeCloseTo(Math.hypot(0.25, 0.5, 9.5), 10);
    expect(hit.uv).toEqual({ u: expect.closeTo(2.5, 10), v: expect.closeTo(10, 10) });
  });

  it('are null where there is none', () => {
    const [hit] = new View().pick((view) => Point.submit({ point: point(0, 0) }, view), downAt(0, 0));
    expect(hit).toMatchObject({ object: null, path: null, normal: null, uv: null, faceIndex: null, pickID: 0 });
  });

  it('reverse a normal that comes from the winding under a clockwise style', () => {
    const [hit] = new View().pick([new qd3d.OrientationStyle('clockwise'), triangleAt(0)], downAt(0, 0));
    expectAt(hit.normal, point(0, 0, -1));
  });

  it('tell the instances of a shared object apart, even after the group is edited', () => {
    const shape = triangleAt(0);
    const root = new qd3d.OrderedDisplayGroup([
      moved(0, 0, 1, shape),
      moved(0, 0, 2, shape),
      shape,
      new PickIDStyle(4),
    ]);
    const hits = new View().pick(root, downAt(0, 0));
    const expected = [3, 2, 1].map((i) => root.positions()[i]);
    root.clear();
    expect(hits.map(({ path }) => [expected.indexOf(path.positions[0]), path.positions.length])).toEqual([
      [0, 2],
      [1, 2],
      [2, 1],
    ]);
  });

  it('give a path through 100,000 groups', () => {
    let root = triangleAt(0);
    for (let i = 0; i < 100_000; i++) root = new DisplayGroup([root]);
    const view = new View();
    for (let i = 0; i < 2; i++) expect(view.pick(root, downAt(0, 0))[0].path.positions).toHaveLength(100_000);
  });
});

describe('the parts of a mesh', () => {
  const build = () =>
    new Mesh({
      vertices: [point(0, 0, 0), point(1, 0, 1), point(1, 1, 1), point(0, 1, 0), point(2, 0, 0), point(3, 2)].map(
        (point) => ({ point }),
      ),
      faces: [{ vertices: [0, 1, 2, 3] }, { vertices: [1, 4, 2] }],
    });
  const all = new PickPartsStyle({ face: true, edge: true, vertex: true });
  const nameOf = ({ pickPart, shapePart: part }) =>
    `${pickPart} ${
      pickPart === 'edge'
        ? part.vertices
            .map(({ index }) => index)
            .sort()
            .join('')
        : part.index
    }`;
  const parts = (content, pick) => flatView().pick(content, pick).map(nameOf);

  it('come vertex, edge, face, though the face is a little nearer', () => {
    const found = parts([all, build()], clickAt(0.01, 0.015));
    expect([found[0], found.slice(1, 3).sort(), found[3]]).toEqual(['vertex 0', ['edge 01', 'edge 03'], 'face 0']);
    expect(parts([all, build()], clickAt(0.5, 0.5))).toEqual(['face 0']);
  });

  it('are only those that the style names', () => {
    expect(parts([new PickPartsStyle({ edge: true }), build()], clickAt(1.01, 0.5))).toEqual(['edge 12']);
    expect(parts([new PickPartsStyle({ vertex: true }), build()], clickAt(3.01, 2))).toEqual(['vertex 5']);
    expect(flatView().pick(build(), clickAt(-0.01, 0))).toEqual([]);
    expect(flatView().pick([all, triangleAt(0)], clickAt(0, 0))).toMatchObject([{ pickPart: 'object' }]);
  });

  it('are all listed by a rectangle', () => {
    expect(parts([all, build()], dragOver(1.5, -1, 3.5, 1)).sort()).toEqual([
      'edge 14',
      'edge 24',
      'face 1',
      'vertex 4',
    ]);
  });

  it('are hidden with their faces', () => {
    const below = rayPick(point(0, 0, -5), point(0, 0, 1), { vertexTolerance: 0.1, edgeTolerance: 0.1 });
    expect(parts([all, build()], below)).toHaveLength(4);
    expect(parts([all, new qd3d.BackfacingStyle('remove'), build()], below)).toEqual([]);
  });

  it('follow edits, and are the mesh’s own even if it has a duplicate', () => {
    const [view, meshes] = [flatView(), [build(), build()]];
    const pick = clickAt(2, 0, { edgeTolerance: 0 });
    const content = [new PickPartsStyle({ vertex: true }), ...meshes];
    const owners = () => view.pick(content, pick).map((hit) => meshes.indexOf(hit.shapePart.mesh));
    expect(owners()).toEqual([0, 1]);
    pick.hits[0].shapePart.point = point(2, 2);
    meshes[1].deleteVertex(meshes[1].vertices[0]);
    expect(owners()).toEqual([1]);
    expect(pick.hits.map(nameOf)).toEqual(['vertex 3']);
  });
});

describe('the picking loop', () => {
  it('can be written by hand, with pick IDs for immediate data', () => {
    const [view, pick] = [new View(), downAt(0, 0)];
    view.startPicking(pick);
    do {
      for (const z of [1, 2]) {
        PickIDStyle.submit(z, view);
        Triangle.submit(triangleAt(z).getData(), view);
      }
    } while (view.endPicking() === 'retraverse');
    expect(pick.hits.map((hit) => hit.pickID)).toEqual([2, 1]);
  });

  it('replaces the hits of the last loop, unless the pick accumulates', () => {
    const view = new View();
    const counts = (pick) => [1, 2].map((z) => view.pick(triangleAt(z), pick).length);
    const piling = downAt(0, 0, { accumulates: true });
    expect([counts(downAt(0, 0)), counts(piling)]).toEqual([
      [1, 1],
      [1, 2],
    ]);
    expect(piling.hits[0].point.z).toBe(2);
    expect(piling.clearHits().hits).toEqual([]);
  });

  it('passes through a group that is not picked, but not through one that is only undrawn', () => {
    const groups = [{ isPicked: false }, { isDrawn: false }].map(
      (state, z) => new DisplayGroup([triangleAt(z)], state),
    );
    expect(new View().pick(groups, downAt(0, 0)).map((hit) => hit.point.z)).toEqual([1]);
  });

  it('finds nothing if it is cancelled, and survives a throw', () => {
    const [view, pick] = [new View(), downAt(0, 0)];
    expect(view.pick(() => [view.submit(triangleAt(0)), view.cancel()], pick)).toEqual([]);
    expect(errorOf(() => view.pick(() => view.submit(7), pick)).code).toBe('invalid-object');
    expect(view.pick(triangleAt(0), pick)).toHaveLength(1);
  });

  const huge = new qd3d.ScaleTransform(point(1e200, 1, 1));
  it.each([
    [() => clickAt(NaN, 0), /WindowPointPick: point.x/],
    [() => clickAt(0, 0, { edgeTolerance: -1 }), /edgeTolerance/],
    [() => clickAt(0, 0, { sort: 'nearest' }), /sort/],
    [() => clickAt(0, 0, { maxHits: 1.5 }), /maxHits/],
    [() => new qd3d.WindowRectPick({}), /rect/],
    [() => rayPick(point(0, 0), point(0, 0)), /ray.direction/],
    [() => new View().pick([], { point: { x: 0, y: 0 } }), /must be a pick/],
    [() => new View().pick([], clickAt(0, 0)), /no draw context/],
    [() => new View().pick([huge, huge, triangleAt(0)], downAt(0, 0)), /beyond the range/],
  ])('refuses bad input: %$', (work, message) => {
    expect(work).toThrow(message);
  });
});

describe('the parts of a mesh under a projective transform', () => {
  it('are hidden with the faces that the transform turns away', () => {
    const corners = [point(0, 0), point(1, 0), point(0, 1)];
    // A half turn about y, written with w = 2.
    const turned = new qd3d.MatrixTransform([-2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -2, 0, 0, 0, 0, 2]);
    const styles = [new qd3d.BackfacingStyle('remove'), new PickPartsStyle({ vertex: true }), turned];
    const hits = (vertices) =>
      new View().pick([...styles, new Mesh({ vertices: corners, faces: [{ vertices }] })], downAt(-1, 0)).length;
    expect([hits([0, 1, 2]), hits([2, 1, 0])]).toEqual([0, 1]);
  });
});
