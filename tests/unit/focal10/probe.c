/* Gives the interface's version for no arguments, a number back as it came, and the product of two numbers. */
#include <focal/fnew.h>

int focal_fnew(struct focal_fnew_call* call) {
    if (call->count == 0) {
        call->result = call->version;
    } else if (call->count == 1) {
        call->result = call->arguments[0]->number;
        call->result_rest = call->arguments[0]->number_rest;
    } else {
        call->result = call->arguments[0]->number * call->arguments[1]->number;
    }
    return call->count > 2 ? 7 : 0;
}
