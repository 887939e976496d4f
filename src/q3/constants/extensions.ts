/** The constants of the renderer hints, and those that Quesa added. */

/** Lets the library choose the vendor of the drawing engine. */
export const kQAVendor_BestChoice = -1;
/** Asks for one of Apple's drawing engines. */
export const kQAVendor_Apple = 0;
/** Apple's software engine. */
export const kQAEngine_AppleSW = 0;
/** Apple's accelerator card. */
export const kQAEngine_AppleHW = -1;
/** Asks for the fastest texture filter. */
export const kQATextureFilter_Fast = 0;
/** Asks for a texture filter between the fastest and the best. */
export const kQATextureFilter_Mid = 1;
/** Asks for the best texture filter. */
export const kQATextureFilter_Best = 2;
/** No context hint. */
export const kQAContext_None = 0;
/** Hints that no depth buffer is needed. */
export const kQAContext_NoZBuffer = 1;
/** Hints that the depth buffer should have at least 24 bits. */
export const kQAContext_DeepZ = 2;
/** Hints that the context should be double buffered. */
export const kQAContext_DoubleBuffer = 4;
/** Hints that the context is used as a cache. */
export const kQAContext_Cache = 8;
/** Hints that colours should not be dithered. */
export const kQAContext_NoDither = 16;
/** The type of Quesa's OpenGL renderer, `'oglr'`, which is the interactive renderer here. */
export const kQ3RendererTypeOpenGL = 0x6f676c72;
/** The type of path storage objects, `'Qstp'`. */
export const kQ3StorageTypePath = 0x51737470;
/** The type of rasterize transforms, `'rast'`. */
export const kQ3TransformTypeCameraRasterize = 0x72617374;
/** An element that asks a renderer for a depth buffer of some number of bits. It has no effect. */
export const kQ3ElementTypeDepthBits = -261856663;
/** A property that asks for a stencil buffer, `'glsd'`. It has no effect. */
export const kQ3DrawContextPropertyGLStencilBufferDepth = 0x676c7364;
/** A property that orders coplanar surfaces, `'lysf'`. It has no effect. */
export const kQ3GeometryPropertyLayerShifts = 0x6c797366;
/** The default language of messages, which is English. */
export const kQ3LanguageDefault = 0;
/** Messages in English. */
export const kQ3LanguageEnglishUS = 1;
