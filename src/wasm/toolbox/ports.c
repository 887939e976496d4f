/* The screen, graphics ports and offscreen worlds. */

#define SCREEN_BOUNDS {.right = 1024, .bottom = 768}

enum {
  /* The high bit of `rowBytes` marks a pixel map. Programs mask off two bits, which limits the length of a row. */
  kPixMapFlag = 0x8000,
  kRowBytesMask = 0x3fff,
  /* This is what UpdateGWorld returns when it has made new pixels. */
  kReallocatedPixels = 1 << 20,
};

static const GWorldFlags kUpdateFailed = 1UL << 31;

static GrafPort gScreenPort = {.portRect = SCREEN_BOUNDS, .portBits = {.bounds = SCREEN_BOUNDS, .pixelSize = 32}};

QDGlobals qd = {.randSeed = 1, .screenBits = {.bounds = SCREEN_BOUNDS, .pixelSize = 32}, .thePort = &gScreenPort};

static void SetPortRect(GrafPtr port, const Rect *rect) {
  port->portRect = *rect;
  RectRgn(port->visRgn, rect);
  RectRgn(port->clipRgn, rect);
}

static void OpenPort(GrafPtr port, const Rect *rect, short depth) {
  *port = (GrafPort){
      .portBits = {.bounds = *rect, .hRes = 72 << 16, .vRes = 72 << 16, .pixelType = RGBDirect, .pixelSize = depth,
                   .cmpCount = 3, .cmpSize = depth == 16 ? 5 : 8},
      .portPixMap = &port->portBitsPointer,
      .portBitsPointer = &port->portBits,
      .visRgn = NewRgn(),
      .clipRgn = NewRgn(),
      .rgbBkColor = {0xffff, 0xffff, 0xffff},
  };
  SetPortRect(port, rect);
}

static void ClosePort(GrafPtr port) {
  DisposeRgn(port->visRgn);
  DisposeRgn(port->clipRgn);
  if (qd.thePort == port) qd.thePort = &gScreenPort;
}

void SetPort(GrafPtr port) { qd.thePort = port ? port : &gScreenPort; }
void GetPort(GrafPtr *port) { *port = qd.thePort; }
void SetGWorld(CGrafPtr port, GDHandle device) { SetPort(port); }

void GetGWorld(CGrafPtr *port, GDHandle *device) {
  *port = qd.thePort;
  *device = GetMainDevice();
}

GDHandle GetMainDevice(void) {
  static PixMapPtr pixels = &qd.screenBits;
  static GDevice device = {&pixels, SCREEN_BOUNDS};
  static GDPtr pointer = &device;
  return &pointer;
}

RgnHandle GetGrayRgn(void) {
  static Region desktop = {sizeof(Region), SCREEN_BOUNDS};
  static RgnPtr pointer = &desktop;
  return &pointer;
}

/* As on the Macintosh, the bounds of a window's pixel map are those of the screen in the window's coordinates. */
static Point OriginOf(GrafPtr port) { return (Point){.h = -port->portBits.bounds.left, .v = -port->portBits.bounds.top}; }

void LocalToGlobal(Point *point) { AddPt(OriginOf(qd.thePort), point); }
void GlobalToLocal(Point *point) { SubPt(OriginOf(qd.thePort), point); }

/* Gives a pixel map new pixels, which are white. On failure it is unchanged. */
static QDErr AllocatePixels(PixMap *pixels, const Rect *bounds) {
  long rowBytes = (WidthOf(bounds) * (pixels->pixelSize / 8) + 3) & ~3;
  if (EmptyRect(bounds) || rowBytes > kRowBytesMask) return paramErr;
  Ptr baseAddr = malloc(rowBytes * HeightOf(bounds));
  if (!baseAddr) return memFullErr;
  free(pixels->baseAddr);
  pixels->baseAddr = memset(baseAddr, 0xff, rowBytes * HeightOf(bounds));
  pixels->rowBytes = rowBytes | kPixMapFlag;
  pixels->bounds = *bounds;
  return noErr;
}

/* A depth of 0 means the screen's. The bounds are then global, and the world's own start at (0, 0). */
static Rect WorldBounds(short depth, const Rect *bounds) {
  return depth == 0 ? (Rect){.right = WidthOf(bounds), .bottom = HeightOf(bounds)} : *bounds;
}

QDErr NewGWorld(GWorldPtr *world, short depth, const Rect *bounds, CTabHandle colors, GDHandle device, GWorldFlags flags) {
  Rect rect = WorldBounds(depth, bounds);
  GWorldPtr port = malloc(sizeof(GrafPort));
  if (!port) return memFullErr;
  OpenPort(port, &rect, depth == 16 ? 16 : 32);
  QDErr error = AllocatePixels(&port->portBits, &rect);
  if (error == noErr) *world = port;
  else DisposeGWorld(port);
  return error;
}

GWorldFlags UpdateGWorld(GWorldPtr *world, short depth, const Rect *bounds, CTabHandle colors, GDHandle device, GWorldFlags flags) {
  Rect rect = WorldBounds(depth, bounds);
  if (EqualRect(&rect, &(*world)->portRect)) return 0;
  if (AllocatePixels(&(*world)->portBits, &rect) != noErr) return kUpdateFailed;
  SetPortRect(*world, &rect);
  return kReallocatedPixels;
}

void DisposeGWorld(GWorldPtr world) {
  if (!world) return;
  ClosePort(world);
  free(world->portBits.baseAddr);
  free(world);
}

PixMapHandle GetGWorldPixMap(GWorldPtr world) { return world->portPixMap; }
Ptr GetPixBaseAddr(PixMapHandle pixels) { return (*pixels)->baseAddr; }
long GetPixRowBytes(PixMapHandle pixels) { return (*pixels)->rowBytes & kRowBytesMask; }
