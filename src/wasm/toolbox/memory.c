/* The Memory Manager, on the C heap. A block moves only when its handle is resized. */

/* Each block starts with its size. The padding keeps the alignment of `malloc`. */
typedef union {
  Size size;
  max_align_t padding;
} BlockHeader;

/* What the program is told is free. The heap grows on demand, up to 2 GB. */
static const long kFreeBytes = 1L << 30;

static OSErr gMemoryError;

static BlockHeader *HeaderOf(Ptr pointer) { return pointer ? (BlockHeader *)pointer - 1 : NULL; }

/* Returns a block with a new size, or NULL if there is no room, in which case the old block is unchanged. */
static Ptr ResizeBlock(Ptr pointer, Size size) {
  BlockHeader *header = size >= 0 ? realloc(HeaderOf(pointer), sizeof(BlockHeader) + (size_t)size) : NULL;
  gMemoryError = header ? noErr : memFullErr;
  if (!header) return NULL;
  header->size = size;
  return (Ptr)(header + 1);
}

Ptr NewPtr(Size size) { return ResizeBlock(NULL, size); }

Ptr NewPtrClear(Size size) {
  Ptr pointer = NewPtr(size);
  return pointer ? memset(pointer, 0, size) : NULL;
}

void DisposePtr(Ptr pointer) {
  free(HeaderOf(pointer));
  gMemoryError = noErr;
}

Size GetPtrSize(Ptr pointer) { return pointer ? HeaderOf(pointer)->size : 0; }

static Handle HandleFor(Ptr block) {
  Handle handle = block ? malloc(sizeof(Ptr)) : NULL;
  if (handle) *handle = block;
  else {
    DisposePtr(block);
    gMemoryError = memFullErr;
  }
  return handle;
}

Handle NewHandle(Size size) { return HandleFor(NewPtr(size)); }

Handle NewHandleClear(Size size) { return HandleFor(NewPtrClear(size)); }

Handle TempNewHandle(Size size, OSErr *error) {
  Handle handle = NewHandle(size);
  *error = gMemoryError;
  return handle;
}

void DisposeHandle(Handle handle) {
  if (handle) DisposePtr(*handle);
  free(handle);
}

Size GetHandleSize(Handle handle) { return handle ? GetPtrSize(*handle) : 0; }

void SetHandleSize(Handle handle, Size size) {
  Ptr block = handle ? ResizeBlock(*handle, size) : NULL;
  if (block) *handle = block;
  if (!handle) gMemoryError = nilHandleErr;
}

OSErr PtrAndHand(const void *bytes, Handle handle, long size) {
  Size oldSize = GetHandleSize(handle);
  SetHandleSize(handle, oldSize + size);
  if (gMemoryError == noErr) memmove(*handle + oldSize, bytes, size);
  return gMemoryError;
}

OSErr PtrToHand(const void *bytes, Handle *handle, long size) {
  *handle = NewHandle(size);
  if (*handle) memcpy(**handle, bytes, size);
  return gMemoryError;
}

OSErr HandToHand(Handle *handle) { return *handle ? PtrToHand(**handle, handle, GetHandleSize(*handle)) : nilHandleErr; }

OSErr MemError(void) { return gMemoryError; }

void BlockMove(const void *from, void *to, Size size) {
  if (size > 0) memmove(to, from, size);
}

long FreeMem(void) { return kFreeBytes; }

Size MaxMem(Size *growth) {
  *growth = 0;
  return kFreeBytes;
}
