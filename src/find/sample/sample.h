#ifndef FIND_SAMPLE_SAMPLE_H
#define FIND_SAMPLE_SAMPLE_H

#include "engine/engine.h"

extern const Engine sample_engine;

#endif
