/** The loops that measure what is submitted. They need no camera, renderer or draw context. */
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { BoundsQuery, BoxBounds, type BoundsOptions } from '../../view/passes/bounds/bounds-query.js';
import { SphereBounds } from '../../view/passes/bounds/sphere-bounds.js';
import { View } from '../../view/view.js';
import { kQ3ErrorBoundsNotStarted } from '../constants/index.js';
import { boxStruct, choice, fill, handle, type Class } from '../runtime/arguments/inputs.js';
import { status } from '../runtime/calls/wrappers.js';
import { refuse } from '../runtime/errors/failure.js';
import { endLoop, restingView } from '../runtime/calls/loops.js';
import { sphereStruct } from '../runtime/calls/math.js';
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

/** The measurement that each view last started. */
const queries = /* @__PURE__ */ new WeakMap<View, BoundsQuery<unknown>>();

function optionsOf(computeBounds: TQ3ComputeBounds): BoundsOptions {
  return { method: choice(['exact', 'approximate'] as const, computeBounds, 'computeBounds') };
}

function start(value: TQ3ViewObject, measurement: BoundsQuery<unknown>): void {
  const view = restingView(value);
  view.startBounds(measurement);
  queries.set(view, measurement);
}

function end<Result, S extends object>(
  value: TQ3ViewObject,
  type: Class<BoundsQuery<Result>>,
  out: Out<S>,
  pack: (result: Result | null) => S,
): TQ3ViewStatus {
  return endLoop(value, 'bounds', (view) => {
    const measurement = queries.get(view);
    if (!(measurement instanceof type))
      refuse(kQ3ErrorBoundsNotStarted, 'the loop was started for the other kind of bounds');
    const outcome = view.endBounds();
    if (outcome !== 'retraverse') fill(out, pack(measurement.result as Result | null));
    return outcome;
  });
}

/** Starts a loop that finds the box round what is submitted, in world space. */
export function Q3View_StartBoundingBox(view: TQ3ViewObject, computeBounds: TQ3ComputeBounds): TQ3Status {
  return status(() => start(view, new BoxBounds(optionsOf(computeBounds))));
}

/** Ends a pass. When the loop is done it gives the box, which is empty if there was no shape. */
export function Q3View_EndBoundingBox(view: TQ3ViewObject, result: Out<TQ3BoundingBox>): TQ3ViewStatus {
  return end(view, BoxBounds, result, boxStruct);
}

/** Starts a loop that finds the sphere round what is submitted, in world space. */
export function Q3View_StartBoundingSphere(view: TQ3ViewObject, computeBounds: TQ3ComputeBounds): TQ3Status {
  return status(() => start(view, new SphereBounds(optionsOf(computeBounds))));
}

/** Ends a pass. When the loop is done it gives the sphere, which is empty if there was no shape. */
export function Q3View_EndBoundingSphere(view: TQ3ViewObject, result: Out<TQ3BoundingSphere>): TQ3ViewStatus {
  return end(view, SphereBounds, result, sphereStruct);
}

/** Measures a group with a view that is in no loop, and has it skipped while that box is out of view. */
export function Q3DisplayGroup_CalcAndUseBoundingBox(
  group: TQ3GroupObject,
  computeBounds: TQ3ComputeBounds,
  view: TQ3ViewObject,
): TQ3Status {
  return status(() => {
    const target = handle(group, DisplayGroup);
    target.boundingBox = restingView(view).bounds(target, new BoxBounds(optionsOf(computeBounds)));
    target.setState({ useBoundingBox: true });
  });
}
