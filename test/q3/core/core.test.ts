import { Box, DisplayGroup, Mesh, TextureShader, View } from 'qd3d';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  colored,
  cube,
  fails,
  got,
  gotObject,
  groupOf,
  ok,
  own,
  readAll,
  render,
  rgb,
  stage,
  useSession,
  written,
  xyz,
} from '../support.js';

describe('starting and stopping', () => {
  it('is counted, and calls fail before and after', () => {
    fails(q3.Q3DisplayGroup_New(), q3.kQ3ErrorNotInitialized);
    ok(q3.Q3Initialize());
    ok(q3.Q3Initialize());
    expect(q3.Q3Notice_Get(null)).toBe(q3.kQ3NoticeSystemAlreadyInitialized);
    ok(q3.Q3Exit());
    expect(q3.Q3IsInitialized()).toBe(q3.kQ3True);
    ok(q3.Q3Exit());
    expect(q3.Q3IsInitialized()).toBe(q3.kQ3False);
    fails(q3.Q3Exit(), q3.kQ3ErrorNotInitialized);
  });

  it('reports the objects that remain, and not those that they hold', () => {
    ok(q3.Q3Initialize());
    const [group, lid] = [q3.Q3DisplayGroup_New(), q3.Q3Box_New(cube())];
    const member = q3.Q3Push_New();
    q3.Q3Group_AddObject(group, member);
    ok(q3.Q3Object_Dispose(member));
    ok(q3.CENameElement_SetData(q3.Q3Shared_GetReference(lid), 'lid'));
    ok(q3.Q3Exit());
    fails(null, q3.kQ3ErrorMemoryLeak, /: 2 objects were never disposed of: DisplayGroup, Box "lid" \(2 references\)$/);
    ok(q3.Q3Initialize());
    fails(q3.Q3Object_Dispose(group), q3.kQ3ErrorInvalidObject);
    ok(q3.Q3Exit());
  });

  it('gives the version, and packs codes', () => {
    const [major, minor] = [q3.ref(0), q3.ref(0)];
    ok(q3.Q3GetVersion(major, minor));
    expect(q3.Q3FileVersion(major.value, minor.value)).toBe(q3.kQ3FileVersionCurrent);
    expect(got(q3.Q3GetReleaseVersion) >> 20).toBe(0x016);
    expect(q3.Q3_OBJECT_TYPE(...'box ')).toBe(q3.kQ3GeometryTypeBox);
    expect(q3.Q3_METHOD_TYPE(...'writ')).toBe(q3.kQ3XMethodTypeObjectWrite);
    expect(q3.Q3_FOUR_CHARACTER_CONSTANT(255, 0, 0, 1)).toBe(0xff000001);
  });
});

describe.each(['Error', 'Warning', 'Notice'])('the %s channel', (name) => {
  const [register, get, post] = [q3[`Q3${name}_Register`], q3[`Q3${name}_Get`], q3[`Q3X${name}_Post`]];

  it('keeps the first and the latest code until a call after they are read, and tells its handler', () => {
    const [heard, first] = [[], q3.ref(0)];
    get(null);
    ok(register((...args) => heard.push(args), 'mine'));
    post(-5);
    post(-6);
    ok(register(null, 0));
    q3.Q3Math_DegreesToRadians(0);
    expect([get(first), first.value, get(null)]).toEqual([-6, -5, -6]);
    q3.Q3Math_DegreesToRadians(0);
    expect([get(first), first.value]).toEqual([0, 0]);
    expect(heard).toEqual([
      [-5, -5, 'mine'],
      [-5, -6, 'mine'],
    ]);
    fails(register('no function', 0), q3.kQ3ErrorInvalidParameter);
  });
});

describe('objects', () => {
  useSession();

  it('have few fatal errors', () => {
    expect([q3.kQ3ErrorNoRecovery, q3.kQ3ErrorNULLParameter].map(q3.Q3Error_IsFatalError)).toEqual([1, 0]);
  });

  it('live while the program or a living owner holds them', () => {
    const [group, set] = [q3.Q3DisplayGroup_New(), q3.Q3AttributeSet_New()];
    expect(q3.Q3Shared_IsReferenced(set)).toBe(0);
    const box = q3.Q3Box_New(cube(xyz(0, 0, 0), set));
    expect(q3.Q3Shared_IsReferenced(set)).toBe(1);
    q3.Q3Group_AddObject(group, box);
    ok(q3.Q3Object_Dispose(set));
    ok(q3.Q3Object_Dispose(box));
    expect(q3.Q3Shared_IsReferenced(set)).toBe(0);
    ok(q3.Q3AttributeSet_Empty(set));
    fails(q3.Q3Object_Dispose(box), q3.kQ3ErrorInvalidObject, /only its owners/);
    ok(q3.Q3Object_Dispose(group));
    fails(q3.Q3AttributeSet_Empty(set), q3.kQ3ErrorInvalidObject, /disposed/);
    fails(q3.Q3Box_New(cube(xyz(0, 0, 0), set)), q3.kQ3ErrorInvalidObject);
  });

  it("are the object API's, whichever made them", () => {
    const [box, group] = [own(q3.Q3Box_New(cube())), new DisplayGroup()];
    expect(box).toBeInstanceOf(Box);
    expect(got(q3.Q3Group_CountObjects, group.add(box))).toBe(1);
    expect(q3.Q3Shared_IsReferenced(box)).toBe(1);
    group.clear();
    expect(q3.Q3Shared_IsReferenced(box)).toBe(0);
  });

  it('of the object API outlive the new objects that calls make around them', () => {
    const source = new View();
    const { camera } = source;
    ok(q3.Q3Object_Dispose(q3.Q3ViewHints_New(source)));
    source.camera = null;

    const [{ view }, shader] = [stage(), new TextureShader({ texture: null })];
    render(view, () => {
      view.submit(shader);
      ok(q3.Q3Object_Dispose(got(q3.Q3View_GetAttributeSetState, view)));
    });

    const mesh = new Mesh();
    mesh.addFace([xyz(0, 0, 0), xyz(1, 0, 0), xyz(0, 1, 0)].map((point) => mesh.addVertex(point)));
    const data = { sort: 0, mask: q3.kQ3PickDetailMaskShapePart, numHitsToReturn: 0 };
    const pick = q3.Q3WindowPointPick_New({ data, point: { x: 23, y: 17 } });
    ok(q3.Q3View_StartPicking(view, pick) && q3.Q3PickPartsStyle_Submit(q3.kQ3PickPartsMaskFace, view));
    view.submit(mesh);
    q3.Q3View_EndPicking(view);
    ok(q3.Q3Object_Dispose(got(q3.Q3Pick_GetPickDetailData, pick, 0, data.mask)) && q3.Q3Object_Dispose(pick));

    expect([camera, shader, mesh].map(q3.Q3Shared_GetType)).toEqual(Array(3).fill(q3.kQ3SharedTypeShape));
  });

  it('give their type at each level', () => {
    const [box, { view, camera }] = [own(q3.Q3Box_New(cube())), stage()];
    const levels = [q3.Q3Object_GetType, q3.Q3Shared_GetType, q3.Q3Shape_GetType, q3.Q3Object_GetLeafType];
    const types = [q3.kQ3ObjectTypeShared, q3.kQ3SharedTypeShape, q3.kQ3ShapeTypeGeometry, q3.kQ3GeometryTypeBox];
    expect(levels.map((call) => call(box))).toEqual(types);
    expect([...types, q3.kQ3ShapeTypeGroup].map((type) => q3.Q3Object_IsType(box, type))).toEqual([1, 1, 1, 1, 0]);
    expect([box, camera, own(q3.Q3ViewHints_New(null))].map(q3.Q3Object_IsDrawable)).toEqual([1, 0, 0]);
    expect([box, view].map((object) => q3.Q3Object_IsWritable(object, own(q3.Q3File_New())))).toEqual([1, 0]);
    fails(q3.Q3Shared_GetReference(view), q3.kQ3ErrorInvalidObjectType);
  });

  it('are duplicated deeply, but for views, draw contexts and files', () => {
    const set = colored(rgb(1, 0, 0));
    const copy = own(q3.Q3Object_Duplicate(groupOf(own(q3.Q3Box_New(cube(xyz(0, 0, 0), set))))));
    ok(q3.Q3AttributeSet_Empty(set));
    const box = gotObject(q3.Q3Group_GetPositionObject, copy, got(q3.Q3Group_GetFirstPosition, copy));
    const copied = gotObject(q3.Q3Geometry_GetAttributeSet, box);
    expect(got(q3.Q3AttributeSet_Get, copied, q3.kQ3AttributeTypeDiffuseColor)).toEqual(rgb(1, 0, 0));
    const { view, context } = stage();
    for (const object of [view, context, own(q3.Q3File_New())])
      fails(q3.Q3Object_Duplicate(object), q3.kQ3ErrorUnsupportedFunctionality);
  });

  it('count their edits', () => {
    const box = own(q3.Q3Box_New(cube()));
    const before = q3.Q3Shared_GetEditIndex(box);
    ok(q3.Q3Shared_Edited(box));
    expect([0, before]).not.toContain(q3.Q3Shared_GetEditIndex(box));
  });

  it('belong to classes that have names', () => {
    expect(got(q3.Q3ObjectHierarchy_GetTypeFromString, 'NURBPatch')).toBe(q3.kQ3GeometryTypeNURBPatch);
    expect(got(q3.Q3ObjectHierarchy_GetStringFromType, q3.kQ3GeometryTypeBox)).toBe('Box');
    expect([q3.kQ3GeometryTypeBox, 12345].map(q3.Q3ObjectHierarchy_IsTypeRegistered)).toEqual([1, 0]);
    expect(['Box', 'Teapot'].map(q3.Q3ObjectHierarchy_IsNameRegistered)).toEqual([1, 0]);
    const data = got(q3.Q3ObjectHierarchy_GetSubClassData, q3.kQ3ShapeTypeStateOperator);
    expect(data).toEqual({ numClasses: 2, classTypes: [q3.kQ3StateOperatorTypePush, q3.kQ3StateOperatorTypePop] });
    ok(q3.Q3ObjectHierarchy_EmptySubClassData(data));
    expect(data.numClasses).toBe(0);
    fails(q3.Q3ObjectHierarchy_GetTypeFromString('Teapot', {}), q3.kQ3ErrorInvalidObjectName);
  });

  it('keep a name and a link, in a file too', () => {
    const box = own(q3.Q3Box_New(cube()));
    const link = { url: 'lid.html', description: 'The lid', options: q3.kCEUrlOptionUseMap };
    expect(got(q3.CEUrlElement_GetData, box)).toBeNull();
    ok(q3.CENameElement_SetData(box, 'lid'));
    ok(q3.CEUrlElement_SetData(box, link));
    const [read] = readAll(written(q3.kQ3FileModeNormal, (view) => ok(q3.Q3Object_Submit(box, view))));
    for (const object of [read, own(q3.Q3Object_Duplicate(box))]) {
      const [name, url] = [q3.ref(), q3.ref()];
      ok(q3.CENameElement_GetData(object, name));
      ok(q3.CEUrlElement_GetData(object, url));
      expect([name.value, url.value]).toEqual(['lid', link]);
      ok(q3.CENameElement_EmptyData(name));
      ok(q3.CEUrlElement_EmptyData(url));
      expect([name.value, url.value]).toEqual([null, null]);
    }
  });

  it('share their elements with their set, if they are shapes', () => {
    const [box, other] = [own(q3.Q3Box_New(cube())), own(q3.Q3Push_New())];
    const [amount, id] = [q3.kQ3AttributeTypeSpecularControl, q3.kQ3AttributeTypeConstructiveSolidGeometryID];
    expect(got(q3.Q3Shape_GetSet, box)).toBeNull();
    ok(q3.Q3Shape_AddElement(box, amount, 8));
    const set = gotObject(q3.Q3Shape_GetSet, box);
    ok(q3.Q3Set_Add(set, id, 2));
    ok(q3.Q3Shape_SetSet(other, set));
    const copy = own(q3.Q3Object_Duplicate(other));
    const type = q3.ref(q3.kQ3ElementTypeNone);
    expect([0, 1, 2].map(() => (ok(q3.Q3Shape_GetNextElementType(other, type)), type.value))).toEqual([amount, id, 0]);
    ok(q3.Q3Shape_ClearElement(other, amount));
    expect([amount, id].map((each) => q3.Q3Shape_ContainsElement(box, each))).toEqual([0, 1]);
    ok(q3.Q3Shape_EmptyElements(box));
    fails(q3.Q3Shape_GetElement(other, id, {}), q3.kQ3ErrorAttributeNotContained);
    expect([amount, id].map((each) => got(q3.Q3Shape_GetElement, copy, each))).toEqual([8, 2]);
  });

  it('that share a set share one copy of it in a duplicate', () => {
    const [set, shapes] = [colored(rgb(1, 0, 0)), [own(q3.Q3Push_New()), own(q3.Q3Pop_New())]];
    for (const shape of shapes) ok(q3.Q3Shape_SetSet(shape, set));
    const [push, pop, copy] = own(q3.Q3Object_Duplicate(groupOf(...shapes, set))).objects;
    expect(copy).not.toBe(set);
    for (const shape of [push, pop]) expect(gotObject(q3.Q3Shape_GetSet, shape)).toBe(copy);
  });

  it('may be strings', () => {
    const [string, text] = [own(q3.Q3CString_New('one')), q3.ref()];
    expect(q3.Q3String_GetType(string)).toBe(q3.kQ3StringTypeCString);
    ok(q3.Q3CString_SetString(string, 'three'));
    ok(q3.Q3CString_GetString(string, text));
    expect([text.value, got(q3.Q3CString_GetLength, string)]).toEqual(['three', 5]);
    ok(q3.Q3CString_EmptyData(text));
    expect(text.value).toBeNull();
    fails(q3.Q3CString_SetString(string, null), q3.kQ3ErrorNULLParameter);
  });

  it('measure and empty bitmaps', () => {
    const bitmap = { image: new Uint8Array(q3.Q3Bitmap_GetImageSize(9, 3)), width: 9, height: 3, rowBytes: 2 };
    expect(bitmap.image).toHaveLength(6);
    ok(q3.Q3Bitmap_Empty(bitmap));
    expect([bitmap.image.length, bitmap.width]).toEqual([0, 0]);
  });
});
