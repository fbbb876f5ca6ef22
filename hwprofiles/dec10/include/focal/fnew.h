/* The interface between FOCAL-10's FNEW function and a shared library of your own.
 *
 *     cc -shared -fPIC -o mine.so mine.c
 *     focal run --dialect focal10 --attach fnew=./mine.so program.fc
 *
 * The library defines focal_fnew, which is called for every FNEW(...) in the program.
 *
 * This interface only grows: a later version may add members at the end of either structure, and never moves or
 * removes one. So a library works with every later focal, and can test `version` before it uses a newer member.
 */
#ifndef FOCAL_FNEW_H
#define FOCAL_FNEW_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FOCAL_FNEW_VERSION 1

enum { FOCAL_FNEW_NUMBER = 0, FOCAL_FNEW_STRING = 1 };

/* Arguments are passed by value, and last until focal_fnew returns. */
struct focal_fnew_argument {
    /* FOCAL_FNEW_NUMBER or FOCAL_FNEW_STRING. */
    uint32_t kind;
    /* The nearest double; 0 for a string. */
    double number;
    /* A PDP-10 number has up to 62 bits, and is exactly number + number_rest. Most libraries can ignore this. */
    double number_rest;
    /* Never null, and followed by a NUL that `length` does not count; empty for a number. */
    const char* text;
    size_t length;
};

struct focal_fnew_call {
    /* The FOCAL_FNEW_VERSION that the calling focal was built with. */
    uint32_t version;
    size_t count;
    /* `count` pointers, so that an argument can grow without moving the next one. */
    const struct focal_fnew_argument* const* arguments;
    /* FNEW gives result + result_rest. Both start as 0. */
    double result;
    double result_rest;
    /* Why the call failed, or null. The text must outlive the return, as a string literal does. */
    const char* error;
};

/* Returns 0, or anything else to stop the FOCAL program with an error. */
#if defined(__GNUC__)
__attribute__((visibility("default")))
#endif
int focal_fnew(struct focal_fnew_call *call);

#ifdef __cplusplus
}
#endif

#endif
