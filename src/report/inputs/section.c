#include "report/inputs/section.h"

#include "base/escape.h"
#include "grammar/scannerless/lower.h"
#include "report/fields.h"
#include "report/inputs/text.h"
#include "report/inputs/wording.h"
#include "report/phrase.h"

enum { MOST_EXPECTED_SHOWN = 20, MOST_HTML_NODES = 3000 };

static const ParsedInput *inputs_begin(const FileResult *result)
{
    return result->inputs ? result->inputs->list.at : NULL;
}

static const ParsedInput *inputs_end(const FileResult *result)
{
    return result->inputs ? VEC_END(result->inputs->list) : NULL;
}

/* JSON. */

static void put_parse(JsonNode node, const Grammar *grammar, Derivation derivation, TreeView view)
{
    JsonNode rules = put_array(node, "parse");
    for (int i = 0; i < derivation.length; i++)
        if (!step_is_shift(derivation.steps[i]) &&
            written_rule(grammar, derivation.steps[i]) != NO_RULE)
            put_int(rules, NULL, written_rule(grammar, derivation.steps[i]));
    tree_json(put_array(node, "tree"), view);
}

static void put_choice(JsonNode node, const FileResult *result, const ParserChoice *choice)
{
    static const char *const names[] = {[SETTLED_BY_PRECEDENCE] = "precedence",
                                        [SETTLED_BY_ASSOCIATIVITY] = "associativity",
                                        [SETTLED_BY_DEFAULT] = "default",
                                        [SETTLED_BY_DPREC] = "dprec",
                                        [SETTLED_BY_MERGE] = "merge"};
    put_int(node, "index", choice->position);
    put_int(node, "count", choice->count);
    put_string(node, "by", names[choice->by]);
    if (choice->state != NO_STATE)
        put_int(node, "state", choice->state);
    put_json_range(put_object(node, "declaration"), result->source, choice->declaration);
    put_string(node, "message", choice->message);
}

static void put_error(JsonNode node, const FileResult *result, const ParsedInput *input)
{
    const Grammar *grammar = result->analysis->grammar;
    put_int(node, "index", input->error.position);
    put_json_range(node, input->source, input_place(input));
    put_string(node, "message", input_headline(node.arena, grammar, input, MOST_EXPECTED_SHOWN));
    JsonNode expected = put_array(node, "expected");
    for (SymbolId token = 0; input->error.expected && token < grammar->ntokens; token++)
        if (bits_has(input->error.expected, token))
            put_string(expected, NULL, symbol_name(grammar, token));
    if (input->derived != DERIVED_UNKNOWN)
        put_bool(node, "derived", input->derived == DERIVED_YES);
    if (input->fatal.message)
        put_choice(put_object(node, "choice"), result, &input->fatal);
}

static void put_input(JsonNode node, const FileResult *result, const ParsedInput *input)
{
    const Grammar *grammar = result->analysis->grammar;
    InputTrees trees = input_trees(node.arena, grammar, input);
    put_string(node, "file", input->source->name);
    put_json_range(node, input->source, input->range);
    put_string(node, "status", input_status_name(input->status));
    put_bool(node, "accepted",
             input->parse.steps && !(input->status == INPUT_AMBIGUOUS && grammar->declared.glr));
    JsonNode sentence = put_array(node, "sentence");
    for (int i = 0; i < input->sentence.length; i++)
        put_string(sentence, NULL, symbol_name(grammar, input->sentence.tokens[i]));
    put_string(node, "source", input->spelled.text);
    if (input->spelled.text && input->spelled.guessed)
        put_bool(node, "source_guessed", true);
    put_string(node, "source_note", input->spelled.caveat);
    if (input->spelled.unreachable)
        put_bool(node, "unreachable", true);
    if (input->parse.steps)
        put_parse(node, grammar, input->parse, trees.views[0]);
    if (input->other.steps)
        put_parse(put_object(node, "other"), grammar, input->other, trees.views[1]);
    JsonNode choices = put_array(node, "choices");
    for (int i = 0; i < input->choices.len; i++)
        put_choice(put_object(choices, NULL), result, &input->choices.at[i]);
    if (input->status == INPUT_REJECTED || input->scan_error.message)
        put_error(put_object(node, "error"), result, input);
    JsonNode notes = put_array(node, "notes");
    for (int i = 0; i < input->notes.len; i++) {
        JsonNode note = put_object(notes, NULL);
        put_json_range(note, input->source, input->notes.at[i].range);
        put_string(note, "message", input->notes.at[i].message);
    }
}

static void inputs_json(JsonNode file, const FileResult *result)
{
    if (!result->inputs)
        return;
    JsonNode list = put_array(file, "inputs");
    for (const ParsedInput *input = inputs_begin(result); input != inputs_end(result); input++) {
        JsonNode node = put_object(list, NULL);
        node.arena = arena_child(file.arena);
        put_input(node, result, input);
        arena_free(node.arena);
    }
}

/* SARIF has the inputs that fail. */

static void inputs_sarif(SarifLog *log, const FileResult *result)
{
    Arena *arena = log->results.arena;
    for (const ParsedInput *input = inputs_begin(result); input != inputs_end(result); input++)
        if (input->status != INPUT_ACCEPTED)
            sarif_add(
                log,
                (SarifResult){
                    KIND_REMARK, input->status == INPUT_REJECTED ? "error" : "warning",
                    input_headline(arena, result->analysis->grammar, input, MOST_EXPECTED_SHOWN),
                    .details = input->fatal.message ? choice_text(arena, &input->fatal) : NULL,
                    .source = input->source, .range = input_place(input)});
}

/* HTML and dot. */

static void html_choice(const HtmlPage *page, const ParsedInput *input, const ParserChoice *choice)
{
    Position at = source_position(input->source, token_place(input, choice->position).begin);
    html_row(page, choice->declaration,
             arena_printf(page->arena, "At %d:%d %s.", at.line, at.column,
                          choice_text(page->arena, choice)));
    text_puts(page->out, "</td></tr>\n");
}

static void html_input(const HtmlPage *page, const ParsedInput *input)
{
    const Grammar *grammar = page->result->analysis->grammar;
    HtmlPage in_input = *page;
    in_input.source = input->source;
    html_text(page, "<article>\n<h3>",
              arena_printf(page->arena, "%s:%d: %s", input->source->name,
                           source_line_of(input->source, input_place(input).begin),
                           input_headline(page->arena, grammar, input, MOST_EXPECTED_SHOWN)),
              "</h3>\n<pre>");
    html_quote(&in_input, input->status < INPUT_REJECTED ? input->range : input_place(input));
    text_puts(page->out, "</pre>\n");
    if (input_derivability(grammar, input))
        html_text(page, "<p>", input_derivability(grammar, input), "</p>\n");
    InputTrees trees = input_trees(page->arena, grammar, input);
    text_puts(page->out, "<div class=\"pair\">\n");
    for (int side = 0; side < 2; side++) {
        if (!trees.views[side].tree)
            continue;
        html_text(page, "<figure><figcaption>", trees.labels[side], "");
        html_text(page, "<code>", tree_brackets(page->arena, trees.views[side], MOST_TOKENS),
                  "</code></figcaption>");
        if (trees.views[side].tree->len <= MOST_HTML_NODES)
            tree_html(page->out, trees.views[side]);
        else
            text_puts(page->out, "<p>The tree is too large to draw; the JSON report has it.</p>");
        text_puts(page->out, "</figure>\n");
    }
    text_puts(page->out, "</div>\n<table>\n");
    if (input->fatal.message)
        html_choice(page, input, &input->fatal);
    for (int i = 0; i < input->choices.len && input->status != INPUT_REJECTED; i++)
        html_choice(page, input, &input->choices.at[i]);
    text_puts(page->out, "</table>\n");
    for (int i = 0; i < input->notes.len; i++)
        html_text(page, "<p>", input->notes.at[i].message, "</p>\n");
    text_puts(page->out, "</article>\n");
}

static void inputs_html(const HtmlPage *page)
{
    const FileResult *result = page->result;
    if (result->inputs)
        html_text(page, "<p>", inputs_summary(page->arena, result->inputs), "</p>\n");
    for (const ParsedInput *input = inputs_begin(result); input != inputs_end(result); input++) {
        HtmlPage own = *page;
        own.arena = arena_child(page->arena);
        html_input(&own, input);
        arena_free(own.arena);
        sink_drain(page->sink, page->out);
    }
}

static void inputs_dot(Text *out, const Report *report, const FileResult *result)
{
    for (const ParsedInput *input = inputs_begin(result); input != inputs_end(result); input++) {
        Arena *arena = arena_child(out->arena);
        InputTrees trees = input_trees(arena, result->analysis->grammar, input);
        for (int side = 0; side < 2; side++) {
            if (!trees.views[side].tree)
                continue;
            const char *id =
                arena_printf(arena, "i%d_%d", (int)(input - inputs_begin(result)) + 1, side + 1);
            text_printf(out, "  subgraph cluster_%s {\n      color=gray label=\"", id);
            escape_printf(out, ESCAPE_DOT, "%s:%d: %s: %s", input->source->name,
                          source_line_of(input->source, input->range.begin),
                          input_status_name(input->status), trees.labels[side]);
            text_puts(out, "\"\n");
            tree_dot(out, trees.views[side], id);
            text_puts(out, "  }\n");
        }
        arena_free(arena);
        sink_drain(report->sink, out);
    }
}

const Section inputs_section = {.text = inputs_text,
                                .json = inputs_json,
                                .sarif = inputs_sarif,
                                .html = inputs_html,
                                .dot = inputs_dot};
