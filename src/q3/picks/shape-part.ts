/** The object that stands for a part of a mesh that was hit. */
import type { LeafType } from '../../scene/leaf-type.js';
import { SharedObject } from '../../scene/object.js';
import type { PickHit } from '../../view/passes/pick/hit-list.js';
import { kQ3ErrorUnsupportedFunctionality } from '../constants/index.js';
import { failCall } from '../runtime/errors/failure.js';

export type PartKind = Exclude<PickHit['pickPart'], 'object'>;
export type MeshPartOfHit = NonNullable<PickHit['shapePart']>;

const LEAF_TYPES: Record<PartKind, LeafType> = { face: 'MeshFacePart', edge: 'MeshEdgePart', vertex: 'MeshVertexPart' };

export class ShapePart extends SharedObject {
  constructor(
    readonly kind: PartKind,
    readonly part: MeshPartOfHit,
  ) {
    super();
  }

  override get leafType(): LeafType {
    return LEAF_TYPES[this.kind];
  }

  override references(): readonly SharedObject[] {
    return [this.part.mesh];
  }

  copy(): never {
    failCall(kQ3ErrorUnsupportedFunctionality, 'a shape part cannot be duplicated');
  }
}
