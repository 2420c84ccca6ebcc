#include "cli/values.h"

#include "base/vec.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

int parse_word(const char *text, const char *words)
{
    for (int index = 0; *words; index++) {
        size_t length = strcspn(words, "|");
        if (strlen(text) == length && memcmp(text, words, length) == 0)
            return index;
        words += length + (words[length] == '|');
    }
    return -1;
}

/* What follows the digits at the start of `text`; NULL if there are none, or too many. */
static const char *read_digits(const char *text, uint64_t *number)
{
    char *rest;
    errno = 0;
    *number = strtoull(text, &rest, 10);
    return isdigit((unsigned char)*text) && errno == 0 ? rest : NULL;
}

bool parse_number(const char *text, uint64_t least, uint64_t most, uint64_t *number)
{
    const char *rest = read_digits(text, number);
    return rest && !*rest && *number >= least && *number <= most;
}

bool parse_size(const char *text, size_t *size)
{
    static const char units[] = "KMGT";
    uint64_t number;
    const char *rest = read_digits(text, &number);
    if (!rest)
        return false;
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    int shift = unit ? 10 * (int)(unit - units + 1) : 0;
    if (unit)
        rest++;
    if (*rest && !(unit && parse_word(rest, "B|iB") >= 0))
        return false;
    if (number == 0 || number > UINT64_MAX >> shift)
        return false;
    *size = (size_t)MIN(number << shift, SIZE_MAX);
    return true;
}

bool parse_seconds(const char *text, double *seconds)
{
    char *rest;
    *seconds = strtod(text, &rest);
    return !text[strspn(text, "0123456789.")] && !*rest && *seconds > 0;
}
