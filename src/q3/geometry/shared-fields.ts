/** The pieces that the structs of several geometries share. */
import { AttributeSet } from '../../scene/shading/attributes.js';
import type { Vertex } from '../../scene/geometry/parts/vertices.js';
import { kQ3ArrayIndexNULL, kQ3ErrorGeometryInsufficientNumberOfPoints } from '../constants/index.js';
import { firstItems, need, struct, whole } from '../runtime/arguments/inputs.js';
import { attributesOf } from '../runtime/elements/attributes.js';
import { refuse } from '../runtime/errors/failure.js';
import type { TQ3AttributeSet, TQ3Vertex3D } from '../types/index.js';

/** The first `count` vertices of a geometry that needs at least `least`. */
export function unpackVertices(vertices: readonly TQ3Vertex3D[], count: number, least: number): Vertex[] {
  if (whole(count, 'numVertices') < least) {
    refuse(kQ3ErrorGeometryInsufficientNumberOfPoints, `numVertices = ${count}; it must be at least ${least}`);
  }
  return Array.from(firstItems(vertices, count, 'vertices'), (vertex) => ({
    point: need(struct(vertex, 'a vertex').point, "a vertex's point"),
    attributes: attributesOf(vertex.attributeSet),
  }));
}

export function vertexStructs(vertices: readonly Vertex[]): TQ3Vertex3D[] {
  return vertices.map(({ point, attributes }) => ({ point: { ...point }, attributeSet: attributes }));
}

/** An array of `count` attribute sets. The array, or any entry, may be NULL. */
export function unpackSets(
  sets: readonly TQ3AttributeSet[] | null,
  count: number,
  name: string,
): (AttributeSet | null)[] | null {
  return sets == null ? null : Array.from(firstItems(sets, count, name), attributesOf);
}

/** An index that may be `kQ3ArrayIndexNULL`, which is −1 if it has been through a signed number. */
export function unpackNeighbor(index: number): number | null {
  return index === kQ3ArrayIndexNULL || index === -1 ? null : index;
}

/** The order, control points and knots of a NURB curve or a trim curve, cut to their counts. */
export function unpackSpline<Point>(data: {
  order: number;
  numPoints: number;
  controlPoints: readonly Point[];
  knots: ArrayLike<number>;
}): { order: number; controlPoints: readonly Point[]; knots: readonly number[] } {
  const order = whole(struct(data, 'the curve').order, 'order');
  const controlPoints = firstItems(data.controlPoints, data.numPoints, 'controlPoints');
  return { order, controlPoints, knots: firstItems(data.knots, controlPoints.length + order, 'knots') };
}
