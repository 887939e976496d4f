/** The bounds loops, which need no camera, renderer or draw context. */
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { BoxBounds, type BoundsOptions, type BoundsQuery } from '../../view/passes/bounds/bounds-query.js';
import { SphereBounds } from '../../view/passes/bounds/sphere-bounds.js';
import type { View } from '../../view/view.js';
import { kQ3ErrorBoundsNotStarted } from '../constants/index.js';
import { checkHandle, type Class } from '../runtime/arguments/handles.js';
import { parseEnum } from '../runtime/arguments/inputs.js';
import { outputStruct } from '../runtime/arguments/outputs.js';
import { endLoop, viewOutsideLoop } from '../runtime/calls/loops.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import { boxStruct, sphereStruct } from '../runtime/structs/math.js';
import type {
  Out,
  TQ3BoundingBox,
  TQ3BoundingSphere,
  TQ3ComputeBounds,
  TQ3GroupObject,
  TQ3Status,
  TQ3ViewObject,
  TQ3ViewStatus,
} from '../types/index.js';

/** The bounds query that each view last started. */
const queries = /* @__PURE__ */ new WeakMap<View, BoundsQuery<unknown>>();

function optionsOf(computeBounds: TQ3ComputeBounds): BoundsOptions {
  return { method: parseEnum(['exact', 'approximate'] as const, computeBounds, 'computeBounds') };
}

function start(value: TQ3ViewObject, query: BoundsQuery<unknown>): void {
  const view = viewOutsideLoop(value);
  view.startBounds(query);
  queries.set(view, query);
}

function end<Result, S extends object>(
  value: TQ3ViewObject,
  type: Class<BoundsQuery<Result>>,
  out: Out<S>,
  toStruct: (result: Result | null) => S,
): TQ3ViewStatus {
  return endLoop(value, 'bounds', (view) => {
    const query = queries.get(view);
    if (!(query instanceof type))
      failCall(kQ3ErrorBoundsNotStarted, 'the loop was started for the other kind of bounds');
    const outcome = view.endBounds();
    if (outcome !== 'retraverse') outputStruct(out, toStruct(query.result as Result | null));
    return outcome;
  });
}

/** Starts a loop that finds the bounding box of what is submitted, in world space. */
export function Q3View_StartBoundingBox(view: TQ3ViewObject, computeBounds: TQ3ComputeBounds): TQ3Status {
  return statusCall(() => start(view, new BoxBounds(optionsOf(computeBounds))));
}

/** Ends a pass. When the loop is done it outputs the box, which is empty if there was no shape. */
export function Q3View_EndBoundingBox(view: TQ3ViewObject, result: Out<TQ3BoundingBox>): TQ3ViewStatus {
  return end(view, BoxBounds, result, boxStruct);
}

/** Starts a loop that finds the bounding sphere of what is submitted, in world space. */
export function Q3View_StartBoundingSphere(view: TQ3ViewObject, computeBounds: TQ3ComputeBounds): TQ3Status {
  return statusCall(() => start(view, new SphereBounds(optionsOf(computeBounds))));
}

/** Ends a pass. When the loop is done it outputs the sphere, which is empty if there was no shape. */
export function Q3View_EndBoundingSphere(view: TQ3ViewObject, result: Out<TQ3BoundingSphere>): TQ3ViewStatus {
  return end(view, SphereBounds, result, sphereStruct);
}

/** Computes a group's bounding box with a view that is not in a loop, and enables culling by that box. */
export function Q3DisplayGroup_CalcAndUseBoundingBox(
  group: TQ3GroupObject,
  computeBounds: TQ3ComputeBounds,
  view: TQ3ViewObject,
): TQ3Status {
  return statusCall(() => {
    const target = checkHandle(group, DisplayGroup);
    target.boundingBox = viewOutsideLoop(view).bounds(target, new BoxBounds(optionsOf(computeBounds)));
    target.setState({ useBoundingBox: true });
  });
}
