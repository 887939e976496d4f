/** A surface meshed to a limit: probe it, plan grids, add borders and trims, triangulate, then check and refine. */
import { boxDiagonal } from '../../math/box.js';
import { findInterval } from '../../math/sorted.js';
import type { Vector3D } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import { hullBox } from '../../nurbs/control-points.js';
import { normalScale } from '../../nurbs/evaluate/surface-normal.js';
import type { SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import type { Surface } from '../../nurbs/surface.js';
import { trimRegion, type TrimRegion } from '../../nurbs/trim/region.js';
import { LATTICE, onLattice } from './parameter-map.js';
import { Planner, quadCount } from './blocks.js';
import { addBorders, OPEN_ERROR, type Border } from './borders.js';
import { Core, fillCores } from './interior-grids.js';
import { fullKnots } from '../curve/chords.js';
import { densities } from './sizing-field.js';
import type { AdaptiveDetail } from '../detail.js';
import { checkBudget, goalOf, roundingOf, stretched, unstretch, type Goal } from '../tolerances.js';
import { Inspector } from './error-estimator.js';
import { Patches } from './patches.js';
import { probe, type Probes } from './sample-grid.js';
import { Refiner } from './refiner.js';
import { resetScratch } from '../cdt/scratch.js';
import { alongLines, triangulate } from '../cdt/triangulate.js';
import { trimChords, trimWindows } from '../trim/chords.js';
import { TrimPolygons } from '../trim/polygons.js';
import { noTriangles, Vertices, type Triangles } from '../cdt/vertices.js';

/** A grid point nearer to a trim than this share of its cell is left out. */
const CLEARANCE = 0.3;
/** Up to this many knots of full multiplicity, in one direction, are lines of the grid. */
const FEW_KNOTS = 32;

function plannerFor(net: SurfaceNet, probes: Probes, goal: Goal, region: TrimRegion | null): Planner {
  const stations = [probes.u, probes.v].map(({ axis, places, creases }, direction) => {
    const [knots, order] = direction ? [net.vKnots, net.vOrder] : [net.uKnots, net.uOrder];
    // Curvature jumps at such knots, and the borders have vertices there.
    const full = order > 2 && !region ? fullKnots(knots, order) : [];
    const required = new Set([...creases, ...(full.length > FEW_KNOTS ? [] : full.map((t) => axis.toPlane(t)))]);
    return Array.from(places, (place) => required.has(place));
  });
  return new Planner(probes, densities(probes, goal, region), stations);
}

/**
 * Adds the points of a block's grid, but for those that belong to the next block or to a border. A large grid that
 * nothing cuts is returned as a core instead.
 */
function addGrid(vertices: Vertices, { u, v }: Probes, lines: number[][], region: TrimRegion | null): Core[] {
  const [xs, ys] = lines.map((places) =>
    places.filter((place, i) => onLattice(place) > 0 && onLattice(place) < onLattice(places[i + 1] ?? 0)),
  );
  const isCut = region || u.creases.length + v.creases.length > 0;
  if (!isCut && Math.min(xs.length, ys.length) > 3) return [new Core(vertices, xs, ys)];
  const [uRanges, vRanges] = [xs, ys].map((places, direction) =>
    places.map((place) => {
      const all = lines[direction];
      const i = findInterval(all, place);
      const reach = CLEARANCE * Math.min(all[i + 1] - place, i > 0 ? place - all[i - 1] : 1);
      return [place - reach, place + reach].map((x) => (direction ? v : u).axis.toParameter(x));
    }),
  );
  ys.forEach((y, j) => {
    const [v0, v1] = vRanges[j];
    xs.forEach((x, i) => {
      const [u0, u1] = uRanges[i];
      if (!isCut) vertices.add(x, y);
      else if (!region || (!region.intersectsLoop(u0, u1, v0, v1) && region.contains(u0, v0))) vertices.share(x, y);
    });
  });
  return [];
}

/** Gives each pole that a grid reaches a vertex for each of the grid's lines. */
function addPoles(vertices: Vertices, lines: number[][], borders: Border[][]): void {
  borders.forEach((pair, direction) =>
    pair.forEach(({ pole }, end) => {
      if (pole === undefined || !lines[direction].includes(end)) return;
      for (const place of lines[1 - direction]) {
        vertices.copyPosition(pole, direction ? vertices.share(place, end) : vertices.share(end, place));
      }
    }),
  );
}

function unstretchNormals(normals: Float32Array, { x, y, z }: Vector3D): void {
  for (let i = 0; i < normals.length; i += 3) {
    const [nx, ny, nz] = [x * normals[i], y * normals[i + 1], z * normals[i + 2]];
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    [normals[i], normals[i + 1], normals[i + 2]] = [nx / length, ny / length, nz / length];
  }
}

/** @throws An overflow, past `most` triangles: as a rule from the plan, before any is made. */
export function adaptiveSurface(surface: Surface, detail: AdaptiveDetail, most: number): Triangles {
  const { method, limit, anisotropicScale: stretch } = detail;
  const { uOrder, vOrder, numColumns, numRows, uKnots, vKnots } = surface;
  const homogeneous = stretched(surface.homogeneous, stretch);
  const net = { uOrder, vOrder, numColumns, numRows, uKnots, vKnots, homogeneous };
  const region = trimRegion(surface);
  const windows = region ? trimWindows(region) : [surface.uDomain, surface.vDomain];
  if (windows.some(([start, end]) => start >= end)) return noTriangles();

  resetScratch();
  const box = hullBox(homogeneous);
  const scale = stretch ? normalScale(net) : surface.normalScale;
  let probes = probe(net, scale, windows, [4, 4]);
  if (!(probes.u.length > 0 && probes.v.length > 0)) return noTriangles();
  const goal = goalOf(method, limit, box, Math.min(probes.u.length, probes.v.length));
  let planner = plannerFor(net, probes, goal, region);
  let whole = planner.block();
  // A fine mesh repays a finer plan.
  const wanted = whole.map(({ count }) => clamp(count / 2, 4, 128));
  if (whole.some(({ alone }, direction) => wanted[direction] > 1.5 * alone.length)) {
    probes = probe(net, scale, windows, wanted);
    planner = plannerFor(net, probes, goal, region);
    whole = planner.block();
  }
  const blocks = planner.split(whole);
  const quads = quadCount(blocks);
  checkBudget(2 * quads, most);

  const lines = [probes.u, probes.v];
  const creases = lines.map((own) => own.creases);
  checkBudget(2 * creases[0].length * creases[1].length, most);
  const patches = new Patches(net, scale, probes.u.axis, probes.v.axis);
  const negligible = Math.max(roundingOf(box), Math.min(2e-8 * boxDiagonal(box), goal.tolerance / 1000));
  const vertices = new Vertices(
    patches,
    creases,
    negligible,
    1.3 * quads + 2 * (whole[0].count + whole[1].count),
    planner,
  );
  for (const x of creases[0]) for (const y of creases[1]) vertices.share(x, y);

  let trims: TrimPolygons | undefined;
  if (region) {
    const axes = lines.map(({ axis, creases, places, speed }) => ({
      axis,
      lines: [0, ...creases, 1],
      snap: Math.max(1 / LATTICE, Math.min(1e-5, goal.tolerance / (50 * speed))),
      probes: places,
    }));
    const loopGoal = (size: number): Goal => {
      const own = goalOf(method, limit, box, size);
      return { ...own, tolerance: OPEN_ERROR * own.tolerance, length: 0.8 * own.length };
    };
    trims = new TrimPolygons(
      region,
      trimChords(region, { axes, place: (values) => patches.point(values), goal: loopGoal }, most),
    );
  }
  const trimEdges = trims?.constraints(vertices) ?? [];
  const borders = [0, 1].map((direction) =>
    addBorders(vertices, direction, detail, creases[1 - direction], trims, most),
  );
  const cores = blocks.flatMap((block) => {
    const grid = [0, 1].map((direction) => planner.lines(block, direction));
    addPoles(vertices, grid, borders);
    return addGrid(vertices, probes, grid, region);
  });
  checkBudget(vertices.count, most);

  const lineEdges = borders.map(([start, end], direction) => {
    const flags = new Map(creases[direction].map((place) => [place, 0]));
    return alongLines(vertices, direction, flags.set(0, start.flags).set(1, end.flags));
  });
  const aspect = whole[0].count / whole[1].count;
  const constraints = trimEdges.concat(...lineEdges, ...cores.map(({ rim }) => rim));
  const keeps = trims?.keeps ?? ((x, y) => !cores.some((core) => core.covers(x, y)));
  const mesh = triangulate(vertices, constraints, aspect, keeps);
  const rough = mesh.length;
  fillCores(mesh, cores);
  new Refiner(mesh, new Inspector(vertices, probes, goal), trims?.middle).run(rough, most);

  const { positions, normals, uvs, indices } = vertices.finish(mesh);
  unstretch(positions, stretch);
  if (stretch) unstretchNormals(normals, stretch);
  return { positions, normals, uvs, indices };
}
