/** Checks that the data of many geometries need. */
import { checkList, checkPoint, show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { warn } from '../../../base/warnings.js';
import type { Point3D } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../../shading/attributes.js';
import type { Tessellation } from '../geometry.js';

/** Refuses fields other than these and `attributes`, since a misspelt one would quietly take its default. */
export function checkFields(subject: string, field: string, data: object, known: readonly string[]): void {
  for (const key in data) {
    if (key === 'attributes' || known.includes(key)) continue;
    fail('invalid-value', subject, `${field} has ${show(key)}; its fields are ${known.join(', ')} and attributes`);
  }
}

/** Checks the length of a list, and gives each item of it to `parse` with its name. */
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

/** The attribute set of one part. */
export function parseSet(subject: string, field: string, given: AttributesInput): AttributeSet | null {
  return given == null ? null : toAttributeSet(`${subject} ${field}`, given);
}

/** A set, or `null`, for each of `count` parts. No list at all stays `null`. */
export function parseSets(
  subject: string,
  field: string,
  given: readonly AttributesInput[] | null | undefined,
  count: number,
): (AttributeSet | null)[] | null {
  return given == null ? null : parseList(subject, field, given, [count, count], parseSet);
}

/** A point that is the origin if it is left out. */
export function parsePosition(subject: string, field: string, given: Point3D | undefined): Point3D {
  return given === undefined ? vector(0, 0, 0) : checkPoint(subject, field, given);
}

/** Warns of a degenerate shape, and gives its empty mesh. */
export function drawNothing(subject: string, reason: string): Tessellation {
  warn('degenerate', subject, `${reason}, so nothing is drawn`);
  return { primitives: [] };
}
