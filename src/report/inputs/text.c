#include "report/inputs/text.h"

#include "report/inputs/wording.h"
#include "report/message.h"
#include "report/phrase.h"

/* Where lists are cut short, unless the report is verbose. */
enum { MOST_EXPECTED = 8, MOST_TREE_LINES = 30, MOST_CHOICES = 8 };

typedef struct {
    Printer printer;
    Arena *arena;
    const Report *report;
    const ParsedInput *input;
} InputPage;

static int at_most(const InputPage *page, int usual)
{
    return page->report->detail == DETAIL_VERBOSE ? UNLIMITED : usual;
}

static void print_line(const InputPage *page, const char *label, Ink ink, const char *text)
{
    text_printf(page->printer.out, "  %s%s", label, *label ? ": " : "");
    print_inked(&page->printer, ink, text);
    text_puts(page->printer.out, "\n");
}

/* The other tree needs no outline where its brackets are enough to tell it from the first. */
static void print_trees(const InputPage *page, const Grammar *grammar)
{
    InputTrees trees = input_trees(page->arena, grammar, page->input);
    const char *first = "";
    for (int side = 0; side < 2; side++) {
        if (!trees.views[side].tree)
            continue;
        const char *line =
            tree_brackets(page->arena, trees.views[side], at_most(page, MOST_TOKENS));
        print_line(page, trees.labels[side], INK_BOLD, line);
        if (side == 0 || strcmp(line, first) == 0 || page->input->status == INPUT_AMBIGUOUS ||
            page->report->detail == DETAIL_VERBOSE)
            tree_outline(page->printer.out, trees.views[side], 4, at_most(page, MOST_TREE_LINES));
        first = line;
    }
}

static void print_choices(const InputPage *page)
{
    const ParsedInput *input = page->input;
    if (input->fatal.message) {
        Range place = token_place(input, input->fatal.position);
        print_message(
            &page->printer, place, INK_NOTE,
            arena_printf(page->arena, "here %s", choice_text(page->arena, &input->fatal)));
        print_quote(&page->printer, place, INK_NOTE);
    }
    if (input->status == INPUT_REJECTED && page->report->detail != DETAIL_VERBOSE)
        return;
    int shown = MIN(input->choices.len, at_most(page, MOST_CHOICES));
    for (int i = 0; i < shown; i++)
        print_message(&page->printer, token_place(input, input->choices.at[i].position), INK_NOTE,
                      choice_text(page->arena, &input->choices.at[i]));
    if (shown < input->choices.len)
        text_printf(page->printer.out, "  (--verbose lists %d more)\n", input->choices.len - shown);
}

static void print_input(const InputPage *page, const Grammar *grammar)
{
    static const Ink inks[] = {[INPUT_ACCEPTED] = INK_NOTE,
                               [INPUT_AMBIGUOUS] = INK_WARNING,
                               [INPUT_REJECTED] = INK_ERROR,
                               [INPUT_UNDECIDED] = INK_WARNING};
    const ParsedInput *input = page->input;
    print_message(&page->printer, input_place(input), inks[input->status],
                  input_headline(page->arena, grammar, input, at_most(page, MOST_EXPECTED)));
    if (input->status >= INPUT_REJECTED)
        print_quote(&page->printer, input_place(input), inks[input->status]);
    if (input_derivability(grammar, input))
        print_line(page, "", INK_PLAIN, input_derivability(grammar, input));
    print_trees(page, grammar);
    print_choices(page);
    for (int i = 0; i < input->notes.len; i++)
        print_message(&page->printer, input->notes.at[i].range, INK_NOTE,
                      input->notes.at[i].message);
    text_puts(page->printer.out, "\n");
}

void inputs_text(Text *out, const Report *report, const FileResult *result)
{
    if (!result->inputs)
        return;
    bool quiet = report->detail == DETAIL_QUIET, said = false;
    for (int i = 0; i < result->inputs->list.len; i++) {
        const ParsedInput *input = &result->inputs->list.at[i];
        if (quiet && input->status == INPUT_ACCEPTED)
            continue;
        InputPage page = {
            {out, input->source, report->color}, arena_child(out->arena), report, input};
        print_input(&page, result->analysis->grammar);
        arena_free(page.arena);
        sink_drain(report->sink, out);
        said = true;
    }
    if (quiet && !said)
        return;
    Printer printer = {out, result->source, report->color};
    print_inked(&printer, INK_BOLD, arena_printf(out->arena, "%s:", result->source->name));
    text_puts(out, " ");
    print_inked(&printer, result->answer_fails ? INK_WARNING : INK_GOOD,
                inputs_summary(out->arena, result->inputs));
    text_puts(out, "\n");
}
