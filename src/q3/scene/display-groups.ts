/** The calls for display groups, which are the groups that can be drawn. */
import type { BoundingBox } from '../../base/types.js';
import { DisplayGroup, IOProxyDisplayGroup, OrderedDisplayGroup } from '../../scene/groups/display-group.js';
import { kQ3GroupTypeDisplay } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { parseBits } from '../runtime/arguments/inputs.js';
import { bitMask, outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { submitObject } from '../runtime/calls/submit.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { boxStruct, parseBox } from '../runtime/structs/math.js';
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

/** Creates an empty group whose members are submitted in the order that they were added. */
export function Q3DisplayGroup_New(): DisplayGroup | null {
  return createCall(() => new DisplayGroup());
}

/** Creates an empty display group that keeps transforms, styles, attributes and shaders before its shapes. */
export function Q3OrderedDisplayGroup_New(): OrderedDisplayGroup | null {
  return createCall(() => new OrderedDisplayGroup());
}

/** Creates an empty group of alternatives, of which the first that is understood is drawn. */
export function Q3IOProxyDisplayGroup_New(): IOProxyDisplayGroup | null {
  return createCall(() => new IOProxyDisplayGroup());
}

/** Returns the type of a display group: ordered or IO proxy, or invalid for a plain one. */
export function Q3DisplayGroup_GetType(group: TQ3GroupObject): TQ3ObjectType {
  return subtypeCall(group, kQ3GroupTypeDisplay);
}

/** Gets a group's state flags. By default all are set except `kQ3DisplayGroupStateMaskIsInline`. */
export function Q3DisplayGroup_GetState(group: TQ3GroupObject, state: Ref<TQ3DisplayGroupState>): TQ3Status {
  return statusCall(() => outputValue(state, bitMask(STATE_BITS, checkHandle(group, DisplayGroup).state)));
}

/** Sets all of a group's state flags. */
export function Q3DisplayGroup_SetState(group: TQ3GroupObject, state: TQ3DisplayGroupState): TQ3Status {
  return statusCall(() => checkHandle(group, DisplayGroup).setState(parseBits(STATE_BITS, state, 'state')));
}

/** Submits a group's members. */
export function Q3DisplayGroup_Submit(group: TQ3GroupObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => checkHandle(group, DisplayGroup));
}

/** Sets a group's bounding box, and enables culling by it. The box is not updated when the group is edited. */
export function Q3DisplayGroup_SetAndUseBoundingBox(group: TQ3GroupObject, bBox: TQ3BoundingBox): TQ3Status {
  return statusCall(() => useBox(checkHandle(group, DisplayGroup), parseBox(bBox), true));
}

/** Gets the bounding box that was set on a group, or an empty box. */
export function Q3DisplayGroup_GetBoundingBox(group: TQ3GroupObject, bBox: Out<TQ3BoundingBox>): TQ3Status {
  return statusCall(() => outputStruct(bBox, boxStruct(checkHandle(group, DisplayGroup).boundingBox)));
}

/** Removes a group's bounding box, so that the group is never culled as a whole. */
export function Q3DisplayGroup_RemoveBoundingBox(group: TQ3GroupObject): TQ3Status {
  return statusCall(() => useBox(checkHandle(group, DisplayGroup), null, false));
}
