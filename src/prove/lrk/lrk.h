#ifndef PROVE_LRK_LRK_H
#define PROVE_LRK_LRK_H

#include "engine/engine.h"

extern const Engine lrk_engine;

#endif
