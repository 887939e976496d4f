/** Queries on the class hierarchy, by type or by name. */
import { checkString, show } from '../../base/check.js';
import { kQ3ErrorInvalidObjectName, kQ3ErrorInvalidObjectType } from '../constants/index.js';
import { parseInteger } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { booleanCall, statusCall } from '../runtime/calls/wrappers.js';
import { findClass, subclassesOf, type ClassInfo } from '../runtime/classes/hierarchy.js';
import { elementClasses } from '../runtime/elements/element-classes.js';
import { failCall } from '../runtime/errors/failure.js';
import type { Out, Ref, TQ3Boolean, TQ3ObjectType, TQ3Status, TQ3SubClassData } from '../types/index.js';

function lookUp(key: number | string): ClassInfo | undefined {
  elementClasses();
  return findClass(key);
}

function classOfType(type: TQ3ObjectType): ClassInfo {
  return (
    (typeof type === 'number' && lookUp(type)) ||
    failCall(kQ3ErrorInvalidObjectType, `no class has the type ${show(type)}`)
  );
}

/** Gets the type of the class with a name, such as `'Box'` or that of a custom element. */
export function Q3ObjectHierarchy_GetTypeFromString(
  objectClassString: string,
  objectClassType: Ref<TQ3ObjectType>,
): TQ3Status {
  return statusCall(() => {
    const info = lookUp(checkString('Q3ObjectHierarchy', 'the name', objectClassString));
    outputValue(
      objectClassType,
      info?.type ?? failCall(kQ3ErrorInvalidObjectName, `no class has the name ${show(objectClassString)}`),
    );
  });
}

/** Gets the name of the class with a type. */
export function Q3ObjectHierarchy_GetStringFromType(
  objectClassType: TQ3ObjectType,
  objectClassString: Ref<string | null>,
): TQ3Status {
  return statusCall(() => outputValue(objectClassString, classOfType(objectClassType).name));
}

/** Returns whether a class with the given type exists. */
export function Q3ObjectHierarchy_IsTypeRegistered(objectClassType: TQ3ObjectType): TQ3Boolean {
  return booleanCall(() => lookUp(parseInteger(objectClassType, 'the type', -(2 ** 31))) !== undefined);
}

/** Returns whether a class with the given name exists. */
export function Q3ObjectHierarchy_IsNameRegistered(objectClassName: string): TQ3Boolean {
  return booleanCall(() => lookUp(checkString('Q3ObjectHierarchy', 'the name', objectClassName)) !== undefined);
}

/** Lists the types of the direct subclasses of a class. */
export function Q3ObjectHierarchy_GetSubClassData(
  objectClassType: TQ3ObjectType,
  subClassData: Out<TQ3SubClassData>,
): TQ3Status {
  return statusCall(() => {
    const classTypes = subclassesOf(classOfType(objectClassType).type);
    outputStruct(subClassData, { numClasses: classTypes.length, classTypes });
  });
}

/** Empties a list of subclasses. */
export function Q3ObjectHierarchy_EmptySubClassData(subClassData: TQ3SubClassData): TQ3Status {
  return statusCall(() => outputStruct(subClassData, { numClasses: 0, classTypes: [] }));
}
