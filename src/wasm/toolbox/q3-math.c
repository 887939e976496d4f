/*
 * The math calls that programs make in their inner loops, where crossing the bridge would cost many times the
 * arithmetic. Each handles the ordinary case. Whenever an argument is NULL or the result is not finite, it defers to the
 * library's version, so errors and warnings are decided in one place. A test compares the two versions.
 */

typedef TQ3Matrix4x4 Matrix;
typedef TQ3Point3D Point3;
typedef TQ3Vector3D Vector3;
typedef TQ3RationalPoint4D Point4;
typedef TQ3Quaternion Quaternion;

/* Any call clears the codes that the program has read, so the first math call after a read goes to the library. */
static Boolean gHasReadCodes;

#define NOTE_READ(Code, name)          \
  IMPORT_FROM_LIBRARY(name)            \
  Code name(Code *first) {             \
    gHasReadCodes = true;              \
    return library_##name(first);      \
  }

NOTE_READ(TQ3Error, Q3Error_Get)
NOTE_READ(TQ3Warning, Q3Warning_Get)
NOTE_READ(TQ3Notice, Q3Notice_Get)

/* Returns whether every float in a struct is finite. The sum is 0 if so, and NaN if not. */
static inline Boolean IsFinite(const void *value, size_t size) {
  float sum = 0;
#pragma clang loop unroll(full)
  for (size_t i = 0; i < size / sizeof(float); i++) sum += 0 * ((const float *)value)[i];
  return sum == 0;
}

/* Defines a call that stores `result` in its parameter `out`. `isUsable` tests its other pointers. */
#define STRUCT_CALL(Type, name, parameters, arguments, isUsable, ...) \
  IMPORT_FROM_LIBRARY(name)                                           \
  Type *name parameters {                                             \
    if (!gHasReadCodes && out && (isUsable)) {                        \
      Type result = __VA_ARGS__;                                      \
      if (IsFinite(&result, sizeof result)) return *out = result, out; \
    }                                                                 \
    gHasReadCodes = false;                                            \
    return library_##name arguments;                                  \
  }

#define FLOAT_CALL(name, parameters, arguments, isUsable, expression) \
  IMPORT_FROM_LIBRARY(name)                                           \
  float name parameters {                                             \
    if (!gHasReadCodes && (isUsable)) {                               \
      float result = expression;                                      \
      if (isfinite(result)) return result;                            \
    }                                                                 \
    gHasReadCodes = false;                                            \
    return library_##name arguments;                                  \
  }

/* The forms that most calls have. Their inputs are `a`, `b` and the scalar `s`. */
#define UNARY(Type, name, A, ...) STRUCT_CALL(Type, name, (const A *a, Type *out), (a, out), a, __VA_ARGS__)
#define BINARY(Type, name, A, B, ...) \
  STRUCT_CALL(Type, name, (const A *a, const B *b, Type *out), (a, b, out), a && b, __VA_ARGS__)
#define SCALE(Type, name, ...) STRUCT_CALL(Type, name, (const Type *a, float s, Type *out), (a, s, out), a, __VA_ARGS__)
#define SET1(Type, name, ...) STRUCT_CALL(Type, name, (Type *out, float s), (out, s), true, __VA_ARGS__)
#define SET2(Type, name) STRUCT_CALL(Type, name, (Type *out, float x, float y), (out, x, y), true, {x, y})
#define SET3(Type, name, ...) \
  STRUCT_CALL(Type, name, (Type *out, float x, float y, float z), (out, x, y, z), true, __VA_ARGS__)
#define SET4(Type, name) \
  STRUCT_CALL(Type, name, (Type *out, float a, float b, float c, float d), (out, a, b, c, d), true, {a, b, c, d})
#define MEASURE1(name, A, expression) FLOAT_CALL(name, (const A *a), (a), a, expression)
#define MEASURE2(name, A, expression) FLOAT_CALL(name, (const A *a, const A *b), (a, b), a && b, expression)

/* Products are taken in double precision and rounded once, as the library's are. */
#define TIMES(a, b) ((double)(a) * (b))
#define SQUARED(a, b) (((double)(a) - (b)) * ((double)(a) - (b)))
#define DOT2(a, b) (TIMES(a->x, b->x) + TIMES(a->y, b->y))
#define DOT3(a, b) (DOT2(a, b) + TIMES(a->z, b->z))
#define SQUARED_DISTANCE2(a, b) (SQUARED(a->x, b->x) + SQUARED(a->y, b->y))
#define SQUARED_DISTANCE3(a, b) (SQUARED_DISTANCE2(a, b) + SQUARED(a->z, b->z))
#define EACH2(operator) {a->x operator b->x, a->y operator b->y}
#define EACH3(operator) {a->x operator b->x, a->y operator b->y, a->z operator b->z}

/* Points, vectors and colours */

static inline Vector3 Divided(const Vector3 *a, double divisor) {
  return (Vector3){a->x / divisor, a->y / divisor, a->z / divisor};
}

static inline Vector3 Cross(double ax, double ay, double az, double bx, double by, double bz) {
  return (Vector3){ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx};
}

static inline Point3 Lerp(const Point3 *a, const Point3 *b, double t) {
  return (Point3){a->x + ((double)b->x - a->x) * t, a->y + ((double)b->y - a->y) * t, a->z + ((double)b->z - a->z) * t};
}

SET2(TQ3Point2D, Q3Point2D_Set)
SET2(TQ3Vector2D, Q3Vector2D_Set)
SET2(TQ3Param2D, Q3Param2D_Set)
SET3(Point3, Q3Point3D_Set, {x, y, z})
SET3(Vector3, Q3Vector3D_Set, {x, y, z})
SET3(TQ3RationalPoint3D, Q3RationalPoint3D_Set, {x, y, z})
SET3(TQ3ColorRGB, Q3ColorRGB_Set, {x, y, z})
SET4(Point4, Q3RationalPoint4D_Set)
SET4(TQ3ColorARGB, Q3ColorARGB_Set)
SET4(Quaternion, Q3Quaternion_Set)

BINARY(TQ3Vector2D, Q3Vector2D_Add, TQ3Vector2D, TQ3Vector2D, EACH2(+))
BINARY(TQ3Vector2D, Q3Vector2D_Subtract, TQ3Vector2D, TQ3Vector2D, EACH2(-))
BINARY(TQ3Vector2D, Q3Point2D_Subtract, TQ3Point2D, TQ3Point2D, EACH2(-))
BINARY(TQ3Point2D, Q3Point2D_Vector2D_Add, TQ3Point2D, TQ3Vector2D, EACH2(+))
BINARY(TQ3Point2D, Q3Point2D_Vector2D_Subtract, TQ3Point2D, TQ3Vector2D, EACH2(-))
SCALE(TQ3Vector2D, Q3Vector2D_Scale, {a->x * s, a->y * s})
UNARY(TQ3Vector2D, Q3Vector2D_Negate, TQ3Vector2D, {0 - a->x, 0 - a->y})
UNARY(TQ3Vector2D, Q3Vector2D_Normalize, TQ3Vector2D, {a->x / sqrt(DOT2(a, a)), a->y / sqrt(DOT2(a, a))})
MEASURE1(Q3Vector2D_Length, TQ3Vector2D, sqrt(DOT2(a, a)))
MEASURE2(Q3Vector2D_Dot, TQ3Vector2D, DOT2(a, b))
MEASURE2(Q3Vector2D_Cross, TQ3Vector2D, TIMES(a->x, b->y) - TIMES(a->y, b->x))
MEASURE2(Q3Point2D_Distance, TQ3Point2D, sqrt(SQUARED_DISTANCE2(a, b)))
MEASURE2(Q3Point2D_DistanceSquared, TQ3Point2D, SQUARED_DISTANCE2(a, b))

BINARY(Vector3, Q3Vector3D_Add, Vector3, Vector3, EACH3(+))
BINARY(Vector3, Q3Vector3D_Subtract, Vector3, Vector3, EACH3(-))
BINARY(Vector3, Q3Point3D_Subtract, Point3, Point3, EACH3(-))
BINARY(Point3, Q3Point3D_Vector3D_Add, Point3, Vector3, EACH3(+))
BINARY(Point3, Q3Point3D_Vector3D_Subtract, Point3, Vector3, EACH3(-))
BINARY(Vector3, Q3Vector3D_Cross, Vector3, Vector3, Cross(a->x, a->y, a->z, b->x, b->y, b->z))
SCALE(Vector3, Q3Vector3D_Scale, {a->x * s, a->y * s, a->z * s})
UNARY(Vector3, Q3Vector3D_Negate, Vector3, {0 - a->x, 0 - a->y, 0 - a->z})
UNARY(Vector3, Q3Vector3D_Normalize, Vector3, Divided(a, sqrt(DOT3(a, a))))
UNARY(Point4, Q3Point3D_To4D, Point3, {a->x, a->y, a->z, 1})
UNARY(Point3, Q3RationalPoint4D_To3D, Point4, {a->x / a->w, a->y / a->w, a->z / a->w})
MEASURE1(Q3Vector3D_Length, Vector3, sqrt(DOT3(a, a)))
MEASURE1(Q3Vector3D_LengthSquared, Vector3, DOT3(a, a))
MEASURE2(Q3Vector3D_Dot, Vector3, DOT3(a, b))
MEASURE2(Q3Point3D_Distance, Point3, sqrt(SQUARED_DISTANCE3(a, b)))
MEASURE2(Q3Point3D_DistanceSquared, Point3, SQUARED_DISTANCE3(a, b))
STRUCT_CALL(Vector3, Q3Point3D_CrossProductTri, (const Point3 *a, const Point3 *b, const Point3 *c, Vector3 *out),
            (a, b, c, out), a && b && c,
            Cross((double)b->x - a->x, (double)b->y - a->y, (double)b->z - a->z,
                  (double)c->x - b->x, (double)c->y - b->y, (double)c->z - b->z))
STRUCT_CALL(Point3, Q3Point3D_RRatio, (const Point3 *a, const Point3 *b, float r1, float r2, Point3 *out),
            (a, b, r1, r2, out), a && b, Lerp(a, b, r2 / ((double)r1 + r2)))

BINARY(TQ3ColorRGB, Q3ColorRGB_Add, TQ3ColorRGB, TQ3ColorRGB, {a->r + b->r, a->g + b->g, a->b + b->b})
BINARY(TQ3ColorRGB, Q3ColorRGB_Subtract, TQ3ColorRGB, TQ3ColorRGB, {a->r - b->r, a->g - b->g, a->b - b->b})
SCALE(TQ3ColorRGB, Q3ColorRGB_Scale, {a->r * s, a->g * s, a->b * s})

/* Matrices */

static inline Matrix Affine(float xScale, float yScale, float zScale, float x, float y, float z) {
  return (Matrix){{{xScale, 0, 0, 0}, {0, yScale, 0, 0}, {0, 0, zScale, 0}, {x, y, z, 1}}};
}

/* Returns the rotation that turns the axis `from` toward the axis `to`. */
static inline Matrix PlaneRotation(int from, int to, double angle) {
  Matrix m = Affine(1, 1, 1, 0, 0, 0);
  m.value[from][from] = m.value[to][to] = cos(angle);
  m.value[from][to] = sin(angle);
  m.value[to][from] = -m.value[from][to];
  return m;
}

static inline Matrix EulerRotation(double x, double y, double z) {
  double cx = cos(x), sx = sin(x), cy = cos(y), sy = sin(y), cz = cos(z), sz = sin(z);
  return (Matrix){{{cy * cz, cy * sz, -sy, 0},
                   {sx * sy * cz - cx * sz, sx * sy * sz + cx * cz, sx * cy, 0},
                   {cx * sy * cz + sx * sz, cx * sy * sz - sx * cz, cx * cy, 0},
                   {0, 0, 0, 1}}};
}

static inline Matrix QuaternionRotation(const Quaternion *q) {
  double w = q->w, x = q->x, y = q->y, z = q->z, s = 2 / (w * w + x * x + y * y + z * z);
  return (Matrix){{{1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y), 0},
                   {s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x), 0},
                   {s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y), 0},
                   {0, 0, 0, 1}}};
}

/* Returns one component of the product of a row vector and a matrix. */
static inline double Column(double x, double y, double z, double w, const Matrix *m, int j) {
  return x * m->value[0][j] + y * m->value[1][j] + z * m->value[2][j] + w * m->value[3][j];
}

static inline Point4 TransformPoint4(double x, double y, double z, double w, const Matrix *m) {
  return (Point4){Column(x, y, z, w, m, 0), Column(x, y, z, w, m, 1), Column(x, y, z, w, m, 2), Column(x, y, z, w, m, 3)};
}

static inline Point3 TransformPoint(const Point3 *p, const Matrix *m) {
  double x = p->x, y = p->y, z = p->z, w = Column(x, y, z, 1, m, 3);
  return (Point3){Column(x, y, z, 1, m, 0) / w, Column(x, y, z, 1, m, 1) / w, Column(x, y, z, 1, m, 2) / w};
}

static inline Vector3 TransformVector(const Vector3 *v, const Matrix *m) {
  double x = v->x, y = v->y, z = v->z;
  return (Vector3){Column(x, y, z, 0, m, 0), Column(x, y, z, 0, m, 1), Column(x, y, z, 0, m, 2)};
}

static inline Matrix Product(const Matrix *a, const Matrix *b) {
  Matrix m;
  for (int i = 0; i < 4; i++) {
    const float *row = a->value[i];
    for (int j = 0; j < 4; j++) m.value[i][j] = Column(row[0], row[1], row[2], row[3], b, j);
  }
  return m;
}

static inline Matrix Transposed(const Matrix *a) {
  Matrix m;
  for (int i = 0; i < 16; i++) m.value[i / 4][i % 4] = a->value[i % 4][i / 4];
  return m;
}

/* Returns the inverse as the transposed cofactors over the determinant. A singular matrix gives no finite entry. */
static Matrix Inverse(const Matrix *a) {
  double cofactors[4][4], determinant = 0;
  for (int i = 0; i < 4; i++) {
    const float *p = a->value[(i + 1) % 4], *q = a->value[(i + 2) % 4], *r = a->value[(i + 3) % 4];
    for (int j = 0; j < 4; j++) {
      int x = (j + 1) % 4, y = (j + 2) % 4, z = (j + 3) % 4;
      double minor = p[x] * (TIMES(q[y], r[z]) - TIMES(q[z], r[y])) + p[y] * (TIMES(q[z], r[x]) - TIMES(q[x], r[z])) +
                     p[z] * (TIMES(q[x], r[y]) - TIMES(q[y], r[x]));
      cofactors[i][j] = (i + j) % 2 ? -minor : minor;
    }
    determinant += a->value[i][0] * cofactors[i][0];
  }
  Matrix m;
  for (int i = 0; i < 16; i++) m.value[i / 4][i % 4] = cofactors[i % 4][i / 4] / determinant;
  return m;
}

STRUCT_CALL(Matrix, Q3Matrix4x4_SetIdentity, (Matrix *out), (out), true, Affine(1, 1, 1, 0, 0, 0))
STRUCT_CALL(Matrix, Q3Matrix4x4_SetQuaternion, (Matrix *out, const Quaternion *a), (out, a), a, QuaternionRotation(a))
SET3(Matrix, Q3Matrix4x4_SetTranslate, Affine(1, 1, 1, x, y, z))
SET3(Matrix, Q3Matrix4x4_SetScale, Affine(x, y, z, 0, 0, 0))
SET3(Matrix, Q3Matrix4x4_SetRotate_XYZ, EulerRotation(x, y, z))
SET1(Matrix, Q3Matrix4x4_SetRotate_X, PlaneRotation(1, 2, s))
SET1(Matrix, Q3Matrix4x4_SetRotate_Y, PlaneRotation(2, 0, s))
SET1(Matrix, Q3Matrix4x4_SetRotate_Z, PlaneRotation(0, 1, s))
UNARY(Matrix, Q3Matrix4x4_Copy, Matrix, *a)
UNARY(Matrix, Q3Matrix4x4_Transpose, Matrix, Transposed(a))
UNARY(Matrix, Q3Matrix4x4_Invert, Matrix, Inverse(a))
BINARY(Matrix, Q3Matrix4x4_Multiply, Matrix, Matrix, Product(a, b))
BINARY(Point3, Q3Point3D_Transform, Point3, Matrix, TransformPoint(a, b))
BINARY(Vector3, Q3Vector3D_Transform, Vector3, Matrix, TransformVector(a, b))
BINARY(Point4, Q3RationalPoint4D_Transform, Point4, Matrix, TransformPoint4(a->x, a->y, a->z, a->w, b))

/* Quaternions */

static inline Quaternion Composed(const Quaternion *first, const Quaternion *second) {
  double w = second->w, x = second->x, y = second->y, z = second->z;
  return (Quaternion){w * first->w - x * first->x - y * first->y - z * first->z,
                      x * first->w + w * first->x + y * first->z - z * first->y,
                      y * first->w + w * first->y + z * first->x - x * first->z,
                      z * first->w + w * first->z + x * first->y - y * first->x};
}

static inline Quaternion Normalized(const Quaternion *a) {
  double length = sqrt(TIMES(a->w, a->w) + DOT3(a, a));
  return (Quaternion){a->w / length, a->x / length, a->y / length, a->z / length};
}

BINARY(Quaternion, Q3Quaternion_Multiply, Quaternion, Quaternion, Composed(a, b))
UNARY(Quaternion, Q3Quaternion_Normalize, Quaternion, Normalized(a))
MEASURE2(Q3Quaternion_Dot, Quaternion, TIMES(a->w, b->w) + DOT3(a, b))

/* Arrays */

#define ITEM(Type, items, index, stride) ((Type *)((char *)(items) + (size_t)(index) * (stride)))

/* Returns whether an array is not empty, and lies in the program's memory. */
static Boolean IsUsableArray(const void *items, TQ3Uns32 count, TQ3Uns32 stride, size_t itemSize) {
  const unsigned long long pageSize = 65536;
  unsigned long long end = (size_t)items + (count - 1ULL) * stride + itemSize;
  return items && count > 0 && stride >= itemSize && end <= __builtin_wasm_memory_size(0) * pageSize;
}

/* A call that fails must change nothing, and the output may be the input, so all the results are checked first. */
#define TRANSFORM_ARRAY(name, In, Out, transform)                                                                  \
  IMPORT_FROM_LIBRARY(name)                                                                                        \
  TQ3Status name(const In *in, const Matrix *m, Out *out, TQ3Uns32 count, TQ3Uns32 inStride, TQ3Uns32 outStride) { \
    Boolean isOrdinary = !gHasReadCodes && m && IsUsableArray(in, count, inStride, sizeof(In)) &&                  \
                         IsUsableArray(out, count, outStride, sizeof(Out));                                        \
    for (TQ3Uns32 i = 0; isOrdinary && i < count; i++) {                                                           \
      const In *p = ITEM(const In, in, i, inStride);                                                               \
      Out result = transform;                                                                                      \
      isOrdinary = IsFinite(&result, sizeof result);                                                               \
    }                                                                                                              \
    gHasReadCodes = false;                                                                                         \
    if (!isOrdinary) return library_##name(in, m, out, count, inStride, outStride);                                \
    for (TQ3Uns32 i = 0; i < count; i++) {                                                                         \
      const In *p = ITEM(const In, in, i, inStride);                                                               \
      *ITEM(Out, out, i, outStride) = transform;                                                                   \
    }                                                                                                              \
    return kQ3Success;                                                                                             \
  }

TRANSFORM_ARRAY(Q3Point3D_To3DTransformArray, Point3, Point3, TransformPoint(p, m))
TRANSFORM_ARRAY(Q3Point3D_To4DTransformArray, Point3, Point4, TransformPoint4(p->x, p->y, p->z, 1, m))
TRANSFORM_ARRAY(Q3RationalPoint4D_To4DTransformArray, Point4, Point4, TransformPoint4(p->x, p->y, p->z, p->w, m))

/* The box has a NaN if any point is not finite. */
static TQ3BoundingBox BoxOfPoints(const Point3 *points, TQ3Uns32 count, TQ3Uns32 stride) {
  Point3 min = *points, max = *points;
  for (TQ3Uns32 i = 0; i < count; i++) {
    const Point3 *p = ITEM(const Point3, points, i, stride);
    if (!IsFinite(p, sizeof *p)) return (TQ3BoundingBox){.min.x = NAN};
    min = (Point3){Q3Math_Min(min.x, p->x), Q3Math_Min(min.y, p->y), Q3Math_Min(min.z, p->z)};
    max = (Point3){Q3Math_Max(max.x, p->x), Q3Math_Max(max.y, p->y), Q3Math_Max(max.z, p->z)};
  }
  return (TQ3BoundingBox){min, max, kQ3False};
}

STRUCT_CALL(TQ3BoundingBox, Q3BoundingBox_SetFromPoints3D,
            (TQ3BoundingBox *out, const Point3 *points, TQ3Uns32 count, TQ3Uns32 stride), (out, points, count, stride),
            IsUsableArray(points, count, stride, sizeof(Point3)), BoxOfPoints(points, count, stride))
