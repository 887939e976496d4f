/** The draw list is the input of a renderer. Every renderer receives the same list, and never sees the scene. */
import type { Area, BoundingBox, ColorRGB, Matrix4, Point3D, Vector3D } from '../base/types.js';
import type { Primitive } from '../scene/geometry/primitive.js';
import type { Backfacing, Depth, Fog, Illumination, Interpolation } from '../scene/styles/settings.js';
import type { TextureBinding } from '../scene/shading/shaders.js';

/** The maximum number of directional, point and spot lights in one frame. */
export const MAX_LIGHTS = 16;

/**
 * The number of floats in one instance: three rows (x, y, z, translation) of its model matrix, followed by red, green,
 * blue and opacity. The matrix leads to world space relative to `DrawList.origin`, so it does not depend on the camera.
 * A renderer adds twice an instance's coplanar layer to its opacity, since WebGL has no attribute to spare.
 */
export const INSTANCE_SIZE = 16;

/** An instance with the identity matrix, in opaque white. */
export const IDENTITY_INSTANCE = /* @__PURE__ */ Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1);

/** The immutable shading parameters of a batch. Lines, points and markers are not lit. */
export interface Material {
  /** A unique id. Two materials with different ids may still have equal values. */
  readonly id: number;
  readonly illumination: Illumination;
  readonly interpolation: Interpolation;
  readonly backfacing: Backfacing;
  readonly ambientCoefficient: number;
  readonly specularColor: ColorRGB;
  readonly specularControl: number;
  /** The texture, which applies only to triangles that have `uvs`. */
  readonly texture: TextureBinding | null;
  /** Whether the red, green and blue of a primitive's `colors` are used. Their opacities are always used. */
  readonly vertexColors: boolean;
  readonly fog: Fog | null;
  readonly depth: Depth;
  readonly castShadows: boolean;
  readonly receiveShadows: boolean;
  /** Whether a surface shows only the shadows that fall on it, as black of its own opacity. */
  readonly isShadowCatcher: boolean;
  /** The width of lines, in window pixels. */
  readonly lineWidth: number;
  /** The size of points, in window pixels. */
  readonly pointSize: number;
}

/** Instances of one primitive that can be drawn in one call. The object is reused in each frame that needs it. */
export interface Batch {
  readonly primitive: Primitive;
  readonly material: Material;
  /** Whether front faces are wound clockwise in view space, because of a mirror transform or an orientation style. */
  readonly isClockwise: boolean;
  /** The sign, 1 or −1, in: world-space normal = sign × cofactor matrix of the instance × normal of the primitive. */
  readonly normalSign: number;
  /** The number of instances. */
  readonly count: number;
  /** {@link INSTANCE_SIZE} floats for each instance. The matrices apply to positions relative to `primitive.origin`. */
  readonly instances: Float32Array;
  /** A number that changes whenever the instances do. No two batches of meshes have the same revision. */
  readonly revision: number;
  /**
   * The rank of each instance in the order of submission, over all the batches of the pass. The ranks ascend. If any
   * rank changes, so does the revision of some batch. A batch of streamed or merged shapes has none.
   */
  readonly orders?: Uint32Array;
  /** If this is given, only the instances from `start` up to `end` differ from those of the revision `since`. */
  readonly changed?: { readonly since: number; readonly start: number; readonly end: number };
  /** If this is given, the batch's one instance consists of these shapes, and `primitive` has only a topology. */
  readonly nets?: NetBatch;
}

/**
 * Streamed curves or surfaces of the same orders, as control points. Surfaces are drawn as the cells of their grids, or
 * under the topology `lines` as the edges of those cells' triangles.
 */
export interface NetBatch {
  /** All the streamed shapes of the pass, in the layout that `stream/net-data.ts` describes, and for shadows their box. */
  readonly data: { readonly array: Float32Array; readonly length: number; readonly bounds: BoundingBox };
  readonly uOrder: number;
  /** It is 1 for curves. */
  readonly vOrder: number;
  /** The number of shapes, and the offset in `data` of the list of their offsets. */
  readonly count: number;
  readonly listOffset: number;
  /** The most cells or segments in any one of the shapes. */
  readonly maxElements: number;
}

/**
 * The flat triangles of shapes that share one instance, because they are streamed or merged. Such shapes have no ranks
 * in their batch, so a renderer orders them among coplanar faces through this. The object is reused from pass to pass.
 */
export interface MergedFaces {
  readonly material: Material;
  readonly isClockwise: boolean;
  /** The number of triangles. */
  readonly count: number;
  /** A number that changes whenever the triangles or their ranks do. */
  readonly revision: number;
  /** Returns the triangles, which it may have to make first. */
  mesh(): FaceMesh;
  /** Puts a triangle's shape in a coplanar layer for this pass, by adding twice the layer to the shape's opacity. */
  setLayer(triangle: number, layer: number): void;
}

/** Triangles in world space, relative to `DrawList.origin`. The lists are laid out as in a primitive. */
export interface FaceMesh {
  readonly positions: ArrayLike<number>;
  readonly colors: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
  /** For each triangle, the rank of its shape in the order of submission. */
  readonly orders: Uint32Array;
}

/** A directional, point or spot light, in view space. */
export interface DrawLight {
  /** The colour, multiplied by the brightness. */
  readonly color: ColorRGB;
  /** The position of the light, or `null` for a directional light. */
  readonly location: Point3D | null;
  /** The unit direction in which the light travels. A point light does not use it. */
  readonly direction: Vector3D;
  /** The intensity is divided by the distance raised to this power: 0, 1 or 2. */
  readonly attenuation: number;
  /** Whether its shadows are to be drawn. The batches then include the casters that are out of sight. */
  readonly castsShadows: boolean;
  /** The cone of a spot light, with angles in radians from its axis. `fallOff` is an index into `FALL_OFFS`. */
  readonly cone: { readonly hotAngle: number; readonly outerAngle: number; readonly fallOff: number } | null;
}

/** The size of a draw context in window pixels, which on a canvas are CSS pixels. */
export interface WindowSize {
  readonly width: number;
  readonly height: number;
  /** The number of device pixels per window pixel. */
  readonly pixelRatio: number;
}

/** Everything that one pass draws. The list and its batches are valid until the view starts its next draw pass. */
export interface DrawList {
  /** The index of the pass within its frame, from 0. */
  readonly pass: number;
  readonly window: WindowSize;
  /** The viewport, in window pixels with y down. It may extend beyond the window. */
  readonly pane: Area;
  /** A world point near the camera, which instances are relative to. It changes only when the camera travels far. */
  readonly origin: Point3D;
  /** The rigid transform from world space, relative to `origin`, to view space. */
  readonly worldToView: Matrix4;
  /** The camera's clipping range. */
  readonly range: { readonly hither: number; readonly yon: number };
  /**
   * Conservative bounds of the instances' distances in front of the camera, not clamped to the camera's range. If
   * nothing is in sight, `near` is greater than `far`.
   */
  readonly depthRange: { readonly near: number; readonly far: number };
  /**
   * The projection matrix, which may mirror. In frustum space x and y run from −1 to 1 with y up, and z runs from 0 at
   * hither to −1 at yon.
   */
  readonly viewToFrustum: Matrix4;
  /** The sum of the ambient lights. */
  readonly ambient: ColorRGB;
  readonly lights: readonly DrawLight[];
  /** The highest anti-aliasing quality that a style requested, from 0 to 1, or `null` if none did. */
  readonly antiAlias: number | null;
  /** The opaque batches in drawing order: triangles, lines, points, markers. Their textures may have cut-outs. */
  readonly opaque: readonly Batch[];
  /** The batches to blend over the opaque ones. The renderer must order them by depth at each pixel. */
  readonly translucent: readonly Batch[];
  readonly mergedFaces: readonly MergedFaces[];
}
