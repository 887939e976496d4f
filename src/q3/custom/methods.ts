/** A custom class of elements, made from the methods that the program's metahandler gives. */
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
import { fill, need, put, struct } from '../runtime/arguments/inputs.js';
import type { ElementClass } from '../runtime/elements/element-classes.js';
import { refuse } from '../runtime/errors/failure.js';
import type { Ref, TQ3Boolean, TQ3Status, TQ3XMethodType } from '../types/index.js';

type Copy = (from: unknown, to: object) => TQ3Status;
type Traverse = (object: null, data: unknown, view: object) => TQ3Status;

interface Methods {
  readonly add?: Copy;
  readonly replace?: Copy;
  readonly get?: Copy;
  readonly duplicate?: Copy;
  readonly copyInherit?: Copy;
  readonly delete?: (internal: unknown) => TQ3Status;
  readonly isDefault?: (internal: unknown) => TQ3Boolean;
  readonly traverse?: Traverse;
  readonly write?: (data: unknown, file: object) => TQ3Status;
  readonly readData?: (set: object, file: object) => TQ3Status;
  readonly unregister?: (objectClass: object) => void;
  readonly isInherited: boolean;
}

export interface CustomClass extends ElementClass {
  readonly methods: Methods;
}

export function methodsOf(ask: (type: TQ3XMethodType) => unknown): Methods {
  const method = <T>(type: TQ3XMethodType): T | undefined => {
    const found = ask(type);
    if (!found || typeof found === 'function') return (found || undefined) as T | undefined;
    refuse(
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
    traverse: method<Traverse>(kQ3XMethodTypeObjectTraverse) ?? method(kQ3XMethodTypeObjectTraverseData),
    write: method(kQ3XMethodTypeObjectWrite),
    readData: method(kQ3XMethodTypeObjectReadData),
    unregister: method(kQ3XMethodTypeObjectUnregister),
    isInherited: Boolean(ask(kQ3XMethodTypeAttributeInherit)),
  };
}

/** What C's copy of the bytes does: the data is copied, and the handles in it gain no references. */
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
  const copyBy = (method: Copy, what: string, from: unknown, to: object = {}): object =>
    method(from, to) ? to : refuse(kQ3ErrorInvalidData, `the ${what} method of ${show(name)} failed`);
  const added = (data: unknown): unknown => (methods.add ? copyBy(methods.add, 'add', data) : plainCopy(data));
  const duplicate = (value: unknown): unknown =>
    methods.duplicate ? copyBy(methods.duplicate, 'duplicate', value) : plainCopy(value);
  const inherit = (value: unknown): unknown =>
    methods.copyInherit ? copyBy(methods.copyInherit, 'inherit', value) : duplicate(value);
  return {
    type,
    name,
    isAttribute,
    size,
    methods,
    copyIn(data, old) {
      need(data, `the data of ${show(name)}`);
      if (old !== undefined && methods.replace) return copyBy(methods.replace, 'replace', data, old as object);
      const value = added(data);
      if (old !== undefined) methods.delete?.(old);
      return value;
    },
    copyOut(value, out) {
      if (methods.get) copyBy(methods.get, 'get', value, struct(out, 'the place for the result'));
      else if (typeof value === 'object' && !(value instanceof SharedObject)) fill(out, plainCopy(value) as object);
      else put(out as Ref<unknown>, value);
    },
    duplicate,
    inherit: isAttribute && methods.isInherited ? inherit : undefined,
    delete: methods.delete,
  };
}
