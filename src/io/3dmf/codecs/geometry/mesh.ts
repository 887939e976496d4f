/** Codecs for the editable `Mesh`, and for the attribute sets of its corners and edges. */
import { forEachSide, type MeshData, type MeshShape } from '../../../../scene/geometry/mesh/data.js';
import { Mesh } from '../../../../scene/geometry/mesh/mesh.js';
import { edgeKey } from '../../../../scene/geometry/parts/indices.js';
import { outputChunk, type AnyCodec, type Chunk, type Codec, type Encoded } from '../../codec.js';
import type { Fields } from '../../fields.js';
import { reject } from '../../read/report.js';
import { FACE_LIST, encodeSetList, setsOf, takeSetList, takeSets } from '../attributes.js';
import { geometryCodec } from './geometry-codec.js';
import { takeVertexSets, vertexFields, encodeVertexSets } from './vertices.js';

type Topology = Pick<MeshShape, 'vertices' | 'faces'>;

function indexList(io: Fields, count: number, given?: readonly number[]): number[] {
  io.checkRemaining(count);
  const indices = new Array<number>(count);
  for (let i = 0; i < count; i++) indices[i] = io.uint(given?.[i]);
  return indices;
}

/** The vertices and contours. A contour with a negative count is a hole in the preceding face. */
function fields(io: Fields, data?: Topology): Topology {
  const vertices = vertexFields(io, io.count(data?.vertices.length), data?.vertices);
  const given = data?.faces.flatMap(({ vertices, holes }) =>
    [vertices, ...holes].map((loop, k) => ({ loop, isHole: k > 0 })),
  );
  const numFaces = io.uint(data?.faces.length);
  const numHoles = io.count(given && given.length - numFaces);
  const faces: Topology['faces'] = [];
  const contour = (item?: { loop: number[]; isHole: boolean }): void => {
    const count = io.int(item && (item.isHole ? -item.loop.length : item.loop.length));
    const loop = indexList(io, Math.abs(count), item?.loop);
    if (count >= 0) faces.push({ vertices: loop, holes: [], attributes: null });
    else (faces.at(-1) ?? reject('its first contour is a hole')).holes.push(loop);
  };
  io.forEachRecord(numFaces, (i) => contour(given?.[i]));
  if (numHoles > 0 && !io.hasMore) io.warn(`it calls for ${numHoles} holes, but has none`);
  else io.forEachRecord(numHoles, (i) => contour(given?.[numFaces + i]));
  if (faces.length < numFaces) reject(`it has ${faces.length} of its ${numFaces} faces`);
  return { vertices, faces };
}

const CORNERS: Codec<{ vertex: number; faces: number[] }[]> = {
  tag: 'crnr',
  label: 'MeshCorners',
  fields: (io, corners) =>
    io.list(io.count(corners?.length), corners, (corner) => ({
      vertex: io.uint(corner?.vertex),
      faces: indexList(io, io.uint(corner?.faces.length), corner?.faces),
    })),
};

const EDGES: Codec<{ vertices: number[] }[]> = {
  tag: 'edge',
  label: 'MeshEdges',
  fields: (io, edges) =>
    io.list(io.count(edges?.length), edges, (edge) => ({ vertices: indexList(io, 2, edge?.vertices) })),
};

/**
 * Takes the corners or the edges with their attribute sets, and drops those that the resolver does not find in the
 * mesh. The resolver is created only if the chunk exists, because it builds a lookup table.
 */
function takeComponents<T>(
  owner: Chunk,
  codec: Codec<T[]>,
  createResolver: () => (item: T) => T | null,
): (T & Pick<MeshData, 'attributes'>)[] {
  const chunk = owner.takePart(codec);
  const items = chunk?.read(codec.fields);
  if (!chunk || !items) return [];
  const sets = takeSets(chunk, items.length);
  const resolved = items.map(createResolver());
  const dropped = resolved.filter((item) => item === null).length;
  if (dropped > 0) chunk.warn(`${dropped} of them are not parts of the mesh, and are left out`);
  return resolved.flatMap((item, i) => (item ? { ...item, attributes: sets[i] } : []));
}

/** Takes the mesh's sub-objects, and drops invalid faces with a warning. */
function takeMesh({ vertices, faces: allFaces }: Topology, chunk: Chunk): MeshData {
  if (vertices.length === 0) reject('it has no vertices');
  takeVertexSets(chunk, vertices);
  takeSetList(chunk, FACE_LIST, allFaces.length)?.forEach((set, i) => (allFaces[i].attributes = set));
  const isValidLoop = (loop: number[]): boolean =>
    loop.length >= 3 && loop.every((index) => index < vertices.length) && loop.some((index) => index !== loop[0]);
  const faces: Topology['faces'] = [];
  // This maps each face of the file to its index among the valid faces, or to −1.
  const newIndices = allFaces.map((face) =>
    isValidLoop(face.vertices) && face.holes.every(isValidLoop) ? faces.push(face) - 1 : -1,
  );
  // If no face is valid, all are passed on, so that the constructor's error names the first fault.
  if (faces.length === 0 && allFaces.length > 0) return { vertices, faces: allFaces };
  if (faces.length < allFaces.length) {
    const count = allFaces.length - faces.length;
    const first = newIndices.indexOf(-1);
    chunk.warn(
      `${count} of its faces, from face ${first}, have too few vertices or an index out of range, and are left out`,
    );
  }
  const loopsOf = (face: Topology['faces'][number]): number[][] => [face.vertices, ...face.holes];
  const corners = takeComponents(chunk, CORNERS, () => {
    const faceVertices: Set<number>[] = [];
    const faceHasVertex = (face: number, vertex: number): boolean =>
      face >= 0 && (faceVertices[face] ??= new Set(loopsOf(faces[face]).flat())).has(vertex);
    return ({ vertex, faces: given }) => {
      const kept = given.map((face) => newIndices[face]).filter((face) => face !== -1);
      return kept.length > 0 && kept.every((face) => faceHasVertex(face, vertex)) ? { vertex, faces: kept } : null;
    };
  });
  const edges = takeComponents(chunk, EDGES, () => {
    const edgeKeys = new Set<number>();
    for (const loop of faces.flatMap(loopsOf))
      forEachSide(loop, (a, b) => edgeKeys.add(edgeKey(a, b, vertices.length)));
    return (edge) => {
      const [a, b] = edge.vertices;
      return Math.max(a, b) < vertices.length && edgeKeys.has(edgeKey(a, b, vertices.length)) ? edge : null;
    };
  });
  return { vertices, faces, corners, edges } as MeshData;
}

export function meshCodecs(): AnyCodec[] {
  const codec = geometryCodec('mesh', 'Mesh', Mesh, {
    fields,
    take: takeMesh,
    subObjects: ({ vertices, faces, corners, edges }) => [
      encodeVertexSets(vertices),
      encodeSetList(FACE_LIST, setsOf(faces)),
      corners.length > 0 && outputChunk(CORNERS, corners, setsOf(corners)),
      edges.length > 0 && outputChunk(EDGES, edges, setsOf(edges)),
    ],
  });
  const encode: AnyCodec['encode'] = (mesh, warn, file): Encoded | null => {
    if ((mesh as Mesh).numVertices > 0) return codec.encode?.(mesh, warn, file) ?? null;
    warn('it is left out, as the format has no empty mesh');
    return null;
  };
  return [CORNERS, EDGES, { ...codec, encode }];
}
