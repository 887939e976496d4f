/** The tiles of a large shape's base mesh, and the refinements of each tile that the cache holds. */
import { boxCenter, boxDiagonal, boxOfPositions } from '../../math/box.js';
import type { BoundingBox, Point3D } from '../../base/types.js';
import { length, vector } from '../../math/vector.js';
import type { Tessellation } from '../../scene/geometry/geometry.js';
import { gather } from '../../scene/geometry/parts/indices.js';
import { Primitive } from '../../scene/geometry/primitive.js';
import { MAX_DRAWN_ELEMENTS } from '../../tessellate/detail.js';
import { ElementLimitExceeded } from '../../tessellate/element-limit.js';
import { bisect, type RefinedMesh } from '../../tessellate/refine/bisect.js';
import type { EdgeMesh } from '../../tessellate/refine/edge-mesh.js';
import { cutIntoTiles, type Tile } from '../../tessellate/refine/tiles.js';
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
const MAX_EDGES_PER_ELEMENT = 12;

/** A tile's splits start with room for this many times its edges. More grows them less often, but takes more memory. */
const INITIAL_GROWTH = 2;

/** A refinement of a tile. */
export interface TileTessellation extends Tessellation {
  /** The box of the refined tile, by which it is culled. */
  readonly extent: Extent;
}

/** One tile of a base mesh. */
export class CachedTile {
  /** The refinements that the cache holds, each with its field, or with `null` if the tile was out of sight. */
  readonly refinements = new Map<CachedMesh, DetailField | null>();
  /** The tile's mesh with the splits of recent refinements, most of which the next one will need again. */
  splits: EdgeMesh | null = null;

  /** @param source - The primitive that the tile was cut from. */
  constructor(
    readonly tile: Tile,
    readonly source: Primitive,
    readonly origin: Point3D,
  ) {}

  get byteLength(): number {
    const { mesh, elements, faces } = this.tile;
    return mesh.byteLength + elements.byteLength + 8 * faces.length + (this.splits?.byteLength ?? 0);
  }

  /** Returns the refinement that a field would make, if the cache holds it. */
  find(field: DetailField): CachedMesh | undefined {
    const isAffected = field.affects(this.tile);
    for (const [mesh, other] of this.refinements) if (isAffected ? other?.equals(field) : other === null) return mesh;
    return undefined;
  }

  /** Refines the tile, in steps. Too much detail gives a coarser mesh, never an error. */
  *refine(field: DetailField): Generator<void, TileTessellation> {
    for (let rule = field; ; rule = rule.coarser()) {
      const splits = field.affects(this.tile) ? (this.splits ??= this.tile.mesh.copy(INITIAL_GROWTH)) : this.tile.mesh;
      try {
        const mesh = yield* bisect(this.tile, splits, rule, MAX_DRAWN_ELEMENTS);
        if (splits.edgeCount > MAX_EDGES_PER_ELEMENT * mesh.faces.length) this.splits = null;
        const extent = new Extent(boxOfPositions(mesh.positions));
        return { primitives: [this.#primitiveOf(mesh)], limited: rule !== field, extent };
      } catch (error) {
        if (!(error instanceof ElementLimitExceeded)) throw error;
        this.splits = null;
      }
    }
  }

  #primitiveOf({ positions, normals, uvs, indices, faces, sources }: RefinedMesh): Primitive {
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
      colors: source.colors && gather(source.colors, 4, sources),
    });
  }
}

/** Cuts the primitives of a base mesh into tiles, in steps. */
export function* tilesOf(
  { primitives, exactShape }: Required<Pick<Tessellation, 'primitives' | 'exactShape'>>,
  bounds: BoundingBox,
  { metric }: DetailField,
): Generator<void, CachedTile[]> {
  const center = boxCenter(bounds);
  const origin = length(center) < MAX_ORIGIN_DISTANCE * boxDiagonal(bounds) ? vector(0, 0, 0) : center;
  const cached: CachedTile[] = [];
  for (const [index, primitive] of primitives.entries()) {
    const tiles = yield* cutIntoTiles(primitive, exactShape(index), metric);
    cached.push(...tiles.map((tile) => new CachedTile(tile, primitive, origin)));
  }
  return cached;
}
