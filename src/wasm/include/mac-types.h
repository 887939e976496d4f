/*
 * The types and constants of the Toolbox. A record has the fields that programs use, and does not keep the layout that
 * it had on the Macintosh.
 */

/* Scalars and strings */

#ifndef __cplusplus
enum { false, true };
#endif
#define nil NULL

typedef unsigned char Boolean, Byte, UInt8, Style;
typedef signed char SignedByte, SInt8;
typedef short SInt16, OSErr, QDErr, ScriptCode;
typedef unsigned short UInt16, EventKind, EventMask, EventModifiers;
typedef long SInt32, Size, Fixed, OSStatus;
typedef unsigned long UInt32, FourCharCode, OSType, ResType;
typedef float Float32;
typedef double Float64, extended;
typedef char *Ptr, **Handle;
typedef long (*ProcPtr)();
typedef ProcPtr UniversalProcPtr;
typedef unsigned char Str255[256], Str63[64], Str32[33], Str31[32], Str27[28], Str15[16], *StringPtr, **StringHandle;
typedef const unsigned char *ConstStringPtr, *ConstStr255Param, *ConstStr63Param;

typedef struct UnsignedWide { UInt32 lo, hi; } UnsignedWide;
typedef struct wide { UInt32 lo; SInt32 hi; } wide;

enum {
  noErr = 0, ioErr = -36, eofErr = -39, posErr = -40, tmfoErr = -42, fnfErr = -43, dupFNErr = -48, paramErr = -50,
  rfNumErr = -51, memFullErr = -108, nilHandleErr = -109, userCanceledErr = -128, resNotFound = -192, noScrapErr = -100,
  errAEDescNotFound = -1701, errAEEventNotHandled = -1708, errAEParamMissed = -1715, gestaltUndefSelectorErr = -5551
};

#define kUnresolvedCFragSymbolAddress 0
#define kUnresolvedSymbolAddress 0

/* QuickDraw */

typedef struct Point { short v, h; } Point, *PointPtr;
typedef struct Rect { short top, left, bottom, right; } Rect, *RectPtr;
typedef struct RGBColor { unsigned short red, green, blue; } RGBColor;
typedef struct Pattern { UInt8 pat[8]; } Pattern;
typedef struct Cursor { short data[16], mask[16]; Point hotSpot; } Cursor, *CursPtr, **CursHandle;
typedef struct FontInfo { short ascent, descent, widMax, leading; } FontInfo;
typedef struct PenState { Point pnLoc, pnSize; short pnMode; Pattern pnPat; } PenState;
typedef struct Picture { short picSize; Rect picFrame; } Picture, *PicPtr, **PicHandle;
typedef struct ColorSpec { short value; RGBColor rgb; } ColorSpec;
typedef struct ColorTable { long ctSeed; short ctFlags, ctSize; ColorSpec ctTable[1]; } ColorTable, *CTabPtr, **CTabHandle;

typedef struct PictInfo { CTabHandle theColorTable; Fixed hRes, vRes; short depth; Rect sourceRect; } PictInfo;
enum { systemMethod = 0, returnColorTable = 1, returnPalette = 2 };

/* Every region is a rectangle. */
typedef struct Region { short rgnSize; Rect rgnBBox; } Region, *RgnPtr, **RgnHandle;

/* A pixel map has 16 or 32 bits for each pixel, in big-endian order. It serves as a bit map too. */
typedef struct PixMap {
  Ptr baseAddr;
  short rowBytes;
  Rect bounds;
  Fixed hRes, vRes;
  short pixelType, pixelSize, cmpCount, cmpSize;
  CTabHandle pmTable;
  /* The window that shows the pixels, which are then not in the program's memory. */
  struct GrafPort *window;
} PixMap, *PixMapPtr, **PixMapHandle, BitMap, *BitMapPtr;

/* One record serves as a port, a colour port and an offscreen world. `portPixMap` leads to `portBits`. */
typedef struct GrafPort {
  BitMap portBits;
  PixMapHandle portPixMap;
  PixMapPtr portBitsPointer;
  Rect portRect;
  RgnHandle visRgn, clipRgn;
  RGBColor rgbFgColor, rgbBkColor;
  short txFont, txFace, txMode, txSize;
} GrafPort, CGrafPort, *GrafPtr, *CGrafPtr, *GWorldPtr, *WindowPtr, *CWindowPtr, *WindowRef, *DialogPtr, *DialogRef;

typedef struct GDevice { PixMapHandle gdPMap; Rect gdRect; } GDevice, *GDPtr, **GDHandle;
typedef unsigned long GWorldFlags;

typedef struct QDGlobals {
  long randSeed;
  BitMap screenBits;
  Cursor arrow;
  Pattern dkGray, ltGray, gray, black, white;
  GrafPtr thePort;
} QDGlobals;

extern QDGlobals qd;

enum { srcCopy, srcOr, srcXor, srcBic, patCopy = 8, patOr, patXor, patBic, ditherCopy = 64 };
enum { whiteColor = 30, blackColor = 33, yellowColor = 69, magentaColor = 137, redColor = 205, cyanColor = 273, greenColor = 341, blueColor = 409 };
enum { normal = 0, bold = 1, italic = 2, underline = 4, outline = 8, shadow = 16, condense = 32, extend = 64 };
enum { systemFont = 0, applFont = 1, geneva = 3, monaco = 4, kFontIDGeneva = 3, kFontIDMonaco = 4 };
enum { iBeamCursor = 1, crossCursor, plusCursor, watchCursor };
enum { pixPurge = 1, noNewDevice = 2, useTempMem = 4, keepLocal = 8, RGBDirect = 16 };

/* Windows, controls and dialogs */

typedef struct ControlRecord {
  struct ControlRecord **nextControl;
  WindowPtr contrlOwner;
  Rect contrlRect;
  short contrlValue, contrlMin, contrlMax;
  long contrlRfCon;
} ControlRecord, *ControlPtr, **ControlHandle, **ControlRef;

typedef struct WindowRecord {
  GrafPort port;
  short windowKind;
  Boolean visible, hilited, goAwayFlag;
  RgnHandle strucRgn, contRgn, updateRgn;
  ControlHandle controlList;
  struct WindowRecord *nextWindow;
  long refCon;
  Str255 title;
} WindowRecord, CWindowRecord, DialogRecord, *WindowPeek, *CWindowPeek, *DialogPeek;

enum { documentProc, dBoxProc, plainDBox, altDBoxProc, noGrowDocProc, movableDBoxProc, zoomDocProc = 8, zoomNoGrow = 12, rDocProc = 16 };
enum { inDesk, inMenuBar, inSysWindow, inContent, inDrag, inGrow, inGoAway, inZoomIn, inZoomOut };
enum { dialogKind = 2, userKind = 8 };
enum { ok = 1, cancel = 2, kStdOkItemIndex = 1, kStdCancelItemIndex = 2 };
enum { stopIcon, noteIcon, cautionIcon, kStopIcon = 0, kNoteIcon, kCautionIcon };
enum { kControlNoPart = 0 };

/* Events */

typedef struct EventRecord {
  EventKind what;
  UInt32 message, when;
  Point where;
  EventModifiers modifiers;
} EventRecord;

/* Bit k & 7 of byte k >> 3 is set while the key with the code k is down. */
typedef UInt32 KeyMap[4];

enum { nullEvent, mouseDown, mouseUp, keyDown, keyUp, autoKey, updateEvt, diskEvt, activateEvt, osEvt = 15, app4Evt = 15, kHighLevelEvent = 23 };
enum {
  mDownMask = 1 << mouseDown, mUpMask = 1 << mouseUp, keyDownMask = 1 << keyDown, keyUpMask = 1 << keyUp,
  autoKeyMask = 1 << autoKey, updateMask = 1 << updateEvt, diskMask = 1 << diskEvt, activMask = 1 << activateEvt,
  highLevelEventMask = 0x400, osMask = 1 << osEvt, everyEvent = 0xffff
};
enum { activeFlag = 1, btnState = 0x80, cmdKey = 0x100, shiftKey = 0x200, alphaLock = 0x400, optionKey = 0x800, controlKey = 0x1000 };
enum { charCodeMask = 0xff, keyCodeMask = 0xff00, suspendResumeMessage = 1, mouseMovedMessage = 0xfa, resumeFlag = 1, convertClipboardFlag = 2 };
#define osEvtMessageMask 0xff000000UL

typedef Boolean (*ModalFilterProcPtr)(DialogPtr dialog, EventRecord *event, short *item);
typedef ModalFilterProcPtr ModalFilterUPP;

/* Apple events, none of which is ever sent */

typedef FourCharCode AEEventClass, AEEventID, AEKeyword, DescType;
typedef struct AEDesc { DescType descriptorType; Handle dataHandle; } AEDesc, AEDescList, AERecord, AppleEvent;
typedef OSErr (*AEEventHandlerProcPtr)(const AppleEvent *event, AppleEvent *reply, long refCon);
typedef AEEventHandlerProcPtr AEEventHandlerUPP;

enum {
  kCoreEventClass = 'aevt', kAEOpenApplication = 'oapp', kAEOpenDocuments = 'odoc', kAEPrintDocuments = 'pdoc',
  kAEQuitApplication = 'quit', keyDirectObject = '----', keyMissedKeywordAttr = 'miss', typeAEList = 'list',
  typeFSS = 'fss ', typeWildCard = '****'
};

/* Menus */

typedef struct MenuInfo {
  short menuID;
  /* Bit 0 enables the whole menu, and each further bit one of the first 31 items. */
  long enableFlags;
  Str255 menuData;
  short itemCount;
  struct MenuItem *items;
} MenuInfo, *MenuPtr, **MenuHandle, **MenuRef;

enum { noMark = 0, commandMark = 0x11, checkMark = 0x12, diamondMark = 0x13, appleMark = 0x14, hMenuCmd = 27, hierMenu = -1 };

/* Files */

typedef struct FSSpec { short vRefNum; long parID; Str255 name; } FSSpec, *FSSpecPtr;
typedef struct FInfo { OSType fdType, fdCreator; unsigned short fdFlags; Point fdLocation; short fdFldr; } FInfo;
typedef OSType SFTypeList[4];
typedef Boolean (*FileFilterProcPtr)(void *parameters);
typedef FileFilterProcPtr FileFilterUPP;
typedef struct SFReply { Boolean good, copy; OSType fType; short vRefNum, version; Str255 fName; } SFReply;
typedef struct StandardFileReply {
  Boolean sfGood, sfReplacing;
  OSType sfType;
  FSSpec sfFile;
  ScriptCode sfScript;
  short sfFlags;
  Boolean sfIsFolder, sfIsVolume;
} StandardFileReply;

enum { fsCurPerm, fsRdPerm, fsWrPerm, fsRdWrPerm };
enum { fsAtMark, fsFromStart, fsFromLEOF, fsFromMark };
enum { smSystemScript = -1, smRoman = 0 };

/* Sound, which is never played */

typedef struct SndChannel *SndChannelPtr;
typedef struct SndListResource **SndListHandle;
enum { sampledSynth = 5, initMono = 0x80, initStereo = 0xc0 };

/* Printing, which does nothing */

typedef struct TPrint { short iPrVersion; } TPrint, *TPPrint, **THPrint;

/* Decimal numbers. A record here simply holds the value. */

typedef struct decimal { double value; } decimal;
typedef struct decform { char style, unused; short digits; } decform;
enum { FLOATDECIMAL, FIXEDDECIMAL, DECSTROUTLEN = 80 };

/* Gestalt */

enum {
  gestaltSystemVersion = 'sysv', gestaltQuickdrawVersion = 'qd  ', gestaltAppleEventsAttr = 'evnt',
  gestaltQD3D = 'qd3d', gestaltQD3DVersion = 'q3v ', gestaltQD3DViewer = 'q3vc', gestaltQuickTime = 'qtim'
};
enum { gestaltQD3DNotPresent = 0, gestaltQD3DPresent = 0, gestaltQD3DAvailable = 1, gestaltQD3DViewerPresent = 0, gestaltAppleEventsPresent = 0 };
enum { gestalt8BitQD = 0x100, gestalt32BitQD = 0x200, gestalt32BitQD13 = 0x230 };
