/** A summary of what a metafile holds. */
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

/** What `qd3d info --json` prints. */
export interface MetafileSummary {
  format: MetafileFormat;
  /** How many of each geometry there are, by its label in a text file. A shared one counts each time it is used. */
  geometries: Record<string, number>;
  /** The triangles of all those that are a `TriMesh`. */
  triMeshTriangles: number;
  /** Texture objects. A shared one counts once. */
  textures: number;
  /** The box of the shapes themselves in world coordinates, or `null` if there are none or it is not finite. */
  bounds: { min: [number, number, number]; max: [number, number, number] } | null;
  /** The messages of the file's warnings. */
  warnings: string[];
}

/** Calls `visit` for each geometry in each group, with how often a traversal would reach that place. */
function forEachGeometry(root: DisplayGroup, visit: (geometry: SharedObject, times: number) => void): void {
  const times = new Map<DisplayGroup, number>();
  postOrder(
    root,
    subgroups,
    (group) => times.has(group),
    (group) => times.set(group, group === root ? 1 : 0),
  );
  // Reversed, the order has each group after all those that hold it.
  for (const group of [...times.keys()].reverse()) {
    const own = times.get(group) as number;
    for (const member of group.traversedMembers) {
      if (member instanceof DisplayGroup) times.set(member, (times.get(member) as number) + own);
      else if (member.role === 'geometry') visit(member, own);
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
  // Warnings about drawing, such as that of a flat cone, say nothing about the file.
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
 */
export function describe3DMF(file: Pick<Metafile, 'objects' | 'format' | 'warnings'>): MetafileSummary {
  const root = new DisplayGroup(
    checkList('describe3DMF', 'objects', checkObject('describe3DMF', 'file', file).objects),
  );
  const warnings = checkList('describe3DMF', 'warnings', file.warnings).map(({ message }) => message);
  const counts = new Map<string, number>();
  let triMeshTriangles = 0;
  forEachGeometry(root, (geometry, times) => {
    const label = codecOf(geometry)?.label ?? geometry.constructor.name;
    counts.set(label, (counts.get(label) ?? 0) + times);
    if (geometry instanceof TriMesh) triMeshTriangles += times * geometry.numTriangles;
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
