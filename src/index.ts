/**
 * The scene objects, the view, and the draw contexts that it renders to.
 *
 * @module qd3d
 */
export { QD3DError, type ErrorCode } from './math/errors.js';
export type * from './math/types.js';
export { setWarningHandler, type Warning, type WarningCode, type WarningHandler } from './math/warnings.js';
export { Curve } from './nurbs/curve.js';
export { Surface } from './nurbs/surface.js';

export { AttributeSet, type Attributes, type AttributesInput, type AttributeType } from './scene/attributes.js';
export * from './scene/cameras.js';
export { DataObject } from './scene/data-object.js';
export {
  DisplayGroup,
  IOProxyDisplayGroup,
  OrderedDisplayGroup,
  type DisplayGroupState,
} from './scene/display-group.js';
export * from './scene/geometry/index.js';
export * from './scene/geometry/mesh/index.js';
export { Group, type GroupPosition } from './scene/group.js';
export {
  AmbientLight,
  DirectionalLight,
  Light,
  PointLight,
  SpotLight,
  type AnyLight,
  type Attenuation,
  type DirectionalLightData,
  type FallOff,
  type LightData,
  type PointLightData,
  type SpotLightData,
} from './scene/lights.js';
export { CString, InfoGroup, LightGroup } from './scene/list-groups.js';
export { SharedObject, type Role } from './scene/object.js';
export { Pop, Push, ResetTransform } from './scene/operators.js';
export type { Bitmap, BitmapData, Endian, PixelType, Pixmap, PixmapData } from './scene/pixmap.js';
export type { SubmitTarget } from './scene/receiver.js';
export type {
  AntiAlias,
  Backfacing,
  Fill,
  Fog,
  Illumination,
  Interpolation,
  Orientation,
  PickParts,
  Styles,
  Subdivision,
  SubdivisionMethod,
} from './scene/settings.js';
export {
  IlluminationShader,
  LambertIllumination,
  NullIllumination,
  PhongIllumination,
  TextureShader,
  type TextureShaderData,
  type UVBoundary,
} from './scene/shaders.js';
export { Style } from './scene/style.js';
export * from './scene/styles.js';
export { SubdivisionStyle, type SubdivisionData } from './scene/subdivision-style.js';
export {
  MipmapTexture,
  PixmapTexture,
  Texture,
  type AnyTexture,
  type Mipmap,
  type MipmapData,
} from './scene/texture.js';
export type { Axis, RotateAboutAxisData, RotateAboutPointData, RotateData } from './scene/transform-kinds.js';
export * from './scene/transforms.js';

export * from './view/bounds/index.js';
export { DetailController, type DetailTarget } from './view/detail-controller.js';
export { DrawContext, type DrawContextOptions } from './view/draw-context.js';
export type { LoopKind, ViewStatus } from './view/pass.js';
export * from './view/pick/index.js';
export type { FrameStatistics } from './view/render/rendering.js';
export { View } from './view/view.js';
export type { Content, RendererType, ViewOptions, ViewStatistics } from './view/view-options.js';
export { ViewSetUp } from './view/view-set-up.js';
export type { ViewState } from './view/view-state.js';

export * from './render/index.js';
