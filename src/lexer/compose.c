#include "lexer/compose.h"

#include "lexer/spacing.h"

/* Work is counted in steps of actions. */
enum { BASE_WORK = 60000, WORK_PER_TOKEN = 3000, WORK_PER_SCAN = 10 };
enum { LOOK_BACK = 3, MOST_LEADS = 24 };

/* One token of the text, and how far the search has come in its choices. */
typedef struct {
    FlexScanner before, after;
    int uses[WORD_KINDS]; /* How many words of each kind come before. */
    Spacing spacing;
    int sample, lead, variant, blank;
    Strings leads;
    const char *word;
    bool has_trail;
} Placement;

typedef struct {
    Arena *arena;
    const SampleSet *samples;
    const Vocabulary *vocabulary;
    Sentence sentence;
    Text text;
    Placement *places;
    Range *words;
    int64_t work; /* That may yet be done. */
} Composer;

static bool is_expected(void *context, SymbolId token)
{
    return token == *(const SymbolId *)context;
}

/* Scan on in the text as it is now.  True if that gives `token`. */
static bool scans_as(Composer *composer, FlexScanner *scanner, SymbolId token, ScanStep *step)
{
    scanner->text = text_string(&composer->text);
    scanner->length = composer->text.chars.len;
    scanner->work = 0;
    *step = flex_next_token(composer->arena, scanner, is_expected, &token);
    composer->work -= WORK_PER_SCAN + scanner->work;
    if (token == SYMBOL_END)
        return step->outcome.kind == OUTCOME_END && !step->outcome.complains &&
               scanner->at == scanner->length;
    return step->outcome.kind == OUTCOME_TOKEN && step->outcome.token == token &&
           !step->outcome.complains;
}

static bool may_lead_to(const FlexModel *model, const RuleSample *mover, int rule)
{
    return mover->target < 0 || rule_is_active(model, rule, mover->target);
}

/* Between the quotes of a string, the letter of that `use` reads better than nothing. */
static void add_leads(Arena *arena, Strings *leads, const char *first, int use, const char *second)
{
    if (use >= 0 && !is_word_byte(first[strlen(first) - 1]))
        VEC_PUSH(arena, *leads, arena_printf(arena, "%s%c%s", first, 'a' + use % 3, second));
    VEC_PUSH(arena, *leads, arena_printf(arena, "%s%s", first, second));
}

/* Texts that return nothing, and may take the scanner to where a sample's rule is active. */
static Strings leads_to(const Composer *composer, int condition, const RuleSample *sample, int use)
{
    const FlexModel *model = composer->samples->model;
    const RuleSamples *movers = &composer->samples->movers;
    Arena *arena = composer->arena;
    Strings leads = {0};
    if (rule_is_active(model, sample->rule, condition) || model->program->steered_at >= 0)
        VEC_PUSH(arena, leads, "");

    bool closes = kind_of_text(sample->words.at[0]) == WORD_PUNCTUATION &&
                  !rule_is_active(model, sample->rule, 0);
    for (int steps = 1; steps <= 2; steps++) {
        for (int i = 0; i < movers->len && leads.len < MOST_LEADS; i++) {
            const RuleSample *first = &movers->at[i];
            if (!rule_is_active(model, first->rule, condition) ||
                (steps == 1 && !may_lead_to(model, first, sample->rule)))
                continue;
            if (steps == 1)
                add_leads(arena, &leads, first->words.at[0], closes ? use : -1, "");
            for (int k = 0; steps == 2 && k < movers->len && leads.len < MOST_LEADS; k++)
                if (first->target != condition &&
                    rule_is_active(model, movers->at[k].rule, first->target) &&
                    may_lead_to(model, &movers->at[k], sample->rule))
                    add_leads(arena, &leads, first->words.at[0], closes ? use : -1,
                              movers->at[k].words.at[0]);
        }
    }
    return leads;
}

/* The nth thing to try between two words. */
static const char *blank_before(const Composer *composer, int i, const char *word, int n)
{
    bool spaced = *word && wants_space(composer->places[i].spacing, word);
    if (n < 2)
        return spaced == (n == 0) ? " " : "";
    return composer->samples->blanks.at[n - 1];
}

/* The tokens just before must still end where they did.  Trailing context may be yet to come. */
static bool keeps_earlier(Composer *composer, int i)
{
    for (int k = MAX(0, i - LOOK_BACK); k < i; k++) {
        const Placement *place = &composer->places[k];
        FlexScanner scanner = place->before;
        ScanStep step;
        bool same = scans_as(composer, &scanner, composer->sentence.tokens[k], &step) &&
                    (place->has_trail || scanner.at == place->after.at);
        if (!same && !(place->has_trail && step.open))
            return false;
    }
    return true;
}

static bool try_placement(Composer *composer, int i, const RuleSample *sample)
{
    Placement *place = &composer->places[i];
    SymbolId token = composer->sentence.tokens[i];
    int use = place->uses[composer->vocabulary->tokens[token].kind] + place->variant;
    place->word = arena_printf(composer->arena, "%s%s", place->leads.at[place->lead],
                               sample->words.at[use % sample->words.len]);
    const char *blank = blank_before(composer, i, place->word, place->blank);
    Text *text = &composer->text;
    text->chars.len = i ? composer->words[i - 1].end : 0;
    text_puts(text, blank);
    composer->words[i] = (Range){text->chars.len, text->chars.len + (int)strlen(place->word)};
    text_puts(text, place->word);
    text_puts(text, sample->trail);
    place->has_trail = *sample->trail;
    place->after = place->before;
    ScanStep step;
    bool fits = scans_as(composer, &place->after, token, &step) &&
                place->after.at == composer->words[i].end &&
                (step.unmatched_at < 0 || text->chars.at[step.unmatched_at] == ' ');
    text->chars.len = composer->words[i].end;
    return fits && keeps_earlier(composer, i);
}

/* Go on to the next way of writing token `i` that fits.  False if there is no more. */
static bool place_next(Composer *composer, int i)
{
    Placement *place = &composer->places[i];
    SymbolId token = composer->sentence.tokens[i];
    const RuleSamples *samples = &composer->samples->tokens[token];
    int use = place->uses[composer->vocabulary->tokens[token].kind];
    for (; place->sample < samples->len; place->sample++, place->lead = 0, place->leads.len = 0) {
        const RuleSample *sample = &samples->at[place->sample];
        if (!place->leads.len)
            place->leads = leads_to(composer, place->before.state.condition, sample, use);
        for (; place->lead < place->leads.len; place->lead++, place->variant = 0) {
            for (; place->variant < MIN(sample->words.len, 2); place->variant++, place->blank = 0) {
                while (place->blank <= composer->samples->blanks.len) {
                    if (composer->work <= 0)
                        return false;
                    bool fits = try_placement(composer, i, sample);
                    place->blank++;
                    if (fits)
                        return true;
                }
            }
        }
    }
    return false;
}

static bool scans_whole(Composer *composer, ComposedText *result)
{
    FlexScanner scanner = composer->places[0].before;
    *result = (ComposedText){0};

    for (int i = 0; i <= composer->sentence.length; i++) {
        ScanStep step;
        SymbolId token = sentence_token(composer->sentence, i);
        if (!scans_as(composer, &scanner, token, &step))
            return false;
        if (step.assumption > result->assumption && token != SYMBOL_END)
            *result = (ComposedText){NULL, NULL, step.assumption, step.assumed_at, token};
    }
    return true;
}

/* The last token may need something after it, and a comment or the like may have to be closed. */
static bool finish(Composer *composer, ComposedText *result)
{
    int last = composer->sentence.length - 1, end = last < 0 ? 0 : composer->words[last].end;
    const SampleSet *samples = composer->samples;
    for (int n = -1;
         n < samples->blanks.len + MIN(samples->movers.len, MOST_LEADS) && composer->work > 0;
         n++) {
        composer->text.chars.len = end;
        if (n >= 0)
            text_puts(&composer->text,
                      n < samples->blanks.len
                          ? samples->blanks.at[n]
                          : samples->movers.at[n - samples->blanks.len].words.at[0]);
        if (scans_whole(composer, result))
            return true;
    }
    return false;
}

static void begin_place(Composer *composer, int i)
{
    Placement *place = &composer->places[i];
    *place = (Placement){.before = place[-1].after};
    memcpy(place->uses, place[-1].uses, sizeof place->uses);
    const TokenWords *entry = &composer->vocabulary->tokens[composer->sentence.tokens[i - 1]];
    place->uses[entry->kind] += entry->varies;
    place->spacing = spacing_after(place[-1].spacing, place[-1].word, entry->kind);
}

ComposedText compose_text(Arena *arena, const SampleSet *samples, Sentence sentence)
{
    Arena *scratch = arena_child(arena);
    Composer composer = {scratch,
                         samples,
                         samples->model->program->vocabulary,
                         sentence,
                         {.arena = scratch},
                         NEW_ARRAY(scratch, Placement, sentence.length + 1),
                         NEW_ARRAY(arena, Range, sentence.length),
                         BASE_WORK + (int64_t)WORK_PER_TOKEN * sentence.length};
    composer.places[0].before = flex_scanner_on(samples->model, "", 0);
    ComposedText result = {0};
    for (int i = 0; i >= 0 && composer.work > 0;) {
        if (i == sentence.length && finish(&composer, &result)) {
            result.text = arena_strdup(arena, text_string(&composer.text));
            result.words = composer.words;
            break;
        }
        if (i < sentence.length && place_next(&composer, i))
            begin_place(&composer, ++i);
        else
            i--;
    }
    arena_free(scratch);
    return result;
}
