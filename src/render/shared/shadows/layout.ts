/** Chooses the shadow maps of a frame, and packs them into one atlas. Both renderers draw and sample these maps. */
import type { Matrix4 } from '../../../base/types.js';
import { warn } from '../../../base/warnings.js';
import { combinePlanes } from '../../../math/plane.js';
import type { TextureBinding } from '../../../scene/shading/shaders.js';
import type { Batch, DrawList } from '../../../view/draw-list.js';
import type { Draw } from '../draw-mesh.js';
import type { Rectangle } from '../frame-plan.js';
import { cascadesOf, fitRegions, type ShadowRegion } from './fit.js';
import { isSceneSurface, surfaceBounds } from './receivers.js';

/** The most maps in a frame. Each draws all the casters once more, and takes uniforms that WebGL has few of. */
const MAX_SHADOW_MAPS = 24;

/** The most cascades of the view frustum. More keep the shadows of a deep scene sharp, but take more maps. */
const MAX_CASCADES = 4;

/** The longest sides of a map and of the atlas, in texels. Longer ones suit larger pictures, but take more memory. */
const MAX_MAP_SIDE = 2048;
const MAX_ATLAS_SIDE = 4096;

/** A map extends this many texels beyond its region: four for the filter and its offset, and one for rounding. */
export const FILTER_MARGIN = 5;

/**
 * A receiver is moved this many texels along its normal. Where that normal differs from the triangle's, it is moved
 * farther by the factor times the sine of their angle, up to the limit, so that a curved surface shows no facets at its
 * terminator. More of any of these offsets displaces shadows, and less lets surfaces shadow themselves.
 */
export const NORMAL_OFFSET = 0.4;
export const FACET_OFFSET_FACTOR = 12;
export const MAX_NORMAL_OFFSET = 1.5;
/** It is moved this many texels toward the light, which hides rounding. */
export const LIGHT_OFFSET = 0.25;
/** It is also moved toward the light by this fraction of the change in its depth over a texel, for snapped vertices. */
export const SLOPE_OFFSET = 0.125;
/** That change is limited to this many texels. More suits grazing light better, but lets it leak under thin casters. */
export const MAX_RECEIVER_SLOPE = 32;
/**
 * A texel that is nearer to the light by less than this many times its distance from the sample does not block it. More
 * keeps a lit concave corner free of a dark line at more angles, but lets more light under the foot of a thin wall.
 */
export const CORNER_SLOPE = 2;
/** The error of a stored depth, which has 24 bits and comes from single-precision arithmetic. */
export const DEPTH_EPSILON = 5e-7;

/** One map of a light. */
export interface ShadowMap extends Rectangle {
  /** The index of the light in the draw list. */
  readonly light: number;
  /**
   * Takes a point in view space to (x·w, y·w, depth, w), with x and y in texels of the atlas. The depth is linear, from
   * 0 at the near plane to 1 at the far plane.
   */
  readonly matrix: Matrix4;
  /** The value of w at the far plane, which is 1 for a directional light. */
  readonly farW: number;
}

export interface ShadowLayout {
  /** A point takes the first of its light's maps that contains it. */
  readonly maps: readonly ShadowMap[];
  /** The size of the atlas, in texels. */
  readonly width: number;
  readonly height: number;
}

export const isCaster = (batch: Batch): boolean => isSceneSurface(batch) && batch.material.castShadows;

export const isReceiver = (batch: Batch): boolean =>
  isSceneSurface(batch) && batch.material.receiveShadows && batch.material.illumination !== 'null';

/** Returns the texture that masks a caster, or `null` if it has none or that is opaque. */
export function alphaTextureOf({ batch: { material }, mesh }: Draw): TextureBinding | null {
  return mesh.uvs && material.texture?.images.levels[0].alpha !== 'opaque' ? material.texture : null;
}

type LightRegion = ShadowRegion & { readonly light: number };

/** Returns the maps that a draw list needs, within the limits of a device, or `null` if it needs none. */
export function layOutShadows(list: DrawList, maxMaps = Infinity, maxSide = Infinity): ShadowLayout | null {
  if (!list.lights.some(({ castsShadows }) => castsShadows)) return null;
  const batches = [...list.opaque, ...list.translucent];
  if (!batches.some(isCaster) || !batches.some(isReceiver)) return null;
  const regions = chooseRegions(list, Math.min(maxMaps, MAX_SHADOW_MAPS));
  if (regions.length === 0) return null;
  const atlasSide = Math.min(maxSide, MAX_ATLAS_SIDE);
  for (let mapSide = Math.min(atlasSide, MAX_MAP_SIDE); ; mapSide = Math.floor(mapSide / Math.SQRT2)) {
    const layout = pack(regions, mapSide, atlasSide);
    if (layout.height <= atlasSide) return layout;
  }
}

/** Uses fewer cascades until the maps are few enough. If that does not do, the last lights lose their shadows. */
function chooseRegions(list: DrawList, maxMaps: number): LightRegion[] {
  const bounds = surfaceBounds(list);
  let regions: LightRegion[] = [];
  for (let cascadeCount = MAX_CASCADES; cascadeCount > 0; cascadeCount >>= 1) {
    const cascades = cascadesOf(list, bounds, cascadeCount);
    regions = list.lights.flatMap((each, light) =>
      each.castsShadows ? fitRegions(list, bounds, each, cascades).map((region) => ({ ...region, light })) : [],
    );
    if (regions.length <= maxMaps) return regions;
  }
  const problem = `the lights need ${regions.length} shadow maps, and the limit is ${maxMaps}`;
  warn('too-many-lights', 'View', `${problem}; the last ones cast no shadows`);
  return regions.filter(({ light }) => light < regions[maxMaps].light);
}

/** Places the maps in rows, from left to right. */
function pack(regions: readonly LightRegion[], mapSide: number, atlasSide: number): ShadowLayout {
  const atlas = { width: 0, height: 0 };
  let x = 0;
  let y = 0;
  const maps = regions.map(({ light, frustum: { right, up, forward, w, tangent }, min, max, texelSize }): ShadowMap => {
    const longest = Math.max(max.x - min.x, max.y - min.y);
    const texelsPerUnit = Math.min(1 / texelSize, (mapSide - 2 * FILTER_MARGIN - 1) / longest);
    const sideOf = (range: number): number => Math.ceil(texelsPerUnit * range) + 2 * FILTER_MARGIN;
    const [width, height] = [sideOf(max.x - min.x), sideOf(max.y - min.y)];
    if (x + width > atlasSide) [x, y] = [0, atlas.height];
    const rows = [
      combinePlanes(texelsPerUnit, right, x + FILTER_MARGIN - texelsPerUnit * min.x, w),
      combinePlanes(texelsPerUnit, up, y + FILTER_MARGIN - texelsPerUnit * min.y, w),
      combinePlanes(1 / (max.z - min.z), { ...forward, w: forward.w - min.z }, 0, w),
      w,
    ];
    const matrix = Float64Array.from(
      (['x', 'y', 'z', 'w'] as const).flatMap((column) => rows.map((row) => row[column])),
    );
    const map = { light, x, y, width, height, matrix, farW: tangent < Infinity ? max.z : 1 };
    x += width;
    atlas.width = Math.max(atlas.width, x);
    atlas.height = Math.max(atlas.height, y + height);
    return map;
  });
  return { maps, ...atlas };
}
