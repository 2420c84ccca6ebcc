#include "parse/general.h"

typedef struct {
    Gss *gss;
    const Tables *tables;
    GeneralOptions options;
    int position;
} GeneralParser;

static bool admits_reduction(void *context, RuleId rule, int32_t base)
{
    const GeneralParser *parser = context;
    return parser->options.admits(parser->options.context, rule,
                                  parser->gss->nodes.at[base].position, parser->position);
}

static StateId top_state(const Gss *gss, int top)
{
    return gss->nodes.at[gss->tops.at[top].node].state;
}

/* Read one token.  False if no stack can.  Sets `forbidden` if %nonassoc stops one of them. */
static bool read_token(GeneralParser *parser, SymbolId token, bool *forbidden)
{
    Gss *gss = parser->gss;
    gss_reduce(gss, token, NULL);
    for (int top = gss->first_top; top < gss->tops.len && !*forbidden; top++)
        *forbidden = cell_is_forbidden(parser->tables, top_state(gss, top), token);
    gss_shift(gss, (GssMove){token, token});
    return gss->first_top < gss->tops.len &&
           (!parser->options.admits ||
            parser->options.admits(parser->options.context, shift_step(token), parser->position,
                                   parser->position + 1));
}

/* LALR lookaheads allow too much, so each token is tried from the mark. */
static const Word *expected_at(GeneralParser *parser, GssMark mark, Budget *budget)
{
    const Grammar *grammar = parser->tables->grammar;
    Word *expected = bits_new(parser->gss->arena, grammar->token_words);
    bool forbidden = true;
    for (SymbolId token = 0; token < grammar->ntokens && gss_charge(parser->gss, budget); token++) {
        gss_undo(parser->gss, mark);
        if (token != SYMBOL_ERROR && read_token(parser, token, &forbidden))
            bits_add(expected, token);
    }
    return expected;
}

/* The edge of the start symbol, if some stack has just read the $end after it. */
static int32_t accepted_edge(const GeneralParser *parser)
{
    const Gss *gss = parser->gss;
    for (int top = gss->first_top; top < gss->tops.len; top++)
        if (parser->tables->states[top_state(gss, top)].accepting) {
            int32_t end = gss->nodes.at[gss->tops.at[top].node].edge;
            return gss->nodes.at[gss->edges.at[end].to].edge;
        }
    return GSS_NONE;
}

GeneralParse parse_general(Arena *arena, const Tables *tables, Sentence sentence,
                           GeneralOptions options, Budget *budget)
{
    Subautomaton whole = {tables, .states = tables->states, .nstates = tables->nstates};
    GeneralParser parser = {gss_new(arena, COPY_ARRAY(arena, &whole, 1)), tables,
                            .options = options};
    Gss *gss = parser.gss;
    gss->keeps_all = options.want_forest;
    gss->admits = options.admits ? admits_reduction : NULL;
    gss->context = &parser;
    gss_begin(gss, 0);
    for (int i = 0; i < options.made.len; i++)
        gss_take(gss, move_step(options.made.at[i]));
    parser.position = gss->position;
    budget->limit += options.ticks_per_token * parser.position;
    bool forbidden = false;
    /* Rules may mention $end, which the lexer then returns again and again. */
    for (; parser.position <= sentence.length + WITNESS_LIMIT; parser.position++) {
        GssMark mark = gss_mark(gss);
        budget->limit += options.ticks_per_token;
        bool read = read_token(&parser, sentence_token(sentence, parser.position), &forbidden);
        if (!gss_charge(gss, budget))
            break;
        if (!read)
            return (GeneralParse){
                forbidden ? RUN_FORBIDDEN : RUN_REJECTED,
                .error = {parser.position,
                          options.want_expected ? expected_at(&parser, mark, budget) : NULL}};
        int32_t root = accepted_edge(&parser);
        if (root != GSS_NONE)
            return (GeneralParse){RUN_ACCEPTED,
                                  .forest = options.want_forest ? forest_of(gss, root) : NULL};
    }
    return (GeneralParse){.result = RUN_UNKNOWN};
}

RunResult run_generalized(Arena *scratch, const Tables *tables, Sentence sentence, Budget *budget)
{
    return parse_general(scratch, tables, sentence, (GeneralOptions){0}, budget).result;
}

static bool is_not_barred(void *rules, Step step, int begin, int end)
{
    (void)begin;
    (void)end;
    return !ids_have(rules, step);
}

RunResult run_without(Arena *scratch, const Tables *tables, Sentence sentence, const IntVec *rules,
                      Budget *budget)
{
    IntVec barred = *rules;
    GeneralOptions options = {.admits = is_not_barred, .context = &barred};
    return parse_general(scratch, tables, sentence, options, budget).result;
}
