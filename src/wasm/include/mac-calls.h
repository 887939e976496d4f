/* The calls of the Toolbox that do something. Each group is implemented by the file of `toolbox/` that it names. */

/* memory.c */
Ptr NewPtr(Size size);
Ptr NewPtrClear(Size size);
void DisposePtr(Ptr pointer);
Size GetPtrSize(Ptr pointer);
Handle NewHandle(Size size);
Handle NewHandleClear(Size size);
Handle TempNewHandle(Size size, OSErr *error);
void DisposeHandle(Handle handle);
Size GetHandleSize(Handle handle);
void SetHandleSize(Handle handle, Size size);
OSErr PtrToHand(const void *bytes, Handle *handle, long size);
OSErr PtrAndHand(const void *bytes, Handle handle, long size);
OSErr HandToHand(Handle *handle);
OSErr MemError(void);
void BlockMove(const void *from, void *to, Size size);
long FreeMem(void);
Size MaxMem(Size *growth);

/* strings.c */
StringPtr c2pstr(char *text);
char *p2cstr(StringPtr text);
void CopyCStringToPascal(const char *from, StringPtr to);
void CopyPascalStringToC(ConstStringPtr from, char *to);
void NumToString(long number, StringPtr text);
void StringToNum(ConstStringPtr text, long *number);
Boolean EqualString(ConstStringPtr a, ConstStringPtr b, Boolean matchesCase, Boolean matchesDiacritics);
void num2dec(const decform *format, double value, decimal *number);
double dec2num(const decimal *number);
float dec2f(const decimal *number);
void dec2str(const decform *format, const decimal *number, char *text);
void str2dec(const char *text, short *index, decimal *number, short *isValid);

/* rectangles.c */
void SetPt(Point *point, short h, short v);
void AddPt(Point from, Point *to);
void SubPt(Point from, Point *to);
Boolean EqualPt(Point a, Point b);
void SetRect(Rect *rect, short left, short top, short right, short bottom);
void OffsetRect(Rect *rect, short dh, short dv);
void InsetRect(Rect *rect, short dh, short dv);
Boolean EmptyRect(const Rect *rect);
Boolean EqualRect(const Rect *a, const Rect *b);
Boolean SectRect(const Rect *a, const Rect *b, Rect *result);
void UnionRect(const Rect *a, const Rect *b, Rect *result);
Boolean PtInRect(Point point, const Rect *rect);
RgnHandle NewRgn(void);
void DisposeRgn(RgnHandle region);
void RectRgn(RgnHandle region, const Rect *rect);
void SetRectRgn(RgnHandle region, short left, short top, short right, short bottom);
void CopyRgn(RgnHandle from, RgnHandle to);
void OffsetRgn(RgnHandle region, short dh, short dv);
void InsetRgn(RgnHandle region, short dh, short dv);
Boolean EmptyRgn(RgnHandle region);
Boolean PtInRgn(Point point, RgnHandle region);

/* ports.c */
void SetPort(GrafPtr port);
void GetPort(GrafPtr *port);
void SetGWorld(CGrafPtr port, GDHandle device);
void GetGWorld(CGrafPtr *port, GDHandle *device);
GDHandle GetMainDevice(void);
RgnHandle GetGrayRgn(void);
void LocalToGlobal(Point *point);
void GlobalToLocal(Point *point);
QDErr NewGWorld(GWorldPtr *world, short depth, const Rect *bounds, CTabHandle colors, GDHandle device, GWorldFlags flags);
GWorldFlags UpdateGWorld(GWorldPtr *world, short depth, const Rect *bounds, CTabHandle colors, GDHandle device, GWorldFlags flags);
void DisposeGWorld(GWorldPtr world);
PixMapHandle GetGWorldPixMap(GWorldPtr world);
Ptr GetPixBaseAddr(PixMapHandle pixels);
long GetPixRowBytes(PixMapHandle pixels);

/* pixels.c */
void RGBForeColor(const RGBColor *color);
void RGBBackColor(const RGBColor *color);
void GetForeColor(RGBColor *color);
void GetBackColor(RGBColor *color);
void EraseRect(const Rect *rect);
void PaintRect(const Rect *rect);
void DrawPicture(PicHandle picture, const Rect *rect);
void CopyBits(const BitMap *from, const BitMap *to, const Rect *source, const Rect *destination, short mode, RgnHandle mask);

/* windows.c */
WindowPtr NewCWindow(void *storage, const Rect *bounds, ConstStringPtr title, Boolean isVisible, short kind, WindowPtr behind, Boolean hasCloseBox, long refCon);
WindowPtr GetNewCWindow(short id, void *storage, WindowPtr behind);
DialogPtr GetNewDialog(short id, void *storage, WindowPtr behind);
void CloseWindow(WindowPtr window);
void DisposeWindow(WindowPtr window);
WindowPtr FrontWindow(void);
void SelectWindow(WindowPtr window);
void ShowWindow(WindowPtr window);
void HideWindow(WindowPtr window);
void MoveWindow(WindowPtr window, short h, short v, Boolean selects);
void SizeWindow(WindowPtr window, short width, short height, Boolean updates);
void SetWTitle(WindowPtr window, ConstStringPtr title);
void GetWTitle(WindowPtr window, StringPtr title);
void SetWRefCon(WindowPtr window, long refCon);
long GetWRefCon(WindowPtr window);
void InvalRect(const Rect *rect);
void InvalRgn(RgnHandle region);
void ValidRect(const Rect *rect);
void BeginUpdate(WindowPtr window);

/* menus.c */
MenuHandle NewMenu(short id, ConstStringPtr title);
MenuHandle GetMenu(short id);
Handle GetNewMBar(short id);
MenuHandle GetMenuHandle(short id);
void DisposeMenu(MenuHandle menu);
void InsertMenu(MenuHandle menu, short beforeID);
void DeleteMenu(short id);
void ClearMenuBar(void);
void AppendMenu(MenuHandle menu, ConstStringPtr items);
void InsertMenuItem(MenuHandle menu, ConstStringPtr items, short afterItem);
void DeleteMenuItem(MenuHandle menu, short item);
short CountMItems(MenuHandle menu);
void SetMenuItemText(MenuHandle menu, short item, ConstStringPtr text);
void GetMenuItemText(MenuHandle menu, short item, StringPtr text);
void SetItemMark(MenuHandle menu, short item, short mark);
void GetItemMark(MenuHandle menu, short item, short *mark);
void SetItemCmd(MenuHandle menu, short item, short key);
void CheckItem(MenuHandle menu, short item, Boolean isChecked);
void EnableItem(MenuHandle menu, short item);
void DisableItem(MenuHandle menu, short item);
long MenuKey(short key);

/* events.c */
Boolean WaitNextEvent(EventMask mask, EventRecord *event, UInt32 sleep, RgnHandle mouseRegion);
Boolean GetNextEvent(EventMask mask, EventRecord *event);
Boolean EventAvail(EventMask mask, EventRecord *event);
void FlushEvents(EventMask mask, EventMask stopMask);
Boolean Button(void);
Boolean StillDown(void);
Boolean WaitMouseUp(void);
void GetMouse(Point *point);
void GetKeys(void *keyMap);
short FindWindow(Point point, WindowPtr *window);
long MenuSelect(Point point);
long GrowWindow(WindowPtr window, Point start, const Rect *limits);

/* clocks.c */
UInt32 TickCount(void);
void Microseconds(UnsignedWide *time);
void Delay(UInt32 ticks, void *finalTicks);
void GetDateTime(void *seconds);

/* files.c */
OSErr FSMakeFSSpec(short volume, long folder, ConstStringPtr name, FSSpec *spec);
OSErr FSpCreate(const FSSpec *spec, OSType creator, OSType type, ScriptCode script);
OSErr FSpDelete(const FSSpec *spec);
OSErr FSpGetFInfo(const FSSpec *spec, FInfo *info);
OSErr FSpOpenDF(const FSSpec *spec, SInt8 permission, short *refNum);
OSErr FSOpen(ConstStringPtr name, short volume, short *refNum);
OSErr FSClose(short refNum);
OSErr FSRead(short refNum, long *count, void *buffer);
OSErr FSWrite(short refNum, long *count, const void *buffer);
OSErr GetEOF(short refNum, long *size);
OSErr SetEOF(short refNum, long size);
OSErr GetFPos(short refNum, long *position);
OSErr SetFPos(short refNum, short mode, long offset);
void StandardGetFile(FileFilterUPP filter, short typeCount, const OSType *types, StandardFileReply *reply);
void StandardPutFile(ConstStringPtr prompt, ConstStringPtr name, StandardFileReply *reply);
void SFGetFile(Point where, ConstStringPtr prompt, FileFilterUPP filter, short typeCount, const OSType *types, void *hook, SFReply *reply);

/* system.c */
OSErr Gestalt(OSType selector, long *response);
void ExitToShell(void);
void DebugStr(ConstStringPtr text);
void debugstr(const char *text);
void ParamText(ConstStringPtr first, ConstStringPtr second, ConstStringPtr third, ConstStringPtr fourth);
short Alert(short id, ModalFilterUPP filter);
short Random(void);
CursHandle GetCursor(short id);
PicHandle GetPicture(short id);
OSErr GetPictInfo(PicHandle picture, PictInfo *info, short verb, short colorCount, short method, short version);
Handle GetResource(ResType type, short id);
OSErr ResError(void);

#define HiWord(value) ((short)((value) >> 16))
#define LoWord(value) ((short)(value))

/* Fixed-point numbers, which have 16 bits after the point. */
#define Fix2X(value) ((value) / 65536.0)
#define X2Fix(value) ((Fixed)__builtin_lround((value) * 65536.0))
#define Fix2Long(value) (__builtin_lround(Fix2X(value)))
#define Long2Fix(value) ((Fixed)((value) * 65536L))
#define FixRound(value) ((short)Fix2Long(value))
#define FixMul(a, b) X2Fix(Fix2X(a) * Fix2X(b))
#define FixDiv(a, b) X2Fix((double)(a) / (b))
#define FixRatio FixDiv

/* Accessors and procedure pointers, which need no code here. */
#define GetWindowPort(window) ((CGrafPtr)(window))
#define SetPortWindowPort(window) SetPort(window)
#define NewAEEventHandlerProc(handler) ((AEEventHandlerUPP)(handler))
#define NewFileFilterProc(filter) ((FileFilterUPP)(filter))
#define NewModalFilterProc(filter) ((ModalFilterUPP)(filter))

/* Other names for the same calls. */
#define BlockMoveData BlockMove
#define C2PStr c2pstr
#define CautionAlert Alert
#define CheckMenuItem CheckItem
#define CountMenuItems CountMItems
#define CtoPstr c2pstr
#define DelMenuItem DeleteMenuItem
#define DisposDialog DisposeWindow
#define DisposeDialog DisposeWindow
#define DisposHandle DisposeHandle
#define DisposPtr DisposePtr
#define Get1Resource GetResource
#define GetGDevice GetMainDevice
#define GetItem GetMenuItemText
#define GetMHandle GetMenuHandle
#define GetNewWindow GetNewCWindow
#define GetOSEvent(mask, event) GetNextEvent((mask) & ~(updateMask | activMask), event)
#define InsMenuItem InsertMenuItem
#define LMGetMemErr MemError
#define LMGetResErr ResError
#define LMGetTicks TickCount
#define MacEqualRect EqualRect
#define MacFindWindow FindWindow
#define MacInsetRect InsetRect
#define MacMoveWindow MoveWindow
#define MacOffsetRect OffsetRect
#define MacPtInRect PtInRect
#define MacSetPort SetPort
#define MacSetRect SetRect
#define MacShowWindow ShowWindow
#define MacUnionRect UnionRect
#define MaxBlock FreeMem
#define NewHandleSys NewHandle
#define NewPtrSys NewPtr
#define NewPtrSysClear NewPtrClear
#define NewWindow NewCWindow
#define NoteAlert Alert
#define OSEventAvail(mask, event) EventAvail((mask) & ~(updateMask | activMask), event)
#define P2CStr p2cstr
#define PtoCstr p2cstr
#define SetItem SetMenuItemText
#define StandardGetFilePreview StandardGetFile
#define StopAlert Alert
