/* Reading Bison's XML report.  The actions are taken from the transitions and from the lookaheads
 * of the items, where precedence has been applied but conflicts have not been settled. */
#include "verifier/automaton.h"

#include <expat.h>

typedef struct {
    XmlAutomaton *automaton;
    Session *session;
    XML_Parser parser;
    HashMap names;   /* To a place in `numbers`.  The rules use names before they are declared. */
    Numbers numbers; /* Of the symbols, or -1. */
    ARRAY(char) text;
    XmlRule *rule;           /* The <rule> being read, or NULL; */
    XmlState *state;         /* the <state>; */
    XmlReduction *reduction; /* the <item>, if it is complete. */
    bool rejected;
} XmlReader;

/* A start tag, text, or an end tag. */
typedef struct {
    const char *name, **attributes;
    int length; /* Of text. */
} XmlEvent;

static void expect(XmlReader *reader, bool condition)
{
    if (!condition)
        reject_file(reader->session, "this is not as in a report from `bison --xml`");
}

static const char *attribute(XmlReader *reader, const char **attributes, const char *name)
{
    while (*attributes && strcmp(*attributes, name) != 0)
        attributes += 2;
    expect(reader, *attributes);
    return attributes[1];
}

static int number(XmlReader *reader, const char **attributes, const char *name)
{
    return decimal_value(reader->session, attribute(reader, attributes, name));
}

static int name_index(XmlReader *reader, const char *name)
{
    int *index = map_value(reader->session, &reader->names, name, strlen(name));
    if (*index < 0)
        *index = APPEND(reader->session, reader->numbers, -1);
    return *index;
}

static int symbol_at(XmlReader *reader, int index)
{
    expect(reader, index >= 0 && reader->numbers.at[index] >= 0);
    return reader->numbers.at[index];
}

static int token_named(XmlReader *reader, const char *name)
{
    int symbol = symbol_at(reader, name_index(reader, name));
    expect(reader, symbol < reader->automaton->ntokens);
    return symbol;
}

static void declare_symbol(XmlReader *reader, const char **attributes, bool nonterminal)
{
    XmlAutomaton *automaton = reader->automaton;
    int symbol = number(reader, attributes, "symbol-number");
    int index = name_index(reader, attribute(reader, attributes, "name"));
    expect(reader, reader->numbers.at[index] < 0);
    reader->numbers.at[index] = symbol;
    if (nonterminal && !automaton->ntokens)
        automaton->ntokens = symbol;
    if (symbol >= automaton->nsymbols)
        automaton->nsymbols = symbol + 1;
}

static void finish_grammar(XmlReader *reader)
{
    XmlAutomaton *automaton = reader->automaton;
    expect(reader, !reader->rule && automaton->ntokens > 0 &&
                       automaton->nsymbols <= 2 * reader->numbers.len);
    automaton->words = automaton->ntokens / 64 + 1;
    automaton->symbols = allocate(reader->session, automaton->nsymbols, sizeof(XmlSymbol));
    for (int r = 0; r < automaton->rules.len; r++) {
        XmlRule *rule = &automaton->rules.at[r];
        rule->lhs = symbol_at(reader, rule->lhs);
        expect(reader, rule->lhs >= automaton->ntokens);
        for (int i = 0; i < rule->rhs.len; i++)
            rule->rhs.at[i] = symbol_at(reader, rule->rhs.at[i]);
        if (rule->useful)
            APPEND(reader->session, automaton->symbols[rule->lhs].rules, r);
    }
}

static void start_in_grammar(XmlReader *reader, const char *tag, const char **attributes)
{
    XmlAutomaton *automaton = reader->automaton;
    if (!strcmp(tag, "rule")) {
        expect(reader, number(reader, attributes, "number") == automaton->rules.len);
        bool useless = !strcmp(attribute(reader, attributes, "usefulness"), "useless-in-grammar");
        APPEND(reader->session, automaton->rules, (XmlRule){-1, .useful = !useless});
        reader->rule = &LAST(automaton->rules);
    } else if (!strcmp(tag, "terminal") || !strcmp(tag, "nonterminal")) {
        declare_symbol(reader, attributes, *tag == 'n');
    } else if (!strcmp(tag, "automaton")) {
        finish_grammar(reader);
    }
}

static void add_item(XmlReader *reader, const char **attributes)
{
    XmlAutomaton *automaton = reader->automaton;
    int id = number(reader, attributes, "rule-number");
    expect(reader, id < automaton->rules.len && automaton->rules.at[id].useful);
    reader->reduction = NULL;
    if (number(reader, attributes, "dot") < automaton->rules.at[id].rhs.len)
        return;
    if (automaton->rules.at[id].lhs == automaton->ntokens) {
        reader->state->accepting = true;
    } else {
        APPEND(reader->session, reader->state->reductions,
               (XmlReduction){id, set_new(automaton), .by_default = true});
        reader->reduction = &LAST(reader->state->reductions);
    }
}

static void start_in_state(XmlReader *reader, const char *tag, const char **attributes)
{
    XmlState *state = reader->state;
    if (!strcmp(tag, "item")) {
        add_item(reader, attributes);
    } else if (!strcmp(tag, "lookaheads") && reader->reduction) {
        reader->reduction->by_default = false;
    } else if (!strcmp(tag, "transition")) {
        int symbol = symbol_at(reader, name_index(reader, attribute(reader, attributes, "symbol")));
        expect(reader, !state->transitions.len || LAST(state->transitions).symbol < symbol);
        APPEND(reader->session, state->transitions,
               (XmlTransition){symbol, number(reader, attributes, "state"), NULL});
    } else if (!strcmp(tag, "error")) { /* %nonassoc leaves no action on this token. */
        int token = token_named(reader, attribute(reader, attributes, "symbol"));
        for (int i = 0; i < state->reductions.len; i++)
            state->reductions.at[i].lookahead[token / 64] &= ~((uint64_t)1 << (token % 64));
    }
}

static void note_place(XmlReader *reader)
{
    reader->session->line = (long)XML_GetCurrentLineNumber(reader->parser);
    reader->session->column = (long)XML_GetCurrentColumnNumber(reader->parser) + 1;
}

static void start_element(XmlReader *reader, const char *tag, const char **attributes)
{
    XmlAutomaton *automaton = reader->automaton;
    note_place(reader);
    reader->text.len = 0;
    if (!automaton->symbols) {
        start_in_grammar(reader, tag, attributes);
    } else if (!strcmp(tag, "state")) {
        expect(reader, number(reader, attributes, "number") == automaton->states.len);
        APPEND(reader->session, automaton->states, (XmlState){.symbol = -1});
        reader->state = &LAST(automaton->states);
        reader->reduction = NULL;
    } else if (reader->state) {
        start_in_state(reader, tag, attributes);
    }
}

static void end_element(XmlReader *reader, const char *tag)
{
    APPEND(reader->session, reader->text, '\0');
    if (!strcmp(tag, "rule"))
        reader->rule = NULL;
    else if (!strcmp(tag, "lhs") && reader->rule)
        reader->rule->lhs = name_index(reader, reader->text.at);
    else if (!strcmp(tag, "symbol") && reader->rule)
        APPEND(reader->session, reader->rule->rhs, name_index(reader, reader->text.at));
    else if (!strcmp(tag, "symbol") && reader->reduction)
        set_add(reader->reduction->lookahead, token_named(reader, reader->text.at));
    reader->text.len = 0;
}

static void take_event(XmlReader *reader, const XmlEvent *event)
{
    if (event->attributes)
        start_element(reader, event->name, event->attributes);
    else if (event->length < 0)
        end_element(reader, event->name);
    for (int i = 0; i < event->length; i++)
        APPEND(reader->session, reader->text, event->name[i]);
}

/* An error must not jump out of Expat, so it is caught here and passed on later. */
static void on_event(XmlReader *reader, const XmlEvent *event)
{
    jmp_buf here, *outer = reader->session->on_error;
    reader->session->on_error = &here;
    if (setjmp(here))
        reader->rejected = true;
    if (!reader->rejected)
        take_event(reader, event);
    reader->session->on_error = outer;
}

static void on_start(void *reader, const char *tag, const char **attributes)
{
    on_event(reader, &(XmlEvent){tag, attributes, -1});
}

static void on_text(void *reader, const char *text, int length)
{
    on_event(reader, &(XmlEvent){text, NULL, length});
}

static void on_end(void *reader, const char *tag)
{
    on_event(reader, &(XmlEvent){tag, NULL, -1});
}

void automaton_read(XmlAutomaton *automaton, XML_Parser parser, FILE *file)
{
    XmlReader reader = {.automaton = automaton, .session = automaton->session, .parser = parser};
    XML_SetUserData(parser, &reader);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    char buffer[1 << 16];
    for (size_t size = 1; size > 0;) {
        size = fread(buffer, 1, sizeof buffer, file);
        bool valid = XML_Parse(parser, buffer, (int)size, size == 0) == XML_STATUS_OK;
        if (reader.rejected)
            longjmp(*reader.session->on_error, 1);
        note_place(&reader);
        if (ferror(file))
            reject_file(reader.session, "cannot read the file");
        if (!valid)
            reject_file(reader.session, XML_ErrorString(XML_GetErrorCode(parser)));
    }
    expect(&reader, automaton->states.len > 0);
    for (int s = 0; s < automaton->states.len; s++)
        for (int i = 0; i < automaton->states.at[s].transitions.len; i++)
            expect(&reader,
                   automaton->states.at[s].transitions.at[i].target < automaton->states.len);
}
