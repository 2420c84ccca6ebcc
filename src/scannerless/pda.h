#ifndef SCANNERLESS_PDA_H
#define SCANNERLESS_PDA_H

#include "engine/engine.h"

extern const Engine pda_engine;

#endif
