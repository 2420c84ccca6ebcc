#include "find/earley/earley.h"

const Engine earley_engine = {.name = "earley", .proves = false, .finds = true, .by_state = false, .unavailable = "it is not built yet"};
