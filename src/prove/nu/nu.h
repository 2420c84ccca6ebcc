#ifndef PROVE_NU_NU_H
#define PROVE_NU_NU_H

#include "engine/engine.h"

extern const Engine nu_engine;

#endif
