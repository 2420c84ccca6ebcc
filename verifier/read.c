/* Reading a certificate, a word at a time. */
#include "verifier/proof.h"

typedef struct {
    Session *session;
    FILE *file;
    const XmlAutomaton *automaton;
    Proof *proof;
    ARRAY(TokenSet *) sets;
    HashMap nodes; /* All that are named, of which `nnodes` are defined. */
    int nnodes;
    char word[32]; /* The next word of the line, or "" at its end. */
    long length;   /* Of the line so far. */
} ProofReader;

static void next_word(ProofReader *reader)
{
    int c = getc_unlocked(reader->file), length = 0;
    for (; c == ' ' || c == '\r'; reader->length++)
        c = getc_unlocked(reader->file);
    reader->session->column = reader->length + 1;
    if (c == '#') /* A comment runs to the end of the line. */
        while (c != '\n' && c != EOF)
            c = getc_unlocked(reader->file);
    for (; c > ' ' && length < (int)sizeof reader->word - 1; c = getc_unlocked(reader->file))
        reader->word[length++] = (char)c;
    if (c != ' ' && c != '\r' && c != '\n')
        reject_file(reader->session,
                    c == EOF ? "the certificate ends too early" : "expected a word");
    ungetc(c, reader->file);
    reader->word[length] = '\0';
    reader->length += length;
}

static void end_line(ProofReader *reader)
{
    if (*reader->word)
        reject_file(reader->session, "expected the end of the line");
    getc_unlocked(reader->file);
    reader->session->line++;
    reader->length = 0;
}

static void begin_line(ProofReader *reader)
{
    for (next_word(reader); !*reader->word; next_word(reader))
        end_line(reader);
}

static bool take(ProofReader *reader, const char *word)
{
    bool found = strcmp(reader->word, word) == 0;
    if (found)
        next_word(reader);
    return found;
}

static void require(ProofReader *reader, bool condition, const char *message)
{
    if (!condition)
        reject_file(reader->session, message);
}

/* The number of something in the certificate, from `least` to below `limit`. */
static int take_number(ProofReader *reader, int least, int limit)
{
    int value = decimal_value(reader->session, reader->word);
    require(reader, value >= least && value < limit, "this number is out of range");
    next_word(reader);
    return value;
}

/* The number of something in the tables.  If they have no such thing, the file may be well formed
 * and meant for another grammar. */
static int take_index(ProofReader *reader, int limit)
{
    int value = take_number(reader, 0, INT32_MAX);
    if (value >= limit && !reader->proof->misfit)
        reader->proof->misfit = reader->session->line;
    return value < limit ? value : 0;
}

static const XmlState *take_state(ProofReader *reader)
{
    return reader->automaton->states.at[take_index(reader, reader->automaton->states.len)];
}

static TokenSet *take_set(ProofReader *reader)
{
    int id = take_number(reader, 0, reader->sets.len);
    return reader->sets.at[id];
}

static ProofFrame *take_frame(ProofReader *reader)
{
    int id = take_number(reader, 0, reader->proof->frames.len);
    return reader->proof->frames.at[id];
}

static StackNode *take_node(ProofReader *reader, int least, int limit)
{
    int id = take_number(reader, least, limit);
    return look_up(reader->session, &reader->nodes, &id, sizeof id, sizeof(StackNode));
}

static void read_set(ProofReader *reader)
{
    take_number(reader, reader->sets.len, reader->sets.len + 1);
    TokenSet *set = *APPEND(reader->session, reader->sets, set_new(reader->automaton));
    while (*reader->word) {
        int token = take_index(reader, reader->automaton->ntokens);
        int last = take(reader, "to") ? take_index(reader, reader->automaton->ntokens) : token;
        for (; token <= last; token++)
            set_add(set, token);
    }
}

/* An empty cell lies on one earlier node.  A cell may name later ones, and so close a cycle. */
static void read_node(ProofReader *reader, int kind)
{
    int id = reader->nnodes++;
    StackNode *node = take_node(reader, id, id + 1);
    *node = (StackNode){take_state(reader), .kind = kind};
    if (kind == NODE_EMPTY)
        APPEND(reader->session, node->under, take_node(reader, 0, id));
    while (kind == NODE_CELL && *reader->word)
        APPEND(reader->session, node->under, take_node(reader, 0, INT32_MAX));
}

static void read_frame(ProofReader *reader)
{
    ProofFrame *frame = allocate(reader->session, sizeof *frame);
    *frame = (ProofFrame){.inner = true, .line = reader->session->line};
    take_number(reader, reader->proof->frames.len, reader->proof->frames.len + 1);
    frame->bases[0] = take_state(reader);
    frame->bases[1] = take_state(reader);
    frame->tokens = take_set(reader);
    frame->must_shift = take(reader, "must-shift");
    APPEND(reader->session, reader->proof->frames, frame);
}

static ParserState read_parser(ProofReader *reader)
{
    ParserState parser = {.node = take_node(reader, 0, reader->nnodes)};
    if (take(reader, "ready")) {
        parser.mode = PARSER_READY;
    } else if (take(reader, "must-shift")) {
        parser.mode = PARSER_MUST_SHIFT;
    } else if (take(reader, "pop")) {
        require(reader, parser.node->kind == NODE_BASE, "a parser that pops must be at a base");
        require(reader, decimal_value(reader->session, reader->word) > 0, "nothing is left to pop");
        parser.mode = PARSER_POPPING;
        parser.count = take_index(reader, reader->automaton->longest + 1);
        parser.symbol = take_index(reader, reader->automaton->nsymbols);
    } else {
        require(reader, take(reader, "free"), "expected free, ready, must-shift or pop");
    }
    return parser;
}

static void read_pair(ProofReader *reader)
{
    static const char *const moves[] = {"first", "second", "shift", "call", "exit"};
    Proof *proof = reader->proof;
    ListedPair listed = {.line = reader->session->line};
    ParserPair *pair = &listed.pair;
    pair->frame = take(reader, "root") ? root_frame(reader->session, proof, take_state(reader))
                                       : take_frame(reader);
    pair->fresh = pair->frame->inner && take(reader, "fresh");
    listed.tokens = take_set(reader);
    pair->parsers[0] = read_parser(reader);
    pair->parsers[1] = read_parser(reader);
    for (; !take(reader, moves[listed.move]); listed.move++)
        require(reader, listed.move < MOVE_EXIT, "expected first, second, shift, call or exit");
    while (listed.move == MOVE_CALL && *reader->word)
        APPEND(reader->session, listed.callees, take_frame(reader));
    if (listed.move == MOVE_EXIT && pair->frame->inner)
        APPEND(reader->session, pair->frame->exits, proof->pairs.len);
    APPEND(reader->session, proof->pairs, listed);
}

static void read_claim(ProofReader *reader)
{
    Claim claim = {take_state(reader), .line = reader->session->line};
    claim.token = take_index(reader, reader->automaton->ntokens);
    APPEND(reader->session, reader->proof->claims, claim);
}

static void read_line(ProofReader *reader)
{
    if (take(reader, "pair"))
        read_pair(reader);
    else if (take(reader, "set"))
        read_set(reader);
    else if (take(reader, "base"))
        read_node(reader, NODE_BASE);
    else if (take(reader, "cell"))
        read_node(reader, NODE_CELL);
    else if (take(reader, "empty"))
        read_node(reader, NODE_EMPTY);
    else if (take(reader, "frame"))
        read_frame(reader);
    else if (take(reader, "harmless"))
        read_claim(reader);
    else
        reject_file(reader->session,
                    "expected set, base, cell, empty, frame, pair, harmless or qed");
}

void certificate_open(Session *session, FILE *file)
{
    ProofReader reader = {.session = session, .file = file};
    begin_line(&reader);
    require(&reader, take(&reader, "yacc-ambcheck-certificate"), "this is not a certificate");
    require(&reader, take(&reader, "1"), "this program reads only version 1 of the format");
    end_line(&reader);
}

bool proof_read(Proof *proof, const XmlAutomaton *automaton, FILE *file)
{
    ProofReader reader = {
        .session = automaton->session, .file = file, .automaton = automaton, .proof = proof};
    begin_line(&reader);
    if (take(&reader, "end")) {
        end_line(&reader);
        require(&reader, getc_unlocked(file) == EOF, "expected the end of the file");
        return false;
    }
    require(&reader, take(&reader, "proof"), "expected proof or end");
    proof->leaves = take(&reader, "leaves");
    end_line(&reader);
    for (begin_line(&reader); !take(&reader, "qed"); begin_line(&reader)) {
        read_line(&reader);
        end_line(&reader);
    }
    require(&reader, reader.nodes.count == (size_t)reader.nnodes,
            "a cell of this proof lies on a node that is not defined");
    end_line(&reader);
    return true;
}
