#include "report/style.h"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): long rules take several lines. */
static const char *const rules[] = {
    ":root{color-scheme:light dark;--page:#fff;--panel:#f5f6f8;--ink:#1c2128;--dim:#59636e;"
    "--line:#c5ccd4;--link:#0b5cc4;--bad:#b3261e;--good:#17753a;--open:#8a5a00;--mark:#ffe7b3}",
    "@media(prefers-color-scheme:dark){:root{--page:#14171c;--panel:#1e232b;--ink:#e2e6ec;"
    "--dim:#9aa5b1;--line:#47505c;--link:#7ab7ff;--bad:#ff9089;--good:#6fd58c;--open:#f0bd5e;"
    "--mark:#54400f}}",
    "body{margin:0 auto;padding:.5rem 1.5rem 3rem;max-width:80rem;background:var(--page);"
    "color:var(--ink);font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}",
    "h1{font-size:1.5rem;margin:1rem 0 .2rem}h2{font-size:1.15rem;margin:1.6rem 0 .5rem}",
    "h3{font-size:1rem;margin:0 0 .6rem}p{margin:.3rem 0}a{color:var(--link)}",
    "code,pre,.tree{font:13px/1.5 ui-monospace,Menlo,Consolas,monospace}",
    ".ambiguous,.open,.error{color:var(--bad)}.unambiguous,.harmless,.checked{color:var(--good)}",
    ".undecided,.caution,.warning{color:var(--open)}",
    ".accepted,.handled,.note,dt,small{color:var(--dim)}dd code{white-space:pre-wrap}",
    "article{border:1px solid var(--line);border-radius:8px;padding:.9rem 1rem;margin:1rem 0}",
    "dl{display:grid;grid-template-columns:max-content 1fr;gap:.2rem 1rem;margin:.7rem 0 0}",
    "ol{columns:32rem;column-gap:3rem}summary{font-weight:bold;cursor:pointer;margin:.5rem 0}",
    "dd{margin:0}td{padding:.15rem 1rem .15rem 0;vertical-align:top}",
    "td:not(:last-child){white-space:nowrap}",

    /* Lines of source.  Their numbers are drawn, so that they are not copied with the text. */
    "pre{margin:.4rem 0;padding:.4rem 0;background:var(--panel);border-radius:6px;overflow-x:auto}",
    "pre span{display:block;padding-left:4.2rem;position:relative;min-height:1.5em}",
    "pre span::before{content:attr(data-n);position:absolute;left:0;width:3.2rem;text-align:right;"
    "color:var(--dim)}",
    "pre span:target{outline:2px solid var(--link);outline-offset:-2px;scroll-margin-top:30vh}",
    "mark{background:var(--mark);color:inherit;border-radius:3px}",

    /* The two readings. */
    ".pair{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(22rem,100%),1fr));"
    "gap:.8rem;margin-top:.7rem}",
    "figure{margin:0;padding:.5rem .8rem;background:var(--panel);border-radius:6px;min-width:0}",
    "figcaption code{display:block;margin:.2rem 0 .6rem}",

    /* A tree is nested lists.  Each item draws its half of the bar above it, and its own stem. */
    ".tree{overflow:auto;max-height:36rem;padding-bottom:.4rem}",
    ".tree ul{display:flex;justify-content:center;margin:0;padding:0;list-style:none}",
    ".tree>ul{width:max-content;margin:auto}",
    ".tree li{position:relative;padding:0 3px;text-align:center;white-space:pre}",
    ".tree li>ul{position:relative;padding-top:8px}.tree li li{padding-top:8px}",
    ".tree li>ul::before,.tree li li::before,.tree li li::after{content:'';position:absolute;"
    "top:0;height:8px;width:50%;box-sizing:border-box;border:0 solid var(--dim)}",
    ".tree li>ul::before,.tree li li::after{left:50%;border-left-width:1px}",
    ".tree li li:not(:first-child)::before{left:0;border-top-width:1px}",
    ".tree li li:not(:last-child)::after{border-top-width:1px}",
    ".tree span,.tree mark{display:inline-block;padding:0 5px;border:1px solid var(--line);"
    "border-radius:5px}",
    ".tree .leaf{border-color:transparent;padding:0 2px}",
    ".tree mark{border-color:var(--open);font-weight:bold}",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

void style_print(Text *out)
{
    for (int i = 0; i < COUNT_OF(rules); i++)
        text_printf(out, "%s\n", rules[i]);
}
