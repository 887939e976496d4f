/* The File Manager and the Standard File dialogs, on the C library. Volumes and folders are ignored. */

typedef char Path[sizeof(Str255)];

/* A reference number is a file descriptor. The name of each open one is kept for Q3MacintoshStorage_New. */
enum { kMaxFileDescriptors = 64 };
static char *gOpenPaths[kMaxFileDescriptors];

static Boolean IsOpenFile(short refNum) { return refNum >= 0 && refNum < kMaxFileDescriptors && gOpenPaths[refNum]; }

static int OpenNamed(ConstStringPtr name, int flags) {
  Path path;
  CopyPascalStringToC(name, path);
  return name[0] > 0 ? open(path, flags) : -1;
}

static Boolean FileExists(ConstStringPtr name) {
  int descriptor = OpenNamed(name, O_RDONLY);
  return descriptor >= 0 && close(descriptor) == 0;
}

OSErr FSMakeFSSpec(short volume, long folder, ConstStringPtr name, FSSpec *spec) {
  /* The name is what follows the last colon of a path. */
  int start = name ? name[0] : 0;
  while (start > 0 && name[start] != ':') start--;
  int length = name ? name[0] - start : 0;
  if (length > 0) memmove(spec->name + 1, name + start + 1, length);
  spec->name[0] = length;
  spec->vRefNum = volume;
  spec->parID = folder;
  return FileExists(spec->name) ? noErr : fnfErr;
}

OSErr FSpCreate(const FSSpec *spec, OSType creator, OSType type, ScriptCode script) {
  if (FileExists(spec->name)) return dupFNErr;
  return close(OpenNamed(spec->name, O_WRONLY | O_CREAT)) == 0 ? noErr : ioErr;
}

OSErr FSpDelete(const FSSpec *spec) {
  Path path;
  CopyPascalStringToC(spec->name, path);
  return unlink(path) == 0 ? noErr : fnfErr;
}

OSErr FSpGetFInfo(const FSSpec *spec, FInfo *info) {
  if (!FileExists(spec->name)) return fnfErr;
  *info = (FInfo){.fdType = host_file_type(spec->name), .fdCreator = 0x3f3f3f3f};
  return noErr;
}

OSErr FSOpen(ConstStringPtr name, short volume, short *refNum) {
  int descriptor = OpenNamed(name, O_RDWR);
  if (descriptor < 0) return fnfErr;
  if (descriptor >= kMaxFileDescriptors) {
    close(descriptor);
    return tmfoErr;
  }
  gOpenPaths[descriptor] = strndup((const char *)name + 1, name[0]);
  *refNum = descriptor;
  return noErr;
}

OSErr FSpOpenDF(const FSSpec *spec, SInt8 permission, short *refNum) { return FSOpen(spec->name, 0, refNum); }

OSErr FSClose(short refNum) {
  if (!IsOpenFile(refNum)) return rfNumErr;
  free(gOpenPaths[refNum]);
  gOpenPaths[refNum] = NULL;
  return close(refNum) == 0 ? noErr : ioErr;
}

OSErr FSRead(short refNum, long *count, void *buffer) {
  long wanted = *count;
  if (!IsOpenFile(refNum)) return rfNumErr;
  if (wanted < 0) return paramErr;
  *count = Larger(read(refNum, buffer, wanted), 0);
  return *count < wanted ? eofErr : noErr;
}

OSErr FSWrite(short refNum, long *count, const void *buffer) {
  if (!IsOpenFile(refNum)) return rfNumErr;
  if (*count < 0) return paramErr;
  return write(refNum, buffer, *count) == *count ? noErr : ioErr;
}

OSErr GetFPos(short refNum, long *position) {
  if (!IsOpenFile(refNum)) return rfNumErr;
  *position = lseek(refNum, 0, SEEK_CUR);
  return noErr;
}

OSErr GetEOF(short refNum, long *size) {
  long position;
  if (GetFPos(refNum, &position) != noErr) return rfNumErr;
  *size = lseek(refNum, 0, SEEK_END);
  lseek(refNum, position, SEEK_SET);
  return noErr;
}

OSErr SetEOF(short refNum, long size) {
  if (!IsOpenFile(refNum)) return rfNumErr;
  return size >= 0 && ftruncate(refNum, size) == 0 ? noErr : paramErr;
}

OSErr SetFPos(short refNum, short mode, long offset) {
  long size, mark;
  if (GetEOF(refNum, &size) != noErr || GetFPos(refNum, &mark) != noErr) return rfNumErr;
  const long positions[] = {[fsAtMark] = mark, [fsFromStart] = offset, [fsFromLEOF] = size + offset, [fsFromMark] = mark + offset};
  long position = positions[mode & 3];
  if (position < 0) return posErr;
  lseek(refNum, Smaller(position, size), SEEK_SET);
  return position > size ? eofErr : noErr;
}

/* Answers with the next of the files that the program was given. When there are no more, a page may ask its user. */
void StandardGetFile(FileFilterUPP filter, short typeCount, const OSType *types, StandardFileReply *reply) {
  *reply = (StandardFileReply){0};
  reply->sfGood = host_offer_file(types, typeCount, reply->sfFile.name);
  if (!reply->sfGood && host_open_file_picker()) {
    host_wait();
    reply->sfGood = host_offer_file(types, typeCount, reply->sfFile.name);
  }
  if (reply->sfGood) reply->sfType = host_file_type(reply->sfFile.name);
}

/* Accepts the name that the program suggests. */
void StandardPutFile(ConstStringPtr prompt, ConstStringPtr name, StandardFileReply *reply) {
  *reply = (StandardFileReply){.sfGood = true};
  reply->sfReplacing = FSMakeFSSpec(0, 0, name && name[0] ? name : "\pUntitled", &reply->sfFile) == noErr;
}

void SFGetFile(Point where, ConstStringPtr prompt, FileFilterUPP filter, short typeCount, const OSType *types, void *hook,
               SFReply *reply) {
  StandardFileReply standard;
  StandardGetFile(filter, typeCount, types, &standard);
  *reply = (SFReply){.good = standard.sfGood, .fType = standard.sfType};
  CopyPascalString(standard.sfFile.name, reply->fName);
}
