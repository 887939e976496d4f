/** The push and pop operators, which save and restore the traversal state. */
import { Pop, Push } from '../../scene/transforms/operators.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { submitCall, submitObject } from '../runtime/calls/submit.js';
import { createCall } from '../runtime/calls/wrappers.js';
import type { TQ3StateOperatorObject, TQ3Status, TQ3ViewObject } from '../types/index.js';

/** Creates an object that saves the transform, styles, attributes and shaders. */
export function Q3Push_New(): Push | null {
  return createCall(() => new Push());
}

/** Creates an object that restores what the latest push saved. */
export function Q3Pop_New(): Pop | null {
  return createCall(() => new Pop());
}

/** Saves the transform, styles, attributes and shaders. */
export function Q3Push_Submit(view: TQ3ViewObject): TQ3Status {
  return submitCall(view, Push.submit, () => new Push());
}

/** Restores what the latest push saved, and fails if there was none. */
export function Q3Pop_Submit(view: TQ3ViewObject): TQ3Status {
  return submitCall(view, Pop.submit, () => new Pop());
}

/** Submits a push or a pop. */
export function Q3StateOperator_Submit(stateOperator: TQ3StateOperatorObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () =>
    stateOperator instanceof Push ? checkHandle(stateOperator, Push) : checkHandle(stateOperator, Pop),
  );
}
