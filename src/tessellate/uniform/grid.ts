/** Constant subdivision: the same number of segments in every span. */
import { boxDiagonal } from '../../math/box.js';
import { sortedUnique } from '../../math/sorted.js';
import { basisTable } from '../../nurbs/evaluate/basis-table.js';
import { hullBox } from '../../nurbs/control-points.js';
import { breakpoints } from '../../nurbs/knots.js';
import { fillGrid } from '../../nurbs/evaluate/sample-grid.js';
import type { Surface } from '../../nurbs/surface.js';
import type { TrimRegion } from '../../nurbs/trim/region.js';
import { Axis, LATTICE } from '../adaptive/parameter-map.js';
import { coincide, fullKnots } from '../curve/chords.js';
import { roundingOf } from '../tolerances.js';
import { WALL } from '../cdt/half-edges.js';
import { Patches } from '../adaptive/patches.js';
import { resetScratch } from '../cdt/scratch.js';
import { alongLines, triangulate } from '../cdt/triangulate.js';
import { trimChords, trimWindows } from '../trim/chords.js';
import { TrimPolygons } from '../trim/polygons.js';
import { noTriangles, samePoint, Vertices, type Triangles } from '../cdt/vertices.js';

/** The lines of a grid across one direction. */
export interface GridLines {
  /** In order. Each crease is here twice, once for either side. */
  readonly parameters: Float64Array;
  readonly creases: readonly number[];
}

/** The distance within which two points of a surface are one. */
export function negligibleOn({ homogeneous }: Surface): number {
  const box = hullBox(homogeneous);
  return Math.max(roundingOf(box), 1e-9 * boxDiagonal(box));
}

/** Parameters that divide each span into `count` segments. A count below 1 passes over some knots. */
export function divideSpans(knots: Float64Array, order: number, count: number): number[] {
  const breaks = breakpoints(knots, order);
  const values = [];
  for (let i = 0; i + 1 < breaks.length; i += Math.ceil(1 / count)) {
    for (let k = 0; k < count; k++) values.push(breaks[i] + ((breaks[i + 1] - breaks[i]) * k) / count);
  }
  values.push(breaks[breaks.length - 1]);
  return values;
}

/** The lines across u (`direction` 0) or v (1). A crease can come from repeated knots, or repeated rows of points. */
export function gridLines(surface: Surface, direction: number, count: number, negligible: number): GridLines {
  const { numColumns, numRows, homogeneous } = surface;
  const [knots, order] = direction ? [surface.vKnots, surface.vOrder] : [surface.uKnots, surface.uOrder];
  const [step, stride, across] = direction ? [4 * numColumns, 4, numColumns] : [4, 4 * numColumns, numRows];
  const sharp = new Set(fullKnots(knots, order));
  for (let i = 1; i < knots.length - order; i++) {
    let same = 0;
    while (same < across && coincide(homogeneous, i * step + same * stride, (i - 1) * step + same * stride, negligible))
      same++;
    for (let k = 1; same === across && k < order - 1; k++) sharp.add(knots[i + k]);
  }
  const plain = divideSpans(knots, order, count);
  const creases = plain.slice(1, -1).filter((t) => sharp.has(t));
  return { parameters: Float64Array.from([...plain, ...creases]).sort(), creases };
}

/** Fills xyz triples for every pair of `us` and `vs`, where the first of two equal parameters is below a crease. */
export function sampleLines(
  surface: Surface,
  us: Float64Array,
  vs: Float64Array,
): Pick<Triangles, 'positions' | 'normals'> {
  const positions = new Float64Array(3 * us.length * vs.length);
  const normals = new Float32Array(positions.length);
  const uTable = basisTable(surface.uKnots, surface.uOrder, us, true);
  fillGrid(
    surface,
    surface.normalScale,
    uTable,
    basisTable(surface.vKnots, surface.vOrder, vs, true),
    positions,
    normals,
  );
  return { positions, normals };
}

/** Two triangles for each cell, or one beside a pole. The vertices are the whole grid, u fastest. */
export function wholeGrid(surface: Surface, us: Float64Array, vs: Float64Array, negligible: number): Triangles {
  const { positions, normals } = sampleLines(surface, us, vs);
  const uvs = new Float64Array(2 * us.length * vs.length);
  const indices = new Uint32Array(6 * (us.length - 1) * (vs.length - 1));
  const differ = (a: number, b: number): boolean => !samePoint(positions, 3 * a, 3 * b, negligible);
  let length = 0;
  for (let j = 0, at = 0; j < vs.length; j++) {
    for (let i = 0; i < us.length; i++, at++) {
      uvs[2 * at] = us[i];
      uvs[2 * at + 1] = vs[j];
      if (i + 1 === us.length || j + 1 === vs.length || us[i + 1] === us[i] || vs[j + 1] === vs[j]) continue;
      const above = at + us.length;
      if (differ(at, at + 1) && differ(at + 1, above + 1)) {
        indices[length++] = at;
        indices[length++] = at + 1;
        indices[length++] = above + 1;
      }
      if (differ(above, above + 1) && differ(at, above)) {
        indices[length++] = at;
        indices[length++] = above + 1;
        indices[length++] = above;
      }
    }
  }
  return { positions, normals, uvs, indices: length < indices.length ? indices.slice(0, length) : indices };
}

/** Begins work on a trimmed surface, in a plane that does not depend on its control points. */
export function evenPatches(surface: Surface, region: TrimRegion): Patches {
  const [u, v] = trimWindows(region).map((window, direction) => {
    const [knots, order] = direction ? [surface.vKnots, surface.vOrder] : [surface.uKnots, surface.uOrder];
    return new Axis(knots, order, window, breakpoints(knots, order).slice(1).fill(1));
  });
  resetScratch();
  return new Patches(surface, surface.normalScale, u, v);
}

/**
 * The grid, cut by the trims: whole cells stay as they are. The triangles depend on knots and trims alone.
 *
 * @param perTurn - How many chords a trim gets for a right angle.
 */
export function trimmedGrid(
  surface: Surface,
  region: TrimRegion,
  grid: readonly GridLines[],
  perTurn: number,
  negligible: number,
): Triangles & { sides?: Uint8Array } {
  if (trimWindows(region).some(([start, end]) => start >= end)) return noTriangles();
  const patches = evenPatches(surface, region);
  const axes = [patches.u, patches.v].map((axis, direction) => {
    const lines = sortedUnique([0, 1, ...grid[direction].parameters.map((t) => axis.toPlane(t))]);
    return { axis, lines, snap: 1e-6 / lines.length + 1 / LATTICE, probes: [0, 1] };
  });
  const [xs, ys] = axes.map(({ lines }) => lines);
  const creases = axes.map(({ axis }, direction) =>
    grid[direction].creases.map((t) => axis.toPlane(t)).filter((x) => x % 1 > 0),
  );
  const vertices = new Vertices(patches, creases, negligible, xs.length * ys.length);
  for (const y of ys) for (const x of xs) vertices.share(x, y);

  const turn = Math.PI / 2 / perTurn;
  const chords = trimChords(
    region,
    {
      axes,
      place: (values) => values.fill(0, 2),
      goal: (size) => ({ tolerance: (size * turn ** 2) / 16, length: Infinity, turn, fine: (size * turn ** 2) / 256 }),
    },
    Infinity,
  );
  const trims = new TrimPolygons(region, chords);
  const trimEdges = trims.constraints(vertices);
  const lineEdges = axes.flatMap(({ lines }, direction) =>
    alongLines(vertices, direction, new Map(lines.map((place) => [place, place % 1 === 0 ? WALL : 0]))),
  );
  const mesh = vertices.finish(triangulate(vertices, [...trimEdges, ...lineEdges], xs.length / ys.length, trims.keeps));
  return { ...mesh, sides: mesh.sides.slice() };
}
