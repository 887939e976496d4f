/** The public geometry classes and the types of their data. `Mesh` and its parts are exported from `mesh/index.ts`. */
export { Box, type BoxData, type BoxShape } from './box.js';
export { Cone, type ConeData, type ConeShape } from './cone.js';
export { defineGeometry } from './custom/define-geometry.js';
export type { GeometryDefinition } from './custom/definition.js';
export { Cylinder, type CylinderData, type CylinderShape } from './cylinder.js';
export { Disk, type DiskData } from './disk.js';
export { Ellipse, type EllipseData } from './ellipse.js';
export { Ellipsoid, type EllipsoidData } from './ellipsoid.js';
export {
  GeneralPolygon,
  type GeneralPolygonData,
  type GeneralPolygonShape,
  type ShapeHint,
} from './general-polygon.js';
export { Geometry, submitGeometry, type AnyGeometry, type GeometryData, type GeometryKind } from './geometry.js';
export { LineSet, type LineSetData, type LineSetShape } from './line-set.js';
export { Line, type LineData } from './line.js';
export { Marker, type MarkerData, type MarkerShape } from './marker.js';
export { NURBCurve, type NURBCurveData } from './nurb-curve.js';
export { NURBSurface, type NURBSurfaceData } from './nurb-surface.js';
export type { AttributeArrays, AttributeArraysInput } from './parts/attribute-arrays.js';
export type { MarkerPlace } from './parts/marker-image.js';
export { PartGeometry, VertexGeometry } from './parts/part-geometry.js';
export { VertexSet, type PointSetData, type PointSetShape } from './parts/vertex-set.js';
export type { Vertex, VertexInput, VertexShape } from './parts/vertices.js';
export { PixmapMarker, type PixmapMarkerData, type PixmapMarkerShape } from './pixmap-marker.js';
export { PointSet } from './point-set.js';
export { Point, type PointData, type PointShape } from './point.js';
export { PolyLine, type PolyLineData, type PolyLineShape } from './poly-line.js';
export { Polygon, type PolygonData } from './polygon.js';
export {
  Polyhedron,
  type PolyhedronData,
  type PolyhedronEdge,
  type PolyhedronEdgeInput,
  type PolyhedronShape,
  type PolyhedronTriangle,
  type PolyhedronTriangleInput,
} from './polyhedron.js';
export type { Caps, DiskShape, EllipseShape, SolidData, SolidShape } from './quadric/data.js';
export { NURBShell } from './shell/nurb-shell.js';
export type { FaceColor, NURBShellData, NURBShellShape } from './shell/shape.js';
export { Torus, type TorusData, type TorusShape } from './torus.js';
export { TriGrid, type TriGridData, type TriGridShape } from './tri-grid.js';
export { TriMesh, type TriMeshData, type TriMeshShape } from './tri-mesh.js';
export { Triangle, type TriangleData } from './triangle.js';
