/** Formats what `qd3d info` prints about one file. */
import { describeCAD, type CADSummary } from '../io/cad/describe.js';
import { describe3DMF, type MetafileSummary } from '../io/describe.js';
import type { OpenedFile } from '../io/opened-file.js';
import { printable } from './terminal.js';

type Rows = Record<string, readonly string[]>;

/** The table lists this many part names. The JSON has them all. */
const MAX_LISTED_PARTS = 12;

const rounded = (value: number): number => Number(value.toPrecision(6));

function metafileRows({ format, byteOrder, mode, version }: OpenedFile): Rows {
  const encoding = format === 'binary' ? `binary, ${byteOrder}-endian` : format;
  return { Format: [`3DMF ${version.major}.${version.minor}, ${encoding}, ${mode} mode`] };
}

function cadRows({ format, parts, partNames, solids, faces, area, volume }: CADSummary): Rows {
  const names = [...partNames.slice(0, MAX_LISTED_PARTS), ...(partNames.length > MAX_LISTED_PARTS ? ['...'] : [])];
  return {
    Format: [`${format.toUpperCase()}, read in millimetres`],
    Parts: [names.length > 0 ? `${parts}: ${names.join(', ')}` : String(parts)],
    Solids: [String(solids)],
    Faces: [String(faces)],
    Area: [`${rounded(area)} mm²`],
    Volume: [`${rounded(volume)} mm³`],
  };
}

function sharedRows({ geometries, triMeshTriangles, textures, bounds, warnings }: MetafileSummary | CADSummary): Rows {
  return {
    Geometries: Object.entries(geometries).map(([label, count]) => `${count} ${label}`),
    ...(triMeshTriangles > 0 && { Triangles: [`${triMeshTriangles} in TriMeshes`] }),
    Textures: textures > 0 ? [String(textures)] : [],
    Bounds: bounds ? [`(${bounds.min.map(rounded).join(', ')}) to (${bounds.max.map(rounded).join(', ')})`] : [],
    ...(bounds && { Size: [bounds.max.map((max, k) => rounded(max - bounds.min[k])).join(' × ')] }),
    Warnings: warnings,
  };
}

/** Returns the summary as JSON, or as the lines of a table. */
export function formatSummary(file: OpenedFile, format: 'table' | 'json'): string {
  const cad = file.cad && describeCAD(file.cad);
  const summary = cad ?? describe3DMF(file);
  if (format === 'json') return JSON.stringify(summary);
  const rows = { ...(cad ? cadRows(cad) : metafileRows(file)), ...sharedRows(summary) };
  const lines = Object.entries(rows).flatMap(([label, values]) =>
    (values.length > 0 ? values : ['none']).map((value, i) => (i === 0 ? label : '').padEnd(12) + printable(value)),
  );
  return lines.join('\n');
}
