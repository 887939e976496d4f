/** The `…_Submit` calls, which serve every kind of loop. */
import type { SharedObject } from '../../../scene/object.js';
import type { SubmitTarget } from '../../../scene/visitor.js';
import type { TQ3Status } from '../../types/index.js';
import { anyHandle, refuseClass } from '../arguments/inputs.js';
import { status } from './wrappers.js';
import { checkAlive } from '../objects/reference-counts.js';

/** As much of a `View` as submitting needs, so that the calls that only submit do not bundle one. */
interface Target extends SubmitTarget {
  submit(object: SharedObject): unknown;
}

/** Takes a view's submissions in its place, as objects. The writing loop is one. */
export interface Diversion {
  /** Set by `Q3View_Cancel`. */
  isCancelled: boolean;
  submit(object: SharedObject): void;
}

/** The views that are in a loop of this layer's own. No other loop starts on such a view. */
export const DIVERSIONS = /* @__PURE__ */ new WeakMap<object, Diversion>();

function targetOf(view: unknown): Target {
  const target = anyHandle(view) as Target;
  if (typeof target.visitor !== 'function') refuseClass(target, 'View');
  checkAlive(target);
  return target;
}

/** A call that submits with `immediate`, or hands a diversion the object that `retained` makes. */
export function submitEither(
  view: unknown,
  immediate: (view: Target) => void,
  retained: () => SharedObject,
): TQ3Status {
  return status(() => {
    const target = targetOf(view);
    const diversion = DIVERSIONS.get(target);
    if (!diversion) immediate(target);
    else if (!diversion.isCancelled) diversion.submit(retained());
    return !(diversion ?? target).isCancelled;
  });
}

/** A call that submits the object that `object` checks and gives. */
export function submitObject(view: unknown, object: () => SharedObject): TQ3Status {
  return submitEither(view, (target) => target.submit(object()), object);
}

/** A call that submits, in immediate mode, the data that `data` converts for a class. */
export function submitData<Data>(
  view: unknown,
  type: { new (data: Data): SharedObject; submit(data: Data, view: SubmitTarget): void },
  data: () => NoInfer<Data>,
): TQ3Status {
  return submitEither(
    view,
    (target) => type.submit(data(), target),
    () => new type(data()),
  );
}
