#include "prove/nu/nu.h"

const Engine nu_engine = {.name = "nu", .proves = true, .finds = false, .by_state = false, .unavailable = "it is not built yet"};
