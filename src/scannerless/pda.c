#include "scannerless/pda.h"

const Engine pda_engine = {.name = "pda",
                           .proves = false,
                           .finds = true,
                           .by_state = false,
                           .unavailable = "it is not built yet"};
