/* Macintosh storage objects. One for a file is a path storage object, and one for a handle is a copy in memory. */

/* The property of a storage object that holds its handle. */
#define kHandleProperty Q3_OBJECT_TYPE('q', 'h', 'd', 'l')

/* Returns the name in a file spec as a C string, or NULL for the library to reject. */
static const char *PathOf(const FSSpec *spec, Path path) {
  if (!spec) return NULL;
  CopyPascalStringToC(spec->name, path);
  return path;
}

TQ3StorageObject Q3FSSpecStorage_New(const FSSpec *spec) {
  Path path;
  return Q3PathStorage_New(PathOf(spec, path));
}

TQ3Status Q3FSSpecStorage_Set(TQ3StorageObject storage, const FSSpec *spec) {
  Path path;
  return Q3PathStorage_Set(storage, PathOf(spec, path));
}

TQ3Status Q3FSSpecStorage_Get(TQ3StorageObject storage, FSSpec *spec) {
  char path[kQ3StringMaximumLength];
  if (!Q3PathStorage_Get(storage, spec ? path : NULL)) return kQ3Failure;
  *spec = (FSSpec){0};
  CopyCStringToPascal(path, spec->name);
  return kQ3Success;
}

TQ3StorageObject Q3MacintoshStorage_New(short refNum) {
  return Q3PathStorage_New(IsOpenFile(refNum) ? gOpenPaths[refNum] : NULL);
}

TQ3Status Q3HandleStorage_Set(TQ3StorageObject storage, Handle handle, TQ3Uns32 validSize) {
  return Q3MemoryStorage_Set(storage, handle ? *handle : NULL, validSize) &&
         Q3Object_SetProperty(storage, kHandleProperty, sizeof handle, &handle);
}

TQ3StorageObject Q3HandleStorage_New(Handle handle, TQ3Uns32 validSize) {
  TQ3StorageObject storage = Q3MemoryStorage_New(NULL, 0);
  if (storage && !Q3HandleStorage_Set(storage, handle, validSize)) Q3Object_CleanDispose(&storage);
  return storage;
}

/* Brings the handle up to date with what has been written. A storage object that was given no handle makes one. */
TQ3Status Q3HandleStorage_Get(TQ3StorageObject storage, Handle *handle, TQ3Uns32 *validSize) {
  Handle own = NULL;
  TQ3Uns32 size;
  if (!Q3Storage_GetSize(storage, &size)) return kQ3Failure;
  Q3Object_GetProperty(storage, kHandleProperty, sizeof own, NULL, &own);
  if (!own) own = NewHandle(size);
  if (own && GetHandleSize(own) < (Size)size) SetHandleSize(own, size);
  if (!own || GetHandleSize(own) < (Size)size) {
    Q3XError_Post(kQ3ErrorOutOfMemory);
    return kQ3Failure;
  }
  Q3Object_SetProperty(storage, kHandleProperty, sizeof own, &own);
  if (handle) *handle = own;
  if (validSize) *validSize = size;
  return Q3Storage_GetData(storage, 0, size, *own, NULL);
}
