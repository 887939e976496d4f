/* The little that C++ needs at run time, so that a program that includes no C++ header needs no C++ library. */

#define DEFAULT_FOR(mangledName) __asm__(mangledName) __attribute__((weak))

void *qd3d_operator_new(size_t size) DEFAULT_FOR("_Znwm");
void *qd3d_operator_new_array(size_t size) DEFAULT_FOR("_Znam");
void qd3d_operator_delete(void *block) DEFAULT_FOR("_ZdlPv");
void qd3d_operator_delete_array(void *block) DEFAULT_FOR("_ZdaPv");
void qd3d_pure_virtual(void) DEFAULT_FOR("__cxa_pure_virtual");

/* There are no exceptions, so running out of memory ends the program. */
void *qd3d_operator_new(size_t size) {
  void *block = malloc(size ? size : 1);
  if (!block) abort();
  return block;
}

void *qd3d_operator_new_array(size_t size) { return qd3d_operator_new(size); }
void qd3d_operator_delete(void *block) { free(block); }
void qd3d_operator_delete_array(void *block) { free(block); }
void qd3d_pure_virtual(void) { abort(); }
