#include "lexer/samples.h"

#include "base/utf8.h"

#include <ctype.h>

enum { MOST_PER_RULE = 3, MOST_PER_TOKEN = 6, MOST_BLANKS = 6, LONGEST_SAMPLE = 200 };
enum { SAMPLING_WORK = 2000000 };

/* What makes a sample less plain. */
enum {
    COST_LISTED = 1,
    COST_EXAMPLE = 2,
    COST_LITERAL = 10,
    COST_FOUND = 12, /* And its length. */
    COST_ELSEWHERE = 20,
    COST_UNLIKELY = 40,
    COST_UNPRINTABLE = 100,
};

typedef struct {
    Arena *arena, *scratch;
    const FlexModel *model;
    SampleSet *set;
    int64_t *work; /* That may yet be done. */
    SymbolId only; /* The token that the text is meant to give, or NO_SYMBOL for any. */
} RuleSampler;

/* What comes of a text in a start condition, if one match takes it all.  `*rule` is the rule that
 * must match, or -1, and is then set. */
static ScanChoices try_in(const RuleSampler *sampler, int condition, const char *word,
                          const char *trail, int *rule)
{
    const LexerDfa *dfa = sampler->model->dfa;
    const char *text = *trail ? arena_printf(sampler->scratch, "%s%s", word, trail) : word;
    FlexScanner scanner = flex_scanner_on(sampler->model, text, (int)strlen(text));
    scanner.state = unknown_state();
    scanner.state.condition = condition;
    scanner.line_start = *rule >= 0 && sampler->model->file->rules.at[*rule].line_start;
    RuleMatch match = {*rule, 0, false};
    if (*text) {
        int32_t state = dfa_start(dfa, condition, scanner.line_start);
        for (const char *at = text; *at; at++)
            state = dfa_by_byte(dfa, state, *at);
        if (*rule < 0 && dfa->matches[state].len)
            *rule = dfa->matches[state].at[0];
        if (!rule_runs_in(sampler->model, state, *rule))
            return (ScanChoices){0};
        match = (RuleMatch){*rule, scanner.length, false};
    }
    if (*sampler->work <= 0)
        return (ScanChoices){0};
    ScanChoices choices = flex_choices(sampler->scratch, &scanner, match);
    *sampler->work -= scanner.work;
    return choices;
}

static bool gives(const RuleSampler *sampler, int condition, const char *word, RuleSample sample,
                  SymbolId token)
{
    ScanChoices choices = try_in(sampler, condition, word, sample.trail, &sample.rule);
    for (int i = 0; i < choices.len; i++)
        if (choices.at[i].outcome.kind == OUTCOME_TOKEN && choices.at[i].outcome.token == token)
            return true;
    return false;
}

/* From $x to $y and $z, from 1 to 2 and 3. */
static void add_variants(const RuleSampler *sampler, int condition, RuleSample *sample,
                         SymbolId token)
{
    static const char *const series[] = {"xyzuvw", "XYZUVW", "abcdef", "123456"};
    const char *word = sample->words.at[0];
    int at = (int)strlen(word) - 1;
    while (at >= 0 && !strchr("xXa1", word[at]))
        at--;
    for (int i = 0; at >= 0 && i < COUNT_OF(series); i++) {
        for (const char *next = series[i] + 1; *series[i] == word[at] && *next; next++) {
            char *variant = arena_strdup(sampler->arena, word);
            variant[at] = *next;
            if (gives(sampler, condition, variant, *sample, token))
                VEC_PUSH(sampler->arena, sample->words, variant);
        }
    }
}

/* Keep a list in order of cost.  NULL if the sample is not worth a place. */
static RuleSample *insert(Arena *arena, RuleSamples *list, RuleSample sample, const char *word)
{
    int at = 0, alike = 0;
    for (; at < list->len && list->at[at].cost <= sample.cost; at++) {
        alike += list->at[at].rule == sample.rule;
        if (list->at[at].rule == sample.rule && strcmp(list->at[at].words.at[0], word) == 0 &&
            strcmp(list->at[at].trail, sample.trail) == 0)
            return NULL;
    }
    if (alike >= MOST_PER_RULE || (alike && at >= MOST_PER_TOKEN))
        return NULL;
    VEC_PUSH(arena, sample.words, arena_strdup(arena, word));
    sample.trail = arena_strdup(arena, sample.trail);
    VEC_PUSH(arena, *list, sample);
    memmove(&list->at[at + 1], &list->at[at], (size_t)(list->len - 1 - at) * sizeof sample);
    list->at[at] = sample;
    return &list->at[at];
}

/* -1 if it is no UTF-8. */
static int cost_of_bytes(const char *word)
{
    int cost = 0;
    for (int32_t code, size; *word; word += size) {
        if (!(size = utf8_read(word, strlen(word), &code)))
            return -1;
        cost += code == '\n' || code == '\t' ? 1
                : code < ' ' || code == 0x7f ? COST_UNPRINTABLE
                                             : 0;
    }
    return cost;
}

static void add_choice(const RuleSampler *sampler, int condition, RuleSample sample,
                       const char *word, const ScanChoice *choice)
{
    SampleSet *set = sampler->set;
    const ActionOutcome *outcome = &choice->outcome;
    if (sampler->only != NO_SYMBOL &&
        (outcome->kind != OUTCOME_TOKEN || outcome->token != sampler->only))
        return;
    sample.target = outcome->state.condition;
    sample.guessed = choice->assumption == ASSUMED_GUESS;
    sample.cost += sample.guessed ? COST_UNLIKELY : 0;
    if (outcome->length == LENGTH_UNKNOWN || outcome->length > (int)strlen(word))
        return;
    /* What yyless gives back is as good as trailing context. */
    if (outcome->length < (int)strlen(word)) {
        sample.trail = arena_printf(sampler->scratch, "%s%s", word + outcome->length, sample.trail);
        word = arena_strndup(sampler->scratch, word, (size_t)outcome->length);
    }
    if (outcome->kind == OUTCOME_TOKEN && !outcome->complains) {
        /* Of "on" and "ifname", the token IFNAME is better spelled by the second. */
        const Grammar *grammar = sampler->model->program->vocabulary->grammar;
        const char *stem = name_stem(sampler->scratch, grammar->symbols[outcome->token].identifier);
        const char *tail = strrchr(stem, '_');
        sample.cost -= sample.cost >= COST_LITERAL && strcmp(tail ? tail + 1 : stem, word) == 0;
        RuleSample *added = insert(sampler->arena, &set->tokens[outcome->token], sample, word);
        const TokenWords *listed = &sampler->model->program->vocabulary->tokens[outcome->token];
        for (int i = 0;
             added && sampler->only != NO_SYMBOL && listed->varies && i < listed->words.len; i++)
            if (strcmp(listed->words.at[i], word) != 0 &&
                gives(sampler, condition, listed->words.at[i], sample, outcome->token))
                VEC_PUSH(sampler->arena, added->words, listed->words.at[i]);
        if (added && sampler->only == NO_SYMBOL &&
            sampler->model->rules[sample.rule].literals.len != 1)
            add_variants(sampler, condition, added, outcome->token);
    } else if (outcome->kind == OUTCOME_SKIP && !outcome->complains && *word) {
        sample.cost += (int)strlen(word);
        if (sample.target != condition)
            insert(sampler->arena, &set->movers, sample, word);
        else if (condition == 0 && set->blanks.len < MOST_BLANKS && sample.cost < COST_UNLIKELY &&
                 sample.rule < sampler->model->file->rules.len - 1)
            VEC_PUSH(sampler->arena, set->blanks, arena_strdup(sampler->arena, word));
    }
}

/* It may return a token or change the start condition, or it skips text between tokens. */
static bool is_worth_sampling(const FlexModel *model, int rule)
{
    const ActionOutcomes *outcomes = &model->rules[rule].outcomes;
    for (int i = 0; model->rules[rule].reachable && i < outcomes->list.len; i++) {
        const ActionOutcome *outcome = &outcomes->list.at[i];
        bool useful = outcome->state.condition != CONDITION_SAME || rule_is_active(model, rule, 0);
        if (outcome->kind == OUTCOME_TOKEN || outcome->kind == OUTCOME_UNKNOWN ||
            (outcome->kind == OUTCOME_SKIP && useful))
            return true;
    }
    return false;
}

/* Some token that the rule may return has no sample yet. */
static bool lacks_sample(const RuleSampler *sampler, int rule)
{
    const ActionOutcomes *outcomes = &sampler->model->rules[rule].outcomes;
    for (int i = 0; i < outcomes->list.len; i++)
        if (outcomes->list.at[i].kind == OUTCOME_TOKEN &&
            !sampler->set->tokens[outcomes->list.at[i].token].len)
            return true;
    return false;
}

/* Try a text on a rule, or with -1 on any.  True if it matched. */
static bool try_text(const RuleSampler *sampler, int rule, const char *word, const char *trail,
                     int cost)
{
    const FlexModel *model = sampler->model;
    int extra = cost_of_bytes(word), last = -1;
    for (int condition = 0; condition < model->file->conditions.len && extra >= 0; condition++) {
        RuleSample sample = {rule, .trail = trail};
        if (rule >= 0 && !rule_is_active(model, rule, condition))
            continue;
        ScanChoices choices = try_in(sampler, condition, word, trail, &sample.rule);
        for (int i = 0; i < choices.len; i++) {
            sample.unlikely = i > 0;
            sample.cost = cost + extra + (i ? COST_UNLIKELY : 0) +
                          (condition && cost > COST_LISTED ? COST_ELSEWHERE : 0);
            if (choices.at[i].rule == sample.rule)
                add_choice(sampler, condition, sample, word, &choices.at[i]);
        }
        last = choices.len ? sample.rule : last;
        if (last >= 0 && (rule < 0 ? condition == 0 : !model->rules[rule].outcomes.reads_state))
            break;
    }
    return last >= 0;
}

/* A byte of each class, those that read best first. */
static Text class_members(Arena *arena, const LexerDfa *dfa)
{
    Text order = {.arena = arena}, members = {.arena = arena};
    text_puts(&order, "xa1yzbcdefghijklmnopqrstuvwXYZABCDEFGHIJKLMNOPQRSTUVW234567890 _");
    for (int byte = '!'; byte <= '~'; byte++)
        text_printf(&order, "%c", byte);
    text_puts(&order, "\n\t");
    for (int byte = BYTE_VALUES - 1; byte > 0; byte--)
        text_printf(&order, "%c", byte);
    bool listed[BYTE_VALUES] = {false};
    for (const char *at = text_string(&order); *at; at++) {
        if (!listed[dfa->class_of[(unsigned char)*at]])
            text_append(&members, at, 1);
        listed[dfa->class_of[(unsigned char)*at]] = true;
    }
    return members;
}

typedef struct {
    int32_t state, parent;
    char byte;
    int length;
} TextNode;

static void try_found(const RuleSampler *sampler, int rule, const TextNode *nodes, int last)
{
    int length = nodes[last].length;
    char *text = NEW_ARRAY(sampler->scratch, char, length + 1);
    for (int at = last; nodes[at].length; at = nodes[at].parent)
        text[nodes[at].length - 1] = nodes[at].byte;
    int head = dfa_head_length(sampler->model->dfa, text, (RuleMatch){rule, length, false});
    if (head == 0)
        return;
    const char *word = arena_strndup(sampler->scratch, text, (size_t)head);
    /* "a" reads better than "", and $x than $. */
    if (kind_of_text(word) != WORD_KEYWORD && !isdigit((unsigned char)*word) &&
        !isspace((unsigned char)*word) &&
        !try_text(sampler, rule,
                  arena_printf(sampler->scratch, "%.*sa%s", head - 1, word, word + head - 1),
                  text + head, COST_FOUND + head - 1))
        try_text(sampler, rule, arena_printf(sampler->scratch, "%sx", word), text + head,
                 COST_FOUND + head - 1);
    try_text(sampler, rule, word, text + head, COST_FOUND + head);
}

/* The shortest texts for each rule, by a breadth-first search of the automaton. */
static void try_shortest(const RuleSampler *sampler, int *counts)
{
    const FlexModel *model = sampler->model;
    const LexerDfa *dfa = model->dfa;
    Text members = class_members(sampler->scratch, dfa);
    bool *seen = NEW_ARRAY(sampler->scratch, bool, dfa->nstates);
    VEC(TextNode) nodes = {0};
    for (int i = 0; i < 2 * model->file->conditions.len; i++)
        VEC_PUSH(sampler->scratch, nodes, (TextNode){.state = dfa->starts[i]});
    seen[DFA_DEAD] = true;
    for (int n = 0; n < nodes.len && nodes.at[n].length < LONGEST_SAMPLE; n++) {
        for (int i = 0; i < members.chars.len; i++) {
            int32_t state = dfa_by_byte(dfa, nodes.at[n].state, members.chars.at[i]);
            if (seen[state])
                continue;
            seen[state] = true;
            VEC_PUSH(sampler->scratch, nodes,
                     (TextNode){state, n, members.chars.at[i], nodes.at[n].length + 1});
            IdList rules = dfa->matches[state];
            for (int k = 0; k < rules.len && rule_runs_in(model, state, rules.at[k]); k++)
                if (counts[rules.at[k]]++ < MOST_PER_RULE)
                    try_found(sampler, rules.at[k], nodes.at, nodes.len - 1);
        }
    }
}

/* Try what the pattern lists, and some common words.  True if that gave a sample. */
static bool try_likely(const RuleSampler *sampler, int r)
{
    static const char *const examples[] = {"x", "1", "1.5", "\"a\"", "'a'", "X", ";"};
    const RuleSummary *rule = &sampler->model->rules[r];
    const FlexRule *written = &sampler->model->file->rules.at[r];
    if (!written->pattern)
        return try_text(sampler, r, "", "", COST_UNPRINTABLE);
    for (int i = 0; i < COUNT_OF(examples) && rule->literals.len != 1; i++)
        try_text(sampler, r, examples[i], "", COST_EXAMPLE + i);
    int found = 0;
    for (int i = 0; i < rule->literals.len && !written->trail; i++) {
        const char *word = rule->literals.at[i];
        if (found >= MOST_PER_RULE && !(rule->outcomes.reads_text && lacks_sample(sampler, r)))
            break;
        if (*word &&
            (cost_of_bytes(word) < COST_UNPRINTABLE || rule->literals.len <= MOST_PER_RULE))
            found += try_text(sampler, r, word, "", COST_LITERAL);
    }
    return found > 0;
}

/* The action may tell apart words that the pattern does not. */
static void try_words_of_code(const RuleSampler *sampler, int r)
{
    const Strings *strings = &sampler->model->program->strings;
    for (int i = 0; i < strings->len && lacks_sample(sampler, r); i++)
        if (*strings->at[i])
            try_text(sampler, r, strings->at[i], "", COST_FOUND + COST_LITERAL);
    for (char word[2] = "!"; *word <= '~' && lacks_sample(sampler, r); ++*word)
        try_text(sampler, r, word, "", COST_FOUND + COST_LITERAL);
}

const SampleSet *samples_of_model(Arena *arena, const FlexModel *model)
{
    const Vocabulary *vocabulary = model->program->vocabulary;
    int ntokens = vocabulary->grammar->ntokens;
    SampleSet *set = NEW(arena, SampleSet);
    *set = (SampleSet){model, .tokens = NEW_ARRAY(arena, RuleSamples, ntokens)};
    RuleSampler sampler = {arena, arena_child(arena),        model,
                           set,   &(int64_t){SAMPLING_WORK}, NO_SYMBOL};
    static const char *const blanks[] = {" ", "\t", "\n"};
    for (int i = 0; i < COUNT_OF(blanks); i++)
        VEC_PUSH(arena, set->blanks, blanks[i]);

    for (SymbolId token = 0; token < ntokens; token++) {
        const TokenWords *entry = &vocabulary->tokens[token];
        int count = entry->by < SPELLED_BY_ALIAS ? 0 : MIN(entry->words.len, MOST_PER_RULE);
        sampler.only = token;
        for (int i = 0; i < count; i++)
            try_text(&sampler, -1, entry->words.at[i], "", COST_LISTED);
    }
    sampler.only = NO_SYMBOL;
    int *counts = NEW_ARRAY(sampler.scratch, int, model->file->rules.len);
    for (int r = 0; r < model->file->rules.len; r++)
        if (!is_worth_sampling(model, r) || try_likely(&sampler, r))
            counts[r] = MOST_PER_RULE;
    try_shortest(&sampler, counts);
    for (int r = 0; r < model->file->rules.len; r++)
        if (model->rules[r].reachable && model->rules[r].outcomes.reads_text)
            try_words_of_code(&sampler, r);
    arena_free(sampler.scratch);
    return set;
}
