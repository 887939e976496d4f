/** The editable mesh, with its corners and edges. */
import { forEachSide, type MeshData, type MeshShape } from '../../../scene/geometry/mesh/data.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import { edgeKey } from '../../../scene/geometry/parts/indices.js';
import { piece, type AnyCodec, type Chunk, type Codec, type Content } from '../codec.js';
import type { Fields } from '../fields.js';
import { reject } from '../read/report.js';
import { FACE_LIST, listPart, takeList, takeSets } from './attributes.js';
import { geometryCodec } from './geometry.js';
import { takeVertexSets, vertexFields, vertexSetsPart } from './vertices.js';

type Outlines = Pick<MeshShape, 'vertices' | 'faces'>;

function indexList(io: Fields, count: number, given?: readonly number[]): number[] {
  io.expect(count);
  const indices = new Array<number>(count);
  for (let i = 0; i < count; i++) indices[i] = io.uint(given?.[i]);
  return indices;
}

/** A contour with a negative count is a hole in the face before it. */
function fields(io: Fields, data?: Outlines): Outlines {
  const vertices = vertexFields(io, io.count(data?.vertices.length), data?.vertices);
  const given = data?.faces.flatMap(({ vertices, holes }) =>
    [vertices, ...holes].map((loop, k) => ({ loop, isHole: k > 0 })),
  );
  const numFaces = io.uint(data?.faces.length);
  const numHoles = io.count(given && given.length - numFaces);
  const faces: Outlines['faces'] = [];
  const contour = (item?: { loop: number[]; isHole: boolean }): void => {
    const count = io.int(item && (item.isHole ? -item.loop.length : item.loop.length));
    const loop = indexList(io, Math.abs(count), item?.loop);
    if (count >= 0) faces.push({ vertices: loop, holes: [], attributes: null });
    else (faces.at(-1) ?? reject('its first contour is a hole')).holes.push(loop);
  };
  io.each(numFaces, (i) => contour(given?.[i]));
  if (numHoles > 0 && !io.more) io.warn(`it calls for ${numHoles} holes, but has none`);
  else io.each(numHoles, (i) => contour(given?.[numFaces + i]));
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

/** Takes the corners or the edges, with their sets, and leaves out those that `mend` cannot place on the mesh. */
function takeParts<T>(
  owner: Chunk,
  codec: Codec<T[]>,
  mend: () => (part: T) => T | null,
): (T & Pick<MeshData, 'attributes'>)[] {
  const chunk = owner.part(codec);
  const parts = chunk?.read(codec.fields);
  if (!chunk || !parts) return [];
  const [sets, placed] = [takeSets(chunk, parts.length), parts.map(mend())];
  const lost = placed.filter((part) => part === null).length;
  if (lost > 0) chunk.warn(`${lost} of them are not parts of the mesh, and are left out`);
  return placed.flatMap((part, i) => (part ? { ...part, attributes: sets[i] } : []));
}

function take({ vertices, faces: all }: Outlines, chunk: Chunk): MeshData {
  if (vertices.length === 0) reject('it has no vertices');
  takeVertexSets(chunk, vertices);
  takeList(chunk, FACE_LIST, all.length)?.forEach((set, i) => (all[i].attributes = set));
  const isSound = (loop: number[]): boolean =>
    loop.length >= 3 && loop.every((index) => index < vertices.length) && loop.some((index) => index !== loop[0]);
  const faces: Outlines['faces'] = [];
  const places = all.map((face) => (isSound(face.vertices) && face.holes.every(isSound) ? faces.push(face) - 1 : -1));
  // With no sound face at all, the mesh itself names the first fault.
  if (faces.length === 0 && all.length > 0) return { vertices, faces: all };
  if (faces.length < all.length) {
    const [count, first] = [all.length - faces.length, places.indexOf(-1)];
    chunk.warn(
      `${count} of its faces, from face ${first}, have too few vertices or an index out of range, and are left out`,
    );
  }
  const loopsOf = (face: Outlines['faces'][number]): number[][] => [face.vertices, ...face.holes];
  const corners = takeParts(chunk, CORNERS, () => {
    const members: Set<number>[] = [];
    const has = (face: number, vertex: number): boolean =>
      face >= 0 && (members[face] ??= new Set(loopsOf(faces[face]).flat())).has(vertex);
    return ({ vertex, faces: given }) => {
      const kept = given.map((face) => places[face]).filter((face) => face !== -1);
      return kept.length > 0 && kept.every((face) => has(face, vertex)) ? { vertex, faces: kept } : null;
    };
  });
  const edges = takeParts(chunk, EDGES, () => {
    const sides = new Set<number>();
    for (const loop of faces.flatMap(loopsOf)) forEachSide(loop, (a, b) => sides.add(edgeKey(a, b, vertices.length)));
    return (edge) => {
      const [a, b] = edge.vertices;
      return Math.max(a, b) < vertices.length && sides.has(edgeKey(a, b, vertices.length)) ? edge : null;
    };
  });
  return { vertices, faces, corners, edges } as MeshData;
}

export function meshCodecs(): AnyCodec[] {
  const setsOf = <T extends Pick<MeshShape['faces'][number], 'attributes'>>(parts: T[]): T['attributes'][] =>
    parts.map(({ attributes }) => attributes);
  const codec = geometryCodec('mesh', 'Mesh', Mesh, {
    fields,
    take,
    parts: ({ vertices, faces, corners, edges }) => [
      vertexSetsPart(vertices),
      listPart(FACE_LIST, setsOf(faces)),
      corners.length > 0 && piece(CORNERS, corners, setsOf(corners)),
      edges.length > 0 && piece(EDGES, edges, setsOf(edges)),
    ],
  });
  const split: AnyCodec['split'] = (mesh, warn, file): Content | null => {
    if ((mesh as Mesh).numVertices > 0) return codec.split?.(mesh, warn, file) ?? null;
    warn('it is left out, as the format has no empty mesh');
    return null;
  };
  return [CORNERS, EDGES, { ...codec, split }];
}
