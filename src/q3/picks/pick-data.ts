/**
 * Converts the `TQ3PickData` that all picks share. The object API computes every detail, so the mask is stored here.
 */
import type { PickSort } from '../../view/passes/pick/hit-list.js';
import { PickObject, type PickData } from '../../view/passes/pick/pick-object.js';
import type { AnyPick, WindowPointPick } from '../../view/passes/pick/picks.js';
import { kQ3PickDetailMaskUV } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkStruct, parseEnum, parseInteger } from '../runtime/arguments/inputs.js';
import { extraFieldsOf, setExtraFields } from '../runtime/objects/extra-fields.js';
import type { TQ3PickData, TQ3PickDetail, TQ3PickObject } from '../types/index.js';

const SORTS: readonly PickSort[] = ['none', 'nearToFar', 'farToNear'];

/**
 * Checks a pick of any class. It is typed as a point pick, since all three have the same sort order, limit and hits.
 */
export const pickOf = (value: TQ3PickObject): WindowPointPick =>
  checkHandle<object>(value, PickObject) as WindowPointPick;

/** Returns a pick's detail mask. A pick that was created with the object API has every bit set. */
export function maskOf(pick: AnyPick): TQ3PickDetail {
  return extraFieldsOf<TQ3PickData>(pick).mask ?? 2 * kQ3PickDetailMaskUV - 1;
}

/**
 * Calls `apply` to create or change a pick with the common data, and stores the mask. As in C, hits accumulate until
 * they are emptied.
 */
export function withPickData<T extends AnyPick>(data: TQ3PickData, apply: (common: PickData) => T): T {
  const mask = parseInteger(checkStruct(data, 'the pick data').mask, 'mask', -(2 ** 31)) >>> 0;
  const pick = apply({
    sort: parseEnum(SORTS, data.sort, 'sort'),
    maxHits: parseInteger(data.numHitsToReturn, 'numHitsToReturn'),
    accumulates: true,
  });
  setExtraFields<TQ3PickData>(pick, { mask });
  return pick;
}

export function pickDataStruct(pick: AnyPick): TQ3PickData {
  return { sort: SORTS.indexOf(pick.data.sort), mask: maskOf(pick), numHitsToReturn: pick.data.maxHits };
}
