/* Gestalt, messages, random numbers, and the defaults that stand in for resources. */

static Str255 gAlertTexts[4];
static OSErr gResourceError;

OSErr Gestalt(OSType selector, long *response) {
  static const struct {
    OSType selector;
    long response;
  } answers[] = {
      {gestaltSystemVersion, 0x0755},
      {gestaltQuickdrawVersion, gestalt32BitQD13},
      {gestaltAppleEventsAttr, 1 << gestaltAppleEventsPresent},
      {gestaltQD3D, gestaltQD3DAvailable},
      {gestaltQD3DVersion, 0x10600},
  };
  for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
    if (answers[i].selector != selector) continue;
    *response = answers[i].response;
    return noErr;
  }
  return gestaltUndefSelectorErr;
}

void ExitToShell(void) { exit(EXIT_SUCCESS); }

static void PrintPascalString(ConstStringPtr text) { fwrite(text + 1, 1, text[0], stderr); }

void DebugStr(ConstStringPtr text) {
  PrintPascalString(text);
  fputc('\n', stderr);
}

void debugstr(const char *text) {
  fputs(text, stderr);
  fputc('\n', stderr);
}

/* NULL leaves a text as it was. */
void ParamText(ConstStringPtr first, ConstStringPtr second, ConstStringPtr third, ConstStringPtr fourth) {
  ConstStringPtr texts[] = {first, second, third, fourth};
  for (int i = 0; i < 4; i++) {
    if (texts[i]) CopyPascalString(texts[i], gAlertTexts[i]);
  }
}

/* Prints what the alert would have said, apart from the text in its resource, and presses its first button. */
short Alert(short id, ModalFilterUPP filter) {
  Str255 number;
  NumToString(id, number);
  fputs("Alert ", stderr);
  PrintPascalString(number);
  for (int i = 0; i < 4; i++) {
    if (gAlertTexts[i][0] > 0) fputs(i == 0 ? ": " : " ", stderr);
    PrintPascalString(gAlertTexts[i]);
  }
  fputc('\n', stderr);
  return ok;
}

/* This is the minimal standard generator (Park and Miller, 1988), which QuickDraw used. It never returns -32768. */
short Random(void) {
  qd.randSeed = (unsigned long long)(UInt32)qd.randSeed * 16807 % 0x7fffffff;
  return (short)qd.randSeed == -32768 ? 0 : (short)qd.randSeed;
}

CursHandle GetCursor(short id) {
  static CursPtr arrow = &qd.arrow;
  return &arrow;
}

/* Returns a square picture, which DrawPicture draws as a chessboard. */
PicHandle GetPicture(short id) {
  Picture picture = {sizeof(Picture), {.right = 128, .bottom = 128}};
  Handle handle;
  gResourceError = PtrToHand(&picture, &handle, sizeof picture);
  return (PicHandle)handle;
}

OSErr GetPictInfo(PicHandle picture, PictInfo *info, short verb, short colorCount, short method, short version) {
  if (!picture) return nilHandleErr;
  *info = (PictInfo){.hRes = 72 << 16, .vRes = 72 << 16, .depth = 32, .sourceRect = (*picture)->picFrame};
  return noErr;
}

Handle GetResource(ResType type, short id) {
  if (type == 'PICT') return (Handle)GetPicture(id);
  gResourceError = resNotFound;
  return NULL;
}

OSErr ResError(void) { return gResourceError; }
