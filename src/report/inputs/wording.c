#include "report/inputs/wording.h"

#include "base/strings.h"
#include "grammar/scannerless/lower.h"

enum { LONGEST_WORD = 40 };

static const char *token_text(Arena *arena, const Grammar *grammar, const ParsedInput *input,
                              int position)
{
    SymbolId token = sentence_token(input->sentence, position);
    Range place = token_place(input, position);
    if (!input->is_text || range_is_empty(place))
        return token == SYMBOL_END ? "end of input" : symbol_name(grammar, token);
    const char *text = input->source->text + place.begin;
    int length = MIN(range_length(place), LONGEST_WORD);
    while (length < range_length(place) && (text[length] & 0xc0) == 0x80)
        length++;
    return *text == '\n' && length == 1 ? "\\n"
                                        : arena_printf(arena, "%.*s%s", length, text,
                                                       length < range_length(place) ? "..." : "");
}

/* The leaves of a tree lack the token that selects a start symbol. */
static const char *const *leaf_words(Arena *arena, const Grammar *grammar, const ParsedInput *input,
                                     int count)
{
    int skipped = selects_start(grammar, sentence_token(input->sentence, 0));
    const char **words = NEW_ARRAY(arena, const char *, count);
    for (int i = 0; i < count; i++)
        words[i] = token_text(arena, grammar, input, skipped + i);
    return words;
}

static const char *other_label(const ParsedInput *input)
{
    if (input->status == INPUT_AMBIGUOUS)
        return "another parse";
    return input->status == INPUT_REJECTED ? "the rules allow" : "the rules alone also allow";
}

InputTrees input_trees(Arena *arena, const Grammar *grammar, const ParsedInput *input)
{
    bool chooses = !grammar->declared.glr && !is_scannerless(grammar);
    InputTrees both = {
        .labels = {chooses || input->status != INPUT_AMBIGUOUS ? "the parser builds" : "one parse",
                   other_label(input)}};
    const Derivation *derivations[] = {&input->parse, &input->other};
    for (int side = 0; side < 2; side++) {
        if (!derivations[side]->steps)
            continue;
        Tree *tree = NEW(arena, Tree);
        *tree = tree_from_derivation(arena, grammar, *derivations[side]);
        both.views[side] = (TreeView){grammar, tree, .joined = is_scannerless(grammar)};
        if (input->is_text)
            both.views[side].words = leaf_words(arena, grammar, input, VEC_LAST(*tree).end);
    }
    for (int side = 0; side < 2 && input->parse.steps && input->other.steps; side++)
        both.views[side].marked =
            tree_differences(arena, both.views[side].tree, both.views[!side].tree);
    return both;
}

const char *input_status_name(InputStatus status)
{
    static const char *const names[] = {[INPUT_ACCEPTED] = "accepted",
                                        [INPUT_AMBIGUOUS] = "ambiguous",
                                        [INPUT_REJECTED] = "rejected",
                                        [INPUT_UNDECIDED] = "undecided"};
    return names[status];
}

static bool stops_in_lexer(const ParsedInput *input)
{
    return input->scan_error.message && !input->error.expected;
}

Range input_place(const ParsedInput *input)
{
    if (stops_in_lexer(input))
        return input->scan_error.range;
    return token_place(input, input->status == INPUT_REJECTED ? input->error.position : 0);
}

static const char *expected_text(Arena *arena, const Grammar *grammar, const Word *expected,
                                 int most)
{
    int count = bits_count(expected, grammar->token_words), listed = 0;
    int shown = count > most ? most - 1 : count;
    Text text = {.arena = arena};
    text_puts(&text, count ? "; expected " : "; no token could follow here");
    for (SymbolId i = 1; i <= grammar->ntokens && listed < shown; i++) {
        SymbolId token = i % grammar->ntokens; /* The end comes last. */
        if (bits_has(expected, token)) {
            text_printf(&text, "%s%s",
                        !listed               ? ""
                        : listed + 1 == count ? " or "
                                              : ", ",
                        token == SYMBOL_END ? "end of input" : symbol_name(grammar, token));
            listed++;
        }
    }
    if (shown < count)
        text_printf(&text, " or %d others", count - shown);
    return text_string(&text);
}

const char *input_headline(Arena *arena, const Grammar *grammar, const ParsedInput *input, int most)
{
    const char *status = input_status_name(input->status);
    if (stops_in_lexer(input))
        return arena_printf(arena, "%s: %s", status, input->scan_error.message);
    if (input->status == INPUT_AMBIGUOUS)
        return grammar->declared.glr
                   ? "ambiguous: the parser finds two parses, and nothing to choose by"
                   : "ambiguous: this input has two parses";
    if (input->status != INPUT_REJECTED)
        return status;
    int position = input->error.position;
    const char *found = token_text(arena, grammar, input, position);
    if (input->is_text && position < input->sentence.length) {
        const char *name = symbol_name(grammar, input->sentence.tokens[position]);
        bool telling = !is_scannerless(grammar) && *name != '\'' && *name != '"';
        found = arena_printf(arena, telling ? "`%s` (%s)" : "`%s`", found, name);
    }
    return arena_printf(arena, "%s: unexpected %s%s", status, found,
                        expected_text(arena, grammar, input->error.expected, most));
}

const char *input_derivability(const Grammar *grammar, const ParsedInput *input)
{
    if (input->status != INPUT_REJECTED || input->scan_error.message || is_scannerless(grammar))
        return NULL;
    static const char *const texts[] = {
        [DERIVED_UNKNOWN] = "there was not effort enough to tell whether the rules derive it",
        [DERIVED_NO] = "the rules do not derive it, whatever the precedence",
        [DERIVED_YES] = "the rules derive it, but the parser cannot get there"};
    return texts[input->derived];
}

const char *choice_text(Arena *arena, const ParserChoice *choice)
{
    return arena_printf(arena, choice->count > 1 ? "the parser %s (%d times)" : "the parser %s",
                        choice->message, choice->count);
}

const char *inputs_summary(Arena *arena, const ParsedInputs *inputs)
{
    int counts[INPUT_UNDECIDED + 1] = {0};
    for (int i = 0; i < inputs->list.len; i++)
        counts[inputs->list.at[i].status]++;
    Strings parts = {0};
    for (InputStatus status = 0; status <= INPUT_UNDECIDED; status++) {
        if (counts[status] && counts[status] == inputs->list.len)
            return arena_printf(arena, "%d input%s %s", counts[status],
                                counts[status] == 1 ? "" : "s", input_status_name(status));
        if (counts[status])
            VEC_PUSH(arena, parts,
                     arena_printf(arena, "%d %s %s", counts[status],
                                  counts[status] == 1 ? "is" : "are", input_status_name(status)));
    }
    return parts.len ? arena_printf(arena, "of %d inputs, %s", inputs->list.len,
                                    strings_enumerate(arena, &parts, parts.len))
                     : "there is no sentence to parse";
}
