#include "report/comparison/json.h"

#include "report/comparison/changes.h"

enum { MOST_OF_A_KIND = 20 };

static void put_outcome(JsonNode node, const ParserOutcome *outcome, const ShownExample *example,
                        const char *label)
{
    put_bool(node, "accepted", outcome->accepted);
    if (outcome->ambiguous)
        put_bool(node, "ambiguous", true);
    else if (!outcome->accepted)
        put_int(put_object(node, "error"), "index", outcome->error_index);
    if (!outcome->accepted)
        return;
    JsonNode rules = put_array(node, "parse");
    for (int i = 0; i < outcome->derivation.length; i++)
        if (!step_is_shift(outcome->derivation.steps[i]))
            put_int(rules, NULL, outcome->derivation.steps[i]);
    for (const ExampleSide *side = example->sides.at; side != VEC_END(example->sides); side++)
        if (strcmp(side->label, label) == 0)
            tree_json(put_array(node, "tree"), side->view);
}

static void put_change(JsonNode node, const FileResult *result, const ParserChange *change,
                       Version shown)
{
    node.arena = arena_child(node.arena);
    put_string(node, "kind", change_kind_name(change->kind));
    put_sentence(node, result_of_version(node.arena, result, shown),
                 change->outcomes[shown].sentence);
    ShownExample example = example_of_change(node.arena, result, change, shown, false);
    put_outcome(put_object(node, "old"), &change->outcomes[BEFORE], &example, "before");
    put_outcome(put_object(node, "new"), &change->outcomes[AFTER], &example, "now");
    arena_free(node.arena);
}

/* By kind and then by length, whatever their edits. */
static void put_changes(JsonNode list, const FileResult *result)
{
    const VersionDiff *diff = result->comparison;
    int *edit_of = NEW_ARRAY(list.arena, int, diff->parsers->changes.len);
    for (int e = 0; e < diff->edits.len; e++) {
        int counts[CHANGE_KINDS] = {0};
        for (int i = 0; i < diff->edits.at[e].changes.len; i++) {
            const ParserChange *change = diff->edits.at[e].changes.at[i];
            edit_of[change - diff->parsers->changes.at] =
                counts[change->kind]++ < MOST_OF_A_KIND ? e : -1;
        }
    }
    for (int i = 0; i < diff->parsers->changes.len; i++) {
        if (edit_of[i] < 0)
            continue;
        const ParserChange *change = &diff->parsers->changes.at[i];
        JsonNode node = put_object(list, NULL);
        put_int(node, "edit", edit_of[i]);
        put_change(node, result, change, version_to_show(change));
    }
}

static void put_edit(JsonNode node, const FileResult *result, const GrammarEdit *edit)
{
    static const char *const kinds[] = {[EDIT_PRECEDENCE] = "precedence",
                                        [EDIT_RULE_ADDED] = "rule-added",
                                        [EDIT_RULE_REMOVED] = "rule-removed",
                                        [EDIT_RULE_CHANGED] = "rule-changed",
                                        [EDIT_RULE_ORDER] = "rule-order",
                                        [EDIT_RANKING] = "ranking",
                                        [EDIT_START] = "start-symbol",
                                        [EDIT_PARSER_TYPE] = "parser-type",
                                        [EDIT_UNKNOWN] = "unknown"};
    put_string(node, "kind", kinds[edit->kind]);
    put_string(node, "message", edit->message);
    put_json_range(node, result->source, edit->place);
    if (edit->is_gone)
        put_json_range(put_object(node, "old"), result->comparison->old->source, edit->old_place);
}

static void put_keyword(JsonNode node, const FileResult *result, const NewKeyword *keyword)
{
    const Symbol *symbol = &result->analysis->grammar->symbols[keyword->token];
    put_string(node, "token", symbol->name);
    put_json_range(node, result->source, symbol->range);
    put_string(node, "message", new_keyword_message(node.arena, result, keyword));
    put_bool(node, "certain", keyword->certain);
    put_bool(node, "harmless", keyword->harmless);
    put_bool(node, "fails", keyword_breaks_input(keyword));
    JsonNode places = put_array(node, "places");
    for (const LostName *place = keyword->places.at; place != VEC_END(keyword->places); place++) {
        JsonNode entry = put_object(places, NULL);
        put_string(entry, "nonterminal",
                   symbol_name(result->comparison->old->analysis->grammar, place->nonterminal));
        put_change(entry, result, &place->change, AFTER);
    }
}

static void put_diagnostics(JsonNode list, const FileResult *result,
                            const DiagnosticRefs *diagnostics)
{
    for (int i = 0; i < diagnostics->len; i++) {
        const Diagnostic *diagnostic = diagnostics->at[i];
        JsonNode node = put_object(list, NULL);
        put_string(node, "kind", diagnostic->kind);
        put_string(node, "message", diagnostic_title(list.arena, result, diagnostic));
        put_string(node, "file", diagnostic_source(result, diagnostic)->name);
        put_json_range(node, diagnostic_source(result, diagnostic), diagnostic->range);
    }
}

void comparison_json(JsonNode file, const FileResult *result)
{
    const VersionDiff *diff = result->comparison;
    if (!diff)
        return;
    JsonNode node = put_object(file, "comparison");
    put_string(node, "verdict", comparison_verdict_name(diff->parsers->verdict));
    put_string(node, "old", diff->old->source->name);
    put_string(node, "obstacle", diff->parsers->obstacle);
    put_string(node, "caveat", comparison_caveat(result));
    JsonNode list = put_array(node, "ruled_out");
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++)
        if (diff->parsers->ruled_out[kind])
            put_string(list, NULL, change_kind_name(kind));
    list = put_array(node, "edits");
    for (int i = 0; i < diff->edits.len; i++)
        put_edit(put_object(list, NULL), result, &diff->edits.at[i]);
    put_changes(put_array(node, "changes"), result);
    list = put_array(node, "new_keywords");
    for (int i = 0; i < diff->keywords.len; i++)
        put_keyword(put_object(list, NULL), result, &diff->keywords.at[i]);
    put_diagnostics(put_array(node, "came"), result, &diff->came);
    put_diagnostics(put_array(node, "went"), diff->old, &diff->went);
}
