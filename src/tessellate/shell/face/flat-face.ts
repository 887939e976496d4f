/** Meshes a face on a plane. It needs no samples and no refinement, only a triangulation of its boundary. */
import { cross, length, normalize } from '../../../math/vector.js';
import type { Domain } from '../../../nurbs/knots.js';
import type { Plane } from '../../../nurbs/shell/plane.js';
import { allocate } from '../../arena.js';
import { triangulate } from '../../cdt/triangulate.js';
import { latticeKey } from '../../domain/lattice.js';
import { BoundaryEdges } from './boundary-edges.js';
import type { BoundaryChord } from '../face-boundary.js';
import { FaceMesh } from '../face-mesh.js';
import { parameterIntervals, type FaceTriangulation } from './face-triangulation.js';
import { PolygonRegion } from './polygon-region.js';

function widthOf([start, end]: Domain): number {
  return end - start || 1;
}

export function triangulateFlatFace({ du, dv }: Plane, chords: readonly BoundaryChord[]): FaceTriangulation {
  const intervals = parameterIntervals(chords);
  const [[u0], [v0]] = intervals;
  const [width, height] = intervals.map(widthOf);
  const coordinates: number[] = [];
  const byLatticePoint = new Map<number, number>();
  const edges = new BoundaryEdges(
    chords,
    {
      coordinatesOf: ({ onSurface: { u, v } }) => ({ x: (u - u0) / width, y: (v - v0) / height }),
      findOrAdd(x, y) {
        const key = latticeKey(x, y);
        const vertex = byLatticePoint.get(key) ?? coordinates.push(x, y) / 2 - 1;
        byLatticePoint.set(key, vertex);
        return vertex;
      },
    },
    true,
  );
  const region = new PolygonRegion(chords);
  const count = coordinates.length / 2;
  const packed = allocate(Float64Array, coordinates.length);
  packed.set(coordinates);
  const halfEdges = triangulate(
    { coordinates: packed, count, capacity: count },
    edges.constraints,
    (length(du) * width) / (length(dv) * height) || 1,
    (x, y) => region.contains(u0 + x * width, v0 + y * height),
  );

  function* finish(): Generator<void, FaceMesh> {
    yield;
    const mesh = new FaceMesh();
    const normal = normalize(cross(du, dv));
    edges.positions.forEach((position, i) => {
      if (position)
        mesh.addVertex(position, normal, u0 + coordinates[2 * i] * width, v0 + coordinates[2 * i + 1] * height);
    });
    const { origins } = halfEdges;
    for (let edge = 0; edge < halfEdges.count; edge += 3)
      mesh.addTriangle(origins[edge], origins[edge + 1], origins[edge + 2]);
    for (const { from, to } of edges.constraints) mesh.addChord(from, to, edges.chordAt(from, to));
    return mesh;
  }
  return { edges, halfEdges, finish };
}
