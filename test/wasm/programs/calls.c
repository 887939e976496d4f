/* Cases for each family of calls that needs more than plain arguments, and for what goes wrong in C. */
#include "cases.h"

static unsigned char gImage[4 * kSide * kSide];

static unsigned long Pages(void) { return __builtin_wasm_memory_size(0); }

static TQ3GeometryObject NewFan(int faces) {
  TQ3GeometryObject mesh = Q3Mesh_New();
  TQ3MeshVertex corners[3] = {Q3Mesh_VertexNew(mesh, &(TQ3Vertex3D){{0, 0, 0}}), NULL, Q3Mesh_VertexNew(mesh, &(TQ3Vertex3D){{0, 1, 0}})};
  for (int i = 1; i <= faces; i++) {
    corners[1] = corners[2];
    corners[2] = Q3Mesh_VertexNew(mesh, &(TQ3Vertex3D){{i, 1, 0}});
    Q3Mesh_FaceNew(mesh, 3, corners, NULL);
  }
  return mesh;
}

static void iterators(void) {
  TQ3GeometryObject mesh = NewFan(40);
  TQ3MeshIterator outer, middle, inner, copy;
  TQ3MeshFace face, other;
  TQ3MeshVertex vertex;
  int count = 0;
  /* The outer iterators must outlast the thousands of inner ones that are started meanwhile. */
  Q3ForEachMeshFace(mesh, face, &outer) {
    Q3ForEachMeshFace(mesh, other, &middle) {
      Q3ForEachFaceVertex(other, vertex, &inner) count++;
    }
  }
  CHECK(count == 40 * 40 * 3);
  Q3Mesh_FirstMeshFace(mesh, &outer);
  copy = outer;
  CHECK((face = Q3Mesh_NextMeshFace(&outer)) && Q3Mesh_NextMeshFace(&outer) != face && Q3Mesh_NextMeshFace(&copy) == face);
  memset(&copy, 0x55, sizeof copy);
  FAILS(Q3Mesh_NextMeshFace(&copy), kQ3ErrorInvalidParameter);
  Q3Object_Dispose(mesh);
}

static void arrays(void) {
  struct { char tag; TQ3Point3D point; float spare; } in[3] = {{'a', {1, 2, 3}}, {'b', {-4, 0, 1}}, {'c', {0, 6, 0}}};
  struct { TQ3RationalPoint4D point; long tag; } out[3] = {{.tag = 7}, {.tag = 8}, {.tag = 9}};
  TQ3Matrix4x4 m;
  TQ3BoundingBox box;
  TQ3BoundingSphere sphere;
  TQ3Point3D mean;
  Q3Matrix4x4_SetTranslate(&m, 10, 0, 0);
  /* After a read of the error, the library's version is called in place of the one in C. */
  for (int usesLibrary = 0; usesLibrary < 2; usesLibrary++) {
    out[1].point.x = 0;
    if (usesLibrary) Q3Error_Get(NULL);
    CHECK(Q3Point3D_To4DTransformArray(&in->point, &m, &out->point, 3, sizeof *in, sizeof *out));
    CHECK(out[1].point.x == 6 && out[2].point.y == 6 && out[2].point.w == 1 && out[0].tag == 7 && out[2].tag == 9);
    if (usesLibrary) Q3Error_Get(NULL);
    CHECK(Q3BoundingBox_SetFromPoints3D(&box, &in->point, 3, sizeof *in) == &box);
    CHECK(box.min.x == -4 && box.max.y == 6 && box.max.z == 3 && !box.isEmpty);
  }
  CHECK(Q3Point3D_To3DTransformArray(&in->point, &m, &in->point, 3, sizeof *in, sizeof *in) && in[1].point.x == 6 && in[1].tag == 'b');
  CHECK(Q3BoundingSphere_SetFromRationalPoints4D(&sphere, &out->point, 2, sizeof *out) && NEAR(sphere.radius, sqrt(33) / 2));
  CHECK(Q3Point3D_AffineComb((TQ3Point3D[]){{0, 0, 0}, {4, 8, 0}}, (float[]){0.75, 0.25}, 2, &mean) == &mean && mean.y == 2);
  CHECK(Q3BoundingBox_SetFromPoints3D(&box, NULL, 0, 12) && box.isEmpty);
  FAILS(Q3Point3D_To3DTransformArray(&mean, &m, &mean, 2000000000, 0, 0), kQ3ErrorParameterOutOfRange);
}

static void variants(void) {
  TQ3AttributeSet set = Q3AttributeSet_New();
  TQ3AttributeType type = kQ3AttributeTypeNone;
  const float given[7] = {1, 0, 0, 0, 1, 0, 9};
  for (TQ3AttributeType each = kQ3AttributeTypeSurfaceUV; each <= kQ3AttributeTypeSurfaceTangent; each++) {
    float got[7] = {5, 5, 5, 5, 5, 5, 5};
    unsigned long size;
    CHECK(Q3XElementType_GetElementSize(each, &size) && Q3AttributeSet_Add(set, each, given) && Q3AttributeSet_Get(set, each, got));
    CHECK(memcmp(got, given, size) == 0 && got[size / 4] == 5);
    CHECK(Q3AttributeSet_GetNextAttributeType(set, &type) && type == each);
  }
  TQ3Switch state = 77;
  FAILS(Q3AttributeSet_Get(set, kQ3AttributeTypeHighlightState, &state), kQ3ErrorAttributeNotContained);
  CHECK(state == 77 && Q3AttributeSet_Add(set, kQ3AttributeTypeHighlightState, &(TQ3Switch){kQ3On}));
  CHECK(Q3AttributeSet_Get(set, kQ3AttributeTypeHighlightState, &state) && state == kQ3On);
  FAILS(Q3AttributeSet_Add(set, 'what', given), kQ3ErrorAttributeInvalidType);
  Q3Object_Dispose(set);
}

static void picks(void) {
  TQ3ViewObject view = NewView(gImage);
  TQ3GroupObject group = Q3DisplayGroup_New();
  TQ3Object box = Q3Box_New(&kCube), object;
  TQ3GroupPosition position = Q3Group_AddObject(group, box);
  TQ3PickObject pick = Q3WindowPointPick_New(&(TQ3WindowPointPickData){{kQ3PickSortNearToFar, 0x3ff, 0}, {30, 18}});
  TQ3HitPath path;
  TQ3HitData hit;
  TQ3Matrix4x4 m;
  TQ3Point3D point;
  unsigned long id;
  Q3View_StartPicking(view, pick);
  Q3PickIDStyle_Submit(0xfffffff0, view);
  Q3TranslateTransform_Submit(&(TQ3Vector3D){0, 0, 2}, view);
  Q3DisplayGroup_Submit(group, view);
  CHECK(Q3View_EndPicking(view) == kQ3ViewStatusDone);
  CHECK(Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskPickID, &id) && id == 0xfffffff0);
  CHECK(Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskXYZ, &point) && NEAR(point.x, 0.5) && NEAR(point.z, 3));
  CHECK(Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskLocalToWorldMatrix, &m) && m.value[3][2] == 2);
  CHECK(Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskObject, &object) && object == box && Q3Object_Dispose(object));
  CHECK(Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskPath, &path));
  CHECK(path.rootGroup == group && path.depth == 1 && path.positions[0] == position);
  CHECK(Q3HitPath_EmptyData(&path) && !path.rootGroup && !path.positions && path.depth == 0);
  CHECK(Q3Pick_GetHitData(pick, 0, &hit) && hit.object == box && hit.path.positions[0] == position && hit.normal.z == 1);
  CHECK(Q3Hit_EmptyData(&hit) && !hit.object && !hit.path.positions);
  for (TQ3Object *each = (TQ3Object[]){view, group, box, pick, NULL}; *each; each++) Q3Object_Dispose(*each);
}

static void strings(void) {
  TQ3StringObject string = Q3CString_New("caf\x8e");
  TQ3ObjectClassNameString name;
  TQ3SubClassData classes;
  TCEUrlData *link;
  unsigned long length;
  char *text;
  CHECK(Q3CString_GetString(string, &text) && strcmp(text, "caf\x8e") == 0 && Q3CString_EmptyData(&text) && !text);
  CHECK(Q3CString_SetString(string, "caf\xc3\xa9") && Q3CString_GetLength(string, &length) && length == 5);
  CHECK(Q3CString_GetString(string, &text) && strcmp(text, "caf\xc3\xa9") == 0 && Q3CString_EmptyData(&text));
  CHECK(CENameElement_GetData(string, &text) && !text && CEUrlElement_GetData(string, &link) && !link);
  CHECK(CEUrlElement_SetData(string, &(TCEUrlData){"a.html", NULL, kCEUrlOptionUseMap}) && CEUrlElement_GetData(string, &link));
  CHECK(strcmp(link->url, "a.html") == 0 && !link->description && link->options == kCEUrlOptionUseMap);
  CHECK(CEUrlElement_EmptyData(&link) && !link);
  CHECK(Q3ObjectHierarchy_GetStringFromType(kQ3GeometryTypeTorus, name) && strcmp(name, "Torus") == 0);
  CHECK(Q3ObjectHierarchy_GetSubClassData(kQ3SharedTypeString, &classes) && classes.numClasses == 1);
  CHECK(classes.classTypes[0] == kQ3StringTypeCString && Q3ObjectHierarchy_EmptySubClassData(&classes) && !classes.classTypes);
  CHECK(strstr(Q3Error_ToString(kQ3LanguageDefault, kQ3ErrorOutOfMemory), "Out of memory"));
  Q3Object_Dispose(string);
}

/* What GetData allocates must be freed by EmptyData, also through a copy of the struct. */
static void allocations(void) {
  enum { kPoints = 30000 };
  TQ3Point3D *points = calloc(kPoints, sizeof *points);
  TQ3TriMeshAttributeData colors = {kQ3AttributeTypeDiffuseColor, points, calloc(kPoints, 1)};
  TQ3TriMeshData data = {NewColor(1, 0, 0), 1, &(TQ3TriMeshTriangleData){{0, 1, 2}}, .numPoints = kPoints, points, 1, &colors}, *locked;
  TQ3GeometryObject mesh = Q3TriMesh_New(&data);
  unsigned long pages = 0;
  Q3Object_Dispose(data.triMeshAttributeSet);
  for (int i = 0; i < 20; i++) {
    Q3TriMesh_GetData(mesh, &data);
    TQ3TriMeshData copy = data;
    CHECK(Q3TriMesh_EmptyData(&copy) && !copy.points && !copy.vertexAttributeTypes && !copy.triMeshAttributeSet);
    if (i == 1) pages = Pages();
  }
  CHECK(Pages() == pages);
  CHECK(Q3TriMesh_LockData(mesh, kQ3False, &locked) && locked->numPoints == kPoints);
  locked->points[kPoints - 1].y = 3;
  CHECK(Q3TriMesh_UnlockData(mesh) && Q3TriMesh_GetData(mesh, &data) && data.bBox.max.y == 3);
  CHECK(Q3TriMesh_EmptyData(&data) && Q3TriMesh_EmptyData(&data));
  Q3Object_Dispose(mesh);
}

static void OnError(TQ3Error first, TQ3Error latest, long reference) { *(TQ3Error *)reference = latest; }

static TQ3Status CancelAndGrow(TQ3ViewObject view, const void *expected) {
  GrowMemory();
  return view != expected;
}

static void SeePixel(TQ3ViewObject view, void *pixel) { *(long *)pixel = PixelAt(gImage, 24, 24); }

static void callbacks(void) {
  TQ3ViewObject view = NewView(gImage);
  TQ3Error seen = 0;
  long pixel = 0;
  Q3Error_Register(OnError, (long)&seen);
  FAILS(Q3Box_New(NULL), kQ3ErrorNULLParameter);
  CHECK(seen == kQ3ErrorNULLParameter && Q3Error_Register(NULL, 0));
  Q3View_SetEndFrameMethod(view, SeePixel, &pixel);
  Q3View_SetIdleMethod(view, CancelAndGrow, NULL);
  DrawCube(view, 0, 1, 0);
  CHECK(pixel == 0x00ff00);
  Q3View_SetIdleMethod(view, CancelAndGrow, view);
  CHECK(Q3View_StartRendering(view) && Q3View_EndRendering(view) == kQ3ViewStatusCancelled);
  FAILS(Q3View_SetIdleMethod(view, (TQ3ViewIdleMethod)99999, NULL), kQ3ErrorInvalidParameter);
  Q3Object_Dispose(view);
}

static void ExitOnError(TQ3Error first, TQ3Error latest, long reference) { exit(7); }

static void exitInCallback(void) {
  printf("before");
  Q3Error_Register(ExitOnError, 0);
  Q3Box_New(NULL);
  printf("after");
}

/* A label is a C string outside the library, and a pointer to a copy of it inside. */
static TQ3ElementType gLabelType;
static int gLiveLabels;

static TQ3Status AddLabel(const char *from, char **to) { return gLiveLabels++, (*to = strdup(from)) != NULL; }
static TQ3Status DuplicateLabel(char **from, char **to) { return AddLabel(*from, to); }
static TQ3Status GetLabel(char **from, char *to) { return strcpy(to, *from) != NULL; }
static void DeleteLabel(char **label) { gLiveLabels--, free(*label); }

static TQ3Status TraverseLabel(TQ3Object object, char **label, TQ3ViewObject view) {
  return Q3XView_SubmitWriteData(view, Q3Size_Pad(strlen(*label) + 1) + 20, label, NULL);
}

static TQ3Status WriteLabel(char **label, TQ3FileObject file) {
  GrowMemory();
  return Q3String_Write(*label, file) && Q3Int64_Write((TQ3Int64){.hi = -2, .lo = 0x80000000}, file) &&
         Q3Float64_Write(0.1, file) && Q3Int16_Write(-300, file) && Q3Uns16_Write(65000, file) && Q3RawData_Write("abc", 3, file);
}

static TQ3Status ReadLabel(TQ3SetObject set, TQ3FileObject file) {
  char label[kQ3StringMaximumLength], raw[4] = "xxxx";
  unsigned long length;
  TQ3Int64 wide;
  TQ3Float64 tenth;
  TQ3Int16 shorts[3] = {0, 0, 9};
  CHECK(Q3String_Read(label, &length, file) && length == strlen(label));
  CHECK(Q3Int64_Read(&wide, file) && wide.hi == -2 && wide.lo == 0x80000000 && Q3Float64_Read(&tenth, file) && tenth == 0.1);
  CHECK(Q3Int16_Read(shorts, file) && Q3Uns16_Read(shorts + 1, file) && shorts[0] == -300 && (TQ3Uns16)shorts[1] == 65000 && shorts[2] == 9);
  CHECK(Q3RawData_Read(raw, 3, file) && memcmp(raw, "abcx", 4) == 0);
  return Q3Set_Add(set, gLabelType, label);
}

static TQ3XFunctionPointer LabelMethods(TQ3XMethodType type) {
  switch (type) {
    case kQ3XMethodTypeElementCopyAdd: return (TQ3XFunctionPointer)AddLabel;
    case kQ3XMethodTypeElementCopyDuplicate: return (TQ3XFunctionPointer)DuplicateLabel;
    case kQ3XMethodTypeElementCopyGet: return (TQ3XFunctionPointer)GetLabel;
    case kQ3XMethodTypeElementDelete: return (TQ3XFunctionPointer)DeleteLabel;
    case kQ3XMethodTypeObjectTraverse: return (TQ3XFunctionPointer)TraverseLabel;
    case kQ3XMethodTypeObjectWrite: return (TQ3XFunctionPointer)WriteLabel;
    case kQ3XMethodTypeObjectReadData: return (TQ3XFunctionPointer)ReadLabel;
    case kQ3XMethodTypeAttributeInherit: return (TQ3XFunctionPointer)kQ3True;
    default: return NULL;
  }
}

static void elements(void) {
  TQ3AttributeSet parent = Q3AttributeSet_New(), child = Q3AttributeSet_New(), copy;
  TQ3StorageObject storage = Q3PathStorage_New("label.3dmf");
  TQ3FileObject file = Q3File_New();
  TQ3ViewObject view = Q3View_New();
  char label[32];
  CHECK(Q3XAttributeClass_Register(&gLabelType, "Test:Label", sizeof(char *), LabelMethods));
  CHECK(Q3AttributeSet_Add(parent, gLabelType, "first") && Q3AttributeSet_Add(parent, gLabelType, "a longer label") && gLiveLabels == 1);
  CHECK(Q3AttributeSet_Inherit(parent, child, child) && Q3Object_Dispose(parent) && gLiveLabels == 1);
  Q3File_SetStorage(file, storage);
  CHECK(Q3File_OpenWrite(file, kQ3FileModeNormal) && Q3View_StartWriting(view, file) && Q3Object_Submit(child, view));
  CHECK(Q3View_EndWriting(view) == kQ3ViewStatusDone && Q3File_Close(file));
  CHECK(Q3File_OpenRead(file, NULL) && (copy = Q3File_ReadObject(file)) && Q3File_Close(file));
  CHECK(Q3AttributeSet_Get(copy, gLabelType, label) && strcmp(label, "a longer label") == 0);
  for (TQ3Object *each = (TQ3Object[]){child, copy, storage, file, view, NULL}; *each; each++) Q3Object_Dispose(*each);
  CHECK(gLiveLabels == 0);
}

/* With no metahandler, an element is its bytes. */
static void plainElements(void) {
  TQ3TriMeshAttributeData heat = {'heat', "abcdefghi"};
  TQ3TriMeshData data = {NULL, 1, &(TQ3TriMeshTriangleData){{0, 1, 2}}, .numPoints = 3, (TQ3Point3D[3]){{1}, {0, 1}}, 1, &heat};
  char got[] = "....";
  CHECK(Q3AttributeClass_Register('heat', "Test:Heat", 3, NULL));
  TQ3Object mesh = Q3TriMesh_New(&data), copy;
  CHECK(Q3Shape_AddElement(mesh, 'heat', "xyz") && (copy = Q3Object_Duplicate(mesh)));
  CHECK(Q3Shape_GetElement(copy, 'heat', got) && strcmp(got, "xyz.") == 0);
  CHECK(Q3TriMesh_GetData(copy, &data) && memcmp(data.vertexAttributeTypes->data, "abcdefghi", 9) == 0 && Q3TriMesh_EmptyData(&data));
  Q3Object_Dispose(mesh);
  Q3Object_Dispose(copy);
}

static void storage(void) {
  unsigned char own[8] = "1234", got[8], *buffer, *again;
  unsigned long size, capacity;
  TQ3StorageObject lent = Q3MemoryStorage_NewBuffer(own, 4, 8), held = Q3MemoryStorage_New("abcd", 4);
  CHECK(Q3MemoryStorage_GetBuffer(held, &buffer, &size, NULL) && size == 4 && memcmp(buffer, "abcd", 4) == 0);
  GrowMemory();
  own[0] = buffer[0] = '!';
  CHECK(Q3Storage_GetData(held, 0, 8, got, &size) && size == 4 && memcmp(got, "!bcd", 4) == 0);
  CHECK(Q3Storage_SetData(held, 1, 1, "?", NULL) && buffer[1] == '?');
  CHECK(Q3MemoryStorage_GetBuffer(held, &again, NULL, NULL) && again == buffer);
  CHECK(Q3Storage_SetData(held, 4, 4, "efgh", NULL) && Q3MemoryStorage_GetBuffer(held, &buffer, &size, NULL) && memcmp(buffer, "!?cdefgh", 8) == 0);
  CHECK(Q3Storage_SetData(lent, 4, 8, "56789012", &size) && size == 4 && memcmp(own, "!2345678", 8) == 0);
  CHECK(Q3MemoryStorage_GetBuffer(lent, &buffer, &size, &capacity) && buffer == own && size == 8 && capacity == 8);
  TQ3Bitmap bitmap = {memset(own, 0, sizeof own), 12, 4, 2, kQ3EndianBig};
  Q3Bitmap_SetBit(&bitmap, 9, 1, kQ3True);
  CHECK(own[3] == 0x40 && Q3Bitmap_GetBit(&bitmap, 9, 1) && !Q3Bitmap_GetBit(&bitmap, 8, 1));
  Q3Object_Dispose(lent);
  Q3Object_Dispose(held);
}

static void growth(void) {
  TQ3ViewObject view = NewView(gImage);
  TQ3DrawContextObject context;
  TQ3Pixmap pixmap;
  GrowMemory();
  DrawCube(view, 1, 0, 0);
  CHECK(PixelAt(gImage, 24, 24) == 0xff0000 && PixelAt(gImage, 2, 2) == 0);
  RENDER(view) GrowMemory();
  CHECK(PixelAt(gImage, 24, 24) == 0);
  CHECK(Q3View_GetDrawContext(view, &context) && Q3PixmapDrawContext_GetPixmap(context, &pixmap) && pixmap.image == gImage);
  Q3Object_Dispose(context);
  Q3Object_Dispose(view);
}

static void lifetimes(void) {
  static unsigned char bytes[1 << 16];
  TQ3GroupObject group = Q3DisplayGroup_New();
  TQ3Object kept = Q3Box_New(&kCube), dead = Q3Box_New(&kCube), found, mesh = NewFan(1);
  TQ3GroupPosition position = Q3Group_AddObject(group, kept), removed = Q3Group_AddObject(group, dead);
  TQ3MeshIterator iterator;
  TQ3MeshFace face = Q3Mesh_FirstMeshFace(mesh, &iterator);
  unsigned long pages = Pages(), count;
  unsigned char *buffer;
  Q3Object_Dispose(kept);
  Q3Object_Dispose(dead);
  Q3Object_Dispose(Q3Group_RemovePosition(group, removed));
  /* Each of these has a buffer in the program's memory, 160 MB in all, until its handle is freed. */
  for (int i = 0; i < 2500; i++) {
    TQ3StorageObject storage = Q3MemoryStorage_New(bytes, sizeof bytes);
    Q3MemoryStorage_GetBuffer(storage, &buffer, NULL, NULL);
    Q3Object_Dispose(storage);
  }
  CHECK(Pages() - pages < 600);
  CHECK(Q3Group_GetPositionObject(group, position, &found) && found == kept && Q3Object_Dispose(found));
  CHECK(Q3Mesh_GetFaceNumVertices(mesh, face, &count) && count == 3);
  FAILS(Q3Object_Dispose(dead), kQ3ErrorInvalidObject);
  FAILS(Q3Group_GetPositionObject(group, removed, &found), kQ3ErrorInvalidPositionForGroup);
  Q3Object_Dispose(group);
  Q3Object_Dispose(mesh);
}

static void badPointers(void) {
  void *wild = (void *)0x7ffffff0, *negative = (void *)-8, *low = (void *)12;
  TQ3Object box = Q3Box_New(&kCube);
  TQ3ViewObject view = NewView(gImage);
  TQ3PolygonData polygon = {0xffffffff, (TQ3Vertex3D[3]){0}};
  TQ3Point3D origin = {5};
  FAILS(Q3Box_New(wild), kQ3ErrorInvalidParameter);
  CHECK(strstr(Q3Error_GetMessage(), "boxData is 0x7ffffff0"));
  FAILS(Q3Box_GetOrigin(box, negative), kQ3ErrorInvalidParameter);
  FAILS(Q3Box_GetOrigin(box, NULL), kQ3ErrorNULLParameter);
  FAILS(Q3CString_New(low), kQ3ErrorInvalidParameter);
  FAILS(Q3Polygon_New(&polygon), kQ3ErrorInvalidParameter);
  CHECK(strstr(Q3Error_GetMessage(), "check its count"));
  FAILS(Q3MemoryStorage_New(gImage, 0x7fffffff), kQ3ErrorInvalidParameter);
  FAILS(Q3Box_GetOrigin((TQ3Object)&origin, &origin), kQ3ErrorInvalidObject);
  FAILS(Q3Point3D_Set(NULL, 1, 2, 3), kQ3ErrorNULLParameter);
  FAILS(Q3Point3D_Set(&origin, 1, NAN, 3), kQ3ErrorInvalidParameter);
  CHECK(origin.x == 5 && Q3Point3D_Set(&origin, 1, 2, 3) && Q3Error_Get(NULL) == kQ3ErrorNone);
  CHECK(Q3View_StartBoundingBox(view, kQ3ComputeBoundsExact) && Q3View_EndBoundingBox(view, wild) == kQ3ViewStatusError);
  CHECK(Q3Error_Get(NULL) == kQ3ErrorInvalidParameter);
  Q3Object_Dispose(box);
  Q3Object_Dispose(view);
}

__attribute__((noinline)) static void Crash(int *volatile pointer) { *pointer = 1; }

static void crash(void) {
  Q3Box_New(&kCube);
  printf("unfinished");
  Crash((int *)0x7ffffff0);
}

static int Recurse(volatile int depth) { return Recurse(depth + 1) + Recurse(depth + 2); }

static void overflow(void) { Recurse(0); }

/* Compares a math call with the library's version, on inputs that differ from one call to the next. */
#define SAME(name, ...)                                                              \
  do {                                                                               \
    float results[2][17] = {0};                                                      \
    for (int i = 0; i < 48; i++) ((float *)in)[i] = sin(1.3 * gChecks + i * i) + 0.1; \
    for (int usesLibrary = 0; usesLibrary < 2; usesLibrary++) {                      \
      void *out = results[usesLibrary], *a = in[0], *b = in[1], *c = in[2];          \
      if (usesLibrary) Q3Error_Get(NULL);                                            \
      __typeof__(name(__VA_ARGS__)) result = name(__VA_ARGS__);                      \
      results[usesLibrary][16] = _Generic(result, float: result, default: !!result); \
    }                                                                                \
    int isSame = results[0][16] != 0;                                                \
    for (int i = 0; i < 17; i++) isSame &= NEAR(results[0][i], results[1][i]);       \
    if (!CHECK(isSame) || !isSame) fprintf(stderr, "%s\n", #name);                   \
  } while (0)

static void math(void) {
  static float in[3][16];
  TQ3Vector3D zero = {0};
  TQ3Matrix4x4 flat;
  /* The test defines this as a SAME for each call in toolbox/q3-math.c. */
  ALL_MATH_CALLS;
  CHECK(Q3Vector3D_Normalize(&zero, &zero) && zero.x == 0 && Q3Warning_Get(NULL) == kQ3WarningVector3DNotUnitLength);
  FAILS(Q3Matrix4x4_Invert(Q3Matrix4x4_SetScale(&flat, 1, 0, 1), &flat), kQ3ErrorNonInvertibleMatrix);
}

MAIN(CASE(iterators), CASE(arrays), CASE(variants), CASE(picks), CASE(strings), CASE(allocations), CASE(callbacks),
     CASE(exitInCallback), CASE(elements), CASE(plainElements), CASE(storage), CASE(growth), CASE(lifetimes),
     CASE(badPointers), CASE(crash), CASE(overflow), CASE(math))
