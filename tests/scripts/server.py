#!/usr/bin/env python3
"""The language server, spoken to over its pipes."""

import json
import os
import re
import signal
import subprocess
import sys
import unittest

from harness import AMBIGUOUS, CLEAN, ENDLESS, PALINDROMES, PROGRAM, SANITIZED, SHORT, SOURCE
from harness import DANGLING, ProgramTest, needs

sys.path.append(str(SOURCE / "bench"))
from lsp_client import (  # noqa: E402
    CAPABILITIES,
    LITERALS,
    URI,
    Client,
    edited,
    encode,
    frame,
    span,
)

NEEDS_TWO_TOKENS = "%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'n';\nb: 'n';\n"
DOCUMENT = {"textDocument": {"uri": URI}}
START = encode("initialize", {"capabilities": CAPABILITIES}, id=0)
END = encode("shutdown", id="end") + encode("exit")


class ServerTest(ProgramTest):
    def start(self, text, *options, capabilities=None):
        signal.alarm(300)
        client = Client([PROGRAM, *options], capabilities)
        self.addCleanup(lambda: self.assertEqual(client.close(), 0))
        client.open(text)
        return client


def actions(client, line, place=None, **context):
    params = {**DOCUMENT, "range": place or span(line, 0, line, 0), "context": context}
    return client.request("textDocument/codeAction", params)["result"]


def hover(client, line, character):
    params = {**DOCUMENT, "position": {"line": line, "character": character}}
    return client.request("textDocument/hover", params)["result"]


def apply(client, edits):
    def start(edit):
        return edit["range"]["start"]["line"], edit["range"]["start"]["character"]

    ordered = reversed(sorted(edits, key=start))
    client.change(*({"range": edit["range"], "text": edit["newText"]} for edit in ordered))


class Features(ServerTest):
    def test_a_finding_points_at_both_rules(self):
        (found,) = self.start(DANGLING).diagnostics()
        self.assertEqual(found["severity"], 2)
        self.assertRegex(
            found["message"], r"^ambiguous: 'stmt' .*\n1\. if x then .*\n2\. if x then "
        )
        other = found["relatedInformation"][0]["location"]
        self.assertEqual(other["uri"], URI)
        self.assertCountEqual(
            [found["range"], other["range"]], [span(2, 6, 2, 21), span(3, 6, 3, 31)]
        )

    def test_positions_are_in_utf16_whatever_the_line_ends(self):
        client = self.start("\ufeff%%\re:\r\n/*\U0001F600é\0*/\te '+' e | 'n';")
        (found,) = client.diagnostics()
        self.assertEqual(found["range"], span(2, 9, 2, 16))
        client.change({"range": span(2, 15, 2, 16), "text": "'n'"})
        self.assertEqual(client.diagnostics(), [])

    def test_hover_shows_the_readings(self):
        markdown = {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}
        client = self.start(AMBIGUOUS, capabilities=markdown)
        contents = hover(client, 2, 5)["contents"]
        self.assertEqual(contents["kind"], "markdown")
        self.assertRegex(contents["value"], r"(?s)^```text\n.*\n1\. .*\[.*\n2\. .*\[.*\n```$")
        self.assertIsNone(hover(client, 0, 0))

    def test_hover_names_no_states_of_a_scannerless_grammar(self):
        client = self.start("/* ambcheck: scannerless */\n%%\ne: e '+' e | 'n';\n")
        text = hover(client, 2, 5)["contents"]["value"]
        self.assertIn("Input: n+n+n", text)
        self.assertNotIn("state", text)

    def test_a_warning_has_its_input_as_text(self):
        messages = [each["message"] for each in self.start(NEEDS_TWO_TOKENS).diagnostics()]
        self.assertRegex("\n".join(messages), r"\nInput: n ?x ?z\n")

    def test_a_fix_removes_its_finding(self):
        for text in (AMBIGUOUS, DANGLING):
            client = self.start(text)
            first = actions(client, 2)[0]
            self.assertEqual(first["kind"], "quickfix")
            self.assertEqual(actions(client, 0), [])
            self.assertIsNone(actions(client, 2, only=["source"]))
            apply(client, first["edit"]["changes"][URI])
            self.assertEqual(client.diagnostics(), [])

    def test_edits_name_their_version_if_the_client_can_tell(self):
        versioned = {**CAPABILITIES, "workspace": {"workspaceEdit": {"documentChanges": True}}}
        client = self.start(AMBIGUOUS, capabilities=versioned)
        (change,) = actions(client, 2)[0]["edit"]["documentChanges"]
        self.assertEqual(change["textDocument"], {"uri": URI, "version": 1})

    def test_a_hover_just_after_opening_has_the_fix(self):
        self.assertIn("Fix, checked", hover(self.start(DANGLING), 2, 7)["contents"]["value"])

    def test_edits_have_the_line_ends_of_the_text(self):
        for end in "\r\n", "\r", "\n":
            client = self.start(DANGLING.replace("\n", end))
            edits = actions(client, 2)[0]["edit"]["changes"][URI]
            ends = re.findall(r"\r\n|\r|\n", "".join(edit["newText"] for edit in edits))
            self.assertEqual(set(ends), {end})

    def test_a_client_without_action_literals_gets_commands(self):
        client = self.start(DANGLING, capabilities={"workspace": {"applyEdit": True}})
        self.assertIs(client.offers["codeActionProvider"], True)
        command = actions(client, 2)[0]
        self.assertEqual(set(command), {"title", "command", "arguments"})
        self.assertIn(command["command"], client.offers["executeCommandProvider"]["commands"])
        self.assertIsNone(client.request("workspace/executeCommand", command)["result"])
        asked = client.receive(lambda message: message.get("method") == "workspace/applyEdit")
        client.send(frame(json.dumps({"id": asked["id"], "result": {"applied": True}}).encode()))
        apply(client, asked["params"]["edit"]["changes"][URI])
        self.assertEqual(client.diagnostics(), [])
        late = client.request("workspace/executeCommand", command)
        self.assertEqual(late["error"]["code"], -32801)

    def test_positions_after_a_byte_order_mark(self):
        client = self.start("\ufeff%%\ne: e '+' e\n| 'n';\n")
        self.assertIn("ambiguous", hover(client, 1, 10)["contents"]["value"])

    def test_text_that_is_no_unicode_keeps_its_place(self):
        client = self.start("%%\ne: missing;")
        for count, odd in enumerate([rb"\ud83d", rb"\ude00\\ud83d", b"\xff", b"\xed\xa0\xbd"], 1):
            client.version += 1
            document = {"uri": URI, "version": client.version}
            changes = [{"range": span(0, 0, 0, 0), "text": "//@\n"}]
            params = {"textDocument": document, "contentChanges": changes}
            body = json.dumps({"method": "textDocument/didChange", "params": params}).encode()
            client.send(frame(body.replace(b"@", odd)))
            self.assertEqual(client.diagnostics()[0]["range"], span(count + 1, 3, count + 1, 10))

    def test_a_change_within_a_surrogate_pair_keeps_the_columns(self):
        client = self.start("%%\n/*\U0001F600\U0001F600*/e: missing;")
        client.change({"range": span(1, 3, 1, 5), "text": ""})
        self.assertEqual(client.diagnostics()[0]["range"], span(1, 9, 1, 16))

    def test_the_options_that_editors_pass(self):
        client = self.start(CLEAN, "--stdio", f"--clientProcessId={os.getpid()}")
        self.assertEqual(client.diagnostics(), [])

    def test_the_server_ends_with_the_process_of_its_client(self):
        with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor:
            client = Client([PROGRAM, "--clientProcessId", str(editor.pid)])
        self.assertEqual(client.process.wait(timeout=60), 1)
        client.process.communicate()

    def test_a_baseline_of_several_grammars_holds_for_each(self):
        self.check(
            "--write-baseline=known", self.write("a b.y", DANGLING), self.write("c.y", CLEAN)
        )
        client = self.start(CLEAN, "--effort=quick", f"--baseline={self.folder}/known")
        for name, count in ("a b.y", 0), ("c.y", 1):
            client.open(DANGLING, (self.folder / name).as_uri())
            self.assertEqual(len(client.diagnostics()), count)

    def test_warnings_have_their_level(self):
        for options, severities in ([], {2}), (["-Werror"], {1}), (["-Wnone"], set()):
            found = self.start(NEEDS_TWO_TOKENS, *options).diagnostics()
            self.assertEqual({each["severity"] for each in found}, severities)

    def test_a_rule_that_is_never_used_is_faded(self):
        found = self.start(NEEDS_TWO_TOKENS).diagnostics()
        self.assertIn(("dead-rule", [1]), [(each["code"], each.get("tags")) for each in found])

    def test_the_server_lives_through_every_half_typed_text(self):
        client = self.start("")
        for length in range(len(DANGLING)):
            client.change({"text": DANGLING[:length]})
            found = client.diagnostics()
            if length <= DANGLING.index(":"):
                self.assertEqual([each["severity"] for each in found], [1])
        self.assertEqual(found[0]["severity"], 2)

    def test_saving_repeats_and_closing_clears(self):
        client = self.start("%%\ne: missing;")
        (error,) = client.diagnostics()
        self.assertEqual(error["range"], span(1, 3, 1, 10))
        client.send(encode("textDocument/didSave", DOCUMENT))
        self.assertEqual(client.diagnostics(), [error])
        client.send(encode("textDocument/didClose", DOCUMENT))
        self.assertEqual(client.diagnostics(), [])

    def test_an_accepted_finding_is_silent(self):
        text = AMBIGUOUS.replace("e: ", "// ambcheck: accept intended\ne: ")
        self.assertEqual(self.start(text).diagnostics(), [])

    def test_a_lack_of_memory_fails_one_pass(self):
        client = self.start("%%\ne:" + " 'a' |" * 20000, "--max-memory=1M")
        self.assertIn("out of memory", client.diagnostics()[0]["message"])
        client.change({"text": CLEAN})
        self.assertEqual(client.diagnostics(), [])

    def test_deeper_results_follow_the_quick_ones(self):
        client = self.start(PALINDROMES, "-Wnone", *SHORT)
        self.assertRegex(client.diagnostics()[0]["message"], "^undecided so far: ")
        self.assertRegex(client.diagnostics()[0]["message"], "^undecided: ")

    def test_an_edit_cancels_an_endless_search(self):
        client = self.start(PALINDROMES, *ENDLESS)
        client.request("unknown")  # By its answer the search has had time to begin.
        client.send(
            encode("textDocument/hover", {**DOCUMENT, "position": span(1, 4, 1, 4)["end"]}, id="h")
        )
        client.change({"text": "%%\np: 'a';"})
        self.assertEqual(client.diagnostics(), [])
        self.assertEqual(client.receive(lambda m: m.get("id") == "h")["error"]["code"], -32801)

    @unittest.skipIf(SANITIZED or not os.path.exists("/proc/self/status"), "no plain memory sizes")
    def test_edits_leave_memory_flat(self):
        text = CLEAN + "/*" + "x" * 20000 + "*/"
        client = self.start(text)
        sizes = []
        for _ in range(300):
            client.change({"text": text})
            client.diagnostics()
            sizes.append(client.resident_kilobytes())
        self.assertLess(sizes[-1] - sizes[50], 1000)


class Fixes(ServerTest):
    def test_the_editor_offers_what_the_report_does(self):
        rewrite = "%token ID\n%%\ne: '(' type ')' | '(' param ')' ':' | '(' ID ')' '!';\n"
        rewrite += "type: ID;\nparam: ID;\n"
        for text in AMBIGUOUS, DANGLING, NEEDS_TWO_TOKENS, rewrite:
            self.write("g.y", text)
            (file,) = self.report("--effort=normal", "g.y", status=None)["files"]
            fixes = [
                fix for each in file["findings"] + file["remarks"] for fix in each.get("fixes", [])
            ]
            fixes = [fix for fix in fixes if "edits" in fix]
            offered = actions(self.start(text), 0, span(0, 0, 99, 0), only=["quickfix"])
            self.assertTrue(fixes)
            self.assertEqual(len(offered), len({fix["title"] for fix in fixes}))
            for action, fix in zip(offered, fixes):
                self.assertTrue(action["title"].startswith(fix["title"]))
                self.assertLessEqual(action["isPreferred"], "safe" in fix["policies"])

    def test_the_fix_of_a_warning_removes_it(self):
        client = self.start(NEEDS_TWO_TOKENS)
        apply(client, actions(client, 0, span(0, 0, 9, 0))[0]["edit"]["changes"][URI])
        self.assertEqual(client.diagnostics(), [])

    def test_a_lexer_beside_the_file_spells_the_examples_and_is_read_again_on_saving(self):
        rules = '%%\n"when" return IF;\n"then" return THEN;\n"else" return ELSE;\n'
        rules += '[a-z] return ID;\n" " ;\n'
        self.write("scan.l", rules)
        text = f"/* ambcheck: lexer scan.l */\n{DANGLING}"
        uri = (self.folder / "g.y").as_uri()
        client = self.start(CLEAN, "--effort=quick")
        client.open(text, uri)
        self.assertIn("Input: when ", client.diagnostics()[0]["message"])
        self.write("scan.l", rules + "(a  return ID;\n")
        client.send(encode("textDocument/didSave", {"textDocument": {"uri": uri}}))
        while (found := client.diagnostics()[0])["severity"] != 1:
            pass
        self.assertRegex(found["message"], "^scan.l:7: ")
        place = found["relatedInformation"][0]["location"]
        self.assertEqual(
            (place["uri"], place["range"]["start"]["line"]), ((self.folder / "scan.l").as_uri(), 6)
        )


class Refactorings(ServerTest):
    TEXT = """\
%{
#include <stdio.h>
static const char *input = "(1+2)*3";
static int yylex(void) { return *input++; }
static void yyerror(const char *message) { puts(message); }
%}
%%
top: '(' digit '+' digit ')' '*' digit { printf("%d", ($2 + $4) * $7); } ;
digit: '1' { $$ = 1; }
     | '2' { $$ = 2; }
     | '3' { $$ = 3; }
     ;
%%
int main(void) { return yyparse(); }
"""
    PLACES = {"refactor.inline": span(7, 34, 7, 34), "refactor.extract": span(7, 15, 7, 28)}
    LAZY = {**LITERALS, "dataSupport": True, "resolveSupport": {"properties": ["edit"]}}

    def start_lazy(self, text):
        return self.start(text, capabilities={"textDocument": {"codeAction": self.LAZY}})

    @needs("bison", "cc")
    def test_each_changes_the_rules_and_keeps_the_values(self):
        client = self.start(self.TEXT)
        for kind, place in self.PLACES.items():
            (action,) = actions(client, 0, place)
            self.assertEqual(action["kind"], kind)
            text = edited(self.TEXT, action["edit"]["changes"][URI])
            self.assertNotIn("'(' digit '+' digit ')' '*' digit", text)
            self.command("bison", "-Werror", "-o", "g.c", self.write("g.y", text))
            self.command("cc", "-o", "g", "g.c")
            self.assertEqual(self.command("./g").stdout, "9")

    def test_an_editor_that_can_asks_for_the_edit_when_one_is_chosen(self):
        eager, lazy = self.start(self.TEXT), self.start_lazy(self.TEXT)
        for kind, place in self.PLACES.items():
            (action,) = actions(lazy, 0, place, only=["refactor"])
            self.assertNotIn("edit", action)
            resolved = lazy.request("codeAction/resolve", action)["result"]
            self.assertEqual([resolved], actions(eager, 0, place, only=[kind]))
            self.assertEqual(lazy.request("codeAction/resolve", resolved)["result"], resolved)
            self.assertEqual(actions(lazy, 0, place, only=["quickfix"]), [])
        lazy.change({"text": CLEAN})
        self.assertEqual(lazy.request("codeAction/resolve", action)["error"]["code"], -32801)

    def test_one_that_cannot_be_made_is_not_offered_or_says_why(self):
        text, start = "%%\ns: 'a' t;\nt: 'a' t | 'b';\n", span(1, 0, 1, 0)
        self.assertEqual(actions(self.start(text), 0, start), [])
        lazy = self.start_lazy(text)
        error = lazy.request("codeAction/resolve", actions(lazy, 0, start)[0])["error"]
        self.assertEqual(error["code"], -32803)
        self.assertRegex(error["message"], "^cannot inline: .*start symbol")
        self.assertEqual(actions(lazy, 2) + actions(lazy, 0, span(2, 7, 2, 7)), [])
        self.assertEqual(
            actions(self.start_lazy("%%\ns: t;\nt: missing;\n"), 0, span(1, 3, 1, 3)), []
        )


class Malformed(ServerTest):
    def serve(self, data, status):
        done = subprocess.run([PROGRAM, "--lsp"], input=data, capture_output=True, timeout=300)
        self.assertEqual(done.returncode, status, done.stderr)
        bodies = re.split(rb"Content-Length: \d+\r\n\r\n", done.stdout)[1:]
        return [json.loads(body) for body in bodies], done.stderr.decode()

    def test_a_bad_body_gets_an_error_and_the_session_goes_on(self):
        cases = [
            (frame(b""), None, -32700),
            (frame(b'{"id": 1, "method": "\xff"}'), 1, -32601),
            (frame(b"[" * 100000), None, -32700),
            (frame(b"[]"), None, -32600),
            (frame(b'{"id": {}, "method": "shutdown"}'), None, -32600),
            (frame(b'{"id": 1, "method": 2}'), 1, -32600),
            (START, 0, -32600),
            (encode("textDocument/formatting", {}, id="x"), "x", -32601),
            (encode("textDocument/hover", 7, id=2), 2, -32602),
            (encode("textDocument/hover", DOCUMENT, id=3), 3, -32602),
        ]
        replies, _ = self.serve(START + b"".join(case[0] for case in cases) + END, 0)
        self.assertEqual(
            [(reply["id"], reply["error"]["code"]) for reply in replies[1:-1]],
            [case[1:] for case in cases],
        )
        self.assertEqual(replies[-1], {"jsonrpc": "2.0", "id": "end", "result": None})

    def test_a_bad_header_ends_the_session(self):
        for data, fault in [
            (b"hello\r\n\r\n", "no colon"),
            (b"Content-Type: a\r\n\r\n{}", "no Content-Length"),
            (b"Content-Length: -1\r\n\r\n", "no number"),
            (b"Content-Length: 99999999999999999999\r\n\r\n", "over the limit"),
            (b"Content-Length: 1\r\nContent-Length: 2\r\n\r\n", "two lengths"),
            (b"x" * 5000, "too long"),
            (b"Content-Length: 9\r\n\r\n{}", "ends within"),
        ]:
            replies, errors = self.serve(START + data, 2)
            self.assertRegex(errors, f"^yacc-ambcheck: error: malformed message: .*{fault}")
            self.assertEqual(len(replies), 1)

    def test_the_order_of_the_session_is_kept(self):
        replies, _ = self.serve(encode("shutdown", id=1) + START + encode("exit"), 1)
        self.assertEqual(replies[0]["error"]["code"], -32002)
        replies, _ = self.serve(START + encode("shutdown", id=1) + encode("shutdown", id=2), 0)
        self.assertEqual(replies[2]["error"]["code"], -32600)
        self.serve(b"", 1)

    def test_a_session_sent_all_at_once_is_answered_in_full(self):
        opened = encode("textDocument/didOpen", {"textDocument": {"uri": URI, "text": AMBIGUOUS}})
        asked = {**DOCUMENT, "range": span(2, 0, 2, 0)}
        replies, _ = self.serve(
            START
            + opened
            + encode("textDocument/codeAction", asked, id=1)
            + encode("textDocument/codeAction", asked, id=2)
            + encode("$/cancelRequest", {"id": 1})
            + END,
            0,
        )
        by_id = {reply.get("id"): reply for reply in replies}
        self.assertEqual(len(by_id[None]["params"]["diagnostics"]), 1)
        self.assertEqual(by_id[1]["error"]["code"], -32800)
        self.assertTrue(by_id[2]["result"])

    def test_a_text_that_is_out_of_step_is_not_judged(self):
        client = self.start(AMBIGUOUS)
        client.change({"range": span(1, 0, 0, 0), "text": "x"})
        self.assertIn("lost track", client.diagnostics()[0]["message"])
        client.receive(lambda message: message.get("method") == "window/logMessage")
        client.change({"text": CLEAN})
        self.assertEqual(client.diagnostics(), [])

    def test_nor_is_one_whose_change_could_not_be_read(self):
        client = self.start(AMBIGUOUS)
        client.diagnostics()
        client.send(frame(b'{"method": "textDocument/didChange", "params": {"text": "\n"}}'))
        while "lost track" not in client.diagnostics()[0]["message"]:
            pass

    def test_a_client_that_has_gone_is_a_fault(self):
        reading, writing = os.pipe()
        os.close(reading)
        done = self.check("--lsp", input=(START + END).decode(), stdout=writing, status=2)
        os.close(writing)
        self.assertIn("cannot write to the client", done.stderr)


if __name__ == "__main__":
    unittest.main()
