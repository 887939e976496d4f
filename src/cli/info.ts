/** `qd3d info` prints a summary of a metafile, as a table or as JSON. */
import { read3DMF, type Metafile } from '../io/3dmf/read/read.js';
import { describe3DMF, type MetafileSummary } from '../io/describe.js';
import { readInput } from './files.js';
import type { Terminal } from './terminal.js';

export interface InfoOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

function formatTable(
  file: Metafile,
  { geometries, triMeshTriangles, textures, bounds, warnings }: MetafileSummary,
): string[] {
  const { format, byteOrder, mode, version } = file;
  const encoding = format === 'binary' ? `binary, ${byteOrder}-endian` : format;
  const rounded = (numbers: readonly number[]): number[] => numbers.map((value) => Number(value.toPrecision(6)));
  const counts = Object.entries(geometries).map(([label, count]) => `${count} ${label}`);
  const rows: Record<string, readonly string[]> = {
    Format: [`3DMF ${version.major}.${version.minor}, ${encoding}, ${mode} mode`],
    Geometries: counts,
    ...(triMeshTriangles > 0 && { Triangles: [`${triMeshTriangles} in TriMeshes`] }),
    Textures: textures > 0 ? [String(textures)] : [],
    Bounds: bounds ? [`(${rounded(bounds.min).join(', ')}) to (${rounded(bounds.max).join(', ')})`] : [],
    ...(bounds && { Size: [rounded(bounds.max.map((max, k) => max - bounds.min[k])).join(' × ')] }),
    Warnings: warnings,
  };
  return Object.entries(rows).flatMap(([label, values]) =>
    (values.length > 0 ? values : ['none']).map((value, i) => (i === 0 ? label : '').padEnd(12) + value),
  );
}

/** Prints the summary, and returns whether the file could be read. */
export async function info(path: string, { json, strict }: InfoOptions, terminal: Terminal): Promise<boolean> {
  try {
    const file = read3DMF(await readInput(path), { strict });
    const summary = describe3DMF(file);
    terminal.print(json ? JSON.stringify(summary, null, 2).split('\n') : formatTable(file, summary));
    return true;
  } catch (error) {
    terminal.error(path, error);
    return false;
  }
}
