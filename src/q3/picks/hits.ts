/** The calls that read a pick's hits. */
import { checkIndex, show } from '../../base/check.js';
import { SharedObject } from '../../scene/object.js';
import type { PickHit } from '../../view/passes/pick/hit-list.js';
import type { HitPath } from '../../view/traversal/hit-path.js';
import {
  kQ3ErrorDataNotAvailable,
  kQ3ErrorParameterOutOfRange,
  kQ3PickDetailMaskDistance,
} from '../constants/index.js';
import { checkOptionalHandle } from '../runtime/arguments/handles.js';
import { checkStruct } from '../runtime/arguments/inputs.js';
import { checkNumber } from '../runtime/arguments/numbers.js';
import { outputAny, outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import {
  adopt,
  finalizeUnreachable,
  release,
  retain,
  withExternalMembers,
} from '../runtime/objects/reference-counts.js';
import { matrixStruct } from '../runtime/structs/math.js';
import type {
  Out,
  Ref,
  TQ3HitPath,
  TQ3PickDetail,
  TQ3PickObject,
  TQ3ShapePartObject,
  TQ3Status,
} from '../types/index.js';
import { maskOf, pickOf } from './pick-data.js';
import { ShapePart, type MeshPartOfHit, type PartKind } from './shape-part.js';

const PARTS = { object: 0, face: 1, edge: 2, vertex: 4 };

/**
 * Has an entry for each bit of a detail mask, lowest first: the field that a hit must have, and the function that
 * outputs it.
 */
const DETAILS: readonly (readonly [keyof PickHit, (hit: PickHit, out: object) => void])[] = [
  ['pickID', ({ pickID }, out) => outputAny(out, pickID)],
  ['path', ({ path }, out) => outputPath(path as HitPath, out)],
  ['object', ({ object }, out) => outputAny(out, object)],
  ['localToWorld', ({ localToWorld }, out) => outputAny(out, matrixStruct(localToWorld))],
  ['point', ({ point }, out) => outputAny(out, { ...point })],
  ['distance', ({ distance }, out) => outputAny(out, distance)],
  ['normal', ({ normal }, out) => outputAny(out, { ...normal })],
  ['shapePart', outputShapePart],
  ['pickPart', ({ pickPart }, out) => outputAny(out, PARTS[pickPart])],
  ['uv', ({ uv }, out) => outputAny(out, { ...uv })],
];

function outputPath({ rootGroup, positions }: HitPath, out: Out<TQ3HitPath>): void {
  outputStruct(out, { rootGroup, depth: positions.length, positions: [...positions] });
  retain(rootGroup);
}

function outputShapePart(hit: PickHit, out: object): void {
  const part = new ShapePart(hit.pickPart as PartKind, hit.shapePart as MeshPartOfHit);
  outputValue(out as Ref<TQ3ShapePartObject>, part);
  adopt(withExternalMembers(part));
}

function hitAt(value: TQ3PickObject, index: number): { hit: PickHit; valid: TQ3PickDetail } {
  const pick = pickOf(value);
  const hit = pick.hits[checkIndex('Q3Pick', 'index', index, pick.hits.length)];
  const wanted = maskOf(pick) | (pick.data.sort === 'none' ? 0 : kQ3PickDetailMaskDistance);
  return {
    hit,
    valid: wanted & DETAILS.reduce((mask, [key], bit) => (hit[key] === null ? mask : mask | (1 << bit)), 0),
  };
}

/** Counts a pick's hits. */
export function Q3Pick_GetNumHits(pick: TQ3PickObject, numHits: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(numHits, pickOf(pick).hits.length));
}

/** Removes a pick's hits, and releases their objects. */
export function Q3Pick_EmptyHitList(pick: TQ3PickObject): TQ3Status {
  return statusCall(() => {
    const target = pickOf(pick);
    const held = target.hits.flatMap(({ object, path }) => [object, path?.rootGroup ?? null]);
    target.clearHits();
    finalizeUnreachable(held);
  });
}

/** Gets the mask of the requested details that a hit has. Hits are indexed from 0. */
export function Q3Pick_GetPickDetailValidMask(
  pick: TQ3PickObject,
  index: number,
  pickDetailValidMask: Ref<TQ3PickDetail>,
): TQ3Status {
  return statusCall(() => outputValue(pickDetailValidMask, hitAt(pick, index).valid));
}

/** Gets one detail of a hit. The caller must dispose of an object or a shape part, and empty a path. */
export function Q3Pick_GetPickDetailData(
  pick: TQ3PickObject,
  index: number,
  pickDetailValue: TQ3PickDetail,
  detailData: object,
): TQ3Status {
  return statusCall(() => {
    const { hit, valid } = hitAt(pick, index);
    const [name, output] =
      DETAILS[Math.log2(checkNumber(pickDetailValue, 'pickDetailValue'))] ??
      failCall(
        kQ3ErrorParameterOutOfRange,
        `pickDetailValue = ${show(pickDetailValue)}; it must be one of the detail masks`,
      );
    if (!(valid & pickDetailValue))
      failCall(kQ3ErrorDataNotAvailable, `hit ${index} has no ${name}, or the pick's mask did not ask for it`);
    output(hit, detailData);
  });
}

/** Releases a path that a hit gave. */
export function Q3HitPath_EmptyData(hitPath: TQ3HitPath): TQ3Status {
  return statusCall(() => {
    const { rootGroup } = checkStruct(hitPath, 'hitPath');
    release(checkOptionalHandle(rootGroup, SharedObject));
    outputStruct(hitPath, { rootGroup: null, depth: 0, positions: [] });
  });
}
