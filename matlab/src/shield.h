/*
 * The host delivers Ctrl-C and exit as C++ exceptions, which MATLAB code cannot catch and which must not unwind
 * through the library. This holds one back until the library has returned.
 */
#ifndef SHIELD_H
#define SHIELD_H

#ifdef __cplusplus
extern "C" {
#endif

/* Runs body(data). Returns null, or the exception that ended it, which must be passed to throw_again. */
void *run_shielded(void (*body)(void *data), void *data);
void throw_again(void *exception);

#ifdef __cplusplus
}
#endif
#endif
