/* Writing an exhausted pair search as one proof of a certificate; see docs/certificates.md. */
#ifndef ENGINES_PAIR_CERTIFICATE_H
#define ENGINES_PAIR_CERTIFICATE_H

#include "engines/pair/options.h"

/* `search` is `certifiable`, was seeded with `conflicts` and no others, and met no join. */
void search_write_proof(Text *out, const PairSearch *search, IdList conflicts);

#endif
