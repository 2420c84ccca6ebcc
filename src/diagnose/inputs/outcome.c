#include "diagnose/inputs/outcome.h"

#include "grammar/scannerless/lower.h"
#include "lr/build.h"
#include "parse/general.h"
#include "verify/recognise.h"
#include "verify/restrictions.h"

/* The general parser is cubic at worst.  So it earns a little for each token that it reads, and
 * stops soon where its work grows faster than that.  A parse of the bare rules that only shows what
 * precedence rules out gets less to begin with, and is not tried on a long input. */
enum { GENERAL_TICKS = 5000000, TICKS_A_TOKEN = 300, BARE_TICKS = 500000, BARE_LENGTH = 10000 };
/* For all the parses together that look for the choice to blame. */
enum { BLAME_TICKS_A_MOVE = 12 };

struct InputParser {
    Arena *arena;
    const Analysis *analysis;
    const Tables *tables, *bare;      /* The second are made when first needed. */
    const Restrictions *restrictions; /* NULL without follow and reject pragmas. */
    ChoiceTable choices;
    Stop *stop;
};

/* One input, with the moves that the deterministic parser makes on it. */
typedef struct {
    InputParser *parser;
    Arena *scratch;
    ParsedInput *input;
    Moves moves;
} InputRun;

InputParser *input_parser(Arena *arena, const Analysis *analysis, const Source *grammar, Stop *stop)
{
    InputParser *parser = NEW(arena, InputParser);
    *parser = (InputParser){arena, analysis, analysis->tables, .stop = stop,
                            .choices = choice_table(arena, analysis->tables, grammar)};
    if (pragmas_restrict(analysis->grammar))
        parser->restrictions = restrictions_new(arena, analysis->grammar);
    return parser;
}

/* Tables that accept every sentence of the rules, or NULL if the run is stopped. */
static const Tables *bare_tables(InputParser *parser)
{
    Budget budget = {.limit = INT64_MAX / 4, .stop = parser->stop};
    TableOptions options = {LR_LALR, .ignore_precedence = true, .budget = &budget};
    if (!parser->bare)
        parser->bare = parser->tables->nresolutions
                           ? tables_build(parser->arena, parser->tables->grammar, options)
                           : parser->tables;
    return parser->bare;
}

static Budget general_budget(const InputRun *run)
{
    return (Budget){.limit = GENERAL_TICKS, .stop = run->parser->stop};
}

static void add_note(const InputRun *run, const char *message)
{
    VEC_PUSH(run->parser->arena, run->input->notes, (InputNote){run->input->places[0], message});
}

static Derivation keep(const InputRun *run, Derivation derivation)
{
    if (derivation.steps)
        derivation.steps = COPY_ARRAY(run->parser->arena, derivation.steps, derivation.length);
    return derivation;
}

/* Let the general parser take over after `count` moves of the deterministic one. */
static GeneralParse parse_after(const InputRun *run, Arena *arena, const Tables *tables, int count,
                                GeneralOptions options, Budget *budget)
{
    Sentence sentence = run->input->sentence;
    Input text;
    if (run->parser->restrictions && tables == run->parser->tables && count == 0) {
        SymbolId *tokens = NEW_ARRAY(arena, SymbolId, sentence.length + 1);
        for (int i = 0; i < sentence.length; i++)
            tokens[i] = sentence.tokens[i];
        text = input_new(arena, run->parser->restrictions, tokens, sentence.length + 1, budget);
        options.admits = input_admits_step;
        options.context = &text;
    }
    options.ticks_per_token = options.want_forest ? TICKS_A_TOKEN : 0;
    options.made = (Moves){run->moves.at, count, count};
    return parse_general(arena, tables, sentence, options, budget);
}

/* Take a parse from the forest that is not the parser's own.  False if the budget ends. */
static bool note_other(const InputRun *run, Arena *arena, const ParseForest *forest, Budget *budget)
{
    Derivations parses = forest_parses(arena, forest, 1, budget);
    /* If pragmas leave one parse, and it is not the parser's, that is still no ambiguity. */
    for (int i = 0; i < parses.len && (parses.len > 1 || !run->input->parse.steps); i++)
        if (!run->input->other.steps && !derivations_equal(parses.at[i], run->input->parse))
            run->input->other = keep(run, parses.at[i]);
    return parses.len > 0;
}

/* Look for such a parse on `tables`, which begins with `count` of the parser's moves. */
static RunResult find_other(const InputRun *run, const Tables *tables, int count, Budget budget)
{
    Arena *arena = arena_child(run->scratch);
    GeneralParse parse =
        parse_after(run, arena, tables, count, (GeneralOptions){.want_forest = true}, &budget);
    if (parse.forest && !note_other(run, arena, parse.forest, &budget))
        parse.result = RUN_UNKNOWN;
    arena_free(arena);
    return parse.result;
}

/* The last move at a conflict, or -1.  With `doubtful`, at one that is not proved harmless. */
static int last_conflict(const InputRun *run, bool doubtful)
{
    const Tables *tables = run->parser->tables;
    for (int i = run->moves.len - 1; i >= 0 && tables->nconflicts; i--) {
        ConflictId id = tables_conflict(tables, run->moves.at[i].state, run->moves.at[i].token);
        if (id != NO_CONFLICT &&
            (!doubtful || run->parser->analysis->outcomes[id].verdict != VERDICT_HARMLESS))
            return i;
    }
    return -1;
}

/* Another parse would part from the parser's own at a conflict, which then is not harmless.  One
 * that parts at the last such conflict is cheap to find, however many parses there are. */
static void check_ambiguity(const InputRun *run)
{
    int last = last_conflict(run, true);
    if (last < 0)
        return;
    if (!run->parser->restrictions)
        find_other(run, run->parser->tables, last, general_budget(run));
    bool unknown = !run->input->other.steps &&
                   find_other(run, run->parser->tables, 0, general_budget(run)) == RUN_UNKNOWN;
    if (run->input->other.steps)
        run->input->status = INPUT_AMBIGUOUS;
    else if (unknown)
        add_note(run, "there was not effort enough to tell whether it has a second parse");
}

static void parse_as_glr(InputRun *run)
{
    ParsedInput *input = run->input;
    const Tables *tables = run->parser->tables;
    Budget budget = general_budget(run);
    GeneralOptions options = {.want_forest = true, .want_expected = true};
    GeneralParse parse = parse_after(run, run->scratch, tables, 0, options, &budget);
    GlrReading reading =
        parse.forest ? forest_glr(run->scratch, parse.forest, &budget) : (GlrReading){0};
    if (reading.taken.steps) {
        input->status = reading.ambiguous ? INPUT_AMBIGUOUS : INPUT_ACCEPTED;
        input->parse = keep(run, reading.taken);
        input->other = keep(run, reading.rival);
        run->moves = moves_of_derivation(run->scratch, tables, input->sentence, input->parse);
        if (!is_scannerless(tables->grammar))
            input->choices = choices_of_moves(&run->parser->choices, &run->moves, run->moves.len);
        choices_add_glr(&run->parser->choices, &reading, &input->choices);
        if (!reading.ambiguous && reading.choices.len)
            note_other(run, run->scratch, parse.forest, &budget);
    } else if (parse.error.expected) {
        input->status = INPUT_REJECTED;
        input->error = parse.error;
    } else {
        input->status = INPUT_UNDECIDED;
        add_note(run, "the run was stopped, or the input has too many parses to follow them all");
    }
}

static void parse_as_lr(InputRun *run, RunResult result)
{
    ParsedInput *input = run->input;
    const Tables *tables = run->parser->tables;
    if (result == RUN_UNKNOWN) {
        input->status = INPUT_UNDECIDED;
        add_note(run,
                 "the parser goes on reducing without reading a token; it seems to be in a loop");
        return;
    }
    input->choices = choices_of_moves(&run->parser->choices, &run->moves, run->moves.len);
    if (result == RUN_ACCEPTED) {
        input->parse = keep(run, derivation_of_moves(run->scratch, tables->grammar, &run->moves));
        check_ambiguity(run);
    } else {
        input->status = INPUT_REJECTED;
        input->error = error_after(run->scratch, tables, &run->moves);
    }
}

static bool bare_rules_accept_after(const InputRun *run, int count, Budget *budget)
{
    Arena *arena = arena_child(run->scratch);
    RunResult result =
        parse_after(run, arena, run->parser->bare, count, (GeneralOptions){0}, budget).result;
    arena_free(arena);
    return result == RUN_ACCEPTED;
}

/* A parser makes many choices on the way, and most do no harm.  The one to blame is the last move
 * before which the rules can still finish the sentence; the search goes back from the error. */
static void explain_rejection(InputRun *run)
{
    ParsedInput *input = run->input;
    const Tables *tables = run->parser->tables, *bare = bare_tables(run->parser);
    if (!bare)
        return;
    Budget budget = general_budget(run);
    budget.limit += (int64_t)BLAME_TICKS_A_MOVE * run->moves.len;
    bool made_no_choice = !input->choices.len && !tables->grammar->declared.glr;
    int good = run->moves.len, bad = good + 1;
    for (int stride = 1; !bare_rules_accept_after(run, good, &budget); stride *= 2) {
        if (!budget_spend(&budget, 1) || good == 0 || made_no_choice) {
            input->derived = budget_spend(&budget, 1) ? DERIVED_NO : DERIVED_UNKNOWN;
            return;
        }
        bad = good;
        good = MAX(good - stride, 0);
    }
    input->derived = DERIVED_YES;
    while (good + 1 < bad) {
        int middle = good + (bad - good) / 2;
        *(bare_rules_accept_after(run, middle, &budget) ? &good : &bad) = middle;
    }
    if (!budget_spend(&budget, 1))
        return;
    find_other(run, bare, good, general_budget(run));
    if (!input->other.steps)
        return;
    /* A GLR parser follows that parse as far as the tables allow. */
    Moves needed = moves_of_derivation(run->scratch, tables, input->sentence, input->other);
    int fatal = tables->grammar->declared.glr ? needed.len - 1 : good, position = 0;
    for (int i = 0; i < fatal; i++)
        position += needed.at[i].action == ACTION_SHIFT;
    input->fatal = choice_against(&run->parser->choices, needed.at[fatal], position);
}

/* The lexer stopped early, so only a syntax error before that place counts. */
static void stop_at_scan_error(ParsedInput *input)
{
    if (input->status == INPUT_REJECTED && input->error.position < input->sentence.length)
        return;
    input->status = input->scan_undecided ? INPUT_UNDECIDED : INPUT_REJECTED;
    input->parse = input->other = (Derivation){0};
    input->error = (SyntaxError){input->sentence.length, NULL};
}

void input_parse(InputParser *parser, ParsedInput *input)
{
    const Grammar *grammar = parser->tables->grammar;
    InputRun run = {parser, arena_child(parser->arena), .input = input};
    RunResult result = run_deterministic(run.scratch, parser->tables, input->sentence, &run.moves);
    /* Where it meets no conflict, a GLR parser is a deterministic one. */
    if (is_scannerless(grammar) ||
        (grammar->declared.glr && (result != RUN_ACCEPTED || last_conflict(&run, false) >= 0)))
        parse_as_glr(&run);
    else
        parse_as_lr(&run, result);
    if (input->error.expected)
        input->error.expected =
            COPY_ARRAY(parser->arena, input->error.expected, grammar->token_words);

    if (input->scan_error.message)
        stop_at_scan_error(input);
    else if (input->status == INPUT_REJECTED && !is_scannerless(grammar))
        explain_rejection(&run);
    else if (input->parse.steps && !input->other.steps && input->choices.len &&
             input->sentence.length <= BARE_LENGTH && parser->tables->nresolutions &&
             bare_tables(parser))
        find_other(&run, parser->bare, 0, (Budget){.limit = BARE_TICKS, .stop = parser->stop});
    arena_free(run.scratch);
}
