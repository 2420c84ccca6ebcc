#include "report/sections.h"

#include "report/comparison/keywords.h"
#include "report/comparison/section.h"
#include "report/inputs/section.h"

static const Section *const sections[] = {
    &inputs_section,
    &comparison_section,
    &keywords_section,
    NULL,
};

void sections_text(Text *out, const Report *report, const FileResult *result)
{
    for (const Section *const *section = sections; *section; section++)
        if ((*section)->text)
            (*section)->text(out, report, result);
}

void sections_json(JsonNode file, const FileResult *result)
{
    for (const Section *const *section = sections; *section; section++)
        if ((*section)->json)
            (*section)->json(file, result);
}

void sections_sarif(SarifLog *log, const FileResult *result)
{
    for (const Section *const *section = sections; *section; section++)
        if ((*section)->sarif)
            (*section)->sarif(log, result);
}

void sections_html(const HtmlPage *page)
{
    for (const Section *const *section = sections; *section; section++)
        if ((*section)->html)
            (*section)->html(page);
}

void sections_dot(Text *out, const Report *report, const FileResult *result)
{
    for (const Section *const *section = sections; *section; section++)
        if ((*section)->dot)
            (*section)->dot(out, report, result);
}
