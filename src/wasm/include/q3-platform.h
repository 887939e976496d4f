/* The calls of QuickDraw 3D and Quesa that concern the Macintosh or the C heap. The Toolbox implements them. */

#define kQ3DrawContextTypeMacintosh Q3_OBJECT_TYPE('d', 'm', 'a', 'c')

/* These are never posted, but error handlers list them. */
enum {
  kQ3ErrorUnixError = -28486, kQ3ErrorMacintoshError, kQ3ErrorX11Error, kQ3ErrorAcceleratorAlreadySet = -28477,
  kQ3ErrorNoExtensionsFolder = -28463, kQ3ErrorExtensionError, kQ3ErrorPrivateExtensionError,
  kQ3ErrorController = -28387, kQ3ErrorTracker, kQ3ErrorWin32Error, kQ3WarningExtensionNotLoading = -28265
};

/* No object has one of these types, but programs test for them. */
enum {
  kQ3SharedTypeControllerState = 'ctst', kQ3SharedTypeTracker = 'trkr', kQ3TextureTypeCompressedPixmap = 'txcp',
  kQ3StorageTypeMacintosh = 'macn', kQ3MacintoshStorageTypeFSSpec = 'macp', kQ3MemoryStorageTypeHandle = 'hndl',
  kQ3StorageTypeUnix = 'uxst', kQ3UnixStorageTypePath = 'unix', kQ3StorageTypeWin32 = 'wist'
};

typedef TQ3Uns32 TQ3MacDrawContext2DLibrary;
enum { kQ3Mac2DLibraryNone, kQ3Mac2DLibraryQuickDraw, kQ3Mac2DLibraryQuickDrawGX };

typedef struct TQ3MacDrawContextData {
  TQ3DrawContextData drawContextData;
  CWindowPtr window;
  TQ3MacDrawContext2DLibrary library;
  void *viewPort;
  CGrafPtr grafPort;
} TQ3MacDrawContextData;

TQ3DrawContextObject Q3MacDrawContext_New(const TQ3MacDrawContextData *data);
TQ3Status Q3MacDrawContext_GetWindow(TQ3DrawContextObject context, CWindowPtr *window);
TQ3Status Q3MacDrawContext_GetGrafPort(TQ3DrawContextObject context, CGrafPtr *port);
TQ3Status Q3MacDrawContext_Get2DLibrary(TQ3DrawContextObject context, TQ3MacDrawContext2DLibrary *library);
OSErr Q3MacintoshError_Get(OSErr *firstError);

TQ3StorageObject Q3FSSpecStorage_New(const FSSpec *spec);
TQ3Status Q3FSSpecStorage_Set(TQ3StorageObject storage, const FSSpec *spec);
TQ3Status Q3FSSpecStorage_Get(TQ3StorageObject storage, FSSpec *spec);
TQ3StorageObject Q3MacintoshStorage_New(short refNum);
TQ3StorageObject Q3HandleStorage_New(Handle handle, TQ3Uns32 validSize);
TQ3Status Q3HandleStorage_Set(TQ3StorageObject storage, Handle handle, TQ3Uns32 validSize);
TQ3Status Q3HandleStorage_Get(TQ3StorageObject storage, Handle *handle, TQ3Uns32 *validSize);

#define Q3UnixPathStorage_New Q3PathStorage_New
#define Q3UnixPathStorage_Set Q3PathStorage_Set
#define Q3UnixPathStorage_Get Q3PathStorage_Get

void *Q3Memory_Allocate(TQ3Uns32 size);
void *Q3Memory_AllocateClear(TQ3Uns32 size);
/* These two take the address of a pointer. */
TQ3Status Q3Memory_Reallocate(void *pointer, TQ3Uns32 size);
void Q3Memory_Free(void *pointer);
void Q3Memory_Clear(void *block, TQ3Uns32 size);
void Q3Memory_Initialize(void *block, TQ3Uns32 size, TQ3Uns8 value);
void Q3Memory_Copy(const void *from, void *to, TQ3Uns32 size);

TQ3Boolean Q3Bitmap_GetBit(const TQ3Bitmap *bitmap, TQ3Uns32 x, TQ3Uns32 y);
void Q3Bitmap_SetBit(TQ3Bitmap *bitmap, TQ3Uns32 x, TQ3Uns32 y, TQ3Boolean state);

/* Programs mention these in code that they may never run. Calling one of the functions is a missing call. */
typedef struct TQ3CompressedPixmap TQ3CompressedPixmap;
typedef TQ3Status (*TQ3XViewSubmitRetainedMethod)(TQ3ViewObject view, TQ3Object object);
#define kQ3XMethodTypeViewSubmitRetainedRender Q3_METHOD_TYPE('s', 'v', 'r', 'r')
TQ3XObjectClass Q3XObjectHierarchy_RegisterClass(TQ3ObjectType parentType, TQ3ObjectType *type, const char *name,
                                                 TQ3XMetaHandler metaHandler, TQ3XMetaHandler virtualMetaHandler,
                                                 TQ3Uns32 methodsSize, TQ3Uns32 instanceSize);
TQ3XObjectClass Q3XObjectHierarchy_FindClassByType(TQ3ObjectType type);
TQ3Object Q3XObjectHierarchy_NewObject(TQ3XObjectClass objectClass, void *parameters);
TQ3XFunctionPointer Q3XObjectClass_GetMethod(TQ3XObjectClass objectClass, TQ3XMethodType type);
