/** Replaces the objects that Quesa's reader drops with others that give the same picture. */
import { NURBSurface } from '../../../scene/geometry/nurb-surface.js';
import { Geometry } from '../../../scene/geometry/geometry.js';
import { arraysOfSets } from '../../../scene/geometry/parts/attribute-arrays.js';
import { packVertices } from '../../../scene/geometry/parts/vertices.js';
import { Polyhedron } from '../../../scene/geometry/polyhedron.js';
import { TriMesh } from '../../../scene/geometry/tri-mesh.js';
import { DisplayGroup } from '../../../scene/groups/display-group.js';
import { copyMetadata, type SharedObject } from '../../../scene/object.js';
import { Pop, Push } from '../../../scene/transforms/operators.js';
import { toTriMeshes } from '../../export/tri-meshes.js';
import { asDrawable } from '../read/builder.js';

function polyhedronAsTriMesh({ shape: { vertices, triangles, edges }, attributes }: Polyhedron): TriMesh {
  const { positions, vertexAttributes } = packVertices(vertices);
  return new TriMesh({
    points: positions,
    triangles: triangles.flatMap(({ vertexIndices }) => vertexIndices),
    edges: edges.flatMap(({ vertexIndices }) => vertexIndices),
    edgeTriangles: edges.flatMap(({ triangleIndices }) => triangleIndices.map((index) => index ?? -1)),
    vertexAttributes,
    triangleAttributes: arraysOfSets(triangles.map((triangle) => triangle.attributes)),
    edgeAttributes: arraysOfSets(edges.map((edge) => edge.attributes)),
    attributes,
  });
}

/** Returns the object to write in place of one that Quesa cannot read, or `null` if Quesa reads it as it is. */
export function substituteForQuesa(object: SharedObject, warn: (cause: string) => void): SharedObject | null {
  if (object instanceof Polyhedron) return copyMetadata(object, polyhedronAsTriMesh(object));
  if (!(object instanceof Geometry) || object.kind.isCustom) return null;
  const isTrimmed = object instanceof NURBSurface ? object.shape.trimLoops.length > 0 : 'exactFaces' in object.kind;
  if (!isTrimmed) return null;
  warn('Quesa ignores trim loops, so trimmed shapes are written as meshes');
  return toTriMeshes(object);
}

/** Returns a list of members in which each `Push`, its `Pop` and all between them have become a display group. */
export function groupPushes(members: readonly SharedObject[], warn: (cause: string) => void): SharedObject[] {
  const levels: SharedObject[][] = [[]];
  const closeLevel = (): void => {
    const group = new DisplayGroup(levels.pop()?.map(asDrawable));
    levels[levels.length - 1].push(group);
  };
  for (const member of members) {
    if (member instanceof Push) levels.push([]);
    else if (!(member instanceof Pop)) levels[levels.length - 1].push(member);
    else if (levels.length > 1) closeLevel();
    else warn('Quesa has no Pop, and one without a Push in its group is left out');
  }
  while (levels.length > 1) closeLevel();
  return levels[0];
}
