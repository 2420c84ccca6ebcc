#include "engines/settings.h"

const char *precision_name(Precision precision)
{
    static const char *const names[] = {"auto", "lr0", "slr1", "lalr1", "lr1"};
    return names[precision];
}
