/** Counts and measures the content of a CAD file. */
import { checkList, checkObject } from '../../base/check.js';
import { linearDeterminant } from '../../math/matrix.js';
import { NURBShell } from '../../scene/geometry/shell/nurb-shell.js';
import { DisplayGroup, subgroups } from '../../scene/groups/display-group.js';
import { postOrder } from '../../scene/groups/graph.js';
import { Transform } from '../../scene/transforms/transforms.js';
import { describe3DMF, type MetafileSummary } from '../describe.js';
import type { CADModel } from './model.js';

/**
 * The totals over a model's shells. A shared shell counts once for each use.
 *
 * @category STEP and IGES
 */
export interface ShellTotals {
  /** The number of closed shells. */
  solids: number;
  /** The number of faces. */
  faces: number;
  /** The area of the exact faces, in square millimetres. */
  area: number;
  /** The volume of the closed shells, in cubic millimetres. */
  volume: number;
}

/**
 * A summary of a CAD file, as `qd3d info --json` prints it.
 *
 * @category STEP and IGES
 */
export interface CADSummary extends Omit<MetafileSummary, 'format'>, ShellTotals {
  /** The format of the file. */
  format: CADModel['format'];
  /** The number of different parts that have shapes. */
  parts: number;
  /** The names of those parts that have one. */
  partNames: string[];
}

function totalsOfShell({ shell }: NURBShell): ShellTotals {
  const { isClosed, faces, area } = shell;
  return { solids: Number(isClosed), faces: faces.length, area, volume: isClosed ? shell.volume : 0 };
}

/** Adds up the shells below a group. The placements of a CAD file may scale, but only by the same factor each way. */
function totalsOf(root: DisplayGroup): ShellTotals {
  const totals = new Map<DisplayGroup, ShellTotals>();
  const addUp = (group: DisplayGroup): void => {
    const sum = { solids: 0, faces: 0, area: 0, volume: 0 };
    let volumeScale = 1;
    for (const member of group) {
      if (member instanceof Transform) volumeScale *= Math.abs(linearDeterminant(member.getMatrix()));
      const own =
        member instanceof NURBShell ? totalsOfShell(member) : member instanceof DisplayGroup && totals.get(member);
      if (!own) continue;
      sum.solids += own.solids;
      sum.faces += own.faces;
      sum.area += own.area * volumeScale ** (2 / 3);
      sum.volume += own.volume * volumeScale;
    }
    totals.set(group, sum);
  };
  postOrder(root, subgroups, (group) => totals.has(group), addUp);
  return totals.get(root) as ShellTotals;
}

/**
 * Counts and measures the content of a STEP or IGES file that has been read.
 *
 * @example
 * const { solids, volume } = describeCAD(readSTEP(bytes));
 * @category STEP and IGES
 */
export function describeCAD(model: CADModel): CADSummary {
  const parts = checkList('describeCAD', 'parts', checkObject('describeCAD', 'model', model).parts);
  const { geometries, triMeshTriangles, textures, bounds, warnings } = describe3DMF({ ...model, format: 'text' });
  return {
    format: model.format,
    parts: parts.length,
    partNames: parts.flatMap(({ name }) => name ?? []),
    ...totalsOf(new DisplayGroup(model.objects)),
    ...{ geometries, triMeshTriangles, textures, bounds, warnings },
  };
}
