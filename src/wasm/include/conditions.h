/* The keywords of old compilers, and the macros by which programs test what they are compiled for. */

#define pascal
#define QD3D_CALLBACK
#define QD3D_CALL
#define QD3D_EXPORT
#define QUESA_CALLBACK
#define FOUR_CHAR_CODE(code) (code)

/* To Apple's programs this is a classic Macintosh, apart from its byte order. */
#define TARGET_OS_MAC 1
#define TARGET_OS_WIN32 0
#define TARGET_API_MAC_CARBON 0
#define TARGET_RT_BIG_ENDIAN 0
#define TARGET_RT_LITTLE_ENDIAN 1
#define OS_MACINTOSH 1
#define WINDOW_SYSTEM_MACINTOSH 1

/* Quesa's programs take their Macintosh branches to mean Mac OS X, so to them this is Unix. */
#ifndef QUESA_OS_MACINTOSH
#define QUESA_OS_MACINTOSH 0
#endif
#ifndef QUESA_OS_UNIX
#define QUESA_OS_UNIX (!QUESA_OS_MACINTOSH)
#endif
#define QUESA_OS_WIN32 0
#define QUESA_HOST_IS_BIG_ENDIAN 0
#define QUESA_ALLOW_QD3D_EXTENSIONS 1
