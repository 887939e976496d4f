/** What a pick found. */
import { checkIndex, show } from '../../base/check.js';
import type { PickHit } from '../../view/passes/pick/hit-list.js';
import type { HitPath } from '../../view/traversal/traversal.js';
import {
  kQ3ErrorDataNotAvailable,
  kQ3ErrorParameterOutOfRange,
  kQ3PickDetailMaskDistance,
} from '../constants/index.js';
import { deliver, fill, matrixStruct, put, struct } from '../runtime/arguments/inputs.js';
import { status } from '../runtime/calls/wrappers.js';
import { refuse } from '../runtime/errors/failure.js';
import { adopt, aroundGuests, dropped, release, retain } from '../runtime/objects/reference-counts.js';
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

/** For each bit of a detail mask, lowest first: the field that a hit must have, and how it is handed over. */
const DETAILS: readonly (readonly [keyof PickHit, (hit: PickHit, out: object) => void])[] = [
  ['pickID', ({ pickID }, out) => deliver(out, pickID)],
  ['path', ({ path }, out) => givePath(path as HitPath, out)],
  ['object', ({ object }, out) => deliver(out, object)],
  ['localToWorld', ({ localToWorld }, out) => deliver(out, matrixStruct(localToWorld))],
  ['point', ({ point }, out) => deliver(out, { ...point })],
  ['distance', ({ distance }, out) => deliver(out, distance)],
  ['normal', ({ normal }, out) => deliver(out, { ...normal })],
  ['shapePart', givePart],
  ['pickPart', ({ pickPart }, out) => deliver(out, PARTS[pickPart])],
  ['uv', ({ uv }, out) => deliver(out, { ...uv })],
];

function givePath({ rootGroup, positions }: HitPath, out: Out<TQ3HitPath>): void {
  fill(out, { rootGroup, depth: positions.length, positions: [...positions] });
  retain(rootGroup);
}

function givePart(hit: PickHit, out: object): void {
  const part = new ShapePart(hit.pickPart as PartKind, hit.shapePart as MeshPartOfHit);
  put(out as Ref<TQ3ShapePartObject>, part);
  adopt(aroundGuests(part));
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
  return status(() => put(numHits, pickOf(pick).hits.length));
}

/** Forgets a pick's hits, and lets go of their objects. */
export function Q3Pick_EmptyHitList(pick: TQ3PickObject): TQ3Status {
  return status(() => {
    const target = pickOf(pick);
    const held = target.hits.flatMap(({ object, path }) => [object, path?.rootGroup ?? null]);
    target.clearHits();
    dropped(held);
  });
}

/** Gives which of the details that were asked for a hit has. Hits count from 0. */
export function Q3Pick_GetPickDetailValidMask(
  pick: TQ3PickObject,
  index: number,
  pickDetailValidMask: Ref<TQ3PickDetail>,
): TQ3Status {
  return status(() => put(pickDetailValidMask, hitAt(pick, index).valid));
}

/** Gives one detail of a hit. Dispose of an object or a shape part, and empty a path. */
export function Q3Pick_GetPickDetailData(
  pick: TQ3PickObject,
  index: number,
  pickDetailValue: TQ3PickDetail,
  detailData: object,
): TQ3Status {
  return status(() => {
    const { hit, valid } = hitAt(pick, index);
    const [name, hand] =
      DETAILS[Math.log2(pickDetailValue)] ??
      refuse(
        kQ3ErrorParameterOutOfRange,
        `pickDetailValue = ${show(pickDetailValue)}; it must be one of the detail masks`,
      );
    if (!(valid & pickDetailValue))
      refuse(kQ3ErrorDataNotAvailable, `hit ${index} has no ${name}, or the pick's mask did not ask for it`);
    hand(hit, detailData);
  });
}

/** Releases a path that a hit gave. */
export function Q3HitPath_EmptyData(hitPath: TQ3HitPath): TQ3Status {
  return status(() => {
    release(struct(hitPath, 'hitPath').rootGroup);
    fill(hitPath, { rootGroup: null, depth: 0, positions: [] });
  });
}
