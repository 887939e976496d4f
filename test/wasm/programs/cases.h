/* The frame of a test program: its cases, their checks, and a view to draw with. */
#include <QD3D.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int gChecks, gFailures;

#define CHECK(condition) \
  (gChecks++, (condition) || (gFailures++, fprintf(stderr, "line %d: %s; %s\n", __LINE__, #condition, Q3Error_GetMessage())))

/* Checks that a call fails with an error. */
#define FAILS(call, error) (CHECK(!(call)), CHECK(Q3Error_Get(NULL) == (error)))

#define NEAR(a, b) (fabs((a) - (b)) <= 1e-5 * (1 + fabs(b)))
#define COUNT(array) (sizeof(array) / sizeof *(array))

#define RENDER(view) \
  for (int more = Q3View_StartRendering(view); more; more = Q3View_EndRendering(view) == kQ3ViewStatusRetraverse)

typedef struct {
  const char *name;
  void (*run)(void);
} Case;

#define CASE(name) {#name, name}

/* Runs the case that the first argument names, and checks that it left no error and no leak. */
#define MAIN(...)                                                \
  int main(int argc, char **argv) {                              \
    static const Case cases[] = {__VA_ARGS__};                   \
    Q3Initialize();                                              \
    for (int i = 0; i < COUNT(cases); i++) {                     \
      if (strcmp(cases[i].name, argv[1]) == 0) cases[i].run();   \
    }                                                            \
    Q3Exit();                                                    \
    if (gChecks > 0) CHECK(Q3Error_Get(NULL) == kQ3ErrorNone);   \
    printf("%d checks\n", gChecks);                              \
    return gFailures;                                            \
  }

enum { kSide = 48 };

static const TQ3DrawContextData kOnBlack = {kQ3ClearMethodWithColor, {1, 0, 0, 0}};

/* Returns a view of x and y from -2 to 2, which takes over the reference to its draw context. */
static TQ3ViewObject NewViewOn(TQ3DrawContextObject context) {
  TQ3OrthographicCameraData data = {{{{0, 0, 8}, {0, 0, 0}, {0, 1, 0}}, {1, 16}, {{-1, 1}, 2, 2}}, -2, 2, 2, -2};
  TQ3CameraObject camera = Q3OrthographicCamera_New(&data);
  TQ3ViewObject view = Q3View_New();
  Q3View_SetDrawContext(view, context);
  Q3View_SetCamera(view, camera);
  Q3View_SetRendererByType(view, kQ3RendererTypeInteractive);
  Q3Object_Dispose(camera);
  Q3Object_Dispose(context);
  return view;
}

static TQ3ViewObject NewView(void *image) {
  TQ3PixmapDrawContextData data = {kOnBlack, {image, kSide, kSide, 4 * kSide, 32, kQ3PixelTypeRGB32, kQ3EndianBig, kQ3EndianBig}};
  /* A mask that is off may be left unset. */
  memset(&data.drawContextData.mask, 0xab, sizeof(TQ3Bitmap));
  return NewViewOn(Q3PixmapDrawContext_New(&data));
}

/* Returns a pixel of a view's image as 0xRRGGBB. */
static long PixelAt(const void *image, int x, int y) {
  const unsigned char *bytes = (const unsigned char *)image + 4 * (kSide * y + x);
  return bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static TQ3AttributeSet NewColor(float r, float g, float b) {
  TQ3AttributeSet set = Q3AttributeSet_New();
  Q3AttributeSet_Add(set, kQ3AttributeTypeDiffuseColor, &(TQ3ColorRGB){r, g, b});
  return set;
}

static const TQ3BoxData kCube = {{-1, -1, -1}, {0, 2, 0}, {0, 0, 2}, {2, 0, 0}};

/* Draws a cube in a plain colour, which covers the middle of the image. */
static void DrawCube(TQ3ViewObject view, float r, float g, float b) {
  TQ3ShaderObject unlit = Q3NULLIllumination_New();
  RENDER(view) {
    Q3Shader_Submit(unlit, view);
    Q3Attribute_Submit(kQ3AttributeTypeDiffuseColor, &(TQ3ColorRGB){r, g, b}, view);
    Q3Box_Submit(&kCube, view);
  }
  Q3Object_Dispose(unlit);
}

static void GrowMemory(void) {
  unsigned long pages = __builtin_wasm_memory_size(0);
  while (__builtin_wasm_memory_size(0) == pages) {
    char *volatile block = malloc(1 << 22);
  }
}
