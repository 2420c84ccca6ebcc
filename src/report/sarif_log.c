#include "report/sarif_log.h"

#include "base/escape.h"
#include "diagnose/category.h"

#include <inttypes.h>

enum { RELATED_ID = 1 };

typedef struct {
    const char *id, *level, *summary, *description, *help;
} SarifKind;

static const SarifKind kinds[KIND_WARNINGS] = {
    [KIND_AMBIGUITY] = {"ambiguity", "warning", "The grammar is ambiguous",
                        "Some input has two parses that the precedence declarations both allow.  "
                        "The generated parser takes one of them, which may not be the one meant.",
                        "Apply one of the fixes, or accept the finding with a baseline or an "
                        "accept pragma."},
    [KIND_UNDECIDED] = {"undecided", "note", "A conflict was shown neither ambiguous nor harmless",
                        "No input with two parses was found at this conflict, and no proof that "
                        "there is none, within the effort allowed.",
                        "Try --effort=deep, or rewrite the rule so that the conflict goes away."},
    [KIND_REMARK] = {"remark", "note", "The grammar may not do what was meant",
                     "This is no ambiguity, but the generated parser or a declaration does not do "
                     "what the rules suggest.",
                     "Follow the advice in the message, if it has any."},
    [KIND_INVALID] = {"invalid-grammar", "error", "The file could not be checked",
                      "The file cannot be read, or is no valid Yacc or Bison grammar.",
                      "Correct the error, and run the check again."},
    [KIND_STALE] = {"stale-baseline", "note", "No finding matches an entry of the baseline",
                    "The baseline accepts something that the grammar no longer has.",
                    "Delete the line, or run --write-baseline again."},
    [KIND_CHANGE] = {"parser-change", "warning", "An edit changes the parser",
                     "An edit changes what the parser accepts, or how it reads it.",
                     "Check that the change is meant."},
};

static SarifKind kind_of(int rule)
{
    if (rule < KIND_WARNINGS)
        return kinds[rule];
    const CategoryInfo *category = category_info(rule - KIND_WARNINGS);
    return (SarifKind){category->name, "warning", category->summary, category->description,
                       "Follow the advice in the message, or accept the warning with a baseline or "
                       "an accept pragma."};
}

/* In a message, braces mark placeholders (section 3.11.5) and "](" a link (3.11.6). */
static void print_literally(Text *out, const char *message)
{
    for (const char *at = message; *at; at++) {
        if (*at == '{' || *at == '}')
            text_append(out, at, 1);
        else if (*at == ']' && at[1] == '(')
            text_puts(out, "\\");
        text_append(out, at, 1);
    }
}

static void put_message(JsonNode parent, const char *key, const char *message)
{
    Text text = {.arena = parent.arena};
    print_literally(&text, message);
    put_string(put_object(parent, key), "text", text_string(&text));
}

static void put_artifact(JsonNode parent, const char *path)
{
    Text uri = {.arena = parent.arena};
    escape_uri(&uri, path);
    put_string(put_object(parent, "artifactLocation"), "uri", text_string(&uri));
}

static void put_region(JsonNode region, const Source *source, Range range)
{
    Position begin = source_position(source, range.begin), end = source_position(source, range.end);
    put_int(region, "startLine", begin.line);
    put_int(region, "startColumn", begin.column);
    put_int(region, "endLine", end.line);
    put_int(region, "endColumn", end.column);
}

static JsonNode put_location(JsonNode list, const SarifResult *result, Range range)
{
    JsonNode location = put_object(list, NULL), physical = put_object(location, "physicalLocation");
    put_artifact(physical, result->source ? result->source->name : result->path);
    JsonNode region = put_object(physical, "region");
    if (result->source)
        put_region(region, result->source, range);
    else
        put_int(region, "startLine", result->line);
    return location;
}

static void put_result_message(JsonNode node, const SarifResult *result)
{
    Text text = {.arena = node.arena};
    print_literally(&text, result->message);
    if (result->related_label)
        text_printf(&text, " See [%s](%d).", result->related_label, RELATED_ID);
    if (result->details) {
        text_puts(&text, "\n");
        print_literally(&text, result->details);
    }
    put_string(put_object(node, "message"), "text", text_string(&text));
}

/* FNV-1a.  Fingerprints outlive releases, so they do not use the hash of the tables, which is
 * free to change. */
static uint64_t lasting_hash(uint64_t hash, const char *text)
{
    for (const char *at = text; *at; at++)
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3;
    return hash;
}

/* How many times this has been hashed in the log, counting this one. */
static int occurrence(SarifLog *log, uint64_t hash)
{
    return ++*map_at(&log->repeats, hash) + 1;
}

/* Results that are alike in all else are numbered, so no two of a file share a fingerprint. */
static void put_fingerprints(SarifLog *log, JsonNode node, const SarifResult *result)
{
    const uint64_t seed = 0xcbf29ce484222325;
    uint64_t hash = lasting_hash(lasting_hash(seed, kind_of(result->rule).id),
                                 result->identity ? result->identity : result->message);
    put_string(node, "primaryLocationLineHash",
               arena_printf(node.arena, "%016" PRIx64 ":%d", hash, occurrence(log, hash)));
    if (!result->rules_key)
        return;
    int nth = occurrence(log, lasting_hash(seed, result->rules_key));
    put_string(node, "rules/v1",
               nth == 1 ? result->rules_key
                        : arena_printf(node.arena, "%s:%d", result->rules_key, nth));
}

SarifLog sarif_log(JsonNode results)
{
    return (SarifLog){results, {.arena = results.arena}};
}

JsonNode sarif_add(SarifLog *log, SarifResult result)
{
    JsonNode node = put_object(log->results, NULL);
    put_string(node, "ruleId", kind_of(result.rule).id);
    put_int(node, "ruleIndex", result.rule);
    put_string(node, "level", result.level ? result.level : kind_of(result.rule).level);
    put_result_message(node, &result);
    put_location(put_array(node, "locations"), &result, result.range);
    if (result.related_label) {
        JsonNode place = put_location(put_array(node, "relatedLocations"), &result, result.related);
        put_int(place, "id", RELATED_ID);
        put_message(place, "message", result.related_label);
    }
    put_fingerprints(log, put_object(node, "partialFingerprints"), &result);
    return node;
}

void sarif_put_fix(JsonNode fixes, const Source *source, const char *description, const Edit *edits,
                   int nedits)
{
    JsonNode fix = put_object(fixes, NULL);
    put_message(fix, "description", description);
    JsonNode change = put_object(put_array(fix, "artifactChanges"), NULL);
    put_artifact(change, source->name);
    JsonNode replacements = put_array(change, "replacements");
    for (int i = 0; i < nedits; i++) {
        JsonNode replacement = put_object(replacements, NULL);
        put_region(put_object(replacement, "deletedRegion"), source, edits[i].range);
        put_string(put_object(replacement, "insertedContent"), "text", edits[i].text);
    }
}

void sarif_put_rules(JsonNode driver)
{
    JsonNode rules = put_array(driver, "rules");
    for (int i = 0; i < KIND_WARNINGS + WARN_COUNT; i++) {
        JsonNode rule = put_object(rules, NULL);
        put_string(rule, "id", kind_of(i).id);
        put_message(rule, "shortDescription", kind_of(i).summary);
        put_message(rule, "fullDescription", kind_of(i).description);
        put_message(rule, "help", kind_of(i).help);
        put_string(put_object(rule, "defaultConfiguration"), "level", kind_of(i).level);
    }
}
