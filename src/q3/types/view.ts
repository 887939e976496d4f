/** The data of cameras, draw contexts and picks. */
import type { TQ3Bitmap, TQ3Pixmap } from './data.js';
import type { TQ3GroupObject, TQ3GroupPosition, TQ3Object, TQ3ShapePartObject } from './handles.js';
import type { TQ3Area, TQ3ColorARGB, TQ3Matrix4x4, TQ3Point2D, TQ3Point3D, TQ3Ray3D, TQ3Vector3D } from './math.js';
import type {
  TQ3Boolean,
  TQ3DrawContextClearImageMethod,
  TQ3PickDetail,
  TQ3PickParts,
  TQ3PickSort,
} from './scalars.js';

/** Where a camera is and what it looks at. */
export interface TQ3CameraPlacement {
  cameraLocation: TQ3Point3D;
  pointOfInterest: TQ3Point3D;
  upVector: TQ3Vector3D;
}

/** The nearest and farthest distances that are drawn. */
export interface TQ3CameraRange {
  hither: number;
  yon: number;
}

/** The part of a camera's image that fills the pane; the whole is (−1, 1), 2 by 2. */
export interface TQ3CameraViewPort {
  origin: TQ3Point2D;
  width: number;
  height: number;
}

/** The fields that all cameras share. */
export interface TQ3CameraData {
  placement: TQ3CameraPlacement;
  range: TQ3CameraRange;
  viewPort: TQ3CameraViewPort;
}

/** A camera without perspective, and the edges of its image in view space. */
export interface TQ3OrthographicCameraData {
  cameraData: TQ3CameraData;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A perspective camera, and the rectangle that it sees at the distance `viewPlane`. */
export interface TQ3ViewPlaneCameraData {
  cameraData: TQ3CameraData;
  viewPlane: number;
  halfWidthAtViewPlane: number;
  halfHeightAtViewPlane: number;
  centerXOnViewPlane: number;
  centerYOnViewPlane: number;
}

/** A perspective camera, and its full angle across the shorter side. */
export interface TQ3ViewAngleAspectCameraData {
  cameraData: TQ3CameraData;
  fov: number;
  aspectRatioXToY: number;
}

/** The fields that all draw contexts share. `pane` and `mask` are needed only while their states are on. */
export interface TQ3DrawContextData {
  clearImageMethod: TQ3DrawContextClearImageMethod;
  clearImageColor: TQ3ColorARGB;
  pane?: TQ3Area;
  paneState: TQ3Boolean;
  mask?: TQ3Bitmap;
  maskState: TQ3Boolean;
  doubleBufferState: TQ3Boolean;
}

/** A draw context that renders into memory. */
export interface TQ3PixmapDrawContextData {
  drawContextData: TQ3DrawContextData;
  pixmap: TQ3Pixmap;
}

/** How hits are sorted, which details they carry, and how many are kept. */
export interface TQ3PickData {
  sort: TQ3PickSort;
  mask: TQ3PickDetail;
  numHitsToReturn: number;
}

/** A pick at a pixel, with tolerances in pixels. */
export interface TQ3WindowPointPickData {
  data: TQ3PickData;
  point: TQ3Point2D;
  vertexTolerance: number;
  edgeTolerance: number;
}

/** A pick of all that shows in a rectangle. */
export interface TQ3WindowRectPickData {
  data: TQ3PickData;
  rect: TQ3Area;
}

/** A pick along a ray, with tolerances in world units. */
export interface TQ3WorldRayPickData {
  data: TQ3PickData;
  ray: TQ3Ray3D;
  vertexTolerance: number;
  edgeTolerance: number;
}

/** The outermost group, and a position for each level down to the object that was hit. */
export interface TQ3HitPath {
  rootGroup: TQ3GroupObject;
  depth: number;
  positions: TQ3GroupPosition[];
}

/** All the details of a hit, as version 1.0 gave them. Those that are not in `validMask` are zero or `null`. */
export interface TQ3HitData {
  part: TQ3PickParts;
  validMask: TQ3PickDetail;
  pickID: number;
  path: TQ3HitPath;
  object: TQ3Object;
  localToWorldMatrix: TQ3Matrix4x4;
  xyzPoint: TQ3Point3D;
  distance: number;
  normal: TQ3Vector3D;
  shapePart: TQ3ShapePartObject;
}

/** A draw context that renders to a canvas, in place of the Mac and Windows ones. */
export interface TQ3CanvasDrawContextData {
  drawContextData: TQ3DrawContextData;
  canvas: HTMLCanvasElement | OffscreenCanvas;
}
