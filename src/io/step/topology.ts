/** Reads the faces, loops, edges and vertices of ISO 10303-42 into one shell. */
import type { Point3D } from '../../base/types.js';
import { add, cross, distance, subtract, vector } from '../../math/vector.js';
import type { Curve } from '../../nurbs/curve.js';
import { reverseCurve } from '../../nurbs/edit/transform.js';
import type { Shell } from '../../nurbs/shell/shell.js';
import { curveBetween } from '../cad/brep/edge-curve.js';
import { sewnIfClosed } from '../cad/brep/sewing.js';
import { reverseLoop, ShellBuilder, type EdgeUse } from '../cad/brep/shell-builder.js';
import { axesFrom } from '../cad/geometry/axes.js';
import { lineSegment } from '../../nurbs/line-segment.js';
import { plane } from '../cad/geometry/plane.js';
import type { ParametricSurface } from '../cad/geometry/surface.js';
import { expectItem } from './geometry/placements.js';
import type { GeometryReader } from './geometry/types.js';
import type { Entity } from './syntax/entity.js';
import type { ExchangeFile } from './syntax/exchange-file.js';
import { Reference, type Value } from './syntax/parameters.js';
import { itemName } from './names.js';

export const SHELL_TYPES = [
  'ORIENTED_CLOSED_SHELL',
  'ORIENTED_OPEN_SHELL',
  'CLOSED_SHELL',
  'OPEN_SHELL',
  'CONNECTED_FACE_SET',
  'CONNECTED_FACE_SUB_SET',
];
export const FACE_TYPES = ['ADVANCED_FACE', 'ORIENTED_FACE', 'FACE_SURFACE', 'FACE', 'SUBFACE'];

/** A shell, with the numbers of the entities from which each face may take a style, the most specific last. */
export interface StyledShell {
  readonly shell: Shell;
  readonly faceOwners: readonly (readonly number[])[];
  readonly faceNames: readonly (string | null)[];
}

function vertexPoint(vertex: Entity, geometry: GeometryReader): Point3D {
  return geometry.point(expectItem(vertex, 'VERTEX_POINT').entity(1));
}

/** Returns the curve of an edge that belongs to no face, or `null` if it has no length. */
export function readWireEdge(item: Entity, geometry: GeometryReader): Curve | null {
  const oriented = item.is('ORIENTED_EDGE') ? item.asItem('EDGE', 'ORIENTED_EDGE').entity(3) : item;
  const edge = edgeCurveOf(oriented);
  const { basis, reversed } = geometry.curve(edge.entity(3));
  const ends = [1, 2].map((index) => vertexPoint(edge.entity(index), geometry));
  const sameSense = edge.flag(4) !== reversed;
  const [from, to] = sameSense ? ends : ends.reverse();
  const part = curveBetween(basis, from, to, geometry.units.tolerance);
  return part && (part.reversed === sameSense ? reverseCurve(part.curve) : part.curve);
}

function edgeCurveOf(entity: Entity): Entity {
  return entity.is('EDGE_CURVE') ? entity.asItem('EDGE', 'EDGE_CURVE') : entity.reject('an EDGE_CURVE is needed here');
}

/** Returns the plane of a polygon by Newell's method, with the normal about which it runs counter-clockwise. */
function planeThrough(points: readonly Point3D[]): ParametricSurface {
  const [origin] = points;
  let normal = vector(0, 0, 0);
  for (let i = 2; i < points.length; i++)
    normal = add(normal, cross(subtract(points[i - 1], origin), subtract(points[i], origin)));
  return plane(axesFrom(origin, normal));
}

export class TopologyReader {
  readonly #builder: ShellBuilder;
  readonly #vertices = new Map<number | string, number>();
  readonly #edges = new Map<number | string, EdgeUse>();
  readonly #faceOwners: number[][] = [];
  readonly #faceNames: (string | null)[] = [];
  #claimsClosed = false;
  #lacksFaces = false;

  /** @param onFace - Is called after each face, whether or not it could be made. */
  constructor(
    readonly file: ExchangeFile,
    readonly geometry: GeometryReader,
    readonly onFace: () => void,
  ) {
    this.#builder = new ShellBuilder(geometry.units.tolerance);
  }

  /** Returns the shell, or `null` if no face could be made. */
  finish(): StyledShell | null {
    let shell = this.#builder.build();
    // Some systems give each face edges of its own, even in a shell that they call closed.
    if (shell && this.#claimsClosed && !this.#lacksFaces && shell.freeEdges.length > 0) shell = sewnIfClosed(shell);
    return shell && { shell, faceOwners: this.#faceOwners, faceNames: this.#faceNames };
  }

  addVoid(shell: Entity): void {
    this.#builder.startVoid();
    this.addShell(shell);
  }

  /** Adds the faces of a shell. One that cannot be made is skipped with a warning. */
  addShell(item: Entity, reversed = false, owners: readonly number[] = []): void {
    const type = item.typeAmong(SHELL_TYPES) ?? item.reject('a shell is needed here');
    const shell = item.asItem('CONNECTED_FACE_SET', type.startsWith('ORIENTED') ? type : '');
    const path = [...owners, item.id];
    if (type.startsWith('ORIENTED')) {
      return this.file.follow(item, () => this.addShell(shell.entity(2), reversed === shell.flag(3), path));
    }
    const { report } = this.file;
    if (shell.list(1).length === 0) report.warn(shell, 'it has no faces', 'it is skipped', 'replaced');
    const expectedCount = this.#faceOwners.length + shell.list(1).length;
    for (const reference of shell.list(1)) {
      const face = report.attempt(shell, () => shell.toEntity(reference), 'the face is skipped');
      if (face) report.attempt(face, () => this.addFace(face, reversed, path));
      this.onFace();
    }
    this.#claimsClosed ||= type === 'CLOSED_SHELL';
    this.#lacksFaces ||= this.#faceOwners.length < expectedCount;
  }

  addFace(item: Entity, reversed = false, owners: readonly number[] = []): void {
    const type = item.typeAmong(FACE_TYPES) ?? item.reject('a face is needed here');
    const face = item.asItem('FACE', type === 'ORIENTED_FACE' ? type : 'FACE_SURFACE');
    if (type === 'ORIENTED_FACE') {
      return this.file.follow(item, () =>
        this.addFace(face.entity(2), reversed === face.flag(3), [...owners, item.id]),
      );
    }
    const bounds = face.entities(1).map((bound) => expectItem(bound, 'FACE_BOUND', 'FACE_OUTER_BOUND'));
    const loops = bounds.map((bound) => {
      const loop = this.#loop(bound.entity(1));
      return bound.flag(2) === reversed ? reverseLoop(loop) : loop;
    });
    if (type === 'FACE' || type === 'SUBFACE') {
      this.#builder.addFace({ surface: this.#facetPlane(face, bounds), loops, reversed });
    } else {
      const { surface, reversed: isOpposite } = this.geometry.surface(face.entity(2));
      this.#builder.addFace({ surface, loops, reversed: (face.flag(3) === isOpposite) !== reversed });
    }
    this.#faceOwners.push([...owners, face.idAt(2), item.id]);
    this.#faceNames.push(itemName(item) || null);
  }

  /** Adds a surface that is bounded by its own definition as a face. */
  addSurface(entity: Entity): void {
    const { surface, reversed, loops, hasOnlyHoles } = this.geometry.surface(entity);
    const edgeLoops = (loops?.() ?? []).map((curves) => this.#builder.addLoopOfCurves(curves));
    this.#builder.addFace({ surface, loops: edgeLoops, reversed, hasOnlyHoles });
    this.#faceOwners.push([entity.id]);
    this.#faceNames.push(null);
  }

  /** Returns the plane of a face that has no surface, from the polygon of its outer bound. */
  #facetPlane(face: Entity, bounds: readonly Entity[]): ParametricSurface {
    const bound = bounds.find((other) => other.is('FACE_OUTER_BOUND')) ?? bounds[0] ?? face.reject('it has no bounds');
    const points = expectItem(bound.entity(1), 'POLY_LOOP')
      .entities(1)
      .map((point) => this.geometry.point(point));
    if (points.length < 3) face.reject('its polygon has fewer than 3 points');
    return planeThrough(bound.flag(2) ? points : points.reverse());
  }

  #loop(entity: Entity): EdgeUse[] {
    if (entity.is('VERTEX_LOOP')) return [];
    if (entity.is('POLY_LOOP')) return this.#polygon(entity.asItem('POLY_LOOP'));
    if (!entity.is('EDGE_LOOP')) entity.reject('a loop is needed here');
    const loop = entity.asItem('PATH');
    return loop.list(1).map((reference) => this.#edge(loop, reference));
  }

  /** Polygons name no edges, so faces share an edge where they have the same two positions. */
  #polygon(loop: Entity): EdgeUse[] {
    const points = loop.entities(1).map((point) => this.geometry.point(point));
    const vertices = points.map((point) => this.#vertex(`${point.x} ${point.y} ${point.z}`, () => point));
    return vertices.map((start, i) => {
      const next = (i + 1) % points.length;
      const end = vertices[next];
      const twin = this.#edges.get(`${end} ${start}`);
      if (twin) return { edge: twin.edge, reversed: true };
      const key = `${start} ${end}`;
      const curve = distance(points[i], points[next]) > 0 ? lineSegment(points[i], points[next]) : null;
      const use = this.#edges.get(key) ?? this.#builder.addEdge(curve, start, end);
      this.#edges.set(key, use);
      return use;
    });
  }

  #vertex(key: number | string, read: () => Point3D): number {
    let index = this.#vertices.get(key);
    if (index === undefined) this.#vertices.set(key, (index = this.#builder.addVertex(read())));
    return index;
  }

  #edge(owner: Entity, reference: Value): EdgeUse {
    const known = reference instanceof Reference && this.#edges.get(reference.id);
    if (known) return known;
    const item = owner.toEntity(reference);
    if (item.is('ORIENTED_EDGE')) {
      const oriented = item.asItem('EDGE', 'ORIENTED_EDGE');
      const { edge, reversed } = this.file.follow(item, () => this.#edge(oriented, oriented.values[3]));
      return { edge, reversed: reversed === oriented.flag(4) };
    }
    // A subedge has vertices of its own, on the curve of its parent.
    const edge = item.is('SUBEDGE') ? item.asItem('EDGE', 'SUBEDGE') : edgeCurveOf(item);
    const carrier = item.is('SUBEDGE') ? edgeCurveOf(edge.entity(3)) : edge;
    const [start, end] = [1, 2].map((i) =>
      this.#vertex(edge.idAt(i), () => vertexPoint(edge.entity(i), this.geometry)),
    );
    const { basis, reversed } = this.geometry.curve(carrier.entity(3));
    const use = this.#builder.addEdgeOn(basis, start, end, carrier.flag(4) !== reversed);
    this.#edges.set(item.id, use);
    return use;
  }
}
