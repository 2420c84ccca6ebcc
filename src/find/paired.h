#ifndef FIND_PAIRED_H
#define FIND_PAIRED_H

#include "engine/engine.h"

extern const Engine paired_engine;

#endif
