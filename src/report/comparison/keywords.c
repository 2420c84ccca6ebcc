#include "report/comparison/keywords.h"

#include "report/comparison/entry.h"
#include "report/phrase.h"

static const char *name_of(const KeywordAdvice *advice, SymbolId symbol)
{
    return symbol_name(advice->trial.widest, symbol);
}

static Strings source_lists(Arena *arena, const KeywordAdvice *advice, const TriedKeyword *keyword)
{
    Strings lists = {0};
    for (int i = 0; i < keyword->doubles.len; i++)
        VEC_PUSH(arena, lists,
                 name_of(advice, advice->trial.widest->rules[keyword->doubles.at[i]].lhs));
    strings_sort(&lists);
    return lists;
}

static const char *keyword_message(Arena *arena, const KeywordAdvice *advice,
                                   const TriedKeyword *keyword)
{
    const char *name = name_of(advice, keyword->token),
               *target = name_of(advice, advice->trial.target);
    if (keyword->status == KEYWORD_CLASHES)
        return arena_printf(arena, "%s cannot be added: %s", name, keyword->clash.message);
    if (keyword->status == KEYWORD_UNDECIDED)
        return arena_printf(arena, "it is undecided whether %s can be added: %s", name,
                            keyword->clash.message);
    const char *but = keyword->chosen     ? ""
                      : keyword->doubtful ? ", if it is a keyword at all"
                                          : ", but not together with all the others";
    if (keyword->status == KEYWORD_FREE)
        return arena_printf(arena, "%s can be added to %s%s", name, target, but);
    Strings lists = source_lists(arena, advice, keyword);
    return arena_printf(arena, "%s can be moved from %s to %s%s", name,
                        strings_enumerate(arena, &lists, UNLIMITED), target, but);
}

static ShownExample example_of_clash(Arena *arena, const FileResult *result,
                                     const KeywordClash *clash, bool verbose)
{
    static const char *const labels[][3] = {[CLASH_AMBIGUOUS] = {"input", "either", "or"},
                                            [CLASH_CONFLICT] = {"input", NULL, NULL},
                                            [CLASH_LOST] = {"lost", "today", "then"},
                                            [CLASH_REPARSED] = {"reparsed", "today", "then"}};
    const char *const *own = labels[clash->kind];
    ShownExample example = example_begin(arena, result, own[0], clash->sentence, verbose);
    if (!own[1])
        return example;
    for (int i = 0; i < COUNT_OF(clash->readings); i++)
        if (clash->readings[i].length)
            example_add_tree(&example, own[i + 1], result->keywords->trial.widest,
                             clash->readings[i]);
        else
            example_add_error(&example, own[i + 1], clash->position);
    example_mark(&example, 0, 1, NULL);
    return example;
}

/* The good news comes last, next to the summary. */
static AnswerEntries keyword_entries(Arena *arena, const FileResult *result, bool verbose,
                                     bool quiet)
{
    const KeywordAdvice *advice = result->keywords;
    AnswerEntries entries = {0};
    for (int status = quiet ? KEYWORD_MOVABLE : KEYWORD_UNDECIDED; status >= KEYWORD_FREE; status--)
        for (const TriedKeyword *keyword = advice->keywords.at;
             keyword != VEC_END(advice->keywords); keyword++) {
            if ((int)keyword->status != status || (is_beside_the_point(keyword) && !verbose))
                continue;
            AnswerEntry entry = {INK_NOTE, advice->trial.widest->symbols[keyword->token].range,
                                 false, keyword_message(arena, advice, keyword), .nleft_out = 0};
            if (status == KEYWORD_CLASHES && keyword->clash.sentence.tokens)
                VEC_PUSH(arena, entry.examples,
                         example_of_clash(arena, result, &keyword->clash, verbose));
            VEC_PUSH(arena, entries, entry);
        }
    return entries;
}

const char *keywords_summary(Arena *arena, const KeywordAdvice *advice)
{
    static const char *const verbs[] = {[KEYWORD_FREE] = "can be added",
                                        [KEYWORD_MOVABLE] = "can be moved there",
                                        [KEYWORD_CLASHES] = "cannot",
                                        [KEYWORD_UNDECIDED] = "may or may not"};
    const char *target = name_of(advice, advice->trial.target);
    int tried = 0;
    for (KeywordStatus status = 0; status < KEYWORD_STATUSES; status++)
        tried += advice->counts[status];
    if (!tried)
        return arena_printf(arena, "there is no keyword that %s does not derive", target);
    if (advice->counts[KEYWORD_CLASHES] == tried)
        return arena_printf(arena, "of %d that %s does not derive, none can be added", tried,
                            target);
    Strings counts = {0};
    for (KeywordStatus status = 0; status < KEYWORD_STATUSES; status++)
        if (advice->counts[status] || status == KEYWORD_FREE)
            VEC_PUSH(arena, counts,
                     arena_printf(arena, "%d %s", advice->counts[status], verbs[status]));
    Text text = {.arena = arena};
    text_printf(&text, "of %d that %s does not derive, %s", tried, target,
                strings_enumerate(arena, &counts, KEYWORD_STATUSES));
    if (advice->nchosen)
        text_printf(
            &text, "; --diff takes %d together, which is proved to keep all input and its readings",
            advice->nchosen);
    Strings users = {0};
    for (int i = 0; i < advice->list_users.len; i++)
        VEC_PUSH(arena, users, name_of(advice, advice->list_users.at[i]));
    if (users.len)
        text_printf(&text, ", except that in %s a moved keyword is then read as any name is",
                    strings_enumerate(arena, &users, UNLIMITED));
    return text_string(&text);
}

static void keywords_text(Text *out, const Report *report, const FileResult *result)
{
    if (!result->keywords)
        return;
    Printer printer = {out, result->source, report->color};
    AnswerEntries entries = keyword_entries(out->arena, result, report->detail == DETAIL_VERBOSE,
                                            report->detail == DETAIL_QUIET);
    for (int i = 0; i < entries.len; i++) {
        entry_text(&printer, &entries.at[i]);
        sink_drain(report->sink, out);
    }
    int doubtful = result->keywords->nbeside;
    if (doubtful && report->detail == DETAIL_NORMAL)
        print_conclusion(
            &printer, INK_NOTE, "note",
            arena_printf(
                out->arena,
                "--verbose tells of %d more token%s, which cannot be added and may be no keyword%s",
                doubtful, plural(doubtful), plural(doubtful)));
    print_conclusion(&printer, INK_NOTE, "keywords",
                     keywords_summary(out->arena, result->keywords));
}

static void put_keyword(JsonNode node, const FileResult *result, const TriedKeyword *keyword)
{
    static const char *const clashes[] = {[CLASH_AMBIGUOUS] = "ambiguous",
                                          [CLASH_CONFLICT] = "conflict",
                                          [CLASH_LOST] = "lost",
                                          [CLASH_REPARSED] = "reparsed",
                                          [CLASH_UNDECIDED] = "undecided"};
    const KeywordAdvice *advice = result->keywords;
    put_string(node, "token", name_of(advice, keyword->token));
    put_bool(node, "free", keyword->status == KEYWORD_FREE);
    put_bool(node, "together", keyword->chosen);
    if (keyword->doubtful)
        put_bool(node, "doubtful", true);
    put_string(node, "message", keyword_message(node.arena, advice, keyword));
    put_string(node, "clash", clashes[keyword->clash.kind]);
    if (keyword->clash.sentence.tokens)
        put_sentence(node, result, keyword->clash.sentence);
    if (keyword->status == KEYWORD_MOVABLE) {
        Strings lists = source_lists(node.arena, advice, keyword);
        JsonNode from = put_array(node, "movable_from");
        for (int i = 0; i < lists.len; i++)
            put_string(from, NULL, lists.at[i]);
    }
}

static void keywords_json(JsonNode file, const FileResult *result)
{
    if (!result->keywords)
        return;
    JsonNode list = put_array(file, "keywords");
    for (int i = 0; i < result->keywords->keywords.len; i++)
        put_keyword(put_object(list, NULL), result, &result->keywords->keywords.at[i]);
}

static void keywords_sarif(SarifLog *log, const FileResult *result)
{
    if (!result->keywords)
        return;
    AnswerEntries entries = keyword_entries(log->results.arena, result, false, false);
    for (int i = 0; i < entries.len; i++)
        entry_sarif(log, KIND_REMARK, result->source, &entries.at[i]);
}

static void keywords_html(const HtmlPage *page)
{
    if (!page->result->keywords)
        return;
    html_text(page, "<p><b>keywords</b>: ", keywords_summary(page->arena, page->result->keywords),
              "</p>\n");
    AnswerEntries entries = keyword_entries(page->arena, page->result, false, false);
    for (int i = 0; i < entries.len; i++)
        entry_html(page, &entries.at[i]);
}

static void keywords_dot(Text *out, const Report *report, const FileResult *result)
{
    if (!result->keywords)
        return;
    AnswerEntries entries = keyword_entries(out->arena, result, false, false);
    entries_dot(out, report, &entries);
}

const Section keywords_section = {.text = keywords_text,
                                  .json = keywords_json,
                                  .sarif = keywords_sarif,
                                  .html = keywords_html,
                                  .dot = keywords_dot};
