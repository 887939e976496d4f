/**
 * The scene objects, the view, and the draw contexts that it renders to.
 *
 * @module qd3d
 */
export { QD3DError, type ErrorCode } from './base/errors.js';
export type * from './base/types.js';
export { setWarningHandler, type Warning, type WarningCode, type WarningHandler } from './base/warnings.js';
export { Curve } from './nurbs/curve.js';
export { Surface } from './nurbs/surface.js';
export type { AdaptiveDetail, ConstantDetail, Detail } from './tessellate/detail.js';

export { AttributeSet, type Attributes, type AttributesInput, type AttributeType } from './scene/shading/attributes.js';
export * from './scene/cameras.js';
export { DataObject } from './scene/data-object.js';
export {
  DisplayGroup,
  IOProxyDisplayGroup,
  OrderedDisplayGroup,
  type DisplayGroupState,
} from './scene/groups/display-group.js';
export * from './scene/geometry/index.js';
export * from './scene/geometry/mesh/index.js';
export { Group, type GroupPosition } from './scene/groups/group.js';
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
} from './scene/shading/lights.js';
export { CString, InfoGroup, LightGroup } from './scene/groups/list-groups.js';
export { SharedObject, type Role } from './scene/object.js';
export { Pop, Push, ResetTransform } from './scene/transforms/operators.js';
export type { Bitmap, BitmapData, Endian, PixelType, Pixmap, PixmapData } from './scene/images/pixmap.js';
export type { SubmitTarget } from './scene/visitor.js';
export type {
  AntiAlias,
  Backfacing,
  Depth,
  Fill,
  Fog,
  Illumination,
  Interpolation,
  Orientation,
  PickParts,
  Styles,
  Subdivision,
  SubdivisionMethod,
} from './scene/styles/settings.js';
export {
  IlluminationShader,
  LambertIllumination,
  NullIllumination,
  PhongIllumination,
  TextureShader,
  type TextureShaderData,
  type UVBoundary,
} from './scene/shading/shaders.js';
export { DepthStyle } from './scene/styles/depth-style.js';
export { Style } from './scene/styles/style.js';
export * from './scene/styles/styles.js';
export { SubdivisionStyle, type SubdivisionData } from './scene/styles/subdivision-style.js';
export {
  MipmapTexture,
  PixmapTexture,
  Texture,
  type AnyTexture,
  type Mipmap,
  type MipmapData,
} from './scene/images/texture.js';
export type { Axis, RotateAboutAxisData, RotateAboutPointData, RotateData } from './scene/transforms/kinds.js';
export * from './scene/transforms/transforms.js';

export * from './view/passes/bounds/index.js';
export { DetailController, type DetailTarget } from './view/lod/detail-controller.js';
export { DrawContext, type DrawContextOptions } from './view/draw-context.js';
export type { LoopKind, ViewStatus } from './view/passes/pass.js';
export * from './view/passes/pick/index.js';
export type { FrameStatistics } from './view/passes/draw/draw-pass.js';
export { View } from './view/view.js';
export type { Content, RendererType, ViewOptions, ViewStatistics } from './view/view-options.js';
export { ViewSetUp } from './view/view-set-up.js';
export type { ViewState } from './view/traversal/view-state.js';

export * from './render/index.js';

export * from './helpers/index.js';
