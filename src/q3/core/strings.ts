/** Text as an object. */
import { CString } from '../../scene/groups/list-groups.js';
import { kQ3SharedTypeString } from '../constants/index.js';
import { handle, need, put } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import type { Ref, TQ3ObjectType, TQ3Status, TQ3StringObject } from '../types/index.js';

/** Gives the kind of a string, which is always a C string. */
export function Q3String_GetType(stringObj: TQ3StringObject): TQ3ObjectType {
  return typeBelow(stringObj, kQ3SharedTypeString);
}

/** Makes a string object. */
export function Q3CString_New(str: string): CString | null {
  return create(() => new CString(need(str, 'str')));
}

/** Gives the length of a string as JavaScript counts it, with no terminator. */
export function Q3CString_GetLength(stringObj: TQ3StringObject, length: Ref<number>): TQ3Status {
  return status(() => put(length, handle(stringObj, CString).data.length));
}

/** Replaces the text of a string. */
export function Q3CString_SetString(stringObj: TQ3StringObject, str: string): TQ3Status {
  return status(() => handle(stringObj, CString).setData(need(str, 'str')));
}

/** Gives the text of a string. */
export function Q3CString_GetString(stringObj: TQ3StringObject, str: Ref<string | null>): TQ3Status {
  return status(() => put(str, handle(stringObj, CString).data));
}

/** Lets go of text that was fetched. */
export function Q3CString_EmptyData(str: Ref<string | null>): TQ3Status {
  return status(() => put(str, null));
}
