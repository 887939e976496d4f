/** What the data of every pick has. The object API finds every detail, so the mask is kept here. */
import type { PickSort } from '../../view/passes/pick/hit-list.js';
import { PickObject, WindowPointPick, type AnyPick, type PickData } from '../../view/passes/pick/picks.js';
import { kQ3PickDetailMaskUV } from '../constants/index.js';
import { choice, handle, struct, whole } from '../runtime/arguments/inputs.js';
import { extrasOf, setExtras } from '../runtime/objects/extra-fields.js';
import type { TQ3PickData, TQ3PickDetail, TQ3PickObject } from '../types/index.js';

const SORTS: readonly PickSort[] = ['none', 'nearToFar', 'farToNear'];

/** Any pick, typed as one kind, since all three have the same sort, limit and hits. */
export const pickOf = (value: TQ3PickObject): WindowPointPick => handle<object>(value, PickObject) as WindowPointPick;

/** The details that a pick was asked for. One of the object API has them all. */
export function maskOf(pick: AnyPick): TQ3PickDetail {
  return extrasOf<TQ3PickData>(pick).mask ?? 2 * kQ3PickDetailMaskUV - 1;
}

/** Has `apply` make or change a pick with the common data, and keeps the mask. Hits pile up until they are emptied. */
export function withPickData<T extends AnyPick>(data: TQ3PickData, apply: (common: PickData) => T): T {
  const mask = whole(struct(data, 'the pick data').mask, 'mask', -(2 ** 31)) >>> 0;
  const pick = apply({
    sort: choice(SORTS, data.sort, 'sort'),
    maxHits: whole(data.numHitsToReturn, 'numHitsToReturn'),
    accumulates: true,
  });
  setExtras<TQ3PickData>(pick, { mask });
  return pick;
}

export function pickDataStruct(pick: AnyPick): TQ3PickData {
  return { sort: SORTS.indexOf(pick.data.sort), mask: maskOf(pick), numHitsToReturn: pick.data.maxHits };
}
