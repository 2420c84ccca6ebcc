#ifndef PROVE_LOCKSTEP_H
#define PROVE_LOCKSTEP_H

#include "engine/engine.h"

extern const Engine lockstep_engine;

#endif
