/* Scenes that `twins.test.ts` also draws from TypeScript. Every number is exact in single precision. */
#include "cases.h"

static unsigned char gImage[4 * kSide * kSide];
static TQ3ViewObject gView;

static TQ3RationalPoint4D gPoints[] = {{-1.5, -1, 0, 1}, {-1, 3, 0, 2}, {0.5, -1.5, 0, 1}, {1.5, 1, 0, 1}};
static float gKnots[] = {0, 0, 0, 0, 1, 1, 1, 1};
static const TQ3NURBCurveData kCurve = {4, 4, gPoints, gKnots, NULL};

static void Begin(void) {
  TQ3GroupObject lights = Q3LightGroup_New();
  TQ3LightObject light = Q3DirectionalLight_New(&(TQ3DirectionalLightData){{kQ3True, 1, {1, 1, 1}}, kQ3False, {0.25, -0.5, -1}});
  gView = NewView(gImage);
  Q3Group_AddObjectAndDispose(lights, &light);
  Q3View_SetLightGroup(gView, lights);
  Q3Object_Dispose(lights);
}

/* Draws an object, and disposes of it and of the view. */
static void End(TQ3Object object) {
  TQ3ShaderObject phong = Q3PhongIllumination_New();
  CHECK(object != NULL);
  RENDER(gView) {
    Q3Shader_Submit(phong, gView);
    CHECK(Q3Object_Submit(object, gView));
  }
  Q3Object_Dispose(phong);
  Q3Object_Dispose(object);
  Q3Object_Dispose(gView);
}

/* Replaces a geometry with one made from the data that GetData gives, so that the data crosses in both directions. */
#define ROUND_TRIP(Class, geometry)                 \
  do {                                              \
    TQ3##Class##Data copy;                          \
    CHECK(Q3##Class##_GetData(geometry, &copy));    \
    Q3Object_Dispose(geometry);                     \
    geometry = Q3##Class##_New(&copy);              \
    CHECK(Q3##Class##_EmptyData(&copy));            \
  } while (0)

#define SHOW(Class, ...)                                                        \
  do {                                                                          \
    TQ3GeometryObject geometry = Q3##Class##_New(&(TQ3##Class##Data)__VA_ARGS__); \
    Begin();                                                                    \
    ROUND_TRIP(Class, geometry);                                                \
    End(geometry);                                                              \
  } while (0)

/* These two are the loops of Schneider's "NURB Curves: A Guide for the Uninitiated". */
static void retainedCurve(void) {
  TQ3GeometryObject curve = Q3NURBCurve_New(&kCurve);
  Begin();
  Q3View_StartRendering(gView);
  do {
    CHECK(Q3Geometry_Submit(curve, gView));
  } while (Q3View_EndRendering(gView) == kQ3ViewStatusRetraverse);
  Q3Object_Dispose(curve);
  Q3Object_Dispose(gView);
}

static void immediateCurve(void) {
  TQ3SubdivisionStyleData fiveSegments = {kQ3SubdivisionMethodConstant, 5, 5};
  Begin();
  Q3View_StartRendering(gView);
  do {
    Q3SubdivisionStyle_Submit(&fiveSegments, gView);
    CHECK(Q3NURBCurve_Submit(&kCurve, gView));
  } while (Q3View_EndRendering(gView) == kQ3ViewStatusRetraverse);
  Q3Object_Dispose(gView);
}

static void trimmedPatch(void) {
  TQ3RationalPoint4D net[] = {{-1.5, -1.5, 0, 1}, {0, -3, 4, 2}, {1.5, -1.5, 0, 1}, {-1.5, 1.5, 0, 1}, {0, 1, 1, 1}, {1.5, 1.5, 0, 1}};
  TQ3RationalPoint3D corners[] = {{0.125, 0.125, 1}, {0.875, 0.25, 1}, {0.5, 0.875, 1}, {0.125, 0.125, 1}};
  TQ3NURBPatchTrimCurveData outline = {2, 4, corners, (float[]){0, 0, 1, 2, 3, 3}};
  SHOW(NURBPatch, {3, 2, 2, 3, net, (float[]){0, 0, 0, 1, 1, 1}, (float[]){0, 0, 1, 1}, 1, &(TQ3NURBPatchTrimLoopData){1, &outline}});
}

static void box(void) {
  TQ3AttributeSet red = NewColor(1, 0, 0), green = NewColor(0, 1, 0), faces[] = {red, NULL, green, green, NULL, red};
  SHOW(Box, {{-1, -1.5, 0}, {0.5, 2, 0.5}, {-0.5, 0.5, 1}, {2, 0, 0.5}, faces, NULL});
  Q3Object_Dispose(red);
  Q3Object_Dispose(green);
}

static void torus(void) { SHOW(Torus, {{0, 0, 0}, {0, 0, 0.5}, {1.25, 0, 0}, {0, 1, 0}, 1, 0, 0.75, 0, 1}); }

static void triMesh(void) {
  TQ3Point3D points[] = {{-1.5, -1.5, 0}, {1.5, -1.5, 1}, {1.5, 1.5, 0}, {-1.5, 1, 1}};
  TQ3TriMeshTriangleData triangles[] = {{{0, 1, 2}}, {{0, 2, 3}}};
  TQ3TriMeshEdgeData edge = {{0, 1}, {0, kQ3ArrayIndexNULL}};
  TQ3ColorRGB colors[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}};
  TQ3TriMeshAttributeData ofVertices = {kQ3AttributeTypeDiffuseColor, colors, "\1\1\0\1"};
  TQ3TriMeshAttributeData ofTriangles = {kQ3AttributeTypeNormal, (TQ3Vector3D[]){{0, 0, 1}, {0, 1, 0}}};
  SHOW(TriMesh, {NULL, 2, triangles, 1, &ofTriangles, 1, &edge, 0, (void *)0xdeadbeef, 4, points, 1, &ofVertices});
}

static TQ3Vertex3D gSquare[] = {{{-1.5, -1.5, 0}}, {{1.5, -1.5, 1}}, {{-1.5, 1.5, 0.5}}, {{1.5, 1.5, 0}}};

static void triGrid(void) {
  TQ3AttributeSet facets[] = {NewColor(1, 0, 0), NULL};
  SHOW(TriGrid, {2, 2, gSquare, facets});
  Q3Object_Dispose(facets[0]);
}

static void polyLine(void) {
  TQ3AttributeSet segments[] = {NULL, NewColor(0, 1, 0), NULL};
  SHOW(PolyLine, {4, gSquare, segments});
  Q3Object_Dispose(segments[1]);
}

static void polyhedron(void) {
  TQ3PolyhedronTriangleData triangles[] = {{{0, 1, 2}, kQ3PolyhedronEdgeAll}, {{2, 1, 3}, kQ3PolyhedronEdge01}};
  SHOW(Polyhedron, {4, gSquare, 0, NULL, 2, triangles});
}

static void generalPolygon(void) {
  TQ3Vertex3D outer[] = {{{-2, -2, 0}}, {{2, -2, 0}}, {{0, 2, 0}}}, hole[] = {{{-0.5, -1, 0}}, {{0.5, -1, 0}}, {{0, 0, 0}}};
  SHOW(GeneralPolygon, {2, (TQ3GeneralPolygonContourData[]){{3, outer}, {3, hole}}});
}

static void marker(void) {
  unsigned char bits[] = {0xff, 0xf0, 0x81, 0x80, 0xaa, 0xa0};
  SHOW(Marker, {{0, 0, 0}, -6, -2, {bits, 12, 3, 2, kQ3EndianBig}});
}

static void mesh(void) {
  TQ3GeometryObject mesh = Q3Mesh_New();
  TQ3AttributeSet blue = NewColor(0, 0, 1);
  TQ3MeshVertex vertices[4], vertex;
  TQ3MeshIterator iterator;
  for (int i = 0; i < 4; i++) vertices[i] = Q3Mesh_VertexNew(mesh, &gSquare[i]);
  Q3Mesh_FaceNew(mesh, 3, (TQ3MeshVertex[]){vertices[2], vertices[1], vertices[3]}, NULL);
  TQ3MeshFace face = Q3Mesh_FaceNew(mesh, 3, vertices, NULL);
  Q3ForEachFaceVertex(face, vertex, &iterator) Q3Mesh_SetVertexAttributeSet(mesh, vertex, blue);
  Q3Object_Dispose(blue);
  Begin();
  End(mesh);
}

/* The texture's bytes stay in the program's memory, and are changed there after the memory has grown. */
static void texture(void) {
  static unsigned char texels[] = {0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0};
  TQ3StorageObject storage = Q3MemoryStorage_NewBuffer(texels, 16, 16);
  TQ3TextureObject texture = Q3MipmapTexture_New(&(TQ3Mipmap){storage, kQ3False, kQ3PixelTypeRGB32, kQ3EndianBig, kQ3EndianBig, 0, {{2, 2, 8, 0}}});
  TQ3ShaderObject shader = Q3TextureShader_New(texture);
  TQ3AttributeSet set = Q3AttributeSet_New();
  Q3AttributeSet_Add(set, kQ3AttributeTypeSurfaceShader, &shader);
  GrowMemory();
  memset(texels + 12, 255, 4);
  Q3Shared_Edited(storage);
  SHOW(Ellipsoid, {{0, 0, 0}, {0, 1.5, 0}, {0, 0, 1.5}, {1.5, 0, 0}, 0, 1, 0, 1, kQ3EndCapNone, NULL, set});
  for (TQ3Object *object = (TQ3Object[]){storage, texture, shader, set, NULL}; *object; object++) Q3Object_Dispose(*object);
}

/* A scene is written to a metafile in memory, and what is read back is drawn. */
static void metafile(void) {
  TQ3StorageObject storage = Q3MemoryStorage_New(NULL, 0);
  TQ3FileObject file = Q3File_New();
  TQ3GroupObject group = Q3DisplayGroup_New();
  TQ3Matrix4x4 shear = {{{1, 0.25, 0, 0}, {0, 1, 0.5, 0}, {0.5, 0, 1, 0}, {0, 0, 0, 1}}}, scale;
  Q3Matrix4x4_Multiply(&shear, Q3Matrix4x4_SetScale(&scale, 0.5, 1, 1), &shear);
  Begin();
  Q3File_SetStorage(file, storage);
  Q3File_OpenWrite(file, kQ3FileModeNormal);
  Q3View_StartWriting(gView, file);
  Q3MatrixTransform_Submit(&shear, gView);
  Q3Box_Submit(&kCube, gView);
  Q3View_EndWriting(gView);
  Q3File_Close(file);
  Q3File_OpenRead(file, NULL);
  while (!Q3File_IsEndOfFile(file)) Q3Group_AddObjectAndDispose(group, &(TQ3Object){Q3File_ReadObject(file)});
  Q3Object_Dispose(file);
  Q3Object_Dispose(storage);
  End(group);
}

MAIN(CASE(retainedCurve), CASE(immediateCurve), CASE(trimmedPatch), CASE(box), CASE(torus), CASE(triMesh), CASE(triGrid),
     CASE(polyLine), CASE(polyhedron), CASE(generalPolygon), CASE(marker), CASE(mesh), CASE(texture), CASE(metafile))
