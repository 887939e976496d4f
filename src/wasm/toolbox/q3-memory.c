/* Quesa's calls that work on the program's own memory. */

void *Q3Memory_Allocate(TQ3Uns32 size) { return malloc(size); }
void *Q3Memory_AllocateClear(TQ3Uns32 size) { return calloc(size, 1); }
void Q3Memory_Clear(void *block, TQ3Uns32 size) { memset(block, 0, size); }
void Q3Memory_Initialize(void *block, TQ3Uns32 size, TQ3Uns8 value) { memset(block, value, size); }
void Q3Memory_Copy(const void *from, void *to, TQ3Uns32 size) { memmove(to, from, size); }

void Q3Memory_Free(void *pointer) {
  free(*(void **)pointer);
  *(void **)pointer = NULL;
}

TQ3Status Q3Memory_Reallocate(void *pointer, TQ3Uns32 size) {
  void *block = size > 0 ? realloc(*(void **)pointer, size) : NULL;
  if (size == 0) Q3Memory_Free(pointer);
  if (block) *(void **)pointer = block;
  return block || size == 0;
}

/* Returns the byte that holds a bit, and its mask. For a bit outside the bitmap, it posts an error and returns NULL. */
static TQ3Uns8 *FindBit(const TQ3Bitmap *bitmap, TQ3Uns32 x, TQ3Uns32 y, TQ3Uns8 *mask) {
  if (!bitmap || !bitmap->image || x >= bitmap->width || y >= bitmap->height) {
    Q3XError_Post(kQ3ErrorInvalidParameter);
    return NULL;
  }
  *mask = bitmap->bitOrder == kQ3EndianBig ? 0x80 >> x % 8 : 1 << x % 8;
  return bitmap->image + y * bitmap->rowBytes + x / 8;
}

TQ3Boolean Q3Bitmap_GetBit(const TQ3Bitmap *bitmap, TQ3Uns32 x, TQ3Uns32 y) {
  TQ3Uns8 mask, *byte = FindBit(bitmap, x, y, &mask);
  return byte && (*byte & mask);
}

void Q3Bitmap_SetBit(TQ3Bitmap *bitmap, TQ3Uns32 x, TQ3Uns32 y, TQ3Boolean state) {
  TQ3Uns8 mask, *byte = FindBit(bitmap, x, y, &mask);
  if (byte) *byte = state ? *byte | mask : *byte & ~mask;
}

/* A locked TriMesh is a copy of its data, which is set back when the outermost writable lock ends. */
typedef struct Lock {
  struct Lock *next;
  TQ3GeometryObject triMesh;
  TQ3TriMeshData data;
  /* The attribute set that the copy holds a reference to, in case the program replaces it. */
  TQ3AttributeSet attributeSet;
  int depth;
  Boolean isWritable;
} Lock;

static Lock *gLocks;

/* Returns the link to the lock of a TriMesh, which is NULL if it has none. */
static Lock **FindLock(TQ3GeometryObject triMesh) {
  Lock **link = &gLocks;
  while (*link && (*link)->triMesh != triMesh) link = &(*link)->next;
  return link;
}

TQ3Status Q3TriMesh_LockData(TQ3GeometryObject triMesh, TQ3Boolean readOnly, TQ3TriMeshData **triMeshData) {
  Lock **link = FindLock(triMesh);
  if (!triMeshData) return Q3TriMesh_GetData(triMesh, NULL);
  if (!*link) {
    Lock *lock = calloc(1, sizeof(Lock));
    if (!lock || !Q3TriMesh_GetData(triMesh, &lock->data)) {
      free(lock);
      return kQ3Failure;
    }
    lock->triMesh = triMesh;
    lock->attributeSet = lock->data.triMeshAttributeSet;
    *link = lock;
  }
  (*link)->depth++;
  (*link)->isWritable |= !readOnly;
  *triMeshData = &(*link)->data;
  return kQ3Success;
}

TQ3Status Q3TriMesh_UnlockData(TQ3GeometryObject triMesh) {
  Lock **link = FindLock(triMesh), *lock = *link;
  if (!lock) {
    Q3XError_Post(kQ3ErrorAccessRestricted);
    return kQ3Failure;
  }
  if (--lock->depth > 0) return kQ3Success;
  *link = lock->next;
  TQ3Status status = lock->isWritable ? Q3TriMesh_SetData(triMesh, &lock->data) : kQ3Success;
  lock->data.triMeshAttributeSet = lock->attributeSet;
  Q3TriMesh_EmptyData(&lock->data);
  free(lock);
  return status;
}
