/** The tiles of a large shape's base mesh, and the refinements of each tile that the cache holds. */
import { boxCenter, boxDiagonal } from '../../math/box.js';
import type { BoundingBox, Point3D } from '../../base/types.js';
import { length, vector } from '../../math/vector.js';
import type { Tessellation } from '../../scene/geometry/geometry.js';
import { Primitive } from '../../scene/geometry/primitive.js';
import { MAX_DRAWN_ELEMENTS } from '../../tessellate/detail.js';
import { ElementLimitExceeded } from '../../tessellate/element-limit.js';
import { bisect, type RefinedMesh } from '../../tessellate/refine/bisect.js';
import type { ExactShape } from '../../tessellate/refine/exact-shape.js';
import { cutIntoTiles, type Tile, type TileMesh } from '../../tessellate/refine/tiles.js';
import { Extent } from '../extent.js';
import type { DetailField } from '../lod/detail-field.js';
import type { CachedMesh } from './cached-shape.js';

/**
 * The tiles of a shape within this many diagonals of its local origin use that origin. Patches then round a shared
 * vertex alike, even where single precision is a tenth of a pixel. More joins smaller patches, but rounds them more.
 */
const MAX_ORIGIN_DISTANCE = 32;

/**
 * A tile forgets its splits when it has this many edges for each element of its last refinement, which needs about three.
 * More evaluates fewer points again when the camera comes back, but takes more memory.
 */
const MAX_EDGES_PER_ELEMENT = 10;
/** It also forgets them if their arrays, which may have served a larger tile, have this many bytes for each element. */
const MAX_BYTES_PER_ELEMENT = 4096;
/** The exact shape is within this fraction of the longest edge of a tile's box. An arc of 90° needs 0.21. */
const MAX_BULGE = 0.25;

/** A refinement of a tile. */
interface TileTessellation extends Tessellation {
  /** The triangles that the field deferred, as a tile of their own. */
  readonly rest: CachedTile | null;
}

/** One tile of a base mesh, or what a refinement of one has deferred. */
export class CachedTile {
  /** The refinements that the cache holds, each with its field, or with `null` if the tile was out of sight. */
  readonly refinements = new Map<CachedMesh, DetailField | null>();
  /** A box that holds every refinement. */
  readonly extent: Extent;
  /** The tile's mesh with the splits of recent refinements, most of which the next one will need again. */
  splits: TileMesh | null = null;

  /** @param source - The primitive that the tile was cut from. */
  constructor(
    readonly tile: Tile,
    readonly source: Primitive,
    readonly exact: ExactShape,
    readonly origin: Point3D,
  ) {
    const extent = (this.extent = new Extent(tile.bounds));
    for (const half of ['halfX', 'halfY', 'halfZ'] as const) extent[half] += MAX_BULGE * tile.longestEdge;
  }

  /** Returns the refinement that a field would make, if the cache holds it. */
  find(field: DetailField): CachedMesh | undefined {
    const isAffected = this.isAffectedBy(field);
    for (const [mesh, other] of this.refinements) if (isAffected ? other?.agreesWith(field) : !other) return mesh;
    return undefined;
  }

  isAffectedBy(field: DetailField): boolean {
    return field.affects(this.extent, this.tile.longestEdge);
  }

  /**
   * Refines the tile, in steps. Too much detail gives a coarser mesh, never an error.
   *
   * @param keepsSplits - Whether the next refinement is likely to be much like this one.
   */
  *refine(field: DetailField, keepsSplits: boolean): Generator<void, TileTessellation> {
    for (let rule = field; ; rule = rule.coarser()) {
      const splits = this.splits ?? (yield* this.tile.prepare());
      // Another refinement may start before this one ends, and must not release the mesh under it.
      this.splits = null;
      try {
        const refined = yield* bisect(splits, rule, MAX_DRAWN_ELEMENTS);
        const { faces, rest } = refined;
        const { mesh } = splits;
        const isCompact =
          mesh.edgeCount < MAX_EDGES_PER_ELEMENT * faces.length &&
          mesh.byteLength < MAX_BYTES_PER_ELEMENT * faces.length;
        if (keepsSplits && isCompact) this.splits = splits;
        else mesh.release();
        return { primitives: [this.#primitiveOf(refined)], limited: rule !== field, rest: rest && this.#tileOf(rest) };
      } catch (error) {
        if (!(error instanceof ElementLimitExceeded)) throw error;
      }
    }
  }

  #tileOf(rest: TileMesh): CachedTile {
    function* prepare(): Generator<void, TileMesh> {
      yield;
      return rest;
    }
    return new CachedTile({ ...this.tile, prepare }, this.source, this.exact, this.origin);
  }

  #primitiveOf({ positions, normals, uvs, indices, faces }: RefinedMesh): Primitive {
    const { source, origin } = this;
    return new Primitive({
      topology: source.topology,
      attributes: source.attributes,
      normalsFollowWinding: source.normalsFollowWinding,
      origin,
      positions,
      indices,
      normals: source.normals && normals,
      uvs: source.uvs && uvs,
      faces: source.faces && faces,
      colors: this.exact.colorsOf?.(indices, faces, positions.length / 3),
    });
  }
}

/** Cuts the primitives of a base mesh into tiles, in steps. */
export function* tilesOf(
  { primitives, exactShape }: Required<Pick<Tessellation, 'primitives' | 'exactShape'>>,
  bounds: BoundingBox,
  { settings }: DetailField,
): Generator<void, CachedTile[]> {
  const center = boxCenter(bounds);
  const origin = length(center) < MAX_ORIGIN_DISTANCE * boxDiagonal(bounds) ? vector(0, 0, 0) : center;
  const cached: CachedTile[] = [];
  for (const [index, primitive] of primitives.entries()) {
    const exact = exactShape(index);
    const tiles = yield* cutIntoTiles(primitive, exact, settings.axisScales);
    cached.push(...tiles.map((tile) => new CachedTile(tile, primitive, exact, origin)));
  }
  return cached;
}
