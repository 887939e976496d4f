/**
 * QuickDraw 3D's C interface, under Apple's names, so that a program ports line for line. No call throws: one that
 * fails returns `kQ3Failure` or `null` and posts an error, which `Q3Error_GetMessage` explains. The handles are the
 * objects of `qd3d`.
 *
 * @module qd3d/q3
 */
export * from './q3/constants/index.js';
export * from './q3/types/index.js';

export * from './q3/core/errors.js';
export * from './q3/core/hierarchy.js';
export * from './q3/core/objects.js';
export * from './q3/core/session.js';
export * from './q3/core/shapes.js';
export * from './q3/core/strings.js';

export * from './q3/scene/cameras.js';
export * from './q3/scene/display-groups.js';
export * from './q3/scene/groups.js';
export * from './q3/scene/lights.js';
export * from './q3/scene/operators.js';
export * from './q3/scene/sets.js';
export * from './q3/scene/shaders.js';
export * from './q3/scene/styles.js';
export * from './q3/scene/textures.js';
export * from './q3/scene/transforms.js';

export * from './q3/math/bounds.js';
export * from './q3/math/colors.js';
export * from './q3/math/matrices.js';
export * from './q3/math/points.js';
export * from './q3/math/quaternions.js';
export * from './q3/math/scalars.js';
export * from './q3/math/transforming.js';
export * from './q3/math/vectors.js';

export * from './q3/view/bounds.js';
export * from './q3/view/canvas-context.js';
export * from './q3/view/draw-contexts.js';
export * from './q3/view/pixmap-context.js';
export * from './q3/view/renderers.js';
export * from './q3/view/state.js';
export * from './q3/view/views.js';

export * from './q3/geometry/faceted/box.js';
export * from './q3/geometry/quadrics/cone.js';
export * from './q3/geometry/quadrics/cylinder.js';
export * from './q3/geometry/quadrics/disk.js';
export * from './q3/geometry/quadrics/ellipse.js';
export * from './q3/geometry/quadrics/ellipsoid.js';
export * from './q3/geometry/faceted/general-polygon.js';
export * from './q3/geometry/geometry.js';
export * from './q3/geometry/lines/line.js';
export * from './q3/geometry/markers/marker.js';
export * from './q3/geometry/mesh/iterators.js';
export * from './q3/geometry/mesh/for-each.js';
export * from './q3/geometry/mesh/queries.js';
export * from './q3/geometry/mesh/editing.js';
export * from './q3/geometry/nurbs/nurb-curve.js';
export * from './q3/geometry/nurbs/nurb-patch.js';
export * from './q3/geometry/markers/pixmap-marker.js';
export * from './q3/geometry/lines/point.js';
export * from './q3/geometry/lines/poly-line.js';
export * from './q3/geometry/faceted/polygon.js';
export * from './q3/geometry/faceted/polyhedron.js';
export * from './q3/geometry/quadrics/torus.js';
export * from './q3/geometry/faceted/tri-grid.js';
export * from './q3/geometry/faceted/tri-mesh.js';
export * from './q3/geometry/faceted/triangle.js';

export * from './q3/picks/hits.js';
export * from './q3/picks/parts.js';
export * from './q3/picks/picks.js';

export * from './q3/files/files.js';
export * from './q3/files/reading.js';
export * from './q3/files/storage.js';
export * from './q3/files/unknown.js';
export * from './q3/files/view-hints.js';
export * from './q3/files/writing.js';

export * from './q3/custom/classes.js';
export * from './q3/custom/primitives.js';

export * from './q3/extensions/appearance.js';
export * from './q3/extensions/geometry.js';
export * from './q3/extensions/math.js';
export * from './q3/extensions/messages.js';
export * from './q3/extensions/objects.js';
export * from './q3/extensions/path-storage.js';
export * from './q3/extensions/rasterize.js';
export * from './q3/extensions/renderer-hints.js';
export * from './q3/extensions/version-1.js';
export * from './q3/extensions/views.js';
