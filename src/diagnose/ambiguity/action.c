#include "diagnose/ambiguity/action.h"

#include "diagnose/names.h"
#include "grammar/scannerless/lower.h"

/* Where a reading stands at the fork, in the rule that it goes on with: after a mid-rule action
 * that it runs there, or before the symbol that it begins to shift.  -1 if it does neither. */
static ItemId going_on_at(const Grammar *grammar, const TreeDiff *diff, int side, int *dot)
{
    Action action = diff->witness->actions[side];
    ItemId item = action != ACTION_SHIFT ? midrule_item(grammar, action)
                  : diff->sequels[side] < 0
                      ? -1
                      : tree_item(&diff->readings[side], grammar, diff->sequels[side]);
    *dot = item < 0 ? 0 : item_dot(grammar, item);
    return item < 0 ? -1 : item + (action != ACTION_SHIFT);
}

bool is_action_conflict(const Grammar *grammar, const TreeDiff *diff)
{
    int dots[2];
    ItemId one = going_on_at(grammar, diff, 0, &dots[0]),
           other = going_on_at(grammar, diff, 1, &dots[1]);
    if (one < 0 || other < 0 || dots[0] != dots[1] || is_scannerless(grammar))
        return false;
    const Item *items = grammar->items;
    bool twins =
        diff->witness->actions[0] != ACTION_SHIFT && diff->witness->actions[1] != ACTION_SHIFT;
    if (!twins && items[one].next != items[other].next)
        return false;
    for (; items[one].next == items[other].next; one++, other++)
        if (items[one].next == NO_SYMBOL)
            return false;
    return true;
}
