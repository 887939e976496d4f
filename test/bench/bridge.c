/* The frames that bridge.bench.js times. Each draws the scene that its namesake there draws. */
#include <QD3D.h>
#include <stdlib.h>
#include <string.h>

enum { kCalls = 10000 };

static TQ3ViewObject gView;
static TQ3GeometryObject gBox;
static const TQ3BoxData kBox = {{0, 0, 0}, {0, 0.5, 0}, {0, 0, 0.5}, {0.5, 0, 0}};

static void objects(void) {
  for (int i = 0; i < kCalls / 2; i++) {
    TQ3Vector3D step = {i % 100 == 0 ? -99 : 1, i % 100 == 0, 0};
    Q3TranslateTransform_Submit(&step, gView);
    Q3Object_Submit(gBox, gView);
  }
}

static void boxes(void) {
  for (int i = 0; i < kCalls / 5; i++) {
    TQ3Matrix4x4 matrix;
    TQ3ColorRGB color = {i / 2048.0, 0.5, 0.5};
    Q3Matrix4x4_SetTranslate(&matrix, i % 100 - 50, i / 100, 0);
    Q3Push_Submit(gView);
    Q3MatrixTransform_Submit(&matrix, gView);
    Q3Attribute_Submit(kQ3AttributeTypeDiffuseColor, &color, gView);
    Q3Box_Submit(&kBox, gView);
    Q3Pop_Submit(gView);
  }
}

static void triangles(void) {
  for (int i = 0; i < kCalls; i++) {
    float x = i % 100 - 50, y = i / 100 - 50;
    TQ3TriangleData triangle = {{{{x, y, 0}}, {{x + 1, y, 0}}, {{x, y + 1, 0}}}};
    Q3Triangle_Submit(&triangle, gView);
  }
}

static void math(void) {
  static TQ3Matrix4x4 matrices[2];
  Q3Matrix4x4_SetRotate_XYZ(&matrices[0], 1, 2, 3);
  Q3Matrix4x4_SetIdentity(&matrices[1]);
  for (int i = 0; i < kCalls; i++) Q3Matrix4x4_Multiply(&matrices[1], &matrices[0], &matrices[1]);
  Q3MatrixTransform_Submit(&matrices[1], gView);
}

static void plainMath(void) {
  static TQ3Matrix4x4 matrices[2];
  Q3Matrix4x4_SetRotate_XYZ(&matrices[0], 1, 2, 3);
  Q3Matrix4x4_SetIdentity(&matrices[1]);
  for (int i = 0; i < kCalls; i++) {
    TQ3Matrix4x4 product = {0};
    for (int row = 0; row < 4; row++)
      for (int column = 0; column < 4; column++)
        for (int k = 0; k < 4; k++)
          product.value[row][column] += matrices[1].value[row][k] * matrices[0].value[k][column];
    matrices[1] = product;
  }
  Q3MatrixTransform_Submit(&matrices[1], gView);
}

/* The arguments are a scene and a number of frames. A line is printed after each frame, for the host to time. */
int main(int argc, char **argv) {
  static unsigned char image[4 * 8 * 8];
  const char *names[] = {"objects", "boxes", "triangles", "math", "plainMath"};
  void (*scenes[])(void) = {objects, boxes, triangles, math, plainMath};
  int scene = 0;
  while (strcmp(names[scene], argv[1]) != 0) scene++;

  Q3Initialize();
  gView = Q3View_New();
  gBox = Q3Box_New(&kBox);
  Q3View_SetRendererByType(gView, kQ3RendererTypeGeneric);
  Q3View_SetDrawContext(gView, Q3PixmapDrawContext_New(&(TQ3PixmapDrawContextData){{0}, {image, 8, 8, 32}}));
  Q3View_SetCamera(gView, Q3ViewAngleAspectCamera_New(&(TQ3ViewAngleAspectCameraData){
                              {{{0, 0, 200}, {0, 0, 0}, {0, 1, 0}}, {1, 400}, {{-1, 1}, 2, 2}}, 1, 1}));
  for (int frame = atoi(argv[2]); frame > 0; frame--) {
    Q3View_StartRendering(gView);
    do scenes[scene]();
    while (Q3View_EndRendering(gView) == kQ3ViewStatusRetraverse);
    puts("");
  }
  return Q3Error_Get(NULL) != kQ3ErrorNone;
}
