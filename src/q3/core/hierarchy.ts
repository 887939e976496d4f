/** Questions about classes, by type or by name. */
import { checkString, show } from '../../base/check.js';
import { kQ3ErrorInvalidObjectName, kQ3ErrorInvalidObjectType } from '../constants/index.js';
import { fill, put, whole } from '../runtime/arguments/inputs.js';
import { predicate, status } from '../runtime/calls/wrappers.js';
import { findClass, subclassesOf, type ClassInfo } from '../runtime/classes/hierarchy.js';
import { elementClasses } from '../runtime/elements/element-classes.js';
import { refuse } from '../runtime/errors/failure.js';
import type { Out, Ref, TQ3Boolean, TQ3ObjectType, TQ3Status, TQ3SubClassData } from '../types/index.js';

function lookUp(key: number | string): ClassInfo | undefined {
  elementClasses();
  return findClass(key);
}

function classOfType(type: TQ3ObjectType): ClassInfo {
  return (
    (typeof type === 'number' && lookUp(type)) ||
    refuse(kQ3ErrorInvalidObjectType, `no class has the type ${show(type)}`)
  );
}

/** Gives the type of the class with a name, such as `'Box'` or that of a custom element. */
export function Q3ObjectHierarchy_GetTypeFromString(
  objectClassString: string,
  objectClassType: Ref<TQ3ObjectType>,
): TQ3Status {
  return status(() => {
    const info = lookUp(checkString('Q3ObjectHierarchy', 'the name', objectClassString));
    put(
      objectClassType,
      info?.type ?? refuse(kQ3ErrorInvalidObjectName, `no class has the name ${show(objectClassString)}`),
    );
  });
}

/** Gives the name of the class with a type. */
export function Q3ObjectHierarchy_GetStringFromType(
  objectClassType: TQ3ObjectType,
  objectClassString: Ref<string | null>,
): TQ3Status {
  return status(() => put(objectClassString, classOfType(objectClassType).name));
}

/** Whether any class has a type. */
export function Q3ObjectHierarchy_IsTypeRegistered(objectClassType: TQ3ObjectType): TQ3Boolean {
  return predicate(() => lookUp(whole(objectClassType, 'the type', -(2 ** 31))) !== undefined);
}

/** Whether any class has a name. */
export function Q3ObjectHierarchy_IsNameRegistered(objectClassName: string): TQ3Boolean {
  return predicate(() => lookUp(checkString('Q3ObjectHierarchy', 'the name', objectClassName)) !== undefined);
}

/** Lists the types of the classes directly below a class. */
export function Q3ObjectHierarchy_GetSubClassData(
  objectClassType: TQ3ObjectType,
  subClassData: Out<TQ3SubClassData>,
): TQ3Status {
  return status(() => {
    const classTypes = subclassesOf(classOfType(objectClassType).type);
    fill(subClassData, { numClasses: classTypes.length, classTypes });
  });
}

/** Empties a list of subclasses. */
export function Q3ObjectHierarchy_EmptySubClassData(subClassData: TQ3SubClassData): TQ3Status {
  return status(() => fill(subClassData, { numClasses: 0, classTypes: [] }));
}
