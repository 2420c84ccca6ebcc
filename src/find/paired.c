#include "find/paired.h"

const Engine paired_engine = {.name = "paired",
                              .proves = false,
                              .finds = true,
                              .by_state = true,
                              .unavailable = "it is not built yet"};
