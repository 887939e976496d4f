/**
 * The public form of the draw list, which a user's renderer receives. It is kept apart from `view/draw-list.ts`, so that
 * the list can change with the library's own renderers.
 */
import type { Area, ColorRGB, FloatArray, Matrix4, Point3D, Vector3D } from '../../base/types.js';
import type { FallOff } from '../../scene/shading/lights.js';
import type { Backfacing, Illumination, Interpolation } from '../../scene/styles/settings.js';

/**
 * Indexed triangles, segments or points. For as long as the same object comes back in later frames its contents are the
 * same, so it can be the key of a cache. Do not modify its arrays, or read them after `draw` has returned.
 *
 * @category Extending
 */
export interface FrameMesh {
  /** What the indices describe. Only triangles are lit. */
  readonly topology: 'triangles' | 'lines' | 'points';
  /** The vertex positions as xyz triples, in local coordinates. */
  readonly positions: FloatArray;
  /** The vertex indices: three for each triangle, two for each segment, or one for each point. */
  readonly indices: Uint32Array;
  /** The unit vertex normals as xyz triples. Triangles always have them. */
  readonly normals: Float32Array | null;
  /**
   * The red, green, blue and opacity of each vertex, or `null`. A negative red stands for the instance's colour, and a
   * negative opacity for the instance's opacity.
   */
  readonly colors: Float32Array | null;
}

/**
 * The shading parameters of an instance, from the styles, shaders and attributes that applied to it.
 *
 * @category Extending
 */
export interface FrameMaterial {
  /** The illumination model. */
  readonly illumination: Illumination;
  /** Whether lighting is computed for each face, each vertex or each pixel. */
  readonly interpolation: Interpolation;
  /** What to do with the triangles that face away from the camera. The view has not removed them. */
  readonly backfacing: Backfacing;
  /** The fraction of the ambient light that is reflected. */
  readonly ambientCoefficient: number;
  /** The colour of highlights. */
  readonly specularColor: ColorRGB;
  /** The exponent of Phong's highlight. */
  readonly specularControl: number;
  /** Whether the red, green and blue of the mesh's `colors` apply. Their opacities always do. */
  readonly vertexColors: boolean;
  /** The width of lines, in window pixels. */
  readonly lineWidth: number;
  /** The diameter of points, in window pixels. */
  readonly pointSize: number;
}

/**
 * One mesh with one transform. In view space the camera is at the origin and looks down the negative z axis.
 *
 * @category Extending
 */
export interface FrameInstance {
  /** The mesh, which other instances may share. */
  readonly mesh: FrameMesh;
  /** The shading parameters. */
  readonly material: FrameMaterial;
  /** The affine transform of the mesh's positions to view space. */
  readonly localToView: Matrix4;
  /** The transform of its normals to view space, after which they must be normalised. It has no translation. */
  readonly normalToView: Matrix4;
  /** Whether front faces are wound clockwise in view space, because of a mirror transform or an orientation style. */
  readonly isClockwise: boolean;
  /** The diffuse colour. */
  readonly color: ColorRGB;
  /** The opacity, from 0 to 1. */
  readonly opacity: number;
}

/**
 * A directional, point or spot light, in view space.
 *
 * @category Extending
 */
export interface FrameLight {
  /** The colour, multiplied by the brightness. */
  readonly color: ColorRGB;
  /** The position of the light, or `null` for a directional light. */
  readonly location: Point3D | null;
  /** The unit direction in which the light travels. It does not apply to a point light. */
  readonly direction: Vector3D;
  /** The intensity is divided by the distance raised to this power: 0, 1 or 2. */
  readonly attenuation: number;
  /** The cone of a spot light, with angles in radians from its axis, or `null` for another light. */
  readonly cone: {
    /** The half-angle within which the light has full intensity. */
    readonly hotAngle: number;
    /** The half-angle beyond which there is no light. */
    readonly outerAngle: number;
    /** How the light fades between the two. */
    readonly fallOff: FallOff;
  } | null;
}

/**
 * All that is to be drawn in one picture. The scene has been traversed, culled and tessellated, but not clipped.
 *
 * @category Extending
 */
export interface Frame {
  /** The area that the frustum maps to, in window pixels with y down. */
  readonly pane: Area;
  /**
   * The projection matrix. After the division by w, x and y run from −1 to 1 across the pane with y up, and z runs from
   * 0 at hither to −1 at yon.
   */
  readonly viewToFrustum: Matrix4;
  /** The sum of the ambient lights. */
  readonly ambient: ColorRGB;
  /** The other lights that are on. */
  readonly lights: readonly FrameLight[];
  /** What to draw, in no particular order. */
  readonly instances: readonly FrameInstance[];
}
