import { read3DMF, write3DMF } from 'qd3d/io';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  cube,
  fails,
  fileOn,
  got,
  gotObject,
  ok,
  opened,
  own,
  readAll,
  render,
  stage,
  textOf,
  useSession,
  written,
  xyz,
} from '../support.js';

useSession();

const MODES = [q3.kQ3FileModeNormal, q3.kQ3FileModeText];

/** Registers a class whose methods are named by the ends of their constants. */
function register(methods, name = 'Acme:Part', call = q3.Q3XElementClass_Register) {
  const type = q3.ref(0);
  const table = new Map(Object.entries(methods).map(([key, method]) => [q3[`kQ3XMethodType${key}`], method]));
  const objectClass = call(type, name, 12, (methodType) => table.get(methodType) ?? null);
  expect(got(q3.Q3XObjectClass_GetType, objectClass)).toBe(type.value);
  return { type: type.value, objectClass };
}

function boxWith(type, data) {
  const box = own(q3.Q3Box_New(cube()));
  ok(q3.Q3Shape_AddElement(box, type, data));
  return box;
}

const fileOf = (mode, object) => written(mode, (view) => ok(q3.Q3Object_Submit(object, view)));
const submitWhole = (_, data, view) => q3.Q3XView_SubmitWriteData(view, 4, data, null);

/** The methods that save one integer, for the type that `typeOf` gives. */
const savingCount = (typeOf) => ({
  ObjectTraverse: submitWhole,
  ObjectWrite: ({ count }, file) => q3.Q3Uns32_Write(count, file),
  ObjectReadData(set, file) {
    const count = q3.ref(0);
    return q3.Q3Uns32_Read(count, file) && q3.Q3Set_Add(set, typeOf(), { count: count.value });
  },
});

describe('a custom class', () => {
  it('has a name and a size until it is unregistered, which waits for its last element', () => {
    const log = [];
    const { type, objectClass } = register({ ObjectUnregister: (given) => log.push(given) });
    expect(got(q3.Q3ObjectHierarchy_GetTypeFromString, 'Acme:Part')).toBe(type);
    expect(
      [type, q3.kQ3AttributeTypeSurfaceTangent].map((each) => got(q3.Q3XElementType_GetElementSize, each)),
    ).toEqual([12, 24]);
    for (const name of ['Acme:Part', 'Box', 'no (label)'])
      fails(q3.Q3XElementClass_Register({}, name, 4, null), q3.kQ3ErrorRegistrationFailed);
    const box = boxWith(type, 5);
    fails(q3.Q3XObjectHierarchy_UnregisterClass(objectClass), q3.kQ3ErrorObjectClassInUse);
    ok(q3.Q3Shape_EmptyElements(box) && q3.Q3XObjectHierarchy_UnregisterClass(objectClass));
    expect(log).toEqual([objectClass]);
    fails(q3.Q3Shape_AddElement(box, type, 5), q3.kQ3ErrorUnknownElementType);
    fails(q3.Q3XObjectClass_GetType(objectClass, {}), q3.kQ3ErrorInvalidObjectClass);
  });

  it('with no methods has its data copied in and out', () => {
    const [{ type }, data] = [register({}), { at: xyz(1, 2, 3) }];
    const box = boxWith(type, data);
    data.at.x = got(q3.Q3Shape_GetElement, box, type).at.y = 9;
    expect(got(q3.Q3Shape_GetElement, own(q3.Q3Object_Duplicate(box)), type)).toEqual({ at: xyz(1, 2, 3) });
    expect(got(q3.Q3Shape_GetElement, boxWith(type, 5), type)).toBe(5);
    expect(textOf(fileOf(q3.kQ3FileModeText, box))).not.toMatch(/Acme/);
    expect(q3.Q3Warning_GetMessage()).toMatch(/no write method/);
  });

  it('has its copy and delete methods called as its elements come and go', () => {
    const log = [];
    const copy = (name) => (from, to) => (log.push(`${name} ${(to.id = from.id)}`), Number(from.id !== 0));
    const { type } = register({
      ElementCopyAdd: copy('add'),
      ElementCopyReplace: copy('replace'),
      ElementCopyGet: copy('get'),
      ElementCopyDuplicate: copy('duplicate'),
      ElementDelete: ({ id }) => log.push(`delete ${id}`),
    });
    const [set, group] = [q3.Q3AttributeSet_New(), q3.Q3DisplayGroup_New()];
    fails(q3.Q3Set_Add(set, type, { id: 0 }), q3.kQ3ErrorInvalidData, /add method/);
    ok(q3.Q3Set_Add(set, type, { id: 1 }) && q3.Q3Set_Add(set, type, { id: 2 }));
    expect(got(q3.Q3Set_Get, set, type)).toEqual({ id: 2 });
    ok(q3.Q3Object_Dispose(q3.Q3Object_Duplicate(set)));
    ok(Number(q3.Q3Group_AddObject(group, set) !== null) && q3.Q3Object_Dispose(set));
    expect(log.splice(0).join()).toBe('add 0,add 1,replace 2,get 2,duplicate 2,delete 2');
    ok(q3.Q3Object_Dispose(group));
    expect(log).toEqual(['delete 2']);
  });

  it('of attributes is inherited only if it opts in', () => {
    const inheriting = {
      AttributeInherit: q3.kQ3True,
      AttributeCopyInherit: (from, to) => ((to.depth = from.depth + 1), 1),
    };
    const types = [
      register(inheriting, 'Acme:Heir', q3.Q3XAttributeClass_Register),
      register({}, 'Acme:Loner', q3.Q3XAttributeClass_Register),
    ].map(({ type }) => type);
    const [parent, child, result] = [0, 1, 2].map(() => own(q3.Q3AttributeSet_New()));
    for (const type of types) ok(q3.Q3AttributeSet_Add(parent, type, { depth: 1 }));
    ok(q3.Q3AttributeSet_Inherit(parent, child, result));
    expect(got(q3.Q3AttributeSet_Get, result, types[0])).toEqual({ depth: 2 });
    expect(q3.Q3AttributeSet_Contains(result, types[1])).toBe(0);
    ok(q3.Q3AttributeSet_Inherit(child, parent, result));
    expect(types.map((type) => got(q3.Q3AttributeSet_Get, result, type).depth)).toEqual([1, 1]);
  });
});

describe.each(MODES)('a custom element in a file of mode %i', (mode) => {
  const tangent = { uTangent: xyz(1, 2, 3), vTangent: xyz(4, 5, 6) };
  const VALUES = {
    Uns8: 255,
    Int8: -128,
    Uns16: 65535,
    Int16: -32768,
    Uns32: 2 ** 32 - 1,
    Int32: -(2 ** 31),
    Uns64: { hi: 2 ** 32 - 1, lo: 5 },
    Int64: { hi: -2, lo: 2 ** 32 - 1 },
    Float32: 0.25,
    Float64: Math.PI,
    Point2D: { x: 1, y: 2 },
    Vector2D: { x: 3, y: 4 },
    Point3D: xyz(1, 2, 3),
    Vector3D: xyz(4, 5, 6),
    RationalPoint3D: { x: 1, y: 2, w: 3 },
    RationalPoint4D: { x: 1, y: 2, z: 3, w: 4 },
    Tangent2D: tangent,
    Tangent3D: { ...tangent, wTangent: xyz(7, 8, 9) },
    Matrix4x4: { value: [0, 4, 8, 12].map((i) => [i, i + 1, i + 2, i + 3]) },
  };

  it('is written and read with every primitive call', () => {
    const data = { ...VALUES, text: 'a "b" (c) é', bytes: Uint8Array.of(1, 2, 3, 4, 5) };
    const { type } = register({
      ObjectTraverse: submitWhole,
      ObjectWrite(given, file) {
        ok(q3.Q3Comment_Write('a part', file) && q3.Q3RawData_Write(given.bytes, 5, file) && q3.Q3NewLine_Write(file));
        ok(q3.Q3String_Write(given.text, file));
        for (const name in VALUES) ok(q3[`Q3${name}_Write`](given[name], file));
        fails(q3.Q3Uns8_Write(256, file), q3.kQ3ErrorParameterOutOfRange);
        return q3.kQ3Success;
      },
      ObjectReadData(set, file) {
        const [found, text, length] = [{ bytes: new Uint8Array(5) }, q3.ref(), q3.ref(0)];
        ok(
          q3.Q3RawData_Read(found.bytes, 5, file) &&
            q3.Q3String_Read(null, length, file) &&
            q3.Q3String_Read(text, null, file),
        );
        expect([length.value, q3.Q3File_IsEndOfData(file)]).toEqual([data.text.length, 0]);
        for (const name in VALUES) found[name] = got((out) => q3[`Q3${name}_Read`](out, file));
        expect([q3.Q3File_IsEndOfData(file), q3.Q3File_IsEndOfContainer(file, null)]).toEqual([1, 1]);
        fails(q3.Q3Uns32_Read({}, file), q3.kQ3ErrorReadMoreThanSize);
        return q3.Q3Set_Add(set, type, { ...found, text: text.value });
      },
    });
    const [box] = readAll(fileOf(mode, boxWith(type, data)));
    expect(got(q3.Q3Shape_GetElement, box, type)).toEqual(data);
    expect([0, 5, 8].map(q3.Q3Size_Pad)).toEqual([0, 8, 8]);
  });

  it('has sub-objects, and frees what it submitted', () => {
    const freed = [];
    const inner = register(
      savingCount(() => inner.type),
      'Acme:Count',
    );
    const { type } = register({
      ObjectTraverse: (_, { label }, view) =>
        q3.Q3XView_SubmitWriteData(view, 0, 'outer', (data) => freed.push(data)) &&
        q3.Q3Object_Submit(label, view) &&
        q3.Q3XView_SubmitSubObjectData(view, inner.objectClass, 4, { count: 6 }, ({ count }) => freed.push(count)),
      ObjectReadData(set, file) {
        expect([q3.Q3File_IsEndOfContainer(file, null), q3.Q3File_GetNextObjectType(file)]).toEqual([
          0,
          q3.kQ3StringTypeCString,
        ]);
        const [label, holder] = [own(q3.Q3File_ReadObject(file)), own(q3.Q3File_ReadObject(file))];
        fails(q3.Q3File_ReadObject(file), q3.kQ3ErrorEndOfContainer);
        return q3.Q3Set_Add(set, type, {
          text: got(q3.Q3CString_GetString, label),
          ...got(q3.Q3Set_Get, holder, inner.type),
        });
      },
    });
    const [box] = readAll(fileOf(mode, boxWith(type, { label: own(q3.Q3CString_New('lid')) })));
    expect(got(q3.Q3Shape_GetElement, box, type)).toEqual({ text: 'lid', count: 6 });
    expect(freed).toEqual(['outer', 6]);
  });

  it('may be an attribute, of a set or of the points of a TriMesh', () => {
    const { type } = register(
      savingCount(() => type),
      'Acme:Heat',
      q3.Q3XAttributeClass_Register,
    );
    const set = own(q3.Q3AttributeSet_New());
    ok(q3.Q3AttributeSet_Add(set, type, { count: 3 }));
    const heat = { attributeType: type, data: [{ count: 1 }, null], attributeUseArray: Uint8Array.of(1, 0) };
    const data = {
      triMeshAttributeSet: set,
      numTriangles: 0,
      numPoints: 2,
      points: [xyz(0, 0, 0), xyz(1, 0, 0)],
      numVertexAttributeTypes: 1,
      vertexAttributeTypes: [heat],
    };
    const [mesh] = readAll(fileOf(mode, own(q3.Q3TriMesh_New(data))));
    const copy = got(q3.Q3TriMesh_GetData, mesh);
    expect(copy.vertexAttributeTypes).toEqual([heat]);
    ok(q3.Q3TriMesh_EmptyData(copy));
    expect(got(q3.Q3AttributeSet_Get, gotObject(q3.Q3Geometry_GetAttributeSet, mesh), type)).toEqual({ count: 3 });
  });

  it('is deleted with the object that it was read into, once its file has closed', () => {
    const deleted = [];
    const { type } = register({ ...savingCount(() => type), ElementDelete: ({ count }) => deleted.push(count) });
    const file = opened(fileOf(mode, boxWith(type, { count: 4 })));
    const box = q3.Q3File_ReadObject(file);
    ok(q3.Q3File_Close(file));
    expect(deleted).toEqual([]);
    ok(q3.Q3Object_Dispose(box));
    expect(deleted).toEqual([4]);
  });
});

describe('a delete method', () => {
  /** Registers `Acme:Part`, and gives its type and the counts that have been deleted. */
  function mortal(call) {
    const deleted = [];
    const methods = { ...savingCount(() => type), ElementDelete: ({ count }) => deleted.push(count) };
    const { type } = register(methods, 'Acme:Part', call);
    return { type, deleted };
  }

  it('waits for a group that was read without its members', () => {
    const { type, deleted } = mortal();
    const file = opened('BeginGroup ( DisplayGroup ( ) Acme:Part ( 4 ) ) Box ( ) EndGroup ( )');
    ok(q3.Q3File_SetReadInGroup(file, q3.kQ3FileReadObjectsInGroup));
    const group = q3.Q3File_ReadObject(file);
    ok(q3.Q3File_Close(file));
    expect([deleted, got(q3.Q3Shape_GetElement, group, type)]).toEqual([[], { count: 4 }]);
    ok(q3.Q3Shared_Edited(group));
    expect(q3.Q3Shared_GetEditTrackingState(group)).toBe(q3.kQ3True);
    ok(q3.Q3Object_Dispose(group));
    expect(deleted).toEqual([4]);
  });

  it('does not wait for a file that its idle method has cancelled', () => {
    const { deleted } = mortal();
    const file = opened('Container ( Box ( ) Acme:Part ( 4 ) ) Box ( )');
    const box = q3.Q3File_ReadObject(file);
    ok(q3.Q3File_SetIdleMethod(file, () => q3.kQ3Failure, null));
    fails(q3.Q3File_ReadObject(file), q3.kQ3ErrorFileCancelled);
    ok(q3.Q3Object_Dispose(box));
    expect(deleted).toEqual([4]);
  });

  it("runs for the elements of another element's sub-object", () => {
    const { deleted } = mortal();
    const ObjectReadData = (set, file) => q3.Q3Object_Dispose(q3.Q3File_ReadObject(file)) && q3.Q3Set_Add(set, type, 1);
    const { type } = register({ ObjectReadData }, 'Acme:Holder');
    readAll('Container ( Box ( ) Container ( Acme:Holder ( ) Container ( Box ( ) Acme:Part ( 4 ) ) ) )');
    expect(deleted).toEqual([4]);
  });

  it('runs at once for an attribute that is drawn in immediate mode', () => {
    const [{ type, deleted }, { view }] = [mortal(q3.Q3XAttributeClass_Register), stage()];
    render(view, () => ok(q3.Q3Attribute_Submit(type, { count: 4 }, view)));
    expect(deleted).toEqual([4]);
  });

  it('that throws has its error posted, and keeps no other from running', () => {
    const { type, deleted } = mortal();
    const faulty = register({ ElementDelete: () => JSON.parse('{') }, 'Acme:Faulty');
    const group = q3.Q3Group_New();
    for (const each of [faulty.type, type]) {
      const set = q3.Q3Set_New();
      q3.Q3Group_AddObject(group, set);
      ok(q3.Q3Set_Add(set, each, { count: 4 }) && q3.Q3Object_Dispose(set));
    }
    ok(q3.Q3Object_Dispose(group));
    fails(null, q3.kQ3ErrorInvalidParameter, /JSON/);
    expect(deleted).toEqual([4]);
  });
});

describe('a custom element', () => {
  it('cannot close the file that it is being written to', () => {
    const [file, view] = [fileOn(own(q3.Q3MemoryStorage_New(null, 0))), own(q3.Q3View_New())];
    const closing =
      (method) =>
      (...args) => (fails(q3.Q3File_Close(file), q3.kQ3ErrorAccessRestricted), method(...args));
    const { ObjectTraverse, ObjectWrite } = savingCount(() => type);
    const { type } = register({ ObjectTraverse: closing(ObjectTraverse), ObjectWrite: closing(ObjectWrite) });
    ok(q3.Q3File_OpenWrite(file, q3.kQ3FileModeText) && q3.Q3View_StartWriting(view, file));
    ok(q3.Q3Object_Submit(boxWith(type, { count: 1 }), view));
    expect(q3.Q3View_EndWriting(view)).toBe(q3.kQ3ViewStatusDone);
  });

  it('is left out if its traverse method submits nothing, and skipped if it cannot be read', () => {
    const { type } = register({ ...savingCount(() => type), ObjectTraverse: () => q3.kQ3Success });
    expect(textOf(fileOf(q3.kQ3FileModeText, boxWith(type, { count: 1 })))).not.toMatch(/Acme/);
    const [box] = readAll('Container ( Box ( ) Acme:Part ( ) )');
    expect(q3.Q3Shape_ContainsElement(box, type)).toBe(0);
    expect(q3.Q3Warning_GetMessage()).toMatch(/read method failed/);
    fails(null, q3.kQ3ErrorReadMoreThanSize);
  });

  it('passes through qd3d/io as well', () => {
    const { type } = register(savingCount(() => type));
    const [box] = read3DMF(write3DMF(boxWith(type, { count: 8 }))).objects;
    expect(got(q3.Q3Shape_GetElement, box, type)).toEqual({ count: 8 });
  });

  it('is the only place for the primitive calls', () => {
    const file = opened('Box ( )');
    fails(q3.Q3Uns32_Read({}, file), q3.kQ3ErrorReadStateInactive);
    fails(q3.Q3Uns32_Write(1, file), q3.kQ3ErrorWriteStateInactive);
    fails(submitWhole(null, 1, own(q3.Q3View_New())), q3.kQ3ErrorWriteStateInactive);
  });
});
