#include "prove/lockstep.h"

const Engine lockstep_engine = {.name = "lockstep",
                                .proves = true,
                                .finds = false,
                                .by_state = false,
                                .unavailable = "it is not built yet"};
