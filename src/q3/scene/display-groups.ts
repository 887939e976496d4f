/** The groups that are drawn. */
import type { BoundingBox } from '../../base/types.js';
import { DisplayGroup, IOProxyDisplayGroup, OrderedDisplayGroup } from '../../scene/groups/display-group.js';
import { kQ3GroupTypeDisplay } from '../constants/index.js';
import { boxStruct, fill, handle, packBits, put, unpackBits, unpackBox } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { submitObject } from '../runtime/calls/submit.js';
import type {
  Out,
  Ref,
  TQ3BoundingBox,
  TQ3DisplayGroupState,
  TQ3GroupObject,
  TQ3ObjectType,
  TQ3Status,
  TQ3ViewObject,
} from '../types/index.js';

const STATE_BITS = ['isDrawn', 'isInline', 'useBoundingBox', 'useBoundingSphere', 'isPicked', 'isWritten'] as const;

function useBox(group: DisplayGroup, box: BoundingBox | null, useBoundingBox: boolean): void {
  group.boundingBox = box;
  group.setState({ useBoundingBox });
}

/** Makes an empty group whose members are submitted in the order that they were added. */
export function Q3DisplayGroup_New(): DisplayGroup | null {
  return create(() => new DisplayGroup());
}

/** Makes an empty display group that keeps transforms, styles, attributes and shaders before its shapes. */
export function Q3OrderedDisplayGroup_New(): OrderedDisplayGroup | null {
  return create(() => new OrderedDisplayGroup());
}

/** Makes an empty group of alternatives, of which the first that is understood is drawn. */
export function Q3IOProxyDisplayGroup_New(): IOProxyDisplayGroup | null {
  return create(() => new IOProxyDisplayGroup());
}

/** Gives the kind of a display group: ordered or IO proxy, or invalid for a plain one. */
export function Q3DisplayGroup_GetType(group: TQ3GroupObject): TQ3ObjectType {
  return typeBelow(group, kQ3GroupTypeDisplay);
}

/** Gives a group's switches. At first all are on but `kQ3DisplayGroupStateMaskIsInline`. */
export function Q3DisplayGroup_GetState(group: TQ3GroupObject, state: Ref<TQ3DisplayGroupState>): TQ3Status {
  return status(() => put(state, packBits(STATE_BITS, handle(group, DisplayGroup).state)));
}

/** Sets all of a group's switches. */
export function Q3DisplayGroup_SetState(group: TQ3GroupObject, state: TQ3DisplayGroupState): TQ3Status {
  return status(() => handle(group, DisplayGroup).setState(unpackBits(STATE_BITS, state, 'state')));
}

/** Submits a group's members. */
export function Q3DisplayGroup_Submit(group: TQ3GroupObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => handle(group, DisplayGroup));
}

/** Gives a group a box, and has it skipped while that is out of view. The box does not follow edits. */
export function Q3DisplayGroup_SetAndUseBoundingBox(group: TQ3GroupObject, bBox: TQ3BoundingBox): TQ3Status {
  return status(() => useBox(handle(group, DisplayGroup), unpackBox(bBox), true));
}

/** Gives the box that a group was given, or an empty one. */
export function Q3DisplayGroup_GetBoundingBox(group: TQ3GroupObject, bBox: Out<TQ3BoundingBox>): TQ3Status {
  return status(() => fill(bBox, boxStruct(handle(group, DisplayGroup).boundingBox)));
}

/** Takes a group's box away, so that it is never skipped as a whole. */
export function Q3DisplayGroup_RemoveBoundingBox(group: TQ3GroupObject): TQ3Status {
  return status(() => useBox(handle(group, DisplayGroup), null, false));
}
