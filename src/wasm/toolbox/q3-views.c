/* Macintosh draw contexts, and the pause between the frames of a program that has no event loop. */

/* The property of a draw context that holds the TQ3MacDrawContextData that it was made from. */
#define kMacContextProperty Q3_OBJECT_TYPE('q', 'm', 'a', 'c')

IMPORT_FROM_LIBRARY(Q3DrawContext_GetType)
IMPORT_FROM_LIBRARY(Q3View_StartRendering)

static TQ3DrawContextObject NewWorldContext(const TQ3DrawContextData *common, const PixMap *pixels) {
  TQ3PixmapDrawContextData data = {
      *common,
      {pixels->baseAddr, WidthOf(&pixels->bounds), HeightOf(&pixels->bounds), pixels->rowBytes & kRowBytesMask,
       pixels->pixelSize, pixels->pixelSize == 16 ? kQ3PixelTypeRGB16 : kQ3PixelTypeRGB32, kQ3EndianBig, kQ3EndianBig},
  };
  return Q3PixmapDrawContext_New(&data);
}

TQ3DrawContextObject Q3MacDrawContext_New(const TQ3MacDrawContextData *data) {
  if (!data) return host_new_window_context(NULL, NULL);
  GrafPtr port = data->window ? data->window : data->grafPort;
  TQ3DrawContextObject context = port && !IsOpenWindow(port) && port->portPixMap == &port->portBitsPointer && port->portBits.baseAddr
                                     ? NewWorldContext(&data->drawContextData, &port->portBits)
                                     : host_new_window_context(port, &data->drawContextData);
  if (context) Q3Object_SetProperty(context, kMacContextProperty, sizeof *data, data);
  return context;
}

static TQ3Status GetMacContextData(TQ3DrawContextObject context, TQ3MacDrawContextData *data) {
  return Q3Object_GetProperty(context, kMacContextProperty, sizeof *data, NULL, data);
}

/* Copies a field of the TQ3MacDrawContextData to `out`, and posts an error if there is none. */
static TQ3Status GetMacContextField(TQ3DrawContextObject context, size_t offset, void *out) {
  TQ3MacDrawContextData data;
  if (!out || !GetMacContextData(context, &data)) {
    Q3XError_Post(out ? kQ3ErrorInvalidObjectType : kQ3ErrorNULLParameter);
    return kQ3Failure;
  }
  memcpy(out, (char *)&data + offset, sizeof(void *));
  return kQ3Success;
}

TQ3Status Q3MacDrawContext_GetWindow(TQ3DrawContextObject context, CWindowPtr *window) {
  return GetMacContextField(context, offsetof(TQ3MacDrawContextData, window), window);
}

TQ3Status Q3MacDrawContext_GetGrafPort(TQ3DrawContextObject context, CGrafPtr *port) {
  return GetMacContextField(context, offsetof(TQ3MacDrawContextData, grafPort), port);
}

TQ3Status Q3MacDrawContext_Get2DLibrary(TQ3DrawContextObject context, TQ3MacDrawContext2DLibrary *library) {
  return GetMacContextField(context, offsetof(TQ3MacDrawContextData, library), library);
}

TQ3ObjectType Q3DrawContext_GetType(TQ3DrawContextObject context) {
  TQ3MacDrawContextData data;
  TQ3ObjectType type = library_Q3DrawContext_GetType(context);
  return type != kQ3ObjectTypeInvalid && GetMacContextData(context, &data) ? kQ3DrawContextTypeMacintosh : type;
}

OSErr Q3MacintoshError_Get(OSErr *firstError) {
  if (firstError) *firstError = noErr;
  return noErr;
}

TQ3Status Q3View_StartRendering(TQ3ViewObject view) {
  if (host_should_wait_to_draw(view)) host_wait();
  return library_Q3View_StartRendering(view);
}
