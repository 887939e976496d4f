/* Quesa's calls that give the program memory to work in. */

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
