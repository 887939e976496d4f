/** What a view hands to a renderer. Every renderer gets the same list, and knows nothing of the scene. */
import type { Area, ColorRGB, Matrix4, Point3D, Vector3D } from '../base/types.js';
import type { Primitive } from '../scene/geometry/primitive.js';
import type { Backfacing, Fog, Illumination, Interpolation } from '../scene/styles/settings.js';
import type { TextureBinding } from '../scene/shading/shaders.js';

/** The most lights, ambient ones aside, that shine in one frame. */
export const MAX_LIGHTS = 16;

/** The numbers for each instance: three rows (x, y, z, translation) of its model-view matrix, then r, g, b, opacity. */
export const INSTANCE_SIZE = 16;

/** How the instances of a batch are shaded. It never changes. Lines, points and markers are not lit. */
export interface Material {
  /** Materials with different ids may differ. */
  readonly id: number;
  readonly illumination: Illumination;
  readonly interpolation: Interpolation;
  readonly backfacing: Backfacing;
  readonly ambientCoefficient: number;
  readonly specularColor: ColorRGB;
  readonly specularControl: number;
  /** For triangles that have `uvs`. */
  readonly texture: TextureBinding | null;
  /** Whether the red, green and blue of a primitive's `colors` count. Their opacities always do. */
  readonly vertexColors: boolean;
  readonly fog: Fog | null;
  /** In window pixels. */
  readonly lineWidth: number;
  readonly pointSize: number;
}

/** Instances of one primitive that can be drawn in one call. A batch lasts from frame to frame while it is in use. */
export interface Batch {
  readonly primitive: Primitive;
  readonly material: Material;
  /** Whether front faces are wound clockwise in view space, as a mirror or an orientation style makes them. */
  readonly isClockwise: boolean;
  /** 1 or −1. A normal in view space is this times the cofactor matrix of the instance times the primitive's normal. */
  readonly normalSign: number;
  readonly count: number;
  /** {@link INSTANCE_SIZE} numbers for each. The matrices act on positions less `primitive.origin`. */
  readonly instances: Float32Array;
  /** While it stays the same, so do the instances. No two batches share a revision. */
  readonly revision: number;
}

/** A directional, point or spot light, in view space. */
export interface DrawLight {
  /** Colour times brightness. */
  readonly color: ColorRGB;
  /** `null` for a directional light. */
  readonly location: Point3D | null;
  /** The unit direction in which the light travels; unused by a point light. */
  readonly direction: Vector3D;
  /** The strength is divided by the distance to this power: 0, 1 or 2. */
  readonly attenuation: number;
  /** `fallOff` is an index into `FALL_OFFS`. */
  readonly cone: { readonly hotAngle: number; readonly outerAngle: number; readonly fallOff: number } | null;
}

/** The size of a draw context in window pixels, which on a canvas are CSS pixels. */
export interface WindowSize {
  readonly width: number;
  readonly height: number;
  /** Device pixels for each window pixel. */
  readonly pixelRatio: number;
}

/** One pass over a frame. It and its batches stay as they are until the view starts its next rendering pass. */
export interface DrawList {
  /** 0 for the first pass of a frame. */
  readonly pass: number;
  readonly window: WindowSize;
  /** Where the frustum lands, in window pixels with y down. It may stick out of the window. */
  readonly pane: Area;
  /** To frustum space, where x and y run from −1 to 1, y up, and z from 0 at hither to −1 at yon. It may mirror. */
  readonly viewToFrustum: Matrix4;
  /** The sum of the ambient lights. */
  readonly ambient: ColorRGB;
  readonly lights: readonly DrawLight[];
  /** The quality of the anti-aliasing that some style asked for, from 0 to 1, or `null`. */
  readonly antiAlias: number | null;
  /** In drawing order: triangles, lines, points and markers. Textures may have cut-outs. */
  readonly opaque: readonly Batch[];
  /** To be blended over the opaque ones, far to near; they are not yet sorted. */
  readonly translucent: readonly Batch[];
}
