#ifndef PROVE_ACLA_ACLA_H
#define PROVE_ACLA_ACLA_H

#include "engine/engine.h"

extern const Engine acla_engine;

#endif
