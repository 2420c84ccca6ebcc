/* The results of a SARIF 2.1.0 log, in the form that code scanning services take.
 *
 * GitHub reads only part of the standard, and that part decides the form.  It shows a related
 * location only if the message links to it.  It tells one alert from another by the fingerprint
 * primaryLocationLineHash alone.  And it wants a full description of every rule. */
#ifndef REPORT_SARIF_LOG_H
#define REPORT_SARIF_LOG_H

#include "base/intern.h"
#include "base/source.h"
#include "report/document.h"

/* SARIF calls the kinds of result rules.  A finding's cause is not part of its kind, so that an
 * alert stays the same alert when a later release names its cause better. */
typedef enum {
    KIND_AMBIGUITY,
    KIND_UNDECIDED,
    KIND_REMARK,
    KIND_INVALID,
    KIND_STALE,
    KIND_CHANGE,
    KIND_WARNINGS /* The first of one for each category of warning. */
} SarifRule;

/* The results of one file.  Begin with sarif_log. */
typedef struct {
    JsonNode results;
    Map repeats; /* By the hash of an identity: how many results have had it, less one. */
} SarifLog;

typedef struct {
    SarifRule rule;
    const char *level; /* NULL for the rule's own. */
    const char *message;
    const char *details; /* Further lines of the message, or NULL. */
    const Source *source;
    Range range;
    const char *path; /* Without a source: the name of the file, and a line of it. */
    int line;
    const char *related_label; /* "the other rule", or NULL if there is no related place. */
    Range related;
    /* What makes it the same alert in a later run: no line or state number belongs here.  NULL
     * stands for the message. */
    const char *identity;
    const char *rules_key; /* The fingerprint "rules/v1", or NULL. */
} SarifResult;

SarifLog sarif_log(JsonNode results);
/* Returns the result's object, which may be given more members until the next is added. */
JsonNode sarif_add(SarifLog *log, SarifResult result);
/* Add to a result's array of fixes. */
void sarif_put_fix(JsonNode fixes, const Source *source, const char *description, const Edit *edits,
                   int nedits);
/* Describe every SarifRule, in the array "rules" of the tool's driver. */
void sarif_put_rules(JsonNode driver);

#endif
