#ifndef FIND_EARLEY_EARLEY_H
#define FIND_EARLEY_EARLEY_H

#include "engine/engine.h"

extern const Engine earley_engine;

#endif
