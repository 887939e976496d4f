/** The data of the geometries that are made of points, lines and flat faces. */
import type { TQ3Bitmap, TQ3StoragePixmap } from './data.js';
import type { TQ3AttributeSet } from './handles.js';
import type { TQ3BoundingBox, TQ3Point3D, TQ3Vector3D } from './math.js';
import type { TQ3AttributeType, TQ3GeneralPolygonShapeHint, TQ3PolyhedronEdge } from './scalars.js';

/** A point with attributes of its own. */
export interface TQ3Vertex3D {
  point: TQ3Point3D;
  attributeSet: TQ3AttributeSet;
}

/** A parallelepiped, by one corner and three edges. */
export interface TQ3BoxData {
  origin: TQ3Point3D;
  orientation: TQ3Vector3D;
  majorAxis: TQ3Vector3D;
  minorAxis: TQ3Vector3D;
  faceAttributeSet: TQ3AttributeSet[] | null;
  boxAttributeSet: TQ3AttributeSet;
}

/** One closed outline of a general polygon. */
export interface TQ3GeneralPolygonContourData {
  numVertices: number;
  vertices: TQ3Vertex3D[];
}

/** Outlines in one plane, filled by the even-odd rule. */
export interface TQ3GeneralPolygonData {
  numContours: number;
  contours: TQ3GeneralPolygonContourData[];
  shapeHint: TQ3GeneralPolygonShapeHint;
  generalPolygonAttributeSet: TQ3AttributeSet;
}

/** A straight segment. */
export interface TQ3LineData {
  vertices: TQ3Vertex3D[];
  lineAttributeSet: TQ3AttributeSet;
}

/** A bitmap that is drawn at a point, at its own size in pixels. */
export interface TQ3MarkerData {
  location: TQ3Point3D;
  xOffset: number;
  yOffset: number;
  bitmap: TQ3Bitmap;
  markerAttributeSet: TQ3AttributeSet;
}

/** The state of an iteration over the parts of a mesh. Its fields are private, and `{}` is a valid initial value. */
export interface TQ3MeshIterator {
  var1?: unknown;
  var2?: unknown;
  var3?: unknown;
  var4?: unknown;
}

/** A colour image that is drawn at a point, at its own size in pixels. */
export interface TQ3PixmapMarkerData {
  position: TQ3Point3D;
  xOffset: number;
  yOffset: number;
  pixmap: TQ3StoragePixmap;
  pixmapMarkerAttributeSet: TQ3AttributeSet;
}

/** A single point. */
export interface TQ3PointData {
  point: TQ3Point3D;
  pointAttributeSet: TQ3AttributeSet;
}

/** A flat, convex polygon. */
export interface TQ3PolygonData {
  numVertices: number;
  vertices: TQ3Vertex3D[];
  polygonAttributeSet: TQ3AttributeSet;
}

/** An edge of a polyhedron, and the triangles on either side. */
export interface TQ3PolyhedronEdgeData {
  vertexIndices: number[];
  triangleIndices: number[];
  edgeAttributeSet: TQ3AttributeSet;
}

/** A triangle of a polyhedron, and which of its sides show as edges. */
export interface TQ3PolyhedronTriangleData {
  vertexIndices: number[];
  edgeFlag: TQ3PolyhedronEdge;
  triangleAttributeSet: TQ3AttributeSet;
}

/** Triangles that share vertices. */
export interface TQ3PolyhedronData {
  numVertices: number;
  vertices: TQ3Vertex3D[];
  numEdges: number;
  edges: TQ3PolyhedronEdgeData[] | null;
  numTriangles: number;
  triangles: TQ3PolyhedronTriangleData[];
  polyhedronAttributeSet: TQ3AttributeSet;
}

/** Straight segments joined end to end. */
export interface TQ3PolyLineData {
  numVertices: number;
  vertices: TQ3Vertex3D[];
  segmentAttributeSet: TQ3AttributeSet[] | null;
  polyLineAttributeSet: TQ3AttributeSet;
}

/** A single triangle. */
export interface TQ3TriangleData {
  vertices: TQ3Vertex3D[];
  triangleAttributeSet: TQ3AttributeSet;
}

/** Rows of vertices, with two triangles in each cell. */
export interface TQ3TriGridData {
  numRows: number;
  numColumns: number;
  vertices: TQ3Vertex3D[];
  facetAttributeSet: TQ3AttributeSet[] | null;
  triGridAttributeSet: TQ3AttributeSet;
}

/** A triangle of a TriMesh. */
export interface TQ3TriMeshTriangleData {
  pointIndices: number[];
}

/** An edge of a TriMesh, and the triangles on either side. */
export interface TQ3TriMeshEdgeData {
  pointIndices: number[];
  triangleIndices: number[];
}

/** The values of one attribute, as an array with one for each triangle, edge or point. */
export interface TQ3TriMeshAttributeData {
  attributeType: TQ3AttributeType;
  data: ArrayLike<unknown>;
  attributeUseArray: ArrayLike<number> | null;
}

/** Indexed triangles, with their attributes in parallel arrays. */
export interface TQ3TriMeshData {
  triMeshAttributeSet: TQ3AttributeSet;
  numTriangles: number;
  triangles: TQ3TriMeshTriangleData[];
  numTriangleAttributeTypes: number;
  triangleAttributeTypes: TQ3TriMeshAttributeData[] | null;
  numEdges: number;
  edges: TQ3TriMeshEdgeData[] | null;
  numEdgeAttributeTypes: number;
  edgeAttributeTypes: TQ3TriMeshAttributeData[] | null;
  numPoints: number;
  points: TQ3Point3D[];
  numVertexAttributeTypes: number;
  vertexAttributeTypes: TQ3TriMeshAttributeData[] | null;
  bBox: TQ3BoundingBox;
}
