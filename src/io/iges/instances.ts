/** The entities that place copies of others: subfigure instances, arrays, solid instances and solid assemblies. */
import type { Matrix4 } from '../../base/types.js';
import { MAX_PARTS } from '../cad/limits.js';
import { chain, placementOf, readMatrix, similarity, type Placement } from './geometry/matrices.js';
import { listIndices } from './syntax/entity-types.js';
import type { Entity } from './syntax/entity.js';

/** A copy of an entity, with its placement in the file's units. */
export interface Copy {
  readonly original: Entity;
  readonly placement: Placement;
}

/** Returns the placements in an array. A list at `listIndex` names the positions to keep, or to leave out. */
function arrayPlacements(
  entity: Entity,
  count: number,
  listIndex: number,
  placementAt: (index: number) => Matrix4,
): Matrix4[] {
  if (count > MAX_PARTS)
    entity.file.report.abort(entity, 'limit-exceeded', `it has ${count} positions; the limit is ${MAX_PARTS}`);
  const listed = new Set(listIndices(entity, listIndex, listIndex + 2).map((index) => entity.integer(index) - 1));
  const keepsListed = listed.size > 0 && entity.integer(listIndex + 1) === 0;
  return Array.from({ length: count }, (_, i) => i)
    .filter((i) => listed.has(i) === keepsListed)
    .map(placementAt);
}

function rectangularArray(entity: Entity): Matrix4[] {
  const { x, y, z } = entity.point(3);
  const [columns, rows] = [entity.integer(6), entity.integer(7)];
  const [scale, grid] = [entity.number(2, 1) || 1, similarity(1, x, y, z, entity.number(10))];
  return arrayPlacements(entity, columns * rows, 11, (i) => {
    const cell = similarity(scale, (i % columns) * entity.number(8), Math.floor(i / columns) * entity.number(9));
    return chain(cell, grid) as Matrix4;
  });
}

function circularArray(entity: Entity): Matrix4[] {
  const { x, y, z } = entity.point(3);
  const [radius, start, step] = entity.numbers(6, 3);
  return arrayPlacements(entity, entity.integer(2), 9, (i) => {
    const angle = start + i * step;
    return similarity(1, x + radius * Math.cos(angle), y + radius * Math.sin(angle), z);
  });
}

function ownCopies(entity: Entity): Copy[] {
  if (entity.type === 184) {
    const count = entity.count(1, 2);
    return listIndices(entity, 1).map((index) => {
      const matrix = entity.optionalEntity(index + count, 124);
      return { original: entity.entity(index), placement: matrix && readMatrix(matrix) };
    });
  }
  const original = entity.entity(1);
  if (entity.type === 430) return [{ original, placement: null }];
  if (entity.type === 408) {
    const [x, y, z] = [2, 3, 4].map((index) => entity.number(index, 0));
    return [{ original, placement: similarity(entity.number(5, 1) || 1, x, y, z) }];
  }
  return (entity.type === 412 ? rectangularArray(entity) : circularArray(entity)).map((placement) => ({
    original,
    placement,
  }));
}

export function readCopies(entity: Entity): Copy[] {
  const outer = placementOf(entity, null);
  return ownCopies(entity).map(({ original, placement }) => ({ original, placement: chain(placement, outer) }));
}
