/* Cases for the Toolbox. */
#include "cases.h"

static WindowPtr NewTestWindow(void) {
  WindowPtr window = NewCWindow(nil, &(Rect){40, 100, 40 + kSide, 100 + kSide}, "\pTest", true, documentProc, (WindowPtr)-1, true, 5);
  SetPort(window);
  return window;
}

static TQ3ViewObject NewWindowView(WindowPtr window) {
  /* A window is opaque, whatever the alpha of its clear colour. */
  return NewViewOn(Q3MacDrawContext_New(&(TQ3MacDrawContextData){{kQ3ClearMethodWithColor, {0, 0, 0, 1}}, window}));
}

/* Prints each event, and draws in a colour that the last key chose. */
static void events(void) {
  WindowPtr window = NewTestWindow(), found;
  TQ3ViewObject view = NewWindowView(window);
  MenuHandle menu = NewMenu(200, "\pFile");
  EventRecord event;
  Point point;
  long size;
  float green = 0;
  AppendMenu(menu, "\pOpen/O;(Save/S;Quit/Q");
  InsertMenu(menu, 0);
  for (;;) {
    if (!WaitNextEvent(everyEvent, &event, 10, nil)) continue;
    if (event.what == activateEvt) printf("activate %d\n", event.modifiers & activeFlag);
    if (event.what == updateEvt) {
      BeginUpdate((WindowPtr)event.message);
      DrawCube(view, 1, green, 0);
      EndUpdate(window);
      printf("update %d by %d\n", window->portRect.right, window->portRect.bottom);
    }
    if (event.what == keyDown && (event.modifiers & cmdKey)) printf("command %lx\n", MenuKey(event.message & charCodeMask));
    else if (event.what == keyDown) {
      printf("key %04lx\n", event.message);
      green = 1;
      InvalRect(&window->portRect);
    }
    if (event.what != mouseDown) continue;
    switch (FindWindow(event.where, &found)) {
      case inContent:
        GlobalToLocal(&event.where);
        while (StillDown()) GetMouse(&point);
        printf("drag %d,%d to %d,%d\n", event.where.h, event.where.v, point.h, point.v);
        break;
      case inMenuBar:
        printf("menu %lx\n", MenuSelect(event.where));
        break;
      case inGrow:
        size = GrowWindow(found, event.where, &(Rect){16, 16, 64, 64});
        SizeWindow(found, LoWord(size), HiWord(size), true);
        break;
      case inGoAway:
        if (TrackGoAway(found, event.where)) exit(3);
    }
  }
}

/* Draws for ever, with no event loop. */
static void endless(void) {
  TQ3ViewObject view = NewWindowView(NewTestWindow());
  for (int frame = 1;; frame++) {
    DrawCube(view, frame / 255.0, 0, 0);
    printf("%d\n", frame);
  }
}

static void waitsForButton(void) {
  while (!Button()) continue;
}

static void offscreen(void) {
  WindowPtr window = NewTestWindow();
  GWorldPtr world, small;
  CHECK(NewGWorld(&world, 32, &window->portRect, nil, nil, 0) == noErr && NewGWorld(&small, 16, &(Rect){0, 0, 4, 4}, nil, nil, 0) == noErr);
  PixMapHandle pixels = GetGWorldPixMap(world);
  CHECK(((**pixels).rowBytes & 0x3fff) == 4 * kSide && LockPixels(pixels));
  TQ3ViewObject view = NewView(GetPixBaseAddr(pixels));
  DrawCube(view, 0, 1, 0);
  SetGWorld(small, nil);
  RGBForeColor(&(RGBColor){0xffff, 0, 0});
  PaintRect(&(Rect){-5, -5, 100, 100});
  CopyBits((BitMap *)*GetGWorldPixMap(small), (BitMap *)*pixels, &small->portRect, &(Rect){0, 0, 8, 8}, srcCopy, nil);
  CHECK(PixelAt(GetPixBaseAddr(pixels), 7, 7) == 0xff0000 && PixelAt(GetPixBaseAddr(pixels), 8, 8) == 0);
  CopyBits(&world->portBits, &window->portBits, &world->portRect, &(Rect){0, 4, kSide, 4 + kSide}, srcCopy, nil);
  CHECK(NewGWorld(&small, 32, &(Rect){0}, nil, nil, 0) == paramErr);
  Q3Object_Dispose(view);
  DisposeGWorld(world);
}

static void windows(void) {
  WindowPtr back = NewTestWindow(), front = GetNewCWindow(128, nil, (WindowPtr)-1), found;
  TQ3DrawContextObject context = Q3MacDrawContext_New(&(TQ3MacDrawContextData){kOnBlack, back});
  TQ3Area pane;
  CHECK(FrontWindow() == front && ((WindowPeek)front)->nextWindow == (WindowPeek)back && GetWRefCon(back) == 5);
  SelectWindow(back);
  CHECK(FrontWindow() == back && FindWindow((Point){.h = 101, .v = 41}, &found) == inContent && found == back);
  CHECK(Q3DrawContext_GetType(context) == kQ3DrawContextTypeMacintosh && Q3MacDrawContext_GetWindow(context, &found) && found == back);
  SizeWindow(back, 20, 10, true);
  CHECK(Q3DrawContext_GetPane(context, &pane) && pane.max.x == 20 && pane.max.y == 10);
  DisposeWindow(back);
  CHECK(FrontWindow() == front);
  FAILS(Q3MacDrawContext_New(&(TQ3MacDrawContextData){kOnBlack, NULL}), kQ3ErrorInvalidParameter);
  Q3Object_Dispose(context);
}

static void menus(void) {
  MenuHandle menu = NewMenu(130, "\pEdit");
  Str255 text;
  short mark;
  AppendMenu(menu, "\pCut/X;(-;Bold<B!*");
  InsertMenu(menu, 0);
  DisableItem(menu, 1);
  InsertMenuItem(menu, "\pUndo/Z", 0);
  GetMenuItemText(menu, 4, text);
  GetItemMark(menu, 4, &mark);
  CHECK(CountMItems(menu) == 4 && EqualString(text, "\pbold", false, false) && mark == '*');
  CHECK(MenuKey('z') == (130L << 16 | 1) && MenuKey('x') == 0);
  DeleteMenuItem(menu, 1);
  EnableItem(menu, 1);
  CHECK(MenuKey('x') == (130L << 16 | 1) && GetMenuHandle(130) == menu && !GetMenuHandle(131));
  CHECK(GetNewMBar(128) && CountMItems(GetMenuHandle(131)) == 0 && GetMenuHandle(131));
}

static void utilities(void) {
  Handle handle = NewHandleClear(2), copy;
  UnsignedWide time;
  unsigned long start = TickCount(), end;
  long response;
  Str255 text;
  CHECK(PtrAndHand("abc", handle, 3) == noErr && GetHandleSize(handle) == 5 && memcmp(*handle, "\0\0abc", 5) == 0);
  copy = handle;
  CHECK(HandToHand(&copy) == noErr && copy != handle && (*copy)[4] == 'c');
  SetHandleSize(handle, 0x7fffffff);
  CHECK(MemError() == memFullErr && GetHandleSize(handle) == 5 && !NewPtr(-1));
  NumToString(-42, text);
  CHECK(strcmp(p2cstr(text), "-42") == 0 && c2pstr((char *)text)[0] == 3);
  CHECK(Gestalt(gestaltQD3DVersion, &response) == noErr && response == 0x10600 && Gestalt('what', &response) != noErr);
  CHECK((void *)Q3Initialize != (void *)kUnresolvedCFragSymbolAddress);
  CHECK(FixMul(FixRatio(3, 2), Long2Fix(-3)) == -0x48000 && Fix2Long(0x18000) == 2);
  /* These are the first powers of 16807, modulo 2^31 - 1, cut to 16 bits. */
  CHECK(Random() == 16807 && Random() == (short)282475249);
  Delay(120, &end);
  Microseconds(&time);
  CHECK(end >= start + 120 && time.lo > 1980000);
}

static void files(void) {
  StandardFileReply reply;
  FSSpec spec;
  TQ3StorageObject storage;
  TQ3Uns32 size;
  Handle handle;
  char bytes[16];
  long count = sizeof bytes;
  short refNum;
  FILE *stream;
  StandardGetFile(nil, 1, (SFTypeList){'3DMF'}, &reply);
  CHECK(reply.sfGood && reply.sfType == '3DMF' && EqualString(reply.sfFile.name, "\pModel", true, true));
  CHECK((storage = Q3FSSpecStorage_New(&reply.sfFile)) && Q3Storage_GetSize(storage, &size) && size == 10 && Q3Object_Dispose(storage));
  StandardGetFile(nil, 1, (SFTypeList){'3DMF'}, &reply);
  CHECK(!reply.sfGood);

  CHECK(FSMakeFSSpec(0, 0, "\p:Data:NOT\x83S.TXT", &spec) == noErr && FSpOpenDF(&spec, fsRdWrPerm, &refNum) == noErr);
  CHECK(SetFPos(refNum, fsFromStart, 1) == noErr && FSRead(refNum, &count, bytes) == eofErr && count == 4 && bytes[0] == 'e');
  count = 1;
  CHECK(FSWrite(refNum, &count, "!") == noErr && FSClose(refNum) == noErr && FSClose(refNum) == rfNumErr);

  CHECK(!fopen("/etc/passwd", "r") && !fopen("../package.json", "r") && !fopen("package.json", "r"));
  CHECK((stream = fopen("../../out/new.txt", "w")) && fputs("new", stream) >= 0 && fclose(stream) == 0);

  storage = Q3HandleStorage_New(NULL, 0);
  CHECK(Q3Storage_SetData(storage, 0, 3, "abc", NULL) && Q3HandleStorage_Get(storage, &handle, &size) && size == 3 && (*handle)[2] == 'c');
  Q3Object_Dispose(storage);
}

static void alerts(void) {
  ParamText("\pNo", "\pmodel", nil, nil);
  printf("%d\n", StopAlert(129, nil));
  DebugStr("\pgiving up");
  ExitToShell();
}

MAIN(CASE(events), CASE(endless), CASE(waitsForButton), CASE(offscreen), CASE(windows), CASE(menus), CASE(utilities), CASE(files), CASE(alerts))
