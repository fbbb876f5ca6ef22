/* The string functions that FOCAL-10 lacks, as an FNEW library.
 *
 *     FNEW("LENGTH", text)         the number of characters
 *     FNEW("CODE", text, n)        the code of the n-th character, or -1 if there is none
 *     FNEW("FIND", text, part)     where `part` first starts in `text`, from 1, or 0
 */
#include <focal/fnew.h>
#include <string.h>

/* Whether the first argument is `name`, and the others are as `kinds` spells them: S for a string, N for a number. */
static int is_request(const struct focal_fnew_call* call, const char* name, const char* kinds) {
    if (call->count != 1 + strlen(kinds) || strcmp(call->arguments[0]->text, name) != 0) return 0;
    for (size_t i = 1; i < call->count; ++i) {
        if ((call->arguments[i]->kind == FOCAL_FNEW_STRING) != (kinds[i - 1] == 'S')) return 0;
    }
    return 1;
}

int focal_fnew(struct focal_fnew_call* call) {
    const struct focal_fnew_argument* const* given = call->arguments;
    if (is_request(call, "LENGTH", "S")) {
        call->result = (double)given[1]->length;
    } else if (is_request(call, "CODE", "SN")) {
        const double n = given[2]->number;
        const int is_inside = n >= 1 && n <= (double)given[1]->length;
        call->result = is_inside ? (unsigned char)given[1]->text[(size_t)n - 1] : -1;
    } else if (is_request(call, "FIND", "SS")) {
        const char* found = strstr(given[1]->text, given[2]->text);
        call->result = found != NULL ? (double)(found - given[1]->text + 1) : 0;
    } else {
        call->error = "the requests are \"LENGTH\",text and \"CODE\",text,n and \"FIND\",text,part";
        return 1;
    }
    return 0;
}
