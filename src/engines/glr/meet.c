#include "engines/glr/meet.h"

/* Past this many descriptions, new ones are no longer remembered.  That only costs time. */
enum { SEEN_LIMIT = 1 << 17 };

/* A position in the input, with the moves from it that are still to be followed. */
typedef struct {
    GssMark mark;
    int room;
    bool untypable; /* The input so far has $end or error. */
    int first_move;
} Point;

typedef struct {
    GssMove move;
    int distance;
} InputChoice;

typedef struct {
    Meet *meet;
    Gss *gss;
    Arena *arena;
    VEC(Point) points;
    VEC(InputChoice) pending;
    GssMoves path, tried;
    Interner seen;
    IntVec rooms; /* Two for each description: the most it was met with, if typable and at all. */
    Word *untried, *alike;
} Meeting;

static int move_length(const Subautomaton *machine, GssMove move)
{
    return MAX(1, machine->lengths[move.symbol]);
}

static bool is_untypable(GssMove move)
{
    return move.symbol <= SYMBOL_ERROR;
}

/* Is this the first time that the stacks are met with so much room? */
static bool is_news(Meeting *meeting, int room, bool untypable)
{
    IdList text = gss_describe(meeting->gss);
    size_t size = text.len * sizeof *text.at;
    meeting->gss->ticks += 6;
    int32_t id = intern_count(&meeting->seen) < SEEN_LIMIT
                     ? intern(&meeting->seen, text.at, size, NULL)
                     : intern_find(&meeting->seen, text.at, size);
    if (id < 0)
        return true;
    while (meeting->rooms.len < 2 * (id + 1))
        VEC_PUSH(meeting->arena, meeting->rooms, -1);
    int32_t *rooms = &meeting->rooms.at[2 * id];
    if (room <= rooms[untypable])
        return false;
    rooms[untypable] = room;
    rooms[1] = MAX(rooms[1], room);
    return true;
}

/* Queue a move if it is worth following, behind those that leave the sides further apart. */
static void consider(Meeting *meeting, const Point *from, GssMove move)
{
    Gss *gss = meeting->gss;
    Meet *meet = meeting->meet;
    int room = from->room - move_length(gss->machine, move);
    if ((meet->typable && is_untypable(move)) || -room >= meet->more)
        return;
    GssMark mark = gss_mark(gss);
    gss_shift(gss, move);
    int limit = meet->more < LENGTH_HUGE ? length_add(room, meet->more) : LENGTH_HUGE;
    int distance = gss_distance(gss, limit);
    if (distance > room && distance < limit)
        meet->more = distance - room;
    bool rank = distance <= room && is_news(meeting, room, from->untypable || is_untypable(move));
    gss_undo(gss, mark);
    if (!rank)
        return;
    VEC_RESERVE(meeting->arena, meeting->pending, 1);
    InputChoice *choices = meeting->pending.at;
    int at = meeting->pending.len++;
    for (; at > from->first_move && choices[at - 1].distance < distance; at--)
        choices[at] = choices[at - 1];
    choices[at] = (InputChoice){move, distance};
}

static void add_meeting(Meeting *meeting, SymbolId lookahead)
{
    Meet *meet = meeting->meet;
    Fork *fork = &meet->meetings[meet->nmeetings++];
    *fork = meet->fork;
    if (meeting->path.len)
        fork->moves = COPY_ARRAY(meeting->gss->arena, meeting->path.at, meeting->path.len);
    fork->nmoves = meeting->path.len;
    fork->lookahead = lookahead;
}

/* Try each lookahead in `untried`, a set of alike ones at a time, and queue the moves. */
static void open_point(Meeting *meeting, int room, bool untypable)
{
    Gss *gss = meeting->gss;
    int words = gss->grammar->token_words;
    Point point = {gss_mark(gss), room, untypable, meeting->pending.len};
    VEC_PUSH(meeting->arena, meeting->points, point);
    bool met = false;
    do {
        SymbolId token = bits_next(meeting->untried, words, 0);
        bits_copy(meeting->alike, meeting->untried, words);
        gss_reduce(gss, token, meeting->alike);
        meeting->tried.len = 0;
        if (gss->doubles.len && !met)
            add_meeting(meeting, token);
        met |= gss->doubles.len > 0;
        /* Where a cycle leads back to the fork, the other side has yet to take its action. */
        if (!gss->doubles.len || !meeting->path.len)
            gss_moves(gss, meeting->alike, meeting->arena, &meeting->tried);
        for (int i = 0; i < meeting->tried.len; i++)
            consider(meeting, &point, meeting->tried.at[i]);
        gss_undo(gss, point.mark);
    } while (bits_minus(meeting->untried, meeting->untried, meeting->alike, words));
}

/* Follow the last move queued, or go back a position if there is none. */
static void advance(Meeting *meeting)
{
    Gss *gss = meeting->gss;
    Point from = VEC_LAST(meeting->points);
    if (meeting->pending.len == from.first_move) {
        meeting->points.len--;
        return;
    }
    GssMove move = VEC_POP(meeting->pending).move;
    meeting->path.len = meeting->points.len - 1;
    VEC_PUSH(meeting->arena, meeting->path, move);
    gss_undo(gss, from.mark);
    gss_reduce(gss, move.token, NULL);
    gss_shift(gss, move);
    bits_copy(meeting->untried, gss->machine->tokens, gss->grammar->token_words);
    open_point(meeting, from.room - move_length(gss->machine, move),
               from.untypable || is_untypable(move));
}

void meet_search(Meet *meet, Gss *gss, Budget *budget)
{
    const Fork *fork = &meet->fork;
    Arena *arena = arena_child(gss->arena);
    Meeting meeting = {meet, gss, arena, .seen = {.arena = arena}};
    meeting.untried = bits_new(arena, gss->grammar->token_words);
    meeting.alike = bits_new(arena, gss->grammar->token_words);
    meet->more = LENGTH_HUGE;
    meet->nmeetings = 0;
    gss->ticks += 30;

    gss_fork(gss, fork->start, fork->stack, fork->actions);
    bits_add(meeting.untried, gss->machine->tables->conflicts[fork->conflict].token);
    open_point(&meeting, meet->room, false);
    while (meeting.points.len && meet->nmeetings < MEETINGS_WANTED && gss_charge(gss, budget))
        advance(&meeting);
    meet->done = !meeting.points.len || meet->nmeetings == MEETINGS_WANTED;
    gss_charge(gss, budget);
    arena_free(arena);
}
