/** Converts the fields that the structs of several geometry classes share. */
import type { Vertex } from '../../scene/geometry/parts/vertices.js';
import type { AttributeSet } from '../../scene/shading/attributes.js';
import { kQ3ArrayIndexNULL, kQ3ErrorGeometryInsufficientNumberOfPoints } from '../constants/index.js';
import { checkNotNull, checkStruct, parseArray, parseInteger } from '../runtime/arguments/inputs.js';
import { parseAttributeSet } from '../runtime/elements/attributes.js';
import { failCall } from '../runtime/errors/failure.js';
import type { TQ3AttributeSet, TQ3Vertex3D } from '../types/index.js';

/** Converts the first `count` vertices of a geometry that needs at least `minCount`. */
export function parseVertices(vertices: readonly TQ3Vertex3D[], count: number, minCount: number): Vertex[] {
  if (parseInteger(count, 'numVertices') < minCount) {
    failCall(kQ3ErrorGeometryInsufficientNumberOfPoints, `numVertices = ${count}; it must be at least ${minCount}`);
  }
  return Array.from(parseArray(vertices, count, 'vertices'), (vertex) => ({
    point: checkNotNull(checkStruct(vertex, 'a vertex').point, "a vertex's point"),
    attributes: parseAttributeSet(vertex.attributeSet),
  }));
}

export function vertexStructs(vertices: readonly Vertex[]): TQ3Vertex3D[] {
  return vertices.map(({ point, attributes }) => ({ point: { ...point }, attributeSet: attributes }));
}

/** Checks an array of `count` attribute sets. The array, or any entry, may be NULL. */
export function parseSets(
  sets: readonly TQ3AttributeSet[] | null,
  count: number,
  name: string,
): (AttributeSet | null)[] | null {
  return sets == null ? null : Array.from(parseArray(sets, count, name), parseAttributeSet);
}

/** Converts an index that may be `kQ3ArrayIndexNULL`, which is −1 if the program stored it as a signed integer. */
export function parseNeighbor(index: number): number | null {
  return index === kQ3ArrayIndexNULL || index === -1 ? null : index;
}

/** Converts the order, control points and knots of a NURB curve or a trim curve. The arrays are cut to their counts. */
export function parseSpline<Point>(data: {
  order: number;
  numPoints: number;
  controlPoints: readonly Point[];
  knots: ArrayLike<number>;
}): { order: number; controlPoints: readonly Point[]; knots: readonly number[] } {
  const order = parseInteger(checkStruct(data, 'the curve').order, 'order');
  const controlPoints = parseArray(data.controlPoints, data.numPoints, 'controlPoints');
  return { order, controlPoints, knots: parseArray(data.knots, controlPoints.length + order, 'knots') };
}
