import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  colored,
  fails,
  got,
  gotObject,
  near,
  ok,
  own,
  render,
  rgb,
  stage,
  useSession,
  vertex,
  xyz,
} from '../../support.js';

useSession();

/** The unit square, as the triangles 0 1 2 and 0 2 3. */
function square() {
  const mesh = own(q3.Q3Mesh_New());
  ok(q3.Q3Mesh_DelayUpdates(mesh));
  const v = [vertex(0, 0, 0), vertex(1, 0, 0), vertex(1, 1, 0), vertex(0, 1, 0)].map((data) =>
    q3.Q3Mesh_VertexNew(mesh, data),
  );
  const f = [q3.Q3Mesh_FaceNew(mesh, 3, v, null), q3.Q3Mesh_FaceNew(mesh, 3, [v[0], v[2], v[3]], null)];
  ok(q3.Q3Mesh_ResumeUpdates(mesh));
  return { mesh, v, f };
}

const ask = (name, ...args) => got(q3[`Q3Mesh_Get${name}`], ...args);

function iterate(name, owner) {
  const [parts, iterator] = [[], {}];
  for (let part = q3[`Q3Mesh_First${name}`](owner, iterator); part; part = q3[`Q3Mesh_Next${name}`](iterator))
    parts.push(part);
  return parts;
}

function both(call, mesh, edge) {
  const refs = [q3.ref(), q3.ref()];
  ok(call(mesh, edge, ...refs));
  return refs.map(({ value }) => value);
}

describe('a mesh', () => {
  it('counts and measures its parts', () => {
    const { mesh, v, f } = square();
    const counts = ['NumComponents', 'NumVertices', 'NumEdges', 'NumFaces', 'NumCorners', 'Orientable'];
    expect(counts.map((name) => ask(name, mesh))).toEqual([1, 4, 5, 2, 0, 1]);
    const component = ask('VertexComponent', mesh, v[0]);
    expect(['NumVertices', 'NumEdges', 'Orientable'].map((name) => ask(`Component${name}`, mesh, component))).toEqual([
      4, 5, 1,
    ]);
    expect(ask('ComponentBoundingBox', mesh, component)).toEqual({ min: xyz(0, 0, 0), max: xyz(1, 1, 0), isEmpty: 0 });
    expect(['Index', 'OnBoundary'].map((name) => ask(`Vertex${name}`, mesh, v[3]))).toEqual([3, 1]);
    expect(['Index', 'NumVertices', 'NumContours'].map((name) => ask(`Face${name}`, mesh, f[1]))).toEqual([1, 3, 1]);
    expect(ask('FacePlaneEquation', mesh, f[1])).toEqual(near({ normal: xyz(0, 0, 1), constant: 0 }));
    expect(ask('FaceComponent', mesh, f[1])).toBe(component);
    const [side, , diagonal] = iterate('FaceEdge', f[0]);
    expect([side, diagonal].map((edge) => ask('EdgeOnBoundary', mesh, edge))).toEqual([1, 0]);
    expect(both(q3.Q3Mesh_GetEdgeFaces, mesh, side).map((face) => f.indexOf(face))).toEqual([0, -1]);
    expect(both(q3.Q3Mesh_GetEdgeFaces, mesh, diagonal).map((face) => f.indexOf(face))).toEqual([0, 1]);
    expect(ask('EdgeComponent', mesh, side)).toBe(component);
  });

  it.each(
    Object.entries({
      MeshComponent: 'whole',
      MeshVertex: '0 1 2 3',
      MeshFace: 'A B',
      MeshEdge: '01 02 03 12 23',
      ComponentVertex: '0 1 2 3',
      ComponentEdge: '01 02 03 12 23',
      VertexEdge: '01 02 03',
      VertexVertex: '1 2 3',
      VertexFace: 'A B',
      FaceEdge: '01 02 12',
      FaceVertex: '0 1 2',
      FaceFace: 'B',
      FaceContour: 'outline',
      ContourEdge: '01 02 12',
      ContourVertex: '0 1 2',
      ContourFace: 'B',
    }),
  )('walks %s, by iterator and by loop', (name, expected) => {
    const { mesh, v, f } = square();
    const [[component], [contour]] = [iterate('MeshComponent', mesh), iterate('FaceContour', f[0])];
    const owners = { Mesh: mesh, Component: component, Vertex: v[0], Face: f[0], Contour: contour };
    const labels = new Map([
      [component, 'whole'],
      [contour, 'outline'],
      [f[0], 'A'],
      [f[1], 'B'],
      ...v.map((part, i) => [part, i]),
    ]);
    const label = (part) => labels.get(part) ?? both(q3.Q3Mesh_GetEdgeVertices, mesh, part).map(label).sort().join('');
    const owner = owners[name.match(/^.[a-z]+/)[0]];
    expect(iterate(name, owner).map(label).sort().join(' ')).toBe(expected);
    const [item, looped] = [q3.ref(), []];
    for (const part of q3[`Q3ForEach${name}`](owner, item, {})) looped.push(part === item.value && label(part));
    expect(looped.sort().join(' ')).toBe(expected);
    expect(item.value).toBeNull();
  });

  it('holds the attribute sets of vertices, faces, edges and corners', () => {
    const { mesh, v, f } = square();
    const places = { Vertex: [v[0]], Face: [f[0]], Edge: iterate('FaceEdge', f[0]).slice(0, 1), Corner: [v[0], f[1]] };
    for (const [name, place] of Object.entries(places)) {
      const set = q3.Q3AttributeSet_New();
      expect(ask(`${name}AttributeSet`, mesh, ...place)).toBeNull();
      ok(q3[`Q3Mesh_Set${name}AttributeSet`](mesh, ...place, set));
      ok(q3.Q3Object_Dispose(set));
      expect(gotObject(q3[`Q3Mesh_Get${name}AttributeSet`], mesh, ...place)).toBe(set);
    }
    expect(ask('NumCorners', mesh)).toBe(1);
  });

  it('draws its edits: a moved vertex, a hole, and the hole filled again', () => {
    const { view, pixel } = stage();
    const { mesh, v, f } = square();
    const shown = () => (render(view, () => ok(q3.Q3Geometry_Submit(mesh, view))), pixel(32, 16));
    expect(shown()).toEqual([0, 0, 255]);
    ok(q3.Q3Mesh_SetVertexCoordinates(mesh, v[1], xyz(4, 0, 0)));
    expect(ask('VertexCoordinates', mesh, v[1])).toEqual(xyz(4, 0, 0));
    expect(shown()).toEqual([255, 255, 255]);
    const inner = [vertex(1, 0.1, 0), vertex(2, 0.1, 0), vertex(1, 0.8, 0)].map((data) =>
      q3.Q3Mesh_VertexNew(mesh, data),
    );
    const hole = q3.Q3Mesh_FaceToContour(mesh, f[0], q3.Q3Mesh_FaceNew(mesh, 3, inner, null));
    expect(ask('ContourFace', mesh, hole)).toBe(f[0]);
    expect(ask('ContourNumVertices', mesh, hole)).toBe(3);
    expect(shown()).toEqual([0, 0, 255]);
    const plug = q3.Q3Mesh_ContourToFace(mesh, hole);
    ok(q3.Q3Mesh_FaceDelete(mesh, f[0]));
    ok(q3.Q3Mesh_SetFaceAttributeSet(mesh, plug, colored(rgb(1, 0, 0))));
    expect(shown()).toEqual([255, 0, 0]);
  });

  it('may be edited during an iteration, which skips what has been deleted', () => {
    const { mesh, v } = square();
    let steps = 0;
    for (const face of q3.Q3ForEachMeshFace(mesh)) {
      expect(ask('FaceIndex', mesh, face)).toBe(steps++);
      ok(q3.Q3Mesh_VertexDelete(mesh, v[3]));
    }
    expect([steps, ask('NumFaces', mesh)]).toEqual([1, 1]);
  });

  it('refuses parts that are deleted, foreign or of another kind, and iterators that were not started', () => {
    const [{ mesh, v, f }, other] = [square(), square()];
    ok(q3.Q3Mesh_FaceDelete(mesh, f[0]));
    fails(q3.Q3Mesh_GetFaceIndex(mesh, f[0], {}), q3.kQ3ErrorInvalidObject);
    fails(q3.Q3Mesh_GetVertexIndex(mesh, other.v[0], {}), q3.kQ3ErrorInvalidParameter, /another mesh/);
    fails(q3.Q3Mesh_GetFaceIndex(mesh, v[0], {}), q3.kQ3ErrorInvalidObjectType);
    fails(q3.Q3Mesh_FaceNew(mesh, 2, v, null), q3.kQ3ErrorInvalidData);
    const iterator = {};
    q3.Q3Mesh_FirstMeshVertex(mesh, iterator);
    fails(q3.Q3Mesh_NextMeshFace(iterator), q3.kQ3ErrorInvalidParameter, /Q3Mesh_FirstMeshFace/);
  });
});
