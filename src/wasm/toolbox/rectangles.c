/* Points, rectangles and regions. A region is only its bounding rectangle. */

static int Smaller(int a, int b) { return a < b ? a : b; }
static int Larger(int a, int b) { return a > b ? a : b; }
static int WidthOf(const Rect *rect) { return rect->right - rect->left; }
static int HeightOf(const Rect *rect) { return rect->bottom - rect->top; }

void SetPt(Point *point, short h, short v) { *point = (Point){.h = h, .v = v}; }
void AddPt(Point from, Point *to) { SetPt(to, to->h + from.h, to->v + from.v); }
void SubPt(Point from, Point *to) { SetPt(to, to->h - from.h, to->v - from.v); }
Boolean EqualPt(Point a, Point b) { return a.h == b.h && a.v == b.v; }

void SetRect(Rect *rect, short left, short top, short right, short bottom) {
  *rect = (Rect){.left = left, .top = top, .right = right, .bottom = bottom};
}

void OffsetRect(Rect *rect, short dh, short dv) {
  SetRect(rect, rect->left + dh, rect->top + dv, rect->right + dh, rect->bottom + dv);
}

void InsetRect(Rect *rect, short dh, short dv) {
  SetRect(rect, rect->left + dh, rect->top + dv, rect->right - dh, rect->bottom - dv);
}

Boolean EmptyRect(const Rect *rect) { return WidthOf(rect) <= 0 || HeightOf(rect) <= 0; }

Boolean EqualRect(const Rect *a, const Rect *b) { return memcmp(a, b, sizeof(Rect)) == 0; }

Boolean SectRect(const Rect *a, const Rect *b, Rect *result) {
  SetRect(result, Larger(a->left, b->left), Larger(a->top, b->top), Smaller(a->right, b->right),
          Smaller(a->bottom, b->bottom));
  if (EmptyRect(result)) SetRect(result, 0, 0, 0, 0);
  return !EmptyRect(result);
}

void UnionRect(const Rect *a, const Rect *b, Rect *result) {
  SetRect(result, Smaller(a->left, b->left), Smaller(a->top, b->top), Larger(a->right, b->right),
          Larger(a->bottom, b->bottom));
}

Boolean PtInRect(Point point, const Rect *rect) {
  return point.h >= rect->left && point.h < rect->right && point.v >= rect->top && point.v < rect->bottom;
}

RgnHandle NewRgn(void) {
  RgnHandle region = (RgnHandle)NewHandleClear(sizeof(Region));
  if (region) (*region)->rgnSize = sizeof(Region);
  return region;
}

void DisposeRgn(RgnHandle region) { DisposeHandle((Handle)region); }
void RectRgn(RgnHandle region, const Rect *rect) { (*region)->rgnBBox = *rect; }
void CopyRgn(RgnHandle from, RgnHandle to) { RectRgn(to, &(*from)->rgnBBox); }
void OffsetRgn(RgnHandle region, short dh, short dv) { OffsetRect(&(*region)->rgnBBox, dh, dv); }
void InsetRgn(RgnHandle region, short dh, short dv) { InsetRect(&(*region)->rgnBBox, dh, dv); }
Boolean EmptyRgn(RgnHandle region) { return EmptyRect(&(*region)->rgnBBox); }
Boolean PtInRgn(Point point, RgnHandle region) { return PtInRect(point, &(*region)->rgnBBox); }

void SetRectRgn(RgnHandle region, short left, short top, short right, short bottom) {
  SetRect(&(*region)->rgnBBox, left, top, right, bottom);
}
