/** The faces, edges and vertices of a `Mesh` that a probe touches. */
import type { MeshEdge, MeshFace, MeshShape, MeshVertex, Mesh } from '../../../scene/geometry/mesh/index.js';
import { sequence } from '../../../scene/geometry/parts/indices.js';
import { positionsOf } from '../../../scene/geometry/parts/vertices.js';
import { Primitive } from '../../../scene/geometry/primitive.js';
import type { PickParts } from '../../../scene/styles/settings.js';
import type { Contact, FaceFilter } from './contact.js';
import { approachSegments, crossTriangles, elementsInRectangle, nearVertices } from './elements.js';
import type { LocalPickVolume } from './pick-volume.js';

type Part = MeshFace | MeshEdge | MeshVertex;

/** A contact with one part of a mesh. */
export interface PartContact {
  readonly contact: Contact;
  /** `null` stands for the whole of a shape. */
  readonly part: Part | null;
  /** The contacts with the parts that it bounds, which it must not be sorted behind. */
  readonly bounded: readonly Contact[];
}

interface Skeleton {
  readonly vertices: Primitive;
  readonly edges: Primitive;
}

const skeletons = /* @__PURE__ */ new WeakMap<MeshShape, Skeleton>();

function skeletonOf(mesh: Mesh): Skeleton {
  let skeleton = skeletons.get(mesh.shape);
  if (skeleton) return skeleton;
  const positions = positionsOf(mesh.shape);
  const ends = Uint32Array.from(mesh.edges.flatMap((edge) => edge.vertices.map((vertex) => vertex.index)));
  skeleton = {
    vertices: new Primitive({ topology: 'points', positions, indices: sequence(mesh.numVertices) }),
    edges: new Primitive({ topology: 'lines', positions, indices: ends }),
  };
  skeletons.set(mesh.shape, skeleton);
  return skeleton;
}

/**
 * One contact for each part of a wanted kind that is touched.
 *
 * @param isDrawn - Judges the triangles that `prepare` gives, which may have been projected.
 * @param isFaceDrawn - Judges the mesh's own faces.
 * @param prepare - Makes one of the mesh's primitives ready to be searched.
 */
export function touchParts(
  probe: LocalPickVolume,
  mesh: Mesh,
  triangles: readonly Primitive[],
  wanted: PickParts,
  isDrawn: FaceFilter,
  isFaceDrawn: FaceFilter,
  prepare: (primitive: Primitive) => Primitive,
): PartContact[] {
  const found = new Map<Part, PartContact>();
  const add = (part: Part, contact: Contact, around: readonly Part[]): void => {
    const bounded = around.flatMap((other) => found.get(other)?.contact ?? []);
    if (!found.has(part)) found.set(part, { contact, part, bounded });
  };
  const touch = (primitive: Primitive, near: (prepared: Primitive) => Contact[]): Contact[] =>
    probe.probe.half ? elementsInRectangle(probe, prepare(primitive)) : near(prepare(primitive));
  const shows = (faces: MeshFace[]): boolean =>
    faces.length === 0 || faces.some((face) => isFaceDrawn(face.plane.normal));

  for (const primitive of wanted.face ? triangles : []) {
    for (const contact of touch(primitive, (prepared) => crossTriangles(probe, prepared, isDrawn))) {
      add(mesh.getFace(contact.face as number), contact, []);
    }
  }
  if (wanted.edge) {
    const near = (edges: Primitive): Contact[] => approachSegments(probe, edges).map(({ contact }) => contact);
    for (const contact of touch(skeletonOf(mesh).edges, near)) {
      const edge = mesh.edges[contact.element as number];
      if (shows(edge.faces)) add(edge, contact, edge.faces);
    }
  }
  if (wanted.vertex) {
    for (const contact of touch(skeletonOf(mesh).vertices, (vertices) => nearVertices(probe, vertices))) {
      const vertex = mesh.getVertex(contact.element as number);
      if (shows(vertex.faces)) add(vertex, contact, [...vertex.faces, ...vertex.edges]);
    }
  }
  return [...found.values()];
}
