/*
 * Is included before every source file, as the precompiled headers of a Macintosh compiler were. All of Apple's and
 * Quesa's header names lead here.
 */
#ifndef QD3D_PREFIX_H
#define QD3D_PREFIX_H

#include <stddef.h>
#include <stdio.h>

#include "conditions.h"

#ifdef __cplusplus
extern "C" {
#endif

#include "mac-types.h"
#include "mac-calls.h"
#include "mac-no-effect.h"
#include "q3-generated.h"
#include "q3-macros.h"
#include "q3-platform.h"

#ifdef __cplusplus
}
#endif

/* The host calls `main` itself, because the C library's start-up code cannot call one that returns nothing. */
#define main(...) __attribute__((export_name("qd3d_main"))) main(__VA_ARGS__)

#endif
