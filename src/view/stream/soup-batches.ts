import type { SoupMerger } from '../../scene/geometry/parts/soup-merger.js';
import type { VertexSoup } from '../../scene/geometry/parts/vertex-soup.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { MeshCache } from '../cache/mesh-cache.js';
import { IDENTITY_INSTANCE, type FaceMesh, type Material, type MergedFaces } from '../draw-list.js';
import { nextRevision } from '../passes/draw/instance.js';
import { antiAliasOf } from '../passes/draw/mutable-batch.js';
import type { Projection } from '../projection.js';
import type { RenderState } from '../traversal/render-state.js';
import { countElements, type StreamResult } from './stream-batches.js';

const knownFaces = /* @__PURE__ */ new WeakMap<VertexSoup, object>();

/** Returns the faces of a soup, in the same object in every pass. */
function facesOf(soup: VertexSoup, primitive: Primitive, material: Material, isClockwise: boolean): MergedFaces {
  const { positions, indices, count } = primitive;
  const colors = primitive.colors as Float32Array;
  const setLayer = (triangle: number, layer: number): void => {
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
      colors[4 * indices[corner] + 3] = 1 + 2 * layer;
  };
  const revision = soup.checksum + soup.orderSum;
  const mesh = (): FaceMesh => ({ positions, colors, indices, orders: soup.orders });
  const known = Object.assign(knownFaces.get(soup) ?? {}, { material, isClockwise, count, revision, mesh, setLayer });
  knownFaces.set(soup, known);
  return known;
}

/** Adds the merged shapes of a pass to the streamed part of its draw list, and to its range of depths. */
export function addSoupBatches(
  soups: SoupMerger<RenderState>,
  result: StreamResult,
  { originToView }: Projection,
  meshes: MeshCache,
  depthRange: { near: number; far: number },
): void {
  for (const { renderState, soup } of soups.merged) {
    const { material, settings } = renderState;
    const primitive = soup.toPrimitive(material.texture !== null);
    meshes.retire(primitive);
    soup.includeDepths(originToView, depthRange);
    const isClockwise = settings.orientation === 'clockwise';
    const instance = { count: 1, instances: IDENTITY_INSTANCE, revision: nextRevision() };
    result.opaque.push({ primitive, material, isClockwise, normalSign: 1, ...instance });
    if (primitive.topology === 'triangles') result.mergedFaces.push(facesOf(soup, primitive, material, isClockwise));
    result.antiAlias = Math.max(result.antiAlias, antiAliasOf(settings));
    result.instances += soup.shapeCount;
    countElements(result, primitive, 1);
  }
}
