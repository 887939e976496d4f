/** The object that stands for a part of a mesh that was hit. */
import { SharedObject } from '../../scene/object.js';
import type { PickHit } from '../../view/passes/pick/hit-list.js';
import { kQ3ErrorUnsupportedFunctionality } from '../constants/index.js';
import { refuse } from '../runtime/errors/failure.js';

export type PartKind = Exclude<PickHit['pickPart'], 'object'>;
export type MeshPartOfHit = NonNullable<PickHit['shapePart']>;

const CLASS_NAMES = { face: 'MeshFacePart', edge: 'MeshEdgePart', vertex: 'MeshVertexPart' };

export class ShapePart extends SharedObject {
  readonly className: string;

  constructor(
    kind: PartKind,
    readonly part: MeshPartOfHit,
  ) {
    super();
    this.className = CLASS_NAMES[kind];
  }

  override references(): readonly SharedObject[] {
    return [this.part.mesh];
  }

  copy(): never {
    refuse(kQ3ErrorUnsupportedFunctionality, 'a shape part cannot be duplicated');
  }
}
