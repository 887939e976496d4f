/*
 * The Event Manager. The page has no menu bar, size box or close box to click, so a choice that it reports becomes a
 * click on that part, and MenuSelect or GrowWindow then returns the choice.
 */

typedef struct {
  EventRecord record;
  /* For a click: what FindWindow reports, and what MenuSelect or GrowWindow returns. */
  short part;
  WindowPtr window;
  long choice;
} QueuedEvent;

/* When the queue is full the oldest event is dropped, as on the Macintosh. */
enum { kMaxQueuedEvents = 64 };

static QueuedEvent gQueue[kMaxQueuedEvents];
static int gQueueLength;
static QueuedEvent gLastClick;

static Point gMouse;
static Boolean gIsButtonDown;
static EventModifiers gModifierKeys;
static UInt8 gKeyMap[sizeof(KeyMap)];
/* Whether an update event has been returned since the program last waited for events. */
static Boolean gHasJustUpdated;

static EventRecord NewEvent(EventKind what, UInt32 message) {
  return (EventRecord){what, message, CurrentTicks(), gMouse, gModifierKeys | (gIsButtonDown ? 0 : btnState)};
}

static void RemoveEvent(int index) {
  memmove(&gQueue[index], &gQueue[index + 1], (--gQueueLength - index) * sizeof(QueuedEvent));
}

static void PostEvent(QueuedEvent event) {
  if (gQueueLength == kMaxQueuedEvents) RemoveEvent(0);
  gQueue[gQueueLength++] = event;
}

/* Returns the index of the first queued event that is in the mask, or -1. */
static int FindEvent(EventMask mask) {
  for (int i = 0; i < gQueueLength; i++) {
    if (mask >> gQueue[i].record.what & 1) return i;
  }
  return -1;
}

static void PostClick(short part, WindowPtr window, long choice) {
  QueuedEvent click = {NewEvent(mouseDown, 0), part, window, choice};
  /* The top left corner of the screen is in the menu bar, and in no window's content. */
  if (part != inContent) SetPt(&click.record.where, 0, 0);
  PostEvent(click);
}

static void TakeKey(const Input *input) {
  int character = input->first, code = input->second;
  Boolean isDown = input->kind == kInputKeyDown;
  gKeyMap[code >> 3] = (gKeyMap[code >> 3] & ~(1 << (code & 7))) | isDown << (code & 7);
  /* A modifier key has no character and makes no event. Key-up events are off by default on the Macintosh. */
  if (isDown && character != 0) PostEvent((QueuedEvent){NewEvent(input->isRepeat ? autoKey : keyDown, code << 8 | character)});
}

static void TakeInput(const Input *input) {
  WindowPtr window = IsOpenWindow(input->window) ? input->window : FrontWindow();
  gModifierKeys = input->modifiers;
  if (input->kind <= kInputMouseMove) {
    SetPt(&gMouse, input->first, input->second);
    if (window) AddPt(OriginOf(window), &gMouse);
  }
  switch (input->kind) {
    case kInputMouseDown:
      gIsButtonDown = true;
      PostClick(window ? inContent : inDesk, window, 0);
      break;
    case kInputMouseUp:
      gIsButtonDown = false;
      PostEvent((QueuedEvent){NewEvent(mouseUp, 0)});
      break;
    case kInputMouseMove:
      break;
    case kInputKeyDown:
    case kInputKeyUp:
      TakeKey(input);
      break;
    case kInputMenu:
      PostClick(inMenuBar, NULL, MenuChoice(input->first, input->second));
      break;
    case kInputResize:
      if (window) PostClick(inGrow, window, input->second << 16 | input->first);
      break;
    case kInputClose:
      if (window) PostClick(inGoAway, window, 0);
      break;
  }
}

/* Takes the host's input up to the next press, so that a program that polls sees even a short one, where it began. */
static void PumpInput(void) {
  Input input;
  ShowMenusIfStale();
  while (host_next_input(&input)) {
    TakeInput(&input);
    if (input.kind == kInputMouseDown || input.kind == kInputKeyDown) return;
  }
}

static void Poll(void) {
  WaitIfDue(kWaitPoll);
  PumpInput();
}

static Boolean FindActivateEvent(EventRecord *event, Boolean removes) {
  WindowPtr front = FrontWindow();
  WindowPeek changed = front && !((WindowPeek)front)->hilited ? (WindowPeek)front : NULL;
  for (WindowPeek record = gWindowList; record; record = record->nextWindow) {
    /* The window that loses the focus is told first. */
    if (record->hilited && &record->port != front) changed = record;
  }
  if (!changed) return false;
  *event = NewEvent(activateEvt, (UInt32)changed);
  if (!changed->hilited) event->modifiers |= activeFlag;
  if (removes) changed->hilited = !changed->hilited;
  return true;
}

static WindowPeek WindowToUpdate(void) {
  WindowPeek record = gWindowList;
  while (record && (!record->visible || EmptyRgn(record->updateRgn))) record = record->nextWindow;
  return record;
}

static Boolean FindNextEvent(EventMask mask, EventRecord *event, Boolean removes) {
  if ((mask & activMask) && FindActivateEvent(event, removes)) return true;
  int index = FindEvent(mask);
  if (index >= 0) {
    *event = gQueue[index].record;
    if (event->what == mouseDown) gLastClick = gQueue[index];
    if (removes) RemoveEvent(index);
    return true;
  }
  WindowPeek stale = mask & updateMask ? WindowToUpdate() : NULL;
  *event = NewEvent(stale ? updateEvt : nullEvent, (UInt32)stale);
  return stale != NULL;
}

Boolean GetNextEvent(EventMask mask, EventRecord *event) {
  static UInt32 lastUpdated;
  PumpInput();
  Boolean isFound = FindNextEvent(mask, event, true);
  /* A window that is invalid again straight after its update is being animated, or its program ignores updates. */
  Boolean isRepeatedUpdate = event->what == updateEvt && gHasJustUpdated && event->message == lastUpdated;
  if (!isFound || isRepeatedUpdate) {
    WaitIfDue(kWaitIdle);
    gHasJustUpdated = false;
  }
  if (event->what == updateEvt) {
    gHasJustUpdated = true;
    lastUpdated = event->message;
    /* On the Macintosh an ignored update was sent forever, which would starve the program of null events here. */
    if (isRepeatedUpdate) BeginUpdate((WindowPtr)event->message);
  }
  return isFound;
}

/* The program is woken at every animation frame, however long it is willing to sleep. */
Boolean WaitNextEvent(EventMask mask, EventRecord *event, UInt32 sleep, RgnHandle mouseRegion) {
  return GetNextEvent(mask, event);
}

Boolean EventAvail(EventMask mask, EventRecord *event) {
  Poll();
  return FindNextEvent(mask, event, false);
}

void FlushEvents(EventMask mask, EventMask stopMask) {
  for (int i = 0; i < gQueueLength && !(stopMask >> gQueue[i].record.what & 1);) {
    if (mask >> gQueue[i].record.what & 1) RemoveEvent(i);
    else i++;
  }
}

Boolean Button(void) {
  Poll();
  return gIsButtonDown;
}

Boolean StillDown(void) { return Button() && FindEvent(mDownMask | mUpMask) < 0; }

Boolean WaitMouseUp(void) {
  if (StillDown()) return true;
  if (FindEvent(mUpMask) >= 0) RemoveEvent(FindEvent(mUpMask));
  return false;
}

void GetMouse(Point *point) {
  Poll();
  *point = gMouse;
  GlobalToLocal(point);
}

void GetKeys(void *keyMap) {
  Poll();
  memcpy(keyMap, gKeyMap, sizeof gKeyMap);
}

short FindWindow(Point point, WindowPtr *window) {
  Boolean isLastClick = gLastClick.record.what == mouseDown && EqualPt(point, gLastClick.record.where);
  if (isLastClick && (!gLastClick.window || IsOpenWindow(gLastClick.window))) {
    *window = gLastClick.window;
    return gLastClick.part;
  }
  WindowPeek record = gWindowList;
  while (record && !(record->visible && PtInRgn(point, record->contRgn))) record = record->nextWindow;
  *window = (WindowPtr)record;
  return record ? inContent : inDesk;
}

long MenuSelect(Point point) { return gLastClick.part == inMenuBar ? gLastClick.choice : 0; }

/* The limits hold the smallest size in their top and left, and the largest in their bottom and right. */
long GrowWindow(WindowPtr window, Point start, const Rect *limits) {
  if (gLastClick.part != inGrow) return 0;
  long width = Smaller(Larger(LoWord(gLastClick.choice), limits->left), limits->right);
  long height = Smaller(Larger(HiWord(gLastClick.choice), limits->top), limits->bottom);
  return height << 16 | width;
}
