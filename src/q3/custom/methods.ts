/** Builds a custom element class from the methods that the program's metahandler returns. */
import { show } from '../../base/check.js';
import { SharedObject } from '../../scene/object.js';
import { cloneData } from '../../scene/plain-data.js';
import {
  kQ3ErrorInvalidData,
  kQ3ErrorInvalidParameter,
  kQ3XMethodTypeAttributeCopyInherit,
  kQ3XMethodTypeAttributeInherit,
  kQ3XMethodTypeAttributeIsDefault,
  kQ3XMethodTypeElementCopyAdd,
  kQ3XMethodTypeElementCopyDuplicate,
  kQ3XMethodTypeElementCopyGet,
  kQ3XMethodTypeElementCopyReplace,
  kQ3XMethodTypeElementDelete,
  kQ3XMethodTypeObjectReadData,
  kQ3XMethodTypeObjectTraverse,
  kQ3XMethodTypeObjectTraverseData,
  kQ3XMethodTypeObjectUnregister,
  kQ3XMethodTypeObjectWrite,
} from '../constants/index.js';
import { checkNotNull, checkStruct, parseCallback } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import type { ElementClass } from '../runtime/elements/element-classes.js';
import { failCall } from '../runtime/errors/failure.js';
import type { Ref, TQ3Boolean, TQ3Status, TQ3XMethodType } from '../types/index.js';

type CopyMethod = (from: unknown, to: object) => TQ3Status;
type TraverseMethod = (object: null, data: unknown, view: object) => TQ3Status;

interface Methods {
  readonly add?: CopyMethod;
  readonly replace?: CopyMethod;
  readonly get?: CopyMethod;
  readonly duplicate?: CopyMethod;
  readonly copyInherit?: CopyMethod;
  readonly delete?: (internal: unknown) => TQ3Status;
  readonly isDefault?: (internal: unknown) => TQ3Boolean;
  readonly traverse?: TraverseMethod;
  readonly write?: (data: unknown, file: object) => TQ3Status;
  readonly readData?: (set: object, file: object) => TQ3Status;
  readonly unregister?: (objectClass: object) => void;
  readonly isInherited: boolean;
}

export interface CustomClass extends ElementClass {
  readonly methods: Methods;
}

export function methodsOf(metaHandler: (type: TQ3XMethodType) => unknown): Methods {
  const method = <T>(type: TQ3XMethodType): T | undefined => {
    const found = metaHandler(type);
    if (!found) return undefined;
    if (typeof found === 'function') return parseCallback(found as () => unknown, 'the method') as T;
    failCall(
      kQ3ErrorInvalidParameter,
      `the metahandler gave ${show(found)} for a method; it must give a function or null`,
    );
  };
  return {
    add: method(kQ3XMethodTypeElementCopyAdd),
    replace: method(kQ3XMethodTypeElementCopyReplace),
    get: method(kQ3XMethodTypeElementCopyGet),
    duplicate: method(kQ3XMethodTypeElementCopyDuplicate),
    copyInherit: method(kQ3XMethodTypeAttributeCopyInherit),
    delete: method(kQ3XMethodTypeElementDelete),
    isDefault: method(kQ3XMethodTypeAttributeIsDefault),
    traverse: method<TraverseMethod>(kQ3XMethodTypeObjectTraverse) ?? method(kQ3XMethodTypeObjectTraverseData),
    write: method(kQ3XMethodTypeObjectWrite),
    readData: method(kQ3XMethodTypeObjectReadData),
    unregister: method(kQ3XMethodTypeObjectUnregister),
    isInherited: Boolean(metaHandler(kQ3XMethodTypeAttributeInherit)),
  };
}

/** The default copy method. Like C's `memcpy`, it adds no references to the handles in the data. */
function plainCopy(data: unknown): unknown {
  const isStruct = typeof data === 'object' && data !== null && !('length' in data) && !(data instanceof SharedObject);
  return cloneData(isStruct ? { ...data } : data);
}

export function customClass(
  type: number,
  name: string,
  isAttribute: boolean,
  size: number,
  methods: Methods,
): CustomClass {
  const runCopyMethod = (method: CopyMethod, methodName: string, from: unknown, to: object = {}): object =>
    method(from, to) ? to : failCall(kQ3ErrorInvalidData, `the ${methodName} method of ${show(name)} failed`);
  const added = (data: unknown): unknown => (methods.add ? runCopyMethod(methods.add, 'add', data) : plainCopy(data));
  const duplicate = (value: unknown): unknown =>
    methods.duplicate ? runCopyMethod(methods.duplicate, 'duplicate', value) : plainCopy(value);
  const inherit = (value: unknown): unknown =>
    methods.copyInherit ? runCopyMethod(methods.copyInherit, 'inherit', value) : duplicate(value);
  return {
    type,
    name,
    isAttribute,
    size,
    methods,
    copyIn(data, old) {
      checkNotNull(data, `the data of ${show(name)}`);
      if (old !== undefined && methods.replace) return runCopyMethod(methods.replace, 'replace', data, old as object);
      const value = added(data);
      if (old !== undefined) methods.delete?.(old);
      return value;
    },
    copyOut(value, out) {
      if (methods.get) runCopyMethod(methods.get, 'get', value, checkStruct(out, 'the struct for the result'));
      else if (typeof value === 'object' && !(value instanceof SharedObject))
        outputStruct(out, plainCopy(value) as object);
      else outputValue(out as Ref<unknown>, value);
    },
    duplicate,
    inherit: isAttribute && methods.isInherited ? inherit : undefined,
    delete: methods.delete,
  };
}
