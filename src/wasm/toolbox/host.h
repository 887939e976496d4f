/* The functions that the Toolbox imports. `host/host.ts` implements them. */

typedef enum { kWaitIdle, kWaitPoll, kWaitClock } WaitReason;

typedef enum { kInputMouseDown, kInputMouseUp, kInputMouseMove, kInputKeyDown, kInputKeyUp, kInputMenu, kInputResize, kInputClose } InputKind;

typedef struct {
  InputKind kind;
  /* This is NULL for the front window. */
  WindowPtr window;
  /* A position or a size as h and v, a character and a key code, or a menu and an item. */
  long first, second;
  long modifiers, isRepeat;
} Input;

/* `host_wait` suspends the program, and may be called only after one of these two has returned true. */
int host_should_wait(WaitReason reason);
int host_should_wait_to_draw(const void *source);
void host_wait(void);
double host_microseconds(void);
int host_next_input(Input *input);

void host_set_window(WindowPtr window, int width, int height);
void host_close_window(WindowPtr window);
TQ3DrawContextObject host_new_window_context(WindowPtr window, const TQ3DrawContextData *data);
void host_copy_pixels(WindowPtr window, const void *pixels, int width, int height, int rowBytes, int left, int top, int right, int bottom);

void host_begin_menus(void);
void host_add_menu(int id, ConstStringPtr title, int isEnabled);
void host_add_menu_item(int id, ConstStringPtr text, int isEnabled, int isMarked);
void host_end_menus(void);

OSType host_file_type(ConstStringPtr name);
int host_offer_file(const OSType *types, int count, StringPtr name);
/* If this returns true, `host_wait` lasts until the user has closed the picker. */
int host_open_file_picker(void);

/* Declares the library's own version of a call that the Toolbox defines, as `library_NAME`. */
#define IMPORT_FROM_LIBRARY(name) extern __typeof__(name) library_##name;
