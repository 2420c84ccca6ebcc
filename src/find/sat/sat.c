#include "find/sat/sat.h"

const Engine sat_engine = {.name = "sat", .proves = false, .finds = true, .by_state = false, .unavailable = "it is not built yet"};
