/**
 * The boundary representation of a shell, and its validation. The terms are those of Mäntylä, "An Introduction to Solid
 * Modeling", 1988, except that a face's use of an edge is called a coedge.
 */
import { checkBoolean, checkIndex, checkItems, checkKeys, checkObject, checkPoint } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { Curve, type CurveData } from '../curve.js';
import { Surface, type SurfaceData } from '../surface.js';

/**
 * A curve in space that bounds faces. It may lie a little off them, and its ends a little off its vertices.
 *
 * @category Shells
 */
export interface ShellEdge {
  /** The edge is this curve's whole domain. */
  readonly curve: Curve;
  /** The index of the vertex at which the curve starts. */
  readonly start: number;
  /** The index of the vertex at which the curve ends. It equals `start` if the edge is closed. */
  readonly end: number;
}

/**
 * One use of an edge by a face.
 *
 * @category Shells
 */
export interface Coedge {
  /**
   * The edge's path over the face's surface, with u for x and v for y. It runs in the direction of its loop, and its
   * parameter need not match the edge's. On a closed surface it may cross the seam, or lie whole periods away.
   */
  readonly trimCurve: Curve;
  /** The index of the edge, or `null` if the trim curve runs along a pole and so is one point in space. */
  readonly edge: number | null;
  /** Whether the trim curve runs from the edge's end to its start. */
  readonly reversed: boolean;
}

/**
 * The part of a surface that some loops of coedges bound.
 *
 * @category Shells
 */
export interface ShellFace {
  /** A surface without trim loops. Several faces may share one. */
  readonly surface: Surface;
  /**
   * The loops, in any order. The face lies to the left of each, seen with u to the right and v up, whether or not it is
   * `reversed`. Each coedge starts at the vertex where the one before it ends.
   *
   * A loop has to close only in space. It may jump along a pole, or run once round a closed surface, and no edge is
   * needed along a seam. A face with no loops is its whole surface, and holes in a sphere or a torus need no outer loop.
   */
  readonly loops: readonly (readonly Coedge[])[];
  /** Whether the face's outward normal is the opposite of its surface's, du × dv. */
  readonly reversed: boolean;
}

/**
 * An edge as the {@link Shell} constructor takes it.
 *
 * @category Shells
 */
export interface ShellEdgeData extends Omit<ShellEdge, 'curve'> {
  /** The curve in space, or its data. The edge is its whole domain. */
  readonly curve: CurveData;
}

/**
 * A coedge as the {@link Shell} constructor takes it. `reversed` is false by default.
 *
 * @category Shells
 */
export interface CoedgeData {
  /** The edge's path over the face's surface, with u for x and v for y. See {@link Coedge.trimCurve}. */
  readonly trimCurve: CurveData;
  /** The index of the edge, or `null` if the trim curve runs along a pole. */
  readonly edge: number | null;
  /** Whether the trim curve runs from the edge's end to its start. The default is false. */
  readonly reversed?: boolean;
}

/**
 * A face as the {@link Shell} constructor takes it. `reversed` is false by default.
 *
 * @category Shells
 */
export interface ShellFaceData {
  /** A surface without trim loops, or its data. Several faces may share one. */
  readonly surface: SurfaceData;
  /** The loops that bound the face, which lies to the left of each. {@link ShellFace.loops} gives the rules. */
  readonly loops: readonly (readonly CoedgeData[])[];
  /** Whether the face's outward normal is the opposite of its surface's. The default is false. */
  readonly reversed?: boolean;
}

/**
 * The data that defines a shell. A shell that has been through JSON or `structuredClone` has this form.
 *
 * @category Shells
 */
export interface ShellData {
  /** The points at which edges end. */
  readonly vertices: readonly Point3D[];
  /** The edges. Any number of coedges may use one: two in a solid, one at a free edge, and more where sheets meet. */
  readonly edges: readonly ShellEdgeData[];
  /** The faces. They need not be connected: a void is a set of faces whose normals point into it. */
  readonly faces: readonly ShellFaceData[];
}

/** Validated and frozen data. */
export interface ShellTopology extends ShellData {
  readonly edges: readonly ShellEdge[];
  readonly faces: readonly ShellFace[];
}

/** Returns the indices of the vertices at which a coedge starts and ends. */
function endVertices({ start, end }: ShellEdge, reversed: boolean): [start: number, end: number] {
  return reversed ? [end, start] : [start, end];
}

function toCurve(subject: string, field: string, data: CurveData): Curve {
  return data instanceof Curve ? data : new Curve(checkObject(subject, field, data), `${subject}: ${field}`);
}

function toSurface(subject: string, field: string, data: SurfaceData): Surface {
  return data instanceof Surface ? data : new Surface(checkObject(subject, field, data), `${subject}: ${field}`);
}

function checkEdge(subject: string, field: string, data: ShellEdgeData, vertexCount: number): ShellEdge {
  const { curve, start, end } = checkKeys(subject, field, data, ['curve', 'start', 'end']);
  return Object.freeze({
    curve: toCurve(subject, `${field}.curve`, curve),
    start: checkIndex(subject, `${field}.start`, start, vertexCount),
    end: checkIndex(subject, `${field}.end`, end, vertexCount),
  });
}

function checkCoedge(subject: string, field: string, data: CoedgeData, edgeCount: number): Coedge {
  const { trimCurve, edge, reversed = false } = checkKeys(subject, field, data, ['trimCurve', 'edge', 'reversed']);
  return Object.freeze({
    trimCurve: toCurve(subject, `${field}.trimCurve`, trimCurve),
    edge: edge === null ? null : checkIndex(subject, `${field}.edge`, edge, edgeCount),
    reversed: checkBoolean(subject, `${field}.reversed`, reversed),
  });
}

function checkLoop(
  subject: string,
  field: string,
  data: readonly CoedgeData[],
  edges: readonly ShellEdge[],
): readonly Coedge[] {
  const loop = checkItems(subject, field, data, 1, (_, name, item) => checkCoedge(subject, name, item, edges.length));
  const ends = loop.flatMap(({ edge, reversed }) => (edge === null ? [] : [endVertices(edges[edge], reversed)]));
  ends.forEach(([, end], i) => {
    const [start] = ends[(i + 1) % ends.length];
    if (start === end) return;
    fail('invalid-trim', subject, `${field} is open: an edge ends at vertex ${end} but the next starts at ${start}`);
  });
  return Object.freeze(loop);
}

function checkFace(subject: string, field: string, data: ShellFaceData, edges: readonly ShellEdge[]): ShellFace {
  const { loops, reversed = false } = checkKeys(subject, field, data, ['surface', 'loops', 'reversed']);
  const surface = toSurface(subject, `${field}.surface`, data.surface);
  if (surface.trimLoops.length > 0) {
    fail('invalid-trim', subject, `${field}.surface has trim loops; give them in ${field}.loops, or use sewSurfaces`);
  }
  return Object.freeze({
    surface,
    loops: Object.freeze(
      checkItems(subject, `${field}.loops`, loops, 0, (_, name, loop) => checkLoop(subject, name, loop, edges)),
    ),
    reversed: checkBoolean(subject, `${field}.reversed`, reversed),
  });
}

/** Validates and copies a shell's data. Curves and surfaces are immutable, so they are shared. */
export function checkTopology(subject: string, data: ShellData): ShellTopology {
  checkKeys(subject, 'data', data, ['vertices', 'edges', 'faces']);
  const vertices = checkItems(subject, 'vertices', data.vertices, 0, (_, name, point) =>
    Object.freeze(checkPoint(subject, name, point)),
  );
  const edges = checkItems(subject, 'edges', data.edges, 0, (_, name, edge) =>
    checkEdge(subject, name, edge, vertices.length),
  );
  const faces = checkItems(subject, 'faces', data.faces, 1, (_, name, face) => checkFace(subject, name, face, edges));
  return { vertices: Object.freeze(vertices), edges: Object.freeze(edges), faces: Object.freeze(faces) };
}

/** Returns how often faces run along each edge in its own direction and against it, seen from their outward sides. */
export function edgeUses({ edges, faces }: ShellTopology): { forward: number; backward: number }[] {
  const uses = edges.map(() => ({ forward: 0, backward: 0 }));
  for (const face of faces) {
    for (const { edge, reversed } of face.loops.flat()) {
      if (edge !== null) uses[edge][reversed === face.reversed ? 'forward' : 'backward']++;
    }
  }
  return uses;
}
