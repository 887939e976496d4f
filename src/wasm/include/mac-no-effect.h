/* The calls of the Toolbox that have no effect here. The manual lists them all, and a test checks that it does. */

#define NO_EFFECT static __inline__

/* Start-up and memory. Blocks never move. */
NO_EFFECT void InitGraf(void *port) {}
NO_EFFECT void InitFonts(void) {}
NO_EFFECT void InitWindows(void) {}
NO_EFFECT void InitMenus(void) {}
NO_EFFECT void TEInit(void) {}
NO_EFFECT void InitDialogs(void *resume) {}
NO_EFFECT void InitCursor(void) {}
NO_EFFECT void MaxApplZone(void) {}
NO_EFFECT void MoreMasters(void) {}
NO_EFFECT Ptr GetApplLimit(void) { return NULL; }
NO_EFFECT void SetApplLimit(void *limit) {}
NO_EFFECT void HLock(Handle handle) {}
NO_EFFECT void HLockHi(Handle handle) {}
NO_EFFECT void HUnlock(Handle handle) {}
NO_EFFECT void HPurge(Handle handle) {}
NO_EFFECT void HNoPurge(Handle handle) {}
NO_EFFECT void MoveHHi(Handle handle) {}
NO_EFFECT SInt8 HGetState(Handle handle) { return 0; }
NO_EFFECT void HSetState(Handle handle, SInt8 state) {}
NO_EFFECT Boolean LockPixels(PixMapHandle pixels) { return true; }
NO_EFFECT void UnlockPixels(PixMapHandle pixels) {}
NO_EFFECT void NoPurgePixels(PixMapHandle pixels) {}
NO_EFFECT void DisposeRoutineDescriptor(void *procedure) {}

/* Windows and menus, which the page draws. */
NO_EFFECT void EndUpdate(WindowPtr window) {}
NO_EFFECT void DragWindow(WindowPtr window, Point start, const Rect *limits) {}
NO_EFFECT Boolean TrackGoAway(WindowPtr window, Point start) { return true; }
NO_EFFECT Boolean TrackBox(WindowPtr window, Point start, short part) { return false; }
NO_EFFECT void ZoomWindow(WindowPtr window, short part, Boolean selects) {}
NO_EFFECT void HiliteWindow(WindowPtr window, Boolean isHilited) {}
NO_EFFECT void DrawGrowIcon(WindowPtr window) {}
NO_EFFECT void SetMenuBar(Handle menus) {}
NO_EFFECT void DrawMenuBar(void) {}
NO_EFFECT void HiliteMenu(short id) {}
NO_EFFECT void AppendResMenu(MenuHandle menu, ResType type) {}
NO_EFFECT void AddResMenu(MenuHandle menu, ResType type) {}
NO_EFFECT short GetMBarHeight(void) { return 20; }
NO_EFFECT short LMGetMBarHeight(void) { return 20; }

/* Drawing. */
NO_EFFECT void MoveTo(short h, short v) {}
NO_EFFECT void Move(short dh, short dv) {}
NO_EFFECT void LineTo(short h, short v) {}
NO_EFFECT void Line(short dh, short dv) {}
NO_EFFECT void FrameRect(const Rect *rect) {}
NO_EFFECT void FrameRoundRect(const Rect *rect, short width, short height) {}
NO_EFFECT void FrameOval(const Rect *rect) {}
NO_EFFECT void PaintOval(const Rect *rect) {}
NO_EFFECT void FillRect(const Rect *rect, const Pattern *pattern) {}
NO_EFFECT void InvertRect(const Rect *rect) {}
NO_EFFECT void EraseRgn(RgnHandle region) {}
NO_EFFECT void ClipRect(const Rect *rect) {}
NO_EFFECT void GetClip(RgnHandle region) {}
NO_EFFECT void SetClip(RgnHandle region) {}
NO_EFFECT void SetOrigin(short h, short v) {}
NO_EFFECT void ForeColor(long color) {}
NO_EFFECT void BackColor(long color) {}
NO_EFFECT void PenNormal(void) {}
NO_EFFECT void PenSize(short width, short height) {}
NO_EFFECT void PenMode(short mode) {}
NO_EFFECT void PenPat(const Pattern *pattern) {}
NO_EFFECT void GetPenState(PenState *state) {}
NO_EFFECT void SetPenState(const PenState *state) {}
NO_EFFECT void TextFont(short font) {}
NO_EFFECT void TextFace(short face) {}
NO_EFFECT void TextMode(short mode) {}
NO_EFFECT void TextSize(short size) {}
NO_EFFECT void DrawChar(short character) {}
NO_EFFECT void DrawString(ConstStringPtr text) {}
NO_EFFECT void DrawText(const void *text, short first, short count) {}
NO_EFFECT short StringWidth(ConstStringPtr text) { return 6 * text[0]; }
NO_EFFECT void KillPicture(PicHandle picture) {}
NO_EFFECT void DisposeCTable(CTabHandle colors) {}
NO_EFFECT void SetCursor(const Cursor *cursor) {}
NO_EFFECT void HideCursor(void) {}
NO_EFFECT void ShowCursor(void) {}
NO_EFFECT void ObscureCursor(void) {}

/* Dialogs and controls. A modal dialog is dismissed with its first item at once. */
NO_EFFECT void ModalDialog(ModalFilterUPP filter, short *item) { *item = ok; }
NO_EFFECT void GetDialogItem(DialogPtr dialog, short item, short *type, Handle *handle, Rect *box) {
  *type = 0;
  *handle = NULL;
  SetRect(box, 0, 0, 0, 0);
}
NO_EFFECT void GetDialogItemText(Handle item, StringPtr text) { text[0] = 0; }
NO_EFFECT void SetDialogItemText(Handle item, ConstStringPtr text) {}
NO_EFFECT OSErr SetDialogDefaultItem(DialogPtr dialog, short item) { return noErr; }
NO_EFFECT OSErr SetDialogCancelItem(DialogPtr dialog, short item) { return noErr; }
NO_EFFECT OSErr SetDialogTracksCursor(DialogPtr dialog, Boolean tracks) { return noErr; }
NO_EFFECT OSErr GetStdFilterProc(ModalFilterUPP *filter) { *filter = NULL; return noErr; }
NO_EFFECT void DrawDialog(DialogPtr dialog) {}
NO_EFFECT Boolean IsDialogEvent(const EventRecord *event) { return false; }
NO_EFFECT void DrawControls(WindowPtr window) {}
NO_EFFECT short FindControl(Point point, WindowPtr window, ControlHandle *control) { *control = NULL; return 0; }
NO_EFFECT short GetControlValue(ControlHandle control) { return 0; }
NO_EFFECT void SetControlValue(ControlHandle control, short value) {}

/* Resources, of which there are none. */
NO_EFFECT short CurResFile(void) { return 0; }
NO_EFFECT void UseResFile(short refNum) {}
NO_EFFECT void SetResLoad(Boolean loads) {}
NO_EFFECT short Count1Resources(ResType type) { return 0; }
NO_EFFECT short CountResources(ResType type) { return 0; }
NO_EFFECT void GetResInfo(Handle resource, short *id, ResType *type, StringPtr name) {
  *id = 0;
  *type = 0;
  name[0] = 0;
}
NO_EFFECT Handle GetIndResource(ResType type, short index) { return NULL; }
NO_EFFECT void DetachResource(Handle resource) {}
NO_EFFECT void ReleaseResource(Handle resource) {}
NO_EFFECT void GetIndString(StringPtr text, short id, short index) { text[0] = 0; }

/* Other programs, disks, printing and sound. */
NO_EFFECT void SystemTask(void) {}
NO_EFFECT void SystemClick(const EventRecord *event, WindowPtr window) {}
NO_EFFECT Boolean SystemEdit(short command) { return false; }
NO_EFFECT short OpenDeskAcc(ConstStringPtr name) { return 0; }
NO_EFFECT void SetEventMask(EventMask mask) {}
NO_EFFECT UInt32 GetDblTime(void) { return 30; }
NO_EFFECT UInt32 LMGetDoubleTime(void) { return 30; }
NO_EFFECT OSErr AEInstallEventHandler(AEEventClass eventClass, AEEventID id, AEEventHandlerUPP handler, long refCon, Boolean isSystem) {
  return noErr;
}
NO_EFFECT OSErr AEProcessAppleEvent(const EventRecord *event) { return errAEEventNotHandled; }
NO_EFFECT OSErr AEGetParamDesc(const AppleEvent *event, AEKeyword key, DescType type, AEDesc *result) {
  return errAEDescNotFound;
}
NO_EFFECT OSErr AEGetAttributePtr(const AppleEvent *event, AEKeyword key, DescType type, DescType *actualType,
                                  void *data, Size size, Size *actualSize) {
  return errAEDescNotFound;
}
NO_EFFECT OSErr AEGetNthPtr(const AEDescList *list, long index, DescType type, AEKeyword *key, DescType *actualType,
                            void *data, Size size, Size *actualSize) {
  return errAEDescNotFound;
}
NO_EFFECT OSErr AECountItems(const AEDescList *list, long *count) { *count = 0; return noErr; }
NO_EFFECT OSErr AEDisposeDesc(AEDesc *descriptor) { return noErr; }
NO_EFFECT long LoadScrap(void) { return noErr; }
NO_EFFECT long UnloadScrap(void) { return noErr; }
NO_EFFECT long ZeroScrap(void) { return noErr; }
NO_EFFECT short DIBadMount(Point where, long message) { return noErr; }
NO_EFFECT OSErr FlushVol(ConstStringPtr name, short volume) { return noErr; }
NO_EFFECT void PrOpen(void) {}
NO_EFFECT void PrClose(void) {}
NO_EFFECT short PrError(void) { return noErr; }
NO_EFFECT void PrintDefault(THPrint settings) {}
NO_EFFECT Boolean PrStlDialog(THPrint settings) { return false; }
NO_EFFECT Boolean PrJobDialog(THPrint settings) { return false; }
NO_EFFECT void Debugger(void) {}
NO_EFFECT void SysBeep(short duration) {}
NO_EFFECT OSErr SndNewChannel(SndChannelPtr *channel, short synthesizer, long options, void *callback) { return noErr; }
NO_EFFECT OSErr SndDisposeChannel(SndChannelPtr channel, Boolean stopsNow) { return noErr; }
NO_EFFECT OSErr SndPlay(SndChannelPtr channel, SndListHandle sound, Boolean isAsynchronous) { return noErr; }

#undef NO_EFFECT
