/* The calls of CaDiCaL that allocate.  It is written in C++, and throws when memory runs out; C
 * cannot catch that, so these do.  A solver that has thrown may be left half changed, and must not
 * be called again, not even to release it. */
#ifndef ENGINES_SAT_GUARD_H
#define ENGINES_SAT_GUARD_H

#include <ccadical.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What IPASIR's solve returns, and one more. */
enum { CADICAL_THREW = -1, CADICAL_UNKNOWN = 0, CADICAL_SAT = 10, CADICAL_UNSAT = 20 };

/* NULL or false if it threw. */
CCaDiCaL *guarded_init(void);
bool guarded_add(CCaDiCaL *cadical, const int *literals, int count);
/* After CADICAL_SAT, ccadical_val allocates nothing. */
int guarded_solve(CCaDiCaL *cadical, const int *assumptions, int count);

#ifdef __cplusplus
}
#endif

#endif
