/**
 * Spinner: a model viewer as it would have been written in 1996, with nothing but `qd3d/q3`. It keeps the habits of
 * C: a document record, results through pointers, a status from every call, and a dispose for every reference.
 */
import {
  CENameElement_EmptyData,
  CENameElement_GetData,
  kQ3AttributeTypeDiffuseColor,
  kQ3AttributeTypeHighlightState,
  kQ3AxisY,
  kQ3BackfacingStyleFlip,
  kQ3ClearMethodWithColor,
  kQ3ComputeBoundsExact,
  kQ3DisplayGroupStateMaskIsInline,
  kQ3ErrorNone,
  kQ3Failure,
  kQ3False,
  kQ3InterpolationStylePixel,
  kQ3On,
  kQ3PickDetailMaskPath,
  kQ3PickSortNearToFar,
  kQ3RendererTypeInteractive,
  kQ3Success,
  kQ3True,
  kQ3ViewStatusRetraverse,
  Q3AmbientLight_New,
  Q3AttributeSet_Add,
  Q3AttributeSet_New,
  Q3BackfacingStyle_New,
  Q3CanvasDrawContext_New,
  Q3DirectionalLight_New,
  Q3DisplayGroup_GetState,
  Q3DisplayGroup_New,
  Q3DisplayGroup_SetState,
  Q3DisplayGroup_Submit,
  Q3Error_Get,
  Q3Error_GetMessage,
  Q3Exit,
  Q3File_Close,
  Q3File_IsEndOfFile,
  Q3File_New,
  Q3File_OpenRead,
  Q3File_ReadObject,
  Q3File_SetStorage,
  Q3Group_AddObject,
  Q3Group_GetPositionObject,
  Q3Group_SetPositionObject,
  Q3HighlightStyle_New,
  Q3HitPath_EmptyData,
  Q3Initialize,
  Q3InterpolationStyle_New,
  Q3LightGroup_New,
  Q3MemoryStorage_New,
  Q3Object_Dispose,
  Q3Object_GetLeafType,
  Q3Object_IsDrawable,
  Q3ObjectHierarchy_GetStringFromType,
  Q3PhongIllumination_New,
  Q3Pick_GetNumHits,
  Q3Pick_GetPickDetailData,
  Q3Point3D_Distance,
  Q3Point3D_RRatio,
  Q3RotateTransform_Submit,
  Q3Shared_GetReference,
  Q3TranslateTransform_Submit,
  Q3Vector3D_Negate,
  Q3View_EndBoundingBox,
  Q3View_EndPicking,
  Q3View_EndRendering,
  Q3View_New,
  Q3View_SetCamera,
  Q3View_SetDrawContext,
  Q3View_SetLightGroup,
  Q3View_SetRendererByType,
  Q3View_StartBoundingBox,
  Q3View_StartPicking,
  Q3View_StartRendering,
  Q3ViewAngleAspectCamera_New,
  Q3WindowPointPick_New,
  ref,
  type TQ3BoundingBox,
  type TQ3GroupObject,
  type TQ3GroupPosition,
  type TQ3HitPath,
  type TQ3Object,
  type TQ3Point2D,
  type TQ3Point3D,
  type TQ3Status,
  type TQ3Vector3D,
  type TQ3ViewObject,
} from 'qd3d/q3';

/** All that the program keeps for its window. */
export interface DocumentRecord {
  view: TQ3ViewObject;
  /** The shader and the styles that every frame starts with. */
  look: TQ3GroupObject;
  model: TQ3GroupObject;
  center: TQ3Point3D;
  radius: number;
  angle: number;
  /** Where the highlighted part is. A group that turns the highlight on stands in its place. */
  selection: { parent: TQ3GroupObject; position: TQ3GroupPosition; part: TQ3Object } | null;
}

const kFieldOfView = 0.5;

/** Adds an object to a group, and leaves the group its only owner. */
function MyAddAndDispose(group: TQ3GroupObject, object: TQ3Object): void {
  Q3Group_AddObject(group, object);
  Q3Object_Dispose(object);
}

function MyNewLights(): TQ3GroupObject {
  const lights = Q3LightGroup_New();
  const white = (brightness: number) => ({ isOn: kQ3True, brightness, color: { r: 1, g: 1, b: 1 } });
  MyAddAndDispose(lights, Q3AmbientLight_New(white(0.35)));
  MyAddAndDispose(
    lights,
    Q3DirectionalLight_New({
      lightData: white(0.7),
      castsShadows: kQ3False,
      direction: { x: 0.48, y: -0.6, z: -0.64 },
    }),
  );
  MyAddAndDispose(
    lights,
    Q3DirectionalLight_New({ lightData: white(0.25), castsShadows: kQ3False, direction: { x: -0.8, y: 0, z: -0.6 } }),
  );
  return lights;
}

function MyNewLook(): TQ3GroupObject {
  const look = Q3DisplayGroup_New();
  const state = ref(0);
  Q3DisplayGroup_GetState(look, state);
  Q3DisplayGroup_SetState(look, state.value | kQ3DisplayGroupStateMaskIsInline);

  const highlight = Q3AttributeSet_New();
  Q3AttributeSet_Add(highlight, kQ3AttributeTypeDiffuseColor, { r: 0.25, g: 0.6, b: 1 });
  MyAddAndDispose(look, Q3HighlightStyle_New(highlight));
  Q3Object_Dispose(highlight);

  MyAddAndDispose(look, Q3PhongIllumination_New());
  MyAddAndDispose(look, Q3InterpolationStyle_New(kQ3InterpolationStylePixel));
  MyAddAndDispose(look, Q3BackfacingStyle_New(kQ3BackfacingStyleFlip));
  return look;
}

/** Starts the library and makes a view on a canvas, or gives `null`. */
export function MyNewDocument(canvas: HTMLCanvasElement): DocumentRecord | null {
  if (Q3Initialize() === kQ3Failure) return null;
  const drawContext = Q3CanvasDrawContext_New({
    drawContextData: {
      clearImageMethod: kQ3ClearMethodWithColor,
      clearImageColor: { a: 0, r: 0, g: 0, b: 0 },
      paneState: kQ3False,
      maskState: kQ3False,
      doubleBufferState: kQ3True,
    },
    canvas,
  });
  if (drawContext === null) {
    Q3Exit();
    return null;
  }

  const view = Q3View_New();
  const lights = MyNewLights();
  Q3View_SetRendererByType(view, kQ3RendererTypeInteractive);
  Q3View_SetDrawContext(view, drawContext);
  Q3View_SetLightGroup(view, lights);
  Q3Object_Dispose(drawContext);
  Q3Object_Dispose(lights);

  const center = { x: 0, y: 0, z: 0 };
  return { view, look: MyNewLook(), model: Q3DisplayGroup_New(), center, radius: 1, angle: 0, selection: null };
}

/** Reads all that can be drawn from a metafile into a new group, or gives `null`. */
function MyReadModel(bytes: Uint8Array): TQ3GroupObject {
  const storage = Q3MemoryStorage_New(bytes, bytes.length);
  const file = Q3File_New();
  let model: TQ3GroupObject = null;
  Q3File_SetStorage(file, storage);
  Q3Object_Dispose(storage);

  if (Q3File_OpenRead(file, null) === kQ3Success) {
    model = Q3DisplayGroup_New();
    while (Q3File_IsEndOfFile(file) === kQ3False) {
      const object = Q3File_ReadObject(file);
      if (object === null) break;
      if (Q3Object_IsDrawable(object)) Q3Group_AddObject(model, object);
      Q3Object_Dispose(object);
    }
    Q3File_Close(file);
  }
  Q3Object_Dispose(file);
  return model;
}

/** Replaces the model with that of a metafile. If the file has no shapes to show, the old model stays. */
export function MyOpenModel(document: DocumentRecord, bytes: Uint8Array): TQ3Status {
  const model = MyReadModel(bytes);
  if (model === null) return kQ3Failure;

  const box = { isEmpty: kQ3True } as TQ3BoundingBox;
  Q3View_StartBoundingBox(document.view, kQ3ComputeBoundsExact);
  do {
    Q3DisplayGroup_Submit(model, document.view);
  } while (Q3View_EndBoundingBox(document.view, box) === kQ3ViewStatusRetraverse);
  if (box.isEmpty) {
    Q3Object_Dispose(model);
    return kQ3Failure;
  }

  MyDeselect(document);
  Q3Object_Dispose(document.model);
  document.model = model;
  document.radius = Q3Point3D_Distance(box.min, box.max) / 2 || 1;
  Q3Point3D_RRatio(box.min, box.max, 1, 1, document.center);
  return kQ3Success;
}

/** Stands far enough back that the model's box stays in the window as it turns. */
function MyFrameModel({ view, radius }: DocumentRecord, aspectRatioXToY: number): void {
  const distance = radius / Math.sin(kFieldOfView / 2);
  const camera = Q3ViewAngleAspectCamera_New({
    cameraData: {
      placement: {
        cameraLocation: { x: 0, y: 0.28 * distance, z: 0.96 * distance },
        pointOfInterest: { x: 0, y: 0, z: 0 },
        upVector: { x: 0, y: 1, z: 0 },
      },
      range: { hither: distance - 1.1 * radius, yon: distance + 1.1 * radius },
      viewPort: { origin: { x: -1, y: 1 }, width: 2, height: 2 },
    },
    fov: kFieldOfView,
    aspectRatioXToY,
  });
  Q3View_SetCamera(view, camera);
  Q3Object_Dispose(camera);
}

/** The one routine that serves both drawing and picking. */
function MySubmitScene({ view, look, model, center, angle }: DocumentRecord): void {
  const toOrigin = {} as TQ3Vector3D;
  Q3Vector3D_Negate(center, toOrigin);
  Q3DisplayGroup_Submit(look, view);
  Q3RotateTransform_Submit({ axis: kQ3AxisY, radians: angle }, view);
  Q3TranslateTransform_Submit(toOrigin, view);
  Q3DisplayGroup_Submit(model, view);
}

/** Draws a frame in a window of some size. */
export function MyDraw(document: DocumentRecord, width: number, height: number): void {
  if (width === 0 || height === 0) return;
  MyFrameModel(document, width / height);
  if (Q3View_StartRendering(document.view) === kQ3Failure) return;
  do {
    MySubmitScene(document);
  } while (Q3View_EndRendering(document.view) === kQ3ViewStatusRetraverse);
}

function MyDeselect(document: DocumentRecord): void {
  if (document.selection === null) return;
  const { parent, position, part } = document.selection;
  Q3Group_SetPositionObject(parent, position, part);
  Q3Object_Dispose(part);
  Q3Object_Dispose(parent);
  document.selection = null;
}

function MySelect(document: DocumentRecord, parent: TQ3GroupObject, position: TQ3GroupPosition): void {
  const part = ref<TQ3Object>();
  const wrapper = Q3DisplayGroup_New();
  const highlightOn = Q3AttributeSet_New();
  Q3AttributeSet_Add(highlightOn, kQ3AttributeTypeHighlightState, kQ3On);
  MyAddAndDispose(wrapper, highlightOn);
  Q3Group_GetPositionObject(parent, position, part);
  Q3Group_AddObject(wrapper, part.value);
  Q3Group_SetPositionObject(parent, position, wrapper);
  Q3Object_Dispose(wrapper);
  document.selection = { parent: Q3Shared_GetReference(parent), position, part: part.value };
}

/** Highlights the innermost object on a path that has a name, or else the shape at its end, and says what that is. */
function MySelectOnPath(document: DocumentRecord, path: TQ3HitPath): string | null {
  const object = ref<TQ3Object>(path.rootGroup);
  const name = ref<string | null>();
  let [parent, depth] = [path.rootGroup, 0];
  let found: string | null = null;

  for (let i = 0; i < path.depth; i++) {
    const owner = object.value;
    Q3Group_GetPositionObject(owner, path.positions[i], object);
    // The model still holds the object, so it outlives this reference.
    Q3Object_Dispose(object.value);
    CENameElement_GetData(object.value, name);
    if (name.value !== null || found === null) [parent, depth] = [owner, i];
    found = name.value ?? found;
    CENameElement_EmptyData(name);
  }
  MySelect(document, parent, path.positions[depth]);
  if (found === null) Q3ObjectHierarchy_GetStringFromType(Q3Object_GetLeafType(object.value), name);
  return found ?? name.value;
}

/** Highlights the part at a point of the window, and gives its name, or `null` if there is none. */
export function MyClick(document: DocumentRecord, point: TQ3Point2D): string | null {
  const numHits = ref(0);
  const path = {} as TQ3HitPath;
  let name: string | null = null;
  const pick = Q3WindowPointPick_New({
    data: { sort: kQ3PickSortNearToFar, mask: kQ3PickDetailMaskPath, numHitsToReturn: 1 },
    point,
    vertexTolerance: 3,
    edgeTolerance: 3,
  });

  MyDeselect(document);
  if (Q3View_StartPicking(document.view, pick) === kQ3Success) {
    do {
      MySubmitScene(document);
    } while (Q3View_EndPicking(document.view) === kQ3ViewStatusRetraverse);
  }
  Q3Pick_GetNumHits(pick, numHits);
  if (numHits.value > 0) {
    Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskPath, path);
    name = MySelectOnPath(document, path);
    Q3HitPath_EmptyData(path);
  }
  Q3Object_Dispose(pick);
  return name;
}

/** Disposes of everything and stops the library, which posts an error if any object remains. */
export function MyQuit(document: DocumentRecord): void {
  MyDeselect(document);
  Q3Object_Dispose(document.model);
  Q3Object_Dispose(document.look);
  Q3Object_Dispose(document.view);
  Q3Exit();
}

/** The text of the latest error since the last time that this was asked, or `''`. */
export function MyTakeError(): string {
  return Q3Error_Get(null) === kQ3ErrorNone ? '' : Q3Error_GetMessage();
}
