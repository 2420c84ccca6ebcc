#include "prove/lrk/lrk.h"

const Engine lrk_engine = {.name = "lrk", .proves = true, .finds = false, .by_state = false, .unavailable = "it is not built yet"};
