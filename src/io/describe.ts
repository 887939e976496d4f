/** Counts and measures the content of a metafile. */
import { checkList, checkObject } from '../base/check.js';
import { QD3DError } from '../base/errors.js';
import type { Point3D } from '../base/types.js';
import { setWarningHandler } from '../base/warnings.js';
import { DisplayGroup, subgroups } from '../scene/groups/display-group.js';
import { TriMesh } from '../scene/geometry/tri-mesh.js';
import { postOrder } from '../scene/groups/graph.js';
import type { SharedObject } from '../scene/object.js';
import { Texture } from '../scene/images/texture.js';
import { View } from '../view/view.js';
import { codecOf } from './3dmf/codecs/index.js';
import type { Metafile } from './3dmf/read/read.js';
import type { MetafileFormat } from './3dmf/read/sniff.js';

/**
 * A summary of a metafile, as `qd3d info --json` prints it.
 *
 * @category 3DMF
 */
export interface MetafileSummary {
  /** Whether the file is text or binary. */
  format: MetafileFormat;
  /** The number of geometries of each class, by 3DMF label. A shared geometry counts once for each use. */
  geometries: Record<string, number>;
  /** The total number of triangles in `TriMesh` geometries, counted likewise. */
  triMeshTriangles: number;
  /** The number of textures. A shared texture counts once. */
  textures: number;
  /** The bounding box of the shapes in world coordinates, or `null` if there are none or it is not finite. */
  bounds: {
    /** The least x, y and z. */
    min: [number, number, number];
    /** The greatest x, y and z. */
    max: [number, number, number];
  } | null;
  /** The messages of the file's warnings. */
  warnings: string[];
}

/** Calls `visit` for each geometry in each group, with the number of times that a traversal would enter that group. */
function forEachGeometry(root: DisplayGroup, visit: (geometry: SharedObject, instances: number) => void): void {
  const instances = new Map<DisplayGroup, number>();
  postOrder(
    root,
    subgroups,
    (group) => instances.has(group),
    (group) => instances.set(group, group === root ? 1 : 0),
  );
  // In reverse post-order, each group comes after all its parents, so its count is complete when it is used.
  for (const group of [...instances.keys()].reverse()) {
    const groupInstances = instances.get(group) as number;
    for (const member of group.traversedMembers) {
      if (member instanceof DisplayGroup) instances.set(member, (instances.get(member) as number) + groupInstances);
      else if (member.role === 'geometry') visit(member, groupInstances);
    }
  }
}

function countTextures(root: SharedObject): number {
  const found = new Set([root]);
  let count = 0;
  for (const object of found) {
    if (object instanceof Texture) count++;
    for (const reference of object.references()) found.add(reference);
  }
  return count;
}

function boundsOf(root: DisplayGroup, warnings: string[]): MetafileSummary['bounds'] {
  const triple = ({ x, y, z }: Point3D): [number, number, number] => [x, y, z];
  const view = new View();
  // Drawing warnings, such as one about a degenerate cone, are not about the file, so they are suppressed.
  const handler = setWarningHandler(() => {});
  try {
    const box = view.bounds(root);
    return box && { min: triple(box.min), max: triple(box.max) };
  } catch (error) {
    if (!(error instanceof QD3DError)) throw error;
    warnings.push(`the bounds cannot be found: ${error.message}`);
    return null;
  } finally {
    setWarningHandler(handler);
    view.dispose();
  }
}

/**
 * Counts and measures the content of a file that has been read.
 *
 * @example
 * console.log(describe3DMF(read3DMF(bytes)).geometries); // { TriMesh: 5 }
 * @category 3DMF
 */
export function describe3DMF(file: Pick<Metafile, 'objects' | 'format' | 'warnings'>): MetafileSummary {
  const root = new DisplayGroup(
    checkList('describe3DMF', 'objects', checkObject('describe3DMF', 'file', file).objects),
  );
  const warnings = checkList('describe3DMF', 'warnings', file.warnings).map(({ message }) => message);
  const counts = new Map<string, number>();
  let triMeshTriangles = 0;
  forEachGeometry(root, (geometry, instances) => {
    const label = codecOf(geometry)?.label ?? geometry.constructor.name;
    counts.set(label, (counts.get(label) ?? 0) + instances);
    if (geometry instanceof TriMesh) triMeshTriangles += instances * geometry.numTriangles;
  });
  return {
    format: file.format,
    geometries: Object.fromEntries([...counts].sort(([a], [b]) => (a < b ? -1 : 1))),
    triMeshTriangles,
    textures: countTextures(root),
    bounds: boundsOf(root, warnings),
    warnings,
  };
}
