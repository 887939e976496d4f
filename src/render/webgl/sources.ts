/** Chooses the shader chunk from which a batch's vertices or strokes come. */
import { MAX_ORDER } from '../../nurbs/validate.js';
import type { Batch } from '../../view/draw-list.js';
import type { Device } from './device.js';
import { meshStrokes } from './shaders/mesh-strokes.js';
import { netSource } from './shaders/nets.js';
import type { Chunk } from './shaders/program.js';
import { MESH_VERTICES } from './shaders/vertex-source.js';

export function sourceOf({ primitive, nets }: Batch, device: Device): Chunk {
  const isSurface = primitive.topology === 'triangles';
  if (nets) return netSource(nets.uOrder, nets.vOrder, !isSurface);
  return isSurface ? MESH_VERTICES : meshStrokes(device.hasVertexFloatTextures);
}

/** Identifies that chunk among those for the same topology. */
export const sourceKey = ({ nets }: Batch): number => (nets ? MAX_ORDER * nets.uOrder + nets.vOrder : 0);
