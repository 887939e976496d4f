/** Validators for the fields that many geometries have, and the warning for a degenerate shape. */
import { checkList, checkPoint, describeUnknownField } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { warn } from '../../../base/warnings.js';
import type { Point3D, PointInput } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../../shading/attributes.js';
import type { Tessellation } from '../geometry.js';

/** Refuses any field except the `known` ones and `attributes`, since a misspelt field would silently be ignored. */
export function checkFields(subject: string, field: string, data: object, known: readonly string[]): void {
  for (const key in data) {
    if (key === 'attributes' || known.includes(key)) continue;
    fail('invalid-value', subject, describeUnknownField(field, key, data, [...known, 'attributes']));
  }
}

/** Checks that a list has `min` to `max` items, and calls `parse` on each with the name to use in its errors. */
export function parseList<Input, Item>(
  subject: string,
  field: string,
  list: readonly Input[],
  [min, max]: readonly [number, number],
  parse: (subject: string, field: string, item: Input) => Item,
): Item[] {
  const { length } = checkList(subject, field, list);
  if (length < min || length > max) {
    fail('invalid-count', subject, `${field} has ${length} items; it must have ${min < max ? 'at least ' : ''}${min}`);
  }
  return Array.from(list, (item, i) => parse(subject, `${field}[${i}]`, item));
}

/** Validates the attributes of one part, and returns them as a set or `null`. */
export function parseSet(subject: string, field: string, given: AttributesInput): AttributeSet | null {
  return given == null ? null : toAttributeSet(`${subject} ${field}`, given);
}

/** Validates a list with the attributes of each of `count` parts. It returns `null` if there is no list. */
export function parseSets(
  subject: string,
  field: string,
  given: readonly AttributesInput[] | null | undefined,
  count: number,
): (AttributeSet | null)[] | null {
  return given == null ? null : parseList(subject, field, given, [count, count], parseSet);
}

/** Validates and copies a point, which defaults to the origin. */
export function parsePosition(subject: string, field: string, given: PointInput | undefined): Point3D {
  return given === undefined ? vector(0, 0, 0) : checkPoint(subject, field, given);
}

/** Warns that a shape is degenerate, and returns an empty tessellation. */
export function drawNothing(subject: string, reason: string): Tessellation {
  warn('degenerate', subject, `${reason}, so nothing is drawn`);
  return { primitives: [] };
}
