#include "find/sample/sample.h"

const Engine sample_engine = {.name = "sample", .proves = false, .finds = true, .by_state = false, .unavailable = "it is not built yet"};
