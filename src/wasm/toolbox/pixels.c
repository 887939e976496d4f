/* The little drawing that offscreen worlds need: filling them, and copying them to each other and to windows. */

/* A picture cannot be decoded, so it is drawn as a chessboard with this many squares along each side. */
enum { kPlaceholderSquares = 8 };

static UInt8 *PixelAddress(const PixMap *pixels, int h, int v) {
  long row = v - pixels->bounds.top, column = h - pixels->bounds.left;
  return (UInt8 *)pixels->baseAddr + row * (pixels->rowBytes & kRowBytesMask) + column * (pixels->pixelSize / 8);
}

static RGBColor ReadPixel(const PixMap *pixels, int h, int v) {
  const UInt8 *bytes = PixelAddress(pixels, h, v);
  if (pixels->pixelSize == 32) return (RGBColor){bytes[1] * 0x101, bytes[2] * 0x101, bytes[3] * 0x101};
  int bits = bytes[0] << 8 | bytes[1];
  return (RGBColor){(bits >> 10 & 31) * 0xffff / 31, (bits >> 5 & 31) * 0xffff / 31, (bits & 31) * 0xffff / 31};
}

static void WritePixel(const PixMap *pixels, int h, int v, RGBColor color) {
  UInt8 *bytes = PixelAddress(pixels, h, v);
  int bits = color.red >> 11 << 10 | color.green >> 11 << 5 | color.blue >> 11;
  if (pixels->pixelSize == 32) memcpy(bytes, (UInt8[]){0xff, color.red >> 8, color.green >> 8, color.blue >> 8}, 4);
  else memcpy(bytes, (UInt8[]){bits >> 8, bits}, 2);
}

/* Loops over the pixels (h, v) of a pixel map that lie in a rectangle. A window has none. */
#define FOR_EACH_PIXEL(pixels, rect)                                        \
  Rect area = {0};                                                          \
  if ((pixels)->baseAddr) SectRect((rect), &(pixels)->bounds, &area);       \
  for (int v = area.top; v < area.bottom; v++)                              \
    for (int h = area.left; h < area.right; h++)

static void Fill(const Rect *rect, RGBColor color) {
  FOR_EACH_PIXEL(&qd.thePort->portBits, rect) WritePixel(&qd.thePort->portBits, h, v, color);
}

void RGBForeColor(const RGBColor *color) { qd.thePort->rgbFgColor = *color; }
void RGBBackColor(const RGBColor *color) { qd.thePort->rgbBkColor = *color; }
void GetForeColor(RGBColor *color) { *color = qd.thePort->rgbFgColor; }
void GetBackColor(RGBColor *color) { *color = qd.thePort->rgbBkColor; }
void EraseRect(const Rect *rect) { Fill(rect, qd.thePort->rgbBkColor); }
void PaintRect(const Rect *rect) { Fill(rect, qd.thePort->rgbFgColor); }

void DrawPicture(PicHandle picture, const Rect *rect) {
  const RGBColor colors[] = {{0xffff, 0xffff, 0xffff}, {0x8000, 0x8000, 0x8000}};
  FOR_EACH_PIXEL(&qd.thePort->portBits, rect) {
    int column = (h - rect->left) * kPlaceholderSquares / WidthOf(rect);
    int row = (v - rect->top) * kPlaceholderSquares / HeightOf(rect);
    WritePixel(&qd.thePort->portBits, h, v, colors[(row + column) % 2]);
  }
}

/* Copies pixels, scaled to the nearest neighbour. */
static void CopyPixels(const PixMap *from, const PixMap *to, const Rect *source, const Rect *destination) {
  FOR_EACH_PIXEL(to, destination) {
    Point point = {
        .h = source->left + (h - destination->left) * WidthOf(source) / WidthOf(destination),
        .v = source->top + (v - destination->top) * HeightOf(source) / HeightOf(destination),
    };
    if (PtInRect(point, &from->bounds)) WritePixel(to, h, v, ReadPixel(from, point.h, point.v));
  }
}

static void CopyToWindow(const PixMap *from, WindowPtr window, const Rect *source, const Rect *destination) {
  /* The host takes 32-bit pixels that lie inside the window, so they are first copied to a map of that kind. */
  static PixMap visible = {.pixelSize = 32};
  Rect area;
  if (host_should_wait_to_draw(visible.baseAddr) && EqualRect(&visible.bounds, destination)) host_wait();
  if (!SectRect(destination, &window->portRect, &area)) return;
  if (!EqualRect(&area, &visible.bounds) && AllocatePixels(&visible, &area) != noErr) return;
  CopyPixels(from, &visible, source, destination);
  host_copy_pixels(window, visible.baseAddr, WidthOf(&area), HeightOf(&area), visible.rowBytes & kRowBytesMask,
                   area.left, area.top, area.right, area.bottom);
}

void CopyBits(const BitMap *from, const BitMap *to, const Rect *source, const Rect *destination, short mode, RgnHandle mask) {
  if (!from->baseAddr || (from->pixelSize != 16 && from->pixelSize != 32) || EmptyRect(source)) return;
  if (to->window) CopyToWindow(from, to->window, source, destination);
  else if (to->pixelSize == 16 || to->pixelSize == 32) CopyPixels(from, to, source, destination);
}
