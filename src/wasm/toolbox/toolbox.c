/*
 * Just enough of the Macintosh Toolbox for QuickDraw 3D programs, and the calls of QuickDraw 3D that are best made in
 * C. It is one translation unit, so that its helpers are static and cannot clash with a program's names. Each file uses
 * only those before it.
 */
#include <ctype.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <unistd.h>

#include "prefix.h"
#include "host.h"

#include "memory.c"
#include "strings.c"
#include "rectangles.c"
#include "clocks.c"
#include "ports.c"
#include "pixels.c"
#include "windows.c"
#include "menus.c"
#include "events.c"
#include "files.c"
#include "system.c"
#include "cxx.c"

#include "q3-views.c"
#include "q3-storage.c"
#include "q3-memory.c"
#include "q3-math.c"
