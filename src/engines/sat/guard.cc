#include "engines/sat/guard.h"

#include <new>

CCaDiCaL *guarded_init(void)
try {
    return ccadical_init();
} catch (const std::bad_alloc &) {
    return nullptr;
}

bool guarded_add(CCaDiCaL *cadical, const int *literals, int count)
try {
    for (int i = 0; i < count; i++)
        ccadical_add(cadical, literals[i]);
    ccadical_add(cadical, 0);
    return true;
} catch (const std::bad_alloc &) {
    return false;
}

int guarded_solve(CCaDiCaL *cadical, const int *assumptions, int count)
try {
    for (int i = 0; i < count; i++)
        ccadical_assume(cadical, assumptions[i]);
    int result = ccadical_solve(cadical);
    /* The first value that is asked for makes it build the whole model. */
    if (result == CADICAL_SAT)
        ccadical_val(cadical, 1);
    return result;
} catch (const std::bad_alloc &) {
    return CADICAL_THREW;
}
