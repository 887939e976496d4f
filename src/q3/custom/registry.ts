/** The custom classes that the program has registered. */
import { checkString, show } from '../../base/check.js';
import { kQ3ElementTypeNone, kQ3ErrorInvalidObjectClass, kQ3ErrorRegistrationFailed } from '../constants/index.js';
import { checkNotNull, parseCallback, parseInteger } from '../runtime/arguments/inputs.js';
import { catchErrors, SESSION } from '../runtime/calls/wrappers.js';
import { findClass } from '../runtime/classes/hierarchy.js';
import { attributeName } from '../runtime/elements/attributes.js';
import { addElementClass, elementClasses, removeElementClass } from '../runtime/elements/element-classes.js';
import { failCall, withErrorCode } from '../runtime/errors/failure.js';
import type { TQ3XMetaHandler, TQ3XObjectClass } from '../types/index.js';
import { customClass, methodsOf, type CustomClass } from './methods.js';
import { registerSerializer } from './serialization.js';

/** Maps each of the program's classes to the function that unregisters it from `qd3d/io`. */
const customClasses = /* @__PURE__ */ new Map<CustomClass, () => void>();
/** Custom types count down from −1, so that they cannot clash with Apple's. */
let lastType = 0;

export function checkCustomClass(value: TQ3XObjectClass): CustomClass {
  if (customClasses.has(checkNotNull(value, 'objectClass') as CustomClass)) return value as CustomClass;
  failCall(kQ3ErrorInvalidObjectClass, `objectClass is ${show(value)}; it must be a class that is registered`);
}

export function unregister(custom: CustomClass): void {
  const unregisterSerializer = customClasses.get(custom);
  if (!unregisterSerializer) return;
  unregisterSerializer();
  customClasses.delete(custom);
  removeElementClass(custom.type);
  catchErrors(null, () => custom.methods.unregister?.(custom));
}

/** Returns a type that no class has. */
export function unusedType(): number {
  elementClasses();
  do lastType--;
  while (findClass(lastType));
  return lastType;
}

/** Registers an element or attribute class until the last `Q3Exit`. */
export function register(
  isAttribute: boolean,
  type: number,
  name: string,
  size: number,
  metaHandler: TQ3XMetaHandler | null,
): CustomClass {
  elementClasses();
  if (findClass(checkString('Q3XElementClass', 'name', checkNotNull(name, 'name'))))
    failCall(kQ3ErrorRegistrationFailed, `a class already has the name ${show(name)}`);
  if (findClass(type) || type === kQ3ElementTypeNone || attributeName(type))
    failCall(kQ3ErrorRegistrationFailed, `the type ${type} is in use already`);
  const methods = methodsOf(parseCallback(metaHandler, 'metaHandler') ?? (() => null));
  const custom = customClass(type, name, isAttribute, parseInteger(size, 'sizeOfElement'), methods);
  customClasses.set(
    custom,
    withErrorCode(kQ3ErrorRegistrationFailed, () => registerSerializer(custom)),
  );
  addElementClass(custom);
  SESSION.atExit.push(() => unregister(custom));
  return custom;
}
