/** Saving and restoring the state of a traversal. */
import { Pop, Push } from '../../scene/transforms/operators.js';
import { handle } from '../runtime/arguments/inputs.js';
import { create } from '../runtime/calls/wrappers.js';
import { submitEither, submitObject } from '../runtime/calls/submit.js';
import type { TQ3StateOperatorObject, TQ3Status, TQ3ViewObject } from '../types/index.js';

/** Makes an object that saves the transform, styles, attributes and shaders. */
export function Q3Push_New(): Push | null {
  return create(() => new Push());
}

/** Makes an object that restores what the latest push saved. */
export function Q3Pop_New(): Pop | null {
  return create(() => new Pop());
}

/** Saves the transform, styles, attributes and shaders. */
export function Q3Push_Submit(view: TQ3ViewObject): TQ3Status {
  return submitEither(view, Push.submit, () => new Push());
}

/** Restores what the latest push saved, and fails if there was none. */
export function Q3Pop_Submit(view: TQ3ViewObject): TQ3Status {
  return submitEither(view, Pop.submit, () => new Pop());
}

/** Submits a push or a pop. */
export function Q3StateOperator_Submit(stateOperator: TQ3StateOperatorObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () =>
    stateOperator instanceof Push ? handle(stateOperator, Push) : handle(stateOperator, Pop),
  );
}
