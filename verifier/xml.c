/* Reading Bison's XML report.  The actions are taken from the transitions and from the lookaheads
 * of the items, where precedence has been applied but conflicts have not been settled. */
#include "verifier/automaton.h"

#include <expat.h>

typedef struct {
    XmlAutomaton *automaton;
    Session *session;
    XML_Parser parser;
    HashMap names, states; /* Both are mentioned before they are defined. */
    ARRAY(XmlSymbol *) symbols;
    ARRAY(char) text;
    XmlRule *rule;           /* The <rule> being read, or NULL; */
    XmlState *state;         /* the <state>; */
    XmlReduction *reduction; /* the <item>, if it is complete. */
    bool in_automaton, rejected;
} XmlReader;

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

static XmlSymbol *symbol_named(XmlReader *reader, const char *name)
{
    XmlSymbol *symbol =
        look_up(reader->session, &reader->names, name, strlen(name), sizeof *symbol);
    expect(reader, symbol->declared || !reader->in_automaton);
    return symbol;
}

static int token_named(XmlReader *reader, const char *name)
{
    int token = symbol_named(reader, name)->number;
    expect(reader, token < reader->automaton->ntokens);
    return token;
}

static XmlState *state_numbered(XmlReader *reader, int id)
{
    return look_up(reader->session, &reader->states, &id, sizeof id, sizeof(XmlState));
}

static void finish_grammar(XmlReader *reader)
{
    XmlAutomaton *automaton = reader->automaton;
    expect(reader, !reader->rule && reader->names.count == (size_t)reader->symbols.len);
    expect(reader, automaton->ntokens > 0 && automaton->nsymbols <= 2 * reader->symbols.len);
    for (int s = 0; s < reader->symbols.len; s++) {
        XmlSymbol *symbol = reader->symbols.at[s];
        symbol->first = set_new(automaton);
        symbol->leftmost = symbol->number < automaton->ntokens ? symbol->first : set_new(automaton);
        if (symbol->number < automaton->ntokens)
            set_add(symbol->first, symbol->number);
    }
    for (int r = 0; r < automaton->rules.len; r++) {
        XmlRule *rule = &automaton->rules.at[r];
        expect(reader, rule->lhs && rule->lhs->number >= automaton->ntokens);
        if (rule->useful)
            APPEND(reader->session, rule->lhs->rules, rule);
        if (rule->rhs.len > automaton->longest)
            automaton->longest = rule->rhs.len;
    }
    reader->in_automaton = true;
}

static void start_in_grammar(XmlReader *reader, const char *tag, const char **attributes)
{
    XmlAutomaton *automaton = reader->automaton;
    if (!strcmp(tag, "rule")) {
        expect(reader, number(reader, attributes, "number") == automaton->rules.len);
        bool useless = !strcmp(attribute(reader, attributes, "usefulness"), "useless-in-grammar");
        reader->rule = APPEND(reader->session, automaton->rules, (XmlRule){.useful = !useless});
    } else if (!strcmp(tag, "terminal") || !strcmp(tag, "nonterminal")) {
        XmlSymbol *symbol = symbol_named(reader, attribute(reader, attributes, "name"));
        expect(reader, !symbol->declared);
        *symbol = (XmlSymbol){number(reader, attributes, "symbol-number"), .declared = true};
        APPEND(reader->session, reader->symbols, symbol);
        if (!strcmp(tag, "nonterminal") && !automaton->ntokens)
            automaton->ntokens = symbol->number;
        if (symbol->number >= automaton->nsymbols)
            automaton->nsymbols = symbol->number + 1;
    } else if (!strcmp(tag, "automaton")) {
        finish_grammar(reader);
    }
}

static void start_in_state(XmlReader *reader, const char *tag, const char **attributes)
{
    XmlAutomaton *automaton = reader->automaton;
    XmlState *state = reader->state;
    if (!strcmp(tag, "item")) {
        int id = number(reader, attributes, "rule-number");
        expect(reader, id < automaton->rules.len && automaton->rules.at[id].useful);
        const XmlRule *rule = &automaton->rules.at[id];
        bool complete = number(reader, attributes, "dot") >= rule->rhs.len;
        reader->reduction = NULL;
        if (complete && rule->lhs->number == automaton->ntokens)
            state->accepting = true;
        else if (complete)
            reader->reduction = APPEND(reader->session, state->reductions,
                                       (XmlReduction){rule, set_new(automaton), true});
    } else if (!strcmp(tag, "lookaheads") && reader->reduction) {
        reader->reduction->by_default = false;
    } else if (!strcmp(tag, "transition")) {
        XmlSymbol *symbol = symbol_named(reader, attribute(reader, attributes, "symbol"));
        XmlTransition step = {symbol->number,
                              state_numbered(reader, number(reader, attributes, "state")), NULL};
        int count = state->transitions.len;
        expect(reader, !count || state->transitions.at[count - 1].symbol < step.symbol);
        if (step.symbol < automaton->ntokens)
            set_add(state->shifts, step.symbol);
        else
            step.follow = set_new(automaton);
        step.target->symbol = symbol;
        APPEND(reader->session, step.target->predecessors, state);
        APPEND(reader->session, state->transitions, step);
    } else if (!strcmp(tag, "error")) { /* %nonassoc leaves no action on this token. */
        XmlSymbol *token = symbol_named(reader, attribute(reader, attributes, "symbol"));
        expect(reader, token->number < automaton->ntokens);
        for (int i = 0; i < state->reductions.len; i++)
            set_subtract(state->reductions.at[i].lookahead, token->first);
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
    if (!reader->in_automaton) {
        start_in_grammar(reader, tag, attributes);
    } else if (!strcmp(tag, "state")) {
        expect(reader, number(reader, attributes, "number") == automaton->states.len);
        XmlState *state = reader->state = state_numbered(reader, automaton->states.len);
        APPEND(reader->session, automaton->states, state);
        state->shifts = set_new(automaton);
        state->reduces = set_new(automaton);
        state->empties = set_new(automaton);
        state->opens = set_new(automaton);
        state->acts = set_new(automaton);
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
        reader->rule->lhs = symbol_named(reader, reader->text.at);
    else if (!strcmp(tag, "symbol") && reader->rule)
        APPEND(reader->session, reader->rule->rhs, symbol_named(reader, reader->text.at));
    else if (!strcmp(tag, "symbol") && reader->reduction)
        set_add(reader->reduction->lookahead, token_named(reader, reader->text.at));
}

/* An end tag has no `attributes`.  A bad element must not jump out of Expat, so that is caught here
 * and passed on later. */
static void on_tag(void *context, const char *tag, const char **attributes)
{
    XmlReader *reader = context;
    jmp_buf here, *outer = reader->session->on_error;
    reader->session->on_error = &here;
    if (setjmp(here))
        reader->rejected = true;
    else if (!reader->rejected && attributes)
        start_element(reader, tag, attributes);
    else if (!reader->rejected)
        end_element(reader, tag);
    reader->text.len = 0;
    reader->session->on_error = outer;
}

static void on_end(void *reader, const char *tag)
{
    on_tag(reader, tag, NULL);
}

static void on_text(void *context, const char *text, int length)
{
    XmlReader *reader = context;
    for (int i = 0; i < length && (reader->rule || reader->reduction); i++)
        APPEND(reader->session, reader->text, text[i]);
}

void automaton_read(XmlAutomaton *automaton, XML_Parser parser, FILE *file)
{
    XmlReader reader = {.automaton = automaton, .session = automaton->session, .parser = parser};
    XML_SetUserData(parser, &reader);
    XML_SetElementHandler(parser, on_tag, on_end);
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
    expect(&reader, reader.state && reader.states.count == (size_t)automaton->states.len);
}
