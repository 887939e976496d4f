import {
  kQ3AttributeTypeDiffuseColor,
  kQ3ClearMethodWithColor,
  kQ3EndianBig,
  kQ3PickDetailMaskXYZ,
  kQ3PickSortNearToFar,
  kQ3PixelTypeRGB32,
  kQ3RendererTypeInteractive,
  kQ3ReturnAllHits,
  kQ3ViewStatusRetraverse,
  Q3AttributeSet_Add,
  Q3AttributeSet_New,
  Q3Box_New,
  Q3Exit,
  Q3Geometry_Submit,
  Q3Initialize,
  Q3Object_Dispose,
  Q3Pick_GetNumHits,
  Q3Pick_GetPickDetailData,
  Q3PixmapDrawContext_New,
  Q3View_EndPicking,
  Q3View_EndRendering,
  Q3View_New,
  Q3View_SetCamera,
  Q3View_SetDrawContext,
  Q3View_SetRendererByType,
  Q3View_StartPicking,
  Q3View_StartRendering,
  Q3ViewAngleAspectCamera_New,
  Q3WindowPointPick_New,
  ref,
  type TQ3BoxData,
  type TQ3PixmapDrawContextData,
  type TQ3Point3D,
  type TQ3ViewAngleAspectCameraData,
  type TQ3WindowPointPickData,
} from 'qd3d/q3';

const image = new Uint8Array(64 * 64 * 4);

const contextData: TQ3PixmapDrawContextData = {
  drawContextData: {
    clearImageMethod: kQ3ClearMethodWithColor,
    clearImageColor: { a: 1, r: 1, g: 1, b: 1 },
    paneState: 0,
    maskState: 0,
    doubleBufferState: 0,
  },
  pixmap: {
    image,
    width: 64,
    height: 64,
    rowBytes: 256,
    pixelSize: 32,
    pixelType: kQ3PixelTypeRGB32,
    bitOrder: kQ3EndianBig,
    byteOrder: kQ3EndianBig,
  },
};
const cameraData: TQ3ViewAngleAspectCameraData = {
  cameraData: {
    placement: {
      cameraLocation: { x: 2, y: 2, z: 4 },
      pointOfInterest: { x: 0.5, y: 0.5, z: 0.5 },
      upVector: { x: 0, y: 1, z: 0 },
    },
    range: { hither: 1, yon: 10 },
    viewPort: { origin: { x: -1, y: 1 }, width: 2, height: 2 },
  },
  fov: 0.6,
  aspectRatioXToY: 1,
};
const pickData: TQ3WindowPointPickData = {
  data: { sort: kQ3PickSortNearToFar, mask: kQ3PickDetailMaskXYZ, numHitsToReturn: kQ3ReturnAllHits },
  point: { x: 32, y: 32 },
  vertexTolerance: 0,
  edgeTolerance: 0,
};
const boxData: TQ3BoxData = {
  origin: { x: 0, y: 0, z: 0 },
  orientation: { x: 0, y: 1, z: 0 },
  majorAxis: { x: 0, y: 0, z: 1 },
  minorAxis: { x: 1, y: 0, z: 0 },
  faceAttributeSet: null,
  boxAttributeSet: null,
};
const red = { r: 1, g: 0, b: 0 };
const numHits = ref(0);
const where = {} as TQ3Point3D;

Q3Initialize();
const view = Q3View_New();
const context = Q3PixmapDrawContext_New(contextData);
const camera = Q3ViewAngleAspectCamera_New(cameraData);
Q3View_SetDrawContext(view, context);
Q3View_SetCamera(view, camera);
Q3View_SetRendererByType(view, kQ3RendererTypeInteractive);
Q3Object_Dispose(context);
Q3Object_Dispose(camera);

boxData.boxAttributeSet = Q3AttributeSet_New();
Q3AttributeSet_Add(boxData.boxAttributeSet, kQ3AttributeTypeDiffuseColor, red);
const box = Q3Box_New(boxData);
Q3Object_Dispose(boxData.boxAttributeSet);

Q3View_StartRendering(view);
do {
  Q3Geometry_Submit(box, view);
} while (Q3View_EndRendering(view) === kQ3ViewStatusRetraverse);

const pick = Q3WindowPointPick_New(pickData);
Q3View_StartPicking(view, pick);
do {
  Q3Geometry_Submit(box, view);
} while (Q3View_EndPicking(view) === kQ3ViewStatusRetraverse);
Q3Pick_GetNumHits(pick, numHits);
Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskXYZ, where);
console.log(`${numHits.value} hit, at z = ${where.z}`);

Q3Object_Dispose(pick);
Q3Object_Dispose(box);
Q3Object_Dispose(view);
Q3Exit();
