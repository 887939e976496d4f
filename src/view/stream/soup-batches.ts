import type { SoupMerger } from '../../scene/geometry/parts/soup-merger.js';
import type { MeshCache } from '../cache/mesh-cache.js';
import { IDENTITY_INSTANCE } from '../draw-list.js';
import { nextRevision } from '../passes/draw/instance.js';
import { antiAliasOf } from '../passes/draw/mutable-batch.js';
import type { Projection } from '../projection.js';
import type { RenderState } from '../traversal/render-state.js';
import { countElements, type StreamResult } from './stream-batches.js';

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
    result.antiAlias = Math.max(result.antiAlias, antiAliasOf(settings));
    result.instances += soup.shapeCount;
    countElements(result, primitive, 1);
  }
}
