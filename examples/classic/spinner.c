/*
 * Spinner: a model viewer as it would have been written for a
 * Power Macintosh in 1996. Build it with
 *
 *     qd3d cc spinner.c -o spinner.wasm
 */
#include <Events.h>
#include <Menus.h>
#include <StandardFile.h>
#include <Windows.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "QD3D.h"
#include "QD3DCamera.h"
#include "QD3DDrawContext.h"
#include "QD3DIO.h"
#include "QD3DPick.h"

enum { mFile = 128, mView };
enum { iOpen = 1, iQuit = 3 };
enum { iSpin = 1, iWireframe };

#define kWidth 560
#define kHeight 440
#define kFieldOfView 0.5
#define kRadiansPerTick 0.008
#define kRadiansPerPixel 0.01

static WindowPtr gWindow;
static TQ3ViewObject gView;
static TQ3GroupObject gModel;
static TQ3Point3D gCenter;
static float gYaw = -0.7, gPitch = 0.3;
static Boolean gSpins = true, gIsWireframe, gQuits;

static void AddAndDispose(TQ3GroupObject group, TQ3Object object)
{
  Q3Group_AddObject(group, object);
  Q3Object_Dispose(object);
}

static void MakeView(void)
{
  TQ3MacDrawContextData contextData = {
    { kQ3ClearMethodWithColor, { 1, 0.86, 0.87, 0.9 } } };
  TQ3LightData ambient = { kQ3True, 0.35, { 1, 1, 1 } };
  TQ3DirectionalLightData sun = {
    { kQ3True, 0.8, { 1, 1, 1 } }, kQ3False, { 0.5, -0.5, -0.7 } };
  TQ3DrawContextObject context;
  TQ3GroupObject lights = Q3LightGroup_New();

  contextData.window = (CWindowPtr) gWindow;
  context = Q3MacDrawContext_New(&contextData);
  if (context == NULL) {
    fprintf(stderr, "%s\n", Q3Error_GetMessage());
    exit(1);
  }
  AddAndDispose(lights, Q3AmbientLight_New(&ambient));
  AddAndDispose(lights, Q3DirectionalLight_New(&sun));

  gView = Q3View_New();
  Q3View_SetDrawContext(gView, context);
  Q3View_SetRendererByType(gView, kQ3RendererTypeInteractive);
  Q3View_SetLightGroup(gView, lights);
  Q3Object_Dispose(context);
  Q3Object_Dispose(lights);
}

/* Stands far enough back to keep a sphere in the window. */
static void AimCamera(float radius)
{
  float distance = radius / sin(kFieldOfView / 2);
  TQ3ViewAngleAspectCameraData data = {
    { { { 0, 0, 0 }, { 0, 0, 0 }, { 0, 1, 0 } }, { 0, 0 },
      { { -1, 1 }, 2, 2 } },
    kFieldOfView, (float) kWidth / kHeight };
  TQ3CameraObject camera;

  data.cameraData.placement.cameraLocation.z = distance;
  data.cameraData.range.hither = distance - 1.1 * radius;
  data.cameraData.range.yon = distance + 1.1 * radius;
  camera = Q3ViewAngleAspectCamera_New(&data);
  Q3View_SetCamera(gView, camera);
  Q3Object_Dispose(camera);
}

/* Reads all that can be drawn from a metafile. */
static TQ3GroupObject ReadModel(const FSSpec *spec)
{
  TQ3StorageObject storage = Q3FSSpecStorage_New(spec);
  TQ3FileObject file = Q3File_New();
  TQ3GroupObject model = Q3DisplayGroup_New();
  TQ3Object object;

  AddAndDispose(model, Q3PhongIllumination_New());
  Q3File_SetStorage(file, storage);
  if (Q3File_OpenRead(file, NULL) == kQ3Success) {
    while (!Q3File_IsEndOfFile(file)) {
      if ((object = Q3File_ReadObject(file)) == NULL) break;
      if (Q3Object_IsDrawable(object))
        Q3Group_AddObject(model, object);
      Q3Object_Dispose(object);
    }
    Q3File_Close(file);
  }
  Q3Object_Dispose(file);
  Q3Object_Dispose(storage);
  return model;
}

static void DoOpen(void)
{
  SFTypeList types = { '3DMF' };
  StandardFileReply reply;
  TQ3GroupObject model;
  TQ3BoundingBox box;

  StandardGetFile(nil, 1, types, &reply);
  if (!reply.sfGood) return;
  model = ReadModel(&reply.sfFile);
  Q3View_StartBoundingBox(gView, kQ3ComputeBoundsExact);
  do {
    Q3DisplayGroup_Submit(model, gView);
  } while (Q3View_EndBoundingBox(gView, &box)
           == kQ3ViewStatusRetraverse);

  printf(box.isEmpty ? "%s has no shapes\n" : "Opened %s\n",
         p2cstr(reply.sfFile.name));
  if (box.isEmpty) {
    Q3Object_Dispose(model);
    return;
  }
  if (gModel != NULL) Q3Object_Dispose(gModel);
  gModel = model;
  Q3Point3D_RRatio(&box.min, &box.max, 1, 1, &gCenter);
  AimCamera(Q3Point3D_Distance(&box.min, &box.max) / 2 + 1e-6);
}

/* This one routine serves both drawing and picking. */
static void SubmitScene(void)
{
  TQ3RotateTransformData pitch = { kQ3AxisX }, yaw = { kQ3AxisY };
  TQ3Vector3D toOrigin;

  pitch.radians = gPitch;
  yaw.radians = gYaw;
  Q3Vector3D_Set(&toOrigin, -gCenter.x, -gCenter.y, -gCenter.z);
  Q3InterpolationStyle_Submit(kQ3InterpolationStylePixel, gView);
  Q3BackfacingStyle_Submit(kQ3BackfacingStyleFlip, gView);
  Q3RotateTransform_Submit(&pitch, gView);
  Q3RotateTransform_Submit(&yaw, gView);
  Q3TranslateTransform_Submit(&toOrigin, gView);
  Q3DisplayGroup_Submit(gModel, gView);
}

static void Draw(void)
{
  if (gModel == NULL) return;
  Q3View_StartRendering(gView);
  do {
    SubmitScene();
  } while (Q3View_EndRendering(gView) == kQ3ViewStatusRetraverse);
}

/* Prints the innermost name on a path, or else a class. */
static void PrintPart(const TQ3HitPath *path)
{
  TQ3ObjectClassNameString part = "";
  TQ3Object object = path->rootGroup;
  char *name;
  unsigned long i;

  for (i = 0; i < path->depth; i++) {
    Q3Group_GetPositionObject(object, path->positions[i], &object);
    /* The model still holds the object. */
    Q3Object_Dispose(object);
    CENameElement_GetData(object, &name);
    if (name != NULL) sprintf(part, "%.80s", name);
    CENameElement_EmptyData(&name);
  }
  if (part[0] == 0)
    Q3ObjectHierarchy_GetStringFromType(
      Q3Object_GetLeafType(object), part);
  printf("Picked %s\n", part);
}

static void Pick(Point where)
{
  TQ3WindowPointPickData data = {
    { kQ3PickSortNearToFar, kQ3PickDetailMaskPath, 1 },
    { 0, 0 }, 3, 3 };
  TQ3PickObject pick;
  TQ3HitPath path;
  unsigned long numHits;

  Q3Point2D_Set(&data.point, where.h, where.v);
  pick = Q3WindowPointPick_New(&data);
  Q3View_StartPicking(gView, pick);
  do {
    SubmitScene();
  } while (Q3View_EndPicking(gView) == kQ3ViewStatusRetraverse);
  Q3Pick_GetNumHits(pick, &numHits);
  if (numHits > 0) {
    Q3Pick_GetPickDetailData(pick, 0, kQ3PickDetailMaskPath, &path);
    PrintPart(&path);
    Q3HitPath_EmptyData(&path);
  }
  Q3Object_Dispose(pick);
}

/* Picks a part, and turns the model until the button is up. */
static void DoContentClick(Point last)
{
  Boolean isDown = true;
  Point now;

  if (gModel == NULL) return;
  GlobalToLocal(&last);
  Pick(last);
  while (isDown) {
    isDown = StillDown();
    GetMouse(&now);
    if (EqualPt(now, last)) continue;
    gYaw += kRadiansPerPixel * (now.h - last.h);
    gPitch += kRadiansPerPixel * (now.v - last.v);
    last = now;
    Draw();
  }
}

static void DoMenu(long choice)
{
  short menu = HiWord(choice), item = LoWord(choice);

  if (menu == mFile && item == iOpen) DoOpen();
  if (menu == mFile && item == iQuit) gQuits = true;
  if (menu == mView && item == iSpin) gSpins = !gSpins;
  if (menu == mView && item == iWireframe)
    gIsWireframe = !gIsWireframe;

  Q3View_SetRendererByType(gView, gIsWireframe
    ? kQ3RendererTypeWireFrame : kQ3RendererTypeInteractive);
  CheckItem(GetMenuHandle(mView), iSpin, gSpins);
  CheckItem(GetMenuHandle(mView), iWireframe, gIsWireframe);
  HiliteMenu(0);
  InvalRect(&gWindow->portRect);
}

static void AddMenu(short id, StringPtr title, StringPtr items)
{
  MenuHandle menu = NewMenu(id, title);
  AppendMenu(menu, items);
  InsertMenu(menu, 0);
}

static void EventLoop(void)
{
  unsigned long then = TickCount(), now;
  EventRecord event;
  WindowPtr window;

  while (!gQuits) {
    WaitNextEvent(everyEvent, &event, 0, nil);
    if (event.what == mouseDown) {
      if (FindWindow(event.where, &window) == inMenuBar)
        DoMenu(MenuSelect(event.where));
      else
        DoContentClick(event.where);
    } else if (event.what == updateEvt) {
      BeginUpdate(gWindow);
      Draw();
      EndUpdate(gWindow);
    } else if (event.what == nullEvent) {
      now = TickCount();
      if (gSpins) {
        gYaw += kRadiansPerTick * Q3Math_Min(now - then, 6);
        InvalRect(&gWindow->portRect);
      }
      then = now;
    }
  }
}

int main(void)
{
  Rect bounds = { 50, 20, 50 + kHeight, 20 + kWidth };

  InitGraf(&qd.thePort);
  InitWindows();
  InitMenus();
  AddMenu(mFile, "\pFile", "\pOpen...;(-;Quit");
  AddMenu(mView, "\pView", "\pSpin;Wireframe");
  DrawMenuBar();
  gWindow = NewCWindow(nil, &bounds, "\pSpinner", true,
                       noGrowDocProc, (WindowPtr) -1, false, 0);
  SetPort(gWindow);

  Q3Initialize();
  MakeView();
  DoMenu((long) mFile << 16 | iOpen);
  EventLoop();

  if (gModel != NULL) Q3Object_Dispose(gModel);
  Q3Object_Dispose(gView);
  Q3Error_Get(NULL);
  Q3Exit();
  printf("Quit with %s\n",
         Q3Error_Get(NULL) == kQ3ErrorNone ? "no leak" : "a leak");
  return 0;
}
