/** Reads the triangles and polylines that AP242 can hold beside, or in place of, exact shapes. */
import { boxDiagonal, boxOfPositions, boxesOverlap } from '../../math/box.js';
import { Curve } from '../../nurbs/curve.js';
import { clampedKnots } from '../../nurbs/knots.js';
import { Shell } from '../../nurbs/shell/shell.js';
import type { TriMeshData } from '../../scene/geometry/tri-mesh.js';
import type { Body } from '../cad/assembly.js';
import { expectItem, toLength } from './geometry/placements.js';
import type { Entity } from './syntax/entity.js';
import type { Value } from './syntax/parameters.js';
import type { Units } from './units.js';

export const TRIANGULATED_TYPES = [
  'TRIANGULATED_FACE',
  'COMPLEX_TRIANGULATED_FACE',
  'TRIANGULATED_SURFACE_SET',
  'COMPLEX_TRIANGULATED_SURFACE_SET',
];

/** A mesh may stand out of its exact shape's box by this fraction of the box's diagonal. */
const BOX_MARGIN = 0.01;

/** A triangle mesh in packed arrays, while it is being read. */
export interface Triangles {
  readonly points: number[];
  readonly triangles: number[];
  /** One normal for each point. It is zero where the file gives none. */
  readonly normals: number[];
}

/** Checks an index that counts from 1, and returns it counted from 0. */
function toIndex(entity: Entity, value: Value, count: number): number {
  const index = entity.toNumber(value);
  return Number.isInteger(index) && index >= 1 && index <= count
    ? index - 1
    : entity.reject(`the index ${index} is not from 1 to ${count}`);
}

export class TessellationReader {
  /** The lists of coordinates, each of which many faces may share. */
  readonly #coordinates = new Map<number, number[][]>();

  constructor(readonly units: Units) {}

  /** Appends the triangles of a face or a surface set to a mesh, which is unchanged if the entity is rejected. */
  append(item: Entity, type: string, mesh: Triangles): void {
    const isFace = type.endsWith('FACE');
    const entity = item.asItem(isFace ? 'TESSELLATED_FACE' : 'TESSELLATED_SURFACE_SET', type);
    const coordinates = this.#coordinatesOf(entity);
    // A face has a link to exact geometry before its indices, and a surface set has none.
    const at = isFace ? 5 : 4;
    const selected = entity.list(at).map((index) => coordinates[toIndex(entity, index, coordinates.length)]);
    const points = selected.length > 0 ? selected : coordinates;
    const normals = entity.list(3).map((normal) => [0, 1, 2].map((i) => entity.toNumber(entity.toList(normal)[i])));
    const indexLists = (index: number): number[][] =>
      entity.list(index).map((list) => entity.toList(list).map((value) => toIndex(entity, value, points.length)));
    // A plain triangle is a strip of three points.
    const strips = indexLists(at + 1);
    const fans = type.startsWith('COMPLEX') ? indexLists(at + 2) : [];

    const indices = new Map<number, number>();
    const addTriangle = (...corners: number[]): void => {
      if (new Set(corners).size < 3) return;
      for (const corner of corners) {
        if (!indices.has(corner)) {
          indices.set(corner, mesh.points.length / 3);
          mesh.points.push(...points[corner]);
          mesh.normals.push(...(normals[normals.length === 1 ? 0 : corner] ?? [0, 0, 0]));
        }
        mesh.triangles.push(indices.get(corner) as number);
      }
    };
    for (const strip of strips) {
      for (let i = 2; i < strip.length; i++) addTriangle(strip[i - 2 + (i % 2)], strip[i - 1 - (i % 2)], strip[i]);
    }
    for (const fan of fans) for (let i = 2; i < fan.length; i++) addTriangle(fan[0], fan[i - 1], fan[i]);
  }

  /** Reads the polylines of a curve set or of an edge. */
  polylines(item: Entity, type: string): Curve[] {
    const entity = item.asItem(type);
    const coordinates = this.#coordinatesOf(entity);
    const strips = type === 'TESSELLATED_CURVE_SET' ? entity.list(2) : [entity.list(3)];
    return strips.map((strip) => {
      const points = entity
        .toList(strip)
        .flatMap((index) => [...coordinates[toIndex(entity, index, coordinates.length)], 1]);
      return new Curve({
        order: 2,
        controlPoints: new Float64Array(points),
        knots: clampedKnots(points.length / 4, 2),
      });
    });
  }

  #coordinatesOf(owner: Entity): number[][] {
    let coordinates = this.#coordinates.get(owner.idAt(1));
    if (!coordinates) {
      const list = expectItem(owner.entity(1), 'COORDINATES_LIST');
      coordinates = list
        .list(2)
        .map((point) => [0, 1, 2].map((i) => toLength(list, list.toList(point)[i], this.units)));
      this.#coordinates.set(list.id, coordinates);
    }
    return coordinates;
  }
}

/** Returns triangles as the data of a `TriMesh`. */
export function triMeshData({ points, triangles, normals }: Triangles): TriMeshData {
  return normals.some((value) => value !== 0)
    ? { points, triangles, vertexAttributes: { normal: normals } }
    : { points, triangles };
}

/** Returns the bodies of a part without the meshes that lie within a shell's box, and so only approximate that shell. */
export function withoutRedundantMeshes(bodies: readonly Body[]): Body[] {
  const shells = bodies.map(({ shape }) => shape).filter((shape) => shape instanceof Shell);
  return bodies.filter(({ shape }) => {
    if (!('triangles' in shape)) return true;
    const { min, max } = boxOfPositions(shape.points);
    return !shells.some(({ hullBox }) =>
      [min, max].every((corner) =>
        boxesOverlap(hullBox, { min: corner, max: corner }, BOX_MARGIN * boxDiagonal(hullBox)),
      ),
    );
  });
}
