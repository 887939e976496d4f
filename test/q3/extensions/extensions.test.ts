import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  cameraData,
  colored,
  cube,
  fails,
  fileOn,
  got,
  groupOf,
  near,
  ok,
  own,
  rgb,
  useSession,
  vertex,
  xyz,
} from '../support.js';

useSession();

const SIDE = 16;

/** A view of the origin from z = 10, which draws into `image` on black. */
function viewOn(image, rendererType = q3.kQ3RendererTypeOpenGL) {
  const view = own(q3.Q3View_New());
  const drawContextData = { clearImageMethod: 1, clearImageColor: { a: 1, r: 0, g: 0, b: 0 } };
  const pixmap = { image, width: SIDE, height: SIDE, rowBytes: 4 * SIDE, pixelType: q3.kQ3PixelTypeRGB32 };
  ok(q3.Q3View_SetDrawContext(view, own(q3.Q3PixmapDrawContext_New({ drawContextData, pixmap }))));
  ok(
    q3.Q3View_SetCamera(
      view,
      own(q3.Q3ViewAngleAspectCamera_New({ cameraData, fov: Math.PI / 2, aspectRatioXToY: 1 })),
    ),
  );
  ok(q3.Q3View_SetRendererByType(view, rendererType));
  return view;
}

const newImage = () => new Uint8Array(4 * SIDE * SIDE);
const pixel = (image, x, y) => [...image.subarray(4 * (SIDE * y + x) + 1, 4 * (SIDE * y + x) + 4)];

function render(view, submit) {
  ok(q3.Q3View_StartRendering(view));
  submit();
  expect(q3.Q3View_EndRendering(view)).toBe(q3.kQ3ViewStatusDone);
}

const triangleMesh = () =>
  own(
    q3.Q3TriMesh_New({
      numPoints: 3,
      points: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
      numTriangles: 1,
      triangles: Uint32Array.of(0, 1, 2),
      numEdges: 1,
      edges: Uint32Array.of(1, 2, 0, q3.kQ3ArrayIndexNULL),
    }),
  );

describe('the renderer hints', () => {
  it.each(['kQ3RendererTypeInteractive', 'kQ3RendererTypeOpenGL'])('are stored by a %s', (type) => {
    const renderer = own(q3.Q3Renderer_NewFromType(q3[type]));
    expect(q3.Q3Renderer_GetType(renderer)).toBe(q3[type]);
    const [vendor, engine] = [q3.ref(), q3.ref()];
    ok(q3.Q3InteractiveRenderer_SetPreferences(renderer, q3.kQAVendor_Apple, q3.kQAEngine_AppleHW));
    ok(q3.Q3InteractiveRenderer_GetPreferences(renderer, vendor, engine));
    expect([vendor.value, engine.value]).toEqual([0, -1]);
    for (const [hint, value] of Object.entries({ DoubleBufferBypass: 1, RAVEContextHints: 18, RAVETextureFilter: 2 })) {
      expect(got(q3[`Q3InteractiveRenderer_Get${hint}`], renderer)).toBe(0);
      ok(q3[`Q3InteractiveRenderer_Set${hint}`](renderer, value));
      expect(got(q3[`Q3InteractiveRenderer_Get${hint}`], renderer)).toBe(value);
    }
  });

  it('are refused by the wireframe renderer', () => {
    const renderer = own(q3.Q3Renderer_NewFromType(q3.kQ3RendererTypeWireFrame));
    fails(q3.Q3InteractiveRenderer_SetDoubleBufferBypass(renderer, 1), q3.kQ3ErrorInvalidObjectType);
  });
});

describe('the calls of version 1.0', () => {
  it('give all the details of a hit at once', () => {
    const view = viewOn(newImage());
    const box = own(q3.Q3Box_New(cube(xyz(-0.5, -0.5, 0))));
    const group = groupOf(box);
    const mask = q3.kQ3PickDetailMaskObject | q3.kQ3PickDetailMaskXYZ | q3.kQ3PickDetailMaskPath;
    const data = { sort: q3.kQ3PickSortNone, mask, numHitsToReturn: 0 };
    const pick = own(q3.Q3WindowPointPick_New({ data, point: { x: 8, y: 8 }, vertexTolerance: 0, edgeTolerance: 0 }));
    ok(q3.Q3View_StartPicking(view, pick));
    ok(q3.Q3Object_Submit(group, view));
    q3.Q3View_EndPicking(view);
    const hit = got(q3.Q3Pick_GetHitData, pick, 0);
    expect(hit).toMatchObject({ validMask: mask, xyzPoint: near(xyz(0, 0, 1)), path: { depth: 1 }, shapePart: null });
    expect(hit.object).toBe(box);
    ok(q3.Q3Hit_EmptyData(hit));
    fails(q3.Q3Pick_GetHitData(pick, 1, hit), q3.kQ3ErrorParameterOutOfRange);
  });

  it('register a class under the type that the program chose', () => {
    const [mass, heat] = [q3.Q3_OBJECT_TYPE(...'mass'), q3.Q3_OBJECT_TYPE(...'heat')];
    const element = q3.Q3ElementClass_Register(mass, 'Test:Mass', 4, null);
    expect(q3.Q3AttributeClass_Register(heat, 'Test:Heat', 8, null)).not.toBeNull();
    expect(got(q3.Q3ElementType_GetElementSize, heat)).toBe(8);
    fails(q3.Q3ElementClass_Register(mass, 'Test:Other', 4, null), q3.kQ3ErrorRegistrationFailed, /in use/);
    ok(q3.Q3ObjectClass_Unregister(element));
    expect(q3.Q3ObjectHierarchy_IsTypeRegistered(mass)).toBe(q3.kQ3False);
  });

  it('include earlier names', () => {
    const half = Math.SQRT1_2;
    expect(q3.Q3Quaternion_SetRotateX({}, Math.PI / 2)).toEqual(near({ w: half, x: half, y: 0, z: 0 }));
    expect(q3.Q3Quaternion_SetRotateY({}, Math.PI / 2)).toEqual(near({ w: half, x: 0, y: half, z: 0 }));
    expect(q3.Q3Quaternion_SetRotateZ({}, Math.PI / 2)).toEqual(near({ w: half, x: 0, y: 0, z: half }));
    expect(q3.Q3Quaternion_SetRotateXYZ({}, 0, Math.PI, 0)).toEqual(near({ w: 0, x: 0, y: 1, z: 0 }));
    const view = viewOn(newImage());
    const renderer = own(got(q3.Q3View_GetRenderer, view));
    ok(q3.Q3Renderer_Flush(renderer, view));
    ok(q3.Q3Renderer_Sync(renderer, view));
    fails(q3.Q3View_SubmitWriteData(view, 4, 1, null), q3.kQ3ErrorWriteStateInactive);
  });
});

describe("Quesa's calls", () => {
  it('keep properties, which a duplicate gets copies of', () => {
    const box = own(q3.Q3Box_New(cube()));
    const [size, buffer] = [q3.ref(), new Uint8Array(3)];
    expect(q3.Q3Object_GetProperty(box, 7, 3, size, buffer)).toBe(q3.kQ3Failure);
    ok(q3.Q3Object_SetProperty(box, 7, 2, Uint8Array.of(4, 5, 6)));
    const copy = own(q3.Q3Object_Duplicate(box));
    ok(q3.Q3Object_RemoveProperty(box, 7));
    expect(q3.Q3Object_GetProperty(box, 7, 0, null, null)).toBe(q3.kQ3Failure);
    ok(q3.Q3Object_GetProperty(copy, 7, 3, size, buffer));
    expect([size.value, ...buffer]).toEqual([2, 4, 5, 0]);
    fails(q3.Q3Object_GetProperty(copy, 7, 1, null, buffer), q3.kQ3ErrorParameterOutOfRange, /has 2 bytes/);
  });

  it('put elements on an object that is not a shape', () => {
    const renderer = own(q3.Q3Renderer_NewFromType(q3.kQ3RendererTypeOpenGL));
    const type = q3.kQ3ElementTypeDepthBits;
    for (const remove of [q3.Q3Object_ClearElement, q3.Q3Object_EmptyElements]) {
      ok(q3.Q3Object_AddElement(renderer, type, 24));
      expect([got(q3.Q3Object_GetElement, renderer, type), got(q3.Q3Object_GetNextElementType, renderer)]).toEqual([
        24,
        type,
      ]);
      ok(remove(renderer, type));
      expect(q3.Q3Object_ContainsElement(renderer, type)).toBe(q3.kQ3False);
    }
  });

  it('share the set of elements of any object', () => {
    const [first, second] = [0, 1].map(() => own(q3.Q3MemoryStorage_New(null, 0)));
    expect(got(q3.Q3Object_GetSet, first)).toBeNull();
    ok(q3.Q3Object_AddElement(first, q3.kQ3ElementTypeDepthBits, 24));
    ok(q3.Q3Object_SetSet(second, own(got(q3.Q3Object_GetSet, first))));
    expect(got(q3.Q3Object_GetElement, second, q3.kQ3ElementTypeDepthBits)).toBe(24);
  });

  it.each(['Cone', 'Cylinder'])('colour the interior of a %s', (name) => {
    const axes = {
      origin: xyz(0, 0, 0),
      orientation: xyz(0, 1, 0),
      majorRadius: xyz(0, 0, 1),
      minorRadius: xyz(1, 0, 0),
    };
    const shape = own(q3[`Q3${name}_New`]({ ...axes, uMin: 0, uMax: 0.5, vMin: 0, vMax: 1, caps: 0 }));
    const red = colored(rgb(1, 0, 0));
    ok(q3[`Q3${name}_SetInteriorAttributeSet`](shape, red));
    expect(own(got(q3[`Q3${name}_GetInteriorAttributeSet`], shape))).toBe(red);
  });

  it('set the width of lines', () => {
    const style = own(q3.Q3LineWidthStyle_New(2));
    ok(q3.Q3LineWidthStyle_SetData(style, 3));
    expect(got(q3.Q3LineWidthStyle_GetData, style)).toBe(3);
    const view = viewOn(newImage());
    render(view, () => {
      ok(q3.Q3LineWidthStyle_Submit(4, view));
      expect(view.getState().lineWidth).toBe(4);
    });
  });

  it('find the axis and the angle of a rotation', () => {
    const [axis, angle] = [{}, q3.ref()];
    ok(q3.Q3Quaternion_GetAxisAndAngle({ w: 1, x: 0, y: 0, z: -1 }, axis, angle));
    expect([axis, angle.value]).toEqual(near([xyz(0, 0, -1), Math.PI / 2]));
  });

  it('hand an object over to a group', () => {
    const box = q3.Q3Box_New(cube());
    const variable = q3.ref(box);
    expect(q3.Q3Group_AddObjectAndDispose(groupOf(), variable)).not.toBeNull();
    expect([variable.value, q3.Q3Shared_GetReferenceCount(box)]).toEqual([null, 1]);
    ok(q3.Q3Object_CleanDispose(variable));
    expect([q3.Q3Memory_StartRecording(), q3.Q3Memory_StopRecording(), q3.Q3Memory_IsRecording()]).toEqual([1, 1, 1]);
  });

  it('describe codes', () => {
    expect(q3.Q3Error_ToString(0, q3.kQ3ErrorNULLParameter)).toBe('NULL parameter (kQ3ErrorNULLParameter)');
    expect(q3.Q3Warning_ToString(0, q3.kQ3WarningLowMemory)).toBe('Low memory (kQ3WarningLowMemory)');
    expect(q3.Q3Notice_ToString(0, 5)).toBe('Unknown notice 5');
  });

  it('write and read the files that the program supplies', () => {
    const files = new Map();
    ok(q3.Q3PathStorage_SetFileSystem(files));
    const [file, storage, view] = [q3.Q3File_New(), q3.Q3PathStorage_New('a.3dmf'), q3.Q3View_New()].map(own);
    ok(q3.Q3File_SetStorage(file, storage));
    fails(q3.Q3File_OpenRead(file, null), q3.kQ3ErrorStorageNotOpen, /no file with the path "a.3dmf"/);
    ok(q3.Q3File_OpenWrite(file, q3.kQ3FileModeText));
    ok(q3.Q3View_StartWriting(view, file));
    ok(q3.Q3Box_Submit(cube(), view));
    q3.Q3View_EndWriting(view);
    ok(q3.Q3File_Close(file));
    files.set('b.3dmf', files.get('a.3dmf'));
    const copy = own(q3.Q3Object_Duplicate(storage));
    ok(q3.Q3PathStorage_Set(copy, 'b.3dmf'));
    expect([got(q3.Q3PathStorage_Get, copy), q3.Q3Storage_GetType(copy)]).toEqual(['b.3dmf', q3.kQ3StorageTypePath]);
    ok(q3.Q3File_SetStorage(file, copy));
    ok(q3.Q3File_OpenRead(file, null));
    expect(q3.Q3File_GetNextObjectType(file)).toBe(q3.kQ3GeometryTypeBox);
  });

  it("lend a TriMesh's data, and take back only the changes to a writable lock", () => {
    const mesh = triangleMesh();
    expect(own(q3.Q3TriMesh_GetNakedGeometry(mesh))).toBe(mesh);
    for (const [readOnly, expected] of [
      [1, 1],
      [0, 5],
    ]) {
      const data = got(q3.Q3TriMesh_LockData, mesh, readOnly);
      expect(data.edges).toEqual([{ pointIndices: [1, 2], triangleIndices: [0, q3.kQ3ArrayIndexNULL] }]);
      data.points[1].x = 5;
      ok(q3.Q3TriMesh_UnlockData(mesh));
      expect(mesh.shape.points[3]).toBe(expected);
    }
    fails(q3.Q3TriMesh_UnlockData(mesh), q3.kQ3ErrorAccessRestricted);
  });

  it('decompose a geometry under the current subdivision style', () => {
    const view = viewOn(newImage());
    const axes = { origin: xyz(0, 0, 0), majorRadius: xyz(2, 0, 0), minorRadius: xyz(0, 2, 0), uMin: 0, uMax: 1 };
    const disk = own(q3.Q3Disk_New({ ...axes, vMin: 0, vMax: 1, diskAttributeSet: colored(rgb(1, 0, 0)) }));
    const shaded = own(
      q3.Q3Triangle_New({ vertices: [vertex(0, 0, 0, colored(rgb(0, 1, 0))), vertex(1, 0, 0), vertex(0, 1, 0)] }),
    );
    render(view, () => {
      ok(q3.Q3SubdivisionStyle_Submit({ method: q3.kQ3SubdivisionMethodConstant, c1: 6, c2: 1 }, view));
      const hexagon = own(q3.Q3Geometry_GetDecomposed(disk, view));
      expect([hexagon.numTriangles, hexagon.attributes.get('diffuseColor')]).toEqual([6, rgb(1, 0, 0)]);
      expect(own(q3.Q3Geometry_GetDecomposed(own(q3.Q3Ellipse_New(axes)), view)).size).toBe(6);
      const { diffuseColor, use } = own(q3.Q3Geometry_GetDecomposed(shaded, view)).shape.vertexAttributes;
      expect([...diffuseColor.slice(0, 3), ...use.diffuseColor]).toEqual([0, 1, 0, 1, 0, 0]);
      ok(q3.Q3SubdivisionStyle_Submit({ method: q3.kQ3SubdivisionMethodWorldSpace, c1: 0.1, c2: 0 }, view));
      expect(own(q3.Q3Geometry_GetDecomposed(own(q3.Q3Ellipse_New(axes)), view)).size).toBeGreaterThan(40 * Math.PI);
    });
  });

  it.each(['retained', 'immediate'])('draw a background and an overlay in window pixels, in %s mode', (mode) => {
    const image = newImage();
    const view = viewOn(image);
    const transform = own(q3.Q3Object_Duplicate(own(q3.Q3RasterizeCameraTransform_New())));
    expect(q3.Q3Transform_GetType(transform)).toBe(q3.kQ3TransformTypeCameraRasterize);
    const rectangle = (right, bottom, z, color) => {
      const vertices = [vertex(0, 0, z), vertex(0, bottom, z), vertex(right, bottom, z), vertex(right, 0, z)];
      ok(q3.Q3Polygon_Submit({ numVertices: 4, vertices, polygonAttributeSet: colored(color) }, view));
    };
    render(view, () => {
      ok(q3.Q3Shader_Submit(own(q3.Q3NULLIllumination_New()), view));
      ok(q3.Q3ScaleTransform_Submit(xyz(4, 4, 1), view));
      ok(q3.Q3Box_Submit(cube(xyz(-0.5, -0.5, 0), colored(rgb(0, 1, 0))), view));
      ok(mode === 'retained' ? q3.Q3Transform_Submit(transform, view) : q3.Q3RasterizeCameraTransform_Submit(view));
      rectangle(SIDE, 12, 1, rgb(0, 0, 1));
      rectangle(8, 8, 0, rgb(1, 0, 0));
    });
    expect([pixel(image, 7, 7), pixel(image, 8, 8), pixel(image, 15, 11), pixel(image, 15, 12)]).toEqual([
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
      [0, 0, 0],
    ]);
  });

  it('cannot write window pixels to a file', () => {
    const [file, view] = [fileOn(own(q3.Q3MemoryStorage_New(null, 0))), own(q3.Q3View_New())];
    ok(q3.Q3File_OpenWrite(file, q3.kQ3FileModeText));
    ok(q3.Q3View_StartWriting(view, file));
    expect(q3.Q3RasterizeCameraTransform_Submit(view)).toBe(q3.kQ3Failure);
    expect(q3.Q3View_EndWriting(view)).toBe(q3.kQ3ViewStatusError);
    fails(q3.Q3File_Close(file), q3.Q3Error_Get(null), /no form in a metafile/);
  });

  it('map points through the current matrices', () => {
    const view = viewOn(newImage());
    render(view, () => {
      ok(q3.Q3TranslateTransform_Submit(xyz(5, 0, 0), view));
      expect(got(q3.Q3View_TransformLocalToWorld, view, xyz(0, 5, 0))).toEqual(xyz(5, 5, 0));
      expect(got(q3.Q3View_TransformLocalToWindow, view, xyz(0, 5, 0))).toEqual(near({ x: 12, y: 4 }));
      fails(q3.Q3View_TransformWorldToWindow(view, xyz(0, 0, 11), {}), q3.kQ3ErrorParameterOutOfRange, /behind/);
    });
  });

  it.each([
    ['Vector2D_LengthSquared', [{ x: 3, y: 4 }], 25],
    ['Vector3D_LengthSquared', [xyz(1, 2, 2)], 9],
    [
      'Point2D_CrossProductTri',
      [
        { x: 1, y: 1 },
        { x: 3, y: 1 },
        { x: 1, y: 4 },
      ],
      6,
    ],
    ['Vector2D_ToRationalPoint3D', [{ x: 3, y: 4 }, {}], { x: 3, y: 4, w: 0 }],
    ['Vector3D_ToRationalPoint4D', [xyz(1, 2, 3), {}], { x: 1, y: 2, z: 3, w: 0 }],
    ['RationalPoint3D_ToVector2D', [{ x: 3, y: 4, w: 2 }, {}], { x: 3, y: 4 }],
    ['RationalPoint4D_ToVector3D', [{ x: 1, y: 2, z: 3, w: 2 }, {}], xyz(1, 2, 3)],
    ['BoundingBox_Reset', [{}], expect.objectContaining({ isEmpty: 1 })],
    ['BoundingSphere_Reset', [{}], expect.objectContaining({ isEmpty: 1 })],
    ['Math_SquareRoot', [16], 4],
    ['Math_InvSquareRoot', [16], 0.25],
  ])('compute %s', (name, args, expected) => {
    expect(q3[`Q3${name}`](...args)).toEqual(expected);
  });
});
