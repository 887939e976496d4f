/** Picks the individual faces, edges and vertices of a `Mesh`. */
import type { MeshEdge, MeshFace, MeshShape, MeshVertex, Mesh } from '../../../scene/geometry/mesh/index.js';
import { sequence } from '../../../scene/geometry/parts/indices.js';
import { positionsOf } from '../../../scene/geometry/parts/vertices.js';
import { Primitive } from '../../../scene/geometry/primitive.js';
import type { PickParts } from '../../../scene/styles/settings.js';
import type { LocalHit, FaceFilter } from './local-hit.js';
import { closestOnSegments, pickTriangles, pickElementsInRectangle, pickVertices } from './elements.js';
import type { LocalPickVolume } from './local-volume.js';

type Part = MeshFace | MeshEdge | MeshVertex;

/** A hit on one part of a mesh. */
export interface PartHit {
  readonly localHit: LocalHit;
  /** The part, or `null` for a hit on a whole shape. */
  readonly part: Part | null;
  /** The hits on the higher-dimensional parts that this part bounds. It must not be sorted after them. */
  readonly incidentHits: readonly LocalHit[];
}

/** The edges and the vertices of a mesh as primitives, in which element indices are those of the parts. */
interface EdgesAndVertices {
  readonly vertices: Primitive;
  readonly edges: Primitive;
}

const edgesAndVerticesCache = /* @__PURE__ */ new WeakMap<MeshShape, EdgesAndVertices>();

function edgesAndVerticesOf(mesh: Mesh): EdgesAndVertices {
  let primitives = edgesAndVerticesCache.get(mesh.shape);
  if (primitives) return primitives;
  const positions = positionsOf(mesh.shape);
  const ends = Uint32Array.from(mesh.edges.flatMap((edge) => edge.vertices.map((vertex) => vertex.index)));
  primitives = {
    vertices: new Primitive({ topology: 'points', positions, indices: sequence(mesh.numVertices) }),
    edges: new Primitive({ topology: 'lines', positions, indices: ends }),
  };
  edgesAndVerticesCache.set(mesh.shape, primitives);
  return primitives;
}

/**
 * Returns one hit for each part of a requested kind that is in the pick volume.
 *
 * @param isDrawn - Filters the triangles that `prepare` returns, which may be in world space.
 * @param isFaceDrawn - Filters the faces of the mesh itself.
 * @param prepare - Returns the primitive to search in place of one of the mesh's primitives.
 */
export function pickMeshParts(
  volume: LocalPickVolume,
  mesh: Mesh,
  triangles: readonly Primitive[],
  wanted: PickParts,
  isDrawn: FaceFilter,
  isFaceDrawn: FaceFilter,
  prepare: (primitive: Primitive) => Primitive,
): PartHit[] {
  const found = new Map<Part, PartHit>();
  const add = (part: Part, localHit: LocalHit, incidentParts: readonly Part[]): void => {
    const incidentHits = incidentParts.flatMap((other) => found.get(other)?.localHit ?? []);
    if (!found.has(part)) found.set(part, { localHit, part, incidentHits });
  };
  const pick = (primitive: Primitive, pickNearAxis: (prepared: Primitive) => LocalHit[]): LocalHit[] =>
    volume.world.rectHalfSize ? pickElementsInRectangle(volume, prepare(primitive)) : pickNearAxis(prepare(primitive));
  const isVisible = (faces: MeshFace[]): boolean =>
    faces.length === 0 || faces.some((face) => isFaceDrawn(face.plane.normal));

  for (const primitive of wanted.face ? triangles : []) {
    for (const localHit of pick(primitive, (prepared) => pickTriangles(volume, prepared, isDrawn))) {
      add(mesh.getFace(localHit.face as number), localHit, []);
    }
  }
  if (wanted.edge) {
    const pickNearAxis = (edges: Primitive): LocalHit[] => closestOnSegments(volume, edges).map(({ hit }) => hit);
    for (const localHit of pick(edgesAndVerticesOf(mesh).edges, pickNearAxis)) {
      const edge = mesh.edges[localHit.element as number];
      if (isVisible(edge.faces)) add(edge, localHit, edge.faces);
    }
  }
  if (wanted.vertex) {
    for (const localHit of pick(edgesAndVerticesOf(mesh).vertices, (vertices) => pickVertices(volume, vertices))) {
      const vertex = mesh.getVertex(localHit.element as number);
      if (isVisible(vertex.faces)) add(vertex, localHit, [...vertex.faces, ...vertex.edges]);
    }
  }
  return [...found.values()];
}
