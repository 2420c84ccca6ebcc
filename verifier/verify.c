#include "verifier/verify.h"

#include "verifier/proof.h"

#include <expat.h>

static int count_conflicts(const XmlAutomaton *automaton)
{
    int count = 0;
    for (int s = 0; s < automaton->states.len; s++) {
        const XmlState *state = automaton->states.at[s];
        for (int token = 0; token < automaton->ntokens; token++) {
            int actions = set_has(state->shifts, token);
            for (int i = 0; i < state->reductions.len; i++)
                actions += set_has(state->reductions.at[i].lookahead, token);
            count += actions > 1;
        }
    }
    return count;
}

static VerifyStatus check_proofs(const XmlAutomaton *automaton, NamedFile certificate, FILE *out)
{
    Session *session = automaton->session;
    VerifyStatus status = VERIFY_HOLDS;
    HashMap verified = {0};
    session->file = certificate.name;
    session->line = 1;
    certificate_open(session, certificate.stream);
    for (Proof proof = {0}; proof_read(&proof, automaton, certificate.stream); proof = (Proof){0}) {
        long line;
        const char *fault = proof_check(&proof, automaton, &line);
        if (fault) {
            fprintf(session->errors, "%s:%ld:1: error: the proof fails: %s\n", certificate.name,
                    line, fault);
            status = VERIFY_FAILS;
        }
        for (int i = 0; !fault && i < proof.claims.len; i++) {
            intptr_t cell[] = {(intptr_t)proof.claims.at[i].state, proof.claims.at[i].token};
            look_up(session, &verified, cell, sizeof cell, 0);
        }
    }
    fprintf(out, "%zu of %d conflicts verified harmless\n", verified.count,
            count_conflicts(automaton));
    return status;
}

static VerifyStatus run(Session *session, XML_Parser parser, NamedFile report,
                        NamedFile certificate, FILE *out)
{
    if (setjmp(*session->on_error))
        return VERIFY_BAD_FILE;
    if (!parser)
        reject_file(session, "out of memory");
    XmlAutomaton automaton = {.session = session};
    automaton_read(&automaton, parser, report.stream);
    automaton_complete(&automaton);
    return check_proofs(&automaton, certificate, out);
}

VerifyStatus verify_files(NamedFile report, NamedFile certificate, FILE *out, FILE *errors)
{
    jmp_buf on_error;
    Session session = {
        .on_error = &on_error, .errors = errors, .file = report.name, .line = 1, .column = 1};
    XML_Parser parser = XML_ParserCreate(NULL);
    VerifyStatus status = run(&session, parser, report, certificate, out);
    XML_ParserFree(parser);
    for (void **block; (block = session.blocks); free(block))
        session.blocks = *block;
    return status;
}
