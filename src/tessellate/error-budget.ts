/**
 * The error budget of the adaptive mesher: its safety margins and tuning constants, each with what it trades.
 *
 * The mesher plans a mesh from estimates, then checks it at sample points. It plans for less error than it accepts, so
 * that few checks fail. It accepts less error than it promises, because the error can peak between the samples. These
 * are the fractions of the promised limit that each step may use:
 *
 * |                | Deviation, planned | Deviation, accepted | Edge length, planned |
 * | -------------- | ------------------ | ------------------- | -------------------- |
 * | Triangle       | 0.84               | 0.94                | 0.95                 |
 * | Curve chord    | 0.88               | 0.95                | 0.97                 |
 * | Locked border  | 0.7 × chord's      | 0.7 × chord's       | 0.7 × chord's        |
 * | Other border   | 0.8 × chord's      | 0.8 × chord's       | 0.7 × chord's        |
 * | Trim loop      | 0.8 × chord's      | 0.8 × chord's       | 0.8 × chord's        |
 *
 * The number of triangles is inversely proportional to the deviation, and to the square of the edge length. Constants
 * that only guard against rounding, or size a buffer, stand beside the code that uses them.
 */

// Margins on the deviation

/** Grids are planned for this fraction. More gives a coarser grid, but more of its triangles fail and are split. */
export const PLANNED_TRIANGLE_DEVIATION = 0.84;
/** A triangle's samples may use this fraction. More saves triangles, but a peak between samples may pass the limit. */
export const ACCEPTED_TRIANGLE_DEVIATION = 0.94;
/** Chords are planned for this fraction. More gives fewer chords, but each one that then fails becomes two. */
export const PLANNED_CHORD_DEVIATION = 0.88;
/** A chord's samples may use this fraction. More saves chords, but a peak between samples may pass the limit. */
export const ACCEPTED_CHORD_DEVIATION = 0.95;
/** A locked border uses this fraction. Its edges cannot be split, so more forces slivers in the triangles on it. */
export const LOCKED_BORDER_DEVIATION = 0.7;
/** Trim loops and unlocked borders use this fraction. More saves chords, but refinement then splits more of them. */
export const UNLOCKED_BOUNDARY_DEVIATION = 0.8;

// Margins on the edge length

/** Grids are planned for this fraction. More gives a coarser grid, but more of its diagonals are too long. */
export const PLANNED_TRIANGLE_LENGTH = 0.95;
/** Chords are planned for this fraction. More gives fewer chords, but each one that is too long becomes two. */
export const PLANNED_CHORD_LENGTH = 0.97;
/** Borders use this fraction, about 1 / √2, which matches the sides of grid cells. More makes their diagonals fail. */
export const BORDER_LENGTH = 0.7;
/** Trim loops use this fraction. More saves chords, but the edges that join them to the grid fail more often. */
export const TRIM_LENGTH = 0.8;

// Tolerances that follow from the caller's limit

/**
 * Under the `length` method, the limit is this many times the deviation. An outline is then right to half a pixel at
 * the default of 20 pixels. More gives rounder outlines and more triangles.
 */
export const LENGTH_PER_DEVIATION = 40;
/**
 * For each method, the most that the tangent or the normal may turn along one edge, in radians. Less shades small
 * features more smoothly, with more triangles. Both lie just above a whole fraction of a right angle (15° and 45°), so
 * that rounding does not give a quarter circle an extra segment.
 */
export const MAX_ANGLE = { length: 0.27, tolerance: 0.81 } as const;
/**
 * For each method, the angle is ignored where the deviation is below both the limit and the shape's size, each divided
 * by its number here. Larger divisors keep smaller features round, but also spend triangles on noise.
 */
export const MIN_DEVIATION_DIVISORS = {
  length: { limit: 400, size: 200 },
  tolerance: { limit: 100, size: 100 },
} as const;
/** On screen, the angle is also ignored below this deviation in pixels. Less gives tiny shapes more triangles. */
export const INVISIBLE_DEVIATION = 0.3;
/** Vertices within this fraction of the shape's size are welded. More closes rougher poles, but loses tiny edges. */
export const WELD_FRACTION = 2e-8;
/** The weld tolerance is also at most the deviation divided by this. Less lets welding use up more of the margin. */
export const WELD_DIVISOR = 1000;

// Stage 1: sampling

/** The first sample grid has at least this many steps each way. More sees a simple patch better, but slows each one. */
export const MIN_SAMPLE_STEPS = 4;
/**
 * Past this many steps in one direction, spans get fewer each. More finds finer features in large nets, more slowly.
 */
export const TARGET_SAMPLE_STEPS = 600;
/** Adjacent weights further apart than this add samples towards the ends of a span. Less is safer, and slower. */
export const HEAVY_WEIGHT_RATIO = 4;
/** Normals that jump by more radians than this make a crease. Less repeats vertices along joins that look smooth. */
export const CREASE_ANGLE = 2e-3;
/**
 * Adjacent spans whose widths differ by more than this ratio get checks along their knot. Less is safer, and slower.
 */
export const ABRUPT_SPAN_RATIO = 2;
/**
 * A span that holds a fraction f of the shape gets at least f times this much of the unit square. More keeps vertices
 * in a narrow span further apart on the lattice, but bends straight trim lines at its knots.
 */
export const MIN_SPAN_WIDTH = 0.02;

// Stage 2: planning

/** A second sample grid has a step for this many planned segments. Fewer gives a leaner mesh, for more sampling. */
export const SEGMENTS_PER_SAMPLE_STEP = 2;
/** A second sample grid asks for at most this many steps each way. More helps very fine meshes, at a quadratic cost. */
export const MAX_RESAMPLE_STEPS = 128;
/** The surface is sampled again only for this many times the steps. Less repeats the work for a smaller gain. */
export const RESAMPLE_RATIO = 1.5;
/** The fractions of a diagonal's error that are tried for u, with the rest for v. More fit better, and take longer. */
export const DIAGONAL_ERROR_SPLITS = [0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92, 0.01, 0.99] as const;
/** A block with fewer quads is not halved. Less follows the curvature more closely, but takes longer to plan. */
export const MIN_SPLIT_QUADS = 96;
/** Each segment between two blocks is reckoned to cost this many quads of refinement. More favours large blocks. */
export const BLOCK_INTERFACE_COST = 0.5;
/** A block is split only if its parts cost less than this fraction of it. More gives up regular grids for less. */
export const MAX_SPLIT_COST = 0.9;
/** Up to this many C⁰ knots in one direction become grid lines. More saves refinement, but divides flat parts too. */
export const MAX_KNOT_LINES = 32;
/** A cell prefers its falling diagonal only above this skew. Less saves some error, but noise then picks diagonals. */
export const MIN_DIAGONAL_SKEW = 0.02;

// Stage 3: dividing curves, borders and trim loops

/**
 * Presampling halves a step whose middle is off by this fraction of its chord. Less plans better, with more samples.
 */
export const PRESAMPLE_FLATNESS = 0.09;
/** A long curve is presampled again, to steps of at most this many chords. Less spaces them better, more slowly. */
export const CHORDS_PER_PRESAMPLE_STEP = 3;
/** The steps grow if that would take more than about this many. More spaces chords better, for time and memory. */
export const MAX_PRESAMPLE_STEPS = 4096;
/**
 * An arc that differs from a parabola by this fraction of the deviation is sampled densely. Less is safer, and slower.
 */
export const NON_PARABOLIC_DEVIATION = 0.15;
/** A join in a trim loop is a corner below this cosine (3.6°). More keeps fainter corners, each at a vertex's cost. */
export const SMOOTH_JOIN_COSINE = 0.998;
/** A line longer than this fraction of its loop gets a vertex where it joins an arc. Less adds them to short lines. */
export const LONG_TRIM_LINE = 0.05;
/** Corners within this fraction of the loop's size merge. More avoids slivers at wider gaps, but loses short edges. */
export const TRIM_GAP = 3e-4;
/**
 * In parameter space a chord stays within this fraction of its loop's size, even where the surface collapses and there
 * is no deviation in space. Less follows such loops more closely, with more chords.
 */
export const TRIM_PARAMETER_DEVIATION = 0.03;
/**
 * A trim loop snaps to a border or crease this near, in the unit square. More avoids wider slivers, but moves loops.
 */
export const MAX_TRIM_SNAP = 1e-5;
/** In space, a snap moves a loop by at most the deviation divided by this. Less uses up more of the margin. */
export const TRIM_SNAP_DIVISOR = 50;
/**
 * Crossing trim chords are halved this many times before they are joined. More keeps thinner strips open, with more
 * chords.
 */
export const UNCROSS_HALVINGS = 8;

/** A corner within this fraction of the deviation of a chord is noise. More saves vertices, but rounds off small steps. */
export const CORNER_NOISE_DEVIATION = 0.2;
/** A trim loop with up to this many corners keeps them all. More saves looking for noise, but keeps some. */
export const MAX_UNFILTERED_CORNERS = 8;
/** Noise is also at most this fraction of its curve's size. More lets a small loop lose its form at a coarse detail. */
export const CORNER_NOISE_SIZE = 0.01;

/** A trim curve with this many points is replaced by a line if it is straight. Fewer tests more curves for less gain. */
export const MIN_STRAIGHTENED_POINTS = 8;

// Stage 4: triangulating

/**
 * A grid point within this fraction of a cell of a trim is left out. Less makes slivers; more leaves gaps to refine.
 */
export const TRIM_CLEARANCE = 0.3;
/** A grid with at least this many lines each way bypasses the triangulator. Below it, the bookkeeping costs more. */
export const MIN_INTERIOR_GRID_LINES = 4;

// Stage 5: checking and refining

/** The peak deviation is taken as this many times that at a triangle's centroid. More is safer, with more triangles. */
export const CENTROID_SAFETY_FACTOR = 1.1;
/** The Hermite bound allows for this many times the measured residual. More is safer, but samples more triangles. */
export const RESIDUAL_SAFETY_FACTOR = 1.5;
/** The Hermite bound needs this cosine between the triangle and its corner normals. Less is faster, and less safe. */
export const HERMITE_MIN_COSINE = 0.9;
/** The Hermite bound covers triangles up to this many pairs of sample cells across. More is faster, and less safe. */
export const HERMITE_MAX_EXTENT = 1.6;
/** An edge longer than this many sample cells is also measured at each sample line. More is faster, and less safe. */
export const LONG_EDGE_CELLS = 1.25;
/**
 * An edge's peak is searched for once a sample uses this fraction of what is accepted. More is faster, and less safe.
 */
export const PEAK_SEARCH_DEVIATION = 0.75;
/** The search is skipped if the sample is below this fraction of the cubic estimate. More is faster, and less safe. */
export const PEAK_SEARCH_CUBIC = 0.9;
/** A triangle is refined below this cosine to a corner normal. More shades sharp bends better, with more triangles. */
export const MIN_NORMAL_COSINE = 0.3;
/**
 * That refinement stops after this many generations, since it never succeeds on a fold. More only adds triangles there.
 */
export const MAX_NORMAL_SPLITS = 8;

/** It also stops at edges of this fraction of the deviation. Less follows folds that are too small to see. */
export const MIN_NORMAL_SPLIT_LENGTH = 0.5;
/** The preferred diagonal shears the Delaunay metric by this much. It should only break ties; more skews triangles. */
export const DIAGONAL_SHEAR = 0.01;

// Shells

/**
 * A trim curve is taken to have its edge's parameter if that puts it within this fraction of a chord of the edge's
 * vertex. More saves projections, but shifts normals and texture coordinates along the edge.
 */
export const SAME_PARAMETER_OFFSET = 1e-4;
/** A face gives up to this fraction of its limit to the gap between it and its edges. More costs it more triangles. */
export const MAX_GAP_DEVIATION = 0.4;
/** Faces may split their shared edges for this many rounds. More cures more slivers, but meshes faces more often. */
export const MAX_SHELL_ROUNDS = 4;
/** A strip's triangles need this sine at a corner. More sends more faces to the triangulator, which avoids slivers. */
export const MIN_STRIP_SINE = 1e-5;
/** A face with up to this many chords is meshed in one step, in the arena. More is faster, but overruns a time budget. */
export const MAX_UNINTERRUPTED_CHORDS = 48;
