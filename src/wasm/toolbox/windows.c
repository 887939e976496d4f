/* The Window Manager. Each window is a canvas of its own, so none hides another. */

/* The bounds of a window that would have come from a resource. */
static const Rect kDefaultWindowBounds = {.top = 50, .left = 50, .bottom = 450, .right = 550};

/* The windows from front to back, linked by `nextWindow`. */
static WindowPeek gWindowList;

static Boolean IsOpenWindow(WindowPtr window) {
  for (WindowPeek record = gWindowList; record; record = record->nextWindow) {
    if (&record->port == window) return true;
  }
  return false;
}

static void RemoveFromWindowList(WindowPeek record) {
  WindowPeek *link = &gWindowList;
  while (*link && *link != record) link = &(*link)->nextWindow;
  if (*link) *link = record->nextWindow;
}

/* Inserts a window after `behind`, which is -1 for the front and NULL for the back. */
static void InsertInWindowList(WindowPeek record, WindowPtr behind) {
  WindowPeek *link = &gWindowList;
  for (WindowPtr previous = (WindowPtr)-1; *link && previous != behind; link = &(*link)->nextWindow) {
    previous = &(*link)->port;
  }
  record->nextWindow = *link;
  *link = record;
}

static void Invalidate(WindowPtr window) { RectRgn(((WindowPeek)window)->updateRgn, &window->portRect); }

static void SetWindowBounds(WindowPeek record, const Rect *bounds) {
  Rect local = {.right = WidthOf(bounds), .bottom = HeightOf(bounds)};
  record->port.portBits.bounds = qd.screenBits.bounds;
  OffsetRect(&record->port.portBits.bounds, -bounds->left, -bounds->top);
  RectRgn(record->strucRgn, bounds);
  RectRgn(record->contRgn, bounds);
  if (EqualRect(&local, &record->port.portRect)) return;
  SetPortRect(&record->port, &local);
  /* Resizing erases a canvas. */
  host_set_window(&record->port, local.right, local.bottom);
  Invalidate(&record->port);
}

WindowPtr NewCWindow(void *storage, const Rect *bounds, ConstStringPtr title, Boolean isVisible, short kind,
                     WindowPtr behind, Boolean hasCloseBox, long refCon) {
  WindowPeek record = storage ? storage : malloc(sizeof(WindowRecord));
  if (!record) return NULL;
  *record = (WindowRecord){.windowKind = userKind, .visible = isVisible, .goAwayFlag = hasCloseBox, .refCon = refCon,
                           .strucRgn = NewRgn(), .contRgn = NewRgn(), .updateRgn = NewRgn()};
  CopyPascalString(title, record->title);
  OpenPort(&record->port, &(Rect){0}, 32);
  record->port.portBits.window = &record->port;
  host_set_window(&record->port, 0, 0);
  SetWindowBounds(record, bounds);
  InsertInWindowList(record, behind);
  /* Many programs forget SetPort, and worked because the Toolbox had left their only window current. */
  if (qd.thePort == &gScreenPort) SetPort(&record->port);
  return &record->port;
}

WindowPtr GetNewCWindow(short id, void *storage, WindowPtr behind) {
  return NewCWindow(storage, &kDefaultWindowBounds, "\pUntitled", true, documentProc, behind, true, 0);
}

DialogPtr GetNewDialog(short id, void *storage, WindowPtr behind) {
  DialogPtr dialog = NewCWindow(storage, &kDefaultWindowBounds, NULL, false, dBoxProc, behind, false, 0);
  if (dialog) ((WindowPeek)dialog)->windowKind = dialogKind;
  return dialog;
}

void CloseWindow(WindowPtr window) {
  WindowPeek record = (WindowPeek)window;
  if (!IsOpenWindow(window)) return;
  RemoveFromWindowList(record);
  DisposeRgn(record->strucRgn);
  DisposeRgn(record->contRgn);
  DisposeRgn(record->updateRgn);
  ClosePort(window);
  host_close_window(window);
}

void DisposeWindow(WindowPtr window) {
  if (!IsOpenWindow(window)) return;
  CloseWindow(window);
  free(window);
}

WindowPtr FrontWindow(void) {
  WindowPeek record = gWindowList;
  while (record && !record->visible) record = record->nextWindow;
  return (WindowPtr)record;
}

void SelectWindow(WindowPtr window) {
  if (!IsOpenWindow(window)) return;
  RemoveFromWindowList((WindowPeek)window);
  InsertInWindowList((WindowPeek)window, (WindowPtr)-1);
}

void ShowWindow(WindowPtr window) {
  if (!IsOpenWindow(window) || ((WindowPeek)window)->visible) return;
  ((WindowPeek)window)->visible = true;
  Invalidate(window);
}

void HideWindow(WindowPtr window) {
  if (IsOpenWindow(window)) ((WindowPeek)window)->visible = false;
}

static void PlaceWindow(WindowPtr window, Point origin, short width, short height) {
  Rect bounds = {.top = origin.v, .left = origin.h, .bottom = origin.v + height, .right = origin.h + width};
  if (IsOpenWindow(window)) SetWindowBounds((WindowPeek)window, &bounds);
}

void MoveWindow(WindowPtr window, short h, short v, Boolean selects) {
  PlaceWindow(window, (Point){.h = h, .v = v}, WidthOf(&window->portRect), HeightOf(&window->portRect));
  if (selects) SelectWindow(window);
}

void SizeWindow(WindowPtr window, short width, short height, Boolean updates) {
  if (width > 0 && height > 0) PlaceWindow(window, OriginOf(window), width, height);
}

void SetWTitle(WindowPtr window, ConstStringPtr title) { CopyPascalString(title, ((WindowPeek)window)->title); }
void GetWTitle(WindowPtr window, StringPtr title) { CopyPascalString(((WindowPeek)window)->title, title); }
void SetWRefCon(WindowPtr window, long refCon) { ((WindowPeek)window)->refCon = refCon; }
long GetWRefCon(WindowPtr window) { return window ? ((WindowPeek)window)->refCon : 0; }

/* A window is invalid as a whole or not at all. */
void InvalRect(const Rect *rect) {
  if (IsOpenWindow(qd.thePort) && !EmptyRect(rect)) Invalidate(qd.thePort);
}

void InvalRgn(RgnHandle region) { InvalRect(&(*region)->rgnBBox); }

void BeginUpdate(WindowPtr window) {
  if (IsOpenWindow(window)) RectRgn(((WindowPeek)window)->updateRgn, &(Rect){0});
}

void ValidRect(const Rect *rect) {
  Rect covered;
  if (SectRect(rect, &qd.thePort->portRect, &covered) && EqualRect(&covered, &qd.thePort->portRect)) {
    BeginUpdate(qd.thePort);
  }
}
