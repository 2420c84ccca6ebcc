#include "prove/acla/acla.h"

const Engine acla_engine = {.name = "acla", .proves = true, .finds = false, .by_state = false, .unavailable = "it is not built yet"};
