#ifndef FIND_SAT_SAT_H
#define FIND_SAT_SAT_H

#include "engine/engine.h"

extern const Engine sat_engine;

#endif
