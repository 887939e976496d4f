import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { cube, fails, got, gotObject, groupOf, near, ok, own, stage, useSession, vertex, xyz } from '../support.js';

useSession();

const everything = { sort: q3.kQ3PickSortNearToFar, mask: 1023, numHitsToReturn: q3.kQ3ReturnAllHits };
const tolerances = { vertexTolerance: 2, edgeTolerance: 1 };
const pointPick = (x, y, data = everything) => own(q3.Q3WindowPointPick_New({ data, point: { x, y }, ...tolerances }));
const detail = (pick, name, index = 0) => got(q3.Q3Pick_GetPickDetailData, pick, index, q3[`kQ3PickDetailMask${name}`]);

function picking(pick, submit) {
  const { view } = stage();
  ok(q3.Q3View_StartPicking(view, pick));
  submit(view);
  expect(q3.Q3View_EndPicking(view)).toBe(q3.kQ3ViewStatusDone);
  return got(q3.Q3Pick_GetNumHits, pick);
}

const down = (x) => ({ origin: xyz(x, 0.5, 9), direction: xyz(0, 0, -1) });
const area = (x) => ({ min: { x, y: 14 }, max: { x: x + 2, y: 16 } });

describe.each([
  ['WindowPoint', 'Point', { x: 5, y: 15 }, { x: 25, y: 15 }, tolerances],
  ['WindowRect', 'Rect', area(4), area(24), {}],
  ['WorldRay', 'Ray', down(-1.5), down(0.5), tolerances],
])('Q3%sPick', (name, field, miss, hit, rest) => {
  const call = (verb) => q3[`Q3${name}Pick_${verb}`];
  const dataAt = (place) => ({ data: { sort: 0, mask: 4, numHitsToReturn: 3 }, [field.toLowerCase()]: place, ...rest });

  it('is moved onto a box, and accumulates its hits until they are emptied', () => {
    const pick = own(call('New')(dataAt(miss)));
    const hits = () => picking(pick, (view) => ok(q3.Q3Box_Submit(cube(), view)));
    expect(q3.Q3Pick_GetType(pick)).toBe(q3[`kQ3PickType${name}`]);
    expect(hits()).toBe(0);
    ok(call(`Set${field}`)(pick, hit));
    expect(got(call('GetData'), own(q3.Q3Object_Duplicate(pick)))).toEqual(dataAt(hit));
    expect([hits(), hits()]).toEqual([1, 2]);
    ok(q3.Q3Pick_EmptyHitList(pick));
    ok(call('SetData')(pick, dataAt(miss)));
    expect(got(call(`Get${field}`), pick)).toEqual(miss);
    expect(hits()).toBe(0);
    fails(call('SetData')(pick, { ...dataAt(hit), data: { ...everything, sort: 3 } }), q3.kQ3ErrorParameterOutOfRange);
  });
});

describe('a hit', () => {
  function scene() {
    const [box, move] = [own(q3.Q3Box_New(cube())), own(q3.Q3TranslateTransform_New(xyz(0, 0, 2)))];
    const inner = groupOf(own(q3.Q3PickIDStyle_New(7)), move, box);
    return { box, inner, root: groupOf(box, inner) };
  }

  it('has every detail that the mask asks for', () => {
    const [{ box, inner, root }, pick] = [scene(), pointPick(22.5, 15)];
    expect(picking(pick, (view) => ok(q3.Q3Object_Submit(root, view)))).toBe(2);
    expect(got(q3.Q3Pick_GetPickDetailValidMask, pick, 0)).toBe(1023 & ~q3.kQ3PickDetailMaskShapePart);
    expect(['PickID', 'XYZ', 'Distance', 'Normal', 'PickPart', 'UV'].map((name) => detail(pick, name))).toEqual(
      near(
        [7, xyz(0.25, 0.5, 3), Math.hypot(0.25, 0.5, 7), xyz(0, 0, 1), q3.kQ3PickPartsObject, { u: 0.25, v: 0.5 }],
        1e-6,
      ),
    );
    expect(detail(pick, 'LocalToWorldMatrix')).toEqual(q3.Q3Matrix4x4_SetTranslate({}, 0, 0, 2));
    expect(own(detail(pick, 'Object'))).toBe(box);
    const path = detail(pick, 'Path');
    expect(path.rootGroup).toBe(root);
    expect(path.depth).toBe(2);
    expect(gotObject(q3.Q3Group_GetPositionObject, root, path.positions[0])).toBe(inner);
    expect(gotObject(q3.Q3Group_GetPositionObject, inner, path.positions[1])).toBe(box);
    ok(q3.Q3HitPath_EmptyData(path));
    fails(q3.Q3Pick_GetPickDetailData(pick, 2, q3.kQ3PickDetailMaskXYZ, {}), q3.kQ3ErrorParameterOutOfRange);
  });

  it('is sorted before the list is cut, and has no detail that was not asked for', () => {
    const [{ root }, pick] = [scene(), pointPick(25, 15)];
    const data = { sort: q3.kQ3PickSortFarToNear, mask: q3.kQ3PickDetailMaskPickID, numHitsToReturn: 1 };
    ok(q3.Q3Pick_SetData(pick, data));
    expect(got(q3.Q3Pick_GetData, pick)).toEqual(data);
    expect(picking(pick, (view) => ok(q3.Q3Object_Submit(root, view)))).toBe(1);
    expect(detail(pick, 'PickID')).toBe(0);
    expect(got(q3.Q3Pick_GetPickDetailValidMask, pick, 0)).toBe(data.mask | q3.kQ3PickDetailMaskDistance);
    fails(q3.Q3Pick_GetPickDetailData(pick, 0, q3.kQ3PickDetailMaskXYZ, {}), q3.kQ3ErrorDataNotAvailable);
  });

  it('keeps its object alive until the list is emptied', () => {
    const [box, pick] = [q3.Q3Box_New(cube()), pointPick(25, 15)];
    picking(pick, (view) => ok(q3.Q3Object_Submit(box, view)));
    ok(q3.Q3Object_Dispose(box));
    expect(got(q3.Q3Box_GetOrigin, box)).toEqual(xyz(0, 0, 0));
    ok(q3.Q3Pick_EmptyHitList(pick));
    fails(q3.Q3Box_GetOrigin(box, {}), q3.kQ3ErrorInvalidObject);
  });

  it('depends on the tolerances, which a rectangle lacks', () => {
    const pick = pointPick(25, 24);
    const line = { vertices: [vertex(0, 0, 0), vertex(1, 0, 0)], lineAttributeSet: null };
    const hits = () => picking(pick, (view) => ok(q3.Q3Line_Submit(line, view)));
    expect(hits()).toBe(0);
    ok(q3.Q3Pick_SetEdgeTolerance(pick, 5));
    ok(q3.Q3Pick_SetVertexTolerance(pick, 3));
    expect([got(q3.Q3Pick_GetEdgeTolerance, pick), got(q3.Q3Pick_GetVertexTolerance, pick), hits()]).toEqual([5, 3, 1]);
    const rect = own(q3.Q3WindowRectPick_New({ data: everything, rect: area(0) }));
    fails(q3.Q3Pick_SetEdgeTolerance(rect, 1), q3.kQ3ErrorInvalidObjectType);
  });

  it.each([
    ['Face', 23, 17],
    ['Edge', 25, 20],
    ['Vertex', 20, 20],
  ])('names the %s of a mesh', (name, x, y) => {
    const [mesh, pick] = [own(q3.Q3Mesh_New()), pointPick(x, y)];
    const corners = [vertex(0, 0, 0), vertex(1, 0, 0), vertex(0, 1, 0)].map((data) => q3.Q3Mesh_VertexNew(mesh, data));
    q3.Q3Mesh_FaceNew(mesh, 3, corners, null);
    picking(pick, (view) => ok(q3.Q3PickPartsStyle_Submit(7, view) && q3.Q3Object_Submit(mesh, view)));
    const part = own(detail(pick, 'ShapePart'));
    expect(detail(pick, 'PickPart')).toBe(q3[`kQ3PickPartsMask${name}`]);
    expect(q3.Q3ShapePart_GetType(part)).toBe(q3.kQ3ShapePartTypeMeshPart);
    expect(q3.Q3MeshPart_GetType(part)).toBe(q3[`kQ3MeshPartTypeMesh${name}Part`]);
    expect(gotObject(q3.Q3ShapePart_GetShape, part)).toBe(mesh);
    expect(got(q3.Q3MeshPart_GetComponent, part)).toBe(q3.Q3Mesh_FirstMeshComponent(mesh, {}));
    expect(got(q3[`Q3Mesh${name}Part_Get${name}`], part)).toBe(q3[`Q3Mesh_FirstMesh${name}`](mesh, {}));
    fails(q3.Q3Object_Duplicate(part), q3.kQ3ErrorUnsupportedFunctionality);
  });
});
