import { readdirSync, readFileSync } from 'node:fs';
import { read3DMF, UnknownBinary, write3DMF } from 'qd3d/io';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { corpusPath, hasCorpus } from '../../support/corpus.js';
import {
  boundsOf,
  bytesIn,
  colored,
  cube,
  fails,
  fileOn,
  got,
  gotObject,
  groupOf,
  ok,
  opened,
  own,
  readAll,
  rgb,
  stage,
  textOf,
  useSession,
  written,
  xyz,
} from '../support.js';

useSession();

const TEXT = q3.kQ3FileModeText;
const typesOf = (objects) =>
  objects.map((object) => got(q3.Q3ObjectHierarchy_GetStringFromType, q3.Q3Object_GetLeafType(object)));
const rewritten = (mode, ...objects) =>
  written(mode, (view) => objects.forEach((object) => ok(q3.Q3Object_Submit(object, view))));

describe('storage', () => {
  it('copies its bytes, and grows', () => {
    const [given, out] = [Uint8Array.of(1, 2, 3), new Uint8Array(9)];
    const storage = own(q3.Q3MemoryStorage_New(given, 2));
    given[0] = 9;
    expect([q3.Q3Storage_GetType(storage), q3.Q3MemoryStorage_GetType(storage)]).toEqual([q3.kQ3StorageTypeMemory, 0]);
    expect(got(q3.Q3Storage_SetData, storage, 3, 2, given)).toBe(2);
    expect(got(q3.Q3Storage_GetSize, storage)).toBe(5);
    expect([...bytesIn(own(q3.Q3Object_Duplicate(storage)))]).toEqual([1, 2, 0, 9, 2]);
    expect([got(q3.Q3Storage_GetData, storage, 3, 9, out), ...out.subarray(0, 3)]).toEqual([2, 9, 2, 0]);
    fails(q3.Q3Storage_GetData(storage, 6, 1, out, null), q3.kQ3ErrorParameterOutOfRange);
    fails(q3.Q3MemoryStorage_New(given, 4), q3.kQ3ErrorParameterOutOfRange);
  });

  it("may use the program's buffer, which does not grow", () => {
    const [first, second, buffer, size] = [new Uint8Array(3), new Uint8Array(8), q3.ref(), q3.ref(0)];
    const storage = own(q3.Q3MemoryStorage_NewBuffer(first, 0, 3));
    expect([got(q3.Q3Storage_SetData, storage, 1, 3, Uint8Array.of(4, 5, 6)), ...first]).toEqual([2, 0, 4, 5]);
    ok(q3.Q3MemoryStorage_SetBuffer(storage, second, 1, 8));
    ok(q3.Q3MemoryStorage_GetBuffer(storage, buffer, null, size));
    expect(buffer.value).toBe(second);
    expect(size.value).toBe(8);
    const file = fileOn(storage);
    ok(q3.Q3File_OpenWrite(file, q3.kQ3FileModeNormal));
    fails(q3.Q3File_Close(file), q3.kQ3ErrorOutOfMemory, /holds 8/);
  });

  it("is copied by a duplicate and by a file that opens, also from one of Node's Buffers", () => {
    const given = Buffer.from('3DMetafile ( 1 6 Normal toc> ) Push ( )');
    const storage = own(q3.Q3MemoryStorage_NewBuffer(given, given.length, given.length));
    const [copy, file] = [own(q3.Q3Object_Duplicate(storage)), fileOn(storage)];
    ok(q3.Q3File_OpenRead(file, null));
    given.fill(' ');
    expect(textOf(bytesIn(copy))).toMatch(/Push/);
    expect(q3.Q3File_GetNextObjectType(file)).toBe(q3.kQ3StateOperatorTypePush);
  });
});

describe('a file', () => {
  it.each([0, 1, 2, 4, 5, 6])('of mode %i gives back what was submitted, shared unless it is a stream', (mode) => {
    const [box, { camera }] = [own(q3.Q3Box_New(cube())), stage()];
    const bytes = written(mode, (view) => {
      for (const object of [camera, groupOf(box), box]) ok(q3.Q3Object_Submit(object, view));
      ok(q3.Q3Push_Submit(view) && q3.Q3ResetTransform_Submit(view) && q3.Q3Pop_Submit(view));
      ok(q3.Q3FillStyle_Submit(1, view) && q3.Q3Attribute_Submit(q3.kQ3AttributeTypeSpecularControl, 3, view));
    });
    const file = opened(bytes);
    expect([q3.Q3File_GetMode, q3.Q3File_GetVersion, q3.Q3File_IsOpen].map((call) => got(call, file))).toEqual([
      mode,
      q3.kQ3FileVersionCurrent,
      1,
    ]);
    const objects = readAll(bytes);
    expect(typesOf(objects).join(' ')).toBe(
      'OrthographicCamera DisplayGroup Box Push Reset Pop FillStyle AttributeSet',
    );
    expect(q3.Q3Shared_IsReferenced(objects[2])).toBe(mode & q3.kQ3FileModeStream ? 0 : 1);
  });

  it('tells what comes next, skips it, and ends', () => {
    const file = opened('Translate ( 1 2 3 ) Scale ( 4 5 6 )');
    expect(q3.Q3File_GetNextObjectType(file)).toBe(q3.kQ3TransformTypeTranslate);
    expect(
      [q3.kQ3ShapeTypeTransform, q3.kQ3ShapeTypeGroup].map((type) => q3.Q3File_IsNextObjectOfType(file, type)),
    ).toEqual([1, 0]);
    ok(q3.Q3File_SkipObject(file));
    expect(got(q3.Q3ScaleTransform_Get, own(q3.Q3File_ReadObject(file)))).toEqual(xyz(4, 5, 6));
    expect([q3.Q3File_IsEndOfFile(file), q3.Q3File_GetNextObjectType(file)]).toEqual([1, q3.kQ3ObjectTypeInvalid]);
    fails(q3.Q3File_ReadObject(file), q3.kQ3ErrorEndOfFile);
  });

  it('gives the members of groups one at a time, if asked', () => {
    const file = opened(
      'BeginGroup ( DisplayGroup ( ) ) Box ( ) BeginGroup ( DisplayGroup ( ) ) EndGroup ( ) EndGroup ( )',
    );
    ok(q3.Q3File_SetReadInGroup(file, q3.kQ3FileReadObjectsInGroup));
    const [objects, states] = [[], []];
    while (!q3.Q3File_IsEndOfFile(file)) {
      objects.push(own(q3.Q3File_ReadObject(file)));
      states.push(got(q3.Q3File_GetReadInGroup, file));
    }
    expect(typesOf([...objects, own(q3.Q3Object_Duplicate(objects[4]))]).join(' ')).toBe(
      'DisplayGroup Box DisplayGroup EndGroup EndGroup EndGroup',
    );
    expect(states).toEqual([3, 3, 3, 3, 1]);
    expect(got(q3.Q3Group_CountObjects, objects[0])).toBe(0);
  });

  it('skips a damaged object with a warning that says where', () => {
    expect(typesOf(readAll('Translate ( 1 )\nBox ( )'))).toEqual(['Box']);
    expect(q3.Q3Warning_GetMessage()).toMatch(/^line 2: Translate/);
    expect(q3.Q3Warning_Get(null)).toBe(q3.kQ3WarningInvalidMetafileObject);
  });

  it('refuses calls that its state does not allow, and never leaves a reading loop spinning', () => {
    const [file, view] = [own(q3.Q3File_New()), own(q3.Q3View_New())];
    fails(q3.Q3File_OpenRead(file, null), q3.kQ3ErrorNoStorageSetForFile);
    const storage = own(q3.Q3MemoryStorage_New(new TextEncoder().encode('no metafile'), 11));
    ok(q3.Q3File_SetStorage(file, storage));
    expect(gotObject(q3.Q3File_GetStorage, file)).toBe(storage);
    fails(q3.Q3File_OpenRead(file, null), q3.kQ3ErrorInvalidMetafile);
    expect(q3.Q3File_IsEndOfFile(file)).toBe(q3.kQ3True);
    fails(q3.Q3File_Close(file), q3.kQ3ErrorFileNotOpen);
    ok(q3.Q3File_OpenWrite(file, TEXT));
    fails(q3.Q3File_OpenWrite(file, TEXT), q3.kQ3ErrorFileAlreadyOpen);
    fails(q3.Q3File_SetStorage(file, null), q3.kQ3ErrorFileIsOpen);
    fails(q3.Q3File_ReadObject(file), q3.kQ3ErrorReadStateInactive);
    fails(q3.Q3View_StartWriting(view, opened('')), q3.kQ3ErrorWriteStateInactive);
    expect(q3.Q3View_EndWriting(view)).toBe(q3.kQ3ViewStatusError);
    fails(null, q3.kQ3ErrorBeginWriteNotCalled);
    ok(q3.Q3File_Cancel(file));
    expect(textOf(bytesIn(storage))).toBe('no metafile');
  });

  it('is cancelled by its idle method, or by its view', () => {
    const input = opened('Box ( ) Box ( )');
    ok(q3.Q3File_SetIdleMethod(input, (_, answers) => answers.shift(), [q3.kQ3Success, q3.kQ3Failure]));
    own(q3.Q3File_ReadObject(input));
    fails(q3.Q3File_ReadObject(input), q3.kQ3ErrorFileCancelled);
    expect(got(q3.Q3File_IsOpen, input)).toBe(0);
    const view = own(q3.Q3View_New());
    ok(q3.Q3File_OpenWrite(input, TEXT) && q3.Q3View_StartWriting(view, input) && q3.Q3View_Cancel(view));
    expect(q3.Q3Box_Submit(cube(), view)).toBe(q3.kQ3Failure);
    expect(q3.Q3View_EndWriting(view)).toBe(q3.kQ3ViewStatusCancelled);
  });

  it('leaves its storage alone if an object could not be written, but finishes if it is only disposed of', () => {
    const [storage, view, file] = [own(q3.Q3MemoryStorage_New(null, 0)), own(q3.Q3View_New()), q3.Q3File_New()];
    ok(q3.Q3File_SetStorage(file, storage) && q3.Q3File_OpenWrite(file, TEXT) && q3.Q3View_StartWriting(view, file));
    fails(q3.Q3Box_Submit(cube(xyz(1e300, 0, 0)), view), q3.kQ3ErrorParameterOutOfRange);
    expect(q3.Q3View_EndWriting(view)).toBe(q3.kQ3ViewStatusError);
    fails(q3.Q3File_Close(file), q3.kQ3ErrorWritingLoopFailed, /single precision/);
    expect(bytesIn(storage)).toHaveLength(0);
    ok(q3.Q3File_OpenWrite(file, TEXT) && q3.Q3View_StartWriting(view, file));
    fails(q3.Q3Object_Submit(storage, view), q3.kQ3ErrorInvalidObjectType);
    ok(q3.Q3Box_Submit(cube(), view));
    expect(q3.Q3View_EndWriting(view)).toBe(q3.kQ3ViewStatusDone);
    ok(q3.Q3Object_Dispose(file));
    expect(typesOf(readAll(bytesIn(storage)))).toEqual(['Box']);
  });

  it.each([TEXT, 0])('of mode %i takes comments, which stay comments', (mode) => {
    const bytes = written(mode, (view, file) => {
      ok(q3.Q3Comment_Write('one\rBox ( )', file) && q3.Q3NewLine_Write(file) && q3.Q3Push_Submit(view));
    });
    expect(textOf(bytes).includes('# one\n# Box ( )\n\nPush')).toBe(mode === TEXT);
    expect(typesOf(readAll(bytes))).toEqual(['Push']);
  });

  it('refers to an object in another', () => {
    const library = rewritten(q3.kQ3FileModeDatabase, own(q3.Q3Box_New(cube(xyz(7, 0, 0)))));
    const file = opened(library);
    const box = own(q3.Q3File_ReadObject(file));
    expect(q3.Q3File_GetExternalReferences(file)).toBeNull();
    fails(q3.Q3File_MarkAsExternalReference(file, box), q3.kQ3ErrorUnresolvableReference, /no path/);
    ok(q3.CENameElement_SetData(gotObject(q3.Q3File_GetStorage, file), 'parts.3dmf'));
    ok(q3.Q3File_MarkAsExternalReference(file, box));
    const bytes = rewritten(TEXT, groupOf(groupOf(box)));
    expect(textOf(bytes)).not.toMatch(/\bBox\b/);
    const paths = own(q3.Q3File_GetExternalReferences(opened(bytes)));
    expect(paths.objects.map((path) => got(q3.Q3CString_GetString, path))).toEqual(['parts.3dmf']);
    const [view, { objects }] = [own(q3.Q3View_New()), read3DMF(bytes, { openExternal: () => library })];
    expect(boundsOf(view, () => ok(q3.Q3Object_Submit(objects[0], view))).min.x).toBe(7);
  });
});

describe('unknown objects', () => {
  it('give their text, and keep a dirty state', () => {
    const [unknown] = readAll('Acme:Gear (12 teeth)');
    expect(q3.Q3Warning_Get(null)).toBe(q3.kQ3WarningUnknownObject);
    expect(q3.Q3Unknown_GetType(unknown)).toBe(q3.kQ3UnknownTypeText);
    const data = got(q3.Q3UnknownText_GetData, unknown);
    expect(data).toEqual({ objectName: 'Acme:Gear', contents: '12 teeth' });
    ok(q3.Q3UnknownText_EmptyData(data));
    expect([data.contents, got(q3.Q3Unknown_GetDirtyState, unknown)]).toEqual(['', 0]);
    ok(q3.Q3Unknown_SetDirtyState(unknown, true));
    expect(got(q3.Q3Unknown_GetDirtyState, unknown)).toBe(1);
    fails(q3.Q3UnknownBinary_GetData(unknown, {}), q3.kQ3ErrorInvalidObjectType);
  });

  it('give their bytes and the name of their class', () => {
    const [contents, name] = [Uint8Array.of(1, 2, 3, 4), q3.ref()];
    const [unknown] = readAll(
      write3DMF(new UnknownBinary({ type: -1, label: 'Acme:Gear', byteOrder: 'big', contents })),
    );
    const data = got(q3.Q3UnknownBinary_GetData, unknown);
    expect(data).toEqual({ objectType: -1, size: 4, byteOrder: q3.kQ3EndianBig, contents });
    ok(q3.Q3UnknownBinary_GetTypeString(unknown, name));
    expect(name.value).toBe('Acme:Gear');
    ok(q3.Q3UnknownBinary_EmptyData(data) && q3.Q3UnknownBinary_EmptyTypeString(name));
    expect([data.size, name.value]).toEqual([0, null]);
  });

  it('have edits of their owner tracked', () => {
    const boxes = readAll('Container ( Box ( ) Acme:Gear ( 12 ) ) Box ( )');
    expect(boxes.map(q3.Q3Shared_GetEditTrackingState)).toEqual([0, 0]);
    for (const box of boxes) ok(q3.Q3Box_SetOrigin(box, xyz(1, 0, 0)));
    expect(boxes.map(q3.Q3Shared_GetEditTrackingState)).toEqual([1, 0]);
    ok(q3.Q3Shared_ClearEditTracking(boxes[0]));
    expect(q3.Q3Shared_GetEditTrackingState(boxes[0])).toBe(0);
  });

  it('count as an edit when they are emptied out of their owner', () => {
    const [box] = readAll('Container ( Box ( ) Acme:Gear ( 12 ) )');
    const editIndex = q3.Q3Shared_GetEditIndex(box);
    ok(q3.Q3Shape_EmptyElements(box));
    expect(q3.Q3Shared_GetEditIndex(box)).not.toBe(editIndex);
  });
});

describe('view hints', () => {
  const ask = (name, hints) => got(q3[`Q3ViewHints_Get${name}`], hints);
  function dimensionsOf(hints) {
    const sides = [q3.ref(0), q3.ref(0)];
    ok(q3.Q3ViewHints_GetDimensions(hints, ...sides));
    return sides.map(({ value }) => value);
  }

  it("carry a view's set-up through a file", () => {
    const { view, camera } = stage();
    const [hints] = readAll(rewritten(TEXT, own(q3.Q3ViewHints_New(view))));
    expect(q3.Q3Object_IsType(hints, q3.kQ3SharedTypeViewHints)).toBe(1);
    expect(got(q3.Q3OrthographicCamera_GetData, own(ask('Camera', hints)))).toEqual(
      got(q3.Q3OrthographicCamera_GetData, camera),
    );
    expect(q3.Q3Renderer_GetType(own(ask('Renderer', hints)))).toBe(q3.kQ3RendererTypeInteractive);
    expect([ask('ClearImageColor', hints), dimensionsOf(hints)]).toEqual([{ a: 1, r: 0, g: 0, b: 1 }, [40, 40]]);
  });

  it('hold objects', () => {
    const hints = own(q3.Q3ViewHints_New(null));
    const objects = {
      Camera: stage().camera,
      LightGroup: own(q3.Q3LightGroup_New()),
      AttributeSet: colored(rgb(1, 0, 0)),
      Renderer: own(q3.Q3Renderer_NewFromType(q3.kQ3RendererTypeWireFrame)),
    };
    for (const [name, object] of Object.entries(objects)) {
      expect(ask(name, hints)).toBeNull();
      ok(q3[`Q3ViewHints_Set${name}`](hints, object));
      expect(own(ask(name, hints))).toBe(object);
    }
  });

  it('keep values that are switched off, and save only those that are on', () => {
    const hints = own(q3.Q3ViewHints_New(null));
    const mask = { image: Uint8Array.of(0xf0), width: 8, height: 1, rowBytes: 1, bitOrder: 0 };
    const color = { a: 1, r: 1, g: 0, b: 0 };
    const states = (source) => ['DimensionsState', 'MaskState', 'ClearImageMethod'].map((name) => ask(name, source));
    fails(q3.Q3ViewHints_GetMask(hints, {}), q3.kQ3ErrorDataNotAvailable);
    ok(q3.Q3ViewHints_SetDimensionsState(hints, true) && q3.Q3ViewHints_SetDimensions(hints, 3, 4));
    ok(q3.Q3ViewHints_SetMask(hints, mask) && q3.Q3ViewHints_SetClearImageColor(hints, color));
    expect([dimensionsOf(hints), ask('Mask', hints), ask('ClearImageColor', hints)]).toEqual([[3, 4], mask, color]);
    expect(states(readAll(rewritten(TEXT, hints))[0])).toEqual([1, 0, 0]);
    ok(
      q3.Q3ViewHints_SetMaskState(hints, true) && q3.Q3ViewHints_SetClearImageMethod(hints, q3.kQ3ClearMethodWithColor),
    );
    ok(q3.Q3ViewHints_SetDimensionsState(hints, false));
    expect(states(readAll(rewritten(TEXT, hints))[0])).toEqual([0, 1, 1]);
  });
});

describe.skipIf(!hasCorpus)('real files', () => {
  it('are read, measured and disposed of with no error or leak, as by qd3d/io', () => {
    const names = readdirSync(corpusPath('3dmf/nanosaur'), { recursive: true }).filter((name) => /\.3dmf$/i.test(name));
    expect(names.length).toBeGreaterThan(0);
    const view = own(q3.Q3View_New());
    const measure = (objects) =>
      boundsOf(view, () =>
        objects.filter(q3.Q3Object_IsDrawable).forEach((object) => ok(q3.Q3Object_Submit(object, view))),
      );
    for (const name of names) {
      const bytes = readFileSync(corpusPath('3dmf/nanosaur', name));
      expect(measure(readAll(bytes)), name).toEqual(measure(read3DMF(bytes).objects));
    }
  });
});

describe('a group that is written again', () => {
  it('is a reference while it is unchanged, and is written afresh after an edit deep inside it', () => {
    const move = own(q3.Q3TranslateTransform_New(xyz(1, 0, 0)));
    const group = groupOf(groupOf(move));
    const bytes = written(TEXT, (view) => {
      const submit = (object) => ok(q3.Q3Object_Submit(object, view));
      [group, group].forEach(submit);
      ok(q3.Q3TranslateTransform_Set(move, xyz(2, 0, 0)));
      submit(group);
      ok(q3.Q3TranslateTransform_Set(move, xyz(3, 0, 0)));
      [move, group].forEach(submit);
    });
    const groups = read3DMF(bytes).objects.filter((object) => object.role === 'group');
    expect(groups.map((outer) => outer.objects[0].objects[0].getData().x)).toEqual([1, 1, 2, 3]);
    expect(groups[1]).toBe(groups[0]);
  });
});
